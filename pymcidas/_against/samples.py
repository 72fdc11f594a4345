"""Navigation blocks to try on a user's module: for each type, one for each of its branches."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .._catalog import tanc
from .._catalog.draw import Draw
from .._navigation.registry import BLOCK_LENGTH
from .._navigation.words import lit
from . import real_blocks

Runs = Mapping[int, Sequence[int]]


class Sample(NamedTuple):
    name: str
    type: str
    words: tuple[int, ...]  # all of them, with text big-endian
    # Of a user's image: its first line and element, and its last.
    window: tuple[Sequence[float], Sequence[float]] | None = None
    is_users: bool = False


_EARTH = [6378388, 81992]
_RANDOM_CONES = 5
_PS = {2: [0, 0, 600000, 8000, 1050000, *_EARTH]}
_LAMB = {2: [-900, 600, 250000, 550000, 5000, 970000, *_EARTH]}
_MERC = {2: [4000, 4500, 0, 9000, 1800000, *_EARTH]}
_RECT = {2: [600, 100000, 1200, 800000, 1500, 1500, *_EARTH]}
_SIN = {2: [600, 1200, 0, 600000, 18000, *_EARTH]}
_MOLL = {2: [300, 600, 280, 60, 0, *_EARTH]}
_MSAT = {2: [95100, 120000, 0, 0, 1250]}
_GEOS = {2: [13755, 13755, 102331280, 102331280, 1400, 1]}
_ABIN = {2: [15184400, -15184400, -5600, 5600, -750, 4]}
_GOES, _GVAR, _MSGT = real_blocks.GOES_7, real_blocks.GOES_8, real_blocks.METEOSAT_11

_FLIPPED = {4: [1 << 15]}
_SOUNDER = {370: [2], 382: [1402, 1380]}
# The epoch is 1998 day 260, 01:00.
_UNCOMPENSATED = {3: [3], 13: [0x19982600, 0x10000000, 0]}
# A reference orbit and attitude; the compensation; a decay, and a monomial, in roll.
_TILTED = {6: [-23561945, 25000000, 20000, -15000, 3000, -2000, 4000]}
_EVERY_TERM = {16: [500, -400, 300], 63: [2000, 30000], 97: [1, 1, 2, 300, 5000000, 2000000]}

_BRANCHES: dict[str, dict[str, list[Runs]]] = {
    "PS": {
        "northern": [_PS],
        "a real composite": [real_blocks.COMPOSITE],
        "southern": [_PS, {2: [600, 500, -710000, 5000, -1403000], 11: [-900000]}],
        "east positive and planetocentric": [_PS, {4: [603000], 9: [-1, -1]}],
    },
    "LAMB": {
        "northern": [_LAMB],
        "southern": [_LAMB, {4: [-250000, -550000], 12: [-900000]}],
        "east positive": [_LAMB, {11: [-1]}],
    },
    "MERC": {
        "about the date line": [_MERC],
        "a standard latitude of 20": [_MERC, {4: [200000, 4000, 1200000]}],
        "east positive and planetocentric": [_MERC, {6: [1600000], 9: [-1, -1]}],
    },
    "RECT": {
        "about its middle": [_RECT],
        "from its left edge": [_RECT, {2: [1, 900000, 1, 1800000, 2500, 2500]}],
        "east positive and planetocentric": [_RECT, {10: [-1, -1]}],
        "other powers of ten": [_RECT, {12: [5, 5, 5, 5]}],
    },
    "RADR": {
        "a real sweep": [real_blocks.RADAR],
        "rotated, with oblong pixels": [{2: [240, 320, -334200, -1511236, 2000, 12500, 1500]}],
    },
    "SIN": {"on the Equator": [_SIN], "east positive, at 30 N": [_SIN, {4: [300000], 10: [-1]}]},
    "MOLL": {
        "sized in pixels": [_MOLL],
        "sized in km": [_MOLL, {4: [10], 15: [lit("KMPP")]}],
        "east positive": [_MOLL, {10: [-1]}],
    },
    "GOES": {
        "real GOES-7": [_GOES],
        "no beta scans, and spin in rpm": [_GOES, {16: [100070], 31: [0] * 8}],
        "inclined, skewed and drifting": [
            _GOES,
            {9: [2000], 15: [72855000], 23: [1500], 29: [300], 39: [250, -40]},
        ],
    },
    "GVAR": {
        "real GOES-8": [_GVAR],
        "yaw flip": [_GVAR, _FLIPPED],
        "compensation off": [_GVAR, _UNCOMPENSATED],
        "compensation off, with yaw flip": [_GVAR, _UNCOMPENSATED, _FLIPPED],
        "compensation off, with every term": [_GVAR, _UNCOMPENSATED, _TILTED, _EVERY_TERM],
        "a tilted reference, and no nadir": [_GVAR, _TILTED, {380: [0] * 4}],
        "sounder": [_GVAR, _SOUNDER],
        "sounder, with yaw flip": [_GVAR, _SOUNDER, _FLIPPED],
        "sounder, with compensation off": [_GVAR, _SOUNDER, _UNCOMPENSATED],
        "sounder, with both": [_GVAR, _SOUNDER, _UNCOMPENSATED, _FLIPPED],
    },
    "MSAT": {"nominal": [_MSAT], "offset, at 63 E": [_MSAT, {4: [20, 3, 1240, -630000]}]},
    "MSG": {"at 0": [], "at 41.5 E": [{2: [-415000]}]},
    "MSGT": {
        "real Meteosat-11": [_MSGT],
        "offset": [_MSGT, {2: [18000, 18700, 208000000, 209000000]}],
        "at 45.5 E": [_MSGT, {6: [-455000]}],
    },
    "GEOS": {
        "at full resolution": [_GEOS],
        "reduced": [_GEOS, {7: [4]}],
        "reduced, from a pixel's centre": [_GEOS, {7: [4, 1]}],
    },
    "ABIN": {"GOES-East": [_ABIN], "GOES-West": [_ABIN, {4: [-2800, 2800, -1370, 2]}]},
}
TYPES = ("TANC", *_BRANCHES)


def samples(type_name: str, seed: int) -> list[Sample]:
    branches = _cones(seed) if type_name == "TANC" else _BRANCHES[type_name]
    return [Sample(name, type_name, _words(type_name, runs)) for name, runs in branches.items()]


def _words(type_name: str, changes: Sequence[Runs]) -> tuple[int, ...]:
    words = [lit(type_name), *[0] * (BLOCK_LENGTH - 1)]
    for first, run in (item for runs in changes for item in runs.items()):
        words[first - 1 : first - 1 + len(run)] = run
    return tuple(words)


def _cones(seed: int) -> dict[str, list[Runs]]:
    """A cone near the Equator or the pole would magnify rounding without bound."""
    draw = Draw([seed], _RANDOM_CONES)
    pole = draw.whole(-20000000, 20000000), draw.whole(-20000000, 20000000)
    others = draw.whole(5000, 400000), draw.whole(100000, 800000), draw.whole(-1799999, 1800000)
    cones = [*tanc.BLOCKS[:3], *zip(*(column.tolist() for column in (*pole, *others)), strict=True)]
    return {f"cone {number}": [{2: words}] for number, words in enumerate(cones, 1)}
