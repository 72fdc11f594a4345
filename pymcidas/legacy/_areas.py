"""The calls that take an area by its number, and find AREAnnnn along MCPATH."""

import errno
import os
import shutil
from pathlib import Path
from typing import Any

import numpy as np

from .._errors import ArgumentError, FileFormatError, NavigationError
from .._files.area_directory import DIRECTORY_BYTES, TEXT_WORDS, read_directory
from .._files.area_layout import Layout, block_text
from .._files.atomic import atomic_path
from .._files.contents import HEAD_BYTES, MAX_BYTES, Contents, read_contents
from .._files.paths import as_path
from .._files.recognise import area_order
from .._files.stored_words import ByteOrder, decoded, encoded, stored_type
from .._kernels.statuses import OK
from .._navigation.words import Block, Word, spelled, whole_number, words_of
from ._frames import frame_block
from ._slots import nvprep

_FAILED = -1
_LAST_AREA = 9999
_BYTES = (bytes, bytearray, memoryview)


def nvset(source: Word, number: int) -> int:
    """Load slot 1, in LL mode, with the navigation of an "AREA" or a "FRAME". Returns 0, or -1."""
    word = source[:4] if isinstance(source, str | bytes) else source
    kind, number = spelled("source", word, ["AREA", "FRAM"]), whole_number("number", number)
    block = _area_block(number) if kind == "AREA" else frame_block(number) if kind else None
    return OK if block and nvprep(1, block) == OK else _FAILED


def araget(area: int, offset: int, nbytes: int, *, raw: bool = False) -> Any:
    """`nbytes` of an area from a byte offset: int32 words with text as from `lit`, or raw bytes."""
    start, size = _span(offset, nbytes)
    buffer = _contents(_path(area)).buffer
    if start + size > len(buffer):
        raise ValueError(f"offset + nbytes is {start + size}, but area {area} has {len(buffer)}")
    stored = buffer[start : start + size]
    if raw:
        return stored
    _require_words(buffer, start, size, "Pass raw=True to get bytes.")
    return np.array(decoded(stored, _order(buffer), _text(buffer, start, stored[:4])), np.int32)


def araput(area: int, offset: int, nbytes: int, buffer: Block) -> None:
    """Write the first `nbytes` of `buffer` at a byte offset, atomically. A new area is made.

    Words are stored in the file's byte order, and bytes as they are.
    """
    start, size = _span(offset, nbytes)
    path = _path(area, for_writing=True)
    old = _contents(path) if path.exists() else Contents(b"")
    if old.compression:
        raise FileFormatError(f"{path} is compressed by {old.compression}, so cannot be changed")
    stored = _stored(buffer, size, start, old.buffer)
    if len(stored) < size:
        raise ValueError(f"nbytes is {size}, but buffer has only {len(stored)} bytes")
    with atomic_path(path, overwrite=True) as draft:
        if len(old.buffer):
            shutil.copyfile(path, draft)
        with draft.open("r+b") as file:
            file.seek(start)
            file.write(stored[:size])


def _area_block(number: int) -> list[int] | None:
    try:
        buffer = _contents(_path(number)).buffer
        # A block that is cut short would load with zeros for the rest.
        layout = Layout(buffer[:HEAD_BYTES])
        layout.check_blocks(len(buffer))
        words = layout.navigation_words(buffer)
    except (OSError, FileFormatError, NavigationError):
        return None
    return words + [0] * 5  # TANC's module raises for a block of fewer words


def _path(area: int, for_writing: bool = False) -> Path:
    number = whole_number("area", area)
    if not 0 <= number <= _LAST_AREA:
        raise FileNotFoundError(errno.ENOENT, f"Areas are numbered 0 to {_LAST_AREA}, not {number}")
    search = os.environ.get("MCPATH", "")
    paths = [as_path(folder) / f"AREA{number:04}" for folder in search.split(os.pathsep)]
    found = [path for path in paths if path.is_file()]
    if for_writing:
        found += [path for path in paths if os.access(f"{path.parent}{os.sep}", os.W_OK)]
    if not found:
        where = f"along MCPATH, {search}" if search else "here, and MCPATH is not set"
        lack = "no folder to write" if for_writing else "no"
        raise FileNotFoundError(errno.ENOENT, f"There is {lack} {paths[0].name} {where}")
    return found[0]


def _contents(path: Path) -> Contents:
    return read_contents(path, lambda head, limit: None, partial=False, max_bytes=MAX_BYTES)


def _span(offset: int, nbytes: int) -> tuple[int, int]:
    start, size = whole_number("offset", offset), whole_number("nbytes", nbytes)
    if min(start, size) < 0:
        raise ValueError(f"offset and nbytes cannot be negative, but are {start} and {size}")
    return start, size


def _require_words(buffer: Any, start: int, size: int, hint: str) -> None:
    if start % 4 or size % 4:
        raise ArgumentError(f"offset and nbytes are {start} and {size}, not whole words. {hint}")
    if _order(buffer) == "little" and len(buffer) >= DIRECTORY_BYTES:
        directory = read_directory(buffer[:HEAD_BYTES])[0]
        words = directory.data_offset
        if directory.bytes_per_value == 4:
            line = directory.prefix_bytes + 4 * directory.elements * directory.band_count
            words += directory.lines * line
        if start + size > words >= max(DIRECTORY_BYTES, directory.navigation_offset):
            raise ArgumentError(
                f"From byte {words} this little-endian area has pixels or comments, which "
                f"swapping as words would scramble. {hint}"
            )


def _stored(values: Any, size: int, start: int, old: Any) -> bytes:
    if isinstance(values, _BYTES):
        return bytes(values)
    if isinstance(values, np.ndarray) and values.dtype.kind in "iu" and values.itemsize < 4:
        return values.astype(stored_type(values.dtype, _order(old))).tobytes()
    _require_words(old, start, size, "Pass buffer as bytes.")
    every = range(size // 4 + 1)
    words = words_of("buffer", values, size // 4, bool, every)
    return encoded(words, _order(old), _text(old, start, encoded(words[:1], "big")))


def _order(buffer: Any) -> ByteOrder:
    return area_order(buffer[:HEAD_BYTES]) or "big"


def _text(buffer: Any, start: int, first: bytes) -> list[int]:
    """Which of the words from `start` hold text. `first` is the first of them."""
    numbers = list(TEXT_WORDS)
    if len(buffer) >= DIRECTORY_BYTES and area_order(buffer[:HEAD_BYTES]):
        block = read_directory(buffer[:HEAD_BYTES])[0].navigation_offset
        if block >= DIRECTORY_BYTES:
            kind = first if start == block else buffer[block : block + 4]
            numbers += [block // 4 + number for number in block_text(kind)]
    return [number - start // 4 for number in numbers]
