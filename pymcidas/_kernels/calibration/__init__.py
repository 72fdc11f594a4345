"""The twins of fortran/calibration."""
