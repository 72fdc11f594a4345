"""`format` and `list_directed` give gfortran's text."""

from pathlib import Path
from random import Random

import numpy as np
import pytest
from module_cases import build
from output_cases import one_descriptor_case, whole_format_case, written_by

from pymcidas import intrinsics as f


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    path = tmp_path_factory.mktemp("output") / "write_cases"
    build(Path(__file__).with_name("write_cases.f90"), "--portable-math", "-o", path)
    return path


def ours(fmt, items):
    try:
        return f.format(fmt, *items) if fmt else f.list_directed(*items)
    except ValueError:
        return None


def compare(program, cases):
    """What gfortran refuses, we must. It gives the cases that were written."""
    expected = written_by(program, cases)
    for case, text in zip(cases, expected, strict=True):
        assert ours(*case) == text, case
    return [case for case, text in zip(cases, expected, strict=True) if text is not None]


def test_random_values_are_written_as_gfortran_writes_them(program, values):
    random, written = Random(0), 0
    while written < values:
        cases = [one_descriptor_case(random, 40) for _ in range(260)]
        written += 40 * len(compare(program, cases))


def test_random_formats_are_followed_as_gfortran_follows_them(program, values):
    random, followed = Random(1), 0
    while followed < max(1000, values // 50):
        followed += len(compare(program, [whole_format_case(random) for _ in range(550)]))


def test_the_steps_of_g_and_en_are_where_gfortran_has_them(program):
    def around(kind, texts):
        middle = np.array(texts).astype(kind)
        bits = middle.view(f"i{middle.itemsize}")
        return list(np.add.outer(bits, np.arange(-2, 3, dtype=bits.dtype)).ravel().view(kind))

    cases = []
    for kind, powers in (np.float32, range(-44, 39)), (np.float64, range(-322, 309, 7)):
        tens = around(kind, [f"1e{power}" for power in powers])
        cases += [(fmt, tens) for fmt in ("(EN30.0)", "(EN30.6)", "(EN30.16)", "")]
        for d in range(1, 19):
            cases.append(
                (f"(G30.{d})", around(kind, [f".{'9' * d}5e{k}" for k in range(-1, d + 1)]))
            )
    assert len(compare(program, cases)) == len(cases)


def test_habits_of_old_programs(program):
    x = np.float32(-1234.5)
    cases = [
        ("(1H1,10X,13HIT'S (A) TEST//1H ,I3)", [1]),
        ("(1X,T20,'A',5X,T30,'B'/T5,I2)", [1]),
        ("(' LAT'F8.2' LON'F8.2)", [x, x]),
        ("(1P2E12.4,0PF8.1,1PD12.4)", [x, x, x, 0.1]),
        ("(' NAME? ',$)", []),
        ("(I3,3(1X,F7.1)/(3X,3(1X,F7.1)))", [1, *[x] * 11]),
        ("(999999(I2,:,','))", [1, 2, 3]),
        ("(*(I0,:,', '))", [1, 2, 3]),
        ("(2F8.1,L,A)  and a remark", [np.complex64(1 - 2j), True, ""]),
        ("(I2,)", [1]),
        ("()", []),
        ("", []),
    ]
    assert len(compare(program, cases)) == len(cases)


def test_where_gfortran_12_errs_we_follow_the_standard():
    assert f.format("('abcdef',TL4,T9,'#')") == "abcdef  #"
    assert f.format("(Z9.0)", np.int64(2**32)) == "100000000"
    assert f.format("(-12P,F3.0)", 9.0) == " 0."


def test_arrays_and_lists_are_spread():
    table = np.array([[1, 2, 3], [4, 5, 6]])
    assert f.format("(6I2)", table) == " 1 4 2 5 3 6"
    assert f.format("(6I2)", table.tolist()) == f.format("(6I2)", range(1, 7)) == " 1 2 3 4 5 6"
    assert f.format("(2(A,I2))", zip("ab", (1, 2), strict=True)) == "a 1b 2"
    assert f.format("(4A)", np.array(["a", "bcd"]), b"e", "|") == "a  bcde|"
    assert f.list_directed(np.float32([1, 2]), []) == f.list_directed(np.float32(1), np.float32(2))
    assert f.list_directed(np.uint8(200), np.True_) == f.list_directed(200, True)
    assert f.format("(Z4)", np.array([-2], ">i2")) == "FFFE"


@pytest.mark.parametrize(
    ("fmt", "message"),
    [
        ("I5", "must start with"),
        ("", "must start with"),
        ("(I5", r"a \) is missing"),
        ("(I5,,I5)", "column 5: ',' cannot come here"),
        ("(I5,Q)", "'Q' cannot come here"),
        ("(I)", "I's width"),
        ("(I²)", "I's width"),
        ("(G0)", "width of 1 or more"),
        ("(F8)", "needs a point"),
        ("(F8.)", "count of digits"),
        ("(I2.3)", "more digits than columns"),
        ("(0I5)", "cannot be 0"),
        ("(T0)", "count after T"),
        ("(-2I5)", "only a scale factor"),
        ("('abc)", "no closing '"),
        ("(9Habc)", "runs past the end"),
        ("('abc')", "no descriptor for item 1"),
        ("(F4.1,('a'))", "no descriptor for item 2"),
        ("(E10.0)", "too few digits for a scale of 0P"),
        ("(I5)", "Item 1, 1.5, is REAL, which I cannot write"),
        ("(*('a'))", "never end"),
        ("(2000000000X)", "over 1,000,000"),
        ("(F999999.2)", "over 100,000 columns"),
        ("(F9.999999)", "over 100,000 columns"),
        ("(999(999(999(999(/)))))", "over 100,000 columns"),
        ("(999(999(999(999()))))", "over 100,000 columns"),
        pytest.param(f"({'9' * 10000}X)", "over 1,000,000", id="digits"),
        pytest.param("(" * 10000, "nested over", id="brackets"),
        (None, "must be text"),
    ],
)
def test_a_bad_format_is_refused(fmt, message):
    with pytest.raises(ValueError, match=message):
        f.format(fmt, 1.5, 2.5)


@pytest.mark.parametrize(
    ("fmt", "item", "message"),
    [
        ("(F5.1)", 1, "INTEGER, which F"),
        ("(I5)", True, "LOGICAL, which I"),
        ("(I5)", "1", "CHARACTER, which I"),
        ("(A4)", 1196377427, "legacy.clit"),
        ("(I20)", 2**31, "use numpy.int64"),
        ("(I20)", np.uint32(2**31), "does not fit"),
        ("(I5)", None, "no type for None"),
        ("(I5)", {1}, "no type for"),
        ("(F5.1)", np.float16(1), "no type for NumPy's float16"),
        ("(F5.1)", np.ma.masked, "masked"),
    ],
)
def test_an_unsuitable_item_is_refused(fmt, item, message):
    with pytest.raises(ValueError, match=message):
        f.format(fmt, item)
