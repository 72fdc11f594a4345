"""ErbeGrid, GoesGrid, NimbusGrid and NephGrid."""

import math

import numpy as np
import pyproj
import pytest
from helpers import reference
from hypothesis import given
from hypothesis import strategies as st

import pymcidas as pm
from pymcidas import legacy as mc

pytestmark = pytest.mark.usefixtures("engine")

ERBE = [pm.ErbeGrid(size) for size in (2.5, 5, 10)]
GOES, NIMBUS, NEPH = pm.GoesGrid(), pm.NimbusGrid(), pm.NephGrid()
BANDED = [*ERBE, GOES, NIMBUS]
SPHERE = 4 * math.pi * 6371**2
# 3DNEPH's map, in grid steps from the pole: x toward 10 E, and y toward 100 E.
NEPH_MAP = pyproj.Proj(proj="stere", lat_0=90, lon_0=-80, R=math.sqrt(62317.6272) / 2)


def every_box(grid):
    return np.arange(1, grid.shape[0] + 1)


def every_point():
    hemisphere, box, row, column = np.indices(NEPH.shape).reshape(4, -1) + 1
    return box, hemisphere, row, column


def places(count=20000):
    random = np.random.default_rng(0)
    return random.uniform(-90, 90, count), random.uniform(-180, 180, count)


@pytest.mark.parametrize("grid", BANDED, ids=repr)
def test_every_box_holds_its_centre(grid):
    assert np.array_equal(grid.locate(*grid.center(every_box(grid))).box, every_box(grid))


def test_every_3dneph_point_holds_its_centre():
    box, hemisphere, row, column = every_point()
    lat, lon = NEPH.center(box, hemisphere, row, column)
    assert np.array_equal(NEPH.locate(lat, lon, hemisphere), (box, row, column))
    own = NEPH.hemisphere(lat) == hemisphere
    assert own.mean() == pytest.approx(math.pi * 62317.6272 / 512**2, abs=1e-3)
    assert np.array_equal(
        np.array(NEPH.locate(lat, lon))[:, own], [box[own], row[own], column[own]]
    )


@pytest.mark.parametrize("grid", [*ERBE, NIMBUS], ids=repr)
def test_the_areas_add_up_to_the_sphere(grid):
    assert grid.area(every_box(grid)).sum() == pytest.approx(SPHERE, rel=1e-13)
    assert grid.area(every_box(grid), radius_km=1).sum() == pytest.approx(4 * math.pi, rel=1e-13)


def test_the_3dneph_squares_on_their_own_sides_cover_the_sphere():
    point = every_point()
    own = NEPH.hemisphere(NEPH.center(*point).lat) == point[1]
    # The edge of the squares is a staircase along the Equator.
    assert NEPH.area(*point)[own].sum() == pytest.approx(SPHERE, rel=2e-4)


@pytest.mark.parametrize("point", [(37, 1, 1, 1), (44, 1, 46, 26), (5, 1, 8, 1), (20, 1, 9, 60)])
def test_a_3dneph_square_is_as_proj_has_it(point):
    x, y = NEPH_MAP(*NEPH.center(*point)[::-1])
    side = np.linspace(-0.5, 0.5, 201)[:-1]
    edge = np.full(200, 0.5)
    lon, lat = NEPH_MAP(
        x + np.r_[side, edge, -side, -edge], y + np.r_[-edge, side, edge, -side], True
    )
    area = pyproj.Geod(a=6371, f=0).polygon_area_perimeter(lon, lat)[0]
    assert NEPH.area(*point) == pytest.approx(area, rel=1e-7)
    at_pole = point == (37, 1, 1, 1)
    expected = (
        (lat.min(), 90, -180, 180) if at_pole else (lat.min(), lat.max(), lon.min(), lon.max())
    )
    assert NEPH.bounds(*point) == pytest.approx(expected, abs=1e-6)


