"""The build backend: meson-python, asking for the engine's tools only where it can be built.

f90wrap has no wheel for some systems, and cannot be built there without a Fortran compiler.
"""

import os
import shlex
import shutil
import sysconfig
import tomllib
from pathlib import Path
from typing import Any

import mesonpy
from mesonpy import build_editable as build_editable
from mesonpy import build_sdist as build_sdist
from mesonpy import build_wheel as build_wheel
from mesonpy import get_requires_for_build_sdist as get_requires_for_build_sdist


def _has_compiler(variable: str, *usual: str) -> bool:
    named = shlex.split(os.environ.get(variable, ""), posix=os.name == "posix")[:1]
    return any(map(shutil.which, named or usual))


def _for_the_engine() -> list[str]:
    has_headers = Path(sysconfig.get_path("include"), "Python.h").exists()
    has_c = _has_compiler("CC", "cc", "gcc", "clang")
    if not (_has_compiler("FC", "gfortran") and has_c and has_headers):
        return []
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())
    return project["dependency-groups"]["engine"]


def get_requires_for_build_wheel(config_settings: Any = None) -> list[str]:
    return [*mesonpy.get_requires_for_build_wheel(config_settings), *_for_the_engine()]


get_requires_for_build_editable = get_requires_for_build_wheel
