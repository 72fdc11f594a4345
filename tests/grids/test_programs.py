"""LLGRID, LONGRA and ZENITH: the Fortran programs, and the command on both engines."""

import io
import re
import subprocess
import sys
from types import SimpleNamespace

import pytest
from helpers import DATA, run, run_pymcidas
from hypothesis import given
from hypothesis import strategies as st

from pymcidas._cli import main

SAMPLE_INPUT = {
    "llgrid": "0 0\n0 90\n0 -90\n-100 40\n-75 -45\n",
    "longra": "81 3 21 12 0 0 0\n81 1 1 0 0 0 0\n81 9 29 12 0 0 -75\n81 9 29 13 0 0 -75\n",
    "zenith": "81 9 29 12 0 0 0 37\n81 9 29 13 0 0 -75 37\n81 3 21 12 0 0 0 0\n",
}
PLAIN = "0 0\n-75 -45\n"


@pytest.fixture
def runners(binaries, monkeypatch, capsys):
    def compiled(name, data, *arguments):
        done = run(binaries / name, *arguments, data=data)
        errors = done.stderr.replace(f"STOP {done.returncode}\n", "")
        return SimpleNamespace(status=done.returncode, out=done.stdout, err=errors)

    def on(engine):
        def command(name, data, *arguments):
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
            status = main([name, "--engine", engine, *map(str, arguments)])
            return SimpleNamespace(status=status, **capsys.readouterr()._asdict())

        return command

    return {"compiled": compiled, "fortran": on("fortran"), "python": on("python")}


@pytest.fixture(params=["compiled", "fortran", "python"])
def program(request, runners):
    def run_it(name, text, *arguments):
        data = text if isinstance(text, bytes) else text.encode()
        return runners[request.param](name, data, *arguments)

    return run_it


def without_blanks(text):
    return [line.replace(" ", "") for line in text.splitlines() if line]


@pytest.mark.parametrize("name", SAMPLE_INPUT)
def test_the_memos_sample_output(program, name):
    done = program(name, SAMPLE_INPUT[name])
    expected = without_blanks((DATA / f"{name}_sample.txt").read_text())
    last_prompt = expected[:1] if name == "llgrid" else []
    assert (done.status, done.err) == (0, "")
    assert without_blanks(done.out) == expected + last_prompt


def test_the_columns(program):
    assert program("zenith", "81 9 29 12 0 0 0 37").out.splitlines()[-3::2] == [
        "  81.  9. 29. 12.  0.  0.     0.000    37.000",
        " 81. 9.29.12. 0. 0.  2444877.00000   0.00  37.00   39.5511  .7711",
    ]
    lines = program("llgrid", "-.5 -1e-9").out.splitlines()
    assert lines[3] == "      -.500     -.000"


def test_a_number_too_wide_for_its_field_is_asterisks(program):
    assert program("longra", "126 1 1 0 0 0 1e9").out.splitlines()[-3:][::2] == [
        " 126.  1.  1.  0.  0.  0.**********",
        " *** 1. 1. 0. 0. 0. 2461041.500000********   20.66",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "0,0\n-75,-45",
        "\t0\t0\n\n \n-75 , -45,\n,,\n",
        "0\n0\n-75,\n\n-45\n",
        "2*0\n-75. -4.5D1\n",
        "3*0\n-.75e2 -4.5+1\n",
        "+0 0E-5 a remark\n1*-75 -45/ 7 another\n",
        '"0";"0"\n"-75";"-45"\n',
        "0\N{NO-BREAK SPACE}0\n\N{MINUS SIGN}75 -45\n",
        "0 0\r-75 -45\r",
        "0 0\r\n-75 -45\r\n\x1a junk",
        PLAIN + "999\nnot read",
        PLAIN + "999., 0\n1 1\n",
        *(PLAIN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        "\N{BOM}0 0\r\n\N{MINUS SIGN}75 -45".encode("utf-16-be"),
        b"0 0\n-75 -45 S\xe3o Paulo\n",
    ],
)
def test_the_same_records_as_people_save_them(program, text):
    assert program("llgrid", text) == program("llgrid", PLAIN)


def test_a_value_left_out_keeps_the_last_records(program):
    short = "81 9 29 12 0 0 0 37\n3* 13,,,-75 /\n"
    assert program("zenith", short) == program(
        "zenith", "81 9 29 12 0 0 0 37\n81 9 29 13 0 0 -75 37"
    )


@pytest.mark.parametrize(("name", "sentinel"), [("llgrid", 999), ("longra", 99), ("zenith", 0)])
def test_the_sentinel_acts_as_the_end_of_input(program, name, sentinel):
    nothing = program(name, "")
    for rest in ("", " 0 0 0 0 0 0 0", f", {sentinel}", " stop"):
        assert program(name, f"{sentinel}{rest}\n{SAMPLE_INPUT[name]}") == nothing
    done = program(name, f"{sentinel} 1 1 0 0 0 0 0\n{SAMPLE_INPUT[name]}")
    assert (done.status, done.out) == (0, nothing.out)
    assert done.err.startswith(f"{name}: line 1: '{sentinel}' stops the program")


