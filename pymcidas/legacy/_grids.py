"""The grid routines of NASA TM-83233, in real64. Longitude comes first and is east positive.

As in the memo, `lat` and `lon` are a box's row and column, not degrees.
"""

from typing import Any

from numpy.typing import ArrayLike

from .._catalog import grids
from .._engine.dispatch import evaluate


def llneph(xlon: ArrayLike, xlat: ArrayLike) -> tuple[Any, ...]:
    """A place's 3DNEPH (box, row, column). The Equator is in the north."""
    return evaluate(grids.LLNEPH, ("xlon", "xlat"), (xlon, xlat))


def nephll(ib: ArrayLike, h: ArrayLike, irow: ArrayLike, icol: ArrayLike) -> tuple[Any, ...]:
    """A 3DNEPH point's (longitude from 0 to 360, latitude). `h` is 1 north and 2 south."""
    return evaluate(grids.NEPHLL, ("ib", "h", "irow", "icol"), (ib, h, irow, icol))


def llerb(xlon: ArrayLike, xlat: ArrayLike, s: ArrayLike) -> tuple[Any, ...]:
    """A place's (box, row, column) in the ERBE grid of side `s`: 2.5, 5 or 10 degrees."""
    return evaluate(grids.LLERB, ("xlon", "xlat", "s"), (xlon, xlat, s))


def erbll(lat: ArrayLike, lon: ArrayLike, s: ArrayLike) -> tuple[Any, ...]:
    """The centre of an ERBE row and column: (longitude from 0 to 360, latitude)."""
    return evaluate(grids.ERBLL, ("lat", "lon", "s"), (lat, lon, s))


def llgoes(xlon: ArrayLike, xlat: ArrayLike) -> tuple[Any, ...]:
    """A place's GOES (box, row, column, ierr). Outside the grid that is (0, 0, 0, 1)."""
    return evaluate(grids.LLGOES, ("xlon", "xlat"), (xlon, xlat))


def goesll(lat: ArrayLike, lon: ArrayLike) -> tuple[Any, ...]:
    """The centre of a GOES row and column: (longitude from -180 to 180, latitude)."""
    return evaluate(grids.GOESLL, ("lat", "lon"), (lat, lon))


def llnim(xlon: ArrayLike, xlat: ArrayLike) -> tuple[Any, ...]:
    """A place's Nimbus-ERB (box, band, column)."""
    return evaluate(grids.LLNIM, ("xlon", "xlat"), (xlon, xlat))


def nimll(ib: ArrayLike) -> tuple[Any, ...]:
    """The centre of a Nimbus-ERB box: (longitude from -180 to 180, latitude)."""
    return evaluate(grids.NIMLL, ("ib",), (ib,))
