"""Inverse trigonometric functions from exactly defined operations, to 2 ULP on their domains."""

import numpy as np

from .kinds import Doubles
from .portable_constants import ASIN_ABOVE, ASIN_BELOW, ATAN_ABOVE, ATAN_BELOW, PI, PI_REST
from .primitives import polynomial, replaced


def atan2_64(y: Doubles, x: Doubles) -> Doubles:
    """ATAN2(y, x), with C's rules for zeros and infinities."""
    rise, run = np.abs(y), np.abs(x)
    small, large = np.minimum(rise, run), np.maximum(rise, run)
    # Near the diagonal, measure from it. `shrink` keeps the sum from overflowing.
    diagonal = small + small > large
    shrink = 1.0 - 0.5 * (small > 1.0)
    less, more = small * shrink, large * shrink
    t = np.where(diagonal, (less - more) / (less + more), small / large)
    # 0/0 lies on the axis, and infinity/infinity on the diagonal.
    both_infinite = small == np.inf
    t = replaced(t, (large == 0.0) | both_infinite, 0.0)

    side = np.copysign(1.0, x)
    turn = side * (1.0 - 2.0 * (rise > run))
    eighths = (2.0 - side) - turn + turn * (diagonal | both_infinite)
    return np.copysign(_from_octant(eighths, turn * t), y)


def atan64(x: Doubles) -> Doubles:
    a = np.abs(x)
    past_half, steep = a > 0.5, a >= 2.0
    t = replaced((a - past_half) / (a * past_half + 1.0), steep, -1.0 / a)
    return np.copysign(_from_octant(1.0 * past_half + steep, t), x)


def asin64(x: Doubles) -> Doubles:
    s, tail = _small_arcsine(x)
    # Taking pi/2 in two halves makes the subtraction from it exact where that matters.
    from_pole = 0.25 * PI + ((0.25 * PI - 2.0 * s) + (0.5 * PI_REST - 2.0 * tail))
    return np.copysign(np.where(np.abs(x) > 0.5, from_pole, s + tail), x)


def acos64(x: Doubles) -> Doubles:
    s, tail = _small_arcsine(x)
    side = np.copysign(1.0, x)
    outer = np.abs(x) > 0.5
    halves = np.where(outer, 0.5 - 0.5 * side, 0.5)
    factor = np.where(outer, 2.0 * side, -side)
    return (halves * PI + factor * s) + (halves * PI_REST + factor * tail)


def _from_octant(eighths: Doubles, t: Doubles) -> Doubles:
    """eighths * pi/4 + atan(t), for |t| <= 1/2."""
    z = t * t
    tail = polynomial(z, ATAN_ABOVE) / polynomial(z, ATAN_BELOW)
    return (eighths * (0.25 * PI) + t) + (eighths * (0.25 * PI_REST) + (t * z) * tail)


def _small_arcsine(x: Doubles) -> tuple[Doubles, Doubles]:
    """asin(s) = s + tail, where s is |x| up to 1/2, and the sine of half of acos|x| beyond."""
    a = np.abs(x)
    z = np.where(a > 0.5, 0.5 - 0.5 * a, x * x)
    s = np.where(a > 0.5, np.sqrt(z), a)
    return s, (s * z) * (polynomial(z, ASIN_ABOVE) / polynomial(z, ASIN_BELOW))
