"""The portable elementary functions, against mpmath and against C's special cases."""

import math
import runpy

import mpmath
import numpy as np
import pytest
from helpers import ROOT, assert_same_bits

from pymcidas._catalog import KERNELS
from pymcidas._engine.dispatch import evaluate
from pymcidas._verify.cases import boundary_batches, random_batches

pytestmark = pytest.mark.usefixtures("engine")

mp = mpmath.mp.clone()
mp.prec = 200

INF, NAN = math.inf, math.nan
# For each kernel: mpmath's functions, NumPy's, and the largest argument in its domain.
FUNCTIONS = {
    "sincos64": ([mp.sin, mp.cos], [np.sin, np.cos], 1e6),
    "sin64": ([mp.sin], [np.sin], 1e6),
    "tan64": ([mp.tan], [np.tan], 1e6),
    "sincosd64": (
        [lambda x: mp.sinpi(x / 180), lambda x: mp.cospi(x / 180)],
        [lambda x: np.sin(np.radians(x)), lambda x: np.cos(np.radians(x))],
        1e15,
    ),
    "atan64": ([mp.atan], [np.arctan], INF),
    "atan2_64": ([mp.atan2], [np.arctan2], INF),
    "asin64": ([mp.asin], [np.arcsin], 1.0),
    "acos64": ([mp.acos], [np.arccos], 1.0),
    "exp64": ([mp.exp], [np.exp], INF),
    "log64": ([mp.log], [np.log], INF),
    "log10_64": ([mp.log10], [np.log10], INF),
    "pow64": ([mp.power], [np.float_power], INF),
    "sinh64": ([mp.sinh], [np.sinh], INF),
    "cosh64": ([mp.cosh], [np.cosh], INF),
    "tanh64": ([mp.tanh], [np.tanh], INF),
}
FUNCTIONS |= {
    f"{name}32": FUNCTIONS[f"{name}64"] for name in ("sincos", "tan", "atan", "atan2_", "pow")
}


def call(name, *arguments):
    kernel = KERNELS[name]
    return evaluate(kernel, list(kernel.inputs), arguments)


def ordinary_points(name):
    """Random and boundary inputs that are finite, not zero, and inside the domain."""
    kernel = KERNELS[name]
    batches = [*random_batches(kernel, 4000, seed=1), *boundary_batches(kernel)]
    thinned = [np.array(batch.inputs)[:, :: 1 + batch.size // 2000] for batch in batches]
    points = np.hstack(thinned)
    limit = min(FUNCTIONS[name][2], np.finfo(points.dtype).max)
    with np.errstate(all="ignore"):
        usable = np.all((np.abs(points) <= limit) & (points != 0), axis=0)
        if name.startswith(("exp", "sinh", "cosh", "pow")):  # or mpmath would take all day
            usable &= np.abs(points[-1]) < 1e5
    return points[:, usable]


def error_in_ulp(found, exact, dtype):
    limits = np.finfo(dtype)
    if not isinstance(exact, mp.mpf):
        return 0.0 if math.isnan(found) else INF
    if abs(exact) > float(limits.max) and found == INF * mp.sign(exact):
        return 0.0
    exponent = max(mp.frexp(exact)[1] - 1, limits.minexp) if exact else limits.minexp
    return float(abs(mp.ldexp(mp.mpf(found) - exact, limits.nmant - exponent)))


def stated_bound(name, point):
    if name.endswith("32"):
        return 0.5 + 1e-6
    return 2 + 3 * abs(point[1] * math.log(abs(point[0]))) if name == "pow64" else 2


def test_every_elementary_kernel_is_listed_here():
    assert set(FUNCTIONS) == {name for name in KERNELS if name.endswith(("32", "64"))}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_within_the_stated_bound(name):
    points = ordinary_points(name)
    assert points.shape[1] > 2000
    for exact, results in zip(FUNCTIONS[name][0], call(name, *points), strict=True):
        for point, found in zip(points.T.tolist(), results.tolist(), strict=True):
            error = error_in_ulp(found, exact(*map(mp.mpf, point)), points.dtype)
            assert error <= stated_bound(name, point), (point, found)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_zeros_infinities_nan_and_subnormals_follow_c(name):
    kernel = KERNELS[name]
    dtype = next(iter(kernel.inputs.values()))
    special = [0.0, INF, NAN]
    if len(kernel.inputs) == 1:
        special += [] if "log" in name else [float(np.finfo(dtype).smallest_subnormal) * 1000]
    others = [0.5, 1.0, 2.0, 3.0] if len(kernel.inputs) == 2 else []
    axis = np.array([*special, *others, *np.negative(special + others)])
    points = np.array([grid.ravel() for grid in np.meshgrid(*[axis] * len(kernel.inputs))])
    points = points[:, ~np.isin(np.abs(points), others).all(axis=0)]
    for function, found in zip(FUNCTIONS[name][1], call(name, *points), strict=True):
        with np.errstate(all="ignore"):
            assert_same_bits(found, function(*points), dtype)


@pytest.mark.parametrize("name", [name for name in FUNCTIONS if FUNCTIONS[name][2] < INF])
def test_nan_outside_the_domain(name):
    limit = FUNCTIONS[name][2]
    assert not np.isnan(call(name, [limit, -limit])).any()
    assert np.isnan(call(name, [limit * 1.000001, -limit * 1.000001, 1e30])).all()


def test_a_power_of_ten_has_a_whole_logarithm():
    powers = range(-307, 309)
    assert call("log10_64", [float(f"1e{k}") for k in powers])[0].tolist() == list(powers)


def test_the_remainder_is_exact():
    x = next(random_batches(KERNELS["amod360"], 1000, seed=2)).inputs[0]
    x = x[np.isfinite(x)]
    assert np.abs(x).max() > 1e300
    assert_same_bits(call("amod360", x)[0], [math.fmod(value, 360.0) for value in x])


def test_full_turn_is_the_memos_angle():
    found = call("full_turn", [0.0, -0.0, 360.0, -360.0, -90.0, 450.0])[0]
    assert_same_bits(found, [0.0, 360.0, 0.0, 360.0, 270.0, 90.0])


def test_the_committed_constants_are_the_derived_ones():
    script = runpy.run_path(str(ROOT / "tools" / "derive_constants.py"))
    constants = script["derive"]()
    assert script["FORTRAN_TABLE"].read_text() == script["fortran_text"](constants)
    assert script["PYTHON_TABLE"].read_text() == script["python_text"](constants)
