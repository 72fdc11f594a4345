"""Works out from a table's first lines which columns hold the place and the time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from . import zones
from .choices import Choices
from .columns import Column, listed, named_column
from .leftovers import refuse_unread
from .places import AngleColumns, fixed_place, place_columns
from .records import SPACES, Record
from .start import HEAD_LINES, Start, cells_of, find_start
from .time_headings import parts_of
from .times import TimeColumns, picked_parts, time_columns
from .titles import Titles


@dataclass
class Layout:
    separator: str
    headings: list[str]  # empty ones if there is no header
    header_line: int | None
    first_line: int  # of those below the header and any units
    lat: AngleColumns
    lon: AngleColumns
    time: TimeColumns
    value: Column | None
    place_source: str  # in words
    notes: list[str]


def find_layout(head: Sequence[str], choices: Choices) -> Layout:
    start = find_start(head, choices)
    columns, titles, notes = _columns(start), Titles(start.titles), list[str]()
    ignored = [named_column(columns, choice, "--ignore") for choice in choices.ignore]
    value = None if choices.value is None else named_column(columns, choices.value, "--value")
    if start.has_place:
        lat, lon = place_columns(columns, ignored, choices, titles.has_west_positive(), notes)
        source = f"the latitude from {lat}, the longitude from {lon}"
    else:
        place = choices.at or titles.place()
        assert place is not None
        lat, lon = fixed_place(place, [column for column in columns if column not in ignored])
        source = f"the place from {'--at' if choices.at else 'the lines above the header'}"

    time = TimeColumns()
    if choices.time is None or choices.time:
        taken = {*ignored, *lat.used, *lon.used}
        parts = parts_of(columns, titles.lines)
        free = [part for part in parts if part.column not in taken]
        picked = picked_parts(parts, free, choices)
        time = time_columns(picked, free, titles.zone(), choices, notes)
        refuse_unread(picked, time, free, choices.time is not None, len(head) < HEAD_LINES)
        if not picked:
            notes.append(
                "No column has a date and time, so no solar zenith is added. Name the column "
                f"with --time, or give --no-zenith. The columns are {listed(start.names)}."
            )
    above = [*filter(None, [start.header]), *start.units]
    first_line = above[-1].line + 1 if above else start.below[0].line
    header_line = start.header and start.header.line
    return Layout(
        start.separator, start.names, header_line, first_line, lat, lon, time, value, source, notes
    )


def is_comment(record: Record, separator: str) -> bool:
    return record.text.startswith("#") and (len(record.cells) == 1 or separator == SPACES)


def _columns(start: Start) -> list[Column]:
    names, separator = start.names, start.separator
    rows = [row for row in start.below if not is_comment(row, separator)]
    if separator == SPACES:
        rows = [row for row in rows if len(row.cells) == len(names)]
    # A header comes again where files were joined.
    rows = [row for row in rows if start.header is None or row.text != start.header.text]
    units = [cells_of(row, separator) for row in start.units]
    for cells in units:
        if separator == SPACES and len(cells) != len(names):
            _refuse_loose_units(cells)
    units = [cells for cells in units if separator != SPACES or len(cells) == len(names)]
    return [
        Column(n, name, [cells[n] for cells in units if cells[n:]], rows)
        for n, name in enumerate(names)
    ]


def _refuse_loose_units(cells: list[str]) -> None:
    """Between spaces, units that are too few or too many cannot be matched with their columns."""
    text = " ".join(cells)
    zone = zones.stated_in(
        text,
        [
            c.strip("()[]").lower()
            for c in cells
            if c.strip("()[]").isupper() or "local" in c.lower()
        ],
    )
    if zone not in (None, zones.UTC) or re.search(r"(?i)since|west|south|deg_?[WS]\b|radian", text):
        raise ValueError(
            f"The units {text[:80]!r} bear on the place or the time, and are not one to a column. "
            "Put each in quotes, with - for none"
        )
