"""Time and the Sun, against NREL's Solar Position Algorithm as pvlib has it."""

import math
from datetime import UTC, date, datetime, timedelta, timezone

import numpy as np
import pandas as pd
import pyproj
import pytest
from helpers import assert_same_bits
from pvlib import spa

import pymcidas as pm
from pymcidas import _sun
from pymcidas import legacy as mc

pytestmark = pytest.mark.usefixtures("engine")

NOON = datetime(1981, 9, 29, 12)
CALLS = {
    "julian_date": pm.julian_date,
    "sidereal_time": pm.sidereal_time,
    "local_hour": lambda time: pm.local_hour(time, -75),
    "true_solar_time": lambda time: pm.true_solar_time(time, -75),
    "sun_position": lambda time: pm.sun_position(time).declination,
    "solar_zenith": lambda time: pm.solar_zenith(time, 37, -75),
    "solar_azimuth": lambda time: pm.solar_azimuth(time, 37, -75),
    "relative_azimuth": lambda time: pm.relative_azimuth(time, 37, -75, 0, -60),
}


@pytest.fixture(scope="module")
def sample():
    """Random times from 1950 to the end of 2050, at random places."""
    random = np.random.default_rng(0)
    seconds = random.integers(-631152000, 2556144000, 20000)
    lat, lon = random.uniform(-90, 90, len(seconds)), random.uniform(-180, 180, len(seconds))
    times = seconds.astype("datetime64[s]")
    delta_t = spa.calculate_deltat(pd.DatetimeIndex(times).year.values, 6)

    def by_spa(**options):
        return spa.solar_position_numpy(1.0 * seconds, lat, lon, 0, 0, 0, delta_t, 0, 1, **options)

    return times, lat, lon, by_spa


def apart(first, second, turn=360):
    return np.abs((first - second + turn / 2) % turn - turn / 2).max()


def test_the_zenith_angle(sample):
    times, lat, lon, by_spa = sample
    assert np.abs(pm.solar_zenith(times, lat, lon) - by_spa()[1]).max() < 0.005


def test_the_azimuth(sample):
    times, lat, lon, by_spa = sample
    _, zenith, _, _, azimuth, _ = by_spa()
    found = pm.solar_azimuth(times, lat, lon)
    # Near the zenith a small step on the sky is a large turn.
    assert np.abs(((found - azimuth + 180) % 360 - 180) * np.sin(np.radians(zenith))).max() < 0.005
    assert ((found >= 0) & (found < 360)).all()
    with pm.use_engine("python"):
        assert_same_bits(pm.solar_azimuth(times, lat, lon), found)


def test_the_azimuth_in_nrels_own_example():
    found = pm.solar_azimuth("2003-10-17T12:30:30-07:00", 39.742476, -105.1786)
    assert found == pytest.approx(194.34024, abs=0.005)


def test_the_azimuth_at_a_pole_is_that_beside_it():
    at, beside = pm.solar_azimuth(NOON, [[90, -90], [89.9999, -89.9999]], 40)
    np.testing.assert_allclose(at, beside, rtol=0, atol=0.001)


def test_the_suns_place_and_the_sidereal_time(sample):
    times, _, lon, by_spa = sample
    apparent_sidereal, ascension, declination = by_spa(sst=True)
    assert apart(np.array(pm.sun_position(times)), [ascension, declination]) < 0.005
    # Ours is the mean, which is within 0.005 degree of the apparent.
    assert apart(pm.sidereal_time(times, lon), apparent_sidereal + lon) < 0.006
    hours = pm.true_solar_time(times, lon)
    assert apart(hours, 12 + (apparent_sidereal + lon - ascension) / 15, 24) < 1.5 / 3600
    assert ((hours >= 0) & (hours < 24)).all()


def test_the_relative_azimuth(sample):
    times, lat, lon, by_spa = sample
    _, zenith, _, _, azimuth, _ = by_spa()
    bearing = pyproj.Geod(a=1, f=0).inv(lon, lat, 0 * lon - 75, 0 * lat)[0]
    expected = np.abs((azimuth - bearing + 180) % 360 - 180)
    error = np.abs(pm.relative_azimuth(times, lat, lon, 0, -75) - expected)
    assert (error * np.sin(np.radians(zenith))).max() < 0.005
    assert math.isnan(pm.relative_azimuth(NOON, 0, -75, 0, -75))


