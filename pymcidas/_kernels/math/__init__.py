"""The twins of fortran/math."""
