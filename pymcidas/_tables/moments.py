"""Dates and times, as people write them in one cell or in several."""

import re
import reprlib
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta

from .._kernels.earth.calendar import day_of_year, year_of
from .numbers import unreadable

# The cells of one time, by their kinds: "time", "date", "year" and the others of headings.py.
Parts = Mapping[str, str]

_MONTHS = "january february march april may june july august september october november december"
_NAME = r"[a-z]{3,9}\.?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?"
_DATES = [
    re.compile(rf"{_WEEKDAY}{pattern}(?:\Z|(?:T|_|,?\s+(?:at\s+)?)(?P<clock>.*))", re.IGNORECASE)
    for pattern in (
        rf"(?P<year>\d{{4}})[-/. ](?P<month>\d\d?|{_NAME})[-/. ](?P<day>\d\d?)",
        r"(?P<first>\d\d?)[-/.] ?(?P<second>\d\d?)[-/.] ?(?P<year>\d{4}|\d\d)",
        rf"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?P<month>{_NAME})[-/, ]*(?P<year>\d{{4}}|\d\d)",
        rf"(?P<month>{_NAME})[-/ ](?P<day>\d\d?)(?:st|nd|rd|th)?[-/, ]+(?P<year>\d{{4}}|\d\d)",
        r"(?P<year>(?:1[89]|2[01])\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<year>\d{4})-(?P<ordinal>\d{3})",
    )
]
_CLOCK = re.compile(
    r"(?:(?P<hour>\d\d?)(?:[:h](?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?)?"
    r"|(?P<packed>\d{4}|\d{6}(?:[.,]\d+)?))\s*(?:(?P<half>[ap])\.?m\.?)?\s*(?:Z|UTC?|GMT)?"
    r"(?:(?P<sign>[+-])(?P<zone_hours>[01]?\d)(?::?(?P<zone_minutes>[0-5]\d))?)?",
    re.IGNORECASE,
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):\d\d(?::[0-5]\d(?:\.\d+)?)?Z?", re.ASCII)
_NUMBER = re.compile(r"-?\d+(?:[.,]\d*)?")
_WHOLE = re.compile(r"(\d+)(?:[.,]0*)?")
_EPOCHS = {
    "excel": (datetime(1899, 12, 30), timedelta(days=1)),
    "unix": (datetime(1970, 1, 1), timedelta(seconds=1)),
}
_NAMED_FORMATS = ("mcidas", *_EPOCHS)
# Programs put a date of these years before a bare time of day.
_PLACEHOLDER_YEARS = ("1899", "1900", "1904", "1970")
_LONGEST = 100


class AmbiguousError(ValueError):
    """It could be read if an option said how."""


class OrderUnknownError(AmbiguousError):
    """The day or the month could be first, and a later row may tell."""


class Moments:
    """Reads a table's times, and learns from them whether the day or the month is first."""

    def __init__(self, day_first: bool | None, pattern: str | None) -> None:
        self._is_told, self.day_first = day_first is not None, day_first
        self._pattern = pattern and _checked_pattern(pattern)
        self._evidence = ""
        self.conflict: str | None = None
        self.took_midnight = False

    def read(self, parts: Parts) -> datetime:
        """Naive, and UTC. Raises ValueError for a text that is no time."""
        text = " ".join(parts.values()).strip()
        if not self._pattern and _ISO.fullmatch(text):
            try:
                return datetime.fromisoformat(text.removesuffix("Z"))
            except ValueError:
                pass  # the long way says why
        if not all(parts.values()) or len(text) > _LONGEST:
            raise unreadable("time", text, "a whole date and time")
        try:
            return self._read(parts, text)
        except AmbiguousError as error:
            raise type(error)(f"the time {reprlib.repr(text)} {error}") from None
        except (ValueError, OverflowError) as error:
            raise ValueError(f"the time {text!r} cannot be read: {error}") from None

    def _read(self, parts: Parts, text: str) -> datetime:
        if self._pattern in _EPOCHS:
            epoch, unit = _EPOCHS[self._pattern]
            spans = (
                _clock(cell) if ":" in cell else unit * _decimal(cell) for cell in parts.values()
            )
            return epoch + sum(spans, timedelta())
        if self._pattern == "mcidas":
            return _mcidas(text.split())
        if self._pattern:
            return _by_pattern(text, self._pattern)
        if "time" in parts and len(parts) > 1 and (whole := _date_in(parts["time"])):
            is_clock = whole["year"] in _PLACEHOLDER_YEARS and whole["clock"]
            parts = {**parts, "time": whole["clock"]} if is_clock else {"time": parts["time"]}
        day, clock = self._day(parts)
        if (since_midnight := _clock_of(parts)) is not None:
            return day + since_midnight
        self.took_midnight |= not clock
        return day + _clock(clock or "0")

    def _day(self, parts: Parts) -> tuple[datetime, str | None]:
        """With the rest of its cell."""
        if "yyyddd" in parts:
            day, *clock = parts["yyyddd"].split(maxsplit=1)
            return _mcidas([day]), "".join(clock).zfill(6 * len(clock))
        if "year" in parts:
            return self._date(parts), None
        text = parts.get("date") or parts["time"]
        if found := _date_in(text):
            return self._date(found.groupdict()), found["clock"]
        if _NUMBER.fullmatch(text.split()[0]):
            raise AmbiguousError(
                "is a bare number. Say what it counts with --time-format: "
                f"{', '.join(_NAMED_FORMATS)}, or a pattern such as %Y%m%d%H%M"
            )
        raise ValueError("it has no date like 1981-03-21. --time-format takes other forms")

    def _date(self, fields: Parts) -> datetime:
        if len(str(_whole(fields["year"]))) < 3 and len(fields["year"]) != 4:
            example = "'%d/%m/%y %H:%M'"
            raise AmbiguousError(f"has no century. Give --time-format, as in {example}")
        year = _whole(fields["year"])
        if "ordinal" in fields:
            day = datetime(year, 1, 1) + timedelta(_whole(fields["ordinal"]) - 1)
            if day.year != year:
                raise ValueError("its year has no such day")
            return day
        if "first" in fields:
            return self._in_order(year, int(fields["first"]), int(fields["second"]))
        return datetime(year, _month(fields["month"]), _whole(fields["day"]))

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
            self.day_first, self._evidence = day_first, shown
        elif day_first != self.day_first:
            self.conflict = (
                f"{shown} and the earlier {self._evidence} have the day and the month in different "
                "orders. Give --day-first or --month-first"
            )
        return date


