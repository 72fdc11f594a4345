"""What holds for every block: round trips, `to_block`, the CRS, and the conventions."""

import copy
import pickle

import numpy as np
import pyproj
import pytest
from helpers import assert_same_bits
from hypothesis import given
from hypothesis import strategies as st
from navigation_cases import (
    CASES,
    GOES_7,
    GRIDS,
    IMAGES,
    MAPS,
    SATELLITES,
    TYPES,
    block,
    columns,
    km_apart,
    nav,
    through_crs,
)

import pymcidas as pm
from pymcidas import legacy as mc


def between(limit):
    return st.integers(-limit, limit)


def dms(low, high):
    degrees, sixty = st.integers(low, high - 1), st.integers(0, 59)
    return st.builds(lambda d, m, s: 10000 * d + 100 * m + s, degrees, sixty, sixty)


def signed(values):
    return values | values.map(lambda value: -value)


PIXEL, SPACING, LON = between(3000), st.integers(500, 30000), signed(dms(0, 360))
FIGURE = (st.integers(3000000, 7000000), st.just(81992), between(1), between(1))
RECT_STEP = st.integers(100, 10000)


def polar_words(pole):
    lat = dms(10, 80).map(lambda word: word if pole > 0 else -word)
    return st.tuples(st.just("PS"), PIXEL, PIXEL, lat, SPACING, LON, *FIGURE, st.just(pole))


def lambert_words(pole):
    lat = dms(5, 85).map(lambda word: word if pole > 0 else -word)
    return st.tuples(st.just("LAMB"), PIXEL, PIXEL, lat, lat, SPACING, LON, *FIGURE, st.just(pole))


def changed(name, **words):
    """A case with words such as w6 drawn anew."""
    drawn = st.fixed_dictionaries({int(key[1:]): value for key, value in words.items()})
    return drawn.map(lambda changes: block(name, changes))


def words_of(name, *words):
    return st.tuples(st.just(name), *words)


POLES = st.sampled_from([900000, -900000])
BLOCKS = {
    "TANC": words_of(
        "TANC", between(10**7), between(10**7), st.integers(5000, 300000),
        signed(st.integers(50000, 890000)), between(3600000),
    ),
    "PS": POLES.flatmap(polar_words),
    "LAMB": POLES.flatmap(lambert_words),
    "MERC": words_of("MERC", PIXEL, PIXEL, st.just(0) | signed(dms(0, 60)), SPACING, LON, *FIGURE),
    "RECT": words_of(
        "RECT", PIXEL, between(900000), st.just(1) | PIXEL, between(3600000), RECT_STEP, RECT_STEP,
        *FIGURE,
    ),
    "RADR": words_of(
        "RADR", PIXEL, PIXEL, signed(dms(0, 90)), LON, SPACING, between(360000),
        st.just(0) | SPACING,
    ),
    "SIN": words_of("SIN", PIXEL, PIXEL, signed(dms(0, 90)), LON, SPACING, *FIGURE),
    "MOLL": words_of("MOLL", PIXEL, PIXEL, st.integers(50, 999), between(360), st.just(0), *FIGURE),
    "GOES": changed(
        "GOES", w8=st.integers(0, 2000), w9=st.integers(0, 1000), w10=st.integers(0, 360000),
        w21=between(3000), w22=between(3000), w23=between(1000), w29=between(1000),
        w31=st.sampled_from([0, 101]), w39=between(5000), w40=between(100),
    ),
    "GVAR": st.sampled_from(["GVAR_2", "GVAR_3", "GVAR_4"]).flatmap(
        lambda name: changed(
            name, w3=st.sampled_from([1, 129]), w4=st.sampled_from([0, 32768]),
            w6=between(31415926), w10=between(10000), w11=between(10000), w12=between(10000),
        )
    ),
    "MSAT": changed("MSAT", w4=between(100), w5=between(100), w7=LON),
    "MSG": changed("MSG", w2=between(1800000)),
    "MSGT": changed("MSGT", w2=st.integers(10000, 20000), w6=between(1800000)),
    "GEOS": changed("GEOS", w6=between(1800), w7=st.integers(0, 4), w8=st.integers(0, 1)),
    "ABIN": changed("ABIN", w6=between(1800), w7=st.integers(1, 4)),
    "KALP": changed("KALP", w7=between(1800000), w11=between(9000), w14=st.integers(0, 30000)),
    "ABIS": changed("ABIS", w4=between(99), w7=LON, w8=st.integers(0, 6000)),
    "MTST": changed("MTST", w2=st.integers(13700, 13800), w5=st.integers(10**8, 10**9)),
    "GMSX": st.sampled_from(["GMSX_1", "GMSX_2", "GMSX_3"]).map(block),
}  # fmt: skip
each_type = pytest.mark.parametrize("name", TYPES)


