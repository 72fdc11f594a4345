"""Bad blocks, and points that have no result."""

import numpy as np
import pytest
from helpers import run_python
from hypothesis import given, settings
from hypothesis import strategies as st
from navigation_cases import GRIDS, SATELLITES, TYPES, block, columns, nav

import pymcidas as pm
from pymcidas import legacy as mc

MISSING = 0x80808080 - 2**32
IMPOSSIBLE = [
    ("TANC", 4, 0), ("TANC", 5, 0), ("TANC", 5, 900001),
    ("PS", 4, 910000), ("PS", 4, -900000), ("PS", 5, 0), ("PS", 5, -1000), ("PS", 7, 0),
    ("PS", 8, 1000000), ("PS", 11, 450000), ("PS", 6, 9990000), ("PS_2", 4, -950000),
    ("LAMB", 4, 950000), ("LAMB", 5, 900000), ("LAMB", 6, 0), ("LAMB", 8, -1),
    ("LAMB", 12, 950000),
    ("MERC", 4, 900000), ("MERC", 5, 0), ("MERC", 7, 0),
    ("RECT", 3, 900001), ("RECT", 6, 0), ("RECT", 7, 0), ("RECT", 12, 400),
    ("RADR", 4, -910000), ("RADR", 6, 0), ("RADR", 8, -5),
    ("SIN", 4, 1000000), ("SIN", 6, 0), ("SIN", 7, 0),
    ("MOLL", 4, 0), ("MOLL", 5, 750000), ("MOLL_2", 7, 0),
    ("GOES", 2, 3291400), ("GOES", 3, 250000), ("GOES", 5, 911340), ("GOES", 7, 0),
    ("GOES", 8, 900000), ("GOES", 16, 0), ("GOES", 17, 0), ("GOES", 18, 800000), ("GOES", 20, 1),
    ("GVAR", 370, 3), ("GVAR", 66, 2**31 - 1), ("GVAR", 97, 5), ("GVAR", 13, -1),
    ("GVAR", 368, 116400), ("GVAR", 43, 2**30), ("GVAR_1", 8, 2**24), ("GVAR", 380, 100),
    ("MSAT", 6, 0), ("MSG", 2, 4000000), ("MSGT", 4, 0), ("GEOS", 5, 0), ("GEOS", 6, 14070),
    ("ABIN", 4, 0), ("ABIN", 7, 0),
]  # fmt: skip
SHORTEST = {
    "TANC": 5, "PS": 7, "LAMB": 8, "MERC": 7, "RECT": 7, "RADR": 6, "SIN": 7, "MOLL": 4,
    "GOES": 20, "GVAR": 370, "MSAT": 6, "MSG": 1, "MSGT": 5, "GEOS": 5, "ABIN": 7,
}  # fmt: skip


@pytest.mark.parametrize(("name", "number", "word"), IMPOSSIBLE)
def test_an_impossible_word_is_named(name, number, word):
    with pytest.raises(pm.NavigationError, match=rf"word {number} \(.+\) is {word}, but"):
        nav(name, {number: word})
    assert mc.nvprep(1, block(name, {number: word})) == -1
    if name != "TANC":
        assert mc.nv1sae(0, 0) == mc.nv1eas(0, 0) == (-1, -1e10, -1e10, -1e10)
        assert mc.nv1opt("SPOS") == (-1, [])


def test_a_cone_cannot_be_a_cylinder():
    with pytest.raises(pm.NavigationError, match=r"word 5 .* is -300000, but .* cylinder"):
        nav("LAMB", {4: 300000, 5: -300000})


def test_text_may_stand_where_a_block_has_text():
    assert nav("MOLL_2", {15: "KMPP", 121: "MEMO"}) == nav("MOLL_2", {121: mc.lit("MEMO")})
    assert nav("GVAR", {2: "E001"}).to_block()[1] == mc.lit("E001")


def test_the_missing_value():
    for word in (MISSING, 0x80808080):
        with pytest.raises(pm.NavigationError, match=r"word 2 .* the missing value"):
            nav("PS", {2: word})
        assert nav("RADR", {8: word}).to_earth(1, 1) == nav("RADR").to_earth(1, 1)


@pytest.mark.parametrize(("name", "length"), SHORTEST.items())
def test_how_short_a_block_can_be(name, length):
    assert pm.navigation(block(name)[:length]).type == name
    assert mc.nvprep(1, block(name)[:length]) == 0
    for shorter in {1, length // 2, length - 1} - {0, length}:
        with pytest.raises(pm.NavigationError, match=f"too short: it ends at word {shorter}, and"):
            pm.navigation(block(name)[:shorter])
        assert name == "TANC" or mc.nvprep(1, block(name)[:shorter]) == -1


@pytest.mark.parametrize("name", ["DMSP", "TIRO", "GRAF"])
def test_known_types_are_refused_by_name(name):
    for word in (name, mc.lit(name), mc.lit(name[::-1])):
        with pytest.raises(pm.NavigationError, match=f"{name}.*known but unsupported"):
            pm.navigation([word, 1, 2, 3])
        assert mc.nvprep(1, [word, 1, 2, 3]) == -2


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["WHAT", 1], "word 1 must be one of .*GVAR.*'WHAT'"),
        ([mc.lit("WHAT"), 1], r"word 1 .* not 1464353108 \('WHAT'\)"),
        ([0] * 128, "word 1 .* not 0"),
        ([0x1B5B324A], r"\\x1b\[2J"),
        (["LAMBERT", 1], "word 1 must be at most 4 ASCII"),
        ([], "empty"),
        (None, "word 1"),
        (b"PS  \0", "5 bytes end inside a word"),
        (["PS", 1.5], "word 2 must be whole"),
        (["PS", 2**40], "word 2 must be whole"),
        (["PS", "4"], "word 2 must be real numbers, not text"),
        (["PS", 4, "left"], "word 3 must be real numbers, not text"),
        (["PS", None], "word 2"),
        (np.zeros((2, 64), int), "one row"),
    ],
)
def test_what_is_no_block(words, message):
    with pytest.raises(ValueError, match=message):
        pm.navigation(words)


