"""The suffixes that promise a format. Archives put dates and bands after dots, and those do not."""

from pathlib import Path

_FORMATS = """
    apng avif bmp eps gif ico j2k jp2 jpe jpeg jpg jxl pbm pdf pgf pgm png pnm ppm ps svg svgz tga
    webp avi mkv mov mp4 mpeg mpg webm cog geotiff gtiff tif tiff kml kmz gpkg shp geojson cdf nc
    nc4 netcdf h5 hdf hdf5 he5 grb grb2 grib grib2 zarr npy npz mat fits csv tsv txt json xml htm
    html xls xlsx parquet bz2 gz xz zip zst tar
"""


def names_a_format(name: str) -> bool:
    return Path(name).suffix[1:].lower() in _FORMATS.split()
