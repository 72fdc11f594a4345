"""Other people's machines: odd paths, altered arithmetic, no compiler, and Windows."""

import importlib.util
import json
import os
import platform
import sys
from importlib.resources import files
from pathlib import Path

import pytest
from helpers import EXAMPLE, ROOT, compiled, run

import pymcidas as pm
from pymcidas import legacy as mc
from pymcidas._build import library
from pymcidas._cli import main
from pymcidas._commands import plain_paths


def installed_in(folder, monkeypatch):
    folder.mkdir()
    (folder / "_lib").symlink_to(Path(str(files("pymcidas") / "_lib" / "mcidas.h")).parent)
    monkeypatch.setattr(library, "files", lambda _: folder)


@pytest.mark.parametrize("name", ["José", "My Programs", "it's [new] *"])
def test_the_relink_line_works_under_any_path(name, tmp_path, monkeypatch, capfd):
    installed_in(tmp_path / name, monkeypatch)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    assert main(["config", "--libs"]) == 0
    flags, warnings = capfd.readouterr()
    line = f'gfortran -o swath "{EXAMPLE}/swath.f" $(cat) && ./swath'
    done = run("sh", "-c", line, data=flags.encode(), cwd=tmp_path)
    assert (done.returncode, done.stderr, warnings) == (0, "", "")
    assert done.stdout.endswith("4.1042398364285468E+01\n")


def test_no_link_is_trusted_in_a_folder_that_others_can_write(tmp_path, monkeypatch):
    (tmp_path / "pymcidas").mkdir()
    (tmp_path / "pymcidas").chmod(0o777)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setattr(plain_paths.tempfile, "gettempdir", lambda: str(tmp_path))
    link = plain_paths.plain_path(tmp_path / "a b")
    assert link.parent == tmp_path / f"pymcidas-{os.getuid()}"
    assert link.readlink() == tmp_path / "a b"


def test_where_no_link_can_be_made_the_flags_are_quoted_with_a_warning(
    tmp_path, monkeypatch, capfd
):
    installed_in(tmp_path / "a b", monkeypatch)
    monkeypatch.setattr(plain_paths, "_is_ours_alone", lambda _: False)
    assert main(["config", "--cflags"]) == 0
    flags, warnings = capfd.readouterr()
    assert flags == f"'-I{tmp_path}/a b/_lib'\n"
    assert "use eval" in warnings


@pytest.mark.skipif(platform.machine() != "x86_64", reason="sets bits of the SSE register")
@pytest.mark.parametrize(
    ("bits", "cause"),
    [(0x8040, "flushes"), (0x8000, "flushes"), (0x40, "flushes"), (0x4000, "does not round")],
)
def test_verify_names_the_cause_when_a_library_has_altered_the_arithmetic(bits, cause, tmp_path):
    source = f"#include <xmmintrin.h>\nvoid alter(void) {{ _mm_setcsr(_mm_getcsr() | {bits}); }}\n"
    library = compiled(tmp_path, source, "-shared", name="alter.c")
    code = (
        "import ctypes, sys; from pymcidas._cli import main;"
        f"ctypes.CDLL({str(library)!r}).alter(); sys.exit(main(sys.argv[1:]))"
    )
    command = sys.executable, "-c", code, "verify", "--kernel=sin64", "--points=100"
    done = run(*command)
    assert done.returncode == 1
    assert f"this is the cause. This process {cause}" in done.stdout
    assert cause in json.loads(run(*command, "--json").stdout)["cause"]


@pytest.mark.parametrize(("compiler", "asks"), [("gfortran -m64", True), ("no-such-fc", False)])
def test_the_build_asks_for_f90wrap_only_with_a_compiler(compiler, asks, monkeypatch):
    spec = importlib.util.spec_from_file_location("backend", ROOT / "extension" / "backend.py")
    spec.loader.exec_module(backend := importlib.util.module_from_spec(spec))
    monkeypatch.setenv("FC", compiler)
    assert any("f90wrap" in each for each in backend.get_requires_for_build_wheel()) == asks


def test_what_windows_lacks_is_refused_by_name(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("MCPATH", str(tmp_path))
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        assert main(["config", "--libs"]) == main(["verify", "--against", "old.dll"]) == 2
        with pytest.raises(OSError, match="lock needs Linux or macOS"):
            mc.lock("NAME")
    assert capsys.readouterr().err.count("needs Linux or macOS") == 2


def test_a_file_that_windows_will_not_replace_is_kept_and_the_cause_named(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    path, nav = tmp_path / "area", pm.navigation(["MSG"])
    pm.write_area(path, [[7]], nav)
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        windows.setattr(Path, "replace", refuse)
        with pytest.raises(OSError, match="Windows will not replace a file that is open"):
            pm.write_area(path, [[8]], nav, overwrite=True)
    assert (list(tmp_path.iterdir()), pm.open_area(path).data.item()) == ([path], 7)


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process's maps")
def test_araput_replaces_no_file_that_it_has_mapped(tmp_path, monkeypatch):
    replace, mapped = Path.replace, []

    def watched(draft, final):
        mapped.append(str(tmp_path) in Path("/proc/self/maps").read_text())
        return replace(draft, final)

    monkeypatch.setenv("MCPATH", str(tmp_path))
    pm.write_area(tmp_path / "AREA0001", [[7, 8, 9, 10]], pm.navigation(["MSG"]))
    offset = pm.open_area(tmp_path / "AREA0001").directory.data_offset
    monkeypatch.setattr(Path, "replace", watched)
    mc.araput(1, offset, 4, [0])
    assert mapped == [False]
    assert pm.open_area(tmp_path / "AREA0001").data[0, 0, 0] == 0
