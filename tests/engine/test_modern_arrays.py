"""The grids, the Sun and the polar map keep masks, labels and laziness."""

import pickle

import dask
import dask.array as da
import numpy as np
import pytest
import xarray

import pymcidas as pm

TIME = "1981-09-29T12:00"
ERBE, NEPH, POLAR = pm.ErbeGrid(5), pm.NephGrid(), pm.PolarStereographic(70, -45)
NUMBERS = np.array([10, 20, 30, 40])
CALLS = {
    "erbe": lambda x: ERBE.locate(x, -70),
    "goes": lambda x: pm.GoesGrid().locate(x, -70),
    "nimbus": lambda x: pm.NimbusGrid().locate(10, x),
    "center": ERBE.center,
    "bounds": ERBE.bounds,
    "area": ERBE.area,
    "parent": ERBE.parent,
    "neph": lambda x: NEPH.locate(x, 0),
    "neph, named": lambda x: NEPH.locate(x, 0, "north"),
    "hemisphere": NEPH.hemisphere,
    "neph center": lambda x: NEPH.center(x, 1, 2, 3),
    "neph bounds": lambda x: NEPH.bounds(20, "south", x, 3),
    "neph area": lambda x: NEPH.area(20, 1, 2, x),
    "forward": lambda x: POLAR.forward(x, 0),
    "inverse": lambda x: POLAR.inverse(0, x),
    "scale_factor": POLAR.scale_factor,
    "mcidas_time": lambda x: pm.mcidas_time(81001, x),
    "julian_date": lambda x: pm.julian_date(pm.mcidas_time(x)),
    "sun_position": lambda x: pm.sun_position(pm.mcidas_time(x)),
    "sidereal_time": lambda x: pm.sidereal_time(TIME, x),
    "local_hour": lambda x: pm.local_hour(TIME, x),
    "true_solar_time": lambda x: pm.true_solar_time(TIME, x),
    "solar_zenith": lambda x: pm.solar_zenith(TIME, x, 0),
    "solar_zenith, times": lambda x: pm.solar_zenith(pm.mcidas_time(x), 37, 0),
    "relative_azimuth": lambda x: pm.relative_azimuth(TIME, 37, 0, x, -75),
}
each_call = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


def outputs(call, values):
    found = call(values)
    return list(found) if isinstance(found, tuple) else [found]


def never(*_, **__):
    raise AssertionError("it computed")


@each_call
def test_a_mask_is_kept(call):
    masked = np.ma.array(NUMBERS, mask=[0, 1, 0, 0])
    for found, plain in zip(outputs(call, masked), outputs(call, NUMBERS), strict=True):
        assert found.mask.tolist() == masked.mask.tolist()
        assert np.array_equal(found.compressed(), plain[~masked.mask])


@each_call
def test_labels_and_laziness_are_kept(call):
    labelled = xarray.DataArray(NUMBERS, {"site": list("abcd")}).chunk(3)
    with dask.config.set(scheduler=never):
        results = outputs(call, labelled), outputs(call, labelled.data), outputs(call, NUMBERS)
    for with_labels, bare, plain in zip(*results, strict=True):
        assert with_labels.site.equals(labelled.site)
        assert with_labels.chunks == bare.chunks == ((3, 1),)
        assert with_labels.dtype == bare.dtype == plain.dtype
        assert np.array_equal(with_labels, plain)
        assert np.array_equal(bare.compute(), plain)


def test_labels_broadcast_by_name():
    time = xarray.DataArray(np.array([TIME, "NaT"], "datetime64[ns]"), dims="time")
    zenith = pm.solar_zenith(time, xarray.DataArray(NUMBERS, dims="y"), 0)
    assert (zenith.name, zenith.sizes) == ("solar_zenith", {"time": 2, "y": 4})
    assert np.array_equal(zenith.isel(time=0), pm.solar_zenith(TIME, NUMBERS, 0))


def test_children_and_bins_are_lazy_and_labelled():
    labelled = xarray.DataArray(da.from_array(NUMBERS, 3), dims="site")
    with dask.config.set(scheduler=never):
        children, binned = ERBE.children(labelled), ERBE.bin(labelled, 0, labelled)
    assert children.dims == ("site", "child")
    assert np.array_equal(children, ERBE.children(NUMBERS))
    np.testing.assert_array_equal(binned, ERBE.bin(NUMBERS, 0, NUMBERS))
    assert binned.mean.sel(box=ERBE.locate(30, 0).box) == 30


@pytest.mark.parametrize("thing", [ERBE, pm.GoesGrid(), pm.NephGrid("memo"), POLAR], ids=repr)
def test_a_pickle_names_only_public_classes(thing):
    stored = pickle.dumps(thing)
    assert b"pymcidas._" not in stored
    assert {pickle.loads(stored)} == {thing}