@pytest.mark.parametrize(
    ("name", "record", "doubt"),
    [
        ("zenith", "1981 9 29 12 0 0 0 37", "years count from 1900, so this is after 2099"),
        ("zenith", "21 9 29 12 0 0 0 37", "this is before 1948"),
        ("zenith", "81 9 29 12 0 0 37 -175", "the latitude is past 90"),
        ("zenith", "81 9 29 12 0 0 -999 37", "the longitude is past 360"),
        ("zenith", "81 29 9 12 0 0 0 37", "no such date"),
        ("zenith", "81 9 29 1200 0 0 0 37", "no such time of day"),
        ("longra", "2026 1 1 0 0 0 0", "after 2099"),
        ("longra", "81 2 29 0 0 0 0", "no such date"),
        ("longra", "81 2.5 1 0 0 0 0", "no such date"),
        ("longra", "81 2 28 0 60 0 0", "no such time of day"),
        ("llgrid", "400 0", "the longitude is past 360"),
        ("llgrid", "0 90.5", "the latitude is past 90"),
        ("llgrid", "260 40", "on the GOES grid"),
    ],
)
def test_a_doubtful_record_is_answered_with_a_warning(program, name, record, doubt):
    done = program(name, record)
    assert (done.status, len(done.err.splitlines())) == (0, 1)
    assert done.err.startswith(f"{name}: line 1: '{record}': ")
    assert doubt in done.err
    assert len(done.out) > len(program(name, "").out) + 100


def test_the_ends_of_each_range_draw_no_warning(program):
    assert not program("zenith", "100 2 29 24 0 0 360 -90\n48 12 31.5 0 59 60 -360 90").err
    assert not program("llgrid", "200 40").err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        *(
            (f"10 {word}", f"'{word}' is not a number")
            for word in ("abc", "4O", "1.2.3", "NaN", "inf", "1e999", "N/A", "3/21", "81-3", "0*1")
        ),
        ("lon,lat", "'lon' is not a number"),
        ("-75,5;40,2", "'-75,5' seems to have a decimal comma"),
        ("-75,5 40", "'-75,5' seems to have a decimal comma"),
        ("10", "the input ends after 1 of a record's 2 values: '10'"),
        ("-260 10", "'-260 10': llneph has no result"),
        ("0 -100", "'0 -100': llnim has no result"),
        ("1" * 10001, "longer than 10000 characters"),
        ("\x1b[2J", "[2J' is not a number"),
    ],
    ids=lambda text: repr(text[:20]),
)
@pytest.mark.parametrize("code", ["utf-8", "utf-16"])
def test_a_bad_record_is_named_and_earlier_output_kept(program, line, message, code):
    done = program("llgrid", f"0 0\r\n\r\n{line}\r\n\r\n".encode(code))
    assert done.status == 1
    assert done.err.startswith("llgrid: line 3: ")
    assert message in done.err
    assert "\x1b" not in done.err
    assert done.out == program("llgrid", "0 0").out


def test_the_first_record_cannot_leave_a_value_out(program):
    done = program("zenith", "81 9 29 /")
    assert (done.status, done.err) == (
        1,
        "zenith: line 1: '/' leaves out a value of the first record\n",
    )


def test_a_surplus_number_draws_a_warning(program):
    done = program("llgrid", "0 0 -75 -45")
    assert (done.status, done.out) == (0, program("llgrid", "0 0").out)
    assert "line 1: ignored '-75'" in done.err


def test_a_file_by_name(program, tmp_path):
    path = tmp_path / "my places.txt"
    path.write_text(PLAIN, "utf-16")
    assert program("llgrid", "", path) == program("llgrid", PLAIN, "-")
    for unreadable in (tmp_path / "absent.txt", tmp_path):
        done = program("llgrid", "", unreadable)
        assert done.status == 2
        assert unreadable.name in done.err


WORDS = st.sampled_from(
    re.split(" ", "0 1 3 12 81 -75. .5 30.5 1.125 -4.5D1 2*0 3*1 2* / 5,5 , ; 1e300 1e- x \n \n \n")
)


@given(st.sampled_from(list(SAMPLE_INPUT)), st.lists(WORDS | st.floats(-400, 400).map(str)))
def test_the_three_forms_agree_on_any_text(runners, name, words):
    outcomes = [runner(name, " ".join(words).encode()) for runner in runners.values()]
    assert len({(o.status, o.out, o.err.partition("has no result")[0]) for o in outcomes}) == 1


def test_python_dash_m():
    done = run_pymcidas("zenith", data=b"81 9 29 12 0 0 0 37\noops\n")
    assert (done.returncode, done.stderr) == (1, "zenith: line 2: 'oops' is not a number\n")
    assert "39.5511" in done.stdout


def test_it_answers_each_record_before_the_next_and_survives_a_closed_pipe():
    command = [sys.executable, "-m", "pymcidas", "zenith"]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, bufsize=0, **pipes) as process:
        process.stdin.write(b"81 9 29 12 0 0 0 37\n")
        assert b"39.5511" in [process.stdout.readline() for _ in range(7)][-1]
        process.stdout.close()
        process.stdin.write(b"81 9 29 12 0 0 0 37\n")
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)
