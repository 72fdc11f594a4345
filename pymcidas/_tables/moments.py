"""Makes a time in UTC of the cells of one row."""

import re
import reprlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from .._kernels.earth.calendar import day_of_year, year_of
from . import clocks, dates, zones
from .choices import AmbiguousError
from .numbers import NUMBER, decimal, unreadable, whole

# The cells of one time, by their kinds: "date", "year", "clock" and the others of time_headings.py.
Parts = Mapping[str, str]
Zoned = tuple[datetime, str | None]

_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):\d\d(?::[0-5]\d(?:\.\d+)?)?Z?", re.ASCII)
_EPOCHS = {"excel": dates.EXCEL, "unix": dates.UNIX}
_NAMED_FORMATS = ("mcidas", *_EPOCHS)
_QUALIFIERS = ("half", "zone")
FIRST_SHORT_YEAR = 1940
_LONGEST = 100


class OrderUnknownError(AmbiguousError):
    """The day or the month could be first, and a later row may tell."""


@dataclass(frozen=True)
class Notation:
    """What holds for every row, from the headings, the units, the titles and the options."""

    pattern: str | None = None
    spelling: dates.Spelling = ()
    epoch: dates.Epoch | None = None
    clock_form: str | None = None
    is_bare: bool = False  # the dates are numbers, and only some could be YYYYMMDD
    zone: str | None = None
    zone_source: str = ""


class Moments:
    """Reads a table's times, and learns from them whether the day or the month is first."""

    def __init__(self, notation: Notation, day_first: bool | None) -> None:
        self._notation, self._is_told = notation, day_first is not None
        spelled = {"dmy": True, "mdy": False}.get(dates.order_of(notation.spelling))
        self.day_first = day_first if self._is_told else spelled
        self._evidence = "the heading"
        self._may_be_iso = not (notation.pattern or notation.epoch)
        self.conflict: str | None = None
        self.took_midnight = self.took_century = False
        self.zone: str | None = None  # of the latest time

    def read(self, parts: Parts, lat: float, lon: float) -> datetime:
        """Naive, and UTC. Raises ValueError for a text that is no time."""
        text = " ".join(cell for kind, cell in parts.items() if kind not in _QUALIFIERS).strip()
        if not all(parts.values()) or len(text) > _LONGEST:
            raise unreadable("time", text, "a whole date and time")
        try:
            moment, zone = self._on_its_clock(parts, text)
            if "half" in parts:
                midnight = datetime(moment.year, moment.month, moment.day)
                moment = midnight + clocks.in_half(moment - midnight, parts["half"])
            self.zone = zone or self._zone(parts, lon)
            return moment - zones.offset(self.zone, moment, lat, lon) if self.zone else moment
        except AmbiguousError as error:
            source = self._notation.zone_source if zones.ASK in str(error) else ""
            raise type(error)(f"the time {reprlib.repr(text)}{source} {error}") from None
        except (ValueError, OverflowError) as error:
            raise ValueError(f"the time {text!r} cannot be read: {error}") from None

    def _zone(self, parts: Parts, lon: float) -> str | None:
        return zones.of_cell(parts["zone"], lon) if "zone" in parts else self._notation.zone

    def _on_its_clock(self, parts: Parts, text: str) -> Zoned:
        """With the zone, if the cells themselves name one."""
        pattern, epoch = self._notation.pattern, self._notation.epoch
        if self._may_be_iso and _ISO.fullmatch(text):
            try:
                moment = datetime.fromisoformat(text.removesuffix("Z"))
                return moment, zones.UTC if text[-1] == "Z" else None
            except ValueError:
                pass  # the long way says why
        if epoch := _EPOCHS.get(pattern or "", epoch):
            return self._counted(parts, text, epoch)
        if pattern == "mcidas":
            return _mcidas(text.split())
        if pattern:
            return _by_pattern(text, pattern)
        return self._from_parts(parts)

    def _counted(self, parts: Parts, text: str, epoch: dates.Epoch) -> Zoned:
        first, *rest = text.split()
        moment = epoch.start + epoch.unit * (decimal(first) - epoch.origin)
        if re.fullmatch(r"-9{3,}(?:\.[09]*)?", first) or not 1583 <= moment.year < 2300:
            raise ValueError("it is a fill value, or counts something else")
        cell = parts.get("clock", "")
        # A number with no form of its own is in the count's unit, if that keeps it within a day.
        is_span = NUMBER.fullmatch(cell) and not self._notation.clock_form
        is_span = is_span and epoch.unit * decimal(cell) <= timedelta(days=1)
        if not is_span and (own := self._clock(parts)):
            return moment + own[0], own[1] or epoch.zone
        return moment + epoch.unit * sum(map(decimal, rest)), epoch.zone

    def _from_parts(self, parts: Parts) -> Zoned:
        if "clock" in parts and (stamp := dates.fields_in(parts["clock"])) and stamp["clock"]:
            is_bare = dates.is_placeholder(stamp)
            parts = {**parts, "clock": stamp["clock"]} if is_bare else {"date": parts["clock"]}
        day, rest = self._day(parts)
        clock, zone = clocks.of_text(rest or "0")
        if (own := self._clock(parts)) is None:
            self.took_midnight |= not rest and day.time() == datetime.min.time()
            return day + clock, zone
        # The Z of a midnight that only stands for a date says nothing of another column's clock.
        is_stated = self._notation.zone or "zone" in parts
        return datetime(day.year, day.month, day.day) + own[0], own[1] or (
            None if is_stated else zone
        )

    def _day(self, parts: Parts) -> tuple[datetime, str]:
        """With the rest of its cell."""
        if "yyyddd" in parts:
            day, *clock = parts["yyyddd"].split(maxsplit=1)
            rest = "".join(clock).zfill(6 * len(clock))
            if ("year", 2) in self._notation.spelling and len(day) <= 5:
                return self._date({"year": day[:-3] or "0", "ordinal": day[-3:]}), rest
            return _mcidas([day])[0], rest
        if "year" in parts:
            return self._date(parts), ""
        text = re.sub(r"^(\d+)[.,]0*$", r"\1", parts["date"])
        if not self._notation.is_bare and (found := dates.fields_in(text, self._notation.spelling)):
            return self._date(found), found["clock"]
        if NUMBER.fullmatch(text.split()[0]):
            raise AmbiguousError(
                "is a bare number. Say what it counts with --time-format: "
                f"{', '.join(_NAMED_FORMATS)}, or a pattern such as %y%m%d"
            )
        raise ValueError("it has no date like 1981-03-21. --time-format takes other forms")

    def _date(self, fields: Parts) -> datetime:
        if fields.keys().isdisjoint(("ordinal", "first", "month")):
            year, fraction = divmod(decimal(fields["year"]), 1)
            start = datetime(int(year), 1, 1)
            return start + fraction * (start.replace(year=start.year + 1) - start)
        year = self._year(fields["year"])
        if "ordinal" in fields:
            day = datetime(year, 1, 1) + timedelta(decimal(fields["ordinal"]) - 1)
            if day.year != year:
                raise ValueError("its year has no such day")
            return day
        if "first" in fields:
            return self._in_order(year, int(fields["first"]), int(fields["second"]))
        number, fraction = divmod(decimal(fields["day"]), 1)
        return datetime(year, dates.month(fields["month"]), int(number)) + timedelta(fraction)

    def _year(self, text: str) -> int:
        year = whole(text)
        if year >= 1000 or (len(text) == 4 and text.isdecimal()):
            return year
        if year >= 100 or ("year", 2) not in self._notation.spelling:
            raise AmbiguousError("has no century. Give --time-format, as in '%d/%m/%y %H:%M'")
        self.took_century = True
        return FIRST_SHORT_YEAR + (year - FIRST_SHORT_YEAR) % 100

    def _in_order(self, year: int, first: int, second: int) -> datetime:
        day_first = self.day_first
        if not self._is_told and max(first, second) > 12:
            day_first = first > 12
        elif day_first is None and first != second and first and second:
            raise OrderUnknownError(
                "could have the day or the month first, and no row tells which. "
                "Give --day-first or --month-first"
            )
        date = datetime(year, second, first) if day_first else datetime(year, first, second)
        shown = f"{first}/{second}/{year}"
        if self.day_first is None and day_first is not None:
            self.day_first, self._evidence = day_first, f"the earlier {shown}"
        elif day_first != self.day_first:
            self.conflict = (
                f"{shown} and {self._evidence} have the day and the month in different orders. "
                "Give --day-first or --month-first"
            )
        return date

    def _clock(self, parts: Parts) -> tuple[timedelta, str | None] | None:
        """The time of day, if it has cells of its own."""
        if (cell := parts.get("clock")) is None:
            return None
        if not NUMBER.fullmatch(cell):
            clock, zone = clocks.of_text(cell)
        elif form := self._notation.clock_form:
            clock, zone = clocks.of_number(cell, form), None
        else:
            raise AmbiguousError(
                "could end in hours, minutes, seconds, HHMM or HHMMSS. Give --time-format, as in "
                "'%Y-%m-%d %H%M', or say which in the heading, as in 'decimal hour'"
            )
        hour, rest = divmod(clock.total_seconds(), 3600)
        if "minute" in parts or "second" in parts:
            minute = decimal(parts["minute"]) if "minute" in parts else rest // 60
            clock = clocks.of_parts(hour, minute, decimal(parts.get("second", "0")))
        return clock, zone


