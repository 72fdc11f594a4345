"""The drop-in library, called as FORTRAN calls it, gives the bits of `pymcidas.legacy`."""

import ctypes
import shlex
import shutil
import sys

import numpy as np
import pytest
from helpers import BLOCK, EXAMPLE, ROOT, assert_same_bits, compiled, reference, run, run_pymcidas
from navigation_cases import IMAGES, TYPES, block, columns

import pymcidas as pm
from pymcidas import legacy as mc
from pymcidas.legacy import _slots

MISSING = -2139062144
SERVICES = {
    "SPOS": [], "ORAD": [40], "SCAL": [40], "ANG": [91231, 18, 30, -70], "WHAT": [], "HGT": [12],
}  # fmt: skip


@pytest.fixture(scope="module")
def shared_library(tmp_path_factory, link_flags):
    whole = ["-Wl,--whole-archive", *link_flags[:2], "-Wl,--no-whole-archive"]
    return compiled(tmp_path_factory.mktemp("dropin"), "", "-shared", *whole)


@pytest.fixture
def old(shared_library, tmp_path, monkeypatch):
    """Both sides start with no state. A copy of a library is loaded afresh."""
    for slot in _slots._SLOTS.values():
        monkeypatch.setattr(slot, "__dict__", vars(_slots._Slot()))
    return Old(shutil.copy(shared_library, tmp_path))


class Old:
    def __init__(self, path):
        self.library = ctypes.CDLL(str(path))

    def call(self, name, *inputs, outputs=0, returns=ctypes.c_int32):
        """A Python float is passed as REAL*4. Gives the function's value and its outputs."""
        function = getattr(self.library, f"{name}_")
        function.restype = returns
        given = [np.array(x, {int: "i4", float: "f4"}.get(type(x))) for x in inputs]
        found = np.full((outputs, 3), -7.0, np.float32)
        value = function(*(ctypes.c_void_p(x.ctypes.data) for x in (*given, *found)))
        return value, found

    def points(self, name, *coordinates):
        rows = np.transpose(np.broadcast_arrays(*coordinates)).astype(float).tolist()
        results = (self.call(name, *row, outputs=3) for row in rows)
        return np.transpose([[status, *found[:, 0]] for status, found in results])

    def prepare(self, slot, words):
        return self.call("nvprep", slot, padded(words))[0]


def padded(words):
    numbers = [mc.lit(word) if isinstance(word, str) else word for word in words]
    return np.array(numbers + [0] * (640 - len(words)), np.int32)


def assert_slots_agree(old, slot, pixels, places):
    for call, inputs in (("sae", pixels), ("eas", places)):
        expected = getattr(mc, f"nv{slot}{call}")(*np.float32(inputs))
        assert_same_bits(old.points(f"nv{slot}{call}", *inputs), expected)


def samples(name, most):
    """Pixels and places of a reference case, each with a third coordinate and some bad values."""
    wild = [[np.nan, 90, -90, 1e30, 0], [0, 180, -360, 0, np.inf]]
    pixels, places = (columns(name, table)[:2, :most] for table in ("to_earth", "from_earth"))
    both = np.hstack([pixels, wild]), np.hstack([places, places * [[1], [-1]], wild])
    return [np.vstack([pair, np.zeros(pair.shape[1])]) for pair in both]


@pytest.mark.parametrize(("number", "name"), list(enumerate(IMAGES)), ids=IMAGES)
def test_every_reference_block_in_both_modes_with_every_service(old, number, name):
    slot, (pixels, places) = number % 3 + 1, samples(name, 40)
    assert old.prepare(slot, block(name)) == mc.nvprep(slot, block(name)) == 0
    assert_slots_agree(old, slot, pixels, places)
    for service, xin in SERVICES.items():
        status, xout = getattr(mc, f"nv{slot}opt")(service, xin)
        found, out = old.call(f"nv{slot}opt", mc.lit(service), np.float32(xin), outputs=1)
        assert_same_bits([found, *out[0]], [status, *xout, *[-7] * (3 - len(xout))])
    assert_slots_agree(old, slot, pixels, places)

    old.call(f"nv{slot}ini", 2, mc.lit("XYZ"))
    getattr(mc, f"nv{slot}ini")(2, "XYZ")
    assert_slots_agree(old, slot, pixels, mc.nllxyz(*places[:2]))
    assert_same_bits(old.call("llcart", 40.0, 50.0, outputs=3)[1][:, 0], mc.llcart(40, 50))


