"""The equations that the source types share. NaN is no value."""

import numpy as np

from ..earth.edges import only_where
from ..math.kinds import Doubles
from ..math.portable_exp import log64
from .constants import Row
from .requests import ALBEDO, BRIGHTNESS, KELVIN
from .verdicts import Verdict, require

_HOTTEST = 1.0e4


def planck(radiance: Doubles, constants: Row) -> Doubles:
    fk1, fk2, tc1, tc2 = constants
    kelvin = (fk2 / log64(fk1 / only_where(radiance > 0.0, radiance) + 1.0) - tc1) / tc2
    return only_where((kelvin > 0.0) & (kelvin < _HOTTEST), kelvin)


def of_infrared(quantity: int, radiance: Doubles, kelvin: Doubles) -> Doubles:
    require(quantity != ALBEDO, Verdict.NOT_VISIBLE)
    if quantity != BRIGHTNESS:
        return kelvin if quantity == KELVIN else radiance
    t = np.clip(kelvin, 163.0, 330.0)
    brightness = np.where(t < 242.0, 418.0 - np.trunc(t), 660.0 - np.trunc(t + t))
    return np.where(radiance <= 0.0, 255.0, brightness)


def of_visible(quantity: int, radiance: Doubles, albedo: Doubles) -> Doubles:
    require(quantity != KELVIN, Verdict.NOT_INFRARED)
    if quantity != BRIGHTNESS:
        return albedo if quantity == ALBEDO else radiance
    return rounded_to_byte(25.5 * np.sqrt(not_negative(albedo)))


def rounded_to_byte(x: Doubles) -> Doubles:
    return np.trunc(np.where(x > 255.0, 255.0, x) + 0.5)


def not_negative(x: Doubles) -> Doubles:
    return np.where(x <= 0.0, 0.0, x)


def is_near(value: float, standard: float, share: float) -> bool:
    return abs(value - standard) <= share * abs(standard)
