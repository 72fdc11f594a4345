"""Compiles and links old sources with the drop-in library: `pymcidas build`."""
