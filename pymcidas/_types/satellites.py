"""The types that are a satellite's view."""

from functools import partial

from . import real_blocks, spinning_block
from .declaration import BLOCK_LENGTH, MEMO, Declaration

_reserved = partial(Declaration, text_words=MEMO, reserved=True)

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

TYPES = (
    _reserved(
        "GOES",
        "spin_scan",
        {
            "real GOES-7": [_GOES],
            "no beta scans, and spin in rpm": [_GOES, {16: [100070], 31: [0] * 8}],
            "inclined, skewed and drifting": [
                _GOES,
                {9: [2000], 15: [72855000], 23: [1500], 29: [300], 39: [250, -40]},
            ],
        },
        services=["HGT", "ANG"],
        unknown_service=1,
        prefix="gos",
        looseness=8.0,
    ),
    _reserved(
        "GVAR",
        "gvar",
        {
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
        text_words=(2, 128, 129, 256, 257, 384, 385, 512, 513),
        services=["HGT", "ANG"],
        prefix="gvr",
    ),
    _reserved(
        "MSAT",
        "geostationary",
        {"nominal": [_MSAT], "offset, at 63 E": [_MSAT, {4: [20, 3, 1240, -630000]}]},
        services=["HGT"],
        unknown_service=1,
        ssec_to_image="ssec_meteosat_to_image",
        prefix="msat",
    ),
    _reserved(
        "MSG",
        "geostationary",
        {"at 0": [], "at 41.5 E": [{2: [-415000]}]},
        ssec_to_image="ssec_meteosat_to_image",
        prefix="msg",
    ),
    _reserved(
        "MSGT",
        "geostationary",
        {
            "real Meteosat-11": [_MSGT],
            "offset": [_MSGT, {2: [18000, 18700, 208000000, 209000000]}],
            "at 45.5 E": [_MSGT, {6: [-455000]}],
        },
        ssec_to_image="ssec_meteosat_to_image",
    ),
    _reserved(
        "GEOS",
        "geostationary",
        {
            "at full resolution": [_GEOS],
            "reduced": [_GEOS, {7: [4]}],
            "reduced, from a pixel's centre": [_GEOS, {7: [4, 1]}],
        },
    ),
    _reserved(
        "ABIN",
        "geostationary",
        {"GOES-East": [_ABIN], "GOES-West": [_ABIN, {4: [-2800, 2800, -1370, 2]}]},
        services=["HGT", "ANG"],
        prefix="abin",
    ),
    Declaration(
        "KALP",
        "geostationary",
        {
            "nominal": [{7: [-740000], 12: [421507660, 223580]}],
            "offset and turned": [{7: [-740000], 11: [5000, 421640000, 224000, 28100, 28260]}],
        },
    ),
    Declaration(
        "ABIS",
        "geostationary",
        {
            "nominal": [{6: [2768, -1050000]}],
            "with its own scan": [{4: [10, 4, 2290, -863000, 4580, 18321, 0, 180000]}],
        },
    ),
    Declaration("MTST", "geostationary", {"nominal": [{2: [13750, 13750, 156145300, 156145300]}]}),
    Declaration(
        "GMSX",
        "gmsx",
        {"a constructed orbit": [spinning_block.WORDS]},
        text_words=range(2, BLOCK_LENGTH + 1),
        prefix="gmsx",
        unknown_service=1,
    ),
    Declaration(
        "LALO",
        "lalo",
        {
            "a pixel an entry": [{66: [40, 30], 72: [1, 1], 76: [1, 1, 9600, 0, 4800]}],
            "sampled": [{66: [9, 7], 72: [5, 4], 76: [3, -2, 504, 252, 0]}],
        },
        has_tables=True,
    ),
)
