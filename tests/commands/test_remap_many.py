"""`pymcidas remap` of several files, of a crop, and to GeoTIFF."""

from pathlib import Path

import numpy as np
import pytest
import rasterio
import xarray
from file_cases import grid_bytes, names_in, saved

import pymcidas as pm
from pymcidas._cli import main
from pymcidas._remap import sampler

GRAY = {"sensor": 33, "calibration_type": "BRIT"}


def image(name, lon, value, directory=GRAY, **about):
    nav = pm.maps.rectilinear(center=(40, lon), step=1, shape=(5, 7))
    values = value + np.arange(35, dtype="u1").reshape(5, 7)
    pm.write_area(name, values, nav, directory=directory, **about)
    return pm.open_area(name)


@pytest.fixture
def remap(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(line, status=0):
        found, said = main(["remap", *line.split()]), capsys.readouterr()
        assert found == status, said.err
        return said

    return run


@pytest.mark.parametrize("method", ["nearest", "bilinear", "average"])
def test_each_to_a_folder_with_one_search_for_equal_rasters(remap, monkeypatch, method):
    areas = {"a": image("a", -90, 0), "b": image("b", -90, 100), "c": image("c", -88, 200)}
    Path("bad").write_bytes(b"no image")
    searches, search = [], sampler.plan_of
    monkeypatch.setattr(sampler, "plan_of", lambda *given: searches.append(1) or search(*given))
    said = remap(f"bad a b c -o maps/ --map mercator --format area --method {method}", status=1)
    assert said.out.split() == ["maps/a.area", "maps/b.area", "maps/c.area"]
    assert "bad: " in said.err
    assert len(searches) == 2
    first = pm.open_area("maps/a.area")
    for name, area in areas.items():
        expected = np.rint(pm.remap(area, first, method=method)).filled(0)
        np.testing.assert_array_equal(pm.open_area(f"maps/{name}.area").data, expected)
    assert "--overwrite" in remap("a -o maps --format area", status=2).err


def test_a_mosaic_covers_all_and_the_first_wins(remap):
    west, east = image("west", 177, 0, valid_lines=np.arange(5) != 1), image("east", -178, 100)
    assert "A mosaic of 2 files" in remap("west east -o both").err
    expected = np.hstack([west.data[0], east.data[0, :, 2:]])
    expected[1] = [0] * 5 + east.data[0, 1].tolist()
    np.testing.assert_array_equal(pm.open_area("both").data[0], expected)
    remap("east west -o both.nc --calibration kelvin")
    found = xarray.load_dataset("both.nc").data[0]
    np.testing.assert_array_equal(found[:, 5:], east.kelvin()[0])
    np.testing.assert_array_equal(found[:, :5], west.kelvin()[0, :, :5].filled(np.nan))


def test_what_makes_no_mosaic(remap, tmp_path):
    image("gray", 0, 0)
    image("raw", 5, 0, {"sensor": 70, "source_type": "GVAR"})
    saved(tmp_path, grid_bytes(([[1]], {})), "grid")
    assert "raw: Its stored values are not on the scale" in remap("gray raw -o out", 2).err
    assert "grid: A mosaic is of AREA files" in remap("gray grid -o out.nc", 2).err
    assert "does not write" in remap("gray -o out.png", 2).err
    assert "--format is geotiff" in remap("gray -o out.nc --format geotiff", 2).err
    assert names_in(tmp_path) == ["gray", "grid", "raw"]


def test_a_crop_to_geotiff(remap):
    area = image("a", -90, 0)
    remap("a -o out.tif --lat 39.9 41.1 --lon -91.1 -88.9 --calibration kelvin")
    with rasterio.open("out.tif") as tiff:
        assert (tiff.shape, tiff.units) == ((2, 3), ("K",))
        assert tiff.read(1)[tiff.index(-89, 41)] == area.kelvin()[0, 1, 4]
    assert pm.open_area("a").pixel_size(40, -90)[0] == pytest.approx(111.2, abs=0.2)
