"""The polar stereographic projection, against its source's tables, PROJ and mpmath."""

import mpmath
import numpy as np
import pyproj
import pytest
from helpers import assert_same_bits
from hypothesis import given
from hypothesis import strategies as st

from pymcidas import legacy as mc
from pymcidas._verify.printed import printed_values

pytestmark = pytest.mark.usefixtures("engine")

mp = mpmath.mp.clone()
mp.dps = 40


def test_snyders_example():
    found = mc.polarstereo_fwd(-75, 150, 6378388.0, 0.0819919, -71, -100)
    assert found == pytest.approx((-1540033.6, -560526.4), abs=0.1)


def test_the_antarctic_and_greenland_tables():
    rows = [p for p in printed_values() if p.kernel == "polarstereo_fwd" and "table" in p.source]
    assert len(rows) == 8
    for row in rows:
        assert mc.polarstereo_fwd(*row.arguments) == pytest.approx(row.values, abs=0.5)


def test_the_defaults():
    explicit = mc.polarstereo_fwd(-75, 150, 6378137.0, 0.08181919, -70, 0)
    assert mc.polarstereo_fwd(-75, 150) == explicit
    assert mc.polarstereo_fwd(-75, 150, None, None, None, None) == explicit
    assert mc.polarstereo_inv(*explicit) == pytest.approx((-75, 150), abs=1e-12)


@pytest.mark.parametrize("e", [0.0, 0.08181919, 0.1, 0.4])
@pytest.mark.parametrize(("phi_c", "lambda_0"), [(70, -45), (-71, 0), (-60, 170)])
def test_agrees_with_proj(e, phi_c, lambda_0):
    side = np.sign(phi_c)
    proj = pyproj.Proj(proj="stere", a=6378137, e=e, lat_0=90 * side, lat_ts=phi_c, lon_0=lambda_0)
    lat, lon = np.meshgrid(side * np.arange(-30.0, 90, 7), np.arange(-179.0, 180, 13))
    x, y = proj(lon, lat)
    settings = (6378137, e, phi_c, lambda_0)
    np.testing.assert_allclose(mc.polarstereo_fwd(lat, lon, *settings), [x, y], rtol=0, atol=1e-6)
    np.testing.assert_allclose(mc.polarstereo_inv(x, y, *settings), [lat, lon], rtol=0, atol=1e-11)


@pytest.mark.parametrize("e", [0.08181919, 0.1, 0.10000001, 0.9, 0.999])
@pytest.mark.parametrize("lat", [-80, -20, 0, 35, 70, 89.99])
def test_agrees_with_snyders_equations_in_40_digits(e, lat):
    def t(phi):
        e_sine = e * mp.sin(phi)
        return mp.tan(mp.pi / 4 - phi / 2) / ((1 - e_sine) / (1 + e_sine)) ** (mp.mpf(e) / 2)

    true = mp.radians(70)
    rho = float(mp.cos(true) / mp.sqrt(1 - (e * mp.sin(true)) ** 2) * t(mp.radians(lat)) / t(true))
    # Rounding the latitude to radians moves it by 2e-16, times the pole's radius of curvature.
    expected = pytest.approx(rho, rel=1e-14, abs=2.3e-16 / np.sqrt(1 - e * e))
    assert mc.polarstereo_fwd(lat, 90, 1, e, 70, 0)[0] == expected
    assert mc.polarstereo_inv(rho, 0, 1, e, 70, 0) == pytest.approx((lat, 90), abs=1e-13 / (1 - e))


@given(st.floats(-89.9, 60), st.floats(-179.9, 179.9), st.floats(-400, 400))
def test_round_trip(lat, lon, meridian):
    point = mc.polarstereo_fwd(lat, lon, lambda_0=meridian)
    assert mc.polarstereo_inv(*point, lambda_0=meridian) == pytest.approx((lat, lon), abs=1e-10)


def test_the_pole_and_the_date_line():
    assert mc.polarstereo_fwd(-90, 33) == (0, 0)
    assert mc.polarstereo_inv(0, 0, phi_c=70, lambda_0=-45) == (90, -45)
    assert mc.polarstereo_inv(0, -1e6)[1] == -180


def test_settings_broadcast_too():
    lat = np.ma.array([-80.0, -70.0, -60.0], mask=[False, True, False])
    x, y = mc.polarstereo_fwd(lat, 10, e=[[0.08], [0.5]], lambda_0=[0, 5, 7])
    assert x.mask.tolist() == [[False, True, False]] * 2
    assert_same_bits((x[1, 2], y[1, 2]), mc.polarstereo_fwd(-60, 10, e=0.5, lambda_0=7))
    assert_same_bits((x[0, 0], y[0, 0]), mc.polarstereo_fwd(-80, 10, e=np.array(0.08)))


@pytest.mark.parametrize("function", [mc.polarstereo_fwd, mc.polarstereo_inv])
@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("a", value) for value in (0, -1, np.inf, np.nan, "6378137", [1, -1])),
        *(("e", value) for value in (-0.1, 1, 1.5, np.nan, 1j, True)),
        *(("phi_c", value) for value in (90, -90, 91, np.nan)),
        ("lambda_0", np.inf),
    ],
)
def test_an_impossible_map_is_named(function, name, value):
    with pytest.raises(ValueError, match=rf"^{name}\b"):
        function(-75, 0, **{name: value})
