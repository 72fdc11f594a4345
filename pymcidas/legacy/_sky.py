"""McIDAS's times, sidereal angles and Sun. A day is YYDDD, for 1941 to 2040, and a time HHMMSS."""

from typing import Any

from numpy.typing import ArrayLike

from .._catalog import geographic
from .._engine.dispatch import evaluate


def flalo(packed: ArrayLike) -> Any:
    """DDDMMSS as degrees, in real32."""
    return evaluate(geographic.FLALO, ("packed",), (packed,))[0]


def ftime(packed: ArrayLike) -> Any:
    """HHMMSS as hours, in real32."""
    return flalo(packed)


def timdif(day1: ArrayLike, time1: ArrayLike, day2: ArrayLike, time2: ArrayLike) -> Any:
    """Minutes from the first moment to the second, in real64."""
    names = ("day1", "time1", "day2", "time2")
    return evaluate(geographic.TIMDIF, names, (day1, time1, day2, time2))[0]


def raerac(day: ArrayLike, time: ArrayLike, lon: ArrayLike) -> Any:
    """An east-positive longitude as a right ascension, from 0 to 360 degrees."""
    return evaluate(geographic.RAERAC, ("day", "time", "lon"), (day, time, lon))[0]


def racrae(day: ArrayLike, time: ArrayLike, ra: ArrayLike) -> Any:
    """A right ascension as an east-positive longitude, from 0 to 360 degrees."""
    return evaluate(geographic.RACRAE, ("day", "time", "ra"), (day, time, ra))[0]


def solarp(jday: ArrayLike, jtime: ArrayLike) -> tuple[Any, ...]:
    """The Sun, to about a degree: (gha, dec, lat, lon), with `lon` east positive."""
    return evaluate(geographic.SOLARP, ("jday", "jtime"), (jday, jtime))
