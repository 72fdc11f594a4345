"""The navigation words of a grid's 64-word header."""

from collections.abc import Callable

from .block_words import Reader
from .conic import conformal_cone, stereographic
from .cylindrical import rectilinear
from .geometries import MEAN_RADIUS, Decoded, Two
from .sinusoidal import sinusoid

TYPE_WORD = 34
# Km, for type 2 alone.
_CONIC_RADIUS = 6370.0
_UNNAVIGATED = 5
_TRANSPOSED = 10


def decode_grid(words: Reader) -> Decoded:
    kind = words[TYPE_WORD]
    if kind == _UNNAVIGATED:
        words.refuse(TYPE_WORD, "grid type", "that type has no navigation")
    if kind - _TRANSPOSED in _TYPES:
        words.refuse(TYPE_WORD, "grid type", "transposed grids are not supported")
    if kind not in _TYPES:
        words.refuse(TYPE_WORD, "grid type", "must be 1, 2, 3, 4 or 6")
    words.positive(2, "rows")
    words.positive(3, "columns")
    return _TYPES[kind](words)


def _latlon(words: Reader) -> Decoded:
    down = words.nonzero(39, "step", 1e4)
    across = words.nonzero(40, "longitude step", 1e4) if words[TYPE_WORD] == 4 else down
    middle = 0.5 * (1 + words[3])
    reach = middle * abs(across)
    if reach > 360.0 + abs(across):
        words.refuse(3, "columns", f"at {across:g} degrees each they circle the Earth twice")
    first, steps = _first_point(words), (down, across)
    return rectilinear((1, 1), first, steps, MEAN_RADIUS, middle, max(reach, 180.0))


def _conic(words: Reader) -> Decoded:
    pole, lon, spacing = _about_pole(words)
    if words[39] != words[40]:
        lats = words.cone_latitudes(39, 40, 1e4)
        return conformal_cone(pole, lats, lon, spacing, _CONIC_RADIUS)
    lat = words.latitude(39, "standard latitude", 1e4)
    return stereographic(pole, 1.0 if lat >= 0 else -1.0, (lat, lon), spacing, _CONIC_RADIUS)


def _equidistant(words: Reader) -> Decoded:
    across, down = words.positive(38, "column spacing", 1e3), words.positive(39, "row spacing", 1e3)
    first, rotation = _first_point(words), words.value(37, "rotation", 1e4)
    return sinusoid((1, 1), first, (down, across), rotation, MEAN_RADIUS)


def _tangent_cone(words: Reader) -> Decoded:
    pole, lon, spacing = _about_pole(words)
    lats = words.cone_latitudes(39, 39, 1e4)
    return conformal_cone(pole, lats, lon, spacing, MEAN_RADIUS)


def _first_point(words: Reader) -> Two:
    lat = words.latitude(35, "latitude of the first point", 1e4)
    return (lat, -words.longitude(36, "longitude of the first point", 1e4))


def _about_pole(words: Reader) -> tuple[tuple[float, float], float, float]:
    pole = words.value(35, "row of the pole", 1e4), words.value(36, "column of the pole", 1e4)
    spacing = words.positive(37, "spacing", 1e3)
    return pole, -words.longitude(38, "longitude along the columns", 1e4), spacing


_TYPES: dict[int, Callable[[Reader], Decoded]] = {
    1: _latlon,
    2: _conic,
    3: _equidistant,
    4: _latlon,
    6: _tangent_cone,
}
