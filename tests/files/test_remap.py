"""Remapping."""

import numpy as np
import pyproj
import pytest
from file_cases import MISSING, PIXELS, RECT, area_bytes, grid_bytes
from navigation_cases import GRIDS, TYPES, columns, nav

import pymcidas as pm

METHODS = ["nearest", "bilinear"]
MAP = pm.navigation(RECT)


def window(name, size=40):
    """A coarse raster over a reference case."""
    pixels = columns(name, "to_earth")[:2]
    first, last = pixels.min(axis=1).astype(int), pixels.max(axis=1)
    steps = np.maximum((last - first) // size, 1).astype(int)
    return pm.Raster(nav(name), ((last - first) // steps).astype(int), first, steps)


@pytest.mark.parametrize("name", [*TYPES, *GRIDS])
def test_onto_itself_only_space_is_lost(name):
    raster = window(name)
    values = np.random.default_rng(0).integers(0, 100, raster.shape)
    nearest, bilinear = (pm.remap(values, raster, nav=raster, method=m) for m in METHODS)
    np.testing.assert_array_equal(nearest.mask, np.isnan(raster.latlon().lat))
    np.testing.assert_array_equal(bilinear.mask, nearest.mask)
    assert nearest.count() > 100
    assert (nearest == values).all()
    assert np.abs(bilinear - values).max() < 0.5


@pytest.mark.parametrize("name", [*TYPES, *GRIDS])
def test_a_smooth_field_arrives_from_every_navigation(name):
    source = window(name, 300)
    lat, lon = source.latlon()
    centre = (a[a.shape[0] // 2, a.shape[1] // 3] for a in (lat, lon))
    target = pm.Raster(pm.maps.radar(center=[*centre], spacing_km=9, shape=(9, 9)), (9, 9))
    found = pm.remap(lat, target, nav=source, method="bilinear")
    assert found.count() == 81
    np.testing.assert_allclose(found, target.latlon().lat, rtol=0, atol=0.02)


def test_against_proj():
    """The values are their own rows and columns, so they show where each was taken from."""
    source = pm.Raster(nav("ABIN"), (542, 542), (20, 20), 40)
    target = pm.maps.lambert_grid(shape=(50, 60), standard_lats=30, spacing_km=40, center=(35, -90))
    carry = pyproj.Proj(source.nav.crs), pyproj.Proj(target.crs)
    x, y = carry[0](*carry[1](*target.affine(*np.indices((50, 60)) + 1), inverse=True))
    a, _, c, _, e, f = source.nav.affine
    expected = (np.array([(y - f) / e, (x - c) / a]) - 20) / 40
    indices = np.indices(source.shape)
    np.testing.assert_array_equal(pm.remap(indices, target, nav=source), np.rint(expected))
    bilinear = pm.remap(indices, target, nav=source, method="bilinear")
    np.testing.assert_allclose(bilinear, expected, rtol=0, atol=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_an_invalid_line_is_missing_and_taints_nothing(method):
    data = np.full((2, 6, 8), 100, np.uint16)
    data[:, 2] = 0
    area = pm.open_area(area_bytes(data, codes=[7, 7, 0, 7, 7, 7]))
    target = pm.maps.latlon_grid(shape=(24, 3), first=(50.9, -97.3), step=0.3)
    found = pm.remap(area, target, method=method)
    lat = pm.Raster(target).latlon().lat
    missing = (lat > 50.5) | (lat < 44.5) | ((lat < 48.5 + 1e-9) & (lat > 47.5))
    np.testing.assert_array_equal(found.mask, [missing] * 2)
    assert set(found.compressed()) == {100}
    assert found.dtype == (np.uint16 if method == "nearest" else np.float64)


@pytest.mark.parametrize("method", METHODS)
def test_space_taints_nothing(method):
    source = pm.Raster(nav("MSG"), (112, 112), (1, 1), 100)
    values = np.where(np.isnan(source.latlon().lat), 255, 7)
    world = pm.maps.latlon_grid(shape=(180, 360), first=(89.5, -179.5), step=1)
    found = pm.remap(values, world, nav=source, method=method)
    assert set(found.compressed()) == {7}
    assert found.mask[:, :90].all()
    assert not found.mask[30:150, 135:225].any()


def test_bilinear_by_hand_and_missing_values():
    grid = pm.open_grids(grid_bytes(([[0, 10, MISSING], [20, 70, 5]], {})))[0]
    target = pm.maps.latlon_grid(shape=(1, 3), first=(49.75, -99.5), step=(1, 0.75))
    between = 0.75 * 5 + 0.25 * 45
    without_one = (0.75 * 0.75 * 10 + 0.25 * 0.75 * 70 + 0.25 * 0.25 * 5) / (1 - 0.75 * 0.25)
    for source, where in ((grid, None), (grid.data.filled(np.nan), grid)):
        found = pm.remap(source, target, nav=where, method="bilinear")
        assert found.tolist() == [[pytest.approx(between), pytest.approx(without_one), None]]


def test_a_global_grid_has_no_seam():
    world = pm.maps.latlon_grid(shape=(3, 36), first=(10, 0), step=10)
    values = np.tile(np.arange(36.0), (3, 1))
    target = pm.maps.latlon_grid(shape=(1, 4), first=(0, -8), step=2)
    found = pm.remap(values, target, nav=world, method="bilinear")
    np.testing.assert_allclose(found, [[28, 21, 14, 7]])


def test_a_target_that_misses_the_source():
    far = pm.maps.latlon_grid(shape=(2, 2), first=(-40, 80), step=1)
    assert pm.remap(pm.open_area(area_bytes()), far, method="bilinear").mask.all()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"method": "cubic"}, "nearest, bilinear"),
        ({"nav": None}, "give nav"),
        ({"shape": None}, "give shape"),
        ({"shape": (10**5, 10**5)}, "the limit is"),
        ({"source": [1, 2]}, "rows and columns"),
        ({"source": pm.open_area(area_bytes())}, "has its own"),
        ({"nav": nav("GRID1_1")}, r"not \(6, 8\)"),
        ({"target": RECT}, "target must be"),
    ],
)
def test_refusals(settings, message):
    with pytest.raises(ValueError, match=message):
        pm.remap(**{"source": PIXELS, "target": MAP, "nav": MAP, "shape": (2, 2)} | settings)
