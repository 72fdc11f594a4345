"""Bit patterns. Equal means the same bits, but that any NaN equals any NaN."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray


def canonical_bits(values: NDArray[Any]) -> NDArray[Any]:
    """Unsigned integers that are equal exactly where the values are."""
    bits = values.view(f"u{values.itemsize}")
    unordered = values != values
    return np.where(unordered, ~bits.dtype.type(0), bits) if unordered.any() else bits


def to_hex(value: np.generic) -> str:
    return f"0x{value.view(f'u{value.itemsize}').item():0{2 * value.itemsize}x}"


def from_hex(word: str, dtype: np.dtype[Any]) -> NDArray[Any]:
    digits = 2 * dtype.itemsize
    if not re.fullmatch(f"0x[0-9a-f]{{{digits}}}", word.strip().lower()):
        raise ValueError(f"replay: a {dtype} is 0x and {digits} hex digits, not {word!r}")
    return np.array([int(word, 16)], f"u{dtype.itemsize}").view(dtype)


def ulp_distance(first: np.generic, second: np.generic) -> int | None:
    """How many steps through the type's numbers lie between two, or None for a NaN."""
    if first != first or second != second:
        return None
    return abs(_rank(first) - _rank(second))


def _rank(value: np.generic) -> int:
    signed: int = value.view(f"i{value.itemsize}").item()
    if value.dtype.kind == "i" or signed >= 0:
        return signed
    return -signed - 2 ** (8 * value.itemsize - 1)
