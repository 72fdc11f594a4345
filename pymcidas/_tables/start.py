"""Finds a table's separator, its header, its rows of units and its first row of data."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from . import headings
from .choices import Choices
from .columns import axis_columns, chosen, column_numbered, is_missing, listed, shape_of
from .numbers import LATITUDE, LONGITUDE, angle
from .records import SEPARATORS, SPACES, Record, records
from .time_headings import is_time_unit, mentions_time
from .titles import Titles

HEAD_LINES = 500
MOST_COLUMNS = 10_000
_MOST_CELLS = 100_000  # that are judged
_MOST_TITLE_CELLS = 6000
_MOST_UNIT_ROWS = 3
_MOST_GLANCED = 50  # cells, to tell words from data
_SCALE = re.compile(r"(?:0?\.0*1|1e-0?\d) ?(?:deg[a-z]*(?:_[a-z]+)?|h|hours?)", re.IGNORECASE)
_DASHES = re.compile(r"[\[(:]?[-=]+[:)\]]?")
_ANGLE_LIKE = re.compile(r"[NSEW]? ?[+-]?\d[\d.,]* ?[NSEW]?")


class Start(NamedTuple):
    separator: str
    titles: list[Record]
    header: Record | None
    units: list[Record]
    below: list[Record]  # without blank ones
    is_sure: bool  # whether a row below has what the header promises
    has_place: bool = True

    @property
    def names(self) -> list[str]:
        names = cells_of(self.header, self.separator) if self.header else []
        return names or [""] * len(self.below[0].cells)


class _Head:
    """The first rows, as one separator splits them."""

    def __init__(self, lines: Sequence[str], separator: str) -> None:
        self.separator, self.too_wide, cells = separator, "", 0
        self.rows: list[Record] = []
        for row in records(lines, separator):
            cells += len(row.cells)
            if len(row.cells) > MOST_COLUMNS:
                self.too_wide = f"line {row.line} has {len(row.cells):,} columns"
            if self.too_wide or cells > _MOST_CELLS:
                break
            if not row.is_blank():
                self.rows.append(row)
        # Each row that could be the header costs time, which prose would multiply.
        filled = accumulate((sum(map(bool, row.cells)) for row in self.rows), initial=0)
        self.searched = sum(
            above < _MOST_TITLE_CELLS for above, _ in zip(filled, self.rows, strict=False)
        )

    def names(self, at: int) -> list[str]:
        return cells_of(self.rows[at], self.separator)

    def under(
        self, header: int, keys: Sequence[int], is_sure: bool, has_place: bool = True
    ) -> Start:
        """`keys` are the columns of the place and the time."""
        rows, first = self.rows, header + 1
        while first < min(len(rows), header + 1 + _MOST_UNIT_ROWS):
            if not _has_units(self.names(first), keys, first > header + 1):
                break
            first += 1
        units = rows[header + 1 : first]
        return Start(
            self.separator, rows[:header], rows[header], units, rows[first:], is_sure, has_place
        )

    def bare(self, at: int, keys: Sequence[int], has_place: bool = True) -> Start:
        """With columns given by number, the table starts with the first row of its width."""
        width = len(self.rows[at].cells)
        first = next((n for n in range(at) if len(self.names(n)) == width), at)
        for header in range(first, at):
            names = self.names(header)
            keyed = [names[key] for key in keys if key < len(names)]
            is_worded = all(name.lstrip("#")[:1].isalpha() for name in keyed)
            if len(names) == width and is_worded and len(set(keyed)) == len(set(keys)):
                return self.under(header, [*keys, *_timed(names)], True, has_place)
        return Start(
            self.separator, self.rows[:first], None, [], self.rows[first:], True, has_place
        )


def find_start(lines: Sequence[str], choices: Choices) -> Start:
    heads: list[_Head] = []
    unsure = None
    for separator in SEPARATORS:
        heads.append(head := _Head(lines, separator))
        start = None if choices.at else _with_place(head, choices, loosely=False)
        if start and start.is_sure and not _is_a_station(start):
            return start
        unsure = unsure or (start if start and not start.is_sure else None)
    for head in heads * (not choices.at):
        start = _with_place(head, choices, loosely=True)
        if start and start.is_sure and not _is_a_station(start):
            return start
    if too_wide := next((head.too_wide for head in heads if head.too_wide), None):
        raise ValueError(f"{too_wide}, and a table may have {MOST_COLUMNS:,}")
    if choices.lat is None and choices.lon is None:
        for start in _without_place(heads, choices):
            if choices.at or Titles(start.titles).place():
                return start
    if unsure:
        return unsure
    raise ValueError(_no_header(heads, choices))


def cells_of(record: Record, separator: str) -> list[str]:
    names = record.values()
    return names[1:] if separator == SPACES and names[0] in ("#", "%") else names


def _with_place(head: _Head, choices: Choices, loosely: bool) -> Start | None:
    """A title can look like a header, so the last one above the first place is taken."""
    numbers = column_numbered(choices.lat), column_numbered(choices.lon)
    header, keys = None, [n for n in numbers if n is not None]
    for at, row in enumerate(head.rows):
        if len(keys) == 2 and _has_place(row, *keys):
            if header is None:
                return head.bare(at, keys)
            return head.under(header, keys + _timed(head.names(header)), True)
        if None in numbers and at < head.searched:
            names = head.names(at)
            lats = axis_columns(names, choices.lat, LATITUDE, loosely)
            lons = axis_columns(names, choices.lon, LONGITUDE, loosely)
            if (
                lats
                and lons
                and not (loosely and lats == lons)
                and not _labels_values(names, lats[0], lons[0])
            ):
                header, keys = at, [lats[0], lons[0]]
    return None if header is None else head.under(header, keys + _timed(head.names(header)), False)


def _labels_values(names: list[str], lat: int, lon: int) -> bool:
    """As in the title "Latitude 36.6 Longitude -97.5"."""
    return all(_ANGLE_LIKE.fullmatch("".join(names[n + 1 : n + 2])) for n in (lat, lon))


def _is_a_station(start: Start) -> bool:
    """Whether the one place is followed by the header of another table, as in NSRDB's files."""
    if start.header is None or len(start.below) < 2:
        return False
    names = cells_of(start.below[1], start.separator)
    is_header = _is_worded(names) and _timed(names) and not start.below[1].text.startswith("#")
    return (
        bool(is_header) and not axis_columns(names, None, LATITUDE, False) and len(start.below) > 2
    )


