"""The reference cases of navigation, and ways to compare places."""

import numpy as np
import pyproj
from helpers import DATA, reference

import pymcidas as pm

CASES = sorted(path.stem for path in (DATA / "navigation").glob("*.json"))
GRIDS = [name for name in CASES if name.startswith("GRID")]
IMAGES = [name for name in CASES if name not in GRIDS]
GOES_7, GOES_8 = "IR_910819_1801", "cmx3g8_wv_1998.260_0745_mcidas.ara"
MAPS = {
    "TANC": "TANC_1", "PS": "PS_1", "LAMB": "LAMB_1", "MERC": "MERC_1", "RECT": "RECT_1",
    "RADR": "RADR_2", "SIN": "SIN_1", "MOLL": "MOLL_1",
}  # fmt: skip
SATELLITES = {
    "GOES": GOES_7, "GVAR": "GVAR_2", "MSAT": "MSAT_1", "MSG": "MSG_1", "MSGT": "MSGT_1",
    "GEOS": "GEOS_1", "ABIN": "ABIN_1", "KALP": "KALP_1", "ABIS": "ABIS_1", "MTST": "MTST_1",
    "GMSX": "GMSX_2",
}  # fmt: skip
TYPES = MAPS | SATELLITES


def case(name):
    return reference(f"navigation/{TYPES.get(name, name)}")


def block(name, changes=None):
    """The words of a case or a type, with some changed, by their numbers from 1."""
    words = case(name)["words"]
    for number, word in (changes or {}).items():
        words += [0] * (number - len(words))
        words[number - 1] = word
    return words


def nav(name, changes=None):
    return (pm.grid_navigation if name in GRIDS else pm.navigation)(block(name, changes))


def columns(name, table):
    """A null, for space, becomes NaN."""
    return np.array(case(name)[table], float).T


def km_apart(place, other):
    (lat, lon), (other_lat, other_lon) = np.array(place, float), np.array(other, float)
    return pyproj.Geod(a=6371.0, f=0).inv(lon, lat, other_lon, other_lat)[2]


def through_crs(located, line, element):
    lon, lat = pyproj.Proj(located.crs)(*located.affine(line, element), inverse=True)
    return lat, lon
