"""The examples in the README and the docs run, and give what they show."""

import doctest
import os
import re
import sysconfig

import pytest
from helpers import ROOT, run

from pymcidas import legacy

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [block for page in PAGES for block in pattern.findall(page.read_text())]


@pytest.mark.parametrize("page", [p for p in PAGES if ">>>" in p.read_text()], ids=lambda p: p.name)
def test_python_examples(page):
    result = doctest.testfile(str(page), module_relative=False, optionflags=doctest.ELLIPSIS)
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize("block", blocks("console"), ids=lambda block: block[2:40])
def test_shell_examples(block):
    command, expected = block.removeprefix("$ ").split("\n", 1)
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    assert run("sh", "-c", command, PATH=path).stdout == expected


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
    for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target


def test_every_legacy_call_is_documented():
    text = (ROOT / "docs" / "legacy.md").read_text()
    assert [
        name for name in legacy.__all__ if f"`{re.sub('^nv[123]', 'nvN', name)}" not in text
    ] == []
