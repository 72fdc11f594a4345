"""Areas by number, on the drop-in and on `legacy`."""

import re
import sys

import fuzz_dropin
import numpy as np
import pytest
from file_cases import AREAS, IR, PIXELS, area_bytes, real, real_and_built, swath_area
from helpers import assert_same_bits, compiled, run
from navigation_cases import block, nav

import pymcidas as pm
from pymcidas import legacy as mc

PLAIN = [name for name in AREAS if name != "pngarea"]
EVERY_VALUE = np.indices((1, 301, 256)).sum(axis=0).astype("u1")
PORT = """
import os, sys
from pymcidas import legacy as mc
directory = mc.readd(1)
mc.makara(2, directory)
for line in range(directory[8]):
    if line == mc.ikwp("STOP", 1, -1): sys.exit()
    if line == mc.ikwp("KILL", 1, -1): os.kill(os.getpid(), 9)
    mc.wrtara(2, line, mc.redara(1, line, 0, directory[9], "ALL"))
"""


def place(folder, stored, number=1):
    (folder / f"AREA{number:04}").write_bytes(stored)
    return pm.open_area(stored)


@pytest.mark.parametrize("name", PLAIN)
def test_redara_gives_the_values_of_open_area(calls, folder, name):
    area = place(folder, real(name).read_bytes(), 42)
    _, rows, columns = area.shape
    expected = area.data * area.valid_lines[:, np.newaxis]
    words = [*area.directory.words[:32], 42, *area.directory.words[33:]]
    assert calls.readd(42).tolist() == words
    assert calls.opnara(42) == calls.opnara(42) == 0
    for values, band in zip(expected, area.bands, strict=True):
        found = [calls.redara(42, row, 0, columns, band) for row in range(rows)]
        np.testing.assert_array_equal(found, values)
    assert calls.redara(42, 3, 2, 5, "ALL").tolist() == expected[:, 3, 2:7].T.ravel().tolist()
    cards = [calls.icget(42) for _ in range(len(area.comments) + 1)]
    assert cards == [*((0, card) for card in area.comments), (1, "")]
    assert calls.nvset("AREA", 42) == calls.clsara(42) == 0
    assert (folder / "AREA0042").read_bytes() == real(name).read_bytes()


@pytest.mark.parametrize("name", PLAIN)
def test_a_program_writes_a_whole_copy(program, folder, name):
    area = place(folder, real(name).read_bytes())
    done = run(program("copy_area.f"), "1", "2")
    assert (done.returncode, done.stderr) == (0, "")
    with pm.open_area(folder / "AREA0002") as copy:
        valid = area.valid_lines
        assert (copy.byte_order, copy.bands, copy.time) == (sys.byteorder, area.bands, area.time)
        np.testing.assert_array_equal(copy.valid_lines, valid)
        np.testing.assert_array_equal(copy.data[:, valid], area.data[:, valid])
        assert copy.nav == area.nav
        assert copy.comments[:-1] == area.comments
        assert copy.comments[-1].endswith(" built 1 2")


@pytest.mark.parametrize("order", "<>")
def test_what_lies_outside_is_zeros_and_options_last_until_closing(calls, folder, order):
    values = 257 * PIXELS.astype("u2")
    place(folder, area_bytes(values, order=order, codes=[7, 0, 7, 7, 7, 7]))
    assert calls.redara(1, 0, -1, 10, 5).tolist() == [0, *values[0, 0], 0]
    assert [calls.redara(1, line, 0, 2, 1).tolist() for line in (-1, 1, 6)] == [[0, 0]] * 3
    assert [calls.redpfx(1, line) for line in (0, 6)] == [np.int32(7).tobytes(), bytes(4)]
    for size, expected in ((1, [2, 3]), (4, [514, 771])):
        calls.araopt(1, 2, ["SPAC", "WHAT"], [size, 0])
        found = calls.redara(1, 0, 1, 2, 1)
        assert (found.itemsize, found.tolist()) == (size, expected)
    calls.clsara(1)
    assert calls.redara(1, 0, 1, 2, 1).tobytes() == values[0, 0, 1:3].tobytes()


