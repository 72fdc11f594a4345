"""Both faces against SSEC's and PROJ's values. tests/data/README.md says how those were made."""

import hashlib
import re

import numpy as np
import pytest
from helpers import ROOT
from navigation_cases import CASES, GRIDS, IMAGES, TYPES, block, case, columns, km_apart, nav

import pymcidas as pm
from pymcidas import legacy as mc
from pymcidas._verify.bits import canonical_bits

# What SSEC's real32 Fortran allows: degrees, but km for ORAD.
SERVICE_TOLERANCE = {"SPOS": 3e-5, "ORAD": 1e-3, "ANG ": 1e-3}


def errors(name, to_earth, to_image):
    """The worst in km and in pixels. The same pixels must see space."""
    line, element, lat, lon = columns(name, "to_earth")
    found = to_earth(line, element)
    np.testing.assert_array_equal(np.isnan(found), np.isnan([lat, lon]))
    km = np.nanmax(km_apart(found, (lat, lon)))
    lat, lon, *pixel = columns(name, "from_earth")
    return km, np.abs(np.subtract(to_image(lat, lon), pixel)).max()


def modern_errors(name):
    located = nav(name)
    return errors(name, located.to_earth, located.to_grid if name in GRIDS else located.to_image)


def assert_within(name, km, pixels):
    # Every point is held to this, though the satellites' cases would let 2% miss.
    assert km <= case(name)["tolerance"]["km"]
    assert pixels <= case(name)["tolerance"]["px"]


def test_every_type_has_a_case():
    assert {nav(name).type for name in IMAGES} == set(TYPES) <= set(pm.navigation_types())
    assert {nav(name).type for name in GRIDS} == {1, 2, 3, 4, 6}


@pytest.mark.parametrize("name", CASES)
def test_the_modern_face(name, engine):
    assert_within(name, *modern_errors(name))


def test_blocks_give_the_same_bits_on_each_engine_and_machine(engine):
    # `verify` covers the kernels. This covers the decoding of blocks too.
    digests = hashlib.sha256(), hashlib.sha256()
    for name in CASES:
        places = np.array(nav(name).to_earth(*columns(name, "to_earth")[:2]))
        is_later = name[:4] in ("KALP", "ABIS", "MTST", "GMSX")
        digests[is_later].update(canonical_bits(places).astype("<u8").tobytes())
    assert [each.hexdigest()[:16] for each in digests] == ["9d598c2a08ff51ce", "8cab95ea3bdfaaa8"]


# The TANC module has the listing's radius, and is matched bit for bit in test_tanc.py.
@pytest.mark.parametrize("name", [name for name in IMAGES if name != "TANC_1"])
def test_the_slots(name, engine):
    east = 1 if name == "RECT_4" else -1
    # The references are from SSEC's Java. Its Fortran's MSGT is off from that, as calls.json shows.
    centre = np.array(nav(name).to_image(*nav(name).sub_point())) if "MSGT" in name else None
    to_earth_shift, to_image_shift = (0, [0, 0]) if centre is None else (1, 11142.5 - 2 * centre)

    def to_earth(line, element):
        status, lat, lon, height = mc.nv2sae(line - to_earth_shift, element - to_earth_shift, 0.0)
        assert (lat.dtype, lon.dtype, status.dtype) == (np.float32, np.float32, np.int32)
        assert set(status) <= {0, -1}
        np.testing.assert_array_equal(height, np.where(status, np.float32(-1e10), 0))
        return np.where(status, np.nan, [lat, east * lon])

    def to_image(lat, lon):
        status, line, element, _ = mc.nv2eas(lat, east * lon, 0.0)
        assert not status.any()
        return line - to_image_shift[0], element - to_image_shift[1]

    assert mc.nvprep(2, block(name)) == 0
    assert_within(name, *errors(name, to_earth, to_image))


@pytest.mark.parametrize("name", GRIDS)
def test_grddef_ijll_and_llij(name, engine):
    def to_earth(row, col):
        lat, lon = mc.ijll(row, col)
        assert lat.dtype == lon.dtype == np.float32
        return lat, -lon

    assert mc.grddef(block(name)) == 0
    assert_within(name, *errors(name, to_earth, lambda lat, lon: mc.llij(lat, -lon)))


@pytest.mark.parametrize("name", [name for name in IMAGES if "nvxopt" in case(name)])
def test_the_special_services(name, engine):
    assert mc.nvprep(3, block(name)) == 0
    for call in case(name)["nvxopt"]:
        status, xout = mc.nv3opt(mc.lit(call["option"]), call["xin"])
        assert status == call["status"]
        # The reference shows three places of xout, whether or not the service sets them.
        padded = xout + [0.0] * (3 - len(xout))
        assert padded == pytest.approx(call["xout"], rel=0, abs=SERVICE_TOLERANCE[call["option"]])


def test_the_fidelity_table_shows_what_is_measured():
    worst = {}
    for name in CASES:
        label = f"Grid {nav(name).type}" if name in GRIDS else nav(name).type
        worst[label] = np.maximum(worst.get(label, 0), modern_errors(name))
    page = (ROOT / "docs" / "fidelity.md").read_text()
    rows = re.findall(r"^\| ([\w ]+) \| \w+ \| ([\d.]+) m, ([\d.]+) (?:pixel|point)", page, re.M)
    assert {label for label, _, _ in rows} == set(worst)
    for label, metres, pixels in rows:
        assert 1000 * worst[label][0] <= float(metres), label
        assert worst[label][1] <= float(pixels), label
