"""Stops at a column that looks like part of the time and is not read.

A second time, such as a date of processing, is harmless. The danger is a column that has what the
time lacks, or that casts doubt on its zone.
"""

import re
from collections.abc import Iterator, Sequence
from datetime import timedelta

from . import clocks, dates, zones
from .columns import Column
from .headings import word_set
from .time_headings import Part
from .times import Picked, TimeColumns

_NAME_ALL = "Name each of the time's columns with --time"
_HOURLY = word_set("hour hr hh time utc gmt hhmm zeit hora heure")
_LEADS = word_set("lead leadtime fhr fhour tau elapsed")
_SPANS = word_set("time hour hours hr hrs h minutes min seconds sec s")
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
        if not is_named and part.column.shape == "clock" and part.is_plain:
            _refuse_other_clock(part, picked, is_whole_table)
    return None


def _refuse_any_time(rest: list[Part]) -> None:
    for part in rest:
        column = part.column
        is_stamp = column.shape in ("moment", "date") and len(column.cells[0]) >= 8
        is_part = part.kind in ("day", "ordinal", "hour") and part.is_plain and column.numbers
        if is_stamp or is_part or part.epoch or (column.shape == "clock" and part.is_headed):
            what = "a time" if is_stamp or part.epoch else "part of a time that has no whole date"
            raise column.unread(what, f"{_NAME_ALL}, or give --no-zenith")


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
        return timedelta(seconds=kind == "year" and bool(number and number % 1) or " " in cell)
    if kind in ("day", "ordinal", "minute", "second"):
        return timedelta(**{"days" if kind in ("day", "ordinal") else f"{kind}s": number or 0})
    if fields := dates.fields_in(cell, part.spelling):
        return clocks.of_text(fields["clock"] or "0")[0]
    return clocks.of_number(cell, form) if form and number else clocks.of_text(cell)[0]


def _lacking(part: Part, picked: Picked, read: list[float]) -> str | None:
    column, words = part.column, set(part.column.words)
    indices = {kind: each.column.index for kind, each in picked.items()}
    is_next = column.index == max(indices.values()) + 1
    if "ordinal" in picked and max(picked["ordinal"].column.numbers, default=32) < 32:
        is_beside = min(abs(column.index - index) for index in indices.values()) == 1
        is_month = column.is_whole and column.within(1, 12) or column.all(_MONTH_NAME.match)
        if is_beside and is_month and picked["ordinal"].kind == "day":
            return "the month"
    if not any(column.numbers or [re.search("[1-9]", "".join(column.cells))]):
        return None
    if not any(read) and not picked.keys() & {"clock", "hour"}:
        is_hours = column.within(0, 24) or clocks.form_of(column.cells, False)
        is_padded = column.all(lambda c: re.fullmatch(r"\d{4}|\d{6}", c)) and is_next
        is_padded = is_padded and (not column.heading or any(c[0] == "0" for c in column.cells))
        is_headed = part.kind in ("clock", "hour", "minute") or (words & _HOURLY and is_hours)
        is_short = is_next and column.heading in ("", "h", "H", "t", "T0") and column.is_whole
        if (
            column.shape in ("clock", "moment")
            and not column.numbers
            or is_headed
            or ((is_padded or is_short) and is_hours)
        ):
            return "the time of day"
    elif not any(seconds % 3600 for seconds in read) and "minute" not in picked:
        if _are_minutes(part, is_next and "hour" in picked):
            return "the minutes"
    elif not any(seconds % 60 for seconds in read) and "second" not in picked:
        if (part.kind == "second" or (is_next and words & {"sec", "second"})) and column.within(
            0, 60
        ):
            return "the seconds"
    return None


def _are_minutes(part: Part, follows_hour: bool) -> bool:
    column = part.column
    if part.kind == "minute" or (column.within(0, 60) and "minute" in column.words):
        return True
    if not (
        follows_hour and column.is_whole and 0 <= min(column.numbers) <= max(column.numbers) < 60
    ):
        return False
    is_padded = any(re.fullmatch(r"0\d", cell) for cell in column.cells)
    is_stepped = len(set(column.numbers)) > 1 and not any(n % 5 for n in column.numbers)
    is_named = not column.heading or any(word.startswith("minut") for word in column.words)
    return is_padded or is_stepped or is_named or column.words[-1:] in (["min"], ["mins"], ["mm"])


def _shift(column: Column, picked: Picked, time: TimeColumns, is_named: bool) -> str | None:
    """What would move every time."""
    words = set(column.words)
    if not any(column.numbers) and not (words & {"dst"} and column.all(str.isalpha)):
        return None
    zone = time.notation.zone
    is_open = zone is None and "zone" not in time.columns
    is_open &= not any(
        c.all(lambda cell: re.search(r"Z$|:\d\d[+-]\d", cell)) for c in time.columns.values()
    )
    if (
        is_open
        and column.within(-14, 14)
        and (words in ({"zone"}, {"zd"}, {"zone", "description"}))
    ):
        return "a zone's hours"
    is_summer = words & {"dst"} and column.all(
        lambda c: c.lower() in ("0", "1", "y", "n", "yes", "no", "true", "false")
    )
    if (
        is_summer
        and zone != zones.UTC
        and any(c.lower() in ("1", "y", "yes", "true") for c in column.cells)
    ):
        return "a mark of summer time"
    is_span = words & _LEADS or (words & {"offset", "forecast", "fcst"} and words & _SPANS)
    first = next(iter(picked.values())).column
    is_still = len(set(zip(*(p.column.cells for p in picked.values()), strict=False))) < max(
        len(first.cells), 2
    )
    if is_span and is_still and words != {"lead"} and "valid" not in first.words and not is_named:
        return "a span to add to the time"
    return None


def _refuse_other_clock(other: Part, picked: Picked, is_whole_table: bool) -> None:
    """Beside two clocks, a date with no zone could belong to either."""
    first = next(iter(picked.values()))
    if "moment" in picked:
        ours = [f["clock"] for cell in first.column.cells if (f := dates.fields_in(cell))]
        if first.zone or first.epoch or re.search(r"Z|[+-]", "".join(ours)):
            return
        gaps = _gaps(ours, other.column.cells)
        if (
            other.zone in (None, zones.UTC)
            and any(gap >= 60 for gap in gaps)
            and not {"end", "stop"} & set(other.column.words)
        ):
            raise other.column.unread(f"another time of day than {first.column} has", _NAME_ALL)
    elif "clock" in picked and not first.zone and picked["clock"].zone != other.zone:
        gaps = _gaps(picked["clock"].column.cells, other.column.cells)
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
