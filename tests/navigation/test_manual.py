"""What the fragments of "McIDAS navigation" do, call for call."""

from math import cos, radians, sin, tan

import numpy as np
import pytest
from navigation_cases import GOES_7, GOES_8, TYPES, block, columns, nav

import pymcidas as pm
from pymcidas import legacy as mc


@pytest.mark.parametrize("mode", ["LL  ", "XYZ "])
@pytest.mark.parametrize(
    ("source", "destination"), [(GOES_8, "pngarea"), (GOES_7, "LAMB_1"), ("ABIN_1", "RECT_1")]
)
def test_the_two_slot_remap(source, destination, mode, engine):
    assert mc.nvprep(1, block(source)) == 0
    assert mc.nvprep(2, block(destination)) == 0
    assert mc.nv1ini(2, mc.lit(mode)) == mc.nv2ini(2, mc.lit(mode)) == 0

    for place in [(43.13, -89.35), (25.0, -110.0)]:
        status, *earth = mc.nv2sae(*nav(destination).to_image(*place), 0.0)
        assert status == 0
        status, line, element, _ = mc.nv1eas(*earth)
        assert status == 0
        # In XYZ mode each block has its own ellipsoid, and pngarea's is nearly a sphere.
        if (destination, mode) == ("pngarea", "XYZ "):
            lat, lon = mc.nxyzll(*earth)
            place = lat, -lon
        assert (line, element) == pytest.approx(nav(source).to_image(*place), abs=0.01)

    _, *far_side = mc.nv2sae(*nav(destination).to_image(10.0, 60.0), 0.0)
    assert mc.nv1eas(*far_side)[0] == -1


@pytest.mark.parametrize("name", TYPES)
def test_xyz_mode_is_the_same_place(name, engine):
    _, _, line, element = columns(name, "from_earth")
    mc.nvprep(1, block(name))
    _, lat, lon, _ = mc.nv1sae(line, element, 0.0)
    pixels = mc.nv1eas(lat, lon, 0.0)[1:3]
    mc.nv1ini(2, mc.lit("XYZ"))
    status, *vector = mc.nv1sae(line, element, 0.0)
    assert not status.any()
    np.testing.assert_allclose(vector, mc.nllxyz(lat, lon), rtol=0, atol=0.005)
    np.testing.assert_allclose(mc.nv1eas(*vector)[1:3], pixels, rtol=0, atol=0.01)
    # The origin has latitude 100, which three of SSEC's modules take.
    assert (mc.nv1eas(0, 0, 0)[0] == 0) == (name in ("PS", "MERC", "RECT"))


def test_spos(engine):
    assert mc.nvprep(1, block(GOES_7)) == 0
    status, xout = mc.nv1opt(mc.lit("SPOS"), [0.0] * 6)
    assert status == 0
    assert (xout[0], xout[1]) == pytest.approx((0.021348, 98.04819), abs=2e-5)


def test_building_a_tanc_block(engine):
    lat, west, standard_lat, standard_west, scale = 43.13, 89.35, 45.0, 95.0, 10.0
    colatitude, standard = radians(90 - lat), radians(90 - standard_lat)
    distance = 6370 * tan(standard) * (tan(colatitude / 2) / tan(standard / 2)) ** cos(standard)
    bearing = cos(standard) * radians(standard_west - west)
    pole = 480 / 2 - distance * cos(bearing) / scale, 640 / 2 - distance * sin(bearing) / scale
    values = (*pole, scale, standard_lat, standard_west)
    words = [mc.lit("TANC"), *(round(10000 * value) for value in values)]

    assert mc.nvprep(1, words) == 0
    assert mc.nv1eas(lat, west, 0.0) == pytest.approx((0, 240, 320, 0), abs=1e-3)
    made = pm.maps.tangent_cone(
        center=(lat, -west),
        standard_lat=standard_lat,
        central_lon=-standard_west,
        spacing_km=scale,
        shape=(480, 640),
        radius_km=6370,
    )
    assert made.to_block() == words + [0] * 122


def test_illtv_and_itvll(engine):
    mc.define_frame(1, block(GOES_8), upper_left=(3000, 10000), magnification=-8, size=(480, 640))
    status, ilin, iele, itvlin, itvele = mc.illtv(1, 1, 43.13, 89.35)
    line, element = nav(GOES_8).to_image(43.13, -89.35)
    assert (status, ilin, iele) == (0, round(line), round(element))
    assert (itvlin, itvele) == (1 + round((line - 3000) / 8), 1 + round((element - 10000) / 8))

    rc, ilin, iele, rlat, rlon, _ = mc.itvll(1, itvlin, itvele)
    assert (rc, ilin, iele) == (0, 3000 + 8 * (itvlin - 1), 10000 + 8 * (itvele - 1))
    assert (rlat, -rlon) == pytest.approx(nav(GOES_8).to_earth(ilin, iele), abs=1e-5)
    assert (rlat, rlon) == pytest.approx((43.13, 89.35), abs=0.1)
