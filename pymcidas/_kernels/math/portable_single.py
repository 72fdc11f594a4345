"""The real32 trigonometric intrinsics: each is the real64 function, rounded once."""

from .kinds import Singles
from .portable_arc import atan2_64, atan64
from .portable_trig import sincos64, tan64
from .primitives import narrow, wide


def sincos32(x: Singles) -> tuple[Singles, Singles]:
    sine, cosine = sincos64(wide(x))
    return narrow(sine), narrow(cosine)


def tan32(x: Singles) -> Singles:
    return narrow(tan64(wide(x)))


def atan32(x: Singles) -> Singles:
    return narrow(atan64(wide(x)))


def atan2_32(y: Singles, x: Singles) -> Singles:
    return narrow(atan2_64(wide(y), wide(x)))
