"""The ERBE grids of NASA TM-83233: boxes of `side` degrees, from the North Pole and Greenwich."""

import numpy as np

from .angles import full_turn
from .kinds import Doubles, Integers
from .primitives import fits_integer, to_integer
from .statuses import UNDEFINED, status_where


def llerb(xlon: Doubles, xlat: Doubles, side: Doubles) -> tuple[Integers, ...]:
    tenths = np.trunc(side * 10.0)
    columns = np.trunc(3600.0 / tenths)
    row = np.trunc(((np.trunc(columns / 4.0) + 1.0) - xlat / side) + 1e-9)
    column = np.trunc((full_turn(xlon) / side + 1.0) + 1e-9)
    defined = fits_integer(tenths) & fits_integer(row) & fits_integer(column)

    row = np.minimum(np.trunc(columns / 2.0), row)
    column = np.minimum(columns, column)
    box = (row - 1.0) * columns + column
    defined &= fits_integer(box)
    return *(to_integer(i, defined) for i in (box, row, column)), status_where(~defined, UNDEFINED)


def erbll(row: Integers, column: Integers, side: Doubles) -> tuple[Doubles, Doubles]:
    """The centre of a box. Longitudes run from 0 to 360."""
    return (column - 1.0) * side + side / 2.0, (90.0 - side / 2.0) - (row - 1.0) * side