def test_the_memos_own_examples():
    assert pm.julian_date("1981-03-21T12:00") == 2444685
    assert round(pm.sidereal_time("1981-03-21T12:00"), 2) == 358.92
    assert pm.solar_zenith(NOON, 37, 0) == pytest.approx(mc.czen(2444877, 37, 0), abs=0.01)


def test_julian_dates_are_those_of_pandas(sample):
    expected = pd.DatetimeIndex(sample[0]).to_julian_date()
    np.testing.assert_allclose(pm.julian_date(sample[0]), expected, rtol=0, atol=1e-9)


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_every_form_of_a_time_is_the_same(call):
    aware = datetime(1981, 9, 29, 7, tzinfo=timezone(timedelta(hours=-5)))
    zoned = pd.Timestamp(aware).tz_convert("Asia/Tokyo")
    scalars = [aware, zoned, np.datetime64(NOON, "ns"), np.datetime64(NOON, "h")]
    scalars += ["1981-09-29 12:00", "1981-09-29T12:00:00Z", "1981-09-29T14:00+02:00"]
    assert {(type(call(time)), call(time)) for time in scalars} == {(float, call(NOON))}
    for times in (
        scalars,
        pd.Series([zoned] * 2),
        pd.DatetimeIndex([zoned]),
        np.array(scalars[-3:]),
    ):
        assert set(np.asarray(call(times))) == {call(NOON)}
    assert call(date(1981, 9, 29)) == call("1981-09-29T00:00")


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_nat_gives_nan_for_that_point_alone(call):
    assert math.isnan(call(pd.NaT))
    assert math.isnan(call(np.datetime64("NaT", "s")))
    assert_same_bits(call(pd.to_datetime([NOON, None])), [call(NOON), math.nan])


@pytest.mark.parametrize("angle", [pm.solar_zenith, pm.solar_azimuth])
def test_a_bad_place_gives_nan_for_that_point_alone(angle):
    found = angle(NOON, [37, 90.1, math.nan, 0], [0, 0, 0, math.inf])
    assert np.isnan(found).tolist() == [False, True, True, True]


@pytest.mark.parametrize(
    ("time", "cause"),
    [
        ("1981-02-29", "day is out of range|day 29"),
        ("3/4/81", "ISO"),
        (81272, "mcidas_time"),
        (1.5, "time must"),
    ],
)
def test_a_bad_time_is_refused(time, cause):
    with pytest.raises(ValueError, match=cause):
        pm.solar_zenith(time, 0, 0)


def test_the_sun_is_found_once_for_each_time(monkeypatch, sample):
    times, lat, lon, _ = sample
    each = pm.solar_zenith(np.repeat(times[:2, np.newaxis], len(lat), axis=1), lat, lon)
    sizes, evaluate = [], _sun.evaluate

    def counted(kernel, names, values, *params):
        sizes.extend([np.size(values[0])] * (kernel.name == "sun_vector"))
        return evaluate(kernel, names, values, *params)

    monkeypatch.setattr(_sun, "evaluate", counted)
    assert_same_bits(pm.solar_zenith(times[:2, np.newaxis], lat, lon), each)
    assert sizes == [2]


def test_mcidas_dates_and_times():
    assert pm.mcidas_time(100214, 123456) == datetime(2000, 8, 1, 12, 34, 56, tzinfo=UTC)
    found = pm.mcidas_time([2000214, 91231, 96366, math.nan], [5, 180100, 240000, 0])
    expected = ["2000-08-01T00:00:05", "1991-08-19T18:01:00", "1997-01-01T00:00:00", "NaT"]
    assert found.astype(str).tolist() == expected


@pytest.mark.parametrize(
    "words", [(91366, 0), (91000, 0), (-1, 0), (91001.5, 0), (91001, 126000), (91001, 240001)]
)
def test_an_impossible_mcidas_time_is_refused(words):
    with pytest.raises(ValueError, match=f"{words[1] or words[0]} is no"):
        pm.mcidas_time(*words)
