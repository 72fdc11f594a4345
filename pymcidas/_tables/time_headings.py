"""Which part of a time a column has, from its heading, its units and its values.

The kinds are "moment", a date with its time; "date"; "yyyddd"; "year", "month", "day" and
"ordinal", the day of the year; "clock", a whole time of day; and "hour", "minute" and "second".
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from . import clocks, dates, zones
from .columns import Column
from .headings import SUBJECTS, word_set, words_of

STARTS, ENDS = word_set("start begin beginning"), word_set("end stop ending finish")
_FILLERS = SUBJECTS | STARTS | ENDS | word_set(
    "iso 8601 iso8601 and in at the stamp decimal dec fraction fractional frac number num no "
    "24 24h 12 plus minus format"
)  # fmt: skip
# What a row of units has for a column with none.
_NO_UNIT = word_set(
    "ts rn none unitless dimensionless na n a string text str int integer float unit units s d "
    "name gregorian proleptic calendar coordinated interval period average averaging mid middle "
    "midpoint center centre hms double char excel serial"
)
_DATES = word_set("date dates datum fecha data дата 日期 日付 yearmoda ymd")
_TIMES = word_set("time times zeit uhrzeit hora heure ora время 时间 時刻 clock tod")
_MOMENTS = word_set("datetime timestamp zeitpunkt zeitstempel when 日時 dtg ymdh modahrmn")
_PARTS = {
    "year": word_set("year yr yyyy yy jahr ano annee anno"),
    "month": word_set("month mon mo mth mnth monat mes mois monthyear"),
    "day": word_set("day dy dd da dom tag dia jour daymonth"),
    "ordinal": word_set(
        "doy dayyear dayofyear yday yearday yrday jday julday julianday dayjulian julian jd jdy "
        "juliandate jul ddd jjj ordinal ordinalday ordinaldate"
    ),
    "hour": word_set("hour hours hr hrs hh hh24 stunde hourday hoursday hourofday dechour dechr"),
    "minute": word_set("minute minutes min mins mi mn minuto minuten minutehour minuteshour"),
    "second": word_set("second seconds sec secs ss sc sekunde secondminute secondsminute"),
}
_PART_NAMES = frozenset[str]().union(*_PARTS.values())
_RANGES = {"month": (1, 12), "day": (1, 31.999), "ordinal": (0, 367), "minute": (0, 60)}
_RANGES |= {"second": (0, 61), "year": (0, 2200), "hour": (0, 240000)}
_UNITS = {
    clocks.HOURS: _PARTS["hour"] | {"h"},
    clocks.MINUTES: _PARTS["minute"],
    clocks.SECONDS: _PARTS["second"] | {"s"},
}
_PACKED = word_set("hrmn hrmin hourminute hourmin hourminutes hoursminutes")
_ODD_OFFSET = re.compile(r"(?:utc|gmt)[ _]?[-+mp]? ?[1-9]", re.IGNORECASE)
_LETTERS = {"y": "year", "m": "month", "d": "day", "h": "hour"}
_OF_THE_DAY = word_set("day midnight since from after past")
_TIME_WORDS = _DATES | _TIMES | _MOMENTS
_KNOWN = _FILLERS | _NO_UNIT | _TIME_WORDS | _OF_THE_DAY | zones.WORDS | {"h", "hundredths"}
_KNOWN = _KNOWN | _PART_NAMES | word_set("unix epoch posix ms am pm mean true")
_DAY, _MILLISECOND = timedelta(days=1), timedelta(milliseconds=1)
# Counts that a name implies, each with the range that its values have from about 1900 to 2100.
_COUNTS = (
    ("unix epoch posix unixtime epochtime", (1e8, 5e9), dates.UNIX),
    ("unix epoch posix unixtime epochtime", (1e11, 5e12), dates.UNIX._replace(unit=_MILLISECOND)),
    ("base", (1e8, 5e9), dates.UNIX),  # ARM's base_time
    ("juld", (1e3, 6e4), dates.Epoch(datetime(1950, 1, 1), _DAY, zones.UTC)),  # Argo's
    ("mjd", (1e4, 9e4), dates.Epoch(datetime(1858, 11, 17), _DAY, zones.UTC)),
    ("jd julian", (2.4e6, 2.5e6), dates.Epoch(datetime(1858, 11, 16, 12), _DAY, zones.UTC, 2.4e6)),
    ("excel", (1e3, 8e4), dates.EXCEL),
)


@dataclass(frozen=True)
class Part:
    column: Column
    kind: str | None
    others: frozenset[str] = frozenset()  # the heading's words that say nothing of time
    is_headed: bool = False  # as a time, whatever else the heading says
    zone: str | None = None
    spelling: dates.Spelling = ()
    epoch: dates.Epoch | None = None
    clock_form: str | None = None
    is_span: bool = False  # minutes or seconds, since no stated time
    trouble: str | None = None  # why it cannot be read

    @property
    def is_plain(self) -> bool:
        return self.is_headed and not self.others

    def form(self, is_hour: bool) -> str | None:
        """How its numbers give the time of day, if that can be told."""
        if self.is_span:
            return None
        return self.clock_form or clocks.form_of(self.column.cells, is_hour)


def parts_of(columns: Sequence[Column], titles: Sequence[str] = ()) -> list[Part]:
    """One for each column."""
    titles = [line for line in titles if "since" in line]
    parts = [_part(column, titles) for column in columns]
    _settle_prefixed_headings(parts)
    _settle_short_headings(parts)
    if any(column.words == ["max"] for column in columns):
        for n, part in enumerate(parts):
            follows_hour = n and parts[n - 1].kind == "hour"
            is_paired = any(c.words == ["max"] for c in columns[max(n - 1, 0) : n + 2])
            if part.column.words == ["min"] and (is_paired or not follows_hour):
                parts[n] = Part(part.column, None)
    return parts


def mentions_time(heading: str) -> bool:
    words = words_of(heading)
    if not {"zone", "offset"}.isdisjoint(words):
        return False
    is_part = _name(words) in _PART_NAMES
    return is_part or bool(_TIME_WORDS.intersection(words) or dates.spelled_in(heading[:100])[0])


def is_time_unit(text: str) -> bool:
    text = text[:100]
    words = words_of(text)
    is_known = bool(words) and _KNOWN.issuperset(words) and words != ["n", "a"] and words != ["na"]
    return (
        is_known
        or " since " in text
        or bool(dates.spelled_in(text)[0] or zones.stated_in(text, []))
    )


def _part(column: Column, titles: Sequence[str]) -> Part:
    heading, unit = column.heading[:100], " ".join(column.units[:1])[:100]
    spelling, bare_heading = dates.spelled_in(dates.without_epoch(heading))
    unit_spelling, bare_unit = dates.spelled_in(dates.without_epoch(unit))
    spelling = spelling or unit_spelling
    name, *remarks = re.split(r"[(\[]", bare_heading, maxsplit=1)
    words, remark = words_of(name), words_of(" ".join([*remarks, bare_unit]))
    rest = " ".join([bare_heading, *(dates.without_epoch(text[:100]) for text in column.units)])
    zone = zones.stated_in(rest, words_of(rest))
    if zone and ("/" in zone or zone[3:4] in ("+", "-")):
        words = [w for w in words if not w.isdecimal() and w not in words_of(zone)]
    elif _ODD_OFFSET.search(rest) or (zone is None and _may_be_zone(words, remark)):
        zone = zones.LOCAL
    core = [word for word in words if word not in _FILLERS and word not in zones.WORDS]
    others = frozenset(core) - _TIME_WORDS
    is_headed = bool(_TIME_WORDS.intersection(core) or (not core and (zone or spelling)))
    part = Part(column, None, others, is_headed, zone, spelling)
    if counted := _counted(part, titles):
        return counted
    return _by_values(part, core) or _by_heading(part, core, words + remark, remark)


def _may_be_zone(words: list[str], remark: list[str]) -> bool:
    """A unit that is not understood could be a zone, and so could a word like NZT."""
    unknown = [
        w
        for w in remark
        if w not in _KNOWN and len(set(w)) > 1 and not re.match(r"(?!.*[sd]t\d).*\d", w)
    ]
    ordinary = ("cast", "past", "last", "test", "post", "dist", "fcst", "dt", "st")
    return bool(unknown) or any(
        re.fullmatch(r"[a-z]{0,2}[sdz]t", word) and word not in ordinary for word in words
    )


def _counted(part: Part, titles: Sequence[str]) -> Part | None:
    """A number of days or seconds since some time."""
    column = part.column
    about = rf"\W*(?:\w+\W+){{0,2}}{re.escape(column.heading)}\b.*since"
    mentions = [line for line in titles if column.heading and column.heading in line]
    texts = [column.described, *(line for line in mentions if re.match(about, line))]
    if column.cells and not column.numbers:
        return None
    try:
        epoch = next(filter(None, map(dates.epoch_in, texts)), None)
    except ValueError as error:
        return replace(part, kind="moment", trouble=str(error))
    if epoch:
        zone = epoch.zone or part.zone
        return replace(
            part, kind="moment", epoch=epoch._replace(zone=None), zone=zone, is_headed=True
        )
    words = set(words_of(column.described))
    if "since" in words and "midnight" not in words and part.is_headed and not part.others:
        return replace(part, kind="moment", trouble="its unit is not like 'days since 1981-03-21'")
    for names, span, implied in _COUNTS:
        if words & word_set(names) and column.within(*span) and "gps" not in words:
            others = part.others & {"base"}
            return Part(column, "moment", others, True, implied.zone or part.zone, epoch=implied)
    return None


def _by_values(part: Part, core: list[str]) -> Part | None:
    column, fields = part.column, {name for name, _ in part.spelling}
    name = _name(core)
    if name in _PARTS["day"] | _PARTS["hour"] | _PACKED and not column.numbers:
        part = replace(part, others=frozenset(), is_headed=True)
    is_digits = column.all(lambda cell: re.fullmatch(r"[\d. ]+", cell)) or column.shape != "date"
    if (fields == {"year", "ordinal"} and is_digits) or "yyyddd" in core:
        return replace(part, kind="yyyddd", others=part.others - {"day", "yyyddd"}, is_headed=True)
    if (column.numbers or column.shape is None) and {"year", "month", "day"} <= fields:
        return replace(part, kind="moment" if "hour" in fields else "date", is_headed=True)
    if column.shape in ("moment", "date", "clock"):
        # An identifier or a version can look like a date.
        is_doubtful = column.numbers or re.fullmatch(r"\d+[.-]\d+[.-]\d\d", column.cells[0])
        is_day = name in _PARTS["ordinal"] | _PARTS["day"]
        if part.is_headed or is_day or not (is_doubtful and column.heading):
            return replace(part, kind=column.shape)
    return None


def _by_heading(part: Part, core: list[str], words: list[str], remark: list[str]) -> Part:
    column, name = part.column, _name(core)
    plain = replace(part, others=frozenset(), is_headed=True)
    fields = [field for field, _ in part.spelling]
    if fields[:2] == ["hour", "minute"] or name in _PACKED:
        packed = clocks.HHMMSS if "second" in fields else clocks.HHMM
        part = plain if name in _PACKED | _PARTS["hour"] else part
        return replace(part, kind="clock", clock_form=packed, is_headed=True)
    if fields:  # a piece of a date, as MMDD is
        return replace(part, is_headed=False)
    # The Bureau of Meteorology spreads one sentence over five headings.
    if core[-1:] == ["yyyy"] or core == ["mi", "time"]:
        name = core[-1] if core[-1] == "yyyy" else "mi"
    if form := _stated_form(part, core, words):
        return replace(plain, kind="hour" if form == clocks.HOURS else "clock", clock_form=form)
    if name in _PARTS["day"] | _DATES | _TIMES and _name(remark) in _PARTS["ordinal"]:
        name = "doy"
    elif name in _DATES | _TIMES and _name(remark) == "year":
        name = "year"
    for kind, names in _PARTS.items():
        is_worded = not column.cells or (kind == "month" and not column.numbers)
        if name in names and (column.within(*_RANGES[kind]) or is_worded):
            spelling = (("year", 2),) if "yy" in words else ()
            return replace(plain, kind=kind, spelling=spelling)
    if name in _PARTS["day"] and column.numbers:
        return replace(plain, kind="ordinal" if column.within(1, 367) else "date")
    if not part.is_headed or (part.others and not column.numbers):
        return part
    return _date_or_clock(part, core, words)


def _date_or_clock(part: Part, core: list[str], words: list[str]) -> Part:
    """For a heading such as "time", over values that do not tell."""
    is_date, is_time = bool(_DATES.intersection(core)), bool(_TIMES.intersection(core))
    if _MOMENTS.intersection(core) or (is_date and is_time) or "stamp" in words:
        return replace(part, kind="moment")
    if is_date:
        return replace(part, kind="date")
    if not core and not _is_clock_of_zone(part.column):
        return Part(part.column, None)
    if (_UNITS[clocks.MINUTES] | _UNITS[clocks.SECONDS]).intersection(words):
        return replace(part, kind="clock", is_span=True)
    is_firms = part.column.words == ["acq", "time"]  # which drops the leading zeros of HHMM
    return replace(part, kind="clock", clock_form=clocks.HHMM if is_firms else None)


def _is_clock_of_zone(column: Column) -> bool:
    """Under a zone's name alone. LST may be a temperature, z a height, and UTC an offset."""
    if any(cell[0] in "+-" for cell in column.cells):
        return False
    if not {"utc", "ut", "gmt"}.isdisjoint(column.words):
        return True
    form = clocks.form_of(column.cells, False)
    if re.fullmatch("(?!SST)[A-Z]{1,2}[SD]T|LT", column.heading):
        return form is not None
    return form == clocks.HHMM and column.all(lambda cell: len(cell) == 4)