def test_3dneph_takes_the_nearest_point_on_projs_map():
    lat, lon = places()
    box, row, column = NEPH.locate(lat, lon)
    centre = NEPH.center(box, NEPH.hemisphere(lat), row, column)
    on_map = np.array(NEPH_MAP(centre.lon, np.sign(lat) * centre.lat))
    assert np.abs(on_map - on_map.round()).max() < 1e-6
    assert np.abs(on_map - NEPH_MAP(lon, np.abs(lat))).max() <= 0.5


@pytest.mark.parametrize("grid", BANDED, ids=repr)
def test_each_box_has_the_edges_that_the_memo_gives_it(grid):
    box = every_box(grid)
    south, north, west, east = grid.bounds(box)
    lat, lon = grid.center(box)
    (own_lat, other_lat), (own_lon, other_lon) = (north, south), (west, east)
    if grid == NIMBUS:
        own_lat, other_lat, own_lon, other_lon = south, north, east, west
    assert np.array_equal(grid.locate(own_lat, own_lon).box, box)
    inside = np.nextafter(other_lat, own_lat), np.nextafter(other_lon, own_lon)
    assert np.array_equal(grid.locate(*inside).box, box)
    assert not (grid.locate(lat, other_lon).box == box).any()
    in_last_row = np.abs(other_lat) == np.abs(other_lat).max()
    assert np.array_equal(grid.locate(other_lat, lon).box == box, in_last_row)


def test_the_equator_and_the_poles():
    assert ERBE[0].locate(0, 0) == (5185, 37, 1)
    assert ERBE[0].locate([90, -90], -1).box.tolist() == [144, 10368]
    assert NIMBUS.locate([-90, 0, 90], 0).box.tolist() == [1, 1036, 2068]
    assert NEPH.hemisphere([0.0, -0.0, -1e-300, 91, math.nan]).tolist() == [1, 1, 2, 0, 0]
    assert NEPH.locate(90, 123) == NEPH.locate(-90, 5) == (37, 1, 1)


def test_away_from_the_faults_the_boxes_are_those_of_legacy():
    lat, lon = places()
    for grid in ERBE:
        assert np.array_equal(grid.locate(lat, lon), mc.llerb(lon, lat, grid.size))
    assert np.array_equal(GOES.locate(lat, lon), mc.llgoes(lon, lat)[:3])
    assert np.array_equal(NIMBUS.locate(lat, lon), mc.llnim(lon, lat))
    assert np.array_equal(pm.NephGrid(rounding="memo").locate(lat, lon), mc.llneph(lon, lat))
    # In this quadrant nothing negative is truncated.
    lon = 10 + lon % 90
    assert np.array_equal(NEPH.locate(lat, lon), mc.llneph(lon, lat))


def test_the_centres_are_those_of_the_compiled_listing():
    listing = reference("tm83233")
    # LLGOES gives negative columns west of -360, and those are no box's.
    listing["goesll"] = [case for case in listing["goesll"] if case[0][1] > 0]
    centres = {
        "erbll": lambda row, col, s: pm.ErbeGrid(s).center((row - 1) * round(360 / s) + col),
        "goesll": lambda row, col: GOES.center((row - 1) * 40 + col),
        "nimll": NIMBUS.center,
        "nephll": NEPH.center,
    }
    for name, center in centres.items():
        for inputs, (lon, lat) in listing[name]:
            found = center(*inputs)
            assert found.lat == pytest.approx(lat, abs=1e-8), inputs
            assert abs(lat) == 90 or abs(math.remainder(found.lon - lon, 360)) < 1e-8, inputs


@pytest.mark.parametrize("grid", [*BANDED, NEPH], ids=repr)
@given(lat=st.floats(-90, 90), sixteenths=st.integers(-2880, 2880), turns=st.integers(-9999, 9999))
def test_any_longitude_is_taken(grid, lat, sixteenths, turns):
    assert grid.locate(lat, sixteenths / 16 + 360 * turns) == grid.locate(lat, sixteenths / 16)


