"""The view from an ideal geostationary satellite, with equal steps of two scan angles.

Degrees are east positive.
"""

from typing import NamedTuple

import numpy as np

from .edges import east_of, only_where, set_pixel
from .kinds import Doubles, Pair
from .portable_arc import atan64
from .rays import Vector, first_hit, place_of, scan_sincos, sight_line, surface_point


class Geostationary(NamedTuple):
    equator: float  # radii
    pole: float
    orbit: float
    meridian: float  # of the sub-point
    line: float
    element: float
    line_step: float  # radians north
    element_step: float  # radians east
    sweep_x: float  # 1 as on GOES-R, or 0 if the sweep is in y


def geostationary_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    p = Geostationary(*params)
    sin_x, cos_x = scan_sincos((element - p.element) * p.element_step)
    sin_y, cos_y = scan_sincos((line - p.line) * p.line_step)
    in_x, in_y = p.sweep_x, 1.0 - p.sweep_x
    sight = Vector(-(cos_x * cos_y), sin_x * (in_x + in_y * cos_y), sin_y * (in_y + in_x * cos_x))
    point = first_hit(p.equator, p.pole, Vector(p.orbit, 0.0, 0.0), sight)
    return place_of(p.equator, p.pole, p.meridian, point)


def geostationary_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    p = Geostationary(*params)
    point = surface_point(p.equator, p.pole, lat, east_of(lon, p.meridian))
    sight = sight_line(p.equator, p.pole, Vector(p.orbit, 0.0, 0.0), point)
    in_x, in_y = p.sweep_x, 1.0 - p.sweep_x
    x = atan64(sight.y / np.sqrt(sight.x * sight.x + in_x * (sight.z * sight.z)))
    y = atan64(sight.z / np.sqrt(sight.x * sight.x + in_y * (sight.y * sight.y)))
    return set_pixel(lat, p.line + y * (1.0 / p.line_step), p.element + x * (1.0 / p.element_step))


def ssec_meteosat_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """SSEC's Meteosat modules find the limb with the height in place of the orbit's radius."""
    p = Geostationary(*params)
    point = surface_point(p.equator, p.pole, lat, east_of(lon, p.meridian))
    seen = point.x >= (p.equator * p.equator) / (p.orbit - p.equator)
    line, element = geostationary_to_image(params, lat, lon)
    return only_where(seen, line), only_where(seen, element)
