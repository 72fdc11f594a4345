"""`pymcidas verify --against`, on libraries built with the system's own intrinsics."""

import json

import pytest
from helpers import EXAMPLE, compiled, run

import pymcidas as pm
from pymcidas._cli import main

TANC = (EXAMPLE / "tanc.f90").read_text()
ERBE = """
subroutine llerb(lon, lat, side, box, row, column)
  implicit none
  real, intent(in) :: lon, lat, side
  integer, intent(out) :: box, row, column
  real :: east
  integer :: columns

  columns = nint(360.0 / side)
  east = mod(lon, 360.0) + 180.0 - sign(180.0, lon)
  row = min(columns / 2, int(columns / 4 + 1 - lat / side + 1e-9))
  column = min(columns, int(east / side + 1.0 + 1e-9))
  box = (row - 1) * columns + column
end subroutine llerb
"""


@pytest.fixture
def verify(tmp_path, capsys):
    """Builds a library, and gives the command's exit status and its JSON."""

    def run_on(source, *options, flags=("-O2",)):
        library = compiled(tmp_path, source, "-shared", *flags)
        status = main(["verify", "--against", str(library), "--points=2000", "--json", *options])
        report = json.loads(capsys.readouterr().out)
        return status, {each["name"]: each for each in report.get("routines", [])} or report

    return run_on


def changed(source, old, new):
    assert source.count(old) == 1
    return source.replace(old, new)


@pytest.mark.parametrize("flags", [["-O0"], ["-Ofast"], ["-fdefault-real-8"]], ids=" ".join)
def test_rounding_passes(verify, flags):
    status, found = verify(TANC, flags=flags)
    assert status == 0, found
    assert list(found) == ["nvxini", "nvxsae", "nvxeas", "nvxopt"]
    for each in (found["nvxsae"], found["nvxeas"]):
        assert each["real_bytes"] == (8 if "-fdefault-real-8" in flags else 4)
        assert 0 < each["equal"] < each["points"]
        assert each["worst_ulp"] > 0
        assert 0 < each["worst_metres"] < 20


def test_exact_demands_equal_bits(verify):
    status, found = verify(TANC, "--exact", "--kernel=nvxeas")
    assert status == 1
    assert found["nvxeas"]["different"] == found["nvxeas"]["points"] - found["nvxeas"]["equal"]


@pytest.mark.parametrize(
    ("routine", "old", "new"),
    [
        ("nvxsae", "6370.0", "6371.0"),
        ("nvxeas", "6370.0", "6369.9"),
        ("nvxsae", "if (half_turn <= -pi)", "if (half_turn <= -9)"),
        ("nvxsae", "bearing > pi * cos", "bearing > 1.001 * pi * cos"),
        ("nvxeas", "lon > 360.0", "lon >= 360.0"),
        ("nvxeas", "merge(-1, 0, abs(lat) >= 90.0", "merge(-1, 0, lat <= -90.0"),
        ("nvxopt", "pixel_km * factor", "pixel_km / factor"),
        ("nvxini", "numbers(5) <= 180.0", "numbers(5) < 180.0"),
    ],
)
def test_a_real_difference_fails(verify, routine, old, new):
    status, found = verify(changed(TANC, old, new), f"--kernel={routine}")
    assert status == 1
    assert found[routine]["verdict"].startswith("DIFFERENT")
    assert found[routine]["example"]["ours"] != found[routine]["example"]["theirs"]


@pytest.mark.parametrize("width", [4, 8])
def test_a_routine_of_the_memo_in_either_width(verify, width):
    flags = ["-fdefault-real-8"] * (width == 8)
    status, found = verify(ERBE, flags=flags)
    assert (status, found["llerb"]["real_bytes"]) == (0, width)
    on_the_wrong_side = changed(ERBE, "int(east / side + 1.0 + 1e-9)", "ceiling(east / side)")
    status, found = verify(on_the_wrong_side, flags=flags)
    assert status == 1
    assert 0 < found["llerb"]["other_status_or_box"] < found["llerb"]["points"]


@pytest.mark.parametrize(
    ("fault", "verdict", "words"),
    [
        ("call abort", "CRASHED", "Abort"),
        ('stop "no such place"', "STOPPED", "no such place"),
        ("stop", "STOPPED", "exit status 0"),
        ("then; do; call sleep(1); end do; end if", "HUNG", "2 s"),
    ],
)
def test_a_crash_a_stop_or_a_hang_is_a_line_of_the_report(verify, fault, verdict, words):
    source = changed(
        TANC, "  nvxeas = merge(-1", f"  if (lat == 30.0) {fault}\n  nvxeas = merge(-1"
    )
    status, found = verify(source, "--timeout=2", "--kernel=nvxeas", "--kernel=nvxopt")
    assert (status, found["nvxeas"]["verdict"], found["nvxopt"]["verdict"]) == (
        1,
        verdict,
        "rounding",
    )
    assert words in found["nvxeas"]["failure"]
    assert "lat=30.0" in found["nvxeas"]["failure"]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("subroutine other\nend", "no known routine"),
        ("subroutine czen\ncall lacking\nend", "lacking_"),
    ],
)
def test_a_library_that_cannot_be_run(verify, source, cause):
    status, report = verify(source)
    assert status == 2
    assert cause in report["error"]


def test_a_module_that_does_not_check_the_type_is_taken_as_tanc(tmp_path):
    source = changed(TANC, ' .and. transfer(words(1), "four") == "TANC"', "")
    report = pm.verify_against(compiled(tmp_path, source, "-shared"), 100, kernels=["nvxeas"])
    assert report.ok
    assert [each.type for each in report.routines] == ["TANC"]
    assert "TANC is assumed" in str(report)


def test_a_crash_in_nvxini(verify):
    status, found = verify(changed(TANC, "call load(real(words(2:6)) / 10000.0)", "call abort"))
    assert status == 1
    assert [each["verdict"] for each in found.values()] == ["CRASHED", *["NOT RUN"] * 3]


def test_navigation_without_nvxini_is_not_run(verify):
    status, found = verify("function nvxsae()\nnvxsae = 0\nend")
    assert (status, found["nvxsae"]["verdict"]) == (2, "NOT RUN")


def test_what_is_no_shared_library(tmp_path, capsys):
    archive = tmp_path / "old.a"
    run("ar", "rcs", archive, compiled(tmp_path, ERBE, "-c"))
    causes = {
        archive: "static library",
        tmp_path / "built": "not load",
        "none.so": "No such file",
    }
    for path, cause in causes.items():
        assert main(["verify", "--against", str(path)]) == 2
        assert cause in capsys.readouterr().err


def test_options_that_do_not_go_together(capsys):
    assert main(["verify", "--exact"]) == main(["verify", "--against=x", "--threads=1"]) == 2
    assert "--exact needs --against" in capsys.readouterr().err
