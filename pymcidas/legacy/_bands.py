"""Which bands of which sensors are infrared. A sensor is word 3 of an area's directory."""

from .._kernels.calibration.sensors import listed_kind
from .._values.words import whole_number
from ._scalars import one_text


def isir(sensor: int, instrument: str, band: int) -> bool:
    """Whether McIDAS of 2005 knew a band to be infrared."""
    source, number = whole_number("sensor", sensor), whole_number("band", band)
    name = one_text("instrument", instrument)[:4]
    if source in (*range(20, 34), *range(54, 59), *range(70, 80), *range(82, 86)):
        return listed_kind(source, number) != "visible"
    if source in (*range(41, 46), *range(60, 70)):
        return name in ("TIRO", "AVHR", "AVH3") and number > 2 and number != 6
    return source in (5, 6, 13, 15, 17, 19, *range(87, 95)) or (source == 86 and number != 1)
