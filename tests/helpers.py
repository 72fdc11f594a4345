import json
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np

from pymcidas import legacy as mc

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
EXAMPLE = ROOT / "examples" / "migration"
PROGRAMS = ROOT / "tests" / "programs"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# 10 km a pixel, true at 45 N, upright at 95 W, with the pole at line -500 and element 320.
BLOCK = ["TANC", -5000000, 3200000, 100000, 450000, 950000]


def reference(name):
    return json.loads((DATA / f"{name}.json").read_text())


def blocks(language, pages=PAGES):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [block for page in pages for block in pattern.findall(page.read_text())]


def loaded(block=BLOCK):
    module = mc.NavModule("TANC")
    assert module.nvxini(1, block) == 0
    return module


def assert_same_bits(found, expected, dtype=np.float64):
    found, expected = np.array(found, dtype), np.array(expected, dtype)
    np.testing.assert_array_equal(found, expected, strict=True)
    numbers = ~np.isnan(expected)
    np.testing.assert_array_equal(np.signbit(found[numbers]), np.signbit(expected[numbers]))


def run(*command, data=b"", cwd=None, errors="strict", **environment):
    done = subprocess.run(
        command, input=data, capture_output=True, cwd=cwd, env=os.environ | environment, timeout=300
    )
    done.stdout, done.stderr = (text.decode(errors=errors) for text in (done.stdout, done.stderr))
    assert "Traceback" not in done.stderr, done.stderr
    return done


def run_python(code, **environment):
    done = run(sys.executable, "-W", "error", "-c", code, **environment)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def run_pymcidas(*arguments, **options):
    return run(sys.executable, "-W", "error", "-m", "pymcidas", *arguments, **options)


def compiled(folder, source, *flags, name="old.f90"):
    """A program; or with -shared, a library."""
    (folder / name).write_text(source)
    built = run("gfortran", "-fPIC", name, "-o", "built", *flags, cwd=folder)
    assert built.returncode == 0, built.stderr
    return folder / "built"
