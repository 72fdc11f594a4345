"""`pymcidas build`, and the programs that it makes."""

import shutil

import numpy as np
import pytest
from file_cases import names_in, saved
from helpers import BLOCK, EXAMPLE, PROGRAMS, compiled, run
from module_cases import ORTH, OTHER_ORTH, bolo_bytes, bolo_kelvin, build, varied

import pymcidas as pm
from pymcidas._cli import main

SLOTS = PROGRAMS / "slots.f"


def located(program, *blocks, **environment):
    """The status, line and element from each slot; and what the program complains of."""
    text = "".join(" ".join(map(str, block)) + "\n" for block in blocks)
    done = run(program, data=text.encode(), **environment)
    assert done.returncode == 0, done.stderr
    return np.array(done.stdout.split(), float).reshape(3, 3), done.stderr


def orthographic(block):
    """Snyder's equations 20-3 and 20-4, at 45 N, 95 W."""
    _, line, element, radius, *centre = block
    lat0, east, lat = np.radians([centre[0] / 1e4, centre[1] / 1e4 - 95, 45])
    up = np.cos(lat0) * np.sin(lat) - np.sin(lat0) * np.cos(lat) * np.cos(east)
    return [0, line - radius * up, element + radius * np.cos(lat) * np.sin(east)]


NEAR_ORTH = ["ORTH", 100, 200, 900, 200000, 800000]
THREE = [orthographic(ORTH), [0, 137, 320], orthographic(NEAR_ORTH)]


def test_a_linked_module_serves_two_slots_beside_a_built_in_type(tmp_path):
    build(SLOTS, EXAMPLE / "nvxorth.dlm", "-o", tmp_path / "slots")
    found, complaints = located(tmp_path / "slots", ORTH, BLOCK, NEAR_ORTH)
    np.testing.assert_allclose(found, THREE, atol=2e-3)
    assert not complaints


def test_a_program_that_is_already_linked_loads_from_the_named_folders_alone(
    tmp_path, link_flags, built_modules
):
    program = compiled(tmp_path, SLOTS.read_text(), *link_flags, name="slots.f")
    folders = f"{tmp_path / 'absent'}::{built_modules}"
    found, _ = located(program, ORTH, BLOCK, NEAR_ORTH, PYMCIDAS_MODULES=folders)
    np.testing.assert_allclose(found, THREE, atol=2e-3)
    here = {"cwd": built_modules, "MCPATH": str(built_modules), "PYMCIDAS_MODULES": ":"}
    assert located(program, ORTH, BLOCK, ORTH, **here)[0][:, 0].tolist() == [-2, 0, -2]

    # With a folder named nvx, this type would lead to a module outside the one that is named.
    (tmp_path / "named" / "nvx").mkdir(parents=True)
    shutil.copy(built_modules / "nvxorth.so", tmp_path / "named" / "nvx" / "x.so")
    escaping = ["'/X'", *ORTH[1:]]
    found, _ = located(program, escaping, BLOCK, BLOCK, PYMCIDAS_MODULES=str(tmp_path / "named"))
    assert found[0, 0] == -2


def test_a_module_that_cannot_serve_a_program_is_reported(tmp_path, link_flags, built_modules):
    program = compiled(tmp_path, SLOTS.read_text(), *link_flags, name="slots.f")
    whole = (built_modules / "nvxorth.so").read_bytes()
    for name, content, status, complaint in [
        ("nvxtanc.so", whole[:5000], -2, "nvxtanc.so does not load: it is truncated"),
        ("nvxtanc.so", b"text", -2, "nvxtanc.so does not load"),
        ("nvxtanc.so", (built_modules / "kbxbolo.so").read_bytes(), -2, "has no nvxini"),
        ("nvxtanc.dlm", b"", 0, "nvxtanc.dlm is not used: a program needs nvxtanc.so"),
    ]:
        path = saved(tmp_path, content, name)
        found, complaints = located(program, BLOCK, BLOCK, BLOCK, PYMCIDAS_MODULES=str(tmp_path))
        assert (found[0, 0], complaint in complaints) == (status, True), complaints
        path.unlink()


def test_a_users_module_wins_over_ours_or_the_program_says_how_it_would(tmp_path, link_flags):
    source = varied(tmp_path, "tanc.f90", ("6370.0", "6000.0"), name="nvxtanc.f90")
    build(SLOTS, source, "-o", tmp_path / "slots")
    found, complaints = located(tmp_path / "slots", BLOCK, BLOCK, ORTH)
    assert (found[:2].tolist(), complaints) == ([[0, 100, 320]] * 2, "")

    plain = compiled(tmp_path, SLOTS.read_text(), source, *link_flags, name="slots.f")
    found, complaints = located(plain, BLOCK, BLOCK, BLOCK)
    assert found[0].tolist() == [0, 137, 320]
    assert complaints.count("pymcidas build PROGRAM nvxTYPE.dlm") == 1


