"""Where a raster lies on the Earth, from a sample of its pixels."""

from typing import NamedTuple

import numpy as np

from .._errors import NavigationError
from . import viewing
from .geometry import Place
from .raster import Raster, inverse

_SAMPLES = 513


class Survey(NamedTuple):
    places: Place  # flat, and all on the Earth
    middle: Place  # of the sample nearest the middle of the array
    row_km: float  # the size of a pixel there
    col_km: float


def survey(raster: Raster) -> Survey:
    rows, cols = (np.linspace(0, length - 1, _SAMPLES) for length in raster.shape)
    lat, lon = raster.place_of(rows[:, np.newaxis], cols)
    seen = np.isfinite(lat)
    if not seen.any():
        raise NavigationError("No pixel of the file is on the Earth")
    offsets = np.square(np.arange(_SAMPLES) - _SAMPLES // 2)
    nearest = np.add.outer(offsets, offsets)[seen].argmin()
    places = Place(lat[seen], lon[seen])
    middle = Place(float(places.lat[nearest]), float(places.lon[nearest]))
    down, across = viewing.pixel_size(raster.nav._geometry, inverse(raster.nav), *middle)
    return Survey(places, middle, down * raster.resolution[0], across * raster.resolution[1])