def _without_place(heads: list[_Head], choices: Choices) -> Iterator[Start]:
    """Headers over a time, the likeliest first; and at last any header."""

    def named(names: list[str]) -> list[int]:
        found = [chosen(names, choice) for choice in choices.time or ()]
        return [each[0] for each in found] if all(found) else []

    def everything(names: list[str]) -> list[int]:
        return list(range(len(names)))

    def is_time(cell: str) -> bool:
        return shape_of(cell) in ("moment", "date")

    numbers = [column_numbered(choice) for choice in choices.time or ()]
    if numbers and None not in numbers:
        yield from _numbered(heads, [number or 0 for number in numbers])
    tests = [(named if choices.time else _timed, _starts_a_value), (everything, is_time)]
    for keys_of, test in [*tests, (everything, _starts_a_value)]:
        for head in heads:
            yield from _headed(head, keys_of, test, least_width=2)
        yield from _headed(heads[SEPARATORS.index(",")], keys_of, test, least_width=1)


def _headed(
    head: _Head,
    keys_of: Callable[[list[str]], list[int]],
    test: Callable[[str], bool],
    least_width: int,
) -> Iterator[Start]:
    """The first header with two rows under it, or else the last with one."""
    last = None
    for at in range(head.searched):
        names = head.names(at)
        if len(names) < least_width or not _is_worded(names) or not (keys := keys_of(names)):
            continue
        below = head.rows[at + 1 : at + 21]
        if not any(re.search(r"\d", row.text) for row in below):
            continue
        start = head.under(at, keys, True, has_place=False)
        rows = [row for row in start.below[:20] if not row.text.startswith("#")][:2]
        fits = [
            (
                len(row.cells) == len(names)
                or (head.separator != SPACES and 1 < len(row.cells) < len(names))
            )
            and any(test(row.value(key)) for key in keys)
            for row in rows
        ]
        if fits[:1] == [True] and not _is_followed_by_header(start, len(names)):
            last = start
            if all(fits):
                break
    if last:
        yield last


def _is_followed_by_header(start: Start, width: int) -> bool:
    """Then it was a title, and the true header was taken for units or a comment."""
    first = next(n for n, row in enumerate(start.below) if not row.text.startswith("#"))
    rows = (cells_of(row, start.separator) for row in start.units + start.below[:first])
    own = (
        len(_timed(start.names))
        if len(start.below[first].cells) == width and all(start.names[:2])
        else 0
    )
    return own < 2 and any(len(_timed(names)) > own for names in rows)


