"""`verify --against` on a module and its port, and on calibration modules."""

import pytest
from file_cases import saved
from helpers import EXAMPLE, compiled
from module_cases import ORTH, bolo_bytes, varied

import pymcidas as pm
from pymcidas._cli import main

POINTS = 400


def compared(port, module=EXAMPLE / "nvxorth.dlm", block=ORTH, **options):
    options = {"exact": True, "blocks": [block]} | options
    return pm.verify_against(module, POINTS, port=port, **options)


def failed(report):
    return [each.name for each in report.routines if each.different or each.failure]


def test_the_example_and_its_port_have_the_same_bits():
    report = compared(EXAMPLE / "nvxorth.py")
    assert report.ok, report
    assert [each.name for each in report.routines] == ["nvxini", "nvxsae", "nvxeas", "nvxopt"]
    assert all(each.equal == each.points > 20 for each in report.routines)


@pytest.mark.parametrize(
    ("change", "call"),
    [
        (("if depth < 0.0", "if depth <= 0.0"), "nvxsae"),
        (("abs(lat) > 90.0", "abs(lat) >= 90.0"), "nvxeas"),
        (("words[3] <= 0", "words[3] < 0"), "nvxini"),
        (("[lat0, lon0]", "[lat0, -lon0]"), "nvxopt"),
        (("mc.nllxyz(lat, lon)", "mc.nllxyz(lat, -lon)"), "nvxsae"),
    ],
)
def test_one_wrong_line_fails_with_an_example(tmp_path, built_modules, change, call):
    port = varied(tmp_path, "nvxorth.py", change)
    report = compared(port, built_modules / "nvxorth.so", exact=False, kernels=[call])
    assert (report.ok, failed(report)) == (False, [call])
    assert report.routines[0].example


def test_numpys_sine_is_rounding_but_not_exact(tmp_path, built_modules):
    port = varied(tmp_path, "nvxorth.py", ("f.sin(lat * DEGREE)", "np.sin(lat / (1 / DEGREE))"))
    options = {"module": built_modules / "nvxorth.so", "kernels": ["nvxeas"]}
    assert [compared(port, exact=exact, **options).ok for exact in (False, True)] == [True, False]


@pytest.mark.parametrize(
    ("line", "verdict"), [("1 / 0", "ZeroDivisionError"), ("while True: pass", "hung")]
)
def test_a_port_that_fails_or_hangs_is_a_verdict(tmp_path, built_modules, line, verdict):
    port = varied(tmp_path, "nvxorth.py", ("depth = f.sqrt(depth)", line))
    report = compared(port, built_modules / "nvxorth.so", kernels=["nvxsae"], timeout=0.5)
    assert verdict in report.routines[0].failure
    assert not report.ok


def test_a_calibration_module_and_its_port_at_every_count(tmp_path, built_modules):
    area = saved(tmp_path, bolo_bytes())
    report = compared(EXAMPLE / "kbxbolo.py", EXAMPLE / "kbxbolo.dlm", area)
    assert report.ok, report
    assert report.routines[1].equal >= 2 * 65536

    wrong = varied(tmp_path, "kbxbolo.py", ("np.maximum(0,", "np.maximum(1,"))
    report = compared(wrong, built_modules / "kbxbolo.so", area, exact=False)
    assert failed(report) == ["kbxcal"]


def test_a_calibration_module_of_a_built_in_type_is_compared_with_ours(tmp_path):
    """McIDAS's rule: 330 K less half a kelvin a count, and from 176 on, 418 K less one."""
    source = """
        integer function kbxini(from, to, options)
          character(len=4) :: from, to
          kbxini = merge(0, -1, to == "TEMP")
        end
        integer function kbxcal(prefix, directory, n, band, values)
          integer :: values(n)
          call mpixel(n, 1, 4, values)
          values = merge(4180 - 10 * values, 3300 - 5 * values, values >= 176)
          kbxcal = 0
        end
    """
    for turn, different in (("176", 0), ("180", 3)):
        (tmp_path / "kbxvisr.f90").write_text(source.replace("176", turn))
        (found,) = pm.verify_against(tmp_path / "kbxvisr.f90", kernels=["kbxcal"]).routines
        assert (found.points, found.different) == (256, different)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("nvxorth.so --port {examples}/nvxorth.py", "Give --block FILE"),
        ("nvxorth.so --block {examples}/orth.txt", "ORTH"),
        ("nvxorth.so --port {examples}/kbxbolo.py", "has kbxini, and the module has none"),
        ("nvxorth.so --port {examples}/nvxorth.dlm", "A port is a Python file"),
        ("kbxbolo.so", "give --port"),
    ],
)
def test_what_cannot_be_compared(built_modules, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(built_modules)
    words = [word.format(examples=EXAMPLE) for word in arguments.split()]
    assert main(["verify", "--against", *words]) == 2
    assert message in capsys.readouterr().err


def test_a_library_that_only_calls_our_routine_is_not_compared(tmp_path, link_flags, capsys):
    source = "subroutine box(x, y, k)\nreal(8) :: x, y\ncall llerb(x, y, 2.5d0, k, i, j)\nend\n"
    library = compiled(tmp_path, source, "-shared", *link_flags)
    assert main(["verify", "--against", str(library)]) == 2
    assert "has no LLERB of its own. That routine is ours" in capsys.readouterr().err
