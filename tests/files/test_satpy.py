"""The reader "mcidas_area", as satpy finds it."""

import gzip
import pickle
from datetime import datetime

import dask
import numpy as np
import pytest
import satpy
from dataset_cases import LANDMARK_KM, brightest, file_on
from file_cases import IR, PIXELS, WATER_VAPOUR, area_bytes, grid_bytes, real, saved
from helpers import assert_same_bits
from navigation_cases import km_apart
from pyresample.geometry import AreaDefinition, SwathDefinition
from satpy.readers.core.grouping import group_files

import pymcidas as pm


def scene_of(*paths, **options):
    return satpy.Scene(filenames=paths, reader="mcidas_area", reader_kwargs=options)


def loaded(scene, name, **query):
    with dask.config.set(scheduler=lambda *_, **__: pytest.fail("it was computed")):
        scene.load([name], **query)
    return scene[satpy.DataQuery(name=name, **query)]


def test_a_real_infrared_image_loads_as_kelvin_on_a_swath():
    area, values = pm.open_area(real(IR)), loaded(scene_of(real(IR)), "8")
    assert_same_bits(values, area.kelvin()[0].filled(np.nan))
    wanted = {
        "units": "K", "calibration": "brightness_temperature", "platform_name": "GOES-7",
        "sensor": "vas", "start_time": datetime(1991, 8, 19, 18, 1),
    }  # fmt: skip
    assert {name: values.attrs[name] for name in wanted} == wanted
    assert abs(values.orbital_parameters["satellite_nominal_altitude"] - 35_786_000) < 30_000
    swath = values.area
    assert isinstance(swath, SwathDefinition)
    pixel = brightest(-values.values)
    place = float(swath.lats[pixel]), float(swath.lons[pixel])
    assert km_apart(place, area.place_of(*brightest(-area.kelvin()[0]))) < LANDMARK_KM


def test_each_calibration_and_a_wavelength(tmp_path):
    area = pm.open_area(real(WATER_VAPOUR)).crop(lat=(25, 27), lon=(-89, -87))
    pm.write_area(path := tmp_path / "part", area)
    scene = scene_of(path)
    assert_same_bits(loaded(scene, "3", calibration="radiance"), area.radiance()[0].data)
    np.testing.assert_array_equal(loaded(scene, "3", calibration="counts"), area.counts()[0])
    scene = scene_of(path)
    scene.load([6.7])
    assert_same_bits(pickle.loads(pickle.dumps(scene[6.7])), area.kelvin()[0].data)
    assert scene.sensor_names == {"goes_imager"}


@pytest.mark.parametrize("name", ["ABIN_1", "MSG_1", "PS_1", "RECT_1", "RADR_2"])
def test_a_map_has_an_area_definition_unless_it_is_turned(name, tmp_path):
    path = saved(tmp_path, file_on(name))
    geometry = loaded(scene_of(path), "1").area
    assert isinstance(geometry, SwathDefinition if name == "RADR_2" else AreaDefinition)
    place, (lon, lat) = np.array(pm.open_area(path).latlon()), np.array(geometry.get_lonlats())
    seen = np.isfinite(place[0])
    assert km_apart((lat[seen], lon[seen]), place[:, seen]).max() < LANDMARK_KM


def test_files_are_known_by_content_and_bands_by_number(tmp_path):
    visible = area_bytes(PIXELS[:, :3], codes=[7, 0, 7], changes={3: 70, 57: "GVAR"})
    infrared = gzip.compress(area_bytes(changes={3: 70, 19: 0b1000}))
    later = area_bytes(changes={3: 70, 19: 0b1000, 5: 130000})
    contents = {"a b.1": visible, "c.nc": infrared, "d": later, "e": grid_bytes(), "f": b"text"}
    paths = [str(saved(tmp_path, content, name)) for name, content in contents.items()]
    found = satpy.find_files_and_readers(base_dir=str(tmp_path), reader="mcidas_area")
    assert sorted(found["mcidas_area"]) == paths[:3]
    groups = group_files(paths[:3], reader="mcidas_area")
    assert [sorted(group["mcidas_area"]) for group in groups] == [paths[:2], paths[2:3]]
    scene = scene_of(*paths[:2])
    assert scene.available_dataset_names() == ["1", "4"]
    assert (loaded(scene, "1").calibration, scene["1"].units) == ("reflectance", "%")
    assert (scene["1"].area.shape, loaded(scene, "4").area.shape) == ((3, 8), (6, 8))
    assert loaded(scene, "1", calibration="counts").count("x").values.tolist() == [8, 0, 8]
    with pytest.raises(ValueError, match="both have band 4"):
        scene_of(*paths[1:3]).load(["4"])


def test_a_truncated_file_with_no_navigation(tmp_path):
    path = saved(tmp_path, area_bytes(block=None)[:-1])
    with pytest.raises(pm.FileFormatError, match="truncated"):
        scene_of(path)
    values = loaded(scene_of(path, partial=True), "1", calibration="counts")
    assert ("area" in values.attrs, values.values.tolist()) == (False, PIXELS[0, :5].tolist())
