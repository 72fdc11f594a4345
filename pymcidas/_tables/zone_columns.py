"""Finds the columns that qualify a clock: AM or PM, and the zone."""

import re
from collections.abc import Sequence

from . import clocks, dates, zones
from .columns import Column, one_of
from .headings import word_set, words_of

_HALVES = word_set("am pm ampm meridiem meridian period half ap")
_WHOLE_HALF = re.compile(r"[ap]\.? ?m\.?", re.IGNORECASE)
_DAYTIMES = re.compile("morning|forenoon|afternoon|evening", re.IGNORECASE)
_ZONES = re.compile(
    r"timezone|zeitzone|tzone|(?:utc|gmt|ut|zone)(?:offset|diff)|offset.*(?:utc|gmt)"
)


def half_column(
    rest: Sequence[Column], clock: Column, last: int, form: str | None
) -> Column | None:
    """`last` is the index of the time's last column."""
    for column in rest:
        if column.most(_DAYTIMES.fullmatch) and _has_twelve_hours(clock, form):
            raise column.unread("the half of the day", "If it is, write AM or PM in it")
        is_named = not _HALVES.isdisjoint(column.words)
        has_halves = column.most(clocks.HALF.fullmatch if is_named else _WHOLE_HALF.fullmatch)
        if not (has_halves or (column.cells and "".join(column.words) == "ampm")):
            continue
        if not _has_twelve_hours(clock, form):
            return None
        if is_named or column.index in (clock.index + 1, last + 1):
            return column
        raise column.unread("AM or PM", "If it is, head it AM/PM")
    return None


def zone_column(rest: Sequence[Column], option: str | None) -> Column | None:
    found = [column for column in rest if _has_zones(column)]
    if len(found) > 1:  # an offset is surer than a name
        found = [c for c in found if c.all(lambda cell: zones.is_fixed(zones.named(cell)))] or found
    if not found:
        return None
    return found[0] if option else one_of(found, "the time zone", "--ignore for the others")


def names_zone(heading: str) -> bool:
    words = words_of(heading)
    return "tz" in words or bool(_ZONES.search("".join(words)))


def _has_zones(column: Column) -> bool:
    if names_zone(column.heading):
        return bool(column.cells)
    if not column.most(zones.named):
        return False
    if "time" in column.words and not column.numbers:
        return True
    if column.words in (["zone"], ["offset"], ["utc"], ["gmt"]):
        return not column.numbers or any(cell[0] in "+-" for cell in column.cells)
    # By its values alone: a word such as WET or local may be anything.
    sure = (
        r"[+-]\d\d:\d\d|(?:UTC|GMT).*|\w+/.*|(?!WEST|SST)[A-Z]{1,2}[SD]T|CET|JST|LT|[Ll]ocal time"
    )
    return column.most(lambda cell: re.fullmatch(sure, cell))


def _has_twelve_hours(clock: Column, form: str | None) -> bool:
    """Whether the clock needs a half: it has no hour past 12, and no AM or PM of its own."""
    for cell in clock.cells:
        text = fields["clock"] if (fields := dates.fields_in(cell)) else cell
        try:
            span = clocks.of_number(text, form) if form else clocks.of_text(text)[0]
        except ValueError:
            continue
        if span.total_seconds() >= 13 * 3600 or re.search(r"(?i)[ap]\.?m", text):
            return False
    return True
