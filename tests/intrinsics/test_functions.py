"""`pymcidas.intrinsics` has the bits of compiled code, and the values of the mathematics."""

import numpy as np
import pytest
from helpers import run
from module_cases import build

from pymcidas import intrinsics as f

OF_ONE = "sin cos tan asin acos atan exp log log10 sqrt sinh cosh tanh".split()  # noqa: SIM905
EXPONENTS = (0, 1, 2, 3, 4, 5, 7, -1, -2, -3, 0.0, 1.0, 2.0, 3.0, 0.5, 0.25, 1.5, -0.5, -1.0, -2.0)
# X and Y are any reals, and NINT(Z) fits an integer. I and J are never 0, and N is small.
OF_EITHER_KIND = {
    **{f"{name}(x)": lambda v, name=name: getattr(f, name)(v.x) for name in OF_ONE},
    **{f"x**({n})": lambda v, n=n: f.power(v.x, n) for n in EXPONENTS},
    "atan2(x, y)": lambda v: f.atan2(v.x, v.y),
    "x**y": lambda v: f.power(v.x, v.y),
    "x**n": lambda v: f.power(v.x, v.n),
    "n**x": lambda v: f.power(v.n, v.x),
    "10.0**x": lambda v: f.power(10.0, v.x),
    "2.0**x": lambda v: f.power(2.0, v.x),
    "x**dble(y)": lambda v: f.power(v.x, np.float64(v.y)),
    "sin(x) * cos(x)": lambda v: f.sin(v.x) * f.cos(v.x),
    "mod(x, y)": lambda v: f.mod(v.x, v.y),
    "mod(x, 360.0)": lambda v: f.mod(v.x, 360.0),
    "sign(x, y)": lambda v: f.sign(v.x, v.y),
    "nint(z)": lambda v: f.nint(v.z),
    "int(z)": lambda v: f.int(v.z),
}
OF_SINGLES = {
    "alog(x)": OF_EITHER_KIND["log(x)"],
    "alog10(x)": OF_EITHER_KIND["log10(x)"],
    "amod(x, y)": OF_EITHER_KIND["mod(x, y)"],
    "ifix(z)": OF_EITHER_KIND["int(z)"],
    "10.0**n": lambda v: f.power(np.float32(10), v.n),
    "2.0**n": lambda v: f.power(np.float32(2), v.n),
    "i / j": lambda v: f.divide(v.i, v.j),
    "mod(i, j)": lambda v: f.mod(v.i, v.j),
    "isign(i, n)": lambda v: f.sign(v.i, v.n),
    "i**n": lambda v: f.power(v.i, v.n),
    "i**2": lambda v: f.power(v.i, 2),
    "(-1)**n": lambda v: f.power(-1, v.n),
}
OF_DOUBLES = {
    **{f"d{name}(x)": OF_EITHER_KIND[f"{name}(x)"] for name in OF_ONE},
    **{f"d{name}(x, y)": OF_EITHER_KIND[f"{name}(x, y)"] for name in ("atan2", "mod", "sign")},
    **{f"id{name}(z)": OF_EITHER_KIND[f"{name}(z)"] for name in ("int", "nint")},
    "10d0**n": lambda v: f.power(10.0, v.n),
}
# It writes the binary digits of each expression, which tell its type, and then its values.
SOURCE = """
real({size}), allocatable :: xs(:), ys(:), zs(:)
integer, allocatable :: is(:), js(:), ns(:)
real({size}) :: x, y, z
real(8), allocatable :: results(:)
open(1, file="in", access="stream")
open(2, file="out", access="stream")
read(1) m
allocate(xs(m), ys(m), zs(m), is(m), js(m), ns(m), results(m))
read(1) xs, ys, zs, is, js, ns
{loops}
end
"""
LOOP = """
do k = 1, m
  x = xs(k); y = ys(k); z = zs(k); i = is(k); j = js(k); n = ns(k)
  results(k) = {0}
end do
write(2) digits({0}), results
"""
TYPES_BY_DIGITS = {24: (np.float32, np.float32), 53: (np.float64, np.float64), 31: (np.int32, int)}


