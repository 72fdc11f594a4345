"""The types that are maps."""

from functools import partial

from . import real_blocks
from .declaration import MEMO, Declaration, word

_map = partial(Declaration, text_words=MEMO, reserved=True, unknown_service=1)
# Three of SSEC's modules are written alike.
_classic = partial(
    _map, services=["ORAD"], starts_in_xyz=True, keeps_convention=True, passes_poles=True
)

_EARTH = [6378388, 81992]
_PS = {2: [0, 0, 600000, 8000, 1050000, *_EARTH]}
_LAMB = {2: [-900, 600, 250000, 550000, 5000, 970000, *_EARTH]}
_MERC = {2: [4000, 4500, 0, 9000, 1800000, *_EARTH]}
_RECT = {2: [600, 100000, 1200, 800000, 1500, 1500, *_EARTH]}
_SIN = {2: [600, 1200, 0, 600000, 18000, *_EARTH]}
_MOLL = {2: [300, 600, 280, 60, 0, *_EARTH]}

TYPES = (
    _map(
        "TANC",
        "conic",
        {
            "northern": [{2: [-5000000, 3200000, 100000, 450000, 950000]}],
            "southern": [{2: [9000000, 400000, 52500, -300000, -1350000]}],
        },
        looseness=1.0,
    ),
    _classic(
        "PS",
        "conic",
        {
            "northern": [_PS],
            "a real composite": [real_blocks.COMPOSITE],
            "southern": [_PS, {2: [600, 500, -710000, 5000, -1403000], 11: [-900000]}],
            "east positive and planetocentric": [_PS, {4: [603000], 9: [-1, -1]}],
        },
        ssec_to_image="ssec_stereo_to_image",
    ),
    _map(
        "LAMB",
        "conic",
        {
            "northern": [_LAMB],
            "southern": [_LAMB, {4: [-250000, -550000], 12: [-900000]}],
            "east positive": [_LAMB, {11: [-1]}],
        },
    ),
    _classic(
        "MERC",
        "cylindrical",
        {
            "about the date line": [_MERC],
            "a standard latitude of 20": [_MERC, {4: [200000, 4000, 1200000]}],
            "east positive and planetocentric": [_MERC, {6: [1600000], 9: [-1, -1]}],
        },
        wraps=False,
        ssec_to_image="ssec_mercator_to_image",
    ),
    _classic(
        "RECT",
        "cylindrical",
        {
            "about its middle": [_RECT],
            "from its left edge": [_RECT, {2: [1, 900000, 1, 1800000, 2500, 2500]}],
            "east positive and planetocentric": [_RECT, {10: [-1, -1]}],
            "other powers of ten": [_RECT, {12: [5, 5, 5, 5]}],
        },
        ssec_to_image="ssec_latlon_to_image",
        prefix="rect",
    ),
    _map(
        "RADR",
        "sinusoidal",
        {
            "a real sweep": [real_blocks.RADAR],
            "rotated, with oblong pixels": [{2: [240, 320, -334200, -1511236, 2000, 12500, 1500]}],
        },
        wraps=False,
        prefix="rdr",
    ),
    _map(
        "SIN",
        "sinusoidal",
        {"on the Equator": [_SIN], "east positive, at 30 N": [_SIN, {4: [300000], 10: [-1]}]},
    ),
    _map(
        "MOLL",
        "mollweide",
        {
            "sized in pixels": [_MOLL],
            "sized in km": [_MOLL, {4: [10], 15: [word("KMPP")]}],
            "east positive": [_MOLL, {10: [-1]}],
        },
        text_words=(15, *MEMO),
        services=["ORAD"],
        ssec_to_earth="ssec_mollweide_to_earth",
        ssec_to_image="ssec_mollweide_to_image",
        prefix="moll",
    ),
)
