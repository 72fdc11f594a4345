"""LALO: a table of places."""

import pickle

import numpy as np
import pyproj
import pytest
import xarray
from file_cases import swath_area, swath_case
from helpers import DATA, assert_same_bits
from navigation_cases import km_apart

import pymcidas as pm
from pymcidas import legacy as mc
from pymcidas._cli import main

CASES = sorted(path.stem for path in (DATA / "swaths").glob("LALO*.json"))
FILES = ["constructed_lalo_be.area", "constructed_lalo_le.area"]


def assert_case(case, to_earth, to_image):
    line, element, lat, lon = np.array(case["to_earth"], float).T
    found = to_earth(line, element)
    np.testing.assert_array_equal(np.isnan(found), np.isnan([lat, lon]))
    assert np.nanmax(km_apart(found, (lat, lon))) <= case["tolerance"]["km"]
    lat, lon, *pixel = np.array(case["from_earth"], float).T
    assert np.abs(np.subtract(to_image(lat, lon), pixel)).max() <= case["tolerance"]["px"]


def on_a_map(shape=(31, 24), km=25, **where):
    """A table that samples an azimuthal map, and that map."""
    chart = pyproj.Proj(proj="aeqd", R=6371, **where)
    down, across = (
        km * (axis - (size - 1) / 2) for axis, size in zip(np.indices(shape), shape, strict=True)
    )
    lon, lat = chart(0.8 * across + 0.6 * down, 0.6 * across - 0.8 * down, inverse=True)
    return lat, lon


@pytest.mark.parametrize("name", CASES)
def test_a_case(name, engine):
    case, words, auxiliary = swath_case(name)
    nav = pm.navigation(words, auxiliary=auxiliary)
    assert_case(case, nav.to_earth, nav.to_image)
    assert mc.nvprep(2, words, auxiliary=auxiliary) == 0

    def to_earth(line, element):
        status, lat, lon, _ = mc.nv2sae(line, element)
        return np.where(status, np.nan, [lat, -lon])

    assert_case(case, to_earth, lambda lat, lon: mc.nv2eas(lat, -lon)[1:3])
    assert mc.nv2opt("SPOS") == (-1, [])
    assert mc.nvprep(2, words) == -1


@pytest.mark.parametrize("name", FILES)
def test_a_file(name, engine):
    area, case = pm.open_area(swath_area(name)), swath_case(name)[0]
    assert_case(case, area.nav.to_earth, area.nav.to_image)
    assert area.nav == pm.open_area(swath_area(FILES[0])).nav


@pytest.mark.parametrize("where", [(90, 0), (-89.5, 40), (10, 180), (0.01, 0.01), (45, -179.9)])
def test_round_trips_over_poles_seams_and_edges(where, engine):
    lat, lon = on_a_map(lat_0=where[0], lon_0=where[1])
    nav = pm.maps.swath(lat, lon % 360, upper_left=(3, -2), step=(5, 4))
    row, col = np.meshgrid(np.linspace(0, 30, 91), np.linspace(0, 23, 47), indexing="ij")
    pixels = 3 + 5 * row, -2 + 4 * col
    place = nav.to_earth(*pixels)
    assert km_apart((place.lat[::3, ::2], place.lon[::3, ::2]), (lat, lon)).max() < 0.003
    np.testing.assert_allclose(nav.to_image(*place), pixels, rtol=0, atol=1e-6)
    assert np.isnan(nav.to_image(-place.lat, place.lon + 180)).all()
    assert np.isnan(nav.to_earth([2.99, 153.01, 9, 9], [0, 0, -2.01, 90.01])).all()


def test_a_row_of_entries_at_each_pole(engine):
    nav = pm.maps.swath(*np.meshgrid(np.arange(90, -91, -5), np.arange(1, 362, 5), indexing="ij"))
    lat, lon = np.random.default_rng(0).uniform(-1, 1, (2, 2000)) * [[90], [180]]
    lat[:4] = 90, -90, 89.999999, -89.999999
    assert km_apart(nav.to_earth(*nav.to_image(lat, lon)), (lat, lon)).max() < 0.001