@pytest.mark.parametrize("name", TYPES)
def test_altered_blocks_are_taken_or_refused_alike(old, name):
    words, (pixels, places), random = block(name), samples(name, 3), np.random.default_rng(0)
    used = [n for n, word in enumerate(words[1:], 2) if word or n < 14]
    statuses = set()
    for number in random.choice(used or [2], 60):
        word = [*words, 0][number - 1]
        choices = [0, 1, -1, -word, word // 2, word + 1, MISSING, 2**31 - 1, 900000, -1800000]
        altered = padded(words)
        altered[number - 1] = random.choice(choices)
        statuses.add(status := mc.nvprep(1, altered))
        assert old.prepare(1, altered) == status, (number, altered[number - 1])
        assert_slots_agree(old, 1, pixels, places)
    assert 0 in statuses


def test_the_state_of_the_slots(old):
    pixels, places = samples("TANC", 3)
    steps = [
        ("nv1ini", 3, BLOCK), ("nv1ini", 2, ["LL"]), ("nvprep", 1, block("PS")),
        ("nvprep", 4, BLOCK), ("nvprep", 1, ["DMSP"]), ("nvprep", 2, block("MSG")),
        ("nv1ini", 1, block("PS")), ("nv1ini", 1, block("MERC")), ("nv1ini", 1, BLOCK),
        ("nvprep", 1, ["TANC", 1, 2, 3, 0, 0]), ("nv1ini", 2, ["LL"]), ("nv2ini", 7, BLOCK),
    ]  # fmt: skip
    for name, first, words in steps:
        assert old.call(name, first, padded(words))[0] == getattr(mc, name)(first, padded(words))
        for slot in (1, 2, 3):
            assert_slots_agree(old, slot, pixels, places)


def test_the_geographic_routines(old):
    real = {"returns": ctypes.c_float}
    for lat, lon in ((43.1, 89.4), (-90.0, -200.0)):
        for there, back in (("nllxyz", "nxyzll"), ("llcart", "cartll")):
            km = getattr(mc, there)(lat, lon)
            assert_same_bits(old.call(there, lat, lon, outputs=3)[1][:, 0], km)
            assert_same_bits(old.call(back, *km, outputs=2)[1][:, 0], getattr(mc, back)(*km))
        assert old.call("llobl", lat, outputs=1)[1][0, 0] == mc.llobl(lat)
        old.call("llopt", np.float64(3396.2), np.float64(0.1), -1, -1)
        mc.llopt(3396.2, 0.1, -1, -1)
    calls = [("geolat", 0.7, 1), ("geolat", 0.7, 2), ("flalo", -893015), ("ftime", 123456)]
    for name, *inputs in [*calls, ("raerac", 91231, 180100, 75.5), ("racrae", 91231, 1, 75.5)]:
        assert old.call(name, *inputs, **real)[0] == getattr(mc, name)(*inputs)
    moments = 99365, 230000, 100001, 13030
    assert old.call("timdif", *moments, returns=ctypes.c_double)[0] == mc.timdif(*moments)
    assert_same_bits(old.call("solarp", 91231, 1800, outputs=4)[1][:, 0], mc.solarp(91231, 1800))


def test_the_memos_routines_and_tanc_have_equal_bits(shared_library):
    report = pm.verify_against(shared_library, points=500, exact=True)
    assert report.ok, str(report)
    assert {each.name for each in report.routines} > set(reference("tm83233"))
    assert len(report.routines) == 19


def test_the_example_program_prints_what_its_port_prints(tmp_path, link_flags):
    program = compiled(tmp_path, (EXAMPLE / "swath.f").read_text(), *link_flags, name="swath.f")
    assert "python" not in run("ldd", program).stdout
    printed = run(program).stdout
    assert len(printed.splitlines()) == 6
    for engine in pm.available_engines():
        port = run(sys.executable, EXAMPLE / "swath_legacy.py", PYMCIDAS_ENGINE=engine)
        assert port.stdout == printed

    legacy = np.array(printed.split(), float).reshape(3, 10)
    modern = np.loadtxt(run(sys.executable, EXAMPLE / "swath_modern.py").stdout.splitlines())
    lat, lon, size, line, element, erbe, neph, row, column, zenith = (modern - legacy).T
    assert np.abs([lat, lon + 2 * legacy[:, 1], line, element]).max() < 0.002
    assert np.array_equal([erbe, neph, row, column], [[0] * 3, [0] * 3, [1] * 3, [0] * 3])
    assert np.abs(zenith).max() < 0.02
    assert (size + legacy[:, 2]) * legacy[:, 2] == pytest.approx(100, abs=0.01)


@pytest.mark.parametrize("width", [4, 8])
def test_a_program_with_one_width_of_real(tmp_path, width):
    source = """
      real :: lat = 43.25, lon = 89.5, x, y, z
      call nllxyz(lat, lon, x, y, z)
      call czen(2444877.0, lat, lon, lon)
      print "(2es26.17e2)", z, lon
    end"""
    flags = shlex.split(run_pymcidas("config", "--libs", "--real", str(width)).stdout)
    program = compiled(tmp_path, source, *["-fdefault-real-8"] * (width == 8), *flags)
    expected = mc.nllxyz(43.25, 89.5)[2], mc.czen(2444877, 43.25, 89.5)
    assert_same_bits(np.array(run(program).stdout.split(), float), expected, f"f{width}")


def test_text_words_and_a_routine_of_the_programs_own(tmp_path, link_flags):
    source = """
      character(4) :: clit
      character(7) :: text
      integer :: words(2)
      call movcw("TANCPS", words)
      call movwc(words, text)
      call ddest("unseen", 0)
      print "(a, '|', a, '|', 2l2, f5.1)", text, clit(lit("LL")), words(1) == lit("TANC"), &
        nvprep(1, (/ lit("MSG"), (0, k = 1, 127) /)) == 0, flalo(1)
    end
    function flalo(packed)
      integer :: packed
      flalo = 7.0 * packed
    end"""
    assert run(compiled(tmp_path, source, *link_flags)).stdout == "TANCPS |LL  | T T  7.0\n"


def test_where_the_original_is_undefined_the_program_stops_and_says_why(tmp_path, link_flags):
    done = run(compiled(tmp_path, "call llneph(-260d0, 10d0, i, j, k)\nend", *link_flags))
    assert done.returncode == 3
    assert "LLNEPH" in done.stdout + done.stderr


def test_it_compiles_as_fortran_95_without_a_warning(tmp_path):
    folders = ROOT / "fortran", ROOT / "fortran" / "dropin"
    sources = [f / name for f in folders for name in (f / "sources.txt").read_text().split()]
    sources += [*(folders[1] / "calls").glob("*.f90"), EXAMPLE / "tanc.f90"]
    strict = ["-std=f95", "-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only"]
    done = run("gfortran", *strict, *sources, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
