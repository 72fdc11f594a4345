"""The example program and its port, proved equal as a user would prove them."""

import json
import shutil
import sys

import pytest
from helpers import DATA, EXAMPLE, run, run_pymcidas

from pymcidas._cli import main

PORT = (EXAMPLE / "cldtop.py").read_text()
FILES = ("AREA0002", "CLDTOP.LOG")


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """The folder where it has run, and what it printed."""
    folder = tmp_path_factory.mktemp("cldtop")
    assert main(["sample", "-o", str(folder / "AREA0001")]) == 0
    built = run_pymcidas("build", "--trace", "--portable-math", EXAMPLE / "cldtop.pgm", cwd=folder)
    assert built.returncode == 0, built.stderr
    done = run("./cldtop", "1", "2", cwd=folder, PYMCIDAS_TRACE="old.trace", MCPATH=".")
    assert (done.returncode, done.stderr) == (0, "")
    return folder, done.stdout


def run_port(source, original, folder):
    shutil.copy(original[0] / "AREA0001", folder)
    (folder / "port.py").write_text(source)
    return run(
        sys.executable, "port.py", "1", "2", cwd=folder, PYMCIDAS_TRACE="new.trace", MCPATH="."
    )


def compared(old, new, capsys):
    capsys.readouterr()
    status = main(["compare", str(old), str(new), "--json"])
    return status, json.loads(capsys.readouterr().out)


def test_the_port_equals_its_original_in_output_files_and_trace(original, tmp_path, capsys):
    folder, printed = original
    assert run_port(PORT, original, tmp_path).stdout == printed
    assert " HIGHEST         143   5.29058933" in printed
    assert [compared(folder / name, tmp_path / name, capsys)[0] for name in FILES] == [0, 0]
    status, report = compared(folder / "old.trace", tmp_path / "new.trace", capsys)
    assert (status, report["same_calls"], report["passed_over"]) == (0, 7260, [])


@pytest.mark.parametrize(
    ("right", "slip", "call", "argument", "line"),
    [
        ("row = mc.iround(", "row = int(", "redara", "line", "mc.redara"),
        ("mc.iround(10.0 * top)", "int(10.0 * top)", "wrtara", "buf", "mc.wrtara"),
        ("real(0.017453292)", "real(0.0174533)", "nvprep", "block", "mc.nvprep"),
        ("mc.nv1eas(xlat, xlon", "mc.nv1eas(xlat, -xlon", "nv1eas", "e2", "mc.nv1eas"),
        ("(out, line - 1,", "(out, line % NLINE,", "wrtara", "line", "mc.wrtara"),
        ('[mc.lit("CTOP"), old', '[+mc.lit("CTOP"), old', "lwo", "buf", "mc.lwo"),
    ],
)
def test_a_slip_is_found_at_the_first_call_that_it_reaches(
    original, tmp_path, capsys, right, slip, call, argument, line
):
    assert PORT.count(right) == 1
    run_port(PORT.replace(right, slip), original, tmp_path)
    status, report = compared(original[0] / "old.trace", tmp_path / "new.trace", capsys)
    found = report["difference"]
    assert (status, found["kind"], found["call"], found["argument"]) == (1, "input", call, argument)
    assert found["number"] == report["same_calls"] + 1
    assert found["place"].endswith(f"port.py, line {PORT[: PORT.index(line)].count(chr(10)) + 1}")
    assert "the fault of the port" in report["verdict"]


def test_another_file_is_no_fault_of_the_ports(original, tmp_path, capsys):
    assert main(["sample", "-o", str(tmp_path / "later"), "--hour", "12"]) == 0
    source = f"import shutil; shutil.copy('later', 'AREA0001')\n{PORT}"
    run_port(source, original, tmp_path)
    found = compared(original[0] / "old.trace", tmp_path / "new.trace", capsys)[1]["difference"]
    assert (found["kind"], found["call"], found["index"]) == ("output", "readd", 4)


def test_a_stored_trace_of_version_1_opens(tmp_path, capsys):
    """Both are of tests/programs/traced.f90, from the first release that had traces."""
    status, report = compared(
        DATA / "traces" / "program.trace", DATA / "traces" / "port.trace", capsys
    )
    assert (status, report["same_calls"]) == (0, 9)
