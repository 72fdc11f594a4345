"""The commands that work on AREA and GRID files."""
