"""The navigation words of a grid's 64-word header."""

from collections.abc import Callable, Sequence
from typing import Any

from .._errors import NavigationError
from . import projections
from .geometry import MEAN_RADIUS, Geometry, Place
from .map_blocks import cone_latitudes
from .reader import Reader
from .words import words_of

HEADER_LENGTH = 64
TYPE_WORD = 34
_TEXT_WORDS = (*range(4, TYPE_WORD), *range(TYPE_WORD + 7, HEADER_LENGTH + 1))
# Km, for type 2 alone.
_CONIC_RADIUS = 6370.0
_UNNAVIGATED = 5
_TRANSPOSED = 10


def header_words(header: Any) -> tuple[int, ...]:
    def plausible(words: list[int]) -> bool:
        return 0 < Reader("", words)[TYPE_WORD] < 2 * _TRANSPOSED

    return tuple(words_of("header", header, HEADER_LENGTH, plausible, _TEXT_WORDS))


def grid_geometry(header: Sequence[int]) -> Geometry:
    if not header:
        raise NavigationError("header is empty")
    words = Reader("grid header", header)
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


def _latlon(words: Reader) -> Geometry:
    down = words.nonzero(39, "step", 1e4)
    across = words.nonzero(40, "longitude step", 1e4) if words[TYPE_WORD] == 4 else down
    middle = 0.5 * (1 + words[3])
    reach = middle * abs(across)
    if reach > 360.0 + abs(across):
        words.refuse(3, "columns", f"at {across:g} degrees each they circle the Earth twice")
    first, steps = _first_point(words), (down, across)
    return projections.rectilinear((1, 1), first, steps, MEAN_RADIUS, middle, max(reach, 180.0))


def _conic(words: Reader) -> Geometry:
    pole, lon, spacing = _about_pole(words)
    if words[39] != words[40]:
        lats = cone_latitudes(words, 39, 40, 1e4)
        return projections.conformal_cone(pole, lats, lon, spacing, _CONIC_RADIUS)
    true = Place(words.latitude(39, "standard latitude", 1e4), lon)
    hemisphere = 1.0 if true.lat >= 0 else -1.0
    return projections.stereographic(pole, hemisphere, true, spacing, _CONIC_RADIUS)


def _equidistant(words: Reader) -> Geometry:
    across, down = words.positive(38, "column spacing", 1e3), words.positive(39, "row spacing", 1e3)
    first, rotation = _first_point(words), words.value(37, "rotation", 1e4)
    return projections.sinusoidal((1, 1), first, (down, across), rotation, MEAN_RADIUS)


def _tangent_cone(words: Reader) -> Geometry:
    pole, lon, spacing = _about_pole(words)
    lats = cone_latitudes(words, 39, 39, 1e4)
    return projections.conformal_cone(pole, lats, lon, spacing, MEAN_RADIUS)


def _first_point(words: Reader) -> Place:
    lat = words.latitude(35, "latitude of the first point", 1e4)
    return Place(lat, -words.longitude(36, "longitude of the first point", 1e4))


def _about_pole(words: Reader) -> tuple[tuple[float, float], float, float]:
    pole = words.value(35, "row of the pole", 1e4), words.value(36, "column of the pole", 1e4)
    spacing = words.positive(37, "spacing", 1e3)
    return pole, -words.longitude(38, "longitude along the columns", 1e4), spacing


_TYPES: dict[int, Callable[[Reader], Geometry]] = {
    1: _latlon,
    2: _conic,
    3: _equidistant,
    4: _latlon,
    6: _tangent_cone,
}
