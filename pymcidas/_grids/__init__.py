"""The four grids of NASA TM-83233, for new code."""
