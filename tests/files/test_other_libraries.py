"""GDAL, rioxarray, cartopy and compliance-checker, on our datasets and our NetCDF."""

import re

import cartopy.crs
import netCDF4
import numpy as np
import pytest
import rasterio
import rioxarray
import xarray
from compliance_checker.base import BaseCheck
from compliance_checker.cf.cf import CF1_9Check
from compliance_checker.suite import CheckSuite
from dataset_cases import (
    EACH_FORM,
    EACH_MAP,
    LANDMARK_KM,
    brightest,
    convert,
    file_on,
    first_image,
    km_from,
    km_off,
)
from file_cases import IR, PIXELS, area_bytes, real, saved
from matplotlib.figure import Figure
from navigation_cases import km_apart
from rasterio.vrt import WarpedVRT

import pymcidas as pm

# rioxarray's own.
pytestmark = pytest.mark.filterwarnings(
    "ignore:Use `@` matmul", "ignore:Transform that is non-rect"
)

# What docs/xarray.md explains: the checker spells out one attribute's name as many names, and CF
# has no Mollweide.
EXPLAINED = r". is a required attribute for grid mapping (mercator|sinusoidal)$"
MOLLWEIDE = "None is not a valid grid_mapping_name"
SPHERE = cartopy.crs.Globe(ellipse=None, semimajor_axis=6371000, semiminor_axis=6371000)


def drawn_at(mesh, row, col):
    """The middle of a cell, in the projection of its axes."""
    middle = mesh.get_coordinates()[row : row + 2, col : col + 2].mean(axis=(0, 1))
    return mesh.axes.transData.inverted().transform(mesh.get_transform().transform([middle]))[0]


@pytest.fixture
def bob(tmp_path):
    """A corner of a real image, with space in it."""
    pm.write_area(tmp_path / "bob", pm.open_area(real(IR)).crop(lat=(50, 90), lon=(-50, 0)))
    assert np.isnan(pm.open_area(tmp_path / "bob").latlon().lat).any()
    return tmp_path / "bob"


@pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")
def test_gdal_reads_a_satellites_view_upright_and_warps_it(bob):
    area, output = pm.open_area(bob), convert(bob, f"{bob}.nc")
    with rasterio.open(output) as file, WarpedVRT(file, crs="EPSG:4326") as warped:
        np.testing.assert_array_equal(file.read(), area.data)
        rows, cols = np.indices(warped.shape).reshape(2, -1)
        lon, lat = warped.xy(rows, cols)
        row, col = np.rint(area.pixel_at(lat, lon))
        seen = np.isfinite(row)
        found = warped.read(1).ravel()[seen]
    assert seen.sum() > 1000
    assert np.mean(found == area.data[0, row[seen].astype(int), col[seen].astype(int)]) > 0.9
    row, col = brightest(area.data[0, :, :100])
    with (
        rasterio.open(f"netcdf:{output}:latitude") as lat,
        rasterio.open(f"netcdf:{output}:longitude") as lon,
    ):
        place = lat.read(1)[row, col], lon.read(1)[row, col]
    assert km_apart(place, area.place_of(row, col)) < LANDMARK_KM


def test_gdal_finds_a_landmark_of_a_real_grid(tmp_path):
    grid, output = pm.open_grids(real("GRID0101"))[9], convert(real("GRID0101"), tmp_path / "a.nc")
    with rasterio.open(f"netcdf:{output}:T") as file:
        (values,) = (plane for plane in file.read() if plane[0, 0] == grid.data[0, 0])
        place = grid.place_of(*brightest(grid.data))
        assert km_from(place, file.crs, *file.xy(*brightest(values))) < LANDMARK_KM


@pytest.mark.parametrize("name", EACH_MAP)
def test_gdal_and_rioxarray_put_each_map_in_its_place(name, tmp_path):
    path = saved(tmp_path, file_on(name), name)
    image, output = first_image(path), convert(path, f"{path}.nc")
    with rasterio.open(output) as file:
        assert km_off(image, file.crs, file.transform) < LANDMARK_KM
        np.testing.assert_array_equal(file.read(1), np.squeeze(image.data))
    for values in map(xarray.load_dataarray, (path, output)):
        assert km_off(image, values.rio.crs, values.rio.transform()) < LANDMARK_KM


