"""Grid headers: reading them, refusing them, and building them."""

import numpy as np
import pytest
from navigation_cases import GRIDS, block, columns, nav

import pymcidas as pm
from pymcidas import legacy as mc
from pymcidas import maps

BUILT = {
    "GRID1_1": maps.latlon_grid(shape=(41, 71), first=(60, -130), step=1),
    "GRID1_2": maps.latlon_grid(shape=(73, 144), first=(90, 0), step=2.5),
    "GRID4_1": maps.latlon_grid(shape=(46, 72), first=(90, 180), step=(4, 5)),
    "GRID3_1": maps.equidistant_grid(shape=(50, 60), first=(45, -100), spacing_km=(25, 20)),
    "GRID2_1": maps.polar_stereographic_grid(
        shape=(65, 65), true_lat=60, spacing_km=381, center=(90, -80)
    ),
    "GRID2_2": maps.polar_stereographic_grid(
        shape=(65, 65), true_lat=-60, spacing_km=190.5, center=(-90, 0), central_lon=100
    ),
    "GRID2_3": maps.lambert_grid(
        shape=(80, 120), standard_lats=(30, 60), spacing_km=40, center=(90, -100), point=(-100, 60)
    ),
    "GRID6_1": maps.lambert_grid(
        shape=(65, 93), standard_lats=25, spacing_km=81.271, center=(90, -95),
        point=(-113.3643, 53.0002),
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", BUILT)
def test_a_built_header_is_the_reference(name):
    assert BUILT[name].to_header() == block(name)


def test_a_grid_is_centred_on_a_place():
    grid = maps.lambert_grid(shape=(21, 40), standard_lats=-35, spacing_km=12, center=(-25, 135))
    assert grid.to_grid(-25, 135) == pytest.approx((11, 20.5), abs=1e-4)
    assert (grid.type, grid.shape) == (6, (21, 40))


@pytest.mark.parametrize("name", GRIDS)
def test_every_point_comes_back(name, engine):
    grid = nav(name)
    points = np.indices(grid.shape) + 1
    np.testing.assert_allclose(grid.to_grid(*grid.to_earth(*points)), points, rtol=0, atol=1e-3)


@pytest.mark.parametrize("name", GRIDS)
def test_every_form_of_a_header(name):
    words = np.array(block(name), np.int32)
    named = [*words[:6], "T", 0, "K", *words[9:]]
    for form in (np.trim_zeros(words, "b"), words.tobytes(), words.byteswap().tobytes(), named):
        assert pm.grid_navigation(form) == nav(name)


def test_a_grid_from_greenwich_keeps_the_western_hemisphere():
    assert nav("GRID1_2").to_grid(0, [-90, 270, -2.5]).col.tolist() == [109, 109, 144]
    closed = maps.latlon_grid(shape=(3, 361), first=(1, 0), step=1)
    assert closed.to_earth(2, [1, 181, 361]).lon.tolist() == [0, -180, 0]


def test_points_outside_the_grid_are_extrapolated():
    assert nav("GRID1_1").to_earth(0, 0) == (61, -131)
    assert nav("GRID1_1").to_grid(10, -50) == (51, 81)
    assert np.isnan(nav("GRID1_1").to_earth(-40, 1)).all()
    mc.grddef(block("GRID1_1"))
    assert (mc.ijll(0, 0), mc.llij(10, 50)) == ((61, 131), (51, 81))
    assert mc.ijll(-40, 1) == mc.llij(91, 0) == (-1e10, -1e10)


def test_a_rotated_equidistant_grid_turns_as_a_radar_does():
    settings = {"spacing_km": (2, 3), "rotation": 12.5}
    grid = maps.equidistant_grid(shape=(9, 9), first=(-33.7, 151.21), **settings)
    image = maps.radar(center=(-33.7, 151.21), pixel=(1, 1), **settings)
    assert grid.to_earth(5, 7) == pytest.approx(image.to_earth(5, 7), abs=1e-9)


@pytest.mark.parametrize(
    ("name", "number", "word", "rule"),
    [
        ("GRID1_1", 34, 5, "no navigation"),
        ("GRID1_1", 34, 12, "transposed"),
        ("GRID1_1", 34, 7, "1, 2, 3, 4 or 6"),
        ("GRID1_1", 2, 0, "above 0"),
        ("GRID1_1", 3, 1000, "twice"),
        ("GRID1_1", 35, 910000, "90"),
        ("GRID1_1", 39, 0, "other than 0"),
        ("GRID4_1", 40, 0, "other than 0"),
        ("GRID2_1", 37, 0, "above 0"),
        ("GRID2_1", 40, -600000, "cylinder"),
        ("GRID3_1", 38, 0, "above 0"),
        ("GRID6_1", 39, 0, "cylinder"),
    ],
)
def test_an_impossible_header(name, number, word, rule):
    with pytest.raises(pm.NavigationError, match=f"word {number} .* is {word}, but .*{rule}"):
        nav(name, {number: word})
    assert mc.grddef(block(name)) == 0
    assert mc.grddef(block(name, {number: word})) == -1
    with pytest.raises(pm.NavigationError, match="call grddef first"):
        mc.ijll(*columns(name, "to_earth")[:2])


@pytest.mark.parametrize("length", [0, 3, 34, 38])
def test_a_short_header(length):
    with pytest.raises(pm.NavigationError, match="too short" if length else "empty"):
        pm.grid_navigation(block("GRID1_1")[:length])
    assert mc.grddef(block("GRID1_1")[:length]) == -1


def test_a_grid_cannot_pass_the_pole():
    with pytest.raises(pm.NavigationError, match="Row 200 would be at latitude -109"):
        maps.latlon_grid(shape=(200, 10), first=(90, 0), step=1)
