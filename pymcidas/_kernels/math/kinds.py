"""The array types of the kernels, and the constants of their bit arithmetic."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# Always real32, but NumPy's type stubs widen most arithmetic on it.
Singles = NDArray[np.floating[Any]]
Doubles = NDArray[np.float64]
Integers = NDArray[np.int32]
Bits = NDArray[np.int64]
Flags = NDArray[np.bool_]
Pair = tuple[Doubles, Doubles]

SIGN_BIT = np.int64(-(2**63))
# Adding this rounds a number to a whole one, which the low bits of the sum then hold.
ROUNDER = 1.5 * 2.0**52
