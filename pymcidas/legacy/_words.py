"""McIDAS's 32-bit words, which hold an integer or four characters, and blocks of them."""

import reprlib
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._engine.arguments import as_numbers, flat_as
from .._errors import ArgumentError

Word = int | np.integer[Any] | str | bytes
Block = Sequence[Any] | NDArray[Any] | bytes | bytearray | memoryview

_BYTES = (bytes, bytearray, memoryview)


def lit(text: str | bytes) -> int:
    """Pack up to four ASCII characters, padded with blanks, into a big-endian word."""
    if not isinstance(text, str | bytes):
        raise ArgumentError(f"text must be a str or bytes, not {reprlib.repr(text)}")
    return int.from_bytes(_characters("text", text), "big")


def whole_number(name: str, value: object) -> int:
    number = as_numbers(name, value)
    if number.ndim or np.ma.is_masked(number):
        raise ArgumentError(f"{name} must be one whole number, not {reprlib.repr(value)}")
    if number.dtype.kind == "u" and number.itemsize == 4:
        number = number.astype(np.int32)  # an unsigned word has the same 32 bits
    return int(flat_as(name, number, np.dtype(np.int32))[0])


def spelled(name: str, word: object, choices: Sequence[str]) -> str | None:
    """Which of the choices a word spells, in either byte order."""
    if isinstance(word, str | bytes):
        characters = _characters(name, word)
    else:
        characters = whole_number(name, word).to_bytes(4, "big", signed=True)
    readings = (characters, characters[::-1])
    return next((choice for choice in choices if choice.ljust(4).encode() in readings), None)


def first_word(name: str, block: Any) -> Any:
    """As in FORTRAN, one word may stand for a block that starts with it."""
    if isinstance(block, _BYTES):
        first = [bytes(block)[:4]] if len(block) else []
    else:
        first = _items(name, block)[:1]
    if not len(first):
        raise ValueError(f"{name} is empty")
    return first[0]


def integer_words(
    name: str, block: Any, length: int, plausible: Callable[[list[int]], bool]
) -> list[int]:
    """Words 2 to `length`.

    Files keep text in reading order whatever the order of their integers, so bytes do not say
    which they have. They are read in the order that gives a plausible block.
    """
    is_bytes = isinstance(block, _BYTES)
    items = bytes(block) if is_bytes else _items(name, block)
    found = len(items) // 4 if is_bytes else len(items)
    if found < length:
        raise ValueError(f"{name} is too short: its type needs {length} words, and it has {found}")
    if not is_bytes:
        return [whole_number(f"{name} word {k + 1}", items[k]) for k in range(1, length)]
    big, little = (np.frombuffer(items, kind, length)[1:].tolist() for kind in (">i4", "<i4"))
    if not plausible(little) or big == little:
        return big
    if plausible(big):
        raise ValueError(
            f"{name} is valid in both byte orders. Say which it has by passing "
            "numpy.frombuffer(block, '>i4') or numpy.frombuffer(block, '<i4')."
        )
    return little


def _items(name: str, block: Any) -> Any:
    if isinstance(block, Sequence) and not isinstance(block, str):
        return list(block)
    if isinstance(block, str) or not np.ndim(block):
        return [block]
    if np.ndim(block) > 1:
        raise ArgumentError(f"{name} must be one row of words, not of shape {np.shape(block)}")
    return np.asanyarray(block)


def _characters(name: str, text: str | bytes) -> bytes:
    if len(text) > 4 or not (isinstance(text, bytes) or text.isascii()):
        raise ValueError(f"{name} must be at most 4 ASCII characters, not {reprlib.repr(text)}")
    return (text.encode() if isinstance(text, str) else text).ljust(4)
