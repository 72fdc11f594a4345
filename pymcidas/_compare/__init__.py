"""Compares two traces, or two data files: `pymcidas compare`."""
