"""How a place on an ellipsoid is seen. Degrees are geodetic and east positive.

Vectors are in km, with x through 0 E, y through 90 E and z north.
"""

from typing import NamedTuple

import numpy as np

from ..math.kinds import Doubles, Pair
from ..math.layouts import layout, unpacked
from ..math.portable_arc import atan2_64
from ..math.portable_constants import DEGREES_PER_RADIAN
from ..math.portable_trig import sincosd64
from ..math.primitives import replaced
from .edges import only_where
from .rays import Vector, dot, first_hit, minus, place_of, sight_line, surface_point


@layout
class Sight(NamedTuple):
    equator: float  # radii
    pole: float
    eye: Vector  # the satellite, for `parallax` alone


def look_angles(
    params: Doubles, lat: Doubles, lon: Doubles, x: Doubles, y: Doubles, z: Doubles
) -> Pair:
    """The zenith angle of a body, and its azimuth clockwise from north in [0, 360)."""
    equator, pole = params
    away = minus(Vector(x, y, z), surface_point(equator, pole, lat, lon))
    sin_lat, cos_lat = sincosd64(lat)
    sin_lon, cos_lon = sincosd64(lon)
    outward = cos_lon * away.x + sin_lon * away.y
    east = cos_lon * away.y - sin_lon * away.x
    north = cos_lat * away.z - sin_lat * outward
    zenith = atan2_64(np.sqrt(east * east + north * north), cos_lat * outward + sin_lat * away.z)
    azimuth = 180.0 - DEGREES_PER_RADIAN * atan2_64(east, -north)
    return DEGREES_PER_RADIAN * zenith, replaced(azimuth, azimuth >= 360.0, 0.0)


def parallax(params: Doubles, seen_lat: Doubles, seen_lon: Doubles, height: Doubles) -> Pair:
    """The place under a thing `height` km up, which the satellite sees in front of another."""
    equator, pole, eye = unpacked(Sight, params)
    sight = sight_line(equator, pole, eye, surface_point(equator, pole, seen_lat, seen_lon))
    wide, tall = equator + height, pole + height
    tall = only_where(tall > 0.0, tall)
    return place_of(wide, tall, 0.0, first_hit(wide, tall, eye, sight))


def chord(
    params: Doubles, lat: Doubles, lon: Doubles, other_lat: Doubles, other_lon: Doubles
) -> Doubles:
    """The straight distance between two places."""
    equator, pole = params
    here = surface_point(equator, pole, lat, lon)
    apart = minus(here, surface_point(equator, pole, other_lat, other_lon))
    return np.sqrt(dot(apart, apart))
