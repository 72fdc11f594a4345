"""`pymcidas survey`."""

import argparse
import contextlib
import io
import json
import os
import shlex
import shutil
from pathlib import Path

import pytest
from helpers import EXAMPLE

from pymcidas._calls import FORTRAN_CALLS
from pymcidas._cli import main
from pymcidas._commands import survey
from pymcidas._survey.sources import reads_as_program

UNCONFIRMED, DISPLAYED = (
    next(name.upper() for name, call in FORTRAN_CALLS.items() if is_wanted(call))
    for is_wanted in (lambda call: not call.is_confirmed, lambda call: call.needs_display)
)


def fixed(*statements):
    return "".join(f"      {each}\n" for each in (*statements, "END"))


SOURCES = {
    "good.pgm": fixed("SUBROUTINE MAIN0", "COMMON /SHARED/ K", "CALL HELP(K)"),
    "lib/help.f": fixed(
        "SUBROUTINE HELP(K)", "INCLUDE 'size.inc'", f"CALL {UNCONFIRMED}", f"CALL {DISPLAYED}"
    ),
    "lib/far/help.f": fixed("SUBROUTINE HELP(K)", "CALL ABSENT"),
    "lib/values.f": fixed("BLOCK DATA", "COMMON /SHARED/ K", "DATA K /1/"),
    "lib/deep.f": fixed("SUBROUTINE DEEP", "CALL GONE"),
    "lib/torn.f": fixed("SUBROUTINE TORN(", "X = = 1"),
    "include/size.inc": "      PARAMETER (N = 1)\n",
    "lacking.f": fixed("PROGRAM P", "CALL DEEP", "CALL TORN"),
    "lacking.c": "void gone_(void); int main(void) { gone_(); return 0; }\n",
    "clash.f": fixed("PROGRAM P", "CALL SDEST('', 0)", "CALL LOST") + fixed("SUBROUTINE TWICE"),
    "lib/own.f": fixed("SUBROUTINE SDEST") + fixed("SUBROUTINE TWICE"),
    "broken.f": fixed("PROGRAM P", "X = = 1"),
    "modern.f90": "use constants\nprint *, answer\nend\n",
    "lib/constants.f90": "module constants\ninteger, parameter :: answer = 42\nend module\n",
    "tally.c": "extern int tally; int main(void) { return tally + START; }\n",
    "lib/counters.c": "int tally;\n",
}


def written(folder, sources):
    for name, text in sources.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def surveyed(*arguments, flags=()):
    """The status, and what is printed."""
    parser = argparse.ArgumentParser()
    survey.add(parser.add_subparsers())
    options = parser.parse_args(["survey", *map(str, arguments)])
    options.compiler_flags = flags
    with contextlib.redirect_stdout(io.StringIO()) as output:
        return options.run(options), output.getvalue()


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    """What a survey gives, with the programs by name and paths from the folder."""
    folder = written(tmp_path_factory.mktemp("old code"), SOURCES)
    shutil.copy(EXAMPLE / "nvxorth.dlm", folder)
    os.mkfifo(folder / "pipe.f")
    (folder / "loop.f").symlink_to("loop.f")
    (folder / "again").symlink_to(".")
    before = sorted(folder.rglob("*"))
    with contextlib.chdir(folder):
        status, printed = surveyed(".", "lib", "--json", flags=["-DSTART=0"])
    result = json.loads(printed)
    assert (status, result["all_link"]) == (1, False)
    assert sorted(folder.rglob("*")) == before
    return result | {"folder": folder} | {each["file"]: each for each in result["programs"]}


def test_each_command_builds(found, tmp_path, monkeypatch):
    linking = [each for each in found["programs"] if each["links"]]
    assert {each["file"]: each["helpers"] for each in linking} == {
        "good.pgm": ["lib/help.f", "lib/values.f"],
        "modern.f90": ["lib/constants.f90"],
        "tally.c": ["lib/counters.c"],
    }
    monkeypatch.chdir(found["folder"])
    for each in linking:
        _, build, *rest = shlex.split(each["command"])
        assert main([build, "-o", str(tmp_path / "built"), *rest]) == 0