class Inputs:
    def __init__(self, x, y, z, i, j, n):
        self.x, self.y, self.z, self.i, self.j, self.n = x, y, z, i, j, n

    def at(self, k):
        """As a port would hold them: NumPy's reals, and Python's integers."""
        reals = self.x[k], self.y[k], self.z[k]
        return Inputs(*reals, int(self.i[k]), int(self.j[k]), int(self.n[k]))


def random_inputs(kind, count):
    random = np.random.default_rng(0)
    special = [
        0.0,
        -0.0,
        1.0,
        -1.0,
        0.5,
        2.0,
        10.0,
        1e3,
        -3.0,
        1e-30,
        1e30,
        np.inf,
        -np.inf,
        np.nan,
    ]
    pairs = np.reshape(np.meshgrid(special, special), (2, -1))
    reals = (random.normal(size=(2, count)) * 10.0 ** random.integers(-3, 4, (2, count))).astype(
        kind
    )
    any_bits = np.frombuffer(random.bytes(reals.nbytes), kind).reshape(2, -1)
    x, y = np.where((random.random(count) < 0.2) & ~np.isnan(any_bits), any_bits, reals)
    x[: pairs.shape[1]], y[: pairs.shape[1]] = pairs

    def integers():
        return random.integers(-(2**31), 2**31, count, np.int32) >> random.integers(32, size=count)

    # Whole numbers and halves, and the reals each side of them.
    z = (integers() / 2).astype(kind)
    z = np.nextafter(z, z + random.integers(-1, 2, count).astype(kind) * kind(1e9))
    z = np.where(random.random(count) < 0.3, reals[0], z)
    i, j = (np.where(each == 0, 1, each).astype(np.int32) for each in (integers(), integers()))
    return Inputs(x, y, z, i, j, random.integers(-40, 41, count, np.int32))


def assert_equal_bits(found, expected, expression):
    found = np.asarray(found, np.float64)
    same = (found.view(np.int64) == expected.view(np.int64)) | np.isnan(found) & np.isnan(expected)
    assert same.all(), f"{expression} differs {np.sum(~same)} times, first at {same.argmin()}"


