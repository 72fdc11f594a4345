"""Recording traces, and comparing those that are odd or damaged."""

import shlex
import struct
import sys

import pytest
from helpers import PROGRAMS, compiled, run, run_pymcidas

from pymcidas._cli import main
from pymcidas._trace import writer

SOURCE = (PROGRAMS / "traced.f90").read_text()
PORT = """
from pymcidas import legacy as mc
mc.nvprep(1, ["TANC", -5000000, 3200000, 100000, 450000, 950000])
for k in range(1, 5):
    lat = mc.nv1sae(100 * k, 320)[1]
mc.lwo("WORDS", 0, 3, ["GOES", 7, mc.gettim()])
mc.sdest("Latitude", round(lat))
mc.ipp(1, 0)
"""
PRINTED = "Latitude 22\n"


@pytest.fixture(scope="module")
def trace_flags():
    return shlex.split(run_pymcidas("config", "--trace").stdout)


@pytest.fixture(scope="module")
def program(tmp_path_factory, trace_flags, link_flags):
    return compiled(tmp_path_factory.mktemp("traced"), SOURCE, *trace_flags, *link_flags)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MCPATH", ".")


@pytest.fixture
def compare(capsys):
    def compared(old="old.trace", new="new.trace"):
        status = main(["compare", old, new])
        return status, " ".join("".join(capsys.readouterr()).split())

    return compared


def run_port(source=PORT, trace="new.trace"):
    return run(sys.executable, "-c", source, PYMCIDAS_TRACE=trace)


def test_the_clock_arrays_and_pythons_own_helpers_are_no_difference(program, compare):
    run(program, PYMCIDAS_TRACE="old.trace")
    source = PORT.replace(
        "for k in range(1, 5):\n    lat = mc.nv1sae(100 * k, 320)[1]",
        "lat = mc.nv1sae([100, 200, 300, 400], 320)[1][-1]",
    )
    source = source.replace("mc.sdest", "print").replace(
        "mc.nvprep", "import time; time.sleep(1); mc.nvprep"
    )
    assert run_port(source).stdout == PRINTED
    status, text = compare()
    assert status == 0, text
    assert (
        "only one of them ever calls these: SDEST. The traces are the same at all 8 calls" in text
    )


@pytest.mark.parametrize(
    ("right", "slip", "words"),
    [
        ("range(1, 5)", "range(1, 4)", "call 5, NV1SAE. In its place the port calls GETTIM"),
        ("mc.ipp(1, 0)", "", "call 9, IPP. There the port makes no such call"),
        (
            "mc.ipp(1, 0)",
            "mc.ipp(1, 0); mc.lwfile('X')",
            "There the old program makes no such call",
        ),
        (
            "mc.ipp(1, 0)",
            "import os; os._exit(0)",
            "same for 8 calls, and then new.trace is cut short",
        ),
        ("mc.ipp(1, 0)", "import sys; sys.excepthook = print; 1 / 0", "new.trace is cut short"),
    ],
)
def test_other_calls_and_early_ends(program, compare, right, slip, words):
    run(program, PYMCIDAS_TRACE="old.trace")
    run_port(PORT.replace(right, slip))
    status, text = compare()
    assert (status, words in text) == (1, True), text


def test_a_crash_or_a_refusal_loses_no_call(program, compare):
    assert run(program, "1", PYMCIDAS_TRACE="old.trace").returncode < 0
    assert "same for 9 calls, and then old.trace is cut short" in compare(new="old.trace")[1]
    assert run(program, "2", PYMCIDAS_TRACE="old.trace").returncode == 1
    run_port(PORT.replace("mc.ipp(1, 0)", "mc.mcinit(['x', '2']); mc.ipp(1, 0); mc.puc(1, 4000)"))
    assert "PUC(value=1, i=40000)" in compare()[1]


def test_any_cut_or_damaged_byte_gives_a_verdict_or_a_refusal(program, compare, tmp_path):
    run(program, PYMCIDAS_TRACE="old.trace")
    whole = (tmp_path / "old.trace").read_bytes()
    for at in range(0, len(whole), 5):
        (tmp_path / "new.trace").write_bytes(whole[:at])
        status, text = compare()
        assert status == (2 if at < 24 else 1)
        assert at < 24 or "new.trace is cut short" in text
        (tmp_path / "new.trace").write_bytes(
            whole[:at] + bytes([whole[at] ^ 0x85]) + whole[at + 1 :]
        )
        status, text = compare()
        assert ["are the same", "The traces", "pymcidas compare: new.trace"][status] in text


