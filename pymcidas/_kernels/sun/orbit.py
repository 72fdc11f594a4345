"""Two-body orbits, from NASA TM-83233."""

from collections.abc import Callable

import numpy as np

from ..math.kinds import Doubles, Flags, Integers
from ..math.portable_arc import atan64
from ..math.portable_constants import PI
from ..math.portable_exp import cosh64, log64, sinh64, tanh64
from ..math.portable_trig import RADIAN_LIMIT, sincos64
from ..math.primitives import replaced
from ..math.statuses import UNDEFINED, status_where

# The memo's radians in a degree, two digits short of the nearest real64.
DEGREE = 0.017453292519943

# A hyperbola can overshoot to 710 and then come back by 1 a step.
_MOST_STEPS = 1000
_TOLERANCE = 1e-12

_Step = Callable[[Doubles, Doubles, Doubles], tuple[Doubles, Doubles]]


def tinvs(m: Doubles, e: Doubles) -> tuple[Doubles, Doubles, Integers]:
    """Kepler's equation: the eccentric and true anomalies of a mean anomaly, all in radians.

    The status is UNDEFINED where Newton's method does not settle.
    """
    ec, f, failed = np.empty_like(m), np.empty_like(m), np.empty(m.shape, dtype=bool)
    is_open = e >= 1.0
    for these, solve in ((~is_open, _on_ellipse), (is_open, _on_hyperbola)):
        if these.any():
            ec[these], f[these], failed[these] = solve(m[these], e[these])
    return replaced(ec, failed, 0.0), replaced(f, failed, 0.0), status_where(failed, UNDEFINED)


def concar(
    a: Doubles, e: Doubles, xi: Doubles, w: Doubles, o: Doubles, f: Doubles, u: Doubles
) -> tuple[Doubles, ...]:
    """Position and velocity from orbital elements and the gravitational parameter `u`.

    The angles, in degrees, are the inclination, argument of periapsis, node and true anomaly.
    """
    sin_node, cos_node = sincos64(DEGREE * o)
    sin_tilt, cos_tilt = sincos64(DEGREE * xi)
    sine, cosine = sincos64(DEGREE * f)
    radius = (a * (1.0 - e * e)) / (1.0 + e * cosine)
    speed = np.sqrt(u * (2.0 / radius - 1.0 / a))
    climb = atan64((e * sine) / (1.0 + e * cosine))
    from_node = DEGREE * (w + f)

    sine, cosine = sincos64(from_node)
    x = radius * (cosine * cos_node - (sine * sin_node) * cos_tilt)
    y = radius * (cosine * sin_node + (sine * cos_node) * cos_tilt)
    z = radius * (sine * sin_tilt)
    sine, cosine = sincos64(from_node - climb)
    dx = speed * (-(sine * cos_node) - (cosine * sin_node) * cos_tilt)
    dy = speed * (-(sine * sin_node) + (cosine * cos_node) * cos_tilt)
    return x, y, z, dx, dy, speed * (cosine * sin_tilt)


def _on_ellipse(m: Doubles, e: Doubles) -> tuple[Doubles, Doubles, Flags]:
    ec, failed = _newton(_ellipse_step, m.copy(), m, e)
    sine, cosine = sincos64(ec / 2.0)
    half = atan64((np.sqrt((1.0 + e) / (1.0 - e)) * sine) / cosine)
    return ec, 2.0 * np.where(half < 0.0, half + PI, half), failed


def _on_hyperbola(m: Doubles, e: Doubles) -> tuple[Doubles, Doubles, Flags]:
    ratio = m / e
    start = np.copysign(log64(np.abs(ratio) + np.sqrt(ratio * ratio + 1.0)), ratio)
    ec, failed = _newton(_hyperbola_step, start, m, e)
    return ec, 2.0 * atan64(np.sqrt((e + 1.0) / (e - 1.0)) * tanh64(ec / 2.0)), failed


def _ellipse_step(ec: Doubles, m: Doubles, e: Doubles) -> tuple[Doubles, Doubles]:
    # Near e = 1 a step can leave the sine's domain. Resume from the orbit's far end.
    ec = replaced(ec, np.abs(ec) > RADIAN_LIMIT, _apoapsis(m))
    sine, cosine = sincos64(ec)
    return ec, (m - (ec - e * sine)) / (1.0 - e * cosine)


def _hyperbola_step(ec: Doubles, m: Doubles, e: Doubles) -> tuple[Doubles, Doubles]:
    return ec, (m - (e * sinh64(ec) - ec)) / (e * cosh64(ec) - 1.0)


def _newton(step_from: _Step, ec: Doubles, m: Doubles, e: Doubles) -> tuple[Doubles, Flags]:
    """Refine `ec` in place, each point only until it settles. Also tell which never did."""
    moving = np.arange(ec.size)
    for _ in range(_MOST_STEPS):
        start, step = step_from(ec[moving], m[moving], e[moving])
        ec[moving] = start + step
        moving = moving[np.abs(step) > _TOLERANCE]
        if not moving.size:
            break
    failed = np.zeros(ec.shape, dtype=bool)
    failed[moving] = True
    return ec, failed


def _apoapsis(m: Doubles) -> Doubles:
    """The odd multiple of pi in the same revolution as a mean anomaly."""
    return np.copysign((2.0 * np.trunc(np.abs(m) / (2.0 * PI)) + 1.0) * PI, m)
