"""AREA and GRID files."""
