"""Sub-points, view angles, parallax and pixel sizes, against PROJ and SSEC."""

from datetime import UTC, date, datetime, timedelta, timezone

import numpy as np
import pyproj
import pytest
from helpers import BLOCK, assert_same_bits
from navigation_cases import GOES_7, IMAGES, SATELLITES, TYPES, block, case, columns, km_apart, nav

import pymcidas as pm
from pymcidas import legacy as mc

ABI = "+a=6378137 +b=6356752.3"
CARTESIAN = pyproj.Transformer.from_pipeline(f"+proj=cart {ABI}")
GOES_EAST = np.array(CARTESIAN.transform(-75, 0, 42164160 - 6378137))
PLACES = [(35.0, -97.0), (-50.0, -30.0), (1.0, -140.0), (70.0, -74.0)]


def services(name, option):
    return [call for call in case(name).get("nvxopt", []) if call["option"] == option]


@pytest.mark.parametrize("name", [name for name in IMAGES if services(name, "SPOS")])
def test_the_sub_point_is_ssecs(name):
    lat, lon, _ = services(name, "SPOS")[0]["xout"]
    assert nav(name).sub_point() == pytest.approx(
        (lat, lon if name == "RECT_4" else -lon), abs=3e-5
    )


@pytest.mark.parametrize("name", SATELLITES)
def test_the_satellite_is_overhead_at_its_sub_point(name):
    assert nav(name).view_angles(*nav(name).sub_point()).satellite_zenith < 1e-3


@pytest.mark.parametrize(("lat", "lon"), PLACES)
def test_the_satellites_angles_are_projs(lat, lon, engine):
    local = pyproj.Transformer.from_pipeline(f"+proj=topocentric {ABI} +lat_0={lat} +lon_0={lon}")
    east, north, up = local.transform(*GOES_EAST)
    angles = nav("ABIN").view_angles(lat, lon)
    assert angles.satellite_zenith == pytest.approx(
        np.degrees(np.arctan2(np.hypot(east, north), up))
    )
    assert angles.satellite_azimuth == pytest.approx(np.degrees(np.arctan2(east, north)) % 360)


def test_the_suns_angles_are_nrels(engine):
    # The example in "Solar Position Algorithm for Solar Radiation Applications", less refraction.
    time = datetime(2003, 10, 17, 12, 30, 30, tzinfo=timezone(timedelta(hours=-7)))
    angles = nav("ABIN").view_angles(39.742476, -105.1786, time)
    assert angles.solar_zenith == pytest.approx(90 - 39.872046, abs=0.02)
    assert angles.solar_azimuth == pytest.approx(194.34024, abs=0.02)
    assert angles.relative_azimuth == pytest.approx(angles.solar_azimuth - angles.satellite_azimuth)


@pytest.mark.parametrize("name", [GOES_7, "GVAR_1", "GVAR_3"])
def test_the_blocks_own_time_gives_about_ssecs_angles(name):
    # SSEC's Earth is a sphere here, and its Sun is up to a degree out.
    for call in services(name, "ANG "):
        angles = nav(name).view_angles(*call["xin"][2:])
        assert angles.satellite_zenith == pytest.approx(call["xout"][0], abs=0.25)
        assert angles.solar_zenith == pytest.approx(call["xout"][1], abs=1.1)


def test_every_form_of_a_time():
    def zenith(time):
        return nav("ABIN").view_angles(35, -97, time).solar_zenith

    expected = zenith(datetime(2020, 6, 20))
    assert expected == pytest.approx(mc.czen(2459020.5, 35, -97), abs=0.01)
    for time in (
        date(2020, 6, 20),
        datetime(2020, 6, 20, tzinfo=UTC),
        "2020-06-19T19:00-05:00",
        " 2020-06-20 00:00Z ",
        np.datetime64("2020-06-20", "ns"),
    ):
        assert zenith(time) == expected
    assert_same_bits(zenith(np.array(["2020-06-20", "NaT"], "M8[s]")), [expected, np.nan])
    assert zenith(np.ma.array(["2020-06-20", ""], mask=[0, 1])).tolist() == [expected, None]
    assert np.isnan(zenith(None))  # this block has no time
    for time in (18.0, "06/20/2020", "2020-02-30", np.datetime64("2020172")):
        with pytest.raises(ValueError, match="time must be"):
            zenith(time)


