"""TANC against its compiled listing, SSEC's Cartesian conversions and PROJ."""

import numpy as np
import pyproj
import pytest
from helpers import BLOCK, assert_same_bits, loaded, reference
from hypothesis import given
from hypothesis import strategies as st

from pymcidas import legacy as mc

pytestmark = pytest.mark.usefixtures("engine")

REFUSED = (-1e10, -1e10, -1e10)
CASES = reference("tanc")


def calls_of(module):
    def scale(lat):
        status, xout = module.nvxopt("SCAL", [lat])
        return status, *xout

    return {"nvxeas": module.nvxeas, "nvxsae": module.nvxsae, "scal": scale}


@pytest.mark.parametrize("case", CASES, ids=range(len(CASES)))
def test_the_compiled_listing_bit_for_bit(case):
    for name, call in calls_of(loaded(case["block"])).items():
        inputs, expected = zip(*case[name], strict=True)
        assert_same_bits([call(*point) for point in inputs], expected)
        assert_same_bits(np.transpose(call(*np.transpose(inputs))), expected)


@pytest.mark.parametrize("name", ["nllxyz", "nxyzll"])
def test_cartesian_conversions_match_ssec(name):
    inputs, expected = map(np.array, zip(*reference("geographic")[name], strict=True))
    found = np.transpose(getattr(mc, name)(*inputs.T))
    size = np.linalg.norm(expected, axis=1, keepdims=True)
    assert np.all(np.abs(found - expected) <= 2.0**-22 * size)


def test_agrees_with_projs_lambert_conformal():
    cone = pyproj.Proj("+proj=lcc +R=6370000 +lat_0=90 +lat_1=45 +lat_2=45 +lon_0=-95")
    lat, east = np.meshgrid(np.arange(-20.0, 89, 7), np.arange(-179.0, 180, 11))
    x, y = cone(east, lat)
    status, line, element, _ = loaded().nvxeas(lat, -east)
    assert not status.any()
    np.testing.assert_allclose([line, element], [-500 - y / 1e4, 320 + x / 1e4], rtol=0, atol=2e-3)


@given(st.floats(-60, 89), st.floats(-84, 179))
def test_round_trip(lat, lon):
    module = loaded()
    status, *pixel = module.nvxeas(lat, lon)
    assert status == 0
    assert module.nvxsae(*pixel) == pytest.approx((0, lat, lon, 0), abs=1e-3)


def test_xyz_mode_is_ll_mode_through_the_conversions():
    module = loaded()
    pixels = np.array([[100.0, 0.0, -900.0], [200.0, 900.0, 320.0]])
    status, lat, lon, _ = module.nvxsae(*pixels)
    vectors = mc.nllxyz(lat[:2], lon[:2])
    image = module.nvxeas(*mc.nxyzll(*vectors))

    assert module.nvxini(2, [mc.lit("XYZ")]) == 0
    assert status.tolist() == [0, 0, -1]
    assert_same_bits(module.nvxsae(*pixels), [status, *np.column_stack([vectors, REFUSED])])
    assert_same_bits(module.nvxeas(*vectors), image)
    assert module.nvxeas(0.0, 0.0, 0.0) == (-2, *REFUSED)
    assert module.nvxini(2, "LL") == 0
    assert module.nvxsae(100.0, 200.0) == (0, lat[0], lon[0], 0.0)


def test_loading_a_block_selects_ll_mode():
    module = loaded()
    module.nvxini(2, "XYZ")
    module.nvxini(1, BLOCK)
    assert module.nvxsae(1, 2) == loaded().nvxsae(1, 2)


def test_arrays_are_real32_with_a_status_for_each_point():
    status, *outputs = loaded().nvxeas([45.0, 90.0, 91.0], 95.0)
    assert status.dtype == np.int32
    assert status.tolist() == [0, -1, -2]
    assert [output.dtype for output in outputs] == [np.float32] * 3


@pytest.mark.parametrize(
    ("word", "value"), [(3, 0), (3, -1), (4, 0), (4, 900000), (5, -1800000), (5, 1800001)]
)
def test_impossible_parameters_unload_the_module(word, value):
    module = loaded()
    assert module.nvxini(1, [*BLOCK[:word], value, *BLOCK[word + 1 :]]) == -3
    assert module.nvxsae(0, 0) == module.nvxeas(0, 0) == (-6, *REFUSED)
    assert module.nvxopt("SCAL", [45]) == (-6, [-1e10])
    status, lat, *_ = module.nvxsae(np.zeros((2, 1)), np.zeros(3))
    assert_same_bits([status, lat], [np.full((2, 3), -6), np.full((2, 3), -1e10)])


def test_another_type_unloads_the_module():
    module = loaded()
    assert module.nvxini(1, ["MERC", *BLOCK[1:]]) == -4
    assert module.nvxsae(0, 0)[0] == -6


def test_scale_takes_a_word_a_buffer_or_a_number():
    module = loaded()
    assert module.nvxopt("SCAL", [45.0]) == (0, [10.0])
    assert module.nvxopt(mc.lit("SCAL"), np.array([45.0, 0.0, 0.0])) == (0, [10.0])
    assert module.nvxopt(b"SCAL", 45) == (0, [10.0])
    with pytest.raises(ValueError, match="xin"):
        module.nvxopt("SCAL", [])