def test_a_foreign_file_and_a_later_version_are_refused(program, compare, tmp_path):
    run(program, PYMCIDAS_TRACE="old.trace")
    whole = (tmp_path / "old.trace").read_bytes()
    (tmp_path / "new.trace").write_bytes(whole[:16] + struct.pack("=I", 2) + whole[20:])
    assert compare() == (
        2,
        "pymcidas compare: new.trace is a trace of version 2, and this pymcidas reads version 1",
    )
    assert compare(new="WORDS") == (2, "pymcidas compare: WORDS is no trace")
    assert "is no plain file" in compare(new=".")[1]


@pytest.mark.parametrize(
    ("trace", "cause"),
    [("/dev/full", "no plain file"), ("no/folder", "No such file"), ("data", "is no trace")],
)
def test_a_trace_that_cannot_be_written_changes_no_result(program, tmp_path, trace, cause):
    (tmp_path / "data").write_text("precious")
    for done in (run(program, PYMCIDAS_TRACE=trace), run_port(trace=trace)):
        assert (done.returncode, done.stdout, cause in done.stderr) == (0, PRINTED, True)
    assert (tmp_path / "data").read_text() == "precious"


def test_a_trace_that_runs_out_of_room_changes_no_result(program, tmp_path):
    for command in ([program], [sys.executable, "-c", PORT]):
        done = run("prlimit", "--fsize=200", *command, PYMCIDAS_TRACE="old.trace")
        assert (done.returncode, done.stdout) == (0, PRINTED)
        assert "old.trace is cut short" in done.stderr
        assert (tmp_path / "WORDS").read_bytes()[:5] == b"GOES\7"


def test_a_trace_leaves_room_on_the_disk_for_the_programs_files(monkeypatch, capsys):
    monkeypatch.setattr(writer, "_SPARE_DISK_BYTES", 2**62)
    assert not writer.TraceWriter("new.trace").is_recording
    assert "the disk is nearly full" in capsys.readouterr().err


def test_a_program_in_c_and_a_number_that_is_swapped(tmp_path, trace_flags, link_flags, compare):
    source = """
    int main(void) {
      int now, area = 1, offset = 256, count = 4, word = 256;
      int words[64] = {[1] = 4, [8] = 1, 1, 1, [13] = 1, [33] = 260};
      Mcgettime(&now);
      makara_(&area, words);
      araput_(&area, &offset, &count, &word);
      return 0;
    }"""
    flags = "-std=gnu89", *trace_flags, *link_flags
    run(compiled(tmp_path, source, *flags, name="old.c"), PYMCIDAS_TRACE="old.trace")
    port = "from pymcidas import legacy as mc; mc.gettim(); d = [0] * 64; d[33] = 260\n"
    port += "d[1], d[8], d[9], d[10], d[13] = 4, 1, 1, 1, 1\n"
    port += "mc.makara(1, d); mc.araput(1, 256, 4, [{}])"
    run_port(port.format(256))
    assert compare()[0] == 0
    run_port(port.format(65536))
    assert "call 3, ARAPUT. An input differs" in compare()[1]


def test_an_ordinary_link_has_no_recorder(tmp_path, link_flags):
    plain = compiled(tmp_path, SOURCE, *link_flags)
    assert run(plain, PYMCIDAS_TRACE="old.trace").stdout == PRINTED
    assert b"PYMCIDAS_TRACE" not in plain.read_bytes()


def test_the_recorder_goes_in_front_of_another_library(tmp_path, trace_flags, compare):
    """Its MCCYDOK calls its own MCHMSOK, which is no call of the program's."""
    routines = {
        "mchmsok": "integer function mchmsok(i)\nmchmsok = 0\nend",
        "mccydok": "integer function mccydok(i)\nmccydok = mchmsok(i)\nend",
    }
    for name, text in routines.items():
        compiled(tmp_path, text, "-c").rename(f"{name}.o")
    assert run("ar", "rc", "libmcidas.a", "mchmsok.o", "mccydok.o").returncode == 0
    source = "i = mccydok(1991231)\ni = mccydok(1991366)\nend"
    run(compiled(tmp_path, source, *trace_flags, "libmcidas.a"), PYMCIDAS_TRACE="old.trace")
    run_port("from pymcidas import legacy as mc; mc.mccydok(1991231); mc.mccydok(1991366)")
    assert "call 2, MCCYDOK. Only an output differs, so the fault is the library's" in compare()[1]
