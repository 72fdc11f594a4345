"""Small files of every navigation type, and the landmarks that other libraries must find."""

import numpy as np
import pyproj
from file_cases import area_bytes, grid_bytes
from navigation_cases import CASES, GRIDS, block, columns, km_apart, nav

import pymcidas as pm
from pymcidas._cli import main


def _form(name):
    """Types of one form are described alike, but for the numbers."""
    projection = nav(name)._geometry.projection
    if not projection:
        return None
    words = projection.definition.split()
    return words[0], "+sweep=x" in words, bool(projection.affine.b)


ON_A_MAP = [name for name in CASES if nav(name).affine]
EACH_FORM = sorted({*{_form(name): name for name in CASES}.values(), "GRID2_1"})
EACH_MAP = [name for name in EACH_FORM if name in ON_A_MAP]
LANDMARK_KM = 0.01


def file_on(name):
    """A small file that spans a reference case."""
    if name in GRIDS:
        header = block(name)
        return grid_bytes((np.zeros(header[1:3]), {k: header[k - 1] for k in range(34, 41)}))
    pixels = columns(name, "to_earth")[:2].astype(int)
    first, steps = pixels.min(axis=1), np.maximum(np.ptp(pixels, axis=1) // (5, 7), 1)
    return area_bytes(
        block=block(name), changes=dict(zip((6, 7, 12, 13), (*first, *steps), strict=True))
    )


def first_image(path):
    return pm.open_grids(path)[0] if path.name in GRIDS else pm.open_area(path)


def convert(path, output, *options):
    assert main(["convert", str(path), "-o", str(output), *options]) == 0
    return output


def km_from(place, crs, x, y):
    """The most that points in the `crs` of any library lie from their places."""
    crs = pyproj.CRS(crs.to_wkt())
    lon, lat = pyproj.Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True).transform(x, y)
    return np.max(km_apart((lat, lon), place))


def km_off(image, crs, transform):
    """The most that GDAL's `transform` puts a pixel from its place."""
    lat, lon = image.latlon()
    rows, cols = np.nonzero(np.isfinite(lat))
    a, b, c, d, e, f = transform[:6]
    down, across = rows + 0.5, cols + 0.5
    x, y = a * across + b * down + c, d * across + e * down + f
    return km_from((lat[rows, cols], lon[rows, cols]), crs, x, y)


def brightest(values):
    """The row and column of a landmark."""
    return np.unravel_index(np.nanargmax(values), np.shape(values)[-2:])
