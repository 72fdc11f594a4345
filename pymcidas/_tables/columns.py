"""A table's columns, each with its first values, and the ways to name one."""

import re
import reprlib
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from . import clocks, dates, headings
from .numbers import NUMBER, Axis, decimal
from .records import Record

_MISSING = re.compile(
    r"|[-.?*]+|n/?a|nan|nat|null|none|m|mm|missing|-9{2,}(?:\.\d*)?|9{4,}(?:\.[09]*)?", re.I
)
_MIDNIGHT = re.compile(r"[0:.]* ?(?:[A-Z]*|[+-][\d:]+)|12[0:]* ?a\.?m\.?", re.IGNORECASE)
_DIGIT = re.compile(r"\d")
_MOST_SHOWN = 20
_MOST_JUDGED = 40
_LONGEST = 100


@dataclass(eq=False)
class Column:
    index: int
    heading: str
    units: list[str]  # its cells in the rows between the header and the data
    rows: Sequence[Record]  # the table's first

    def __str__(self) -> str:
        return reprlib.repr(self.heading) if self.heading else f"column {self.index + 1}"

    @property
    def described(self) -> str:
        return " ".join(text[: 2 * _LONGEST] for text in (self.heading, *self.units)).strip()

    @cached_property
    def words(self) -> list[str]:
        return headings.words_of(self.heading)

    @cached_property
    def cells(self) -> list[str]:
        """Without those that are missing."""
        cells = (row.value(self.index)[:_LONGEST] for row in self.rows)
        return [cell for cell in cells if not is_missing(cell)]

    @cached_property
    def numbers(self) -> list[float]:
        """Empty unless most cells are numbers."""
        found = [decimal(cell) for cell in self.cells if NUMBER.fullmatch(cell)]
        return found if 2 * len(found) > len(self.cells) else []

    @cached_property
    def shape(self) -> str | None:
        """What most cells are: "moment", "date", "clock", "number" or none of those."""
        step = len(self.cells) // _MOST_JUDGED + 1
        counts = Counter(map(shape_of, self.cells[::step]))
        # A midnight may be a date, and digits that are not all dates are numbers.
        if counts["moment"]:
            counts["moment"] += counts.pop("date", 0)
        if self.numbers and 10 * counts["number"] > counts.total():
            return "number"
        return max(counts, key=lambda shape: (counts[shape], bool(shape)), default=None)

    @property
    def is_whole(self) -> bool:
        return bool(self.numbers) and not any(value % 1 for value in self.numbers)

    def within(self, least: float, most: float) -> bool:
        """Whether it has numbers, and most of them are in the range."""
        return 2 * sum(least <= value <= most for value in self.numbers) > len(self.numbers)

    def all(self, test: Callable[[str], object]) -> bool:
        return bool(self.cells) and all(map(test, self.cells))

    def most(self, test: Callable[[str], object]) -> bool:
        """A few slips do not change what a column is."""
        return 2 * sum(bool(test(cell)) for cell in self.cells) > len(self.cells)

    def unread(self, what: str, remedy: str) -> ValueError:
        """The error for a column that looks like `what` and is not read."""
        name = f"Column {self.index + 1}" + f" ({self})" * bool(self.heading)
        example = f", with values such as {reprlib.repr(self.cells[0])}," if self.cells else ""
        return ValueError(
            f"{name}{example} looks like {what}, and is not read. {remedy}; or if it is something "
            f"else, give --ignore {self.index + 1}"
        )


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))


def shape_of(cell: str) -> str | None:
    if len(cell) > _LONGEST or not _DIGIT.search(cell):
        return None
    if (fields := dates.fields_in(cell)) and dates.is_date(fields):
        if _MIDNIGHT.fullmatch(fields["clock"]):
            return "date"
        return "clock" if dates.is_placeholder(fields) else "moment"
    return "clock" if clocks.is_clock(cell) else "number" if NUMBER.fullmatch(cell) else None


def column_numbered(choice: str | None) -> int | None:
    return int(choice) - 1 if choice and re.fullmatch(r"[1-9]\d{0,8}", choice) else None


def axis_columns(names: list[str], choice: str | None, axis: Axis, loosely: bool) -> list[int]:
    if choice is not None:
        return chosen(names, choice)
    worded = [(n, name) for n, name in enumerate(names) if not NUMBER.fullmatch(name)]
    found = [n for n, name in worded if headings.names_axis(name, axis)]
    if found or not loosely:
        return found
    return [n for n, name in worded if headings.may_name_axis(name, axis)]


def named_column(columns: Sequence[Column], choice: str, option: str) -> Column:
    names = [column.heading for column in columns]
    if not (found := chosen(names, choice)):
        raise ValueError(f"{option} {choice} is none of the columns: {listed(names)}")
    return one_of([columns[n] for n in found], repr(choice), option)


def chosen(names: list[str], choice: str) -> list[int]:
    if (position := column_numbered(choice)) is not None:
        return [position] if position < len(names) else []
    words = headings.words_of(choice)
    exact = [n for n, name in enumerate(names) if choice.strip() in (name, name.lstrip("#"))]
    return exact or [
        n for n, name in enumerate(names) if words and headings.words_of(name) == words
    ]


def one_of(found: Sequence[Column], what: str, option: str) -> Column:
    if len(found) > 1:
        rivals = " and ".join(
            f"{each.index + 1} ({reprlib.repr(each.heading)})" for each in found[:_MOST_SHOWN]
        )
        raise ValueError(f"Columns {rivals} could each be {what}. Choose one with {option}")
    return found[0]


def listed(names: list[str]) -> str:
    return ", ".join(map(reprlib.repr, names[:_MOST_SHOWN])) + ", ..." * (len(names) > _MOST_SHOWN)
