"""`pymcidas config`."""

import argparse
import shlex
from importlib.resources import files
from pathlib import Path
from typing import Any

from .._errors import EngineUnavailableError


def add(commands: Any) -> None:
    command = commands.add_parser(
        "config",
        help="print the flags that link an old FORTRAN program to pymcidas",
        description="Print the flags that link an old FORTRAN program to pymcidas, as in: gfortran "
        "old.f $(pymcidas config --libs). By default McIDAS's routines take REAL*4, and those of "
        "NASA TM-83233 take REAL*8.",
    )
    command.add_argument("--libs", action="store_true", required=True, help="the link flags")
    width = "for a program that passes reals of this many bytes to every routine"
    command.add_argument("--real", type=int, choices=(4, 8), help=width)
    command.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    name = f"pymcidas_real{options.real}" if options.real else "pymcidas"
    library = files("pymcidas") / "_lib" / f"lib{name}.a"
    if not library.is_file():
        raise EngineUnavailableError(
            "This copy of pymcidas has no Fortran library: it was installed without gfortran, or "
            "is imported from its source folder. Install gfortran, then pymcidas again."
        )
    print(shlex.join([f"-L{Path(str(library)).parent}", f"-l{name}", "-lgfortran", "-lm"]))
    return 0
