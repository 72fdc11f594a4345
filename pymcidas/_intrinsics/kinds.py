"""Which of FORTRAN's types some arguments stand for."""

from typing import Any

import numpy as np

from .._engine.arguments import as_numbers

SINGLE, DOUBLE = np.dtype(np.float32), np.dtype(np.float64)


def real_kind(*values: Any) -> np.dtype[Any]:
    """As in FORTRAN, an integer takes the kind of the reals beside it. So does a Python float."""
    kind: np.dtype[Any] = DOUBLE
    for value in values:
        if type(value) is np.float32:
            kind = SINGLE
        elif type(value) not in (int, float):
            given = as_numbers("An argument", value).dtype
            if given.kind == "f" and given.itemsize > SINGLE.itemsize:
                return DOUBLE
            if given.kind == "f":
                kind = SINGLE
    return kind


def is_integer(value: Any) -> bool:
    return type(value) is int or as_numbers("An argument", value).dtype.kind in "iu"


def as_kind(value: Any, kind: np.dtype[Any]) -> Any:
    """A NumPy scalar, or an array."""
    if type(value) is kind.type:
        return value
    with np.errstate(all="ignore"):
        if type(value) in (int, float):
            return kind.type(value)
        return as_numbers("An argument", value).astype(kind, copy=False)[()]
