"""Picks the columns that make a table's time."""

from collections.abc import Sequence
from dataclasses import replace

from . import clocks, dates, zones
from .choices import Choices
from .columns import named_column, one_of
from .headings import word_set
from .time_headings import ENDS, Part

Picked = dict[str, Part]

_DATES = (["yyyddd"], ["date"], ["year", "month", "day"], ["year", "ordinal"])
_IN_PARTS = ["year", "month", "day", "hour", "minute", "second"]
# Words that make a time that of something other than the row's observation.
ASIDE = word_set(
    "processed processing created creation updated update modified revised downloaded retrieved "
    "published issued received installed calibration calibrated last next birth founded sunrise "
    "sunset rise set noon duration elapsed length max min peak since reference ref init run"
)


def picked_parts(parts: list[Part], free: list[Part], choices: Choices) -> Picked:
    """`parts` has one for each column, and `free` those that are neither taken nor ignored."""
    if choices.time is not None:
        columns = [part.column for part in parts]
        return _as_named([parts[named_column(columns, c, "--time").index] for c in choices.time])
    usable = [part for part in free if part.kind and ASIDE.isdisjoint(part.others)]
    stated = [part for part in usable if part.zone is None or zones.is_fixed(part.zone)]
    local = [part for part in usable if not zones.is_fixed(part.zone)]
    pools = [local, stated] if choices.utc_offset else [stated, local]
    dated: Picked = {}
    # Zones are mixed last, and only to get a clock. The clash is then reported.
    for pool in pools + [usable] * any(part.kind in ("clock", "hour") for part in usable):
        found = _best(pool)
        if found.keys() & {"moment", "clock", "hour"}:
            return found
        dated = dated or found
    return dated


def has_own_zone(part: Part) -> bool:
    return part.column.all(_has_zone)


def _best(pool: list[Part]) -> Picked:
    kinds: dict[str | None, list[Part]] = {}
    for part in pool:
        kinds.setdefault(part.kind, []).append(part)
    apart = _date(kinds)
    if apart:
        apart |= _clock(kinds, apart)
    moments = [p for p in kinds.get("moment", []) if p.is_plain or not _is_bare(p)]
    if not moments:
        return apart or _lone(kinds)
    best = max(map(_rank, moments))
    has_clock = apart.keys() & {"clock", "hour"}
    if has_clock and (min(map(_rank, apart.values())) > best or all(map(_is_bare, moments))):
        return apart
    # A plain date with a stamp of something else beside it is left for the user to settle.
    if apart and not has_clock and not any(p.is_headed or p.column.heading == "" for p in moments):
        return apart
    found = {"moment": _one(moments)}
    offsets = [p for p in pool if p.column.words == ["time", "offset"] and p.column.numbers]
    if "base" in found["moment"].others and offsets:  # as ARM has them
        found["elapsed"] = offsets[0]
    return found


def _date(kinds: dict[str | None, list[Part]]) -> Picked:
    days = kinds.get("date", [])
    if "month" in kinds and "day" not in kinds:
        kinds["day"] = [p for p in days if p.column.within(1, 31)]
    if "day" in kinds and not kinds.keys() & {"month", "ordinal"}:
        kinds["ordinal" if "year" in kinds else "number"] = kinds.pop("day")
    has_clock = bool(kinds.keys() & {"clock", "hour"})
    written = [p for p in days if not _is_bare(p)]
    # A date under some other heading serves only with a clock, and if there is no year.
    if not any(p.is_headed for p in written) and ("year" in kinds or not has_clock):
        written = []
    for names in _DATES:
        found = {name: written if name == "date" else kinds.get(name, []) for name in names}
        if all(found.values()):
            return {name: _one(rivals, not has_clock) for name, rivals in found.items()}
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
    if whole and not (hours and all(_is_bare(p) and not p.form(False) for p in whole)):
        found["clock"] = _one(whole)
    elif hours:
        found["hour"] = _one(hours, not minutes)
    elif "ordinal" not in date:
        days = [p for p in kinds.get("ordinal", []) if p.column.numbers and not p.column.is_whole]
        return {"clock": replace(_one(days), clock_form=clocks.DAYS)} if days else {}
    else:
        return {}
    return _with_finer_parts(found, kinds)


def _with_finer_parts(found: Picked, kinds: dict[str | None, list[Part]]) -> Picked:
    (clock,) = found.values()
    form = clock.form("hour" in found)

    def is_minimum(part: Part) -> bool:
        return part.column.words == ["min"] and abs(part.column.index - clock.column.index) > 1

    minutes = [part for part in kinds.get("minute", []) if not is_minimum(part)]
    if minutes and (form == clocks.HOURS or (form is None and clock.column.within(0, 24))):
        found = {"hour": clock, "minute": _nearest(minutes, clock)}
    ends_in_minutes = form == clocks.HHMM or clock.column.all(lambda cell: cell.count(":") == 1)
    if ("minute" in found or ends_in_minutes) and (seconds := kinds.get("second")):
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
    is_zoned = part.zone is not None or has_own_zone(part)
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
    is_ordinal = second.all(lambda cell: len(cell) == 3 and cell.isdecimal())
    is_ordinal |= bool(second.numbers) and not second.within(1, 12)
    if not first.within(0, 2200):
        date = ["date"]
    elif len(parts) == 2 or is_ordinal or parts[2].column.within(32, 2400):
        date = ["year", "ordinal"]
    else:
        date = _IN_PARTS[:3]
    count = len(parts) - len(date)
    clock = ["clock"] if count == 1 and len(date) < 3 else _IN_PARTS[3:]
    if count > len(clock):
        raise ValueError("After the date, --time takes the hour, the minute and the second")
    return dict(zip(date + clock, parts, strict=False))