@pytest.mark.parametrize(
    "missing", [(np.nan, 5), (5, np.nan), (0, 0), (91, 5), (5, -181), (-1.2e-38,) * 2]
)
def test_a_hole(missing, engine):
    tables = np.float32(on_a_map(lat_0=45, lon_0=10))
    whole = pm.maps.swath(*tables)
    tables[:, 0, 0] = tables[:, 10, 10] = missing
    nav = pm.navigation(whole.to_block(), auxiliary=tables)
    assert np.isnan(nav.to_earth([1, 11, 10.5, 11, 11.9], [1, 11, 11, 11.5, 10.1])).all()
    assert np.isnan(nav.to_image(*whole.to_earth([11, 10.5], [11, 11.5]))).all()
    beside = [10, 12, 10.5, 30.2], [11, 11.5, 12, 20.7]
    assert_same_bits(nav.to_earth(*beside), whole.to_earth(*beside))
    np.testing.assert_allclose(nav.to_image(*nav.to_earth(*beside)), beside, rtol=0, atol=1e-6)


def test_where_scans_overlap_the_first_answers(engine):
    nav = pm.maps.swath(*np.meshgrid([40, 40.2, 40.1, 40.3], [5, 5.1], indexing="ij"))
    assert nav.to_image([40.15, 40.25], 5).line == pytest.approx([1.75, 3.75], abs=1e-3)


def test_a_table_of_noise_is_searched_in_bounded_memory(engine):
    lat, lon = np.random.default_rng(0).uniform(-90, 90, (2, 150, 150))
    nav = pm.maps.swath(lat, lon)
    found = nav.to_earth(*nav.to_image(lat[:2], lon[:2]))
    assert km_apart(found, (lat[:2], lon[:2])).max() < 0.05


def test_it_pickles_compares_and_is_written_whole(tmp_path):
    lat, lon = on_a_map(lat_0=60, lon_0=-30)
    nav, values = pm.maps.swath(lat, lon), np.arange(lat.size).reshape(lat.shape)
    assert (
        pickle.loads(pickle.dumps(nav))
        == nav
        == pm.navigation(nav.to_block(), auxiliary=nav.auxiliary)
    )
    assert hash(nav) == hash(pm.maps.swath(lat, lon))
    lat[5, 5] += 0.01
    assert pm.maps.swath(lat, lon).to_block() == nav.to_block()
    assert pm.maps.swath(lat, lon) != nav
    assert (nav.crs, repr(nav), pm.navigation(["MSG"]).auxiliary) == (
        None,
        "<Navigation LALO>",
        b"",
    )
    for order in ("big", "little"):
        pm.write_area(
            tmp_path / order, values, nav, byte_order=order, calibration_block=b"12345678"
        )
        area = pm.open_area(tmp_path / order)
        assert (area.nav, area.calibration_block) == (nav, b"12345678")
        np.testing.assert_array_equal(pm.remap(area, area)[0].filled(-1), values)
    with xarray.open_dataset(tmp_path / "big") as dataset:
        assert_same_bits(dataset.latitude, area.latlon().lat)


def test_the_commands(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "swath").write_bytes(swath_area(FILES[1]))
    for line in ("info", "locate --pixel 3 4", "convert", "remap -o map", "plot --no-coasts"):
        command, *options = line.split()
        assert main([command, "swath", *options]) == 0, capsys.readouterr().err
    assert "LALO" in capsys.readouterr().out
    assert pm.open_area("map").data.any()


@pytest.mark.parametrize(
    ("number", "word", "named"),
    [(66, 1, 66), (67, 0, 67), (66, 2**27, 67), (66, 9999, 79), (72, 0, 72), (73, -1, 73),
     (79, -4, 79), (80, 6, 80), (80, 2**31 - 4, 80)],
)  # fmt: skip
def test_an_impossible_block_names_its_word_and_leaves_the_pixels(number, word, named, engine):
    stored = bytearray(swath_area(FILES[0]))
    stored[252 + 4 * number : 256 + 4 * number] = word.to_bytes(4, signed=True)
    area = pm.open_area(stored)
    with pytest.raises(pm.NavigationError, match=f"word {named} "):
        area.latlon()
    assert area.data.any()


def test_the_tables_are_needed():
    words = swath_case(CASES[0])[1]
    with pytest.raises(pm.NavigationError, match="auxiliary"):
        pm.navigation(words)
    with pytest.raises(TypeError, match="auxiliary must be bytes"):
        pm.navigation(words, auxiliary="text")
    with pytest.raises(ValueError, match="one shape"):
        pm.maps.swath([[1, 2]], [1, 2])
