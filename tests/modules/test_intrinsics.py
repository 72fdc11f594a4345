"""`pymcidas.intrinsics` has the bits of compiled code, and the values of the mathematics."""

import numpy as np
import pytest
from helpers import assert_same_bits, run
from module_cases import build

from pymcidas import intrinsics as f

OF_ONE = "sin cos tan asin acos atan exp log log10 sqrt sinh cosh tanh".split()  # noqa: SIM905
EXPRESSIONS = {
    **{f"{name}(x)": lambda x, y, name=name: getattr(f, name)(x) for name in OF_ONE},
    "atan2(x, y)": f.atan2,
    "x**y": f.power,
    **{f"x**({n})": lambda x, y, n=n: f.power(x, n) for n in (2, 3, 5, 7, -1, -3, 2.0, 0.5, 3.0)},
    "x**max(-9, min(9, int(y)))": lambda x, y: f.power(x, np.clip(y, -9, 9).astype(int)),
    "10.0**x": lambda x, y: f.power(10.0, x),
    "sin(x) * cos(x)": lambda x, y: f.sin(x) * f.cos(x),
}
SOURCE = """
real({size}) :: x, y
open(1, file="in", access="stream")
open(2, file="out", access="stream")
do
  read(1, end=9) x, y
  {writes}
end do
9 end
"""


def inputs(kind):
    random = np.random.default_rng(0)
    special = [0.0, -0.0, 1.0, -1.0, 0.5, 2.0, 10.0, 1000.0, -3.0, 1e-30, 100.0]
    spread = random.normal(size=(2, 600)) * 10.0 ** random.integers(-3, 3, (2, 600))
    return np.hstack([np.reshape(np.meshgrid(special, special), (2, -1)), spread]).astype(kind)


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_the_bits_are_those_of_a_program_with_portable_math(tmp_path, kind):
    writes = "\n".join(f"write(2) {expression}" for expression in EXPRESSIONS)
    (tmp_path / "all.f90").write_text(SOURCE.format(size=np.dtype(kind).itemsize, writes=writes))
    build(tmp_path / "all.f90", "--portable-math", "-o", tmp_path / "all")
    x, y = inputs(kind)
    np.transpose([x, y]).tofile(tmp_path / "in")
    assert run(tmp_path / "all", cwd=tmp_path).returncode == 0
    compiled = np.fromfile(tmp_path / "out", kind).reshape(len(x), -1).T
    for (expression, function), expected in zip(EXPRESSIONS.items(), compiled, strict=True):
        found = function(x, y)
        assert found.dtype == kind, expression
        np.testing.assert_array_equal(found, expected, expression)
        assert_same_bits(found, expected)


@pytest.mark.parametrize("kind", [np.float32, np.float64])
@pytest.mark.parametrize("name", OF_ONE)
def test_the_values_are_numpys_to_within_rounding(engine, name, kind):
    x = inputs(kind)[0]
    with np.errstate(all="ignore"):
        expected = getattr(np, name.replace("a", "arc", name[0] == "a"))(x.astype(float)).astype(
            kind
        )
    np.testing.assert_allclose(getattr(f, name)(x), expected, rtol=4 * np.finfo(kind).eps)


def test_the_kind_of_a_result():
    single = np.float32(0.5)
    assert (
        type(f.sin(single)) is type(f.power(single, 2.5)) is type(f.atan2(1, single)) is np.float32
    )
    assert isinstance(f.sin(0.5), float)
    assert isinstance(f.atan2(single, np.float64(1)), float)
    assert [f.power(2, 10), f.power(2, -1), f.power(-1, -3)] == [1024, 0, -1]
    with pytest.raises(TypeError):
        f.sin("1")
