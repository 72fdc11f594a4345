"""Warnings of records that the listings answer, though not as they were likely meant."""

import math
from collections.abc import Iterator

from .. import legacy

_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def llgrid(lon: float, lat: float) -> Iterator[str]:
    yield from _place(lon, lat)
    if 180 < abs(lon) <= 360 and abs(lat) <= 90:
        outside, wrapped = (legacy.llgoes(x, lat)[-1] for x in (lon, lon - math.copysign(360, lon)))
        if outside and not wrapped:
            yield "the place is on the GOES grid, which needs a longitude from -180 to 180"


def longra(*record: float) -> Iterator[str]:
    yield from zenith(*record, 0.0)


def zenith(*record: float) -> Iterator[str]:
    year, month, day, hour, minute, second, lon, lat = record
    if year >= 200:
        yield "years count from 1900, so this is after 2099; 1981 is 81"
    if year < 48:
        yield "years count from 1900, so this is before 1948 and may be a day late; 2021 is 121"
    is_month = year % 1 == 0 and month in range(1, 13)
    if not (is_month and 1 <= day < 1 + _DAYS[int(month) - 1] + (month == 2 and year % 4 == 0)):
        yield "there is no such date; the order is year, month, day"
    if not (0 <= hour <= 24 and 0 <= minute < 60 and 0 <= second <= 60):
        yield "there is no such time of day"
    yield from _place(lon, lat)


def _place(lon: float, lat: float) -> Iterator[str]:
    if abs(lon) > 360:
        yield "the longitude is past 360 degrees"
    if abs(lat) > 90:
        yield "the latitude is past 90 degrees; the longitude comes first"