def _checked_pattern(pattern: str) -> str:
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


def _by_pattern(text: str, pattern: str) -> datetime:
    # Stored as a number, 0130 is 130, which strptime would read as 13:00.
    if packed := re.search(r" (%H%M(?:%S)?)\Z", pattern):
        text = re.sub(r"(?<= )\d+\Z", lambda digits: digits[0].zfill(len(packed[1])), text)
    moment = datetime.strptime(text, pattern)
    return moment.replace(tzinfo=None) - (moment.utcoffset() or timedelta())


def _date_in(text: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(text) for pattern in _DATES)), None)


def _mcidas(words: list[str]) -> datetime:
    if len(words) > 2:
        raise ValueError("it is not YYYDDD and HHMMSS")
    date, clock = _whole(words[0]), words[1] if words[1:] else "0"
    if (day := day_of_year(year_of(date), date % 1000)) is None:
        raise ValueError("as YYYDDD or YYYYDDD it is no date")
    return day + _clock(clock if ":" in clock else f"{_whole(clock):06}")


def _clock_of(parts: Parts) -> timedelta | None:
    """The time of day, if it has cells of its own."""
    for kind in ("hhmmss", "hhmm"):
        if kind in parts:
            return _clock(parts[kind] if ":" in parts[kind] else _padded(parts[kind], len(kind)))
    if "hour" in parts and ":" in parts["hour"]:
        return _clock(parts["hour"])
    if "hour" in parts:
        return _on_clock(*(_decimal(parts.get(n, "0")) for n in ("hour", "minute", "second")))
    if "time" not in parts or len(parts) == 1:
        return None
    if not _NUMBER.fullmatch(clock := parts["time"]):
        return _clock(clock)
    if "yyyddd" in parts or (clock.isdecimal() and len(clock) > 4):
        return _clock(_padded(clock, 6))
    raise AmbiguousError(
        "could end in hours, HHMM or HHMMSS. Give --time-format, as in '%Y-%m-%d %H%M'"
    )


def _padded(text: str, digits: int) -> str:
    if len(padded := f"{_whole(text):0{digits}}") > digits:
        raise ValueError("there is no such time of day")
    return padded


def _clock(text: str) -> timedelta:
    """Since midnight in UTC."""
    if not (found := _CLOCK.fullmatch(text)):
        raise ValueError("its time of day is not like 13:45, 1:45 pm, 13:45:10Z or 13:45-05:00")
    fields = found.group("hour", "minute", "second")
    if packed := found["packed"]:
        fields = packed[:2], packed[2:4], packed[4:]
    hour, minute, second = (_decimal(field or "0") for field in fields)
    if found["half"]:
        if hour > 12:
            raise ValueError("there is no such time of day")
        hour = hour % 12 + 12 * (found["half"].lower() == "p")
    zone = timedelta(hours=int(found["zone_hours"] or 0), minutes=int(found["zone_minutes"] or 0))
    return _on_clock(hour, minute, second) - (-zone if found["sign"] == "-" else zone)


def _on_clock(hour: float, minute: float, second: float) -> timedelta:
    """24:00 and a leap second pass."""
    clock = timedelta(hours=hour, minutes=minute, seconds=second)
    fits = minute < 60 and second < 60 + (minute == 59) and (hour < 24 or clock == timedelta(1))
    if min(hour, minute, second) < 0 or not fits:
        raise ValueError("there is no such time of day")
    return clock


def _month(text: str) -> int:
    name = text.lower().removesuffix(".")
    for month, full in enumerate(_MONTHS.split(), 1):
        if len(name) >= 3 and full.startswith(name):
            return month
    if name.isalpha():
        raise ValueError(f"{text} is no month's English name")
    return _whole(text)


def _whole(text: str) -> int:
    if not (found := _WHOLE.fullmatch(text)):
        raise ValueError(f"{text} is not a whole number")
    return int(found[1])


def _decimal(text: str) -> float:
    if not _NUMBER.fullmatch(text):
        raise ValueError(f"{text} is not a number")
    return float(text.replace(",", "."))
