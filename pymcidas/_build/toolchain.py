"""Runs the compiler and its kin."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .._errors import EngineUnavailableError, ModuleError

SUPPORT = Path(__file__).with_name("support")

_UNDEFINED = re.compile(r"undefined reference to [`'](\w+)'")


@dataclass(frozen=True)
class Toolchain:
    scratch: Path  # for everything that it makes
    flags: Sequence[str] = ()  # the user's, for every compile and link
    portable_math: bool = False
    # It is told each command that makes something.
    announce: Callable[[str], None] | None = None

    @property
    def compiler(self) -> list[str]:
        """gfortran's driver compiles C too."""
        return shlex.split(os.environ.get("FC", "")) or ["gfortran"]

    def make(self, failure: str, *command: str | Path) -> None:
        """`failure` opens the error, as in "old.f does not compile"."""
        if self.announce:
            self.announce(shlex.join(map(str, command)))
        done = _run(command)
        if done.returncode:
            raise ModuleError(f"{failure}{_cause(done.stderr + done.stdout)}")
        # Old code is compiled without warnings, so whatever is left is worth seeing.
        sys.stderr.write(done.stderr)


def symbol_table(path: Path) -> list[tuple[str, str]]:
    """The global names in an object or an archive, each with nm's letter for its kind."""
    done = _run(["nm", "--portability", "--extern-only", path.absolute()])
    if done.returncode:
        raise ModuleError(f"{path} is no object file for this machine: {done.stderr.strip()}")
    rows = (line.split() for line in done.stdout.splitlines() if not line.endswith(":"))
    return [(row[0], row[1]) for row in rows if len(row) > 1]


def fortran_name(symbol: str) -> str:
    return symbol[:-1].upper() if symbol.endswith("_") else symbol


def _run(command: Sequence[str | Path]) -> "subprocess.CompletedProcess[str]":
    if sys.platform != "linux":
        raise EngineUnavailableError(
            "Building needs Linux, or WSL. On macOS, a program that has no modules of its own "
            "links with: gfortran old.f $(pymcidas config --libs)"
        )
    if not shutil.which(command[0]):
        raise EngineUnavailableError(
            f"Building needs {command[0]}, which is not on PATH. On Debian: apt-get install "
            "gfortran. A module that is already built needs no compiler."
        )
    return subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        errors="replace",
        env=os.environ | {"LC_ALL": "C"},  # the linker's words are read below
    )


def _cause(output: str) -> str:
    lacking = ", ".join(sorted(set(map(fortran_name, _UNDEFINED.findall(output)))))
    if lacking:
        return f": it calls {lacking}, which neither its files nor pymcidas have. Add their source."
    return f":\n{output.strip()}"
