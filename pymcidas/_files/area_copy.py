"""The bytes of an AREA file that holds an open one, or a window of it, with nothing left out."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from .._navigation.image import Navigation
from .._navigation.registry import block_text
from .._navigation.space import Positions
from .._values.words import WORD_RANGE
from .area_directory import CORNER, DIRECTORY_BYTES, NUMBERS, STEPS, TEXT_WORDS
from .area_layout import CARD_BYTES
from .stored_words import encoded

if TYPE_CHECKING:
    from .area import Area

_BLOCKS = ("navigation", "calibration", "auxiliary")
_PIECE = 2**22


def copied(
    area: "Area",
    rows: Positions,
    cols: Positions,
    nav: Navigation | None = None,
    words: Sequence[int] | None = None,
    cards: bytes | None = None,
) -> Iterator[bytes]:
    """Uncompressed, in pieces. Lines keep their prefixes, which calibration may need.

    `nav`, the directory's `words` and the comment `cards` replace the file's, if they are given.
    """
    directory, buffer = area.directory, area._contents.buffer
    cards = area._cards if cards is None else cards
    cards += b" " * (-len(cards) % CARD_BYTES)  # of a truncated file
    changes = {"lines": len(rows), "elements": len(cols), "comment_count": len(cards) // CARD_BYTES}
    for corner, step, index in zip(CORNER, STEPS, (rows, cols), strict=True):
        changes[corner] = directory[corner] + int(index[0]) * directory[step]
    spans = {name: area._layout.block(name, len(buffer)) for name in _BLOCKS}
    front = b""
    if nav is not None:
        front, changes["navigation_offset"] = _navigation_block(nav, area), DIRECTORY_BYTES
        del spans["navigation"]
    offset = DIRECTORY_BYTES + len(front)
    spans = dict(sorted(spans.items(), key=lambda item: item[1].start))
    for name, span in spans.items():
        length = max(span.stop - span.start, 0)
        changes[f"{name}_offset"], offset = offset if length else 0, offset + length
    words = _changed(words or directory.words, changes | {"data_offset": offset})
    yield encoded(words, area.byte_order, TEXT_WORDS) + front
    for span in spans.values():
        for start in range(span.start, span.stop, _PIECE):
            yield buffer[start : min(start + _PIECE, span.stop)]
    yield from _lines(area, rows, cols)
    yield cards


def _changed(words: Sequence[int], changes: dict[str, int]) -> list[int]:
    words = list(words)
    for name, value in changes.items():
        if value not in WORD_RANGE:
            raise ValueError(f"Word {NUMBERS[name]} ({name}) would be {value}, past 32 bits")
        words[NUMBERS[name] - 1] = value
    return words


def _navigation_block(nav: Navigation, area: "Area") -> bytes:
    words = nav.to_block()
    return encoded(words + [0] * (128 - len(words)), area.byte_order, block_text(words))


def _lines(area: "Area", rows: Positions, cols: Positions) -> Iterator[bytes]:
    lines, directory = area._lines, area.directory
    start = lines.shape[1] - area._layout.value_bytes
    size = directory.band_count * directory.bytes_per_value
    runs = np.split(cols, np.flatnonzero(np.diff(cols) != 1) + 1)
    for part in area._passes(len(rows)):
        stored = lines[rows[part][0] : rows[part][-1] + 1]
        # A PNG may hold the values alone, and then every line is valid.
        prefixes = stored[:, :start] if start else _plain_prefixes(area, len(stored))
        values = [stored[:, start + run[0] * size : start + (run[-1] + 1) * size] for run in runs]
        yield np.concatenate([prefixes, *values], axis=1).tobytes()


def _plain_prefixes(area: "Area", count: int) -> NDArray[np.uint8]:
    size = area.directory.prefix_bytes
    prefix = encoded([area.directory.validity_code], area.byte_order).ljust(size, b"\0")[:size]
    return np.broadcast_to(np.frombuffer(prefix, np.uint8), (count, size))
