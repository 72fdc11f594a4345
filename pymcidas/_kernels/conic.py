"""Conformal cones on a sphere, and the polar stereographic plane that is their limit.

The equations are from Snyder's "Map Projections: A Working Manual". Degrees are east positive.
"""

from typing import NamedTuple

import numpy as np

from .edges import east_of, only_where, set_pixel, set_place
from .kinds import Doubles, Pair
from .portable_arc import atan2_64, atan64
from .portable_constants import DEGREES_PER_RADIAN, RADIANS_PER_DEGREE
from .portable_exp import exp64, log64
from .portable_trig import sincosd64, tan64


class Conic(NamedTuple):
    line: float  # of the pole
    element: float
    meridian: float  # along the column through the pole
    hemisphere: float  # 1 for the North Pole, -1 for the South
    equator: float  # pixels from the pole
    cone: float


def conic_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    """A pixel in the gap of the flattened cone is NaN."""
    p = Conic(*params)
    squared, bearing = _from_pole(p, line, element)
    lat = _latitude(p, exp64(log64(squared) * (0.5 / p.cone)))
    return set_place(lat, bearing * (DEGREES_PER_RADIAN / p.cone), p.meridian, 180.0)


def conic_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    p = Conic(*params)
    distance = exp64(p.cone * log64(_half_tangent(p, lat)))
    return _about_pole(p, lat, distance, p.cone * east_of(lon, p.meridian))


def stereo_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    p = Conic(*params)
    squared, bearing = _from_pole(p, line, element)
    lat = _latitude(p, np.sqrt(squared))
    return set_place(lat, bearing * DEGREES_PER_RADIAN, p.meridian, 180.0)


def stereo_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    p = Conic(*params)
    return _about_pole(p, lat, _half_tangent(p, lat), east_of(lon, p.meridian))


def _from_pole(p: Conic, line: Doubles, element: Doubles) -> Pair:
    """The squared distance, in units of the Equator's, and the bearing in radians."""
    # In this order the pole is +0 in both hemispheres. At -0 it would lie in the gap.
    along = p.hemisphere * line - p.hemisphere * p.line
    across = element - p.element
    squared = (along * along + across * across) * (1.0 / (p.equator * p.equator))
    # An infinite pixel is no place.
    return squared, atan2_64(across, along + 0.0 * squared)


def _about_pole(p: Conic, lat: Doubles, distance: Doubles, degrees: Doubles) -> Pair:
    radius = p.equator * distance
    sine, cosine = sincosd64(degrees)
    return set_pixel(lat, p.line + p.hemisphere * (radius * cosine), p.element + radius * sine)


def _half_tangent(p: Conic, lat: Doubles) -> Doubles:
    """The tangent of half the angle from the map's pole. The other is at infinity, so NaN."""
    colatitude = 90.0 - p.hemisphere * lat
    return tan64(only_where(colatitude < 180.0, colatitude) * (0.5 * RADIANS_PER_DEGREE))


def _latitude(p: Conic, tangent: Doubles) -> Doubles:
    return p.hemisphere * (90.0 - (2.0 * DEGREES_PER_RADIAN) * atan64(tangent))
