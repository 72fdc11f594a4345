"""A user's modules behind the old calls, in the drop-in library and in `legacy`."""

import numpy as np
import pytest
from file_cases import saved
from helpers import BLOCK, EXAMPLE, assert_same_bits
from module_cases import COUNTS, ORTH, OTHER_ORTH, bolo_bytes, bolo_kelvin
from old_library import in_memory

import pymcidas as pm
from pymcidas import legacy as mc


@pytest.fixture(autouse=True)
def named(built_modules, monkeypatch):
    monkeypatch.setenv("PYMCIDAS_MODULES", str(built_modules))


def as_in_fortran(block):
    return [in_memory(word) for word in block]


@pytest.mark.parametrize("is_port", [False, True])
def test_each_slot_has_its_own_copy(old, is_port):
    if is_port:
        pm.load_module(EXAMPLE / "nvxorth.py")
    for slot, block in enumerate([ORTH, BLOCK, OTHER_ORTH], 1):
        assert old.prepare(slot, as_in_fortran(block)) == mc.nvprep(slot, block) == 0
    assert old.invoke("nv3ini", 2, in_memory("XYZ")) == mc.nv3ini(2, "XYZ") == 0
    line, element = [500.0, 310.5, 100.0], [500.0, 444.25, 200.0]
    for call in ("nv1sae", "nv2sae", "nv3sae"):
        expected = getattr(mc, call)(line, element, 0)
        assert_same_bits(old.points(call, line, element, 0)[:3, :2], np.array(expected)[:3, :2])
    assert mc.nv1sae(500, 500, 0) == pytest.approx((0, 40, 100, 0), abs=1e-5)
    assert mc.nv3sae(100, 200, 0)[1:] == pytest.approx(mc.nllxyz(-20, -30), abs=0.01)
    assert (mc.nv1opt("SPOS"), mc.nv3opt("SPOS")) == ((0, [40, 100]), (0, [-20, -30]))
    assert mc.nv1opt("SCAL")[0] == -1
    no_radius = ["ORTH", 1, 1, 0]
    assert old.prepare(1, as_in_fortran(no_radius)) == mc.nvprep(1, no_radius) == -1


@pytest.mark.parametrize("order", "<>")
def test_nvset_takes_an_area_of_a_users_type(old, folder, order):
    saved(folder, bolo_bytes(order=order), "AREA0001")
    assert old.invoke("nvset", "AREA", 1) == mc.nvset("AREA", 1) == 0
    assert old.points("nv1eas", [40.0], 100.0, 0)[:3, 0].tolist() == [0, 500, 500]
    assert mc.nv1eas(40, 100, 0)[:3] == (0, 500, 500)


def test_redara_calibrates_two_areas_in_turn(calls, folder):
    for number, order in ((1, ">"), (2, "<")):
        saved(folder, bolo_bytes(100 * number, order=order), f"AREA000{number}")
        calls.opnara(number)
        calls.araopt(number, 2, ["UNIT", "SPAC"], ["TEMP", 4])
    for line in range(6):
        for number in (1, 2):
            found = calls.redara(number, line, 0, 8, 1)
            np.testing.assert_allclose(found / 10, bolo_kelvin(100 * number)[0, line], atol=0.051)
    calls.araopt(1, 2, ["UNIT", "SPAC"], ["RAW", 4])
    assert calls.redara(1, 0, 0, 8, 1).tolist() == COUNTS[0, 0].tolist()


def test_a_calibration_slot(calls, folder):
    counts = np.uint8([[[50, 150, 250]]])
    saved(folder, bolo_bytes(1000, counts=counts), "AREA0003")
    directory = np.array(calls.readd(3))
    directory[32] = 3
    assert calls.kbprep(1, mc.lit("BOLO")) == 0
    assert calls.kb1ini("RAW", "ALB", [1, 4]) == -1
    assert calls.kb1ini("RAW", "FLUX", [1, 4]) == 0
    status, values = calls.kb1cal([0], directory, 3, 1, counts.ravel())
    assert (status, values.tolist()) == (0, [0, 1000, 2000])
    listed = [2, *map(mc.lit, ["TEMP", "FLUX", "K", "W/M2"]), 10, 10]
    assert calls.kb1opt("INFO", [1, 0, "BOLO"]) == (0, listed)
