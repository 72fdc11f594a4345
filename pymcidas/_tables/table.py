"""Reads a table a batch of rows at a time."""

import io
import itertools
import math
import pickle
import re
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from tempfile import TemporaryFile
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .choices import AmbiguousError, Choices
from .layout import find_layout, is_comment
from .moments import FIRST_SHORT_YEAR, Moments, OrderUnknownError
from .numbers import number
from .records import SPACES, Record, records
from .start import HEAD_LINES
from .text import BYTE_ORDER_MARK, HEAD_BYTES, LONGEST_LINE, encoding_of, lines_of

_BATCH_ROWS = 4096
_EPOCH, _MICROSECOND = datetime(1970, 1, 1), timedelta(microseconds=1)
_NO_TIME = np.iinfo(np.int64).min
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,(?:\d\d?|\d{4,})")


class Batch(NamedTuple):
    """What could not be read is NaN or NaT, and so is all of a title, a header or a blank row."""

    records: list[Record]
    is_data: list[bool]
    lat: NDArray[np.float64]
    lon: NDArray[np.float64]
    time: NDArray[np.datetime64]
    value: NDArray[np.float64]
    problems: list[str]  # one for each bad row


class Table:
    def __init__(self, stream: io.BufferedReader, choices: Choices) -> None:
        self.encoding = encoding_of(stream.peek(HEAD_BYTES)[:HEAD_BYTES], choices.encoding)
        lines = lines_of(stream, self.encoding)
        head = next(_groups(lines, HEAD_LINES, len), [""])
        self.mark = BYTE_ORDER_MARK * head[0].startswith(BYTE_ORDER_MARK)
        head[0] = head[0].removeprefix(self.mark)
        self.layout = find_layout(head, choices)
        self._moments = Moments(self.layout.time.notation, choices.day_first)
        self._time_columns = [(kind, c.index) for kind, c in self.layout.time.columns.items()]
        self._first_row = self._first_zone = ""
        self._missing = choices.missing
        self.decimal_mark = self._decimal_mark(head)
        self._records = records(itertools.chain(head, lines), self.layout.separator)
        self._has_read_a_time = False
        self._doubt: str | None = None

    @property
    def notes(self) -> list[str]:
        """Of what has been read so far."""
        midnight = ["A date with no time of day is taken as 00:00 UTC."]
        if self.layout.time.notation.zone not in (None, "UTC"):
            midnight = ["A date with no time of day is taken as midnight."]
        years = f"{FIRST_SHORT_YEAR} to {FIRST_SHORT_YEAR + 99}"
        century = [f"A year of two digits is taken as one of {years}."]
        assumed = midnight * self._moments.took_midnight + century * self._moments.took_century
        return self.layout.notes + assumed + [self._account()] * bool(self._first_row)

    def _account(self) -> str:
        """One line by which a reader can tell that the table was understood."""
        layout, sources = self.layout, [self.layout.place_source]
        if layout.time:
            sources.append(f"the time from {layout.time} in {self._first_zone}")
        if layout.value:
            sources.append(f"the value from {layout.value}")
        return f"Read {', '.join(sources)}; {self._first_row}."

    def batches(self) -> Iterator[Batch]:
        groups = _groups(self._records, _BATCH_ROWS, lambda record: len(record.text))
        for group in groups:
            batch = self._read(group)
            if self._doubt:
                yield from self._when_settled(group, groups)
            else:
                yield batch

    def _when_settled(self, first: list[Record], groups: Iterator[list[Record]]) -> Iterator[Batch]:
        """Rows wait on disk until a date shows whether the day or the month is first."""
        with TemporaryFile() as waiting:
            doubt, count = self._doubt, 1
            pickle.dump(first, waiting)
            while self._moments.day_first is None:
                if (group := next(groups, None)) is None:
                    raise ValueError(doubt)
                self._read(group)
                pickle.dump(group, waiting)
                count += 1
            waiting.seek(0)
            self._doubt, self._first_row = None, ""
            for _ in range(count):
                yield self._read(pickle.load(waiting))

    def _read(self, group: list[Record]) -> Batch:
        rows, is_data, problems, unclear = [], [], [], None
        for record in group:
            errors: list[ValueError] = []
            is_data.append(self._is_data(record))
            rows.append(self._row(record, errors) if is_data[-1] else _NOTHING)
            if self._moments.conflict:
                raise ValueError(f"line {record.line}: {self._moments.conflict}")
            for error in errors:
                if isinstance(error, OrderUnknownError):
                    self._doubt = self._doubt or f"line {record.line}: {error}"
                elif isinstance(error, AmbiguousError):
                    unclear = unclear or f"line {record.line}: {error}"
            if errors:
                problems.append(f"line {record.line}: {'; '.join(map(str, errors))}")
            elif is_data[-1] and not self._first_row:
                self._note_first(record.line, *rows[-1][:3])
        # One message serves, if it is the whole column that needs an option.
        if unclear and not (self._has_read_a_time or self._doubt):
            raise ValueError(unclear)
        lat, lon, time, value = zip(*rows, strict=True)
        times = np.array(time, np.int64).view("datetime64[us]")
        return Batch(group, is_data, np.array(lat), np.array(lon), times, np.array(value), problems)

    def _note_first(self, line: int, lat: float, lon: float, time: int) -> None:
        when = f"{(_EPOCH + time * _MICROSECOND).isoformat()}Z " if self.layout.time else ""
        self._first_row = f"line {line} is {when}at {lat:.8g}, {(lon + 180) % 360 - 180:.8g}"
        self._first_zone = self._moments.zone or "UTC, as no zone is given"

    def _is_data(self, record: Record) -> bool:
        is_aside = is_comment(record, self.layout.separator) or record.is_blank()
        return record.line >= self.layout.first_line and not is_aside

    def _row(self, record: Record, errors: list[ValueError]) -> tuple[Any, ...]:
        layout, count, width = self.layout, len(record.cells), len(self.layout.headings)
        # With spaces between them, a missing cell moves all that follow.
        if count != width and (layout.separator == SPACES or any(record.values()[width:])):
            errors.append(ValueError(f"it has {count} cells, and the table {width} columns"))
            return _NOTHING
        row = list(_NOTHING)

        def time(record: Record) -> int:
            return self._time(record, row[0], row[1])

        for at, read in enumerate((layout.lat.read, layout.lon.read, time, self._value)):
            try:
                row[at] = read(record)
            except ValueError as error:
                errors.append(error)
        return tuple(row)

    def _time(self, record: Record, lat: float, lon: float) -> int:
        if not self._time_columns:
            return _NO_TIME
        parts = {kind: record.value(column) for kind, column in self._time_columns}
        moment = self._moments.read(parts, lat, lon)
        self._has_read_a_time = True
        return (moment - _EPOCH) // _MICROSECOND

    def _value(self, record: Record) -> float:
        column = self.layout.value
        if column is None or (cell := record.value(column.index)) in self._missing:
            return math.nan
        return number(cell, self.decimal_mark)

    def _decimal_mark(self, head: list[str]) -> str:
        """The places tell. If they are whole numbers, any other column may."""
        layout = self.layout
        rows = [row for row in records(head, layout.separator) if self._is_data(row)]
        columns = layout.lat.columns + layout.lon.columns
        places = "".join(row.value(column.index) for row in rows for column in columns)
        if "," in places or "." in places:
            return max(".,", key=places.count)
        cells = (cell for row in rows for cell in row.values())
        return "," if any(map(_DECIMAL_COMMA.fullmatch, cells)) else "."


_NOTHING = (math.nan, math.nan, _NO_TIME, math.nan)


def _groups(items: Iterator[Any], most: int, size_of: Callable[[Any], int]) -> Iterator[list[Any]]:
    """Fewer items if they are long, so that memory stays bounded."""
    group, size = [], 0
    for item in items:
        group.append(item)
        size += size_of(item)
        if len(group) == most or size > 2 * LONGEST_LINE:
            yield group
            group, size = [], 0
    if group:
        yield group
