"""Compares the calls of the drop-in library, or of a user's, with those of `pymcidas.legacy`."""