def sample_pixels(located):
    """Over the whole of a map, or a satellite's disk short of the limb. Nothing is left out."""
    random = np.random.default_rng(0)
    lat, lon = located.sub_point()
    if located.type in SATELLITES:
        lat, lon = lat + random.uniform(-55, 55, 200), lon + random.uniform(-55, 55, 200)
    else:
        spread = 25 if located.type == "MERC" else 75
        middle = lat if located.type == "MERC" else 0
        lat, lon = middle + random.uniform(-spread, spread, 200), random.uniform(-180, 180, 200)
    return located.to_image(lat, lon)


@each_type
@given(data=st.data())
def test_image_to_earth_to_image(name, data):
    located = pm.navigation(data.draw(BLOCKS[name]))
    pixels = sample_pixels(located)
    lat, lon = located.to_earth(*pixels)
    assert ((lon >= -180) & (lon < 180)).all()
    back = located.to_image(lat, lon, refine=True)
    assert np.abs(np.subtract(back, pixels)).max() < (0.001 if name in MAPS else 0.05)
    if name != "GOES":
        assert_same_bits(located.to_image(lat, lon), back)


def test_why_goes_needs_refining():
    # SSEC's own two directions disagree by more than the tolerance of either.
    lat, lon, *pixels = columns(GOES_7, "from_earth")
    located = nav(GOES_7)
    assert np.median(km_apart(located.to_earth(*pixels), (lat, lon))) > 0.2
    refined = located.to_image(lat, lon, refine=True)
    assert 0.3 < np.abs(np.subtract(refined, pixels)).max() < 0.4
    off_the_limb = located.view_angles(lat, lon).satellite_zenith < 80
    assert km_apart(located.to_earth(*refined), (lat, lon))[off_the_limb].max() < 0.01


@each_type
@given(data=st.data())
def test_a_block_survives_to_block(name, data):
    words = data.draw(BLOCKS[name])
    located = pm.navigation(words)
    assert located.to_block() == [mc.lit(name), *words[1:]]
    assert pm.navigation(located.to_block()) == located


@pytest.mark.parametrize("name", [name for name in TYPES if name not in ("GOES", "GVAR", "GMSX")])
@given(data=st.data())
def test_the_crs_agrees_within_a_metre(name, data):
    words = data.draw(BLOCKS[name])
    located = pm.navigation(words)
    if name == "MERC" and words[3]:
        assert (located.crs, located.affine) == (None, None)
    else:
        pixels = sample_pixels(located)
        assert km_apart(through_crs(located, *pixels), located.to_earth(*pixels)).max() < 1e-3


@pytest.mark.parametrize("name", CASES)
def test_the_crs_of_each_case_survives_as_wkt(name):
    located = nav(name)
    if located.type in ("GOES", "GVAR", "GMSX") or name == "MERC_3":
        assert (located.crs, located.affine) == (None, None)
        return
    crs = pyproj.CRS.from_wkt(located.crs.to_wkt())
    _, _, line, element = columns(name, "from_earth")
    a, b, c, d, e, f = located.affine
    to_degrees = pyproj.Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True)
    lon, lat = to_degrees.transform(a * element + b * line + c, d * element + e * line + f)
    assert km_apart((lat, lon), located.to_earth(line, element)).max() < 1e-3


@pytest.mark.parametrize(
    ("name", "lon_word", "convention_word", "lon"),
    [
        ("PS", 6, 10, 1403000),
        ("LAMB", 7, 11, 1403000),
        ("MERC", 6, 10, 1403000),
        ("RECT", 5, 11, 1405000),
        ("SIN", 5, 10, 1403000),
        ("MOLL", 5, 10, 140),
    ],
)
def test_east_positive_is_the_same_map(name, lon_word, convention_word, lon):
    west, east = nav(name, {lon_word: -lon}), nav(name, {lon_word: lon, convention_word: -1})
    pixels = sample_pixels(west)
    assert int(east.sub_point().lon) == 140
    assert_same_bits(east.to_earth(*pixels), west.to_earth(*pixels))


@pytest.mark.parametrize(
    ("words", "settings"),
    [
        (["TANC", 0, 0, 100000, -450000, -1350000], "+lat_1=-45 +lat_2=-45 +R=6371200"),
        (["LAMB", 0, 0, -450000, -450000, 10000, -1350000, 6371000], "+lat_1=-45 +lat_2=-45"),
        (["LAMB", 0, 0, -600000, 100000, 10000, -1350000, 6371000], "+lat_1=-60 +lat_2=10"),
    ],
)
def test_southern_cones_are_not_mirrored(words, settings):
    cone = pyproj.Proj(f"+proj=lcc +lat_0=-90 +lon_0=135 {settings} +R=6371000")
    x, y = cone(150, -30)
    assert pm.navigation(words).to_image(-30, 150) == pytest.approx((-y / 1e4, x / 1e4), abs=1e-9)


