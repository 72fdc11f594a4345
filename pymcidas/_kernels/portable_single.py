"""The real32 trigonometric intrinsics: each is the real64 function, rounded once."""

import numpy as np

from .kinds import Singles
from .portable_arc import atan2_64, atan64
from .portable_trig import sincos64, tan64


def sincos32(x: Singles) -> tuple[Singles, Singles]:
    sine, cosine = sincos64(x.astype(np.float64))
    return sine.astype(np.float32), cosine.astype(np.float32)


def tan32(x: Singles) -> Singles:
    return tan64(x.astype(np.float64)).astype(np.float32)


def atan32(x: Singles) -> Singles:
    return atan64(x.astype(np.float64)).astype(np.float32)


def atan2_32(y: Singles, x: Singles) -> Singles:
    return atan2_64(y.astype(np.float64), x.astype(np.float64)).astype(np.float32)
