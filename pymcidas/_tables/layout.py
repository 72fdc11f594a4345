"""Works out from a table's first lines which columns hold the place and the time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from . import zones
from .choices import Choices
from .columns import Column, listed, named_column
from .leftovers import refuse_unread
from .notation import TimeColumns, time_columns
from .places import AngleColumns, fixed_place, place_columns
from .records import SPACES, Record
from .start import HEAD_LINES, Start, cells_of, find_start, is_unit
from .time_headings import parts_of
from .times import picked_parts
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
    remarks = [row for row in start.units + start.below if _is_remark(row, start)]
    columns, titles, notes = _columns(start), Titles(start.titles, remarks), list[str]()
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


def _is_remark(record: Record, start: Start) -> bool:
    is_alone = len(record.cells) == 1 and record.text[:1].isalpha()
    return is_alone or (
        is_comment(record, start.separator) and len(record.cells) != len(start.names)
    )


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
    units.append(_upper_headings(start))
    return [
        Column(n, name, [cells[n] for cells in units if cells[n:]], rows)
        for n, name in enumerate(names)
    ]


def _upper_headings(start: Start) -> list[str]:
    """The units or zones in the upper row of a header in two. A title has only a first cell."""
    if not (start.header and start.titles) or start.separator == SPACES:
        return []
    above = start.titles[-1]
    cells = above.values()
    is_paired = above.line == start.header.line - 1 and len(cells) == len(start.names)
    return [cell if is_unit(cell) else "" for cell in cells] if is_paired and any(cells[1:]) else []


def _refuse_loose_units(cells: list[str]) -> None:
    """Between spaces, units that are too few or too many cannot be matched with their columns."""
    text = " ".join(cells)
    words = [word.lower() for word in re.findall(r"\b(?:[A-Z]{2,4}|[Ll]ocal)\b", text)]
    zone = zones.stated_in(text, words)
    if zone not in (None, zones.UTC) or re.search(r"(?i)since|west|south|deg_?[WS]\b|radian", text):
        raise ValueError(
            f"The units {text[:80]!r} bear on the place or the time, and are not one to a column. "
            "Put each in quotes, with - for none"
        )
