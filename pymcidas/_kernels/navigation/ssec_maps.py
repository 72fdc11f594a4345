"""Where the map modules of SSEC's Fortran leave the exact projections, whose `params` these take.

Degrees are east positive.
"""

import numpy as np

from ..conic import Conic, stereo_to_image
from ..cylindrical import Cylinder, latlon_to_image, mercator_to_image
from ..edges import east_of, less_turns, only_where, set_pixel, set_place
from ..equal_area import Mollweide, mollweide_to_image
from ..kinds import Doubles, Pair
from ..portable_arc import asin64
from ..portable_constants import DEGREES_PER_RADIAN

# Pi rounded to a real32, in degrees, is so far past 180.
_OVERSHOOT = 5.0089561e-6
_SHORT_HALF_PI, _KNOTS = 1.5708, 100.0


def ssec_stereo_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """A latitude runs on over a pole. The far pole is just overshot, so it has a pixel."""
    north = less_turns(lat)
    far = Conic(*params).hemisphere * north == -90.0
    north = np.where(far, north + np.copysign(_OVERSHOOT, north), north)
    over = np.abs(north) > 90.0
    north = np.where(over, np.copysign(180.0, north) - north, north)
    return stereo_to_image(params, north, np.where(over, lon + 180.0, lon))


def ssec_latlon_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """Lines go on past the poles."""
    p, equator = Cylinder(*params), np.zeros(lat.shape)
    across = latlon_to_image(params, equator, lon)[1]
    return set_pixel(equator, p.line - (lat - p.lat) / p.line_step, across)


def ssec_mercator_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """A pole, or anything beyond, counts as 89.99 degrees."""
    north = np.where(np.abs(lat) >= 90.0, np.copysign(89.99, lat), lat)
    return mercator_to_image(params, north, lon)


def ssec_mollweide_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    """The line of a pole is refused."""
    p = Mollweide(*params)
    up = (p.line - line) / p.pole
    up = only_where(np.abs(up) < 1.0, up)
    east = ((element - p.element) * (90.0 / p.pole)) / _width_at(up)
    return set_place(_parallel_at(up), east, p.meridian, 180.0)


def ssec_mollweide_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """A parallel's height is a Hermite cubic between knots, a hundredth of the pole's apart."""
    p = Mollweide(*params)
    exact = mollweide_to_image(np.array([0.0, 0.0, 0.0, _KNOTS]), lat, np.zeros(lat.shape))[0]
    knot = np.minimum(np.trunc(np.abs(exact)), _KNOTS - 1.0)
    before, low, high, after = (_latitude_of(knot + step) for step in (-1.0, 0.0, 1.0, 2.0))
    span = high - low
    # The slopes, as shares of this piece's chord.
    first = 2.0 - (3.0 * span) / (span + (after - low))
    last = 2.0 - (3.0 * span) / (span + (high - before))
    start = np.where(knot < 1.0, first, (2.0 * span) / (high - before))
    finish = np.where(knot >= _KNOTS - 1.0, last, (2.0 * span) / (after - low))
    s = (np.abs(lat) - low) / span
    bend = ((3.0 - 2.0 * start) - finish) + s * ((start + finish) - 2.0)
    up = (knot + s * (start + s * bend)) / _KNOTS
    across = p.element + (east_of(lon, p.meridian) * _width_at(up)) * (p.pole / 90.0)
    return set_pixel(lat, p.line - p.pole * np.copysign(up, lat), across)


def _latitude_of(knot: Doubles) -> Doubles:
    pole = _SHORT_HALF_PI * DEGREES_PER_RADIAN
    return np.where(knot >= _KNOTS, pole, _parallel_at(knot / _KNOTS))


def _parallel_at(up: Doubles) -> Doubles:
    return asin64((asin64(up) + up * _width_at(up)) / _SHORT_HALF_PI) * DEGREES_PER_RADIAN


def _width_at(up: Doubles) -> Doubles:
    return np.sqrt((1.0 - up) * (1.0 + up))
