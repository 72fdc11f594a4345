"""The statuses that kernels return. The negative ones are McIDAS's own."""

import numpy as np

from .kinds import Flags, Integers, Singles
from .primitives import replaced

OK = 0
NOT_NAVIGABLE = -1
BEYOND_LIMITS = -2
BAD_PARAMETERS = -3
# The original has no result here: it would index out of bounds, convert NaN to an integer,
# overflow one, or never return. The other outputs then mean nothing.
UNDEFINED = 9

# What a slot puts in the outputs of a point that it refuses.
REFUSED = -1.0e10

Navigated = tuple[Integers, *tuple[Singles, ...]]


def status_where(failed: Flags, status: int) -> Integers:
    return failed * np.int32(status)


def with_sentinels(status: Integers, *outputs: Singles) -> Navigated:
    failed = status != OK
    return status, *(replaced(output, failed, REFUSED) for output in outputs)
