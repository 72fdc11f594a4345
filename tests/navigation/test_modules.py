"""The legacy modules of every type but TANC: their modes, signs and statuses."""

import tracemalloc

import numpy as np
import pytest
from helpers import BLOCK, assert_same_bits
from navigation_cases import TYPES, block, case, columns, nav

from pymcidas import legacy as mc

OTHERS = [name for name in TYPES if name != "TANC"]


def module(name, changes=None):
    words = block(name, changes)
    loaded = mc.NavModule(words[0])
    assert loaded.nvxini(1, words) == 0
    return loaded


@pytest.mark.parametrize("name", OTHERS)
def test_the_mode_after_nvxini_alone(name):
    _, _, line, element = columns(name, "from_earth")[:, 0]
    loaded = module(name)
    first = loaded.nvxsae(line, element)
    loaded.nvxini(2, "XYZ" if name in ("PS", "MERC", "RECT") else "LL")
    assert loaded.nvxini(2, "WHAT") == 0
    assert loaded.nvxsae(line, element) == first


@pytest.mark.parametrize("name", OTHERS)
def test_scalars_give_the_bits_of_arrays(name, engine):
    mc.nvprep(1, block(name))
    for mode in ("LL", "XYZ"):
        mc.nv1ini(2, mode)
        pixels = columns(name, "to_earth")[:2, ::20]
        earth = mc.nv1sae(*pixels)
        assert_same_bits([mc.nv1sae(*pixel) for pixel in pixels.T], np.transpose(earth))
        places = np.transpose(earth[1:]).tolist()
        assert_same_bits([mc.nv1eas(*place) for place in places], np.array(mc.nv1eas(*earth[1:])).T)


@pytest.mark.parametrize("name", OTHERS)
def test_every_module_has_spos(name):
    status, (lat, lon) = module(name).nvxopt("SPOS")
    assert status == 0
    assert (lat, -lon) == pytest.approx(nav(name).sub_point(), abs=1e-5)


def test_an_unknown_service():
    statuses = {name: module(name).nvxopt("WHAT")[0] for name in OTHERS}
    assert {name for name, status in statuses.items() if status == -1} == {
        "GVAR", "MSG", "MSGT", "GEOS", "ABIN", "KALP", "ABIS", "MTST"
    }  # fmt: skip
    assert set(statuses.values()) == {1, -1}


def test_a_module_takes_its_own_type_alone():
    mc.nvprep(1, block("PS"))
    assert mc.nv1ini(3, block("PS")) == -1
    assert mc.nv1sae(0, 0)[0] == 0
    assert mc.nv1ini(1, block("MERC")) == -1
    assert mc.nv1sae(0, 0)[0] == -1
    assert mc.NavModule("GVAR").nvxsae([1, 2], 3)[0].tolist() == [-1, -1]
    assert mc.nv1ini(1, BLOCK) == 0
    assert mc.nv1ini(1, block("PS")) == -4


def test_what_is_no_block_leaves_a_slot_as_it_was():
    mc.nvprep(1, block("MSG"))
    with pytest.raises(ValueError, match="word 2"):
        mc.nvprep(1, ["PS", 0.5])
    assert mc.nv1sae(5571, 5571) == (0, 0, 0, 0)


@pytest.mark.parametrize(
    ("name", "changes", "lon"),
    [("PS", {6: 100000, 10: -1}, 10), ("MERC", {6: 100000, 10: -1}, 10), ("RECT_4", {}, 10)],
)
def test_ps_merc_and_rect_follow_an_east_positive_block(name, changes, lon):
    mc.nvprep(1, block(name, changes))
    pixel = nav(name, changes).to_image(45, 10)
    assert mc.nv1sae(*pixel) == pytest.approx((0, 45, lon, 0), abs=1e-4)
    assert mc.nv1eas(45, lon)[1:3] == pytest.approx(pixel)
    mc.nv1ini(2, "XYZ")
    assert mc.nv1sae(*pixel)[1:] == pytest.approx(mc.nllxyz(45, -10), abs=0.01)


def test_merc_and_radr_do_not_wrap():
    for name, changes in (("MERC", {}), ("RADR", {5: 1790000})):
        mc.nvprep(1, block(name, changes))
        pixel = nav(name, changes).to_image(-30, 170)
        assert mc.nv1sae(*pixel)[2] == pytest.approx(190)


def test_a_planetocentric_block():
    loaded = module("PS", {9: -1})
    _, x, y, z = loaded.nvxsae(*nav("PS").to_image(45, 0))
    assert (x, y) == pytest.approx((z, 0), abs=0.01)


def test_services_take_arrays_and_say_what_they_need():
    calls = [call for call in case("GOES")["nvxopt"] if call["option"] == "ANG "]
    _, xout = module("GOES").nvxopt("ANG", np.transpose([call["xin"] for call in calls]))
    np.testing.assert_allclose(np.transpose(xout), [call["xout"] for call in calls], atol=1e-3)
    with pytest.raises(ValueError, match=r"too short: ANG needs .* a longitude in xin\[3\]"):
        module("GOES").nvxopt("ANG", [91231, 18.0])
    with pytest.raises(ValueError, match="empty: ORAD needs a latitude"):
        module("PS").nvxopt("ORAD")


def test_a_large_masked_image_goes_through_in_blocks():
    mc.nvprep(1, block("MSG"))
    line, element = np.linspace(0, 11136, 2500)[:, np.newaxis], np.linspace(0, 11136, 2000)
    tracemalloc.start()
    outputs = mc.nv1sae(line, element)
    extra = tracemalloc.get_traced_memory()[1] - sum(output.nbytes for output in outputs)
    tracemalloc.stop()
    assert extra < 30e6
    masked = mc.nv1sae(np.ma.masked_less(line, 5000), element)[1]
    assert masked.mask[:, 0].tolist() == (line[:, 0] < 5000).tolist()
    assert_same_bits(masked[-700], outputs[1][-700])
    assert_same_bits(outputs[1][-700], mc.nv1sae(line[-700], element)[1])
