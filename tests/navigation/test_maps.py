"""Maps made from plain parameters."""

import pickle

import numpy as np
import pyproj
import pytest
from hypothesis import given
from hypothesis import strategies as st
from navigation_cases import block, columns, km_apart

import pymcidas as pm
from pymcidas import maps

MAKERS = {
    maps.tangent_cone: {"standard_lat": -30, "spacing_km": 4},
    maps.polar_stereographic: {"true_lat": 60.5, "spacing_km": 4},
    maps.lambert: {"standard_lats": (-20, -50), "spacing_km": 4},
    maps.mercator: {"spacing_km": 4},
    maps.rectilinear: {"step": 1 / 30},
    maps.radar: {"spacing_km": (4, 2), "rotation": -20},
    maps.sinusoidal: {"spacing_km": 4},
    maps.mollweide: {"spacing_km": 4},
}
each_maker = pytest.mark.parametrize("maker", MAKERS, ids=lambda maker: maker.__name__)


@each_maker
@given(lat=st.floats(-70, 70), lon=st.floats(-400, 400))
def test_a_centre_a_scale_and_a_size(maker, lat, lon):
    made = maker(center=(lat, lon), shape=(480, 640), **MAKERS[maker])
    # TANC alone can hold a fraction of a pixel.
    within = 1e-4 if maker is maps.tangent_cone else 0.5 + 1e-9
    assert made.to_image(lat, lon) == pytest.approx((240, 320), rel=0, abs=within)
    assert pm.navigation(made.to_block()) == made


@pytest.mark.parametrize(
    ("name", "maker", "center", "pixel", "settings"),
    [
        ("TANC_1", maps.tangent_cone, (90, -95), (-2254.898, 1041), {"standard_lat": 25}),
        ("PS_3", maps.polar_stereographic, (-90, 140.5), (600, 500), {"true_lat": -71}),
        ("MERC_1", maps.mercator, (0, -160), (5000, 5000), {}),
        ("RADR_2", maps.radar, (-33.7, 151.21), (240, 320), {"rotation": 12.5}),
        ("SIN_1", maps.sinusoidal, (0, 0), (500, 1000), {}),
        ("MOLL_1", maps.mollweide, (0, 0), (250, 500), {}),
    ],
)
def test_the_reference_maps(name, maker, center, pixel, settings):
    km = {"TANC_1": 4.0635, "PS_3": 5, "MERC_1": 8, "RADR_2": 2, "SIN_1": 20, "MOLL_1": 37.6}[name]
    made = maker(center=center, pixel=pixel, spacing_km=km, **settings)
    assert made.to_block()[:7] == block(name)[:7]


def test_a_global_rectilinear_map():
    made = maps.rectilinear(step=0.25, center=(90, -180), pixel=(1, 1))
    assert made.to_block() == block("RECT_2")
    line, element, *place = columns("RECT_2", "to_earth")
    assert np.nanmax(km_apart(made.to_earth(line, element), place)) < 1e-6


@pytest.mark.parametrize(
    ("maker", "settings", "definition"),
    [
        (maps.polar_stereographic, {"true_lat": 60.5}, "+proj=stere +lat_0=90 +lat_ts=60.5"),
        (maps.polar_stereographic, {"true_lat": 90}, "+proj=stere +lat_0=90"),
        (maps.lambert, {"standard_lats": (33.5, 45)}, "+proj=lcc +lat_0=90 +lat_1=33.5 +lat_2=45"),
        (maps.lambert, {"standard_lats": 25}, "+proj=lcc +lat_0=90 +lat_1=25 +lat_2=25"),
    ],
)
def test_the_map_is_the_one_that_was_asked_for(maker, settings, definition):
    place = {"center": (90, 0), "pixel": (0, 0), "central_lon": -97.25}
    made = maker(spacing_km=1, radius_km=6371, **place, **settings)
    x, y = pyproj.Proj(f"{definition} +lon_0=-97.25 +R=6371000")(-80, 40)
    assert made.to_image(40, -80) == pytest.approx((-y / 1000, x / 1000), rel=0, abs=1e-8)


def test_a_pole_too_far_for_a_word_navigates_but_has_no_block():
    made = maps.tangent_cone(standard_lat=30, spacing_km=0.01, center=(30, 0), shape=(100, 100))
    assert pickle.loads(pickle.dumps(made)).to_earth(50, 50) == pytest.approx((30, 0))
    with pytest.raises(pm.NavigationError, match=r"Word 2 would be -\d+, which overflows"):
        made.to_block()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"spacing_km": 0}, "spacing_km must be above 0"),
        ({"spacing_km": np.nan}, "spacing_km must be finite"),
        ({"spacing_km": 1e-5}, r"word 6 \(spacing\) is 0"),
        ({"spacing_km": "4"}, "spacing_km must be real numbers"),
        ({"standard_lats": (30, 95)}, "standard_lats must be from -90 to 90"),
        ({"standard_lats": (1, 2, 3)}, "standard_lats must be two numbers"),
        ({"center": (-95, 40)}, "latitude of center"),
        ({"center": (-90, 0)}, "cannot show"),
        ({"shape": (0, 10)}, "shape must be above 0"),
        ({"shape": None}, "either shape"),
        ({"pixel": (1, 1)}, "either shape"),
    ],
)
def test_a_bad_parameter_is_named(changes, message):
    good = {"standard_lats": (30, 60), "spacing_km": 4, "center": (40, -95), "shape": (10, 10)}
    with pytest.raises(ValueError, match=message):
        maps.lambert(**good | changes)
