"""Finds and loads a user's own navigation and calibration modules, compiled or in Python."""
