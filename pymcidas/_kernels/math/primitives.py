"""Small building blocks of the kernels."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from .kinds import Bits, Doubles, Flags, Integers, Singles

Array = TypeVar("Array", bound=NDArray[Any])


def bits_of(x: Doubles) -> Bits:
    return x.view(np.int64)


def real_of(bits: Bits) -> Doubles:
    return bits.view(np.float64)


def polynomial(z: Doubles, coefficients: Sequence[Any]) -> Doubles:
    """Horner's rule; the lowest power comes first."""
    total: Doubles = z * coefficients[-1]
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= z
    total += coefficients[0]
    return total


def replaced(values: Array, where: Flags, replacement: Any) -> Array:
    """`np.where(where, replacement, values)`, at almost no cost when there is nothing to do."""
    if not where.any():
        return values
    patched = values.copy()
    np.copyto(patched, replacement, where=where)
    return patched


def fits_integer(x: Doubles) -> Flags:
    """Whether INT(x) is defined for a 32-bit integer. It is not for NaN."""
    return (x > -2147483649.0) & (x < 2147483648.0)


def to_integer(x: Doubles, defined: Flags) -> Integers:
    """INT(x) where that is known to be defined, and 0 elsewhere."""
    return replaced(x, ~defined, 0.0).astype(np.int32)


def wide(x: NDArray[Any]) -> Doubles:
    return x.astype(np.float64)


def narrow(x: NDArray[Any]) -> Singles:
    return x.astype(np.float32)
