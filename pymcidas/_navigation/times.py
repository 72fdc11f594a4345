"""The times in blocks, and those that users give. All are UTC."""

import calendar
import reprlib
from datetime import UTC, date, datetime, timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import ArgumentError
from .reader import unpacked_dms

_FIRST_YEAR = 1900
_LAST_TIME = 240000
_YEARS = np.array(["0001", "9999"], "datetime64[Y]")
_UNIX_EPOCH = np.datetime64(0, "D")


def full_year(digits: int) -> int:
    """McIDAS reads the last two digits of a year as 1941 to 2040."""
    return 1941 + (digits - 41) % 100


def year_of(day: int) -> int:
    """Of YYYDDD, counted from 1900, or of YYYYDDD."""
    year = day // 1000
    return year if year >= _FIRST_YEAR else _FIRST_YEAR + year


def day_of_year(year: int, day: int) -> datetime | None:
    """Its midnight, or None if the year has no such day."""
    if not (_FIRST_YEAR <= year < 3000 and 1 <= day <= 365 + calendar.isleap(year)):
        return None
    return datetime(year, 1, 1) + timedelta(day - 1)


def block_time(day: int, time: int) -> datetime | None:
    """From (SS)YYDDD and HHMMSS, or None if they are no time."""
    return _moment(full_year(day // 1000), day, time)


def file_time(day: int, time: int) -> datetime | None:
    """From a file's YYYDDD or YYYYDDD, and HHMMSS."""
    moment = _moment(year_of(day), day, time)
    return moment and moment.replace(tzinfo=UTC)


def file_words(time: Any) -> tuple[int, int]:
    """One time, to the nearest second, as YYYDDD and HHMMSS."""
    days = days_since_1970(time)
    if days.ndim or not np.isfinite(days):
        raise ArgumentError(f"time must be one time, not {reprlib.repr(time)}")
    moment = datetime(1970, 1, 1) + timedelta(seconds=round(86400 * float(days)))
    if not day_of_year(moment.year, 1):
        raise ValueError(f"time must be in the years 1900 to 2999, not {moment.year}")
    return 1000 * (moment.year - _FIRST_YEAR) + int(f"{moment:%j}"), int(f"{moment:%H%M%S}")


def _moment(year: int, day: int, time: int) -> datetime | None:
    midnight = day_of_year(year, day % 1000)
    if midnight is None or day < 0 or not 0 <= time <= _LAST_TIME:
        return None
    return midnight + timedelta(hours=unpacked_dms(time))


def days_since_1970(time: Any) -> NDArray[np.float64]:
    """Of datetimes, datetime64s or ISO text. A naive time is UTC, and NaT gives NaN."""
    moments = np.asarray(time)
    if moments.dtype.kind != "M":
        mask = np.ma.getmaskarray(time) if np.ma.isMA(time) else np.zeros(moments.shape, bool)
        items = zip(moments.ravel().tolist(), mask.ravel(), strict=True)
        parsed = [None if hidden else _naive(item) for item, hidden in items]
        moments = np.array(parsed, "datetime64[us]").reshape(moments.shape)
    years = np.asarray(moments.astype("datetime64[Y]"))
    if (beyond := (years < _YEARS[0]) | (years > _YEARS[1])).any():
        raise ValueError(f"time must be in the years 1 to 9999, not {years[beyond][0]}")
    days = (moments.astype("datetime64[us]") - _UNIX_EPOCH) / np.timedelta64(1, "D")
    return np.ma.MaskedArray(days, time.mask) if np.ma.isMA(time) else np.asarray(days)


def _naive(item: object) -> date | np.datetime64 | None:
    if item != item:  # pandas's NaT
        return None
    if isinstance(item, str):
        try:
            item = datetime.fromisoformat(item.strip())
        except ValueError as error:
            raise ValueError(f"time must be in ISO form, not {reprlib.repr(item)}") from error
    if isinstance(item, datetime) and item.tzinfo:
        return item.astimezone(UTC).replace(tzinfo=None)
    if not isinstance(item, date | np.datetime64):
        found = reprlib.repr(item)
        raise ArgumentError(f"time must be a datetime, a datetime64 or ISO text, not {found}")
    return item
