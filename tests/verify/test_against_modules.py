"""`pymcidas verify --against` on navigation modules as people have them: names, blocks, faults."""

import numpy as np
import pytest
from file_cases import WATER_VAPOUR, area_bytes, saved
from helpers import EXAMPLE, compiled
from navigation_cases import block

import pymcidas as pm
from pymcidas._cli import main

# A module of one type, through a slot of the drop-in library. Its lines are off where FAULT holds.
MODULE = """
integer function {ini}(option, words)
  integer :: option, words(*)
  logical :: off
  common /{name}_fault/ off
  {ini} = -1
  if (option == 2) {ini} = nv{slot}ini(option, words)
  if (option /= 1 .or. words(1) /= lit("{name}")) return
  {ini} = nvprep({slot}, words)
  off = {fault}
end
integer function {sae}(line, element, dummy, lat, lon, height)
  real :: line, lat, lon
  {sae} = nv{slot}sae(line, element, dummy, lat, lon, height)
end
integer function {eas}(lat, lon, height, line, element, dummy)
  real :: line, lat, lon
  logical :: off
  common /{name}_fault/ off
  {eas} = nv{slot}eas(lat, lon, height, line, element, dummy)
  if (off .and. {eas} == 0) line = line + 0.6
end
integer function {opt}(service, xin, xout)
  integer :: service
  {opt} = nv{slot}opt(service, xin, xout)
end
"""


def module(name="GVAR", fault=".false.", pattern="old{}", slot=1):
    entries = {verb: pattern.format(verb) for verb in ("ini", "sae", "eas", "opt")}
    return MODULE.format(name=name, fault=fault, slot=slot, **entries)


@pytest.fixture
def verify(tmp_path, link_flags, capsys):
    def run_on(source, *options):
        library = compiled(tmp_path, source, "-shared", *link_flags)
        status = main(["verify", "--against", str(library), "--points=1000", *map(str, options)])
        return status, " ".join("".join(capsys.readouterr()).split())

    return run_on


@pytest.mark.parametrize(
    ("fault", "blocks"),
    [
        ("btest(words(4), 15)", "yaw flip"),
        (".not. btest(words(3), 7)", "compensation off"),
        ("words(370) == 2", "sounder"),
    ],
)
def test_a_fault_in_one_branch_of_gvar_fails(verify, fault, blocks):
    status, report = verify(module(fault=fault, pattern="gvr{}"), "--kernel=nvxeas")
    assert status == 1
    assert f"gvreas GVAR differs. blocks {blocks} (" in report
    assert "apart 0.60" in report
    assert "known" not in report


def test_a_fault_that_only_the_users_file_shows(verify, tmp_path):
    words = block("GVAR_1")
    source = module(fault=f"words(368) == {words[367]}", pattern="nv2{}gvar", slot=3)
    (tmp_path / "AREA0001").write_bytes(area_bytes(block=words, order="<"))
    (tmp_path / "binary").write_bytes(np.array(words, ">i4").tobytes())
    (tmp_path / "text").write_text(f"GVAR,\r\n{' '.join(map(str, words[1:]))}\n", "utf-8-sig")
    other = saved(tmp_path, area_bytes(block=block(WATER_VAPOUR)), "AREA0002")
    assert verify(source, "--kernel=nvxeas", "--block", other)[0] == 0
    blocks = [f"--block={tmp_path / name}" for name in ("AREA0001", "binary", "text")]
    status, report = verify(source, "--kernel=nvxeas", *blocks)
    assert status == 1
    assert report.partition("differs.")[2].partition(" in LL")[0].count(str(tmp_path)) == 3


def test_a_block_that_cannot_be_tried_is_no_pass(verify, tmp_path):
    (tmp_path / "other").write_bytes(area_bytes())
    (tmp_path / "junk").write_text("not a block")
    for name, cause in (
        ("other", "is needed for"),
        ("junk", "no usable AREA"),
        ("none", "No such"),
    ):
        status, report = verify(module("MSG", pattern="msg{}"), "--block", tmp_path / name)
        assert (status, cause in report) == (2, True)


def test_several_modules_in_a_library_with_their_modes_and_services(verify):
    status, report = verify(
        module("PS", pattern="nv1{}ps") + module("MSAT", pattern="msat{}", slot=2)
    )
    assert status == 0
    assert "in LL mode; XYZ mode; SPOS; ORAD not" in report
    assert "in LL mode; XYZ mode; SPOS; HGT not" in report


def test_other_names(verify):
    source = module("RECT")
    assert verify(source, "--entries=oldini,OLDSAE,oldeas_")[0] == 0
    for entries, cause in (("oldini,absent", "does not export absent"), ("oldini", "INI,SAE")):
        status, report = verify(source, f"--entries={entries}")
        assert (status, cause in report) == (2, True)


def test_a_known_departure_is_named_and_still_fails(verify):
    source = module("MSG", pattern="msg{}").replace("nvprep(1, words)", "nvprep(1, [words(1), 0])")
    status, report = verify(source)
    assert status == 1
    assert "known an older MSG, which ignores the longitude in word 2" in report
    assert report.endswith("Each difference is a known departure.")


def test_a_module_whose_integers_are_long(tmp_path):
    source = (EXAMPLE / "tanc.f90").read_text()
    library = compiled(tmp_path, source, "-shared", "-fdefault-integer-8")
    assert pm.verify_against(library, 300).ok


def test_a_missing_host_routine_is_named_with_the_flags_that_supply_it(tmp_path):
    library = compiled(tmp_path, "function nvxini()\nnvxini = iround(1.0)\nend", "-shared")
    with pytest.raises(ValueError, match=r"IROUND, a McIDAS routine.*pymcidas config --libs"):
        pm.verify_against(library)
