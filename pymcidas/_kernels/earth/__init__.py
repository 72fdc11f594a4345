"""The planet, lines of sight to it, geographic calculations and dates."""
