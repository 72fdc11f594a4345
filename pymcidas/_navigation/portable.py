"""The kernels' elementary functions on plain numbers.

A block is decoded with these, and never with the C library's, so that its bits are the same on
every machine too. Python's own + - * / and square root are exact already.
"""

from .._catalog import elementary
from .._engine.dispatch import evaluate
from .._kernels.portable_constants import DEGREES_PER_RADIAN

_NAMES = ("an angle or a ratio",) * 2


def sincosd(degrees: float) -> tuple[float, float]:
    sine, cosine = evaluate(elementary.SINCOSD64, _NAMES[:1], (degrees,))
    return sine, cosine


def sincos(radians: float) -> tuple[float, float]:
    sine, cosine = evaluate(elementary.SINCOS64, _NAMES[:1], (radians,))
    return sine, cosine


def atan2d(y: float, x: float) -> float:
    return DEGREES_PER_RADIAN * evaluate(elementary.ATAN2_64, _NAMES, (y, x))[0]


def log(x: float) -> float:
    return evaluate(elementary.LOG64, _NAMES[:1], (x,))[0]


def exp(x: float) -> float:
    return evaluate(elementary.EXP64, _NAMES[:1], (x,))[0]


def wrapped(lon: float) -> float:
    """In [-180, 180), and exactly the same meridian."""
    return lon - 360.0 * ((lon + 180.0) // 360.0) + 0.0