@pytest.mark.parametrize(("kind", "own"), [(np.float32, OF_SINGLES), (np.float64, OF_DOUBLES)])
def test_the_bits_are_those_of_a_program_with_portable_math(tmp_path, kind, own, values):
    expressions = OF_EITHER_KIND | own
    loops = "".join(map(LOOP.format, expressions))
    (tmp_path / "all.f90").write_text(SOURCE.format(size=np.dtype(kind).itemsize, loops=loops))
    build(tmp_path / "all.f90", "--portable-math", "-o", tmp_path / "all")
    inputs = random_inputs(kind, values)
    arrays = np.int32(values), *vars(inputs).values()
    (tmp_path / "in").write_bytes(b"".join(each.tobytes() for each in arrays))
    assert run(tmp_path / "all", cwd=tmp_path).returncode == 0

    # Lone numbers take another path. They get the special values, and a share of the rest.
    points = [inputs.at(k) for k in range(200 + values // 50)]
    with (tmp_path / "out").open("rb") as out:
        for expression, function in expressions.items():
            digits = np.fromfile(out, np.int32, 1)[0]
            array_type, lone_type = TYPES_BY_DIGITS[digits]
            expected = np.fromfile(out, np.float64, values)
            found, lone = function(inputs), [function(point) for point in points]
            assert (found.dtype, {*map(type, lone)}) == (array_type, {lone_type}), expression
            assert_equal_bits(found, expected, expression)
            assert_equal_bits(lone, expected[: len(lone)], f"A lone {expression}")
    (tmp_path / "out").unlink()


@pytest.mark.parametrize("kind", [np.float32, np.float64])
@pytest.mark.parametrize("name", OF_ONE)
def test_the_values_are_numpys_to_within_rounding(engine, name, kind):
    x = random_inputs(kind, 700).x
    x = x[(x == 0) | (abs(x) > 1e-30) & (abs(x) < 1e6)]
    with np.errstate(all="ignore"):
        numpys = getattr(np, name.replace("a", "arc", name[0] == "a"))
        expected = numpys(x.astype(float)).astype(kind)
    np.testing.assert_allclose(getattr(f, name)(x), expected, rtol=4 * np.finfo(kind).eps)
    assert getattr(f, name)(x[-1]).tobytes() == getattr(f, name)(x)[-1].tobytes()


def test_the_kind_of_a_result():
    single = np.float32(0.5)
    singles = f.sin(single), f.power(single, 2.5), f.atan2(1, single), f.sign(1.0, single)
    assert {*map(type, singles)} == {np.float32}
    assert isinstance(f.sin(0.5), float)
    assert isinstance(f.atan2(single, np.float64(1)), float)
    assert [f.power(2, 10), f.power(2, -1), f.power(-1, -3)] == [1024, 0, -1]
    with pytest.raises(TypeError):
        f.sin("1")


@pytest.mark.parametrize("kind", [int, np.uint8, np.int16, np.int32, np.uint32, np.int64, np.array])
def test_a_lone_integer_result_leaves_real_arithmetic_real(kind):
    for function in f.divide, f.mod, f.sign, f.power, lambda i, _: f.nint(i), lambda i, _: f.int(i):
        assert type(function(kind(7), kind(2)) * np.float32(1)) is np.float32


def test_the_kinds_of_integer_arrays():
    assert f.divide([7, -7], 2).dtype == f.sign(np.uint8([200]), -1).dtype == np.int32
    assert f.sign(np.int16([-32768]), 1).tolist() == [32768]
    assert f.mod(f.divide(np.int64(-(2**62) - 1), 2), 10) == -2
    assert f.power(np.int64([3]), 39).tolist() == [3**39]
    assert f.nint([]).shape == f.divide([], 2).shape == (0,)


def test_the_ends_of_the_integers():
    assert [f.nint(2147483647.4), f.int(-2147483648.9)] == [2**31 - 1, -(2**31)]
    assert [f.nint(0.49999999999999994), f.mod(-(2**31), -1)] == [0, 0]
    assert f.power(np.float32(-1), -(2**31)) == f.power(-1, -(2**31)) == 1


def test_a_masked_value_stays_masked_whatever_lies_under_it():
    reals, integers = np.ma.masked_invalid(np.float32([2.5, np.nan])), np.ma.masked_equal([2, 0], 0)
    assert f.nint(reals).tolist() == f.divide(7, integers).tolist() == [3, None]
    assert f.power(reals, 2).tolist() == [6.25, None]
    assert f.mod(reals, 2).dtype == np.float32
    assert f.nint(reals[1]) is np.ma.masked


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (f.nint, [2147483647.5], r"NINT\(2147483647.5\) is undefined"),
        (f.nint, [np.float32(2**31)], "does not fit an INTEGER"),
        (f.nint, [[1.0, np.nan]], r"NINT\(nan\)"),
        (f.int, [-np.inf], r"INT\(-inf\)"),
        (f.int, ["1"], "not text"),
        (f.divide, [1, 0], "by 0"),
        (f.divide, [1, [1, 0]], "by 0"),
        (f.divide, [-(2**31), -1], "does not fit an INTEGER"),
        (f.divide, [7.0, 2], "must be an integer"),
        (f.divide, [[1, 2], [1, 2, 3]], "do not broadcast"),
        (f.mod, [1, 0], "by 0"),
        (f.mod, [2**31, 2], "use numpy.int64"),
        (f.mod, [[2**31], 2], "does not fit an INTEGER"),
        (f.sign, [True, 1], "not booleans"),
        (f.power, [0, -1], "divides by 0"),
        (f.sin, [10**400], "cannot"),
    ],
)
def test_what_is_undefined_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
