"""What a column holds, from its heading.

A heading counts only if every word of it is known, so lat_error and "Local time" do not.
"""

import re
import unicodedata

from .numbers import LATITUDE, LONGITUDE, Axis


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_AXES = {
    LATITUDE: _set(
        "lat lats latitude latitudes lattitude latitud latitudine xlat breite breitengrad широта "
        "纬度 緯度"
    ),
    LONGITUDE: _set(
        "lon lons long lng longitude longitudes longitud longitudine xlon lange laenge langengrad "
        "долгота 经度 経度 經度"
    ),
}
_UNITS = _set(
    "deg degs degree degrees dd dms decimal dec in grad grados degres wgs wgs84 84 positive "
    "geodetic geocentric geographic geographische"
)
_SIDES = {
    "N": _set("n north degn"),
    "S": _set("s south degs"),
    "E": _set("e east dege"),
    "W": _set("w west degw"),
}
_SUBJECTS = _set(
    "station stn site obs observation observed gps geo point location sample pixel event of valid "
    "acq acquisition measurement"
)
_TIME_UNITS = _set(
    "utc ut gmt z iso 8601 iso8601 and in at yyyy mm dd hh ss ddthh ssz yyyymmdd stamp"
)
_DATES = _set("date datum fecha дата 日期 日付")
_TIMES = _set("time times zeit uhrzeit hora heure ora время 时间 時刻")
_MOMENTS = _set("datetime timestamp zeitpunkt zeitstempel when 日時")
_TIME_PARTS = {
    "yyyddd": _set("yyyddd yyddd yyyyddd ccyyddd"),
    "hhmmss": _set("hhmmss"),
    "hhmm": _set("hhmm"),
    "year": _set("year yr yyyy jahr"),
    "month": _set("month mon mo monat"),
    "day": _set("day dy dd tag"),
    "ordinal": _set("doy dayofyear yday"),
    "hour": _set("hour hours hr hh stunde"),
    "minute": _set("minute minutes min mins mi"),
    "second": _set("second seconds sec ss sekunde"),
}


def words_of(heading: str) -> list[str]:
    """In lower case and without accents. A capital after a small letter starts a word."""
    bare = "".join(c for c in unicodedata.normalize("NFD", heading) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).casefold())


def names_axis(heading: str, axis: Axis) -> bool:
    words = set(words_of(heading))
    return bool(words & _AXES[axis]) and words <= _AXES[axis] | _SUBJECTS | _units(axis)


def mentions_axis(heading: str, axis: Axis) -> bool:
    return not _AXES[axis].isdisjoint(words_of(heading))


def is_unit(text: str, axis: Axis) -> bool:
    words = set(words_of(text))
    return bool(words or "\N{DEGREE SIGN}" in text) and words <= _units(axis)


def counts_backward(heading: str, axis: Axis) -> bool:
    """As "Lon (W)" does."""
    words = set(words_of(heading)) - {"degs"}
    forward, backward = (bool(words & _SIDES[letter]) for letter in axis.letters)
    return backward and not forward


def continues_angle(heading: str, axis: Axis, step: int) -> bool:
    """Whether it has the minutes (step 1) or the seconds (2) of an angle."""
    unit = _TIME_PARTS[("minute", "second")[step - 1]]
    return mentions_axis(heading, axis) and not unit.isdisjoint(words_of(heading))


def time_kinds(names: list[str]) -> list[str | None]:
    """For each: "moment", a date with its time; "date"; "time", which may be either; or a part."""
    kinds: list[str | None] = []
    words = [words_of(name) for name in names]
    for name, own in zip(names, words, strict=True):
        if own in (["mm"], ["mn"]) and kinds:
            kinds.append({"year": "month", "hour": "minute"}.get(kinds[-1] or ""))
        else:
            kinds.append(None if own == ["min"] and ["max"] in words else _time_kind(name))
    return kinds


def _time_kind(heading: str) -> str | None:
    every = words_of(heading)
    words = set(every) - _SUBJECTS - _TIME_UNITS
    if words <= _MOMENTS | _DATES | _TIMES:
        is_date, is_time = bool(words & _DATES), bool(words & _TIMES)
        if words & _MOMENTS or (is_date and is_time) or (is_time and "stamp" in every):
            return "moment"
        if words:
            return "date" if is_date else "time"
        if every in (["utc"], ["ut"], ["gmt"]):
            return "time"
    for kind in ("yyyddd", "hhmmss", "hhmm"):
        if words & _TIME_PARTS[kind] and words <= _TIME_PARTS[kind] | _DATES | _TIMES | {"day"}:
            return kind
    name = "".join(word for word in every if word not in ("utc", "ut", "gmt", "z"))
    return next((kind for kind, names in _TIME_PARTS.items() if name in names), None)


def names_zone(heading: str) -> bool:
    return "".join(words_of(heading)) in ("tz", "timezone", "utcoffset", "gmtoffset", "zeitzone")


def _units(axis: Axis) -> frozenset[str]:
    return _UNITS.union(*(_SIDES[letter] for letter in axis.letters))