def test_modules_whose_names_clash_go_into_one_program(tmp_path):
    """Both have COMMON /ORTH/ and a function SCALED. One gets that from C, through a header."""
    uses = [
        ("RADIUS = WORDS(4)", "RADIUS = SCALED(WORDS(4))"),
        ("      REAL FLALO,", "      REAL SCALED\n      REAL FLALO,"),
    ]
    first = varied(tmp_path, "nvxorth.dlm", *uses)
    second = varied(tmp_path, "nvxorth.dlm", *uses, ("'ORTH'", "'HALF'"), name="nvxhalf.dlm")
    with second.open("a") as source:
        source.write(
            "      FUNCTION SCALED(N)\n      INCLUDE 'half.inc'\n      SCALED = N * HALF\n"
        )
        source.write("      END\n")
    (tmp_path / "half.inc").write_text("      PARAMETER (HALF = 0.5)\n")
    (tmp_path / "scaled.c").write_text("float scaled_(int *n) { return *n; }\n")
    build(SLOTS, first, second, tmp_path / "scaled.c", "-o", tmp_path / "slots")
    found, _ = located(tmp_path / "slots", ORTH, ["HALF", *ORTH[1:]], NEAR_ORTH)
    halved = orthographic([*ORTH[:3], 200, *ORTH[4:]])
    np.testing.assert_allclose(found, [THREE[0], halved, THREE[2]], atol=2e-3)


def test_a_linked_calibration_module_serves_redara(tmp_path):
    build(PROGRAMS / "temperatures.f", EXAMPLE / "kbxbolo.dlm", "-o", tmp_path / "line")
    saved(tmp_path, bolo_bytes(), "AREA0007")
    done = run(tmp_path / "line", "7", "2", MCPATH=str(tmp_path))
    found = np.array(done.stdout.split(), int)
    np.testing.assert_allclose(found / 10, bolo_kelvin()[0, 2], atol=0.051)


def test_the_printed_commands_build_the_same_program(tmp_path, capsys):
    build("--dry-run", SLOTS, EXAMPLE / "nvxorth.dlm", "-o", tmp_path / "slots", "--", "-O1")
    script = capsys.readouterr().out
    assert (names_in(tmp_path), " -O1 " in script) == ([], True)
    assert run("sh", "-ec", script).returncode == 0
    shutil.rmtree(script.split()[2])
    found, _ = located(tmp_path / "slots", ORTH, BLOCK, OTHER_ORTH)
    np.testing.assert_allclose(found[:2], THREE[:2], atol=2e-3)


@pytest.mark.parametrize(
    ("changes", "name", "message"),
    [
        ([("NVXSAE = -1", "NVXSAE = = -1")], None, "does not compile:\n"),
        ([("NVXOPT", "NVXOTHER")], None, "has no nvxopt"),
        ([("CALL NLLXYZ", "CALL SITEXYZ")], None, "it calls SITEXYZ, which neither"),
        ([], "orth.dlm", "does not tell its type"),
        ([], "nvxorth.txt", "is of no kind that can be built"),
        ([], "orth.f", "no PROGRAM, MAIN0 or main, and no module"),
    ],
)
def test_bad_source_is_named_and_an_earlier_result_is_kept(
    tmp_path, capsys, changes, name, message
):
    source = varied(tmp_path, "nvxorth.dlm", *changes, name=name)
    earlier = saved(tmp_path, b"earlier", "nvxorth.so")
    assert main(["build", str(source), "-o", str(earlier)]) == 2
    assert message in capsys.readouterr().err
    assert earlier.read_bytes() == b"earlier"


def test_the_output_may_not_be_a_source(tmp_path, capsys):
    source = varied(tmp_path, "nvxorth.dlm")
    assert main(["build", str(source), "-o", str(source)]) == 2
    assert "is an input" in capsys.readouterr().err
    assert source.read_text() == (EXAMPLE / "nvxorth.dlm").read_text()


def test_source_needs_a_compiler_and_a_built_module_does_not(built_modules, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(pm.EngineUnavailableError, match="apt-get install gfortran"):
        pm.load_module(EXAMPLE / "nvxorth.dlm")
    assert pm.load_module(built_modules / "nvxorth.so") == "ORTH"
    assert pm.navigation(ORTH).to_earth(500, 500) == pytest.approx((40, -100), abs=1e-5)


def test_two_helpers_with_one_routine_are_refused(tmp_path, capsys):
    for name in ("one.f", "other.f"):
        (tmp_path / name).write_text("      SUBROUTINE WRAP\n      END\n")
    files = [EXAMPLE / "nvxorth.dlm", EXAMPLE / "kbxbolo.dlm", *tmp_path.glob("*.f")]
    assert main(["build", *map(str, files), "-o", f"{tmp_path}/"]) == 2
    assert "both have WRAP" in capsys.readouterr().err
