"""SIN, EXP and their kin. extension/write_portable_math.py gives compiled code the same."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._catalog import elementary
from .._catalog.declaration import Kernel
from .._engine.dispatch import evaluate
from .kinds import SINGLE, as_kind, is_integer, real_kind


def sin(x: ArrayLike) -> Any:
    """SIN: the sine.

    Parameters
    ----------
    x : float or array
        The angle in radians, up to 1e6 either way.

    Returns
    -------
    float or array
        From -1 to 1.
    """
    return _real(elementary.SIN64, x)


def cos(x: ArrayLike) -> Any:
    """COS: the cosine.

    Parameters
    ----------
    x : float or array
        The angle in radians, up to 1e6 either way.

    Returns
    -------
    float or array
        From -1 to 1.
    """
    return _real(elementary.SINCOS64, x)


def tan(x: ArrayLike) -> Any:
    """TAN: the tangent.

    Parameters
    ----------
    x : float or array
        The angle in radians, up to 1e6 either way.

    Returns
    -------
    float or array
        Any real.
    """
    return _real(elementary.TAN64, x)


def asin(x: ArrayLike) -> Any:
    """ASIN: the angle whose sine is `x`.

    Parameters
    ----------
    x : float or array
        From -1 to 1.

    Returns
    -------
    float or array
        Radians, from -pi/2 to pi/2.
    """
    return _real(elementary.ASIN64, x)


def acos(x: ArrayLike) -> Any:
    """ACOS: the angle whose cosine is `x`.

    Parameters
    ----------
    x : float or array
        From -1 to 1.

    Returns
    -------
    float or array
        Radians, from 0 to pi.
    """
    return _real(elementary.ACOS64, x)


def atan(x: ArrayLike) -> Any:
    """ATAN: the angle whose tangent is `x`.

    Parameters
    ----------
    x : float or array
        Any real.

    Returns
    -------
    float or array
        Radians, from -pi/2 to pi/2.
    """
    return _real(elementary.ATAN64, x)


def atan2(y: ArrayLike, x: ArrayLike) -> Any:
    """ATAN2: the angle of the point (x, y) from the x axis.

    Parameters
    ----------
    y, x : float or array
        The coordinates, with y first.

    Returns
    -------
    float or array
        Radians, from -pi to pi.
    """
    return _real(elementary.ATAN2_64, y, x)


def exp(x: ArrayLike) -> Any:
    """EXP: e to the power `x`.

    Parameters
    ----------
    x : float or array
        Any real.

    Returns
    -------
    float or array
        0 or more, and infinite if it overflows.
    """
    return _real(elementary.EXP64, x)


def log(x: ArrayLike) -> Any:
    """LOG or ALOG: the natural logarithm.

    Parameters
    ----------
    x : float or array
        0 or more.

    Returns
    -------
    float or array
        Minus infinity at 0.
    """
    return _real(elementary.LOG64, x)


def log10(x: ArrayLike) -> Any:
    """LOG10 or ALOG10: the logarithm to base 10.

    Parameters
    ----------
    x : float or array
        0 or more.

    Returns
    -------
    float or array
        A whole number at each power of ten.
    """
    return _real(elementary.LOG10_64, x)


def sinh(x: ArrayLike) -> Any:
    """SINH: the hyperbolic sine.

    Parameters
    ----------
    x : float or array
        Any real.

    Returns
    -------
    float or array
        Infinite if it overflows.
    """
    return _real(elementary.SINH64, x)


def cosh(x: ArrayLike) -> Any:
    """COSH: the hyperbolic cosine.

    Parameters
    ----------
    x : float or array
        Any real.

    Returns
    -------
    float or array
        1 or more.
    """
    return _real(elementary.COSH64, x)


def tanh(x: ArrayLike) -> Any:
    """TANH: the hyperbolic tangent.

    Parameters
    ----------
    x : float or array
        Any real.

    Returns
    -------
    float or array
        From -1 to 1.
    """
    return _real(elementary.TANH64, x)


def sqrt(x: ArrayLike) -> Any:
    """SQRT: the square root.

    Parameters
    ----------
    x : float or array
        0 or more.

    Returns
    -------
    float or array
        Correctly rounded.
    """
    with np.errstate(all="ignore"):
        return np.sqrt(as_kind(x, real_kind(x)))


def power(x: ArrayLike, y: ArrayLike) -> Any:
    """FORTRAN's ``x**y``.

    Parameters
    ----------
    x : int, float or array
        The base. If it is negative, `y` must be a whole number.
    y : int, float or array
        The exponent. As in FORTRAN, the integer 3 multiplies, and the real 3.0 takes a logarithm,
        so their last bits can differ.

    Returns
    -------
    int, float or array
        An integer if both are. Then a negative exponent gives 0, unless `x` is 1 or -1.
    """
    kind = real_kind(x, y)
    if not is_integer(y):
        return _real(elementary.POW32 if kind == SINGLE else elementary.POW64, x, y)
    exponent = np.asarray(y, np.int64)
    with np.errstate(all="ignore"):
        if is_integer(x):
            base = np.asarray(x, np.int64)
            whole = _multiplied(base, np.abs(exponent)).astype(np.int32)
            return np.where((exponent < 0) & (np.abs(base) != 1), np.int32(0), whole)[()]
        product = _multiplied(np.asarray(as_kind(x, kind)), np.abs(exponent))
        return np.where(exponent < 0, 1 / product, product)[()]


def _multiplied(base: Any, count: Any) -> Any:
    """By squaring, from the lowest bit up, which is gfortran's order."""
    product = np.where(count % 2 == 1, base, base.dtype.type(1))
    while (count := count // 2).any():
        base = base * base
        product = np.where(count % 2 == 1, product * base, product)
    return product


def _real(kernel: Kernel, *values: ArrayLike) -> Any:
    """The kernel's last output. A real32 function is the real64 one, rounded once."""
    kind = real_kind(*values)
    arguments = tuple(as_kind(value, kind) for value in values)
    return as_kind(evaluate(kernel, tuple(kernel.inputs), arguments)[-1], kind)