def _stated_form(part: Part, core: list[str], words: list[str]) -> str | None:
    """As in "time (h)", "seconds of day" or "decimal hour"."""
    rest = set(core) - _TIMES - _OF_THE_DAY
    if rest in ({"sod"}, {"sfm"}):
        return clocks.SECONDS
    is_time, is_daily = bool(_TIMES.intersection(core)) or not core, bool(_OF_THE_DAY & set(words))
    is_decimal = not {"decimal", "dec", "fraction", "fractional", "frac"}.isdisjoint(words)
    for form, names in _UNITS.items():
        if not (rest <= names and names.intersection(words) and (rest or part.is_headed)):
            continue
        if form != clocks.HOURS:
            return form if is_daily or (part.zone and not part.column.within(0, 60)) else None
        if re.search(r"hundredths|0\.01|[x*] ?100", part.column.described):
            return clocks.HUNDREDTHS
        return form if (is_decimal or is_time) and part.column.within(0, 24) else None
    if not rest and is_decimal and "day" in words and part.column.within(0, 1):
        return clocks.DAYS
    is_hours = not rest and core and is_time and is_decimal and part.column.within(0, 24)
    return clocks.HOURS if is_hours and max(part.column.numbers) > 1 else None


def _settle_prefixed_headings(parts: list[Part]) -> None:
    """launch_hour is a part of the time if launch_day or launch_date is there too."""
    found: dict[int, Part] = {}
    for n, part in enumerate(parts):
        kinds = [(kind, word) for kind, names in _PARTS.items() for word in part.others & names]
        kinds = [pair for pair in kinds if pair[0] == "minute"] or kinds
        if part.kind is None and len(kinds) == 1 and part.column.within(*_RANGES[kinds[0][0]]):
            kind, word = kinds[0]
            found[n] = replace(part, kind=kind, others=part.others - {word}, is_headed=True)
    kinds_of: dict[frozenset[str], set[str | None]] = {}
    for part in [*parts, *found.values()]:
        kinds_of.setdefault(part.others, set()).add(part.kind)
    for n, part in found.items():
        kin = kinds_of[part.others]
        is_dated = "date" in kin or ("year" in kin and kin & {"day", "ordinal"})
        follows_hour = n and parts[n - 1].kind == "hour" and part.kind == "minute"
        is_minute = part.others <= _OF_THE_DAY | {"hour"} or "minute" in part.column.words
        if is_dated or (follows_hour and is_minute):
            parts[n] = part