def test_calls_are_marked_and_choices_are_told(found):
    good = found["good.pgm"]
    assert UNCONFIRMED in good["unconfirmed"]
    assert DISPLAYED in good["needs_display"]
    assert good["notes"] == ["It takes HELP from lib/help.f, not lib/far/help.f."]


def test_lacks_are_followed_through_helpers_and_ranked(found):
    lacks = {each["name"]: each["called_by"] for each in found["lacking.f"]["lacks"]}
    assert lacks == {"GONE": ["lib/deep.f"], "TORN": ["lacking.f"]}
    assert found["blockers"] == [
        {"name": "GONE", "programs": ["lacking.c", "lacking.f"]},
        {"name": "LOST", "programs": ["clash.f"]},
        {"name": "TORN", "programs": ["lacking.f"]},
    ]


def test_a_helper_wins_over_our_routine_even_if_it_clashes(found):
    assert found["clash.f"]["error"] == "clash.f and lib/own.f both have TWICE"
    assert found["clash.f"]["notes"] == ["It takes SDEST from lib/own.f, not pymcidas."]


def test_bad_files_are_passed_over(found):
    errors = {each["file"]: each["error"] for each in found["passed_over"]}
    assert errors.keys() == {"broken.f", "lib/torn.f", "pipe.f", "loop.f", "again"}
    assert errors["broken.f"].startswith("broken.f:2: Error: ")
    assert not found["broken.f"]["compiles"]
    assert not found["broken.f"]["links"]


def test_a_module_is_told_of_apart(found):
    (module,) = found["modules"]
    assert module["command"] == "pymcidas build nvxorth.dlm -- -DSTART=0"


def test_a_compiler_that_never_ends_is_stopped_with_its_children(tmp_path, monkeypatch):
    compiler = f'case "$*" in *slow.f*) sleep 60 & echo $! > {tmp_path}/child; wait;; esac\n'
    written(tmp_path, {"fc": compiler + 'exec gfortran "$@"', "src/slow.f": fixed("PROGRAM P")})
    monkeypatch.setenv("FC", f"sh {tmp_path / 'fc'}")
    # The limit would fall on the trial of the tools too, which a busy machine may slow.
    monkeypatch.setattr("pymcidas._survey.judging._check_tools", lambda tools: None)
    status, printed = surveyed(tmp_path / "src", "--timeout", "0.5")
    assert status == 1
    assert "had not ended after 0.5 s\n\n0 of 1 program would link." in printed
    with contextlib.suppress(FileNotFoundError, ProcessLookupError):
        state = Path("/proc", (tmp_path / "child").read_text().strip(), "stat").read_text()
        assert state.split()[2] in "ZR"


def test_what_cannot_be_surveyed(tmp_path):
    written(tmp_path, {"good/one.f": fixed("PROGRAM P"), "empty/notes.txt": ""})
    assert surveyed(tmp_path)[0] == 0
    for name, cause in ("empty", "No source"), ("absent", "No such"), ("good/one.f", "is a file"):
        with pytest.raises(ValueError, match=cause):
            surveyed(tmp_path / name)
    with pytest.raises(ValueError, match=r"empty program.*-fno-such-flag"):
        surveyed(tmp_path, flags=["-fno-such-flag"])


@pytest.mark.parametrize(
    ("name", "text", "is_program"),
    [
        ("a.f", "      subroutine main0\n", True),
        ("a.f", "C     PROGRAM A\n      PROGRAM NUMBER = 1\n", False),
        ("a.c", "int\nmain (argc, argv)\n", True),
        ("a.c", "/*\nmain()\n*/\nint domain(void)\n", False),
        ("a.pgm", "", True),
    ],
)
def test_a_program_that_does_not_compile_is_known_by_its_text(tmp_path, name, text, is_program):
    assert reads_as_program(written(tmp_path, {name: text}) / name) == is_program
