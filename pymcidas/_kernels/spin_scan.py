"""The spin-scan camera of GOES-7 and its forerunners, which moves on its orbit from scan to scan.

Degrees are east positive. Vectors are celestial, and hours count from the image's midnight.
"""

from typing import NamedTuple

import numpy as np

from .edges import east_of, only_where, set_pixel
from .kinds import Doubles, Pair
from .portable_arc import asin64, atan64
from .portable_constants import DEGREES_PER_RADIAN
from .portable_trig import sincos64, sincosd64
from .rays import (
    Vector,
    combined,
    dot,
    first_hit,
    minus,
    place_of,
    scan_sincos,
    sight_line,
    surface_point,
    unpacked,
)

_DEGREES_AN_HOUR = 0.26251617 * DEGREES_PER_RADIAN


class SpinScan(NamedTuple):
    equator: float  # radii
    pole: float
    greenwich: float  # degrees of right ascension at midnight
    eccentricity: float  # up to 0.1
    anomaly: float  # mean, at midnight
    motion: float  # radians an hour
    major: Vector  # the orbit's semi-axes
    minor: Vector
    spin_x: Vector
    spin_y: Vector
    spin_z: Vector  # the spin axis
    ahead: Vector  # in the spin frame: the camera's direction at the centre line
    north: Vector  # and at a right angle north of that
    line: float  # of the centre
    element: float
    drift: float  # elements west an hour
    line_step: float  # radians
    element_step: float
    sensors: float  # lines a scan
    start: float  # of the picture
    period: float  # hours a scan
    early_scan: float  # two scans and their times
    early: float
    late_scan: float
    late: float


def spin_scan_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    p = unpacked(SpinScan, params)
    hours = p.start + p.period * (np.trunc((np.trunc(line + 0.5) - 1.0) / p.sensors) + 1.0)
    eye = _satellite(p, hours)
    aim = _camera(p, (p.line - line) * p.line_step)
    sine, cosine = scan_sincos(((element - p.element) + p.drift * hours) * p.element_step)
    toward, right = cosine * aim.x + sine * aim.y, sine * aim.x - cosine * aim.y

    # The camera finds the Earth's centre on each spin, and counts elements from there.
    x, y, _ = _in_spin_frame(p, eye)
    aim = Vector(-(toward * x + right * y), right * x - toward * y, aim.z * np.sqrt(x * x + y * y))
    point = first_hit(p.equator, p.pole, eye, combined(aim, p.spin_x, p.spin_y, p.spin_z))
    return place_of(p.equator, p.pole, -_greenwich(p, hours), point)


def spin_scan_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    p = unpacked(SpinScan, params)
    down, across, eye, point = _pixel_of(p, spin_scan_surface(params, lat, lon))
    return set_pixel(lat, down, across + 0.0 * sight_line(p.equator, p.pole, eye, point).x)


def ssec_spin_scan_to_image(params: Doubles, x: Doubles, y: Doubles, z: Doubles) -> Pair:
    """From km, at any height.

    SSEC's module tests for the limb on a sphere, with the point as it is at the later timed scan,
    and the satellite as it is at the point's own.
    """
    p = unpacked(SpinScan, params)
    down, across, eye, _ = _pixel_of(p, Vector(x, y, z))
    point, radius = _turned(Vector(x, y, z), _greenwich(p, np.array([p.late]))), p.equator - 7.167
    seen = dot(eye, point) >= radius * (radius + 1.0e-4 * np.sqrt(dot(eye, eye)))
    return set_pixel(np.zeros(1), down, only_where(seen, across))


def spin_scan_surface(params: Doubles, lat: Doubles, lon: Doubles) -> Vector:
    """The km that the above takes, for a place on the surface."""
    p = unpacked(SpinScan, params)
    return surface_point(p.equator, p.pole, lat, east_of(lon, 0.0))


def _pixel_of(p: SpinScan, fixed: Vector) -> tuple[Doubles, Doubles, Vector, Vector]:
    """A line and an element, and where the satellite and the point are as it is scanned.

    As McIDAS does, interpolate the line between two timed scans, at the later one's range. Their
    clock can differ from the picture's, so this is not quite the inverse of to_earth.
    """
    early = _line_of(p, _sight_at(p, fixed, np.array([p.early])))
    sight = _sight_at(p, fixed, np.array([p.late]))
    late, squared = _line_of(p, sight), dot(sight, sight)
    scans = (0.5 * (early + late) - 1.0) / p.sensors - p.early_scan
    hours = p.early + p.period * scans

    eye, point = _satellite(p, hours), _turned(fixed, _greenwich(p, hours))
    sight = _in_spin_frame(p, minus(point, eye))
    x, y, _ = _in_spin_frame(p, eye)
    aim = _camera(p, _tilt_of(p, sight))
    turn = (x * sight.y - y * sight.x) / np.sqrt((squared - sight.z * sight.z) * (x * x + y * y))
    turn = (asin64(turn) + atan64(aim.y / aim.x)) / p.element_step
    line = early + (late - early) * (scans / (p.late_scan - p.early_scan))
    return line, (p.element + turn) - p.drift * hours, eye, point


def spin_scan_position(params: Doubles, hours: Doubles) -> Vector:
    """The satellite in km, with x through 0 E and y through 90 E."""
    p = unpacked(SpinScan, params)
    return _turned(_satellite(p, hours), -_greenwich(p, hours))


def _satellite(p: SpinScan, hours: Doubles) -> Vector:
    """Three of Newton's steps solve Kepler's equation for so round an orbit."""
    e = p.eccentricity
    anomaly = mean = p.anomaly + p.motion * hours
    for _ in range(3):
        sine, cosine = sincos64(anomaly)
        anomaly = anomaly - ((anomaly - mean) - e * sine) / (1.0 - e * cosine)
    sine, cosine = sincos64(anomaly)
    return _in_plane(cosine - e, p.major, sine, p.minor)


def _greenwich(p: SpinScan, hours: Doubles) -> Doubles:
    return p.greenwich + _DEGREES_AN_HOUR * hours


def _turned(v: Vector, degrees: Doubles) -> Vector:
    sine, cosine = sincosd64(degrees)
    return Vector(cosine * v.x - sine * v.y, sine * v.x + cosine * v.y, v.z)


def _sight_at(p: SpinScan, fixed: Vector, hours: Doubles) -> Vector:
    """From the satellite to a point fixed on the Earth, in the spin frame."""
    return _in_spin_frame(p, minus(_turned(fixed, _greenwich(p, hours)), _satellite(p, hours)))


def _in_spin_frame(p: SpinScan, v: Vector) -> Vector:
    return Vector(dot(v, p.spin_x), dot(v, p.spin_y), dot(v, p.spin_z))


def _camera(p: SpinScan, tilt: Doubles) -> Vector:
    """The camera's direction when its mirror is tilted so many radians north."""
    sine, cosine = scan_sincos(tilt)
    return _in_plane(cosine, p.ahead, sine, p.north)


def _in_plane(first: Doubles, u: Vector, second: Doubles, v: Vector) -> Vector:
    return Vector(*(first * a + second * b for a, b in zip(u, v, strict=True)))


def _tilt_of(p: SpinScan, sight: Vector) -> Doubles:
    """The tilt whose scan passes through a direction in the spin frame."""
    ahead, north = p.ahead.z, p.north.z
    rise = sight.z / np.sqrt(dot(sight, sight) * (ahead * ahead + north * north))
    return asin64(rise) - atan64(np.array([ahead / north]))


def _line_of(p: SpinScan, sight: Vector) -> Doubles:
    return p.line - _tilt_of(p, sight) / p.line_step