def test_behind_the_limb_only_the_sun_has_angles():
    angles = nav("GVAR").view_angles(0, 100)
    assert np.isnan(angles).tolist() == [True, False, True, True, False]


@pytest.mark.parametrize(("lat", "lon"), PLACES)
def test_parallax_finds_the_place_under_a_cloud(lat, lon, engine):
    cloud = np.array(CARTESIAN.transform(lon, lat, 12000))
    # Bisect along the line of sight for where PROJ says that it meets the ground.
    near, far = 1.0, 1.004
    for _ in range(50):
        middle = (near + far) / 2
        point = GOES_EAST + middle * (cloud - GOES_EAST)
        seen_lon, seen_lat, height = CARTESIAN.transform(*point, direction="INVERSE")
        near, far = (middle, far) if height > 0 else (near, middle)
    assert km_apart((seen_lat, seen_lon), (lat, lon)) > 9
    assert km_apart(nav("ABIN").correct_parallax(seen_lat, seen_lon, 12), (lat, lon)) < 1e-3


# MSAT's raises the satellite too, and is matched to SSEC's in test_observed_calls.py.
@pytest.mark.parametrize("name", ["GOES", "GVAR", "ABIN"])
def test_hgt_is_the_same_correction(name, engine):
    located = nav(name)
    lat, lon = np.add(located.sub_point(), (40, 25))
    pixel = located.to_image(lat, lon, refine=True)
    mc.nvprep(1, block(name))
    ground = mc.nv1sae(*pixel)
    assert mc.nv1opt("HGT", [5.0]) == mc.nv1opt("HGT", [12.0]) == (0, [])
    _, high_lat, high_lon, _ = mc.nv1sae(*pixel)
    assert km_apart((high_lat, -high_lon), (lat, lon)) > 10
    assert km_apart((high_lat, -high_lon), located.correct_parallax(lat, lon, 12)) < 0.01
    assert mc.nv1eas(high_lat, high_lon)[1:3] == pytest.approx(located.to_image(lat, lon), abs=0.02)
    assert mc.nv1opt("HGT", [-7000]) == (-1, [])
    mc.nvprep(1, block(name))
    assert mc.nv1sae(*pixel) == ground


@pytest.mark.parametrize("name", TYPES)
def test_the_size_of_a_pixel_is_the_way_across_it(name):
    located = nav(name)
    crs = located.crs or pyproj.CRS(f"+proj=longlat {ABI}")
    _, _, line, element = columns(name, "from_earth")
    sizes = located.pixel_size(*located.to_earth(line, element))
    for size, (down, across) in zip(sizes, [(0.5, 0), (0, 0.5)], strict=True):
        before = located.to_earth(line - down, element - across)
        after = located.to_earth(line + down, element + across)
        metres = crs.get_geod().inv(before.lon, before.lat, after.lon, after.lat)[2]
        whole = np.isfinite(metres)  # the others reach past the limb
        assert whole.mean() > 0.95
        assert (size > 0).all()
        np.testing.assert_allclose(size[whole], metres[whole] / 1000, rtol=2e-3)


def test_the_true_size_mends_scal():
    assert pm.navigation(BLOCK).pixel_size(45, 10) == pytest.approx((10, 10))
    assert pm.navigation(BLOCK).pixel_size(10.05, -95) == pytest.approx((8.46, 8.46), abs=0.005)
    # On the seam, only one side has a neighbour.
    assert nav("RECT_2").pixel_size(0, -180) == pytest.approx((27.831, 27.831), abs=0.001)


def test_a_map_has_no_satellite():
    with pytest.raises(pm.NavigationError, match="view_angles needs a satellite, and PS has none"):
        nav("PS").view_angles(0, 0)
    with pytest.raises(pm.NavigationError, match="correct_parallax needs a satellite"):
        nav("PS").correct_parallax(0, 0, 10)