@pytest.mark.parametrize("rotation", [0, 10])
def test_rioxarray_reprojects(rotation, tmp_path):
    radar = pm.maps.radar(center=(43, -89), spacing_km=20, rotation=rotation, shape=(6, 8))
    pm.write_area(path := tmp_path / "radar", PIXELS, radar, valid_lines=np.arange(6) > 0)
    lat, lon = map(xarray.DataArray, pm.open_area(path).latlon())
    # rioxarray cannot find the bounds of any turned raster, so it is given the target's.
    frame = {"transform": rasterio.Affine(0.02, 0, -91, 0, -0.02, 44), "shape": (100, 200)}
    with rioxarray.open_rasterio(convert(path, f"{path}.nc")) as by_gdal:
        assert km_off(pm.open_area(path), by_gdal.rio.crs, by_gdal.rio.transform()) < LANDMARK_KM
        for ds in xarray.open_dataset(path), by_gdal:
            flat = ds["data"].rio.reproject(
                "+proj=longlat +R=6371230", **frame if rotation else {"resolution": 0.02}
            )
            found = flat.sel(y=lat, x=lon, method="nearest")
            np.testing.assert_array_equal(found, PIXELS)


@pytest.mark.parametrize(
    "content", [area_bytes(block=None), file_on("GOES"), area_bytes()], ids=len
)
def test_xarray_plots_the_first_row_on_top(content):
    axes = Figure().subplots()
    mesh = xarray.open_dataset(content).data.plot(ax=axes)
    heights = axes.transData.transform(mesh.get_coordinates()[:, 0])[:, 1]
    np.testing.assert_array_equal(mesh.get_array(), PIXELS[0])
    assert (np.diff(heights) < 0).all()


def test_cartopy_draws_a_landmark_in_its_place(tmp_path):
    area, shape = pm.open_area(real(IR)), (30, 40)
    cone = pm.maps.lambert(standard_lats=(30, 60), spacing_km=20, center=(41, -71), shape=shape)
    pm.write_area(path := tmp_path / "map", pm.remap(area, cone, shape=shape), cone)
    projection = cartopy.crs.Projection(cone.crs)
    axes = Figure().add_subplot(projection=cartopy.crs.Mercator(-70, globe=SPHERE))
    mesh = xarray.open_dataset(path).data.plot(ax=axes, transform=projection)
    drawn, copy = drawn_at(mesh, *brightest(mesh.get_array())), pm.open_area(path)
    assert km_from(copy.place_of(*brightest(copy.data)), axes.projection, *drawn) < LANDMARK_KM


def test_cartopy_draws_a_window_of_a_satellites_view():
    area, window = pm.open_area(real(IR)), {"y": slice(170, 190), "x": slice(480, 510)}
    globe = cartopy.crs.Orthographic(-65, 40)
    axes, flat = Figure().add_subplot(projection=globe), cartopy.crs.PlateCarree()
    values = xarray.open_dataset(real(IR)).data.isel(window)
    mesh = values.plot(ax=axes, x="longitude", y="latitude", transform=flat)
    row, col = brightest(area.data[0, 171:189, 481:509])
    assert mesh.get_array()[row + 1, col + 1] == area.data[0, 171:189, 481:509].max()
    drawn = drawn_at(mesh, row + 1, col + 1)
    assert km_from(area.place_of(171 + row, 481 + col), globe, *drawn) < LANDMARK_KM


@pytest.mark.parametrize("name", EACH_FORM)
def test_no_cf_error_in_a_file_of_each_form(name, tmp_path):
    suite = CheckSuite()
    suite.checkers = {"cf": CF1_9Check}
    with netCDF4.Dataset(convert(saved(tmp_path, file_on(name)), tmp_path / "out.nc")) as file:
        results, crashes = suite.run_all(file, ["cf"], skip_checks=[])["cf"]
    assert not crashes
    assert len(results) > 10
    failed = [each for each in results if each.value[0] < each.value[1]]
    errors = [text for each in failed if each.weight == BaseCheck.HIGH for text in each.msgs]
    explained = MOLLWEIDE if name.startswith("MOLL") else EXPLAINED
    assert [text for text in errors if not re.match(explained, text)] == []
