"""PolarStereographic, against PROJ and NSIDC's published values."""

import math

import numpy as np
import pyproj
import pytest
from helpers import assert_same_bits

import pymcidas as pm

pytestmark = pytest.mark.usefixtures("engine")

ELLIPSOIDS = {
    "WGS 84": "+ellps=WGS84",
    "Hughes": "+a=6378273 +b=6356889.449",
    "International": "+ellps=intl",
    (6371228, 0): "+R=6371228",
}
PRESETS = {
    "nsidc-north": 3413, "nsidc-south": 3976, "nsidc-north-hughes": 3411,
    "nsidc-south-hughes": 3412, "scar": 3031,
}  # fmt: skip


def metres_apart(place, lon_lat):
    return pyproj.Geod(ellps="WGS84").inv(place.lon, place.lat, *lon_lat)[2]


def assert_within_a_millimetre(polar, proj):
    random = np.random.default_rng(0)
    lat = (
        np.sign(polar.true_lat) * np.r_[random.uniform(-30, 90, 5000), 90 - np.logspace(-9, 0, 50)]
    )
    lon = random.uniform(-180, 180, len(lat))
    x, y = proj(lon, lat)
    assert np.hypot(*np.subtract(polar.forward(lat, lon), (x, y))).max() < 1e-3
    found = polar.inverse(x, y)
    assert metres_apart(found, (lon, lat)).max() < 1e-3
    # On a sphere PROJ takes an arcsine, and near the pole misses its own input by up to 6 cm.
    by_proj = proj(x, y, inverse=True)
    sound = (np.abs(lat) < 89.99) | (proj.crs.ellipsoid.inverse_flattening > 0)
    assert metres_apart(found, by_proj)[sound].max() < 1e-3
    assert ((found.lon >= -180) & (found.lon < 180)).all()
    factors = proj.get_factors(lon[:200], lat[:200]).parallel_scale
    np.testing.assert_allclose(polar.scale_factor(lat[:200], lon[:200]), factors, rtol=1e-6)


@pytest.mark.parametrize("ellipsoid", ELLIPSOIDS, ids=str)
@pytest.mark.parametrize("true_lat", [70, -71, 90, -90, 30])
def test_it_agrees_with_proj_and_with_its_own_crs(true_lat, ellipsoid):
    polar = pm.PolarStereographic(true_lat, 260, ellipsoid)
    place = f"+lat_0={math.copysign(90, true_lat)} +lat_ts={true_lat} +lon_0=-100"
    assert_within_a_millimetre(polar, pyproj.Proj(f"+proj=stere {place} {ELLIPSOIDS[ellipsoid]}"))
    assert_within_a_millimetre(polar, pyproj.Proj(polar.crs))
    assert polar.scale_factor(true_lat) == pytest.approx(1, abs=1e-15)


@pytest.mark.parametrize(("name", "code"), PRESETS.items())
def test_a_preset_is_its_epsg_map(name, code):
    polar = pm.PolarStereographic.preset(name)
    assert polar == pm.PolarStereographic.preset(f"EPSG:{code}")
    assert polar.crs.to_epsg() == code
    assert_within_a_millimetre(polar, pyproj.Proj(f"EPSG:{code}"))


@pytest.mark.parametrize("pole", [90, -90])
def test_the_pole_is_exactly_the_origin(pole):
    polar = pm.PolarStereographic(pole * 7 / 9, -45)
    assert_same_bits(polar.forward(pole, [0, -45, 100, -170]), np.zeros((2, 4)))
    assert polar.inverse(0, 0) == (pole, -45)
    assert np.isnan(polar.forward([-pole, 1.001 * pole, math.nan], 0)).all()


@pytest.mark.parametrize(
    ("name", "km", "place"),
    [
        ("nsidc-south-hughes", (-521.9, -1891), (-72.034108, 195.429055 - 360)),
        ("nsidc-north-hughes", (-3850, 5850), (30.980564, 168.349701)),
        ("nsidc-north", (-3850, 5850), (30.979512, 168.349701)),
    ],
)
def test_nsidcs_values(name, km, place):
    found = pm.PolarStereographic.preset(name).inverse(*np.multiply(km, 1000))
    assert found == pytest.approx(place, abs=5e-7)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((0,), "picks the pole"),
        ((91,), "true_lat"),
        ((70, math.nan), "central_lon"),
        ((70, 0, "Clarke"), "WGS84, Hughes, International"),
        ((70, 0, (6378137, 298.25)), "eccentricity"),
        ((70, 0, (0, 0)), "axis"),
    ],
)
def test_bad_settings_are_refused(arguments, cause):
    with pytest.raises(pm.NavigationError, match=cause):
        pm.PolarStereographic(*arguments)


def test_an_unknown_preset_lists_the_known():
    with pytest.raises(pm.NavigationError, match=r"scar \(EPSG:3031\)"):
        pm.PolarStereographic.preset("ease")
