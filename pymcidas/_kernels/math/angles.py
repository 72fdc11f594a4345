"""Reductions of an angle in degrees, as NASA TM-83233 makes them."""

import numpy as np

from .kinds import Doubles


def amod360(x: Doubles) -> Doubles:
    """The remainder of x / 360, with the sign of x. It is exact, so NumPy's own will do."""
    return np.fmod(x, 360.0)


def full_turn(x: Doubles) -> Doubles:
    """The memo's ANGLE. Negative zero and negative multiples of 360 give 360, not 0."""
    return (amod360(x) + 180.0) - np.copysign(180.0, x)