def checked_pattern(pattern: str) -> str:
    if pattern.lower() in _NAMED_FORMATS:
        return pattern.lower()
    try:
        sample = datetime(1981, 3, 21, tzinfo=UTC)
        if datetime.strptime(sample.strftime(pattern), pattern).date() == sample.date():
            return pattern
    except (ValueError, re.error):
        pass
    raise ValueError(
        f"--time-format must be {', '.join(_NAMED_FORMATS)} or a pattern with a whole date, "
        f"such as '%d/%m/%y %H:%M'; not {pattern!r}"
    )


def _by_pattern(text: str, pattern: str) -> Zoned:
    # Stored as a number, 0130 is 130, which strptime would read as 13:00.
    if packed := re.search(r" (%H%M(?:%S)?)\Z", pattern):
        text = re.sub(r"(?<= )\d+\Z", lambda digits: digits[0].zfill(len(packed[1])), text)
    moment = datetime.strptime(text, pattern)
    # strptime would also share too few digits out among fields that touch.
    for run in re.findall(r"(?:%[YymdjHIMS]){2,}", pattern):
        if not re.search(rf"(?<!\d)0*{moment.strftime(run).lstrip('0')}", text):
            raise AmbiguousError(
                f"has too few digits for {run}. Mend --time-format, or leave it out"
            )
    if (ahead := moment.utcoffset()) is None:
        return moment, zones.UTC if re.search("%Z|(?<!%)Z$", pattern) else None
    return moment.replace(tzinfo=None) - ahead, zones.UTC


def _mcidas(words: list[str]) -> Zoned:
    if len(words) > 2:
        raise ValueError("it is not YYYDDD and HHMMSS")
    date, text = whole(words[0]), words[1] if words[1:] else "0"
    if (day := day_of_year(year_of(date), date % 1000)) is None:
        raise ValueError("as YYYDDD or YYYYDDD it is no date")
    clock, zone = clocks.of_text(text if ":" in text else f"{whole(text):06}")
    return day + clock, zone
