"""Finds how the columns of a time are written: the form of the clock, AM or PM, and the zone."""

from dataclasses import dataclass, field

from . import clocks, zones
from .choices import Choices
from .columns import Column
from .moments import Notation, checked_pattern
from .time_headings import Part
from .times import Picked
from .zone_columns import half_column, zone_column

Stated = tuple[str | None, str]  # a zone, and words that say where it stands


@dataclass
class TimeColumns:
    # By the kinds of moments.Parts, in the order that a pattern has.
    columns: dict[str, Column] = field(default_factory=dict)
    notation: Notation = field(default_factory=Notation)

    def __bool__(self) -> bool:
        return bool(self.columns)

    def __str__(self) -> str:
        form = self.notation.clock_form
        is_plain = form is None or self.notation.pattern or "minute" in self.columns
        return " + ".join(
            f"{column} as {form}" if kind == "clock" and not is_plain else str(column)
            for kind, column in self.columns.items()
        )


def time_columns(
    picked: Picked, free: list[Part], titles_zone: str | None, choices: Choices, notes: list[str]
) -> TimeColumns:
    pattern = checked_pattern(choices.time_format) if choices.time_format else None
    if not picked:
        return TimeColumns()
    first = next(iter(picked.values()))
    if first.trouble and not pattern:
        raise ValueError(f"The time in {first.column} cannot be read: {first.trouble}")
    _check_days(picked)
    renamed = {"moment": "date", "hour": "clock"}
    columns = {renamed.get(kind, kind): part.column for kind, part in picked.items()}
    others = [part for part in free if part.column not in columns.values()]
    rest = [part.column for part in others]
    clock = next((picked[kind] for kind in ("clock", "hour", "moment") if kind in picked), None)
    form, last = _clock_form(picked), max(column.index for column in columns.values())
    if clock and (half := half_column(rest, clock.column, last, form)):
        columns["half"] = half

    zone, source = _in_headings(picked, choices.utc_offset)
    if clock and zone is None:
        zone, source = _beside_local_time(clock, others)
    by_row = None if zones.is_fixed(zone) else zone_column(rest, choices.utc_offset)
    if choices.utc_offset:
        zone, source = choices.utc_offset, ""
        notes += [f"--utc-offset is taken in place of {by_row}."] * bool(by_row)
    elif by_row:
        columns["zone"], source = by_row, f", by {by_row},"
    elif titles_zone and (zone is None or (zone == zones.LOCAL and titles_zone != zones.UTC)):
        zone, source = titles_zone, ", by the lines above the header,"
    spelling = picked["year"].spelling if "year" in picked else first.spelling
    epoch = None if pattern else first.epoch
    is_bare = first.column.shape == "number" and not spelling
    return TimeColumns(columns, Notation(pattern, spelling, epoch, form, is_bare, zone, source))


def _clock_form(picked: Picked) -> str | None:
    if "hour" in picked:
        return clocks.HOURS if "minute" in picked else picked["hour"].form(True)
    if "clock" not in picked:
        return None
    if "yyyddd" in picked and picked["clock"].column.is_whole:
        return picked["clock"].clock_form or clocks.HHMMSS
    return picked["clock"].form(False)


def _check_days(picked: Picked) -> None:
    if "ordinal" in picked and any(0 <= day < 1 for day in picked["ordinal"].column.numbers):
        raise ValueError(
            f"The days in {picked['ordinal'].column} count from 0, and January 1 is read as day 1"
        )


def _in_headings(picked: Picked, option: str | None) -> Stated:
    stated = {part.zone: part.column for part in picked.values() if part.zone}
    if len(stated) > 1 and zones.UTC not in stated:
        stated.pop(zones.LOCAL, None)
    if len(stated) > 1:
        both = " and ".join(f"{column} in {zone}" for zone, column in stated.items())
        raise ValueError(f"The time has {both}. Name columns of one zone with --time")
    for zone, column in stated.items():
        if option and zones.is_fixed(zone) and zone != option:
            raise ValueError(f"{column.described!r} is in {zone}, and --utc-offset says {option}")
        return zone, f", under {column.described[:60]!r},"
    for column in (part.column for part in picked.values()):
        if column.heading in ("TIMESTAMP_START", "TIMESTAMP_END"):
            return zones.LOCAL, f", under FLUXNET's {column},"
    return None, ""


def _beside_local_time(clock: Part, others: list[Part]) -> Stated:
    """Ours is then the same time or else UTC, and any zone in the table is the local one's."""
    for other in others:
        is_like = other.kind == clock.kind and other.column.shape == clock.column.shape
        if is_like and other.zone == zones.LOCAL and other.is_plain:
            is_same = other.column.cells == clock.column.cells
            return (zones.LOCAL, f", which {other.column} repeats,") if is_same else (zones.UTC, "")
    return None, ""