def _settle_short_headings(parts: list[Part]) -> None:
    """mm, m and the like mean what their neighbours make them."""
    names = [_name([w for w in p.column.words if w not in zones.WORDS]) for p in parts]
    if {"y", "m", "d"} <= set(names):
        for n, name in enumerate(names):
            if name in _LETTERS and name != "m":
                parts[n] = replace(
                    parts[n], kind=_LETTERS[name], others=frozenset(), is_headed=True
                )
    for n, name in enumerate(names):
        before, after = (parts[m].kind if 0 <= m < len(parts) else None for m in (n - 1, n + 1))
        near = {before, after}
        kind = parts[n].kind
        if name in ("mm", "m", "mn", "nn"):
            is_month = before != "hour" and near & {"year", "day"}
            kind = "minute" if before == "hour" else "month" if is_month else None
        elif name == "h" and before in ("day", "ordinal", "date"):
            kind = "hour" if parts[n].column.within(0, 24) and names[n - 1] in ("d", "dd") else None
        elif name == "s" and before == "minute":
            kind = "second"
        if name == "m" and parts[n].column.numbers and not parts[n].column.is_whole:
            kind = None
        if kind != parts[n].kind:
            fits = kind and (parts[n].column.within(*_RANGES[kind]) or not parts[n].column.numbers)
            zone = parts[n].zone if parts[n].zone != zones.LOCAL else None
            parts[n] = Part(parts[n].column, kind if fits else None, frozenset(), bool(fits), zone)


def _name(words: list[str]) -> str:
    return "".join(word for word in words if word not in _FILLERS)
