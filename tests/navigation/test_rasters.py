"""The size of a raster's pixels, and the pixels on each side of the cut in a map."""

import numpy as np
import pyproj
import pytest
from helpers import assert_same_bits
from navigation_cases import GOES_7, GRIDS, columns, nav

import pymcidas as pm

pytestmark = pytest.mark.usefixtures("engine")

EVERY_LON = np.arange(-180, 180, 0.01) + 0.003


def rect(lon, step=1.0, element=1):
    """Line 1 is at 90 N, and the element is at `lon`, east positive."""
    degrees = round(-1e4 * lon), 10000, round(1e4 * step)
    return pm.navigation(["RECT", 1, 900000, element, *degrees, 6378388, 81992])


def mercator(cols, first):
    """`cols` to a turn of the Earth, with Greenwich at element 0 and the Equator at line 50."""
    metres = round(2 * np.pi * 6378388 / cols)
    located = pm.navigation(["MERC", 50, 0, 0, metres, 0, 6378388, 81992])
    return pm.Raster(located, (100, cols), (1, first))


GLOBAL = {
    "from 180 W": pm.Raster(rect(-180), (181, 360)),
    "from Greenwich": pm.Raster(rect(0), (181, 360)),
    "to 180 E": pm.Raster(rect(0, element=180), (181, 360)),
    "every fourth element": pm.Raster(rect(-180, 0.25), (181, 360), resolution=(1, 4)),
    "running west": pm.Raster(rect(0, -1, element=181), (181, 360)),
    "a rounded step": pm.Raster(rect(-180, 2.5714), (181, 140)),
    "a grid": pm.Raster(pm.maps.latlon_grid(shape=(73, 144), first=(90, 0), step=2.5)),
    "a grid, rounded": pm.Raster(pm.maps.latlon_grid(shape=(70, 140), first=(90, 0), step=2.5714)),
    "Mercator from the west": mercator(360, -180),
    "Mercator to the east": mercator(360, -179),
}


def test_a_place_just_west_of_the_first_column():
    world = GLOBAL["from 180 W"]
    assert world.pixel_at(10, 179.7) == pytest.approx((80, -0.3))
    assert world.pixel_at(10, [179.4, 179.5, 180, -180]).col.round(6).tolist() == [
        359.4, -0.5, 0, 0,
    ]  # fmt: skip
    assert GLOBAL["to 180 E"].pixel_at(10, -179.7) == pytest.approx((80, 359.3))


@pytest.mark.parametrize("raster", GLOBAL.values(), ids=GLOBAL)
def test_every_longitude_has_the_nearest_column(raster):
    row, col = raster.pixel_at(10, EVERY_LON)
    cols = raster.shape[1]
    assert ((col >= -0.5) & (col < cols - 0.5)).all()
    tenth, next_one = raster.place_of(row[0], [10, 11]).lon
    centres = tenth + (np.floor(col + 0.5) - 10) * (next_one - tenth)
    assert np.abs((centres - EVERY_LON + 180) % 360 - 180).max() <= 0.502 * 360 / cols


@pytest.mark.parametrize("name", [name for name in GLOBAL if "Mercator" not in name])
def test_it_is_the_column_that_remap_takes(name):
    raster = GLOBAL[name]
    target = pm.Raster(pm.maps.latlon_grid(shape=(1, 5000), first=(10, -179.9877), step=0.072))
    taken = pm.remap(np.indices(raster.shape)[1], target, nav=raster)
    np.testing.assert_array_equal(np.floor(raster.pixel_at(*target.latlon()).col + 0.5), taken)


def test_what_is_not_covered_stays_nan():
    part = pm.Raster(rect(-180), (100, 359))
    found = part.pixel_at([10, 10, 10, -60, np.nan], [179.7, 179.2, 178.4, 179.7, 179.7])
    np.testing.assert_allclose(found.col, [-0.3, np.nan, 358.4, np.nan, np.nan])
    # Its columns past 180 E are off its map.
    past_the_edge = pm.Raster(rect(0, element=0), (181, 40), (1, 160))
    np.testing.assert_allclose(past_the_edge.pixel_at(0, [-179.7, -170]).col, [20.3, np.nan])


@pytest.mark.parametrize("name", [GOES_7, "ABIN", "LAMB", "RADR", *GRIDS])
def test_a_pixels_size_is_the_way_across_it(name):
    located = nav(name)
    raster = pm.Raster(located, (9, 9), (5, 7), (1, 2) if name in GRIDS else (8, 3))
    geod = (located.crs or pyproj.CRS("+proj=longlat +ellps=intl")).get_geod()
    _, _, line, element = columns(name, "from_earth")
    row, col = (line - 5) / raster.resolution[0], (element - 7) / raster.resolution[1]
    lat, lon = raster.place_of(row, col)
    for size, (down, across) in zip(raster.pixel_size(lat, lon), 0.5 * np.eye(2), strict=True):
        edges = [raster.place_of(row + way * down, col + way * across) for way in (-1, 1)]
        km = sum(geod.inv(lon, lat, edge.lon, edge.lat)[2] for edge in edges) / 1000
        whole = np.isfinite(km)  # the others reach past the limb
        assert whole.mean() > 0.9
        np.testing.assert_allclose(size[whole], km[whole], rtol=2e-3)


def test_with_no_steps_the_size_is_the_navigations():
    places = [30, 41, 0], [-80, -71, 100]
    sizes = pm.Raster(nav(GOES_7), (2, 2)).pixel_size(*places)
    assert_same_bits(sizes, nav(GOES_7).pixel_size(*places))
    assert np.isnan(sizes.line_km).tolist() == [False, False, True]
