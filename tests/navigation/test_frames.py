"""Frame navigation."""

import numpy as np
import pytest
from helpers import BLOCK
from navigation_cases import block

from pymcidas import legacy as mc


@pytest.mark.parametrize("magnification", [1, -1, 3, -4, (2, -3)])
def test_every_pixel_of_a_frame_comes_back(magnification, engine):
    mc.define_frame(2, block("LAMB"), (100, -50), magnification, (30, 40))
    frame_pixels = np.indices((30, 40)) + 1
    status, *image, lat, lon, _ = mc.itvll(2, *frame_pixels)
    assert not status.any()
    assert (image[0][0, 0], image[1][0, 0]) == (100, -50)
    status, _, _, *back = mc.illtv(2, 0, lat, lon)
    assert not status.any()
    np.testing.assert_array_equal(back, frame_pixels)


def test_magnification():
    # On this map 40 N, 100 W is line 30, element 70, and a pixel is a quarter of a degree.
    mc.define_frame(2, block("constructed_be32.area"), (30, 70), (4, -2), (100, 100))
    assert mc.itvll(2, 9, 9) == (0, 32, 86, 39.5, 96.0, 0)
    assert mc.illtv(2, 0, 39.5, 96.0) == (0, 32, 86, 9, 9)


def test_longitude_is_west_positive_whatever_the_block_says():
    mc.define_frame(2, block("RECT_4"), (200, 300), 1, (10, 10))
    assert mc.itvll(2, 1, 1)[3:5] == (45.0, -10.0)
    assert mc.illtv(2, 0, 45.0, -10.0) == (0, 200, 300, 1, 1)


def test_statuses_and_masks():
    mc.define_frame(2, block("MSG"), (5571, 5571), -30, (200, 200))
    assert mc.illtv(2, 0, [0, 10, 0, np.nan], [0, 0, 180, 0])[0].tolist() == [0, -2, -1, -1]
    assert mc.itvll(2, [1, 0, 200, np.nan], [1, 1, 200, 1])[0].tolist() == [0, -2, -1, -1]
    assert mc.itvll(2, 200, 200) == (-1, 11541, 11541, -1e10, -1e10, 0)
    assert mc.illtv(99, 0, 0, 0) == (-3, 0, 0, 0, 0)
    assert mc.itvll(99, 1, 1) == (-3, 0, 0, -1e10, -1e10, 0)
    assert mc.illtv(2, 0, np.ma.array([0, 0], mask=[1, 0]), 0)[3].tolist() == [None, 1]


def test_a_tanc_frame_agrees_with_the_slots_and_leaves_them_alone():
    mc.nvprep(1, block("MSG"))
    mc.define_frame(2, BLOCK, (1, 1), 1, (480, 640))
    assert mc.illtv(2, 0, 45, 95) == (0, 137, 320, 137, 320)
    assert mc.illtv(2, 0, np.nan, 95)[0] == -1
    assert mc.nv1sae(5571, 5571) == (0, 0, 0, 0)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"frame": 0}, "frame must be above 0"),
        ({"magnification": 0}, "magnification must not be 0"),
        ({"magnification": 0.5}, "magnification must be whole"),
        ({"size": (0, 10)}, "size must be above 0"),
        ({"upper_left": 1}, "upper_left must be two numbers"),
        ({"block": ["PS", 1, 1, 600000, 0, 0, 6378388]}, "word 5"),
        ({"block": ["TANC", 1, 1, 10000, -450000]}, "northern map"),
        ({"block": ["WHAT"]}, "WHAT"),
    ],
)
def test_a_bad_frame_is_named_and_changes_nothing(changes, message):
    good = {
        "frame": 2,
        "block": BLOCK,
        "upper_left": (1, 1),
        "magnification": 1,
        "size": (480, 640),
    }
    mc.define_frame(**good)
    with pytest.raises(ValueError, match=message):
        mc.define_frame(**good | changes)
    assert mc.illtv(2, 0, 45, 95) == (0, 137, 320, 137, 320)
