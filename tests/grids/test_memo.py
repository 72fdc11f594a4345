"""The routines of NASA TM-83233, against its compiled listing and against first principles."""

import datetime
import math

import mpmath
import numpy as np
import pytest
from helpers import reference
from hypothesis import given
from hypothesis import strategies as st

from pymcidas import legacy as mc

pytestmark = pytest.mark.usefixtures("engine")

LISTING = reference("tm83233")


@pytest.mark.parametrize("name", LISTING)
def test_the_compiled_listing(name):
    call = getattr(mc, name)
    inputs, outputs = zip(*LISTING[name], strict=True)
    expected = np.array(outputs)
    scale = np.maximum(1.0, np.abs(expected))
    if name == "earth":
        scale = np.linalg.norm(expected.reshape(-1, 2, 3), axis=2).repeat(3, axis=1)
    one_by_one = np.array([call(*point) for point in inputs])
    together = np.transpose(call(*(np.array(column) for column in zip(*inputs, strict=True))))
    for found in (one_by_one, together):
        assert found.dtype.kind == expected.dtype.kind
        assert np.all(np.abs(found.reshape(expected.shape) - expected) <= 1e-9 * scale)


def test_every_centre_is_in_its_box():
    boxes = np.arange(1, 2071)
    np.testing.assert_array_equal(mc.llnim(*mc.nimll(boxes))[0], boxes)
    for centre, locate, rows, columns, side in (
        (mc.goesll, mc.llgoes, 40, 40, []),
        (mc.erbll, mc.llerb, 72, 144, [2.5]),
        (mc.erbll, mc.llerb, 36, 72, [5]),
        (mc.erbll, mc.llerb, 18, 36, [10]),
    ):
        row, column = np.ogrid[1 : rows + 1, 1 : columns + 1]
        found = locate(*centre(row, column, *side), *side)[0]
        np.testing.assert_array_equal(found.ravel(), np.arange(1, rows * columns + 1))


@given(st.datetimes(datetime.datetime(1948, 1, 1), datetime.datetime(2099, 12, 31)))
def test_julian_dates_follow_the_calendar(when):
    wjd, fjd = mc.caljul1([when.year - 1900, *when.timetuple()[1:6]])
    days = (when.replace(microsecond=0) - datetime.datetime(2000, 1, 1, 12)).total_seconds() / 86400
    assert (wjd - 2451545) + fjd == pytest.approx(days, abs=1e-10)


def test_the_forms_of_a_date():
    rows = [[81, 3, 21, 12, 0, 0], [81, 1, 1, 0, 0, 0]]
    expected = [[2444685, 2444605], [0, 0.5]]
    for dates in (rows, np.array(rows), (81, [3, 1], [21, 1], [12, 0], 0, 0)):
        np.testing.assert_array_equal(mc.caljul1(dates), expected)
    assert mc.caljul1(np.array(rows[0])) == (2444685.0, 0.0)
    assert mc.caljul1(np.array(rows * 3))[0].tolist() == expected[0] * 3


@pytest.mark.parametrize(
    ("dates", "message"),
    [
        ([81, 3, 21], r"x must hold.*\(3,\)"),
        (81, "x must hold"),
        ([[81, 3, 21, 12, 0, 0]] * 6, "six dates or six fields"),
        ([81, "March", 21, 12, 0, 0], r"x \(month\)"),
    ],
)
def test_a_bad_date_is_named(dates, message):
    with pytest.raises(ValueError, match=message):
        mc.caljul1(dates)


@given(st.floats(0.01, 6.27), st.floats(0, 0.99))
def test_tinvs_solves_the_ellipse(m, e):
    ec, f = mc.tinvs(m, e)
    assert ec - e * math.sin(ec) == pytest.approx(m, abs=1e-12)
    true = math.atan2(math.sqrt(1 - e * e) * math.sin(ec), math.cos(ec) - e)
    assert f == pytest.approx(true % math.tau, abs=1e-9)


@pytest.mark.parametrize("m", [-40.0, -0.3, 0.01, 2.0, 1e6])
@pytest.mark.parametrize("e", [1.001, 1.5, 30.0])
def test_tinvs_solves_the_hyperbola(m, e):
    ec, f = mc.tinvs(m, e)
    exact = mpmath.findroot(lambda h: (e * mpmath.sinh(h) - h) / m - 1, ec + 0.01)
    assert ec == pytest.approx(float(exact), rel=1e-12)
    true = math.atan2(math.sqrt(e * e - 1) * math.sinh(ec), e - math.cosh(ec))
    assert f == pytest.approx(true, abs=1e-9)


def test_tinvs_gives_up_where_the_original_would_loop():
    with pytest.raises(ValueError, match=r"tinvs has no result for m=.*does not settle"):
        mc.tinvs(np.linspace(1e5, 2e5, 50), 0.9)


@pytest.mark.parametrize(("a", "e"), [(7000.0, 0.0), (26600.0, 0.74), (-9000.0, 1.8)])
def test_concar_has_the_momentum_and_eccentricity_of_its_elements(a, e):
    tilt, periapsis, node, anomaly, gravity = 63.4, 270.0, 40.0, 75.0, 398600.4
    place, velocity = np.reshape(mc.concar(a, e, tilt, periapsis, node, anomaly, gravity), (2, 3))
    tilt, periapsis, node, anomaly = np.radians([tilt, periapsis, node, anomaly])
    pole = np.array([np.sin(tilt) * np.sin(node), -np.sin(tilt) * np.cos(node), np.cos(tilt)])
    ascending = np.array([np.cos(node), np.sin(node), 0.0])

    def toward(angle):
        return np.cos(angle) * ascending + np.sin(angle) * np.cross(pole, ascending)

    momentum, direction = np.cross(place, velocity), place / np.linalg.norm(place)
    np.testing.assert_allclose(direction, toward(periapsis + anomaly), atol=1e-12)
    np.testing.assert_allclose(momentum, np.sqrt(gravity * a * (1 - e * e)) * pole, rtol=1e-11)
    eccentricity = np.cross(velocity, momentum) / gravity - direction
    np.testing.assert_allclose(eccentricity, e * toward(periapsis), atol=1e-11)