def test_a_band_is_found_in_the_lines_own_list(calls, folder):
    data = np.arange(8, dtype="u1").reshape(2, 2, 2)
    lists = [int.from_bytes(bytes([*bands, 0, 0])) for bands in ((3, 5), (5, 9))]
    place(folder, area_bytes(data, codes=lists, changes={19: 0b10100, 36: 0, 51: 4}))
    found = [calls.redara(1, line, 0, 2, band).tolist() for line in (0, 1) for band in (3, 5)]
    assert found == [[0, 1], [4, 5], [0, 0], [2, 3]]


@real_and_built(IR, lambda: area_bytes(EVERY_VALUE, block=None, changes={19: 2**7}))
def test_temperatures(calls, folder, content):
    area = place(folder, content())
    calls.araopt(1, 2, ["UNIT", "SPAC"], ["TEMP", 2])
    found = calls.redara(1, 300, 0, area.shape[2], 8)
    np.testing.assert_array_equal(found, 10 * area.kelvin(slice(300, 301))[0, 0])


@pytest.mark.parametrize("order", "<>")
def test_an_area_changes_when_it_is_closed(calls, folder, order):
    stored = area_bytes(PIXELS.astype("u2"), order=order, codes=[0] * 6, cards=["first"])
    place(folder, stored)
    assert calls.redara(1, 1, 0, 2, 1).tolist() == calls.redara(1, 2, 0, 2, 1).tolist() == [0, 0]
    calls.wrtara(1, 2, np.arange(300, 308, dtype="u2"))
    calls.araput(1, 256 + 4, 4, np.int32([5]))
    calls.icput(1, "second")
    assert calls.redara(1, 2, 0, 2, 1).tolist() == [300, 301]
    assert (folder / "AREA0001").read_bytes() == stored
    assert calls.clsara(1) == 0
    with pm.open_area(folder / "AREA0001") as area:
        assert area.valid_lines.tolist() == [line == 2 for line in range(6)]
        assert area.data[0, 2].tolist() == list(range(300, 308))
        assert (area.nav.to_block()[1], area.comments) == (5, ("first", "second"))
    assert [path.name for path in folder.iterdir()] == ["AREA0001"]


def test_a_new_area_has_the_comments_that_it_was_given(calls, folder):
    place(folder, area_bytes(cards=["a", "b"]))
    calls.makara(2, calls.readd(1))
    assert calls.opnara(2) == 0
    assert calls.lwfile("AREA0002") == 1
    calls.wrtara(2, 1, PIXELS[0, 1])
    calls.stamp(2)
    calls.clsara(2)
    with pm.open_area(folder / "AREA0002") as area:
        np.testing.assert_array_equal(area.data, PIXELS * (np.arange(6) == 1)[:, np.newaxis])
        assert area.comments[0][:12].replace(" ", "").isdigit()
        assert not area.notes


@pytest.mark.parametrize("stored", [None, b"", b"text" * 200, area_bytes()[:-1]])
def test_a_missing_foreign_or_truncated_area_gives_a_status(calls, folder, stored, capfd):
    if stored is not None:
        (folder / "AREA0001").write_bytes(stored)
    assert [calls.readd(1)[0], calls.opnara(1), calls.opnara(10000)] == [-1] * 3
    assert capfd.readouterr().err.count("\n") == (0 if stored is None else 2)
    assert [calls.aranam(1), calls.aranam(-1)] == [(0, "AREA0001"), (-1, "")]


@pytest.mark.parametrize(
    ("call", "inputs", "cause"),
    [
        ("redara", (9, 0, 0, 1, 1), "AREA0009"),
        ("redara", (1, 0, 0, 1, 3), "no band 3"),
        ("redara", (2, 0, 0, 1, 1), "truncated"),
        ("wrtara", (1, 3), "line 3 is outside"),
        ("araget", (1, 10**6, 4), "offset"),
        ("araput", (1, -4, 4), "negative"),
        ("makara", (1,), r"ord \d+ \("),
    ],
)
def test_a_call_with_no_status_stops_and_says_why(
    tmp_path, link_flags, folder, call, inputs, cause
):
    stored = area_bytes(PIXELS.reshape(2, 3, 8))
    place(folder, stored)
    (folder / "AREA0002").write_bytes(stored[:-1])
    source = f"integer :: zeros(64) = 0\ncall {call}({', '.join(map(str, inputs))}, zeros)\nend"
    done = run(compiled(tmp_path, source, *link_flags))
    assert done.returncode == 1
    assert done.stderr.startswith(f"built: {call.upper()}: ")
    assert re.search(cause, done.stderr)
    with pytest.raises((ValueError, FileNotFoundError), match=cause):
        getattr(mc, call)(*inputs, *[[0] * 64] * (call not in ("redara", "araget")))
    assert (folder / "AREA0001").read_bytes() == stored


