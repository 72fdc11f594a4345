"""Stops at a column that looks like part of the time and is not read.

A second time, such as a date of processing, is harmless. The danger is a column that has what the
time lacks, or that casts doubt on its zone.
"""

import re
from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import pairwise

from . import clocks, dates, zones
from .columns import Column
from .headings import word_set
from .notation import TimeColumns
from .numbers import NUMBER, decimal
from .time_headings import ENDS, Part
from .times import ASIDE, Picked, has_own_zone

_NAME_ALL = "Name each of the time's columns with --time"
_HOURLY = word_set("hour hr hh time utc gmt hhmm zeit hora heure")
_LEADS = word_set("lead leadtime fhr fhour tau elapsed")
_SPANS = word_set("time hour hours hr hrs h minutes min seconds sec s")
_OFFSETS = word_set("zone zd description time offset hours hrs h")
_YES, _NO = word_set("1 y yes true"), word_set("0 n no false")
_MONTH_NAME = re.compile("jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec", re.IGNORECASE)


def refuse_unread(
    picked: Picked, time: TimeColumns, free: Sequence[Part], is_named: bool, is_whole_table: bool
) -> None:
    """`is_named` is whether the user chose the columns."""
    rest = [part for part in free if part.column not in time.columns.values() and part.column.cells]
    if not picked:
        return _refuse_any_time(rest)
    read = list(_clocks(picked, time.notation.clock_form))
    for part in rest:
        if what := _lacking(part, picked, read) or _shift(part.column, picked, time, is_named):
            is_zone = what.startswith("a zone")
            raise part.column.unread(what, "Give --utc-offset" if is_zone else _NAME_ALL)
        if not is_named and part.kind in ("clock", "hour") and part.is_plain:
            _refuse_other_clock(part, picked, is_whole_table)
    return None


def _refuse_any_time(rest: list[Part]) -> None:
    remedy = f"{_NAME_ALL}, or give --no-zenith"
    rest = [part for part in rest if ASIDE.isdisjoint(part.others)]
    plain = [part for part in rest if part.kind and part.is_plain]
    for part in rest:
        column = part.column
        if part.epoch or (column.shape in ("moment", "date") and len(column.cells[0]) >= 8):
            raise column.unread("a time", remedy)
        is_part = part.kind in ("day", "ordinal", "hour") and part in plain and len(plain) > 1
        if is_part or (column.shape == "clock" and part.is_headed):
            raise column.unread("part of a time that has no whole date", remedy)


def _clocks(picked: Picked, form: str | None) -> Iterator[float]:
    """The seconds since midnight that the time's own columns give, as far as they can be read."""
    for kind, part in picked.items():
        for cell in part.column.cells:
            try:
                yield _span(kind, part, cell, form).total_seconds() % 86400
            except (ValueError, OverflowError):
                yield 1.0  # another form, which may have every part


def _span(kind: str, part: Part, cell: str, form: str | None) -> timedelta:
    number = re.fullmatch(r"[\d.,]+", cell) and float(cell.replace(",", "."))
    if part.epoch and number:
        return timedelta(hours=part.epoch.start.hour) + part.epoch.unit * number
    if kind in ("year", "month", "yyyddd"):
        has_more = (kind == "year" and bool(number and number % 1)) or " " in cell
        return timedelta(seconds=has_more)
    if kind in ("day", "ordinal", "minute", "second"):
        return timedelta(**{"days" if kind in ("day", "ordinal") else f"{kind}s": number or 0})
    if fields := dates.fields_in(cell, part.spelling):
        return clocks.of_text(fields["clock"] or "0")[0]
    return clocks.of_number(cell, form) if form and number else clocks.of_text(cell)[0]


def _lacking(part: Part, picked: Picked, read: list[float]) -> str | None:
    """The part of the time that is missing, if the column could have it."""
    column = part.column
    if _is_the_month(column, picked):
        return "the month"
    if not any(column.numbers or [re.search("[1-9]", "".join(column.cells))]):
        return None
    is_next = column.index == max(each.column.index for each in picked.values()) + 1
    # Noon, like midnight, is put after dates that have no time.
    if set(read) in ({0}, {12 * 3600}) and not picked.keys() & {"clock", "hour"}:
        return "the time of day" if _is_a_clock(part, picked, is_next) else None
    if not any(seconds % 3600 for seconds in read) and "minute" not in picked:
        return "the minutes" if _are_minutes(part, picked, is_next) else None
    if not any(seconds % 60 for seconds in read) and "second" not in picked:
        is_named = part.kind == "second" or not {"sec", "second"}.isdisjoint(column.words)
        return (
            "the seconds"
            if is_named and column.within(0, 60) and (is_next or "second" in column.words)
            else None
        )
    return None


