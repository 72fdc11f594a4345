"""McIDAS's geographic calculations."""

from datetime import datetime, timedelta

import numpy as np
import pyproj
import pytest
from helpers import reference
from hypothesis import given
from hypothesis import strategies as st
from navigation_cases import block

from pymcidas import legacy as mc

# A few units in the last place of each routine's largest real32: km, degrees or radians.
TOLERANCES = {
    "nllxyz": 1e-3, "nxyzll": 2e-5, "llcart": 1e-3, "cartll": 2e-5, "llobl": 1e-3,
    "geolat": 2e-7, "solarp": 1.3e-4, "raerac": 4e-5, "racrae": 4e-5, "flalo": 2e-5,
}  # fmt: skip
MOMENTS = st.datetimes(datetime(1941, 1, 1), datetime(2040, 12, 31))


@pytest.mark.parametrize("name", reference("geographic"))
def test_ssecs_values(name, engine):
    for inputs, expected in reference("geographic")[name]:
        found = getattr(mc, name)(*(inputs[::-1] if name == "geolat" else inputs))
        assert np.ravel(found) == pytest.approx(expected, rel=0, abs=TOLERANCES[name]), inputs


def test_m0distnc(engine):
    lat, lon, other_lat, other_lon = (
        np.random.default_rng(0).uniform(-90, 90, (4, 500)).astype("f4")
    )
    km = pyproj.Geod(a=6371.23, f=0).inv(2 * lon, lat, 2 * other_lon, other_lat)[2]
    np.testing.assert_allclose(mc.m0distnc(lat, 2 * lon, other_lat, 2 * other_lon), km, rtol=1e-7)
    assert mc.m0distnc(43, 89, 43, 89) == 0
    assert mc.m0distnc(0, 0, 0, [180, 1e-6]) == pytest.approx([6371.23 * np.pi, 1.11199e-4])
    assert np.isnan(mc.m0distnc(91, 0, 0, 0))


@given(first=MOMENTS, second=MOMENTS)
def test_timdif(first, second):
    first, second = first.replace(microsecond=0), second.replace(microsecond=0)
    words = [int(f"{moment:{form}}") for moment in (first, second) for form in ("%y%j", "%H%M%S")]
    assert mc.timdif(*words) == pytest.approx((second - first) / timedelta(minutes=1), abs=1e-7)


def test_a_day_may_have_more_digits():
    assert mc.timdif(99365, 0, [1, 100001, 2000001, 3200001], 0).tolist() == [1440] * 4


def test_ftime():
    assert mc.ftime([180100, -3000]) == pytest.approx([18 + 1 / 60, -0.5])
    with pytest.raises(ValueError, match="packed must be whole"):
        mc.ftime(1.5)


def test_geolat_has_two_directions():
    with pytest.raises(ValueError, match=r"idir=3.*not 1 or 2"):
        mc.geolat(0.5, 3)


def test_llopt_sets_the_planet(engine):
    mc.llopt(3396.19, 0.1083, 1, 0)
    mars = pyproj.Transformer.from_pipeline("+proj=cart +a=3396.19 +e=0.1083")
    assert mc.llcart(40, 100) == pytest.approx(mars.transform(-100, 40, 0), abs=1e-3)
    assert mc.cartll(*mars.transform(-100, 40, 0)) == pytest.approx((40, 100), abs=2e-5)
    assert mc.llobl([0, 90]) == pytest.approx([3396.19, 3376.2146])
    assert mc.nllxyz(0, 0)[0] == pytest.approx(6378.388)


def test_the_flags_of_llopt_are_never_set_back():
    mc.llopt(1000, 0.5, -1, -1)
    mc.llopt(1000, 0.5, 1, 1)
    assert mc.cartll(0, 1, 1) == (45, 90)


def test_loading_a_map_in_a_slot_calls_llopt():
    mc.NavModule("PS").nvxini(1, block("pngarea"))
    mc.nvprep(1, block("LAMB", {8: 1000000}))
    assert mc.llobl(45) == pytest.approx(6367.6226)
    mc.nvprep(1, block("pngarea"))
    assert mc.llobl(45) == pytest.approx(6378.2808)


@pytest.mark.parametrize(("radius", "ecc"), [(0, 0), (np.inf, 0), (6378, 1), (6378, -0.1)])
def test_an_impossible_planet(radius, ecc):
    with pytest.raises(ValueError, match="ecc" if ecc else "radius"):
        mc.llopt(radius, ecc, 1, 1)
