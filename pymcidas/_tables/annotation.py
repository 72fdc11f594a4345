"""Writes a table out as it came, with more columns."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .._grids.names import GRIDS
from .._grids.neph import NephGrid
from .._sun import solar_zenith
from .records import SPACES, Record
from .table import Batch, Table


class Annotation:
    def __init__(self, table: Table, grids: Sequence[str]) -> None:
        self._table, self._layout, self._grids = table, table.layout, grids
        names = [f"{grid}_{part}" for grid in grids for part in _parts(grid)]
        self._headings = _unused(names + ["solar_zenith"] * bool(table.layout.time), table)
        # Between spaces an empty cell would vanish.
        self._empty = "NaN" if table.layout.separator == SPACES else ""

    def text(self, batch: Batch) -> str:
        layout, pieces = self._layout, []
        units = [self._empty] * len(self._headings)
        added = zip(*self._columns(batch), strict=True)
        for record, is_data, cells in zip(batch.records, batch.is_data, added, strict=True):
            if is_data:
                pieces.append(self._extended(record, cells))
            elif record.line == layout.header_line:
                pieces.append(self._extended(record, self._headings))
            elif record.line > (layout.header_line or 0) and self._is_as_wide(record):
                pieces.append(self._extended(record, units))
            else:
                pieces.append(record.text + record.ending)
        return "".join(pieces)

    def _is_as_wide(self, record: Record) -> bool:
        """A row of units, or of bare separators, stays as wide as the table."""
        return len(record.cells) == len(self._layout.headings) and not record.text.startswith("#")

    def _columns(self, batch: Batch) -> Iterator[list[str]]:
        unplaced = np.isnan(batch.lat + batch.lon)
        for name in self._grids:
            grid = GRIDS[name]
            found = grid.locate(batch.lat, batch.lon)
            is_neph = isinstance(grid, NephGrid)
            for numbers in (NephGrid().hemisphere(batch.lat), *found) if is_neph else found[:1]:
                yield self._blanked(list(map(str, numbers.tolist())), unplaced)
        if self._layout.time:
            zenith = solar_zenith(batch.time, batch.lat, batch.lon)
            texts = [f"{degrees:.4f}" for degrees in zenith.tolist()]
            if self._table.decimal_mark == ",":
                quote = '"' * (self._layout.separator == ",")
                texts = [f"{quote}{text.replace('.', ',')}{quote}" for text in texts]
            yield self._blanked(texts, np.isnan(zenith))

    def _blanked(self, texts: list[str], unknown: Any) -> list[str]:
        for row in np.flatnonzero(unknown).tolist():
            texts[row] = self._empty
        return texts

    def _extended(self, record: Record, added: Sequence[str]) -> str:
        """In a row of the wrong length, ours still come under their own headings."""
        separator, width = self._layout.separator, len(self._layout.headings)
        if len(record.cells) == width or separator == SPACES:
            return f"{record.text}{separator}{separator.join(added)}{record.ending}"
        own = record.cells + [""] * (width - len(record.cells))
        return separator.join([*own[:width], *added, *own[width:]]) + record.ending


def _parts(grid: str) -> tuple[str, ...]:
    return ("hemisphere", "box", "row", "column") if isinstance(GRIDS[grid], NephGrid) else ("box",)


def _unused(names: list[str], table: Table) -> list[str]:
    """With _2, or the next number, after any that the table has already."""
    taken = {heading.casefold() for heading in table.layout.headings}

    def free(name: str) -> str:
        choices = itertools.chain([name], (f"{name}_{n}" for n in itertools.count(2)))
        return next(choice for choice in choices if choice not in taken)

    return list(map(free, names))
