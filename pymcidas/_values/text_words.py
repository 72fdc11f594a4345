"""Words that remember that they are text.

FORTRAN keeps a word's characters in their order in memory, and `lit` packs them big-endian. So the
same text is two numbers on most machines, and an LW file, which is a copy of memory, cannot say
which of its words to turn. These types have the usual values, and carry the characters as well.
"""

import operator
import sys
from typing import Any

import numpy as np

from . import words


def _equals(word: Any, other: Any) -> Any:
    """A file's word equals its number, and `lit` of the characters that it holds."""
    is_text = isinstance(other, Literal | _StoredItem | _StoredInt)
    if is_text and characters_of(word) == characters_of(other):
        return True
    return operator.index(word) == (operator.index(other) if is_text else other)


def _differs(word: Any, other: Any) -> Any:
    equal = _equals(word, other)
    return not equal if isinstance(equal, bool) else ~equal


class Literal(int):
    """What `lit` gives."""

    __eq__, __ne__, __hash__ = _equals, _differs, int.__hash__

    def __reduce__(self) -> Any:
        return lit, (characters_of(self),)


# NumPy crashes on a scalar that has a second base class, so these three share none.
class _StoredItem(np.int32):
    __eq__, __ne__, __hash__ = _equals, _differs, np.int32.__hash__

    def __repr__(self) -> str:
        return repr(np.int32(int(self)))


class _StoredInt(int):
    __eq__, __ne__, __hash__ = _equals, _differs, int.__hash__

    def __reduce__(self) -> Any:
        return int, (int(self),)


class StoredWords(np.ndarray[Any, Any]):
    """What `lwi` gives: an array whose printable words also serve as text."""

    def __getitem__(self, index: Any) -> Any:
        item = super().__getitem__(index)
        return _StoredItem(item) if type(item) is np.int32 and _is_printable(item) else item

    def __setitem__(self, index: Any, value: Any) -> None:
        super().__setitem__(index, as_in_memory(value) if self.dtype == np.int32 else value)

    def __eq__(self, other: Any) -> Any:
        plain = np.asarray(self)
        return (plain == other) | (plain == as_in_memory(other))

    def __ne__(self, other: Any) -> Any:
        return ~(self == other)

    def tolist(self) -> Any:
        listed = super().tolist()
        if self.ndim != 1 or self.dtype != np.int32:
            return listed
        return [_StoredInt(word) if _is_printable(word) else word for word in listed]

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        """What is computed from words is numbers."""
        return array[()] if return_scalar else np.asarray(array)

    def __reduce_ex__(self, protocol: Any) -> Any:
        return np.asarray(self).__reduce_ex__(protocol)

    def __repr__(self) -> str:
        return repr(np.asarray(self))


def lit(text: str | bytes) -> int:
    """Pack up to four ASCII characters, padded with blanks, into a big-endian word."""
    return Literal(words.lit(text))


lit.__module__ = "pymcidas.legacy"  # where a pickle finds it


def characters_of(word: Any) -> bytes:
    if isinstance(word, Literal):
        return word.to_bytes(4, "big")
    if isinstance(word, _StoredItem | _StoredInt):
        return operator.index(word).to_bytes(4, sys.byteorder, signed=True)
    return words.whole_number("word", word).to_bytes(4, "big", signed=True)


def as_in_memory(given: Any) -> Any:
    """A word, or a list of them, with any text as the number that FORTRAN would have."""
    if isinstance(given, list | tuple):
        return [as_in_memory(each) for each in given]
    if isinstance(given, str | bytes):
        given = lit(given)
    if isinstance(given, Literal):
        return int.from_bytes(characters_of(given), sys.byteorder, signed=True)
    return given


def _is_printable(word: Any) -> bool:
    return all(32 <= code <= 126 for code in int(word).to_bytes(4, "big", signed=True))
