"""FORTRAN's intrinsic functions, with the same bits on every machine.

They equal those of a program or module that ``pymcidas build --portable-math`` has built. Each
takes numbers or arrays, which broadcast. A ``numpy.float32`` is FORTRAN's REAL, and gives a
``numpy.float32``. A Python float or a ``numpy.float64`` is DOUBLE PRECISION. Beside a float32, a
Python number counts as one too, as a constant such as 2.0 does in FORTRAN. Angles are in radians.
Outside a function's domain the result is NaN, with no warning.
"""

from ._intrinsics.elementary import (
    acos,
    asin,
    atan,
    atan2,
    cos,
    cosh,
    exp,
    log,
    log10,
    power,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
)

__all__ = [
    "acos", "asin", "atan", "atan2", "cos", "cosh", "exp", "log", "log10", "power", "sin", "sinh",
    "sqrt", "tan", "tanh",
]  # fmt: skip
