"""An open GRID file: a directory of grids."""

from collections.abc import Sequence
from typing import Any, overload

import numpy as np

from .._errors import FileFormatError
from .contents import HEAD_BYTES, MAX_BYTES, Source
from .grid import Grid, check_header
from .opened import OpenedFile
from .recognise import EMPTY_SLOTS, GRID_CAPACITY, GRID_OFFSETS, foreign, grid_order
from .stored_words import ByteOrder, decoded, refuse, stored_type, unpadded

_LABEL_BYTES = 32


class GridFile(OpenedFile, Sequence[Grid]):
    """The grids present in a McIDAS GRID file, in order. `pymcidas.open_grids` makes these."""

    __module__ = "pymcidas"
    _is_scaled = True

    @property
    def label(self) -> str:
        return unpadded(self._contents.buffer[:_LABEL_BYTES])

    @property
    def byte_order(self) -> ByteOrder:
        return self._order

    @property
    def compression(self) -> str | None:
        """gzip, bzip2 or None."""
        return self._contents.compression

    @overload
    def __getitem__(self, index: int) -> Grid: ...

    @overload
    def __getitem__(self, index: slice) -> list[Grid]: ...

    def __getitem__(self, index: Any) -> Grid | list[Grid]:
        if isinstance(index, slice):
            return [self._grid(*slot) for slot in self._slots[index]]
        return self._grid(*self._slots[index])

    def __len__(self) -> int:
        return len(self._slots)

    def __repr__(self) -> str:
        return f"<GridFile of {len(self)} grids>"

    @staticmethod
    def _check_head(head: bytes, limit: int) -> None:
        _order_of(head)

    def _parse(self, partial: bool, max_bytes: int) -> None:
        buffer = self._contents.buffer
        self._order = _order_of(buffer[:HEAD_BYTES])
        capacity = decoded(buffer[:HEAD_BYTES], self._order)[GRID_CAPACITY]
        end = 4 * (GRID_OFFSETS + abs(capacity))
        if end > len(buffer):
            rule = f"the file is truncated or damaged: it has only {len(buffer):,} bytes"
            refuse("the GRID directory", GRID_CAPACITY, "capacity", capacity, rule)
        self._slots: list[tuple[int, int]] = []
        for number, offset in enumerate(decoded(buffer[4 * GRID_OFFSETS : end], self._order), 1):
            if offset in EMPTY_SLOTS:
                continue
            try:
                self._check(number, offset, end // 4)
            except FileFormatError as error:
                if not partial:
                    hint = "For the other grids, pass partial=True, or --partial in a command."
                    raise FileFormatError(f"{error}. {hint}") from None
                self._notes.append(f"Grid {number} is left out. {error}.")
            else:
                self._slots.append((number, offset))

    def _check(self, number: int, offset: int, first: int) -> None:
        buffer = self._contents.buffer
        word = "the GRID directory", GRID_CAPACITY + number, f"offset of grid {number}", offset
        if offset < first:
            refuse(*word, f"must be -1, or at least {first}")
        room = len(buffer) // 4 - offset - HEAD_BYTES // 4
        if room < 0:
            refuse(*word, f"the file is truncated or damaged: it has {len(buffer) // 4:,} words")
        check_header(number, self._header(offset), self._order, room, self._is_scaled)

    def _header(self, offset: int) -> bytes:
        return self._contents.buffer[4 * offset : 4 * offset + HEAD_BYTES]

    def _grid(self, number: int, offset: int) -> Grid:
        header, kind = self._header(offset), stored_type(np.int32, self._order)
        size, rows, columns = decoded(header[:12], self._order)
        stored = np.frombuffer(self._contents.buffer, kind, size, 4 * offset + HEAD_BYTES)
        return Grid(number, header, self._order, stored.reshape(columns, rows).T)


class StoredGrids(GridFile):
    """For a reader of the stored integers alone, to whom a grid's scales do not matter."""

    _is_scaled = False


def open_grids(source: Source, *, partial: bool = False, max_bytes: int = MAX_BYTES) -> GridFile:
    """Open a McIDAS GRID file from a path, bytes or a binary file, plain or compressed.

    A bad file raises FileFormatError. With `partial`, a truncated or damaged one gives its whole
    grids. `max_bytes` limits what is decompressed, or copied from a stream.
    """
    return GridFile(source, partial=partial, max_bytes=max_bytes)


def _order_of(head: bytes) -> ByteOrder:
    if order := grid_order(head):
        return order
    raise foreign(head, "a GRID file")
