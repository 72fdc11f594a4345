"""The sinusoidal and Mollweide maps of a sphere.

The equations are from Snyder's "Map Projections: A Working Manual". Degrees are east positive.
"""

from typing import NamedTuple

import numpy as np

from .edges import SLACK, east_of, set_pixel, set_place
from .kinds import Doubles, Pair
from .portable_arc import asin64
from .portable_constants import DEGREES_PER_RADIAN, PI, TWO_OVER_PI
from .portable_exp import exp64, log64
from .portable_trig import sincos64, sincosd64
from .primitives import polynomial, replaced

# If x - sin x = s**3 / 6, then x / s is this series in s**2.
_ARC_SERIES = (1.0, 1.0 / 60.0, 1.0 / 1400.0, 1.0 / 25200.0, 43.0 / 17248000.0)


class Sinusoidal(NamedTuple):
    """A pixel and its place; degrees of arc a line and an element; the image's rotation."""

    line: float
    element: float
    meridian: float
    lat: float
    line_step: float
    element_step: float
    sine: float
    cosine: float


class Mollweide(NamedTuple):
    line: float  # of the centre
    element: float
    meridian: float
    pole: float  # pixels from the Equator


def sinusoidal_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    p = Sinusoidal(*params)
    up, right = p.line - line, element - p.element
    north = p.lat + (up * p.cosine + right * p.sine) * p.line_step
    east = (right * p.cosine - up * p.sine) * p.element_step
    return set_place(north, _along_parallel(east, sincosd64(north)[1]), p.meridian, 180.0)


def sinusoidal_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    p = Sinusoidal(*params)
    north = (lat - p.lat) / p.line_step
    east = (east_of(lon, p.meridian) * sincosd64(lat)[1]) / p.element_step
    up, right = north * p.cosine - east * p.sine, east * p.cosine + north * p.sine
    return set_pixel(lat, p.line - up, p.element + right)


def mollweide_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    p = Mollweide(*params)
    up = (p.line - line) / p.pole
    width = np.sqrt((1.0 - up) * (1.0 + up))
    north = asin64(np.clip((asin64(up) + up * width) * TWO_OVER_PI, -1.0, 1.0))
    east = (element - p.element) * (90.0 / p.pole)
    return set_place(north * DEGREES_PER_RADIAN, _along_parallel(east, width), p.meridian, 180.0)


def mollweide_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """The parallel cuts an arc x off the central circle, where x - sin x = pi (1 - sin |lat|)."""
    p = Mollweide(*params)
    sine, _ = sincosd64(0.5 * (90.0 - np.abs(lat)))
    cap = (2.0 * PI) * (sine * sine)
    root = exp64(log64(6.0 * cap) / 3.0)
    arc = root * polynomial(root * root, _ARC_SERIES)
    width, up = sincos64(0.5 * _improved(_improved(_improved(arc, cap), cap), cap))
    across = p.element + (east_of(lon, p.meridian) * width) * (p.pole / 90.0)
    return set_pixel(lat, p.line - p.pole * np.copysign(up, lat), across)


def _improved(arc: Doubles, cap: Doubles) -> Doubles:
    """Newton's step. For a short arc it would only lose digits that the series has."""
    sine, cosine = sincos64(arc)
    return np.where(arc > 0.1, arc - ((arc - sine) - cap) / (1.0 - cosine), arc)


def _along_parallel(east: Doubles, width: Doubles) -> Doubles:
    """Degrees of longitude, on a parallel that is `width` times the Equator. A pole has none."""
    return replaced(east / width, np.abs(east) + np.abs(width) <= SLACK, 0.0)
