"""The imager and the sounder of GOES-8 to GOES-15, for an orbit and attitude at one moment.

Degrees are east positive.
"""

from typing import NamedTuple

import numpy as np

from .edges import east_of, set_pixel
from .kinds import Doubles, Pair
from .portable_arc import atan64
from .rays import (
    Vector,
    combined,
    cross,
    dot,
    first_hit,
    place_of,
    scan_sincos,
    sight_line,
    surface_point,
    unpacked,
)


class Gvar(NamedTuple):
    equator: float  # radii
    pole: float
    meridian: float  # of the x axis
    eye: Vector
    east: Vector  # the instrument's axes
    south: Vector
    nadir: Vector
    line: float  # of the optical axis
    element: float
    line_step: float  # radians north
    element_step: float  # radians east
    offset: float  # of the origin
    upright: float  # 1, or -1 if the instrument is upside down
    roll: float  # misalignments
    pitch: float


def gvar_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    p = unpacked(Gvar, params)
    elevation = (line - p.line) * p.line_step
    scan = (element - p.element) * p.element_step
    up = elevation - (elevation * scan) * p.offset
    across = scan + (elevation * elevation) * (0.5 * p.offset)
    lift, shift = _misalignment(p, up, across)
    sin_up, cos_up = scan_sincos(up + lift)
    sin_across, cos_across = scan_sincos(across + shift)

    aim = Vector(sin_across, -(cos_across * sin_up), cos_across * cos_up)
    x, y, z = combined(aim, p.east, p.south, p.nadir)
    # Far enough out, the offset's terms would bring the angles back to the Earth.
    x = x + 0.0 * np.sqrt(1.0 - (elevation * elevation + scan * scan))
    point = first_hit(p.equator, p.pole, p.eye, Vector(x, y, z))
    return place_of(p.equator, p.pole, p.meridian, point)


def gvar_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """Each correction is a thousandth of an angle or less, so two rounds undo it."""
    p = unpacked(Gvar, params)
    point = surface_point(p.equator, p.pole, lat, east_of(lon, p.meridian))
    sight = sight_line(p.equator, p.pole, p.eye, point)
    # The axes are not quite square to each other, so a transpose would not invert them.
    rows = cross(p.south, p.nadir), cross(p.nadir, p.east), cross(p.east, p.south)
    aim = Vector(*(dot(sight, row) for row in rows))
    up = -atan64(aim.y / aim.z)
    across = atan64(aim.x / np.sqrt(aim.y * aim.y + aim.z * aim.z))

    lift, shift = _misalignment(p, up, across)
    lift, shift = _misalignment(p, up - lift, across - shift)
    up, across = up - lift, across - shift
    elevation = up + (up * across) * p.offset
    scan = across - (elevation * elevation) * (0.5 * p.offset)
    elevation = up + (elevation * scan) * p.offset
    line = p.line + elevation * (1.0 / p.line_step)
    return set_pixel(lat, line, p.element + scan * (1.0 / p.element_step))


def _misalignment(p: Gvar, up: Doubles, across: Doubles) -> Pair:
    """What the mirror's misalignment adds to each angle."""
    sin_up, cos_up = scan_sincos(up)
    sin_across, cos_across = scan_sincos(across)
    lift = (p.roll * cos_up - (p.pitch * sin_up) * (p.upright + sin_across)) / cos_across - p.roll
    return lift, (p.upright * p.roll) * sin_up
