"""FORTRAN's intrinsic functions and its output, with the same bits on every machine.

They equal those of a program or module that ``pymcidas build --portable-math`` has built. Each
function takes numbers or arrays, which broadcast. A ``numpy.float32`` is FORTRAN's REAL, and gives
a ``numpy.float32``. A Python float or a ``numpy.float64`` is DOUBLE PRECISION. Beside a float32, a
Python number counts as one too, as a constant such as 2.0 does in FORTRAN. A Python int is an
INTEGER*4, and a lone integer result is one. Angles are in radians. Outside a real function's domain
the result is NaN, with no warning.

Import the module and not its names, since `int` and `format` would hide Python's own.
"""

from ._intrinsics.arithmetic import divide, mod, sign
from ._intrinsics.conversions import int, nint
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
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
)
from ._intrinsics.formatted import format
from ._intrinsics.list_output import list_directed
from ._intrinsics.powers import power

__all__ = [
    "acos", "asin", "atan", "atan2", "cos", "cosh", "divide", "exp", "format", "int",
    "list_directed", "log", "log10", "mod", "nint", "power", "sign", "sin", "sinh", "sqrt", "tan",
    "tanh",
]  # fmt: skip
