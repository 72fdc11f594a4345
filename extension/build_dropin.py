"""Build the libraries that an old FORTRAN program links against.

Usage: build_dropin.py FORTRAN_FOLDER OUTPUT_FOLDER AR COMPILER [FLAG...]

Each call gets an object file of its own, so that a program may keep its own copy of any of them.
The calls take default reals, and are compiled once for each width.
"""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

# The bytes in a real: for McIDAS's calls, and for the memo's.
LIBRARIES = {"libpymcidas.a": (4, 8), "libpymcidas_real4.a": (4, 4), "libpymcidas_real8.a": (8, 8)}
WIDTH_FLAGS = {4: [], 8: ["-fdefault-real-8", "-fdefault-double-8"]}
PROCEDURE = re.compile(r"^(?:function|subroutine) (\w+).*?^end .*?\n", re.MULTILINE | re.DOTALL)


def modules(folder: Path) -> str:
    return "\n".join((folder / n).read_text() for n in (folder / "sources.txt").read_text().split())


def procedures(path: Path) -> Iterator[tuple[str, str]]:
    for found in PROCEDURE.finditer(path.read_text()):
        name, text = found[1], found[0]
        for slot in "x123" if name.startswith("nvx") else "x":
            yield name.replace("nvx", f"nv{slot}"), text.replace("nvx", f"nv{slot}")


def main(fortran: str, output: str, archiver: str, *compiler: str) -> None:
    dropin = Path(fortran) / "dropin"
    with TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:

        def compiled(name: str, text: str, width: int = 4) -> str:
            Path(scratch, f"{name}.f90").write_text(text)
            flags = ["-fPIC", *WIDTH_FLAGS[width], "-c", f"{name}.f90"]
            subprocess.run([*compiler, *flags], cwd=scratch, check=True)
            return str(Path(scratch, f"{name}.o"))

        core = compiled("pymcidas", modules(Path(fortran)) + modules(dropin))
        calls = {
            (path.stem == "memo_calls", width, name): pool.submit(
                compiled, f"{name}_{width}", text, width
            )
            for path in sorted((dropin / "calls").glob("*.f90"))
            for name, text in procedures(path)
            for width in WIDTH_FLAGS
        }
        for library, widths in LIBRARIES.items():
            chosen = [job.result() for (memo, w, _), job in calls.items() if w == widths[memo]]
            Path(output, library).unlink(missing_ok=True)
            subprocess.run([archiver, "rcs", Path(output, library), *chosen, core], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