def _is_the_month(column: Column, picked: Picked) -> bool:
    """Without it, a column headed "day" would be taken for the day of the year."""
    day = picked.get("ordinal")
    if day is None or day.kind != "day":
        return False
    is_beside = any(abs(column.index - part.column.index) == 1 for part in picked.values())
    return is_beside and (
        (column.is_whole and column.within(1, 12)) or column.all(_MONTH_NAME.match)
    )


def _is_a_clock(part: Part, picked: Picked, is_next: bool) -> bool:
    column = part.column
    if part.kind in ("clock", "hour", "minute"):
        return True
    if not column.numbers:
        return column.shape in ("clock", "moment")
    if not (column.within(0, 24) or clocks.form_of(column.cells, False)):
        return False
    is_padded = any(re.fullmatch(r"0\d(?:\d\d){0,2}", cell) for cell in column.cells)
    is_short = column.heading.lower() in ("", "h", "t", "frac", "fraction")
    is_likely = is_padded or is_short or _tells_rows_apart(column, picked)
    return not _HOURLY.isdisjoint(column.words) or (is_next and is_likely)


def _are_minutes(part: Part, picked: Picked, is_next: bool) -> bool:
    column = part.column
    is_named = any(re.fullmatch(r"minu+t(?:e|o|en|i)?", word) for word in column.words)
    if part.kind == "minute" or (is_named and column.within(0, 60)):
        return True
    if not (is_next and column.is_whole and 0 <= min(column.numbers) <= max(column.numbers) < 60):
        return False
    is_padded = any(re.fullmatch(r"0\d", cell) for cell in column.cells)
    is_stepped = len(set(column.numbers)) > 2 and not any(n % 5 for n in column.numbers)
    is_short = not column.heading or not {"mins", "minutes", "hour"}.isdisjoint(column.words)
    is_short |= column.words[-1:] in (["min"], ["mm"]) and "hour" in picked
    is_finer = "hour" in picked and (is_stepped or _tells_rows_apart(column, picked))
    return is_padded or is_short or is_finer


def _tells_rows_apart(column: Column, picked: Picked) -> bool:
    """Whether the time stands still for some rows, and the column always rises meanwhile."""
    indices = [part.column.index for part in picked.values()]
    steps = [
        [row.value(column.index) for row in pair]
        for pair in pairwise(column.rows)
        if all(pair[0].value(n) == pair[1].value(n) for n in indices)
    ]
    numbers = [list(map(decimal, step)) for step in steps if all(map(NUMBER.fullmatch, step))]
    return bool(numbers) and all(before < after for before, after in numbers)


def _shift(column: Column, picked: Picked, time: TimeColumns, is_named: bool) -> str | None:
    """What would move every time."""
    words, zone = set(column.words), time.notation.zone
    marks = {cell.lower() for cell in column.cells}
    if words & {"dst"} and zone != zones.UTC and marks & _YES and marks <= _YES | _NO:
        return "a mark of summer time"
    if not any(column.numbers):
        return None
    is_zoned = zone or "zone" in time.columns or any(map(has_own_zone, picked.values()))
    is_headed = words & {"utc", "gmt"} or (words <= _OFFSETS and words & {"zone", "zd", "offset"})
    is_offset = column.within(-14, 14) and not any(hours % 0.25 for hours in column.numbers)
    if is_offset and not is_zoned and is_headed:
        return "a zone's hours"
    if is_named or any("valid" in part.column.words for part in picked.values()):
        return None
    is_lead = words & _LEADS or (words & {"offset", "forecast", "fcst", "since"} and words & _SPANS)
    if (is_lead or (words and words <= _SPANS | {"step"})) and _tells_rows_apart(column, picked):
        return "a span to add to the time"
    return None


def _refuse_other_clock(other: Part, picked: Picked, is_whole_table: bool) -> None:
    """Beside two clocks, a date with no zone could belong to either."""
    first, clock = next(iter(picked.values())), picked.get("clock") or picked.get("hour")
    if first.zone or first.epoch or has_own_zone(first) or not ENDS.isdisjoint(other.column.words):
        return
    if "moment" in picked and other.column.shape == "clock" and other.zone in (None, zones.UTC):
        ours = [found["clock"] for cell in first.column.cells if (found := dates.fields_in(cell))]
        if any(gap >= 60 for gap in _gaps(ours, other.column.cells)):
            raise other.column.unread(f"another time of day than {first.column} has", _NAME_ALL)
    elif clock and clock.zone and clock.zone != other.zone and other.kind == clock.kind:
        # Clocks more than 12 hours apart are on either side of midnight.
        gaps = _gaps(clock.column.cells, other.column.cells)
        if any(gaps) and (max(gaps) > 12 * 3600 or not is_whole_table):
            raise other.column.unread(f"the clock that {first.column} goes with", _NAME_ALL)


def _gaps(ours: list[str], theirs: list[str]) -> list[float]:
    gaps = []
    for pair in zip(ours, theirs, strict=False):
        try:
            first, second = (clocks.of_text(cell)[0] for cell in pair)
        except ValueError:
            continue
        gaps.append(abs(first - second).total_seconds())
    return gaps
