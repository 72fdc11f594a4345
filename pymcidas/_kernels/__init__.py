"""The NumPy twin of `fortran/`, file for file and name for name.

A kernel takes flat arrays of its declared types and never modifies them. Every rounding
happens in the order that the Fortran has it, so brackets here are not decoration. Callers
silence NumPy's floating-point warnings.
"""
