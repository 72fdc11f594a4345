"""Wrap the drivers with f90wrap, and turn its wrappers into C with f2py.

Usage: write_wrappers.py DRIVERS FOLDER

FOLDER gets wrappers.f90 and the C files. The Python module that f90wrap also writes is left
behind: the engine calls the extension directly.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy.f2py

KIND_MAP = {
    "real": {"sp": "float", "dp": "double"},
    "integer": {"i8": "signed_char", "i16": "short"},
}


def run_module(folder: Path, *words: str) -> None:
    done = subprocess.run(
        [sys.executable, "-m", *words], cwd=folder, capture_output=True, text=True, check=False
    )
    if done.returncode:
        sys.exit(f"{words[0]} failed:\n{done.stdout}{done.stderr}")


def without_the_gil(wrappers: str) -> str:
    """Let the array wrappers run on several threads. A single point is not worth the switch."""
    opening = r"^subroutine \w+_(?:array|sweep)\(.*?implicit none\n"
    marked, count = re.subn(opening, r"\g<0>    !f2py threadsafe\n", wrappers, flags=re.M | re.S)
    if not count:
        sys.exit("f90wrap's wrappers do not have the expected form")
    return marked


def main(drivers: Path, target: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        (scratch / "kind_map").write_text(repr(KIND_MAP))
        run_module(scratch, "f90wrap", "-m", "fortran", "-k", "kind_map", str(drivers))
        wrappers = scratch / "f90wrap_drivers.f90"
        wrappers.write_text(without_the_gil(wrappers.read_text()))
        run_module(scratch, "numpy.f2py", "-m", "_fortran", "--lower", wrappers.name)
        shutil.copyfile(wrappers, target / "wrappers.f90")
        shutil.copyfile(scratch / "_fortranmodule.c", target / "_fortranmodule.c")
    for support in ("fortranobject.c", "fortranobject.h"):
        shutil.copyfile(Path(numpy.f2py.get_include()) / support, target / support)


if __name__ == "__main__":
    main(*(Path(word).resolve() for word in sys.argv[1:]))
