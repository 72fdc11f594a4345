"""The examples in the README and the docs run, and give what they show."""

import doctest
import os
import re
import shutil
import sysconfig
from collections.abc import Sequence

import pytest
from file_cases import NAMES, real
from helpers import EXAMPLE, PAGES, ROOT, blocks, run

import pymcidas as pm
from pymcidas import legacy


def with_its_files(example, folder):
    """Link each real file that an example names into the folder where it runs."""
    for name in NAMES:
        if name in example:
            (folder / name).symlink_to(real(name))
    return folder


@pytest.mark.parametrize("page", [p for p in PAGES if ">>>" in p.read_text()], ids=lambda p: p.name)
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.delenv("MCPATH", raising=False)
    monkeypatch.chdir(with_its_files("".join(blocks("pycon", [page])), tmp_path))
    defined = {}
    for source in blocks("python", [page]):
        exec(source, defined)
    options = {"module_relative": False, "globs": defined, "optionflags": doctest.ELLIPSIS}
    result = doctest.testfile(str(page), **options)
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize("block", blocks("console"), ids=lambda block: block[2:40])
def test_shell_examples(block, tmp_path):
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    shutil.copytree(EXAMPLE, with_its_files(block, tmp_path), dirs_exist_ok=True)
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, expected = example.split("\n", 1)
        assert run("sh", "-c", command, cwd=tmp_path, PATH=path).stdout == expected


def test_the_fortran_example(binaries, tmp_path):
    (source,) = blocks("fortran")
    (tmp_path / "example.f90").write_text(source)
    built = run(
        "gfortran", f"-I{binaries}", "example.f90", binaries / "libpymcidas.a", cwd=tmp_path
    )
    assert built.returncode == 0, built.stderr
    assert f"!{run(tmp_path / 'a.out').stdout}" in source


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r'(?:\]\(|src=")([^)#"]+)', page.read_text()):
        assert (page.parent / target).exists(), target


def test_every_legacy_call_is_documented():
    text = "".join((ROOT / "docs" / name).read_text() for name in ("legacy.md", "calls.md"))
    names = {re.sub("^(nv|kb)[123x]", r"\1N", name) for name in legacy.__all__}
    assert {name for name in names if not re.search(rf"`{name}\b", text)} == set()


def test_every_modern_name_is_documented():
    text = "".join(page.read_text() for page in PAGES)
    kinds = pm.Navigation, pm.GridNavigation, pm.Raster, pm.Area, pm.Grid, pm.GridFile
    kinds += pm.ErbeGrid, pm.GoesGrid, pm.NimbusGrid, pm.NephGrid, pm.PolarStereographic
    members = {name for kind in kinds for name in dir(kind)} - set(dir(Sequence))
    names = {name for name in (*pm.__all__, *pm.maps.__all__, *members) if name[0] != "_"}
    assert {name for name in names if not re.search(rf"[`.]{name}\b", text)} == set()
