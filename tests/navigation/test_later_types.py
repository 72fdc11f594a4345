"""KALP, ABIS, MTST and GMSX, where their reference cases stop. Their names may be a user's."""

import pickle
from datetime import datetime

import numpy as np
import pytest
from file_cases import area_bytes
from navigation_cases import block, km_apart, nav

import pymcidas as pm
from pymcidas import legacy as mc

VIEWS = ["KALP", "ABIS", "MTST", "GMSX"]


@pytest.mark.parametrize("name", VIEWS)
def test_every_place_in_sight_has_a_pixel_and_no_other(name, engine):
    located = nav(name)
    lat, lon = np.random.default_rng(0).uniform(-1, 1, (2, 20000)) * [[90], [180]]
    zenith = located.view_angles(lat, lon).satellite_zenith
    pixels = np.array(located.to_image(lat, lon))
    seen = zenith < 89.9
    assert (zenith[seen] > 89).any()
    assert np.isfinite(pixels[:, seen]).all()
    assert np.isfinite(pixels[0, np.isnan(zenith)]).sum() < 5
    back = located.to_earth(*pixels[:, zenith < 85])
    assert km_apart(back, (lat[zenith < 85], lon[zenith < 85])).max() < (
        1 if name == "GMSX" else 1e-6
    )
    assert -180 <= back.lon.min() < back.lon.max() < 180
    line, element = located.to_image(*located.sub_point())
    assert np.isnan(located.to_earth(line, element + np.arange(20000, 500000, 100))).all()


def test_gmsx_has_no_place_outside_its_tables_times(engine):
    stored = bytearray(np.array(block("GMSX_1"), ">i4").tobytes())
    assert nav("GMSX_1")._geometry.time.date() == datetime(1996, 2, 17).date()
    stored[4:10] = (int.from_bytes(stored[4:10]) + 10**8 // 144).to_bytes(6)
    late = pm.navigation(stored)
    assert np.isfinite(late.to_earth([2000, 9000], 6700).lat).tolist() == [True, False]
    assert np.isfinite(late.to_image([50, -50], 140).line).tolist() == [True, False]


@pytest.mark.parametrize(
    ("name", "number", "word"),
    [
        ("KALP", 12, 63781550), ("KALP", 13, 0), ("KALP", 7, 3600001), ("KALP", 11, 3000000),
        ("ABIS", 8, -1), ("ABIS", 11, -1), ("ABIS", 7, 3610000), ("MTST", 2, 13699),
        ("MTST", 3, 13801), ("MTST", 4, 0), ("MTST", 5, -1), ("GMSX", 62, -(2**31) + 9),
        ("GMSX", 78, 0), ("GMSX", 237, 0),
    ],
)  # fmt: skip
def test_an_impossible_word_is_named(name, number, word, engine):
    words = block(
        name, ({8: 5535, 9: 22141, 11: 177600} if name == "ABIS" else {}) | {number: word}
    )
    with pytest.raises(pm.NavigationError, match=f"{name} block, word {number} .* is {word},"):
        pm.navigation(words)
    assert mc.nvprep(1, words) == -1


def test_mtsts_services():
    assert mc.nvprep(1, block("MTST")) == 0
    assert mc.nv1opt("SPOS") == (0, [0, -140.25])
    assert {mc.nv1opt(name, [1, 2, 3, 4])[0] for name in ("ORAD", "ANG", "HGT", "WHAT")} == {-1}


class Flat:
    def __init__(self, words):
        self.step = words[1]

    def to_earth(self, line, element):
        return line / self.step, element / self.step

    def to_image(self, lat, lon):
        return lat * self.step, lon * self.step


@pytest.mark.parametrize("name", [*VIEWS, "LALO"])
def test_a_program_that_has_registered_the_name_keeps_its_own_type(name):
    pm.register_navigation(name, Flat)
    own = pm.open_area(area_bytes(block=[name, 4])).nav
    assert own == pickle.loads(pickle.dumps(pm.navigation([name, 4])))
    assert own.to_earth(8, 12) == (2, 3)
    assert (mc.nvprep(1, [name, 4]), mc.nv1sae(8, 12)) == (0, (0, 2, -3, 0))
    assert pm.navigation_types().count(name) == 1
