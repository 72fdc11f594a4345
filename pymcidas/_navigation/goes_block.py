"""The GOES block: the orbit, spin axis and camera of a spin-scan satellite."""

import math
from datetime import datetime, timedelta

from .._catalog.satellites import SPIN_SCAN, SPIN_SCAN_POSITION
from .._engine.dispatch import evaluate
from .._kernels.portable_constants import RADIANS_PER_DEGREE
from .._kernels.rays import Vector, combined, cross
from .._kernels.sky import GREENWICH, SIDEREAL
from .._kernels.spin_scan import SpinScan
from .geometry import Geometry, KernelMapping, Place, latitude_under
from .portable import atan2d, sincosd
from .reader import DMS, Reader, unpacked_dms
from .times import block_time, full_year
from .words import MISSING

# Two scans, each with its hour.
_Scans = tuple[float, float, float, float]

_RADII = (6378.388, 6356.912)
# Radians an hour, of an orbit at the Equator's radius.
_GRAZING_MOTION = 60.0 * 0.07436574
_SIDEREAL_EPOCH = datetime(1974, 1, 1)
_HOUR = timedelta(hours=1)


def goes(words: Reader) -> Geometry:
    elements = words.count(20, "elements a line", 2, 10**6)
    sensors, scans = divmod(words.count(18, "sensors and scans", 1, 10**7 - 1), 100000)
    sensors = max(sensors, 1)
    if scans < 2:
        words.refuse(18, "sensors and scans", "must give at least 2 scans")
    line_step = words.positive(17, "north-south sweep", DMS) / (sensors * scans - 1)
    element_step = words.positive(19, "east-west sweep", DMS) / (elements - 1)
    centre = words.value(15, "centre line", 1e4 if words[15] >= 10**6 else 1)
    spin = words.positive(16, "spin period", 1e3)
    period = (spin if spin >= 300.0 else 60000.0 / spin) / 3.6e6

    midnight = block_time(words[2], 0) or words.refuse(2, "date", "must be SSYYDDD")
    start = words.within(3, "picture start", DMS, 0, 24, "hours")
    greenwich = GREENWICH + (360.0 * SIDEREAL) * (midnight - _SIDEREAL_EPOCH).days
    timed: _Scans = _timed_scans(words) or (1, start, scans, start + scans * period)
    eccentricity, anomaly, motion, major, minor = _orbit(words, midnight)
    camera = SpinScan(
        *_RADII,
        greenwich % 360.0,
        eccentricity,
        anomaly,
        motion,
        major,
        minor,
        *_spin_frame(words),
        *_camera_axes(words, line_step / element_step),
        centre,
        0.5 * (1 + elements) - words.value(39, "gamma", 100),
        words.value(40, "gamma-dot", 100),
        RADIANS_PER_DEGREE * line_step,
        RADIANS_PER_DEGREE * element_step,
        sensors,
        start,
        period,
        *timed,
    )
    mapping = KernelMapping(SPIN_SCAN, camera)
    x, y, z = satellite = Vector(*evaluate(SPIN_SCAN_POSITION, ["hours"], (start,), mapping.params))
    under = Place(latitude_under(_RADII, math.sqrt(x * x + y * y), z), atan2d(y, x))
    return Geometry(mapping, _RADII, under, satellite=satellite, time=midnight + start * _HOUR)


def _orbit(words: Reader, midnight: datetime) -> tuple[float, float, float, Vector, Vector]:
    """The eccentricity, the mean anomaly at midnight, its rate, and the two semi-axes."""
    a = words.within(7, "semi-major axis", 100, 10000, 100000, "km")
    e = words.within(8, "eccentricity", 1e6, 0, 0.1)
    motion = _GRAZING_MOTION * (_RADII[0] / a) * math.sqrt(_RADII[0] / a)
    anomaly = words.value(10, "mean anomaly", 1e3)
    # As in McIDAS, the word is taken as an eccentric anomaly, and perigee is timed to the second.
    since_perigee = (RADIANS_PER_DEGREE * anomaly - e * sincosd(anomaly)[0]) / motion
    perigee = round(3600.0 * (_epoch_hours(words, midnight) - since_perigee)) / 3600.0

    sin_tilt, cos_tilt = sincosd(words.value(9, "inclination", 1e3))
    sine, cosine = sincosd(words.value(11, "argument of perigee", 1e3))
    sin_node, cos_node = sincosd(words.value(12, "ascending node", 1e3))
    node = Vector(cos_node, sin_node, 0.0)
    normal = Vector(sin_node * sin_tilt, -cos_node * sin_tilt, cos_tilt)
    plane, b = (node, cross(normal, node), normal), a * math.sqrt(1.0 - e * e)
    major = combined(Vector(a * cosine, a * sine, 0.0), *plane)
    minor = combined(Vector(-b * sine, b * cosine, 0.0), *plane)
    return e, -motion * perigee, motion, major, minor


def _epoch_hours(words: Reader, midnight: datetime) -> float:
    packed = words.count(5, "epoch date", 1, 9991231)
    try:
        day = datetime(full_year(packed // 10000), packed // 100 % 100, packed % 100)
    except ValueError:
        words.refuse(5, "epoch date", "must be YYMMDD")
    clock, hundredths = divmod(words.count(6, "epoch time", 0, 240000), 100)
    return (day - midnight) / _HOUR + unpacked_dms(100 * clock + (6 * hundredths + 5) // 10)


def _spin_frame(words: Reader) -> tuple[Vector, Vector, Vector]:
    if not (words[13] or words[14] or words[15]):
        words.refuse(13, "spin axis declination", "words 13 to 15 cannot all be 0")
    sin_up, cos_up = sincosd(words.value(13, "spin axis declination", DMS))
    sine, cosine = sincosd(words.value(14, "spin axis right ascension", DMS))
    axis, level = Vector(cos_up * cosine, cos_up * sine, sin_up), Vector(-sine, cosine, 0.0)
    return level, cross(axis, level), axis


def _camera_axes(words: Reader, aspect: float) -> tuple[Vector, Vector]:
    """Where the camera looks at the centre line, and a right angle north, in the spin frame."""
    skew = 0.0 if words[29] == MISSING else atan2d(words.value(29, "skew", 1e5), aspect)
    sin_pitch, cos_pitch = sincosd(words.value(21, "pitch", DMS))
    sin_yaw, cos_yaw = sincosd(words.value(22, "yaw", DMS) - skew)
    sin_roll, cos_roll = sincosd(words.value(23, "roll", DMS))
    pitched = (
        Vector(cos_pitch, 0.0, -sin_pitch),
        Vector(0.0, 1.0, 0.0),
        Vector(sin_pitch, 0.0, cos_pitch),
    )
    ahead = Vector(cos_roll, -sin_roll, 0.0)
    north = Vector(sin_yaw * sin_roll, sin_yaw * cos_roll, cos_yaw)
    return combined(ahead, *pitched), combined(north, *pitched)


def _timed_scans(words: Reader) -> _Scans | None:
    """The two beta scans and their hours, for the satellites that have them."""
    satellite = words[2] // 100000
    if not ((satellite > 25 or satellite == 12) and 0 < words[31] < words[35]):
        return None
    early, late = (words.within(number, "beta time", DMS, 0, 48, "hours") for number in (32, 36))
    return words[31], early, words[35], late