@pytest.mark.parametrize("language", ["FORTRAN", "Python"])
@pytest.mark.parametrize("ending", ["STOP=3", "KILL=3", "FULL", ""])
def test_an_area_that_existed_is_whole_or_as_it_was(program, folder, language, ending):
    place(folder, area_bytes(np.ones((1, 100, 1000), "u1")))
    place(folder, area_bytes(), 2)
    command = [program("copy_area.f")] if language == "FORTRAN" else [sys.executable, "-c", PORT]
    if ending == "FULL":
        # A limit on the size of files stands for a full disk.
        command = ["sh", "-c", 'trap "" XFSZ; ulimit -f 50; "$@" 2>&1 | tail -n 1', "sh", *command]
    done = run(*command, "1", "2", ending)
    if ending:
        assert (folder / "AREA0002").read_bytes() == area_bytes()
    else:
        assert pm.open_area(folder / "AREA0002").data.sum() == 100_000
    assert ("as it was" in done.stderr) == (ending == "STOP=3")
    assert ("too large" in done.stdout) == (ending == "FULL")
    assert len(list(folder.iterdir())) == 2 + (ending == "KILL=3")


@real_and_built("pngarea", lambda: area_bytes(EVERY_VALUE, png=True))
def test_a_png_area_is_read_in_python_alone(old, folder, capfd, content):
    area = place(folder, content())
    np.testing.assert_array_equal(mc.redara(1, 200, 0, area.shape[2], 1), area.data[0, 200])
    assert (old.readd(1)[8], old.nvset("AREA", 1), old.opnara(1)) == (area.shape[1], 0, -1)
    assert "PNG" in capfd.readouterr().err
    with pytest.raises(ValueError, match="compressed by png"):
        mc.icput(1, "a card")


def test_damaged_areas(program, folder):
    assert 50 < fuzz_dropin.areas(program("copy_area.f"), folder, 400, 0) < 350


@pytest.mark.parametrize("order", ["be", "le"])
def test_a_swath_has_the_tables_of_the_area_that_its_block_was_read_from(old, folder, order):
    area = place(folder, swath_area(f"constructed_lalo_{order}.area"))
    pm.write_area(folder / "AREA0002", PIXELS, pm.maps.swath(PIXELS[0], PIXELS[0].T.reshape(6, 8)))
    words, other = np.zeros((2, 640), np.int32)
    old.invoke("araget", 1, 256, 512, words)
    old.invoke("araget", 2, 256, 512, other)
    blocks = mc.araget(1, 256, 512), mc.araget(2, 256, 512)
    assert [old.invoke("nvprep", 1, words), mc.nvprep(1, blocks[0])] == [0, 0]
    pixels = np.random.default_rng(0).uniform(-2, 40, (2, 200)).astype("f4")
    for _ in ("by nvprep", "by nvset"):
        status, lat, lon, _ = mc.nv1sae(*pixels)
        np.testing.assert_allclose(
            lat[status == 0], area.nav.to_earth(*pixels).lat[status == 0], 1e-6
        )
        assert 20 < np.count_nonzero(status) < 180
        assert_same_bits(old.points("nv1sae", *pixels, 0)[:3], [status, lat, lon])
        assert_same_bits(old.points("nv1eas", lat, lon, 0)[:3], mc.nv1eas(lat, lon)[:3])
        assert old.nvset("AREA", 1) == mc.nvset("AREA", 1) == 0
    words[75] += 1
    assert old.invoke("nvprep", 1, words) == -1


@pytest.mark.parametrize("order", ["big", "little"])
def test_a_gmsx_block_is_never_swapped(calls, folder, order):
    pm.write_area(folder / "AREA0001", PIXELS, nav("GMSX"), byte_order=order)
    assert np.array(block("GMSX"), ">i4").tobytes() in (folder / "AREA0001").read_bytes()
    assert calls.nvset("AREA", 1) == 0
    found = mc.nv1sae(3000, 5000) if calls is mc else calls.points("nv1sae", [3000], 5000, 0)[:, 0]
    assert (found[1], -found[2]) == pytest.approx(nav("GMSX").to_earth(3000, 5000))
