"""LW files, locks and GRID files, on the drop-in and on `legacy`."""

import os
import subprocess
import sys

import numpy as np
import pytest
from file_cases import MISSING, PIXELS, grid_bytes, real_and_built, saved
from helpers import compiled

import pymcidas as pm


def test_words_and_bytes(calls, folder):
    assert calls.lwo("NOTES  ", 2, 2, np.int32([5, 6])) == calls.lbo("NOTES", 1, 2, b"ab") == 0
    assert (folder / "NOTES").read_bytes() == b"\x80ab" + b"\x80" * 5 + np.int32([5, 6]).tobytes()
    assert calls.lbi("NOTES", 1, 2) == (0, b"ab")
    for first, status, words in ((2, 0, [5, 6]), (3, -1, [6, MISSING])):
        found = calls.lwi("NOTES", first, 2)
        assert (found[0], found[1].tolist()) == (status, words)
    assert calls.lbi("NONE", 0, 2) == calls.lbi("NOTES", -1, 2) == (-1, b"\x80\x80")
    assert [calls.lwfile("NOTES"), calls.lwd("NOTES"), calls.lwfile("NOTES")] == [1, 0, 0]
    assert [calls.lwd("NOTES"), calls.lwc("NOTES"), calls.lwfile("NOTES")] == [-1, 0, 1]
    assert calls.ksys(1) == MISSING
    calls.sysin(1, 258)
    assert (calls.ksys(1), (folder / "SYSKEY.TAB").read_bytes()[4:]) == (258, b"\0\0\1\2")


def test_mcpath(calls, folder, tmp_path, monkeypatch):
    (tmp_path / "OLD").touch()
    monkeypatch.setenv("MCPATH", f"{tmp_path / 'absent'}:{folder}:{tmp_path}")
    found = [calls.volnam(name) for name in ("OLD", "NEW", "./OLD/a")]
    assert found[:2] == [(0, str(tmp_path / "OLD")), (0, str(folder / "NEW"))]
    assert found[2][1].removeprefix("./") == "OLD/a"
    monkeypatch.delenv("MCPATH")
    monkeypatch.chdir(tmp_path)
    assert calls.lwfile("OLD") == 1


def test_what_cannot_be_written_gives_a_status_and_a_message(calls, folder, capfd):
    os.mkfifo(folder / "PIPE")
    for name, first in (("N" * 300, 0), (" ", 0), ("no/folder", 0), ("PIPE", 0), ("BIG", 2**30)):
        assert calls.lwo(name, first, 1, np.int32([1])) == calls.lwi(name, 0, 1)[0] == -1
        assert "LWO: " in capfd.readouterr().err
    assert [path.name for path in folder.iterdir()] == ["PIPE"]


def test_a_lock_is_shared_by_programs_in_both_languages(tmp_path, link_flags, folder):
    source = """
      do k = 1, 3000
        call lock("COUNT")
        call lock("COUNT")
        call unlock("COUNT")
        if (lwi("COUNT", 0, 1, n) /= 0) n = 0
        if (lwo("COUNT", 0, 1, n + 1) /= 0) stop 1
        call unlock("COUNT")
      end do
    end"""
    port = """
from pymcidas import legacy as mc
print(flush=True)
for _ in range(500):
    mc.lock("COUNT")
    status, words = mc.lwi("COUNT", 0, 1)
    mc.lwo("COUNT", 0, 1, [1 if status else words[0] + 1])
    mc.unlock("COUNT")
"""
    built = compiled(tmp_path, source, *link_flags)
    with subprocess.Popen([sys.executable, "-c", port], stdout=subprocess.PIPE) as python:
        python.stdout.readline()
        others = [subprocess.Popen([built]) for _ in range(3)]
        assert [each.wait(60) for each in (python, *others)] == [0] * 4
    assert np.fromfile(folder / "COUNT", np.int32).tolist() == [9500]
    assert [path.name for path in folder.iterdir()] == ["COUNT"]


@pytest.mark.parametrize(("number", "name"), [(101, "GRID0101"), (123456, "GR123456")])
@real_and_built("GRID0101", lambda: grid_bytes((PIXELS[0], {}), None, (PIXELS[0].T, {10: 850})))
def test_grids(calls, folder, number, name, content):
    saved(folder, content(), name)
    (folder / "GRID0002").write_text("no grid\n" * 100)
    assert [calls.igopen(number), calls.igopen(2)] == [(0, name), (-1, "GRID0002")]
    with pm.open_grids(content()) as grids:
        for grid in grids:
            status, values, *shape, header = calls.igget(number, grid.number, 50_000)
            assert (status, tuple(shape), header[:6].tolist()) == (
                0,
                grid.shape,
                [*grid.header[:6]],
            )
            np.testing.assert_array_equal(values.reshape(shape, order="F"), grid.stored)
            assert calls.grddef(header) == 0
    refusals = [(number, 1, 5), (number, 0, 50_000), (number, 999, 50_000), (2, 1, 5), (3, 1, 5)]
    assert [calls.igget(*inputs)[0] for inputs in refusals] == [-1, -1, -1, -2, -2]
    assert [calls.igcurf(0), calls.igcurf(5), calls.igcurf(-1)] == [1, 5, 5]


def test_a_grids_places(old):
    header = pm.maps.lambert_grid(shape=(21, 40), standard_lats=35, spacing_km=12, center=(25, 135))
    assert old.grddef(np.int32(header.to_header())) == pm.legacy.grddef(header.to_header()) == 0
    place = old.call("ijll", 3.0, 4.5, outputs=2)[1][:, 0].tolist()
    assert place == list(pm.legacy.ijll(3, 4.5))
    assert old.call("llij", *place, outputs=2)[1][:, 0].tolist() == list(pm.legacy.llij(*place))