def test_the_radius_of_tanc_alone_can_be_set():
    words = ["TANC", -5000000, 3200000, 100000, 450000, 950000]
    assert pm.navigation(words, radius_km=6370).to_image(45, -95) == pytest.approx((137, 320))
    with pytest.raises(pm.NavigationError, match="radius_km must be above 0"):
        pm.navigation(words, radius_km=0)
    with pytest.raises(pm.NavigationError, match="TANC alone"):
        pm.navigation(block("PS"), radius_km=6370)


@pytest.mark.parametrize("name", [*TYPES, *GRIDS])
@settings(max_examples=40)
@given(data=st.data())
def test_a_damaged_block_is_refused_or_stays_on_the_earth(name, data):
    words = block(name)
    used = [k for k, word in enumerate(words, 1) if k > 1 and (word or k < 18)]
    extremes = st.sampled_from([0, 1, -1, MISSING, 2**31 - 1, -(2**31), 900000, -900000])
    values = extremes | st.integers(-(2**31), 2**31 - 1)
    changes = data.draw(st.dictionaries(st.sampled_from(used), values, min_size=1, max_size=3))
    try:
        located, refusal = nav(name, changes), ""
    except pm.NavigationError as error:
        refusal = str(error)
    if refusal:
        assert "word" in refusal
        return
    lat, lon = located.to_earth(*columns(name, "to_earth")[:2])
    assert (np.isnan(lat) & np.isnan(lon) | (np.abs(lat) <= 90) & (np.abs(lon) <= 180)).all()


@pytest.mark.parametrize("name", TYPES)
def test_no_place_and_no_pixel_give_nan(name, engine):
    located = nav(name)
    lat, lon, line, element = columns(name, "from_earth")[:, 0]
    odd = [np.nan, np.inf, -np.inf]
    assert np.isnan([located.to_earth(odd, element), located.to_earth(line, odd)]).all()
    assert np.isnan(located.to_image([*odd, 90.001, -100], lon)).all()
    assert np.isnan(located.to_image(lat, odd)).all()


@pytest.mark.parametrize("name", SATELLITES)
def test_space_and_the_far_side_are_nan(name, engine):
    located = nav(name)
    lat, lon = located.sub_point()
    hidden = lon + np.array([82.5, 100, 180, 260, -82.5])
    assert np.isnan(located.to_image(0, hidden)).all()
    assert np.isnan(located.to_image([83, 90, -83], lon)).all()
    assert np.isfinite(located.to_image(0, lon + np.array([80.5, -80.5]))).all()
    # Far enough out, a scan angle would come round to the Earth again.
    line, element = located.to_image(lat, lon)
    away = np.geomspace(12000, 1e9, 20000)
    for far in (away, -away):
        assert np.isnan(located.to_earth(line + far, element)).all()
        assert np.isnan(located.to_earth(line, element + far)).all()


def test_the_edges_of_maps(engine):
    for name in ("TANC", "LAMB"):
        line, element = nav(name).to_image(90, 0)
        assert nav(name).to_earth(line, element).lat == 90
        assert np.isnan(nav(name).to_earth(line - 100, element)).all()  # the gap
    for name in ("TANC", "LAMB", "PS", "MERC"):
        assert np.isnan(nav(name).to_image(-90, 0)).all()
    for name in ("SIN", "MOLL", "RECT", "RADR"):
        assert np.isnan(nav(name).to_earth([-1e5, 250], [500, 1e5])).all()


def test_a_bad_argument_is_named():
    with pytest.raises(TypeError, match="element must be real numbers"):
        nav("PS").to_earth(1, "2")
    with pytest.raises(ValueError, match=r"lat \(2,\), lon \(3,\)"):
        nav("PS").to_image([1, 2], [1, 2, 3])


def test_only_the_crs_needs_pyproj():
    code = """
import sys
sys.modules["pyproj"] = None
import pymcidas as pm
nav = pm.navigation(["MSG"])
print(nav.to_earth(5571, 5571).lat, nav.affine(5571, 5571))
try:
    nav.crs
except ImportError as error:
    print(error)
"""
    results, message = run_python(code).splitlines()
    assert results == "0.0 (0.0, 0.0)"
    assert "pip install pyproj" in message
