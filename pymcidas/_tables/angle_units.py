"""Angles that are not in degrees: scaled integers, radians, and degrees packed with minutes."""

import math
import re
from typing import NamedTuple

from .numbers import NUMBER, decimal

_NAMED = {
    "radians?|rad": math.degrees(1.0),
    "semicircles?": 180 / 2**31,
    "tenths?|decideg(?:rees?)?": 0.1,
    "hundredths?|centideg(?:rees?)?": 0.01,
    "thousandths?|millideg(?:rees?)?|mdeg": 0.001,
    "microdeg(?:rees?)?|udeg|\N{GREEK SMALL LETTER MU}deg": 1e-6,
    "arc.?sec(?:onds?)?": 1 / 3600,
}
_POWER = re.compile(r"(?:(?<![\d.])1?e|10\^|10\*\*)[+-]?0?(\d)(?!\d)")
_ZEROS = re.compile(r"(?<![\d.])(?:1(0+)|0?\.(0*1))(?![\d.])")
_CELL = re.compile(r"([NSEW]?\s*[+-]?)(\d+(?:[.,]\d*)?)(\s*[NSEW]?)", re.IGNORECASE)


class AngleUnit(NamedTuple):
    name: str
    degrees: float = 1.0
    packed: int = 0  # how many of minutes and seconds follow the degrees, two digits each

    has_point: bool = False  # between the degrees and those

    def spelled(self, cell: str) -> str:
        """The cell, as an angle in degrees is written."""
        if not (found := _CELL.fullmatch(cell)):
            return cell
        size, parts = decimal(found[2]), []
        if self.has_point:
            size = round(size * 100**self.packed, 8)
        for _ in range(self.packed):
            size, part = divmod(size, 100)
            parts.append(part)
        texts = (
            f"{part:.10f}".rstrip("0").rstrip(".") for part in (size * self.degrees, *parts[::-1])
        )
        return found[1] + " ".join(texts) + found[3]


DDMM = AngleUnit("DDMM.mm", packed=1)


def unit_in(text: str) -> AngleUnit | None:
    """As in "lat*100", "0.01 deg", "latitudeE7" or "ddmm.mmmm". No table has tens of degrees."""
    text = re.sub(r"(?<=[a-z])(?=E\d)", " ", text).lower()
    if found := re.search(r"(?<![a-z])d{2,3}mm(ss)?(?![a-z])", text):
        return AngleUnit("DDMMSS", packed=2) if found[1] else DDMM
    if found := re.search(r"(?<![a-z])(?:d{2,3}\.mm(ss)?|deg(?:rees)?\.min)", text):
        return AngleUnit(
            "DD.MMSS" if found[1] else "DD.MM", packed=1 + bool(found[1]), has_point=True
        )
    for names, degrees in _NAMED.items():
        if found := re.search(rf"(?<![a-z])(?:{names})(?![a-z])", text):
            return AngleUnit(found[0], degrees)
    if found := _POWER.search(re.sub(r"[a-z]{2,}(?<!xe)(?=\d)", " ", text)):
        places = int(found[1])
    elif found := _ZEROS.search(text):
        places = len(found[1] or found[2])
    else:
        return None
    return AngleUnit(f"units of {10.0**-places:g} degree", 10.0**-places)


def unit_named(option: str) -> AngleUnit:
    if NUMBER.fullmatch(option) and 0 < decimal(option) <= 1:
        return AngleUnit(f"units of {decimal(option):g} degree", decimal(option))
    if re.fullmatch("[A-Za-z.]+", option) and (found := unit_in(option)):
        return found
    raise ValueError(
        "--angle-unit must be a part of a degree such as 0.01; or ddmm, ddmmss, dd.mm or radians; "
        f"not {option!r}"
    )
