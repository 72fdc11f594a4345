"""The utilities, where calls.json has no row: by their description, and one face by the other."""

import ctypes
from datetime import UTC, datetime

import numpy as np
import pytest
from helpers import assert_same_bits
from hypothesis import given
from hypothesis import strategies as st

from pymcidas import legacy as mc

WORDS = st.integers(-(2**31), 2**31 - 1)
DAYS = st.integers(1899000, 2101400) | st.integers(-5, 200400) | WORDS
TIMES = st.integers(-260000, 260000) | WORDS


@given(DAYS, TIMES, TIMES)
def test_the_faces_agree_on_dates(old, day, time, step):
    of_a_day = "mccydok mciydtocyd mccydtoiyd mcydtocyd mccydtoyd mccydtodmy mccydtodow"
    cases = [(name, day) for name in (*of_a_day.split(), "mcsectodaytime", "skhms")]
    cases += [("mchmsok", time), ("mcistimeofday", time), ("mcdaytimetosec", day, time)]
    cases += [("mcincday", day, step), ("mcinctime", day, time, step)]
    cases += [
        ("mcdmytocyd", time % 33, step % 14, day // 1000),
        ("sksecs", day % 13000, time // 9999),
    ]
    for name, *inputs in cases:
        assert getattr(old, name)(*inputs) == getattr(mc, name)(*inputs), name


@given(WORDS, st.floats() | st.floats(-1e4, 1e4), st.integers(-1, 11))
def test_the_faces_agree_on_text_from_numbers(old, word, x, places):
    for name in ("cfi", "cfj", "cfz", "ischar"):
        assert getattr(old, name)(word) == getattr(mc, name)(word)
    with np.errstate(over="ignore"):
        for name in ("cff", "cfd", "cfe"):
            assert getattr(old, name)(x, places) == getattr(mc, name)(x, places), name


@given(st.text("0123456789+-.EeDd $:", max_size=14))
def test_the_faces_agree_on_numbers_from_text(old, text):
    for name in ("iftok", "dftok", "nchars"):
        assert getattr(old, name)(text) == getattr(mc, name)(text), name


def test_the_faces_agree_on_bands(old):
    for sensor in range(410):
        for band in (*range(21), 26, 37, 38):
            assert old.isir(sensor, "AVHR", band) == mc.isir(sensor, "AVHR", band)
            assert old.kb1opt("INFO", [band, sensor]) == mc.kb1opt("INFO", [band, sensor])
    assert old.kb1opt("KEYS", [70, 0, 0, 1]) == mc.kb1opt("KEYS", [70, 0, 0, 1])
    assert old.kb1opt("WHAT", [1]) == mc.kb1opt("WHAT", [1]) == (-1, [])


def test_the_faces_agree_on_cubics(old):
    x, y = np.sort(np.random.default_rng(0).normal(size=(2, 9)))
    pieces = mc.asspl2(9, x, y)
    assert_same_bits(old.asspl2(9, x, y), pieces)
    assert_same_bits([old.fval(9, u, x, pieces) for u in 2 * y], mc.fval(9, 2 * y, x, pieces))


def test_text_and_angles(calls):
    assert [calls.cfu(-12), calls.cfu(mc.lit("ABBA"))] == ["-12".ljust(12), "ABBA".ljust(12)]
    assert [calls.cfe(-1234.5, 3), calls.cfd(0.05, 2)] == ["  -0.123E+04", "    0.50E-01"]
    assert [calls.nchars("  a b  "), calls.nchars("  ")] == [(3, 3, 5), (0, 0, 0)]
    assert [calls.ilalo(-71.6), calls.mfd(38.5011), calls.itime(1.5)] == [-713600, 383004, 13000]


def test_now_is_in_utc(calls):
    before = datetime.now(UTC)
    status, day, clock = calls.mcgetdaytime()
    limits = [int(moment.strftime("%Y%j%H%M%S")) for moment in (before, datetime.now(UTC))]
    assert status == 0
    assert limits[0] <= day * 10**6 + clock <= limits[1]


def test_dates_take_arrays_and_keep_masks():
    status, day, month, _ = mc.mccydtodmy(np.ma.array([[2000060, 1999366, 5]], mask=[[0, 0, 1]]))
    assert [x.tolist() for x in (status, day, month)] == [
        [[k, m, None]] for k, m in ((0, -1), (29, 0), (2, 0))
    ]
    assert mc.mcincday(1999365, [1, 2])[1].tolist() == [2000001, 2000002]
    with pytest.raises(ValueError, match="cyd"):
        mc.mccydok(1.5)


@pytest.mark.parametrize(("old_size", "new_size"), [(a, b) for a in (1, 2, 4) for b in (1, 2, 4)])
def test_values_are_resized_in_place_at_any_alignment(old, old_size, new_size):
    values, table = np.arange(5000).astype(f"u{old_size}"), np.arange(5000, dtype=np.int32) * 3
    for name, extra, expected in (("mpixel", [], values), ("mpixtb", [table], table[values])):
        buffer = np.full(20002, 7, np.uint8)
        buffer[1 : 1 + values.nbytes] = values.view(np.uint8)
        old.invoke(name, 5000, old_size, new_size, buffer[1:], *extra)
        assert (
            buffer[1 : 1 + 5000 * new_size].tobytes() == expected.astype(f"u{new_size}").tobytes()
        )
        assert buffer[0] == buffer[-1] == 7


def test_bytes(old):
    def after(name, *arguments):
        buffer = np.frombuffer(bytearray(b"ABCDEFGH"), np.uint8)
        old.invoke(name, *(buffer if each is ... else each for each in arguments))
        return buffer.tobytes()

    assert after("fbyte2", ..., 2) == b"BADCEFGH"
    assert after("fbyte4", ..., 1) == b"DCBAEFGH"
    assert after("swbyt4", ..., 2) == np.frombuffer(b"ABCDEFGH", ">i4").astype("i4").tobytes()
    assert after("swbyt2", ..., 4) == np.frombuffer(b"ABCDEFGH", ">i2").astype("i2").tobytes()
    assert after("zerow", 1, ...) == after("zeros", ..., 4) == b"\0\0\0\0EFGH"
    assert after("blka", 1, ...) == b"    EFGH"
    assert after("stc", 200, ..., 7) == b"ABCDEFG\xc8"
    assert after("movc", 4, ..., 0, ..., 1) == b"AABCDFGH"
    assert after("crack", 2, ..., ...) == np.int32([65, 66]).tobytes()
    assert after("pack", 2, np.int32([97, 354]), ...) == b"abCDEFGH"
    assert old.invoke("ic", b"A\xc8", 1) == 200
    assert np.float64(old.invoke("dlit", "ABC", returns=ctypes.c_double)).tobytes() == b"ABC     "
    assert np.float32(old.invoke("alit", "ABC", returns=ctypes.c_float)).tobytes() == b"ABC "


def test_user_common(calls):
    calls.puc(5, -7)
    assert [calls.luc(-7), calls.luc(7)] == [5, 0]
