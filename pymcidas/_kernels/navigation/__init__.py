"""The twins of fortran/navigation."""
