"""Names and units for an image's values."""

from collections.abc import Sequence
from typing import NamedTuple

from .._kernels.calibration.prd import segments
from .area import Area
from .calibration import CALIBRATIONS
from .calibration_tables import sensor_in
from .module_calibration import ModuleConversion
from .stored_words import unpadded

CF_UNITS = {
    "K": "K", "C": "degC", "F": "degF", "M": "m", "GPM": "m", "KM": "km", "CM": "cm", "MM": "mm",
    "MB": "hPa", "HPA": "hPa", "PA": "Pa", "MPS": "m s-1", "KT": "knot", "KTS": "knot", "%": "%",
    "PCT": "%", "GPKG": "g kg-1", "DEG": "degree",
}  # fmt: skip


class Quantity(NamedTuple):
    name: str
    units: str | None = None  # CF's
    standard_name: str | None = None
    stated_units: str | None = None  # the file's own

    @property
    def shown_units(self) -> str | None:
        return None if self.units == "1" else self.units or self.stated_units

    @property
    def label(self) -> str:
        return f"{self.name} ({self.shown_units})" if self.shown_units else self.name


_FIXED = {
    "kelvin": Quantity("brightness temperature", "K", "toa_brightness_temperature"),
    "albedo": Quantity("albedo", "%", "toa_bidirectional_reflectance"),
    "brightness": Quantity("display brightness", "1"),
    "counts": Quantity("counts", "1"),
}
_PER = "toa_outgoing_radiance_per_unit_"
# By McIDAS's names for their units.
_RADIANCES = {
    "MW**": Quantity("radiance", "mW m-2 sr-1 (cm-1)-1", f"{_PER}wavenumber"),
    "WM**": Quantity("radiance", "W m-2 sr-1 um-1", f"{_PER}wavelength"),
    "WP**": Quantity("radiance", "W m-2 sr-1"),
}


def quantity_of(area: Area, calibration: str, band: int) -> Quantity:
    """`band` is a position in `data`, of one that has the quantity."""
    words = area.directory
    if calibration == "stored":
        kind = words.calibration_type
        return Quantity(f"stored values ({kind})" if kind else "stored values")
    conversion = area._conversion(calibration)
    if isinstance(conversion, ModuleConversion) and calibration in ("radiance", "product"):
        key = conversion.key(band)
        assert key
        if calibration == "product":
            return Quantity(key.name, CF_UNITS.get(key.units.upper()), None, key.units or None)
        return _RADIANCES.get(key.units, Quantity("radiance", stated_units=key.units or None))
    if calibration == "product":
        block = area.calibration_block
        start = 4 * segments(area._calibration_words)[0]
        name, units = (unpadded(block[start + at : start + at + 4]).strip() for at in (0, 20))
        return Quantity(name, CF_UNITS.get(units.upper()), stated_units=units or None)
    if calibration != "radiance":
        return _FIXED[calibration]
    if words.source_type == "MSAT":
        return _RADIANCES["WP**"]
    if words.source_type != "MSG" and sensor_in(words).kind(area.bands[band]) == "visible":
        return _RADIANCES["WM**"]
    return _RADIANCES["MW**"]


def offered(area: Area, band: int) -> list[str]:
    return [name for name in CALIBRATIONS[1:] if area._conversion(name).offers(band)]


def platform_of(area: Area) -> str:
    named = " ".join(filter(None, [area.satellite, area.instrument]))
    return named[:1].upper() + named[1:] or f"Sensor {area.directory.sensor}"


def title_of(area: Area, bands: Sequence[int]) -> str:
    """As in "GOES-8 Imager, band 3 (6.8 um)"."""
    sensor, numbers = sensor_in(area.directory), [area.bands[band] for band in bands]
    if len(numbers) > 1:
        return f"{platform_of(area)}, {len(numbers)} bands"
    length = sensor.wavelength(numbers[0])
    return f"{platform_of(area)}, band {numbers[0]}" + (f" ({length:g} um)" if length else "")