@pytest.mark.parametrize("name", CASES)
def test_it_is_immutable_and_pickles(name):
    located = nav(name)
    line, element, *_ = columns(name, "to_earth")
    for twin in (pickle.loads(pickle.dumps(located)), copy.deepcopy(located)):
        assert twin == located
        assert hash(twin) == hash(located)
        assert_same_bits(twin.to_earth(line, element), located.to_earth(line, element))
    for attribute in ("type", "crs", "_words", "anything"):
        with pytest.raises(AttributeError):
            setattr(located, attribute, None)
    stored = located.to_header if name in GRIDS else located.to_block
    stored()[1] += 1
    assert stored() == block(name)


def test_stored_pickles_open():
    image = (
        b"ccopy_reg\n_reconstructor\n(cpymcidas\nNavigation\nc__builtin__\nobject\nNtR"
        b"(dVwords\n(I1413566019\nI0\nI0\nI100000\nI450000\ntsVradius_km\nF6370.0\nsVmodel\nNsb."
    )
    expected = pm.navigation(["TANC", 0, 0, 100000, 450000], radius_km=6370)
    assert pickle.loads(image) == expected != pm.navigation(expected.to_block())
    grid = b"ccopy_reg\n_reconstructor\n(cpymcidas\nGridNavigation\nc__builtin__\nobject\nNtR"
    grid += b"(dVwords\n(" + b"".join(b"I%d\n" % word for word in block("GRID1_1")) + b"tsb."
    assert pickle.loads(grid) == nav("GRID1_1")
    assert b"_navigation" not in pickle.dumps([expected, nav("GRID1_1")])


@pytest.mark.parametrize("name", IMAGES)
def test_every_form_of_a_block(name):
    words = np.array(block(name), np.int32)
    kind = int(words[0]).to_bytes(4, "big")
    expected = nav(name)
    for form in (
        np.trim_zeros(words, "b"),
        words.astype(">i4"),
        words.astype(np.uint32),
        words.astype(float),
        [kind.decode().strip(), *words[1:]],
        [int.from_bytes(kind, "little"), *words[1:]],
        words.astype(">i4").tobytes(),
        words.astype("<i4").tobytes(),
        kind + words[1:].astype("<i4").tobytes(),
    ):
        assert pm.navigation(form) == expected


@each_type
def test_scalars_broadcasting_and_masks(name, engine):
    located = nav(name)
    lat, lon, line, element = columns(name, "from_earth")[:, :3]
    table = located.to_earth(line[:, np.newaxis], element)
    assert (table.lat.shape, table.lon.dtype) == ((3, 3), np.float64)
    place = located.to_earth(line[1], element[2])
    assert [type(value) for value in place] == [float, float]
    assert_same_bits(place, (table.lat[1, 2], table.lon[1, 2]))
    assert located.to_image([], []).line.shape == (0,)

    mask = [False, True, False]
    for method, first, second in (
        (located.to_earth, line, element),
        (located.to_image, lat, lon),
        (lambda *place: located.to_image(*place, refine=True), lat, lon),
        (located.pixel_size, lat, lon),
    ):
        plain = method(first, second)
        for masked, result in zip(
            method(np.ma.array(first, mask=mask), second), plain, strict=True
        ):
            assert masked.mask.tolist() == mask
            assert_same_bits(masked.compressed(), result[::2])


@each_type
def test_any_longitude_is_taken(name):
    lat, lon, *pixels = columns(name, "from_earth")
    for turns in (-3, 1, 1000):
        found = nav(name).to_image(lat, lon + 360 * turns)
        np.testing.assert_allclose(found, pixels, rtol=0, atol=0.05)


@pytest.mark.parametrize("step", [2500, 1000, 700, 333])
@pytest.mark.parametrize("left", [-180, -100, 0, 100])
def test_a_global_map_starts_at_its_left_edge(step, left):
    located = nav("RECT_2", {5: -10000 * left, 7: step})
    assert located.to_earth(1, 1) == pytest.approx((90, left), abs=1e-12)
    assert located.to_image(90, left) == pytest.approx((1, 1), abs=1e-9)
    assert np.isnan(located.to_earth(1, [0.9, 1.1 + 3600000 / step])).all()
