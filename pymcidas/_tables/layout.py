"""Finds a table's separator, its header and the columns that hold the place and the time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from . import headings
from .columns import axis_column, axis_columns, column_numbered, listed, named_column, time_columns
from .numbers import LATITUDE, LONGITUDE, Axis, angle
from .records import SEPARATORS, SPACES, Record, records

HEAD_LINES = 200


@dataclass(frozen=True)
class Choices:
    """What the user has said. A column is named by its heading, or by its number from 1."""

    lat: str | None = None
    lon: str | None = None
    time: Sequence[str] | None = None  # empty if no time is wanted
    value: str | None = None
    west_positive: bool = False
    day_first: bool | None = None
    time_format: str | None = None
    encoding: str | None = None


class AngleColumns(NamedTuple):
    axis: Axis
    columns: list[int]  # the degrees, and then any minutes, seconds and letter
    sign: float = 1.0

    def read(self, record: Record) -> float:
        return angle(" ".join(map(record.value, self.columns)).strip(), self.axis, self.sign)


@dataclass
class Layout:
    separator: str
    headings: list[str]  # empty ones if there is no header
    header_line: int | None
    first_line: int  # of those below the header and any units
    lat: AngleColumns
    lon: AngleColumns
    time: dict[str, int] = field(default_factory=dict)
    value: int | None = None
    notes: list[str] = field(default_factory=list)


class _Start(NamedTuple):
    separator: str
    header: Record | None
    below: list[Record]  # without blank ones
    place: Record | None  # the first of them with a place that can be read


def find_layout(head: Sequence[str], choices: Choices) -> Layout:
    starts = [start for mark in SEPARATORS if (start := _start(head, mark, choices))]
    if not starts:
        raise ValueError(_no_header(head, choices))
    start = next((each for each in starts if each.place), starts[0])
    names = _headings(start.header, start.separator) if start.header else []
    names = names or [""] * len(start.below[0].cells)
    lat = axis_column(names, choices.lat, LATITUDE)
    lon = axis_column(names, choices.lon, LONGITUDE)
    if lat == lon:
        raise ValueError("The latitude and the longitude cannot be one column")

    last = start.header
    described = {lat: names[lat], lon: names[lon]}
    if start.header and start.below and _has_units(units := start.below[0], lat, lon):
        last, described = units, {n: f"{names[n]} {units.value(n)}" for n in described}
    layout = Layout(
        start.separator,
        names,
        start.header and start.header.line,
        last.line + 1 if last else start.below[0].line,
        *_angle_columns(names, lat, lon, start.place),
    )
    _set_signs(layout, described, choices.west_positive)
    layout.time = time_columns(names, choices.time, layout.notes)
    if choices.value is not None:
        layout.value = named_column(names, choices.value, "--value")
    return layout


def _start(head: Sequence[str], separator: str, choices: Choices) -> _Start | None:
    """A title can look like a header, so the last one above the first place is taken."""
    rows = [record for record in records(head, separator) if not record.is_blank()]
    numbers = column_numbered(choices.lat), column_numbered(choices.lon)
    header, columns = None, numbers
    for at, row in enumerate(rows):
        if None not in columns and _has_place(row, *columns):
            return _start_at(separator, rows, at, header, columns)
        names = _headings(row, separator)
        lats = axis_columns(names, choices.lat, LATITUDE)
        lons = axis_columns(names, choices.lon, LONGITUDE)
        if lats and lons and None in numbers:
            header, columns = at, (lats[0], lons[0])
    return None if header is None else _Start(separator, rows[header], rows[header + 1 :], None)


def _start_at(
    separator: str, rows: list[Record], at: int, header: int | None, columns: Sequence[int | None]
) -> _Start:
    if header is not None:
        return _Start(separator, rows[header], rows[header + 1 :], rows[at])
    # With columns given by number, the table starts with the first row of its width.
    width = len(rows[at].cells)
    first = next((n for n in range(at) if len(_headings(rows[n], separator)) == width), at)
    if first < at:
        lat, lon = (_headings(rows[first], separator)[column or 0] for column in columns)
        if lat != lon and lat[:1].isalpha() and lon[:1].isalpha():
            return _Start(separator, rows[first], rows[first + 1 :], rows[at])
    return _Start(separator, None, rows[first:], rows[at])


def _has_units(row: Record, lat: int, lon: int) -> bool:
    """Dashes under the headings count too, if there is no number in the row."""
    if headings.is_unit(row.value(lat), LATITUDE) and headings.is_unit(row.value(lon), LONGITUDE):
        return True
    are_dashes = all(re.fullmatch(r"[\[(:]?[-=]+[:)\]]?", row.value(n)) for n in (lat, lon))
    return are_dashes and not re.search(r"\d", row.text)


def _has_place(row: Record, lat: int | None, lon: int | None) -> bool:
    try:
        angle(row.value(lat or 0), LATITUDE), angle(row.value(lon or 0), LONGITUDE)
    except ValueError:
        return False
    return True


def _headings(record: Record, separator: str) -> list[str]:
    names = record.values()
    return names[1:] if separator == SPACES and names[0] in ("#", "%") else names


def _angle_columns(
    names: list[str], lat: int, lon: int, sample: Record | None
) -> tuple[AngleColumns, AngleColumns]:
    both = AngleColumns(LATITUDE, [lat]), AngleColumns(LONGITUDE, [lon])
    for axis, columns, _ in both:
        in_parts = "deg" in names[columns[0]].lower()
        for step, name in enumerate(names[columns[0] + 1 :][:2], 1):
            if in_parts := in_parts and headings.continues_angle(name, axis, step):
                columns.append(columns[-1] + 1)
    # A lone W could be a wind, so there must be a letter after each.
    if sample and all(sample.value(c[-1] + 1).upper() in tuple(a.letters) for a, c, _ in both):
        for _, columns, _ in both:
            columns.append(columns[-1] + 1)
    return both


def _set_signs(layout: Layout, described: dict[int, str], west_positive: bool) -> None:
    def signed(found: AngleColumns, is_told: bool, side: str) -> AngleColumns:
        heading = described[found.columns[0]]
        if not is_told and headings.counts_backward(heading, found.axis):
            layout.notes.append(f"Under {heading!r}, a positive {found.axis.name} is {side}.")
            is_told = True
        return found._replace(sign=-1.0 if is_told else 1.0)

    layout.lat = signed(layout.lat, False, "south")
    layout.lon = signed(layout.lon, west_positive, "west")


def _no_header(head: Sequence[str], choices: Choices) -> str:
    rows = [
        record.values()
        for separator in SEPARATORS[:-1]
        for record in records(head, separator)
        if not record.is_blank()
    ]
    if not rows:
        return "The file has no table: it is empty"
    names = max(rows, key=len)
    lacking = [
        f"{axis.option} {choice}" if choice else f"a {axis.name}"
        for axis, choice in ((LATITUDE, choices.lat), (LONGITUDE, choices.lon))
        if not axis_columns(names, choice, axis)
    ]
    return (
        f"No column in the first {HEAD_LINES} lines is {' or '.join(lacking) or 'a place'}. The "
        f"widest row has {listed(names)}. Give --lat and --lon, each a heading or a number from 1"
    )
