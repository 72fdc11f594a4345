"""INT and NINT. Here the name `int` is FORTRAN's, and not Python's."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._engine.arguments import as_numbers
from .kinds import QUICK_REALS, integer_result, on_unmasked

# Every real that is smaller than this in size gives an INTEGER*4.
_SAFE = 2.0**31 - 1


def int(x: ArrayLike) -> Any:
    """INT, IFIX or IDINT, and the assignment of a real to an integer: cuts toward zero.

    Parameters
    ----------
    x : float or array
        Any real whose whole part fits an INTEGER*4.

    Returns
    -------
    int or array
        A Python int, or an array of int32.

    Raises
    ------
    ValueError
        If `x` is too large or NaN, where FORTRAN's result is undefined.
    """
    number: Any = x
    if type(number) in QUICK_REALS and abs(real := float(number)) < _SAFE:
        return math.trunc(real)
    return integer_result(on_unmasked(_cut, as_numbers("x", x)))


def nint(x: ArrayLike) -> Any:
    """NINT or IDNINT: the nearest integer. A half goes away from zero, unlike `round`'s.

    Parameters
    ----------
    x : float or array
        Any real whose nearest integer fits an INTEGER*4.

    Returns
    -------
    int or array
        A Python int, or an array of int32.

    Raises
    ------
    ValueError
        If `x` is too large or NaN, where FORTRAN's result is undefined.
    """
    number: Any = x
    if type(number) in QUICK_REALS and abs(real := float(number)) < _SAFE:
        whole = math.trunc(real)
        # Twice the fraction is exact, and cuts to -1, 0 or 1. Adding 0.5 first could round.
        return whole + math.trunc(2 * (real - whole))
    return integer_result(on_unmasked(_nearest, as_numbers("x", x)))


def _cut(x: NDArray[Any]) -> NDArray[np.int32]:
    return _checked("INT", x, np.trunc(x, dtype=np.float64))


def _nearest(x: NDArray[Any]) -> NDArray[np.int32]:
    whole = np.trunc(x, dtype=np.float64)
    return _checked("NINT", x, whole + np.trunc(2 * (x - whole)))


def _checked(name: str, x: NDArray[Any], whole: NDArray[np.float64]) -> NDArray[np.int32]:
    fits = (whole >= -(2**31)) & (whole < 2**31)
    if not fits.all():
        raise ValueError(f"{name}({x[~fits][0]}) is undefined: it does not fit an INTEGER*4")
    return whole.astype(np.int32)
