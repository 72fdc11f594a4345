"""The rows of docs/errata.md that the modern face mends. test_errata.py has what `legacy` keeps."""

import math

import numpy as np
import pyproj
import pytest
from helpers import BLOCK

import pymcidas as pm
from pymcidas import legacy as mc

pytestmark = pytest.mark.usefixtures("engine")

ERBE, GOES, NIMBUS, NEPH = pm.ErbeGrid(2.5), pm.GoesGrid(), pm.NimbusGrid(), pm.NephGrid()


def test_3dneph_takes_the_nearest_point_or_by_option_the_memos():
    box, row, column = pm.NephGrid(rounding="memo").locate(40, -100)
    assert (box, row, column) == mc.llneph(-100, 40)
    assert round(NEPH.center(box, 1, row, column).lat, 3) == 40.597
    box, row, column = NEPH.locate(40, -100)
    assert abs(NEPH.center(box, 1, row, column).lat - 40) < 0.2


def test_3dneph_takes_the_longitudes_where_the_listings_tangent_is_infinite():
    assert NEPH.locate(0, 100) == NEPH.locate(0, -260) == (5, 7, 1)
    assert NEPH.locate(0, -80) == NEPH.locate(0, 280) == (61, 59, 1)


def test_the_3dneph_inverse_takes_the_arcsine_of_the_ratio_itself():
    ratio = (62317.6272 - 100**2) / (62317.6272 + 100**2)
    assert NEPH.center(38, 1, 1, 37) == pytest.approx((math.degrees(math.asin(ratio)), 10))


def test_goes_wraps_longitude():
    assert GOES.locate(40, [-100, 260, -460, 620]).box.tolist() == [93] * 4


def test_goes_has_its_own_bands_spacing_at_18_and_36_north():
    assert GOES.locate(18, -100).box == 490
    assert GOES.locate(36, -120) == GOES.locate(35.999, -120)


@pytest.mark.parametrize("lat", [45.001, 54, -54, -90, 1e300])
def test_goes_gives_box_0_far_from_the_equator(lat):
    assert GOES.locate(lat, -100) == (0, 0, 0)


def test_nimbus_stays_in_its_band_just_east_of_0():
    assert NIMBUS.locate(10, [1e-12, 5e-324]).box.tolist() == [1275, 1275]


def test_erbe_has_zeros_and_whole_turns_in_the_first_column():
    assert ERBE.locate(0, [-0.0, -360.0, 0.0, 360.0]).column.tolist() == [1] * 4


def test_an_edge_is_exact_where_the_listing_nudges_it():
    assert mc.llerb(2.5 - 1e-10, 0, 2.5)[2] == 2
    assert ERBE.locate(0, 2.5 - 1e-10).column == 1


def test_the_memos_two_areas_are_for_two_radii():
    assert round(ERBE.area(1)) == 1686
    assert round(ERBE.area(5185, radius_km=6378.16)) == 77426


def test_centres_are_from_minus_180_to_below_180():
    lons = [grid.center(np.arange(1, grid.shape[0] + 1)).lon for grid in (ERBE, GOES, NIMBUS)]
    lons.append(NEPH.center(*np.ix_(range(1, 65), [1, 2], [1, 33], [1, 33])).lon.ravel())
    assert np.hstack(lons).max() < 180
    assert np.hstack(lons).min() == -180


def test_the_calendar_is_true_before_1948_and_has_its_century():
    dates = ["1947-03-01", "1900-03-01", "2026-01-01", "2100-03-01"]
    assert pm.julian_date(dates).tolist() == [2432245.5, 2415079.5, 2461041.5, 2488128.5]
    with pytest.raises(ValueError, match="1981-02-30"):
        pm.julian_date("1981-02-30")


def test_the_zenith_angle_is_a_number_with_the_sun_overhead_or_underfoot():
    times = np.datetime64("1981-01-01T12") + np.arange(400).astype("timedelta64[D]")
    lat, lon = pm.sun_position(times).declination, 15 * (12 - pm.true_solar_time(times, 0))
    assert (pm.solar_zenith(times, lat, lon) < 1e-9).all()
    assert (pm.solar_zenith(times, -lat, lon + 180) > 180 - 1e-9).all()


def test_the_relative_azimuth_is_an_angle_however_near_the_observer():
    # At the equinox the morning Sun is due east of a place on the Equator.
    for away in (0.001, 1, 60):
        north, east = away * np.array([[0, 1, 0, -1], [1, 0, -1, 0]])
        found = pm.relative_azimuth("1981-03-20T17:03", 0, -130, north, east - 130)
        assert found == pytest.approx([0, 90, 180, 90], abs=0.01)


def test_the_local_hour_is_from_0_to_23_in_the_west():
    lons = [-7.5, -7.6, -75, 285, -180, 172.5]
    assert pm.local_hour("1981-03-21T02:30", lons).tolist() == [2, 1, 21, 21, 14, 14]


def test_tanc_has_latitude_and_longitude_in_words_5_and_6():
    assert pm.navigation([*BLOCK, 123456]).sub_point() == pytest.approx((45, -95))


@pytest.mark.parametrize(("word", "lon"), [(-1800000, -180), (2650000, 95), (-4000000, 40)])
def test_tanc_takes_any_longitude(word, lon):
    assert pm.navigation([*BLOCK[:5], word]).to_image(60, lon).element == pytest.approx(320)


def test_tanc_navigates_the_north_pole():
    assert pm.navigation(BLOCK).to_image(90, 0) == (-500, 320)


def test_tanc_gives_the_true_size_of_a_pixel():
    assert pm.navigation(BLOCK).pixel_size(10.05, -95) == pytest.approx((8.46, 8.46), abs=0.005)


def test_the_radius_of_tanc_is_6371_2_km_unless_it_is_set():
    assert pm.navigation(BLOCK).to_image(45, -95).line == pytest.approx(-500 + 637.12)
    assert pm.navigation(BLOCK, radius_km=6370).to_image(45, -95).line == pytest.approx(137)


def test_to_block_refuses_a_pole_that_no_word_can_hold():
    far = pm.maps.tangent_cone(standard_lat=10, center=(10, 0), shape=(3, 3), spacing_km=0.01)
    with pytest.raises(ValueError, match="overflows"):
        far.to_block()


def test_the_polar_scale_factor_is_finite_at_the_pole():
    polar = pm.PolarStereographic(70, -45)
    expected = pyproj.Proj("EPSG:3413").get_factors(0, 89.999).parallel_scale
    assert polar.scale_factor(90) == pytest.approx(expected, rel=1e-7)
    assert pm.PolarStereographic(90).scale_factor(90) == pytest.approx(1, abs=1e-15)


def test_the_central_longitude_runs_up_in_the_south_and_down_in_the_north():
    assert pm.PolarStereographic(-70, 20).forward(-70, 20).y > 0
    assert pm.PolarStereographic(70, 20).forward(70, 20).y < 0
