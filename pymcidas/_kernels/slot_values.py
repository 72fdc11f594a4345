"""Between a real64 navigation and a McIDAS slot, which has real32, its own signs and statuses.

`params` are 1 for east-positive longitudes or -1, and the middle of their range in that sense.
"""

import numpy as np

from .edges import east_of
from .kinds import Doubles, Pair, Singles
from .planet import llcart
from .primitives import narrow, wide
from .statuses import NOT_NAVIGABLE, Navigated, status_where, with_sentinels

_LARGEST = float(np.finfo(np.float32).max)


def slot_pair(params: Doubles, first: Singles, second: Singles) -> Pair:
    """Widen a place, or with a sign of 1 a pixel."""
    return wide(first), params[0] * wide(second)


def slot_place(params: Doubles, lat: Doubles, lon: Doubles) -> Navigated:
    east, middle = params
    return slot_pixel(lat, middle + east_of(east * lon, middle))


def slot_vector(params: Doubles, lat: Doubles, lon: Doubles) -> Navigated:
    """Here `params` are llcart's, for east-positive longitudes."""
    status, *place = slot_pixel(lat, lon)
    return with_sentinels(status, *llcart(params, place[0], place[1]))


def slot_pixel(line: Doubles, element: Doubles) -> Navigated:
    """NaN, or a number too large for a real32, is refused."""
    status = status_where(~(np.abs(line) + np.abs(element) <= _LARGEST), NOT_NAVIGABLE)
    return with_sentinels(status, narrow(line), narrow(element), np.zeros(line.shape, np.float32))
