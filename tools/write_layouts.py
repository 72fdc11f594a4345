"""Write the Fortran's names for the slots of each kernel's `params`, from the NumPy twin's layouts.

Run it after changing a layout or adding a family: python tools/write_layouts.py
"""

import re
import textwrap
from collections.abc import Iterable
from pathlib import Path

from pymcidas._kernels.math.layouts import LAYOUTS, slots_of
from pymcidas._kernels.navigation.geometries import FAMILIES, MOST_PARAMS

TARGET = Path(__file__).parent.parent / "fortran" / "math" / "layouts.f90"


def module(name: str, numbers: Iterable[tuple[str, int]]) -> str:
    listed = ", ".join(f"{constant}={number}" for constant, number in numbers)
    lines = textwrap.wrap(listed, 82)
    declared = " &\n    ".join(line.replace("=", " = ") for line in lines)
    body = f"  implicit none\n  private\n  integer, parameter, public :: &\n    {declared}\n"
    return f"module {name}_layout\n{body}end module {name}_layout\n"


def layouts() -> str:
    families = [(f"{name}_family", number) for number, name in enumerate(FAMILIES, 1)]
    modules = [module("geometry", [*families, ("most_params", MOST_PARAMS)])]
    for kind in sorted(LAYOUTS, key=lambda kind: kind.__name__):
        starts = [(f"at_{field}", slots.start + 1) for field, slots in slots_of(kind).items()]
        modules.append(module(re.sub(r"\B([A-Z])", r"_\1", kind.__name__).lower(), starts))
    notice = (
        "! Written by tools/write_layouts.py. The named tuples that it reads describe the slots.\n"
    )
    return "\n".join([notice, *modules])


if __name__ == "__main__":
    TARGET.write_text(layouts())
