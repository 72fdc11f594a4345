"""Words as a file has them: integers in the file's byte order, and text in reading order."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, NoReturn

import numpy as np
from numpy.typing import NDArray

from .._errors import FileFormatError
from .._values.words import MISSING, shown

ByteOrder = Literal["big", "little"]
BYTE_ORDERS: tuple[ByteOrder, ...] = ("big", "little")


def stored_type(kind: Any, order: ByteOrder) -> np.dtype[Any]:
    return np.dtype(kind).newbyteorder(">" if order == "big" else "<")


def decoded(stored: bytes, order: ByteOrder, text: Iterable[int] = ()) -> list[int]:
    """Whole words. Those numbered in `text`, from 1, come out big-endian, as `lit` packs them."""
    words = np.frombuffer(stored, stored_type(np.int32, order), len(stored) // 4)
    return _text_swapped(words.astype(np.int32), order, text).tolist()


def encoded(words: Sequence[int], order: ByteOrder, text: Iterable[int] = ()) -> bytes:
    swapped = _text_swapped(np.array(words, np.int32), order, text)
    return swapped.astype(stored_type(np.int32, order)).tobytes()


def text_of(words: Sequence[int]) -> str:
    """Each byte is a character, and the padding is dropped."""
    return unpadded(encoded([word for word in words if word != MISSING], "big"))


def unpadded(stored: bytes) -> str:
    return stored.decode("latin-1").rstrip(" \0")


def refuse(title: str, number: int, meaning: str, value: int, rule: str) -> NoReturn:
    raise FileFormatError(f"In {title}, word {number} ({meaning}) is {shown(value)}, but {rule}")


def _text_swapped(words: NDArray[np.int32], order: ByteOrder, text: Iterable[int]) -> Any:
    if order == "little":
        at = [number - 1 for number in text if 0 < number <= len(words)]
        words[at] = words[at].byteswap()
    return words
