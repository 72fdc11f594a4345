"""Compares pymcidas with a user's own compiled routines."""
