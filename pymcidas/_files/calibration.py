"""The two conversions of stored values that need no calibration block."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .area_directory import Directory

CALIBRATIONS = ("stored", "kelvin", "counts")

# McIDAS's numbers for sensors. Each GVAR sounder follows its satellite's imager.
_GVAR_IMAGERS = (70, 72, 74, 76, 78, 180, 182, 184)
_GVAR_SOUNDERS = tuple(imager + 1 for imager in _GVAR_IMAGERS)
_NOT_INFRARED = (2, 3, 4, 7, 11, *range(12, 33, 2))  # graphics, radar, relief and visible light
_SOLAR_BANDS = {
    **dict.fromkeys(_GVAR_IMAGERS, (1,)),
    **dict.fromkeys(_GVAR_SOUNDERS, (19,)),
    **dict.fromkeys((51, 52, 53), (1, 2, 3, 12)),
    **dict.fromkeys((186, 188, 190, 192), (1, 2, 3, 4, 5, 6)),
}
_BRIGHTNESS = np.arange(256, dtype=np.float32)
_KELVIN = np.where(_BRIGHTNESS <= 176, 330 - _BRIGHTNESS / 2, 418 - _BRIGHTNESS)


class Conversion(NamedTuple):
    convert: Callable[[NDArray[Any]], NDArray[Any]]
    label: str
    units: str | None = None


def conversion(name: str, directory: Directory, bands: Sequence[int]) -> Conversion:
    """Raises ValueError if the file's calibration type does not allow it."""
    if name not in CALIBRATIONS:
        raise ValueError(f"calibration must be one of {', '.join(CALIBRATIONS)}, not {name!r}")
    source, kind, sensor = directory.source_type, directory.calibration_type, directory.sensor
    has = (
        f"this file has {directory.bytes_per_value}-byte {source!r} {kind!r} values (words 11, 52 "
        f"and 53) from sensor {sensor}. Full radiometric calibration is not done."
    )
    if name == "kelvin":
        if kind != "BRIT" or directory.bytes_per_value != 1 or source == "PRD":
            raise ValueError(f"kelvin needs 1-byte BRIT values that are no product, but {has}")
        solar = [b for b in bands if sensor in _NOT_INFRARED or b in _SOLAR_BANDS.get(sensor, ())]
        if solar:
            named = ", ".join(map(str, solar))
            raise ValueError(f"kelvin needs infrared, and band {named} of sensor {sensor} is not")
        return Conversion(_kelvin, "brightness temperature", "K")
    if name == "counts":
        is_raw = (source, kind, directory.bytes_per_value) == ("GVAR", "RAW", 2)
        if not (is_raw and sensor in _GVAR_IMAGERS + _GVAR_SOUNDERS):
            raise ValueError(f"counts needs 2-byte GVAR RAW values of GOES-8 to 15, but {has}")
        return Conversion(partial(_shifted, 5 if sensor in _GVAR_IMAGERS else 1), "counts", "1")
    return Conversion(np.asarray, f"stored values ({kind})" if kind else "stored values")


def _kelvin(brightness: NDArray[Any]) -> NDArray[Any]:
    return _KELVIN[brightness]


def _shifted(bits: int, stored: NDArray[Any]) -> NDArray[Any]:
    return stored >> bits