def _numbered(heads: list[_Head], keys: list[int]) -> Iterator[Start]:
    for least_width in (2, 1):
        for head in heads:
            # Titles can have numbers too, but not the width of the last rows.
            widths = [len(row.cells) for row in head.rows[-9:]]
            width = max(reversed(widths), key=widths.count, default=0)
            for at, row in enumerate(head.rows if width >= least_width else []):
                if len(row.cells) == width and all(_starts_a_value(row.value(key)) for key in keys):
                    yield head.bare(at, keys, has_place=False)
                    break


def _starts_a_value(cell: str) -> bool:
    return bool(re.match(r"[+-]?\.?\d", cell) or shape_of(cell))


def _is_worded(names: list[str]) -> bool:
    """A header has no dates. Its numbers, such as wavelengths, do not come first."""
    filled = [name for name in names if name]
    shapes = [shape_of(name) for name in filled[:_MOST_GLANCED]]
    return bool(filled) and shapes[0] is None and not {"moment", "date", "clock"} & set(shapes)


def _timed(names: list[str]) -> list[int]:
    return [n for n, name in enumerate(names) if mentions_time(name)]


def _has_units(cells: list[str], keys: Sequence[int], follows_units: bool) -> bool:
    keyed = [cells[key] for key in keys if key < len(cells)]
    shapes = [shape for cell in {*keyed, *cells[:_MOST_GLANCED]} if (shape := shape_of(cell))]
    if set(shapes) - {"number"}:
        return False
    if any(map(_SCALE.fullmatch, keyed)):
        return True
    if any(re.match(r"\d+[^\d:]\d", cell) for cell in keyed):  # data, in a form that is not read
        return False
    numbers = [cell for cell in keyed if _is_angle(cell) or _ANGLE_LIKE.fullmatch(cell)]
    is_known = any(is_unit(cell) for cell in keyed if cell not in numbers and not is_missing(cell))
    if numbers:  # a zone, such as -5, is the one number that may be there
        is_zone = len(numbers) == 1 and re.fullmatch(r"[+-]\d\d?(?::\d\d)?", numbers[0])
        is_alone = len(keyed) == 1 < len(cells) and sum(map(_starts_a_value, cells)) == 1
        return bool(is_zone) and (is_known or is_alone)
    # A name with nothing after it is a bad row.
    has_marks = any(_DASHES.fullmatch(cell) or not is_missing(cell) for cell in keyed)
    is_worded = follows_units or cells[:1] == [""] or (has_marks and len(cells) > 1)
    return is_known or (is_worded and len(keyed) == len(keys) and not shapes)


def is_unit(cell: str) -> bool:
    return is_time_unit(cell) or any(headings.is_unit(cell, axis) for axis in (LATITUDE, LONGITUDE))


def _is_angle(cell: str) -> bool:
    if not re.search(r"\d", cell[:100]):
        return False
    try:
        angle(re.sub("[NS]", "E", cell), LONGITUDE)
    except ValueError:
        return False
    return not re.fullmatch(r"\d+d", cell)  # USGS's tables give each column's width and type


def _has_place(row: Record, lat: int, lon: int) -> bool:
    return all(
        _ANGLE_LIKE.fullmatch(cell) or _is_angle(cell) for cell in map(row.value, (lat, lon))
    )


def _no_header(heads: list[_Head], choices: Choices) -> str:
    rows = [row.values() for head in heads for row in head.rows[:HEAD_LINES]]
    marked = [row.values() for head in heads[:-1] for row in head.rows if len(row.cells) > 1]
    if not rows:
        return "The file has no table: it is empty"
    names = max(marked or rows, key=len)
    widest = f"The widest row has {listed(names)}"
    if choices.at:
        return (
            f"No header is in the first {HEAD_LINES} lines. {widest}. "
            "Give --time, with a number from 1"
        )
    lacking = [
        f"{axis.option} {choice}" if choice else f"a {axis.name}"
        for axis, choice in ((LATITUDE, choices.lat), (LONGITUDE, choices.lon))
        if not axis_columns(names, choice, axis, True)
    ]
    return (
        f"No column in the first {HEAD_LINES} lines is {' or '.join(lacking) or 'a place'}. "
        f"{widest}. Give --lat and --lon, each a heading or a number from 1; or for a fixed "
        "station, --at LAT LON"
    )
