"""Picks the columns that make a table's time, and finds how they are written."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from . import clocks, dates, zones
from .choices import Choices
from .columns import Column, named_column, one_of
from .headings import word_set
from .moments import Notation, checked_pattern
from .time_headings import ENDS, Part
from .zone_columns import half_column, zone_column

Picked = dict[str, Part]

_DATES = (["yyyddd"], ["date"], ["year", "month", "day"], ["year", "ordinal"])
_IN_PARTS = ["year", "month", "day", "hour", "minute", "second"]
# Words that make a time that of something other than the row's observation.
_ASIDE = word_set(
    "processed processing created creation updated update modified revised downloaded retrieved "
    "published issued received installed calibration calibrated last next birth founded sunrise "
    "sunset rise set noon duration elapsed length max min peak since reference ref init run"
)


@dataclass
class TimeColumns:
    # By the kinds of moments.Parts, in the order that a pattern has.
    columns: dict[str, Column] = field(default_factory=dict)
    notation: Notation = field(default_factory=Notation)

    def __bool__(self) -> bool:
        return bool(self.columns)

    def __str__(self) -> str:
        form = self.notation.clock_form if not self.notation.pattern else None
        is_plain = form is None or "minute" in self.columns
        return " + ".join(
            f"{column} as {form}" if kind == "clock" and not is_plain else str(column)
            for kind, column in self.columns.items()
        )


def picked_parts(parts: list[Part], free: list[Part], choices: Choices) -> Picked:
    """`parts` has one for each column, and `free` those that are neither taken nor ignored."""
    if choices.time is not None:
        columns = [part.column for part in parts]
        return _as_named([parts[named_column(columns, c, "--time").index] for c in choices.time])
    usable = [part for part in free if part.kind and _ASIDE.isdisjoint(part.others)]
    stated = [part for part in usable if part.zone is None or zones.is_fixed(part.zone)]
    local = [part for part in usable if not zones.is_fixed(part.zone)]
    pools = [local, stated] if choices.utc_offset else [stated, local]
    dated: Picked = {}
    for pool in (*pools, usable):
        if dated and pool is usable and not any(p.kind in ("clock", "hour") for p in pool):
            break
        found = _best(pool)
        if found.keys() & {"moment", "clock", "hour"}:
            return found
        dated = dated or found
    return dated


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
    rest = [part.column for part in free if part.column not in columns.values()]
    clock = next((picked[kind] for kind in ("clock", "hour", "moment") if kind in picked), None)
    form = _clock_form(picked)
    if clock and (
        half := half_column(rest, clock.column, max(c.index for c in columns.values()), form)
    ):
        columns["half"] = half
    zone, source = _stated_zone(picked, choices.utc_offset)
    by_row = None if zones.is_fixed(zone) else zone_column(rest, choices.utc_offset)
    if choices.utc_offset:
        zone, source = choices.utc_offset, ""
        if by_row:
            notes.append(f"--utc-offset is taken in place of {by_row}.")
    elif by_row:
        columns["zone"], source = by_row, f", by {by_row},"
    elif (
        zone in (None, zones.LOCAL)
        and titles_zone
        and (zone, titles_zone) != (zones.LOCAL, zones.UTC)
    ):
        zone, source = titles_zone, ", by the lines above the header,"
    spelling = picked["year"].spelling if "year" in picked else first.spelling
    epoch = None if pattern else first.epoch
    return TimeColumns(columns, Notation(pattern, spelling, epoch, form, zone, source))


def _best(pool: list[Part]) -> Picked:
    kinds: dict[str | None, list[Part]] = {}
    for part in pool:
        kinds.setdefault(part.kind, []).append(part)
    apart = _date(kinds)
    if apart:
        apart |= _clock(kinds, apart)
    moments = [p for p in kinds.get("moment", []) if p.is_plain or not _is_bare(p)]
    if "moment" in apart or not moments:
        return apart or _lone(kinds)
    best = max(map(_rank, moments))
    has_clock = apart.keys() & {"clock", "hour"}
    if has_clock and (min(map(_rank, apart.values())) > best or all(map(_is_bare, moments))):
        return apart
    # A plain date with a stamp of something else beside it is left for the user to settle.
    if apart and not has_clock and not any(p.is_headed or p.column.heading == "" for p in moments):
        return apart
    moment = _one(moments)
    offsets = [p for p in pool if p.column.words == ["time", "offset"] and p.column.numbers]
    return {"moment": moment} | (
        {"elapsed": offsets[0]} if "base" in moment.others and offsets else {}
    )


def _date(kinds: dict[str | None, list[Part]]) -> Picked:
    days = kinds.get("date", [])
    if "month" in kinds and "day" not in kinds:
        kinds["day"] = [p for p in days if p.column.within(1, 31)]
    if "day" in kinds and not kinds.keys() & {"month", "ordinal"}:
        kinds["ordinal" if "year" in kinds else "number"] = kinds.pop("day")
    has_clock = bool(kinds.keys() & {"clock", "hour"})
    written = [p for p in days if not _is_bare(p)]
    for names in _DATES:
        found = [written if name == "date" else kinds.get(name, []) for name in names]
        if names == ["date"] and not any(p.is_headed for p in written) and "year" in kinds:
            continue
        if all(found):
            if names == ["date"] and not has_clock and not any(p.is_headed for p in written):
                continue
            return {
                name: _one(each, not has_clock) for name, each in zip(names, found, strict=True)
            }
    if years := [p for p in kinds.get("year", []) if p.column.numbers and not p.column.is_whole]:
        return {"year": _one(years)}
    bare = [p for p in days + kinds.get("number", []) * has_clock if p.is_plain]
    return {"date": _one(bare)} if bare else {}


def _clock(kinds: dict[str | None, list[Part]], date: Picked) -> Picked:
    last = max(part.column.index for part in date.values())
    first = next(iter(date.values()))

    def suits(part: Part) -> bool:
        is_next = part.column.index == last + 1 and (part.is_headed or not part.column.heading)
        is_its_own = part.is_headed and part.others == first.others
        return part.is_plain or is_its_own or (is_next and part.column.shape == "clock")

    whole = list(filter(suits, kinds.get("clock", [])))
    hours, minutes = kinds.get("hour", []), kinds.get("minute", [])
    found: Picked = {}
    if whole and not (hours and all(_is_bare(p) and not _form(p, False) for p in whole)):
        found["clock"] = _one(whole)
    elif hours:
        found["hour"] = _one(hours, not minutes)
    elif "ordinal" not in date:
        days = [p for p in kinds.get("ordinal", []) if p.column.numbers and not p.column.is_whole]
        return {"clock": replace(_one(days), clock_form=clocks.DAYS)} if days else {}
    else:
        return {}
    (clock,) = found.values()
    form = _form(clock, "hour" in found)
    # Far from the hour, "min" may be a minimum.
    minutes = [
        p
        for p in minutes
        if p.column.words != ["min"] or abs(p.column.index - clock.column.index) == 1
    ]
    if minutes and (form == clocks.HOURS or (form is None and clock.column.within(0, 24))):
        found = {"hour": clock, "minute": _nearest(minutes, clock)}
    has_minutes = (
        "minute" in found or form == clocks.HHMM or clock.column.all(lambda c: c.count(":") == 1)
    )
    if has_minutes and (seconds := kinds.get("second")):
        second = _nearest(seconds, clock)
        is_next = second.column.index == max(part.column.index for part in found.values()) + 1
        if is_next or ("minute" in found and "second" in second.column.words):
            found["second"] = second
    return found


def _lone(kinds: dict[str | None, list[Part]]) -> Picked:
    """A column headed as the time, with no date beside it, must have the date too."""
    found = [p for p in kinds.get("clock", []) if p.is_plain and p.column.shape != "clock"]
    return {"moment": _one(found)} if found else {}


def _is_bare(part: Part) -> bool:
    """Whether its cells are something that no rule here makes a date or a time of."""
    is_explained = part.epoch or part.spelling or part.clock_form
    return part.column.shape in ("number", None) and not is_explained


def _rank(part: Part) -> tuple[bool, ...]:
    is_zoned = part.zone is not None or part.column.all(_has_zone)
    is_end = not ENDS.isdisjoint(part.column.words)
    is_base = "base" in part.others
    return not part.trouble, not is_base, part.is_plain, is_zoned, part.is_headed, not is_end


def _has_zone(cell: str) -> bool:
    fields = dates.fields_in(cell)
    try:
        return clocks.of_text(fields["clock"] if fields else cell)[1] is not None
    except ValueError:
        return False


def _one(rivals: Sequence[Part], wants_fraction: bool = False) -> Part:
    def merit(part: Part) -> tuple[bool, ...]:
        has_fraction = bool(part.column.numbers) and not part.column.is_whole
        is_written = part.kind != "moment" or not _is_bare(part)
        is_count = part.epoch is not None
        return is_written, *_rank(part), not is_count, has_fraction == wants_fraction

    most = max(map(merit, rivals))
    best = [part for part in rivals if merit(part) == most]
    if all(part.column.cells == best[0].column.cells for part in best):
        return best[0]
    if all(part.column.all(_has_zone) for part in best):  # one instant on two clocks
        best = [part for part in best if part.zone == zones.UTC] or best
    one_of([part.column for part in best], "the time", "--time")
    return best[0]


def _nearest(rivals: Sequence[Part], clock: Part) -> Part:
    """The first after the clock, or else the last before it."""
    gaps = [part.column.index - clock.column.index for part in rivals]
    return rivals[gaps.index(min(gaps, key=lambda gap: (gap < 0, abs(gap))))]


def _as_named(parts: list[Part]) -> Picked:
    """By their headings if those make a time, or else by their order and their values."""
    if len(parts) > len(_IN_PARTS):
        raise ValueError("--time takes six columns at most: the year to the second")
    if len(parts) <= 1:
        is_day = parts and parts[0].kind in ("yyyddd", "date", "year")
        return {str(part.kind) if is_day else "moment": part for part in parts}
    kinds = [part.kind for part in parts]
    for date in _DATES:
        for clock in (["clock"], ["clock", "second"], *(_IN_PARTS[3:n] for n in range(3, 7))):
            if sorted(map(str, kinds)) == sorted(date + clock):
                return dict(zip(map(str, kinds), parts, strict=True))
    first, second = parts[0].column, parts[1].column
    if not first.within(0, 2200):
        date = ["date"]
    elif (
        len(parts) == 2
        or not second.within(1, 12)
        and second.numbers
        or parts[2].column.within(32, 2400)
    ):
        date = ["year", "ordinal"]
    else:
        date = _IN_PARTS[:3]
    count = len(parts) - len(date)
    clock = ["clock"] if count == 1 and len(date) < 3 else _IN_PARTS[3:]
    if count > len(clock):
        raise ValueError("After the date, --time takes the hour, the minute and the second")
    return dict(zip(date + clock, parts, strict=False))


def _form(part: Part, is_hour: bool) -> str | None:
    return None if part.is_span else part.clock_form or clocks.form_of(part.column.cells, is_hour)


def _clock_form(picked: Picked) -> str | None:
    if "hour" in picked:
        return clocks.HOURS if "minute" in picked else _form(picked["hour"], True)
    if "clock" not in picked:
        return None
    if "yyyddd" in picked and picked["clock"].column.is_whole:
        return picked["clock"].clock_form or clocks.HHMMSS
    return _form(picked["clock"], False)


def _check_days(picked: Picked) -> None:
    if "ordinal" in picked and any(0 <= day < 1 for day in picked["ordinal"].column.numbers):
        raise ValueError(
            f"The days in {picked['ordinal'].column} count from 0, and January 1 is read as day 1"
        )


def _stated_zone(picked: Picked, option: str | None) -> tuple[str | None, str]:
    """That of the headings and units, and where it stands."""
    stated = {part.zone: part.column for part in picked.values() if part.zone}
    if len(stated) > 1 and not zones.UTC in stated:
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
