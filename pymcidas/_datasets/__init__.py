"""A file as a CF dataset: described once, for xarray and for NetCDF."""
