"""Maps whose meridians are columns: plain latitude and longitude, and McIDAS's Mercator.

Degrees are east positive.
"""

from typing import NamedTuple

import numpy as np

from .edges import east_of, only_where, set_pixel, set_place
from .kinds import Doubles, Pair
from .portable_arc import atan64
from .portable_constants import DEGREES_PER_RADIAN, RADIANS_PER_DEGREE
from .portable_exp import exp64, log64
from .portable_trig import tan64


class Cylinder(NamedTuple):
    """A pixel and its place, and degrees a line and an element there."""

    line: float
    element: float
    lat: float
    meridian: float
    line_step: float
    element_step: float
    reach: float  # degrees that the map goes east and west of the meridian


def latlon_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    p = Cylinder(*params)
    return _place_at(p, (p.line - line) * p.line_step, element)


def latlon_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    p = Cylinder(*params)
    return _pixel_at(p, lat - p.lat, lat, lon)


def mercator_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    """McIDAS slides a standard latitude to where a true Mercator has its Equator."""
    p = Cylinder(*params)
    up = (p.line - line) * (p.line_step * RADIANS_PER_DEGREE)
    # An infinite line is no place.
    north = (2.0 * DEGREES_PER_RADIAN) * atan64(exp64(up)) - (90.0 + 0.0 * up)
    return _place_at(p, north, element)


def mercator_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    p = Cylinder(*params)
    north = lat - p.lat
    north = only_where(np.abs(north) < 90.0, north)
    # Measured from the nearer pole, so that the two hemispheres mirror each other exactly.
    up = log64(tan64((90.0 - np.abs(north)) * (0.5 * RADIANS_PER_DEGREE)))
    return _pixel_at(p, np.copysign(up, north) * DEGREES_PER_RADIAN, lat, lon)


def _place_at(p: Cylinder, north: Doubles, element: Doubles) -> Pair:
    return set_place(p.lat + north, (element - p.element) * p.element_step, p.meridian, p.reach)


def _pixel_at(p: Cylinder, up: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    across = p.element + east_of(lon, p.meridian) / p.element_step
    return set_pixel(lat, p.line - up / p.line_step, across)