@pytest.mark.parametrize("grid", [*BANDED, NEPH], ids=repr)
def test_a_bad_place_gets_box_0_alone(grid):
    found = grid.locate([10, 90.001, math.nan, 10, 10], [-70, -70, -70, math.nan, math.inf])
    assert np.transpose(found).tolist() == [list(grid.locate(10, -70))] + [[0, 0, 0]] * 4
    assert all(type(number) is int for number in grid.locate(10, -70))


@pytest.mark.parametrize("grid", BANDED, ids=repr)
def test_a_number_that_is_no_box_gives_nan(grid):
    numbers = [0, -1, 1.5, grid.shape[0] + 1, math.nan]
    assert np.isnan([*grid.center(numbers), *grid.bounds(numbers), grid.area(numbers)]).all()


def test_3dneph_hemispheres_by_name_and_bad_points():
    assert NEPH.center(44, "South", 4, 5) == NEPH.center(44, 2, 4, 5)
    assert np.isnan(NEPH.center([0, 65, 1, 1], [1, 1, 0, 1], 1, [1, 1, 1, 65])).all()
    for hemisphere in (3, "east"):
        with pytest.raises(ValueError, match="hemisphere must be"):
            NEPH.center(44, hemisphere, 4, 5)


@pytest.mark.parametrize("size", [1, 2, 0, -5, math.nan, "big", None])
def test_an_unsupported_size_is_refused(size):
    with pytest.raises(ValueError, match="size must be"):
        pm.ErbeGrid(size)


@pytest.mark.parametrize(("fine", "coarse"), [(0, 1), (0, 2), (1, 2)])
def test_erbe_grids_nest(fine, coarse):
    fine, coarse = ERBE[fine], ERBE[coarse]
    children = coarse.children(every_box(coarse), fine.size)
    assert np.array_equal(np.sort(children, axis=None), every_box(fine))
    assert (every_box(coarse) == fine.parent(children, coarse.size).T).all()
    np.testing.assert_allclose(fine.area(children).sum(axis=1), coarse.area(every_box(coarse)))
    lat, lon = places()
    assert np.array_equal(
        fine.parent(fine.locate(lat, lon).box, coarse.size), coarse.locate(lat, lon).box
    )


def test_nesting_goes_one_step_by_default_and_not_past_the_ends():
    assert ERBE[1].children(1).tolist() == [1, 2, 145, 146]
    assert (ERBE[0].parent(146), ERBE[0].parent(0), ERBE[1].children(0).tolist()) == (1, 0, [0] * 4)
    for call in (ERBE[2].parent, ERBE[0].children, lambda box: ERBE[1].parent(box, 2.5)):
        with pytest.raises(ValueError, match=r"larger|smaller"):
            call(1)


def test_binning_is_a_histogram():
    lat, lon = places()
    edges = np.linspace(-90, 90, 19), np.linspace(0, 360, 37)
    count, total = (np.histogram2d(-lat, lon % 360, edges, weights=w)[0] for w in (None, lat * lon))
    found = ERBE[2].bin(lat, lon, lat * lon)
    assert np.array_equal(found.count, count.ravel())
    np.testing.assert_allclose(found.mean, (total / count).ravel())
    assert ERBE[2].bin(lat, lon).mean is None


def test_binning_leaves_out_what_is_missing_or_off_the_grid():
    values = np.ma.array([1, 3, 100, math.nan, 7, 7], mask=[0, 0, 1, 0, 0, 0])
    count, mean = GOES.bin([40, 40, 40, 40, 60, math.nan], -100, values)
    assert (count.sum(), count[92], mean[92], mean.count()) == (2, 2, 2, 1)
    assert np.isnan(GOES.bin([], [], []).mean).all()


def test_binning_on_3dneph_keeps_the_hemispheres_apart():
    count, mean = NEPH.bin([40, -40], -100, [1, 2])
    for hemisphere, lat in enumerate((40, -40)):
        at = (hemisphere, *np.subtract(NEPH.locate(lat, -100), 1))
        assert (count[at], mean[at]) == (1, hemisphere + 1)
