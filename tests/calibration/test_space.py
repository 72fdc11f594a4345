"""The mask of space is that of `latlon`, without its cost."""

import numpy as np
import pytest
from navigation_cases import TYPES, block

import pymcidas as pm

ALL = slice(None)
WINDOWS = [
    (ALL, ALL),
    (slice(None, None, -3), slice(100, 500)),
    ([0, 300, 599, 300], ALL),
    (slice(0, 600, 170), ALL),
]


def around(nav, reach, folder):
    """An image that reaches so far from the middle, in pixels."""
    middle = np.nan_to_num(nav.to_image(*nav.sub_point())).astype(int)
    where = {"upper_left": middle - reach, "resolution": reach // 300}
    words = {"sensor": 33, "calibration_type": "BRIT"}
    pm.write_area(folder / "a", np.ones((600, 610), "u1"), nav, directory=words, **where)
    return pm.open_area(folder / "a")


def check(area):
    for window in WINDOWS:
        np.testing.assert_array_equal(
            area.kelvin(*window).mask[0], np.isnan(area.latlon(*window)[0])
        )


@pytest.mark.parametrize("reach", [1500, 18000])
@pytest.mark.parametrize("name", TYPES)
def test_each_type(name, reach, tmp_path):
    check(around(pm.navigation(block(name)), reach, tmp_path))


@pytest.mark.parametrize("standard_lat", [30, 80, 86])
def test_a_cones_gap_is_followed_to_its_tip(standard_lat, tmp_path):
    nav = pm.maps.lambert(shape=(9, 9), center=(80, 7), standard_lats=standard_lat, spacing_km=20)
    area = around(nav, 900, tmp_path)
    assert area.kelvin().mask.any()
    check(area)


def test_a_swaths_holes(tmp_path):
    lat, lon = np.mgrid[10:40:0.1, 10:40:0.1]
    lat[70, 71] = np.nan
    words = {"sensor": 33, "calibration_type": "BRIT"}
    pm.write_area(
        tmp_path / "a", np.ones(lat.shape, "u1"), pm.maps.swath(lat, lon), directory=words
    )
    assert pm.open_area(tmp_path / "a").kelvin().mask[0, 70, 71]


def test_few_pixels_are_navigated(tmp_path):
    seen = []

    class Round:
        def __init__(self, words):
            pass

        def to_earth(self, line, element):
            seen.append(line.size)
            return np.where(np.hypot(line - 1000, element - 1000) < 950, 0.0, np.nan), 0 * line

        to_image = to_earth

    pm.register_navigation("RUND", Round)
    words = {"sensor": 33, "calibration_type": "BRIT"}
    nav = pm.navigation(["RUND"])
    pm.write_area(tmp_path / "a", np.ones((2000, 2000), "u1"), nav, directory=words)
    assert pm.open_area(tmp_path / "a").kelvin().count() == pytest.approx(np.pi * 950**2, rel=1e-4)
    assert sum(seen) < 0.05 * 2000**2
