"""A geostationary view, by rows and columns."""

import numpy as np

from ..math.kinds import Doubles
from ..navigation.geostationary import geostationary_to_earth

_AT_ONCE = 8192


def disk_places(
    params: Doubles, lines: Doubles, elements: Doubles, lat: Doubles, lon: Doubles
) -> None:
    """The plain kernel at each of the elements on each of the lines, as the Fortran must give."""
    step = _AT_ONCE // len(elements) + 1
    for start in range(0, len(lines), step):
        places = geostationary_to_earth(params, lines[start : start + step, np.newaxis], elements)
        for flat, found in zip((lat, lon), places, strict=True):
            flat.reshape(len(lines), -1)[start : start + step] = found
