"""Which bands of which sensors are infrared. A sensor is word 3 of an area's directory."""

from .._values.words import whole_number
from ._scalars import one_text

_SOLAR_BANDS = {
    **dict.fromkeys((*range(70, 80, 2), 180, 182, 184), (1,)),
    **dict.fromkeys((*range(71, 80, 2), 181, 183, 185), (19,)),
    **dict.fromkeys(range(21, 34, 2), (14,)),
    **dict.fromkeys((*range(34, 41), *range(54, 59), *range(82, 86), 230, 250, 400, 401), (1,)),
    **dict.fromkeys((*range(41, 46), *range(60, 70), 240, 241, 242), (1, 2, 6)),
    **dict.fromkeys((51, 52, 53, 354), (1, 2, 3, 12)),
    **dict.fromkeys((86, 186, 188, 190, 192, 287), (1, 2, 3, 4, 5, 6)),
    **dict.fromkeys((*range(87, 95), 195, 196), (2,)),
    **dict.fromkeys((96, 97), (1, 2, 6, 7, 8, 9, 10)),
    **dict.fromkeys((101, 111), (*range(1, 20), 26, 37, 38)),
}


def sees_sunlight(sensor: int, band: int) -> bool:
    """Whether a band is known to be visible or near infrared, and so to have no temperature."""
    return sensor in (4, *range(12, 33, 2)) or band in _SOLAR_BANDS.get(sensor, ())


def isir(sensor: int, instrument: str, band: int) -> bool:
    """Whether McIDAS of 2005 knew a band to be infrared."""
    source, number = whole_number("sensor", sensor), whole_number("band", band)
    name = one_text("instrument", instrument)[:4]
    if source in (*range(20, 34), *range(54, 59), *range(70, 80), *range(82, 86)):
        return not sees_sunlight(source, number)
    if source in (*range(41, 46), *range(60, 70)):
        return name in ("TIRO", "AVHR", "AVH3") and number > 2 and number != 6
    return source in (5, 6, 13, 15, 17, 19, *range(87, 95)) or (source == 86 and number != 1)
