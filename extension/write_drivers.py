"""Write the Fortran that lets Python call every kernel, on one point and on flat arrays.

Usage: write_drivers.py DRIVERS UNIT LONG_UNIT DEPFILE

A kernel is any public procedure, but in a file whose head says that they are compared through
other kernels. Its arguments are scalars, inputs first, but for an optional leading vector `params`
that all points share. DRIVERS gets NAME_point and NAME_array for each. A function that gives a
geometry is a kernel only if it is named decode_TYPE, and then gets NAME_block.

UNIT gets the sources and the drivers as one file, so that the compiler can inline across modules,
which is what lets it vectorise the loops. LONG_UNIT is the same for the loops of the LONG kernels.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from f90wrap import parser
from sources import in_order, kernel_sources, used_by, write_dependencies, write_if_changed

HELPERS = "compared through the kernels that use them"
GEOMETRY = "type(geometry)"
# Scheduling, which speeds the other loops, makes these run out of registers and take twice as long.
LONG = ("gmsx_to_earth", "gmsx_to_image", "spin_scan_to_image")


@dataclass(frozen=True)
class Argument:
    name: str
    type: str
    intent: str
    length: str | None  # of the shared vector


@dataclass(frozen=True)
class Kernel:
    module: str
    name: str
    arguments: list[Argument]  # a function's value is the last
    is_function: bool


def read_kernels(paths: list[str]) -> Iterator[Kernel]:
    for module in parser.read_files(paths).modules:
        for procedure in module.procedures:
            if procedure.name not in module.public_symbols:
                continue
            arguments = [
                Argument(
                    item.name,
                    item.type,
                    "out" if "intent(out)" in item.attributes else "in",
                    next((a[10:-1] for a in item.attributes if a.startswith("dimension(")), None),
                )
                for item in procedure.arguments
            ]
            value = getattr(procedure, "ret_val", None)
            if value is not None:
                arguments.append(Argument("result_value", value.type, "out", None))
            yield Kernel(module.name, procedure.name, arguments, value is not None)


def listed(names: list[str]) -> str:
    return ", &\n      ".join(names)


def call(kernel: Kernel, index: str) -> str:
    actual = [a.name if a.length else a.name + index for a in kernel.arguments]
    if kernel.is_function:
        return f"{actual[-1]} = {kernel.name}({listed(actual[:-1])})"
    return f"call {kernel.name}({listed(actual)})"


def room(kernel: Kernel) -> list[str]:
    """The length of `params`, if that has tables of any size."""
    return ["room"] * (kernel.arguments[0].length == "*")


def declarations(kernel: Kernel, shape: str) -> Iterator[str]:
    yield from (f"    integer, intent(in) :: {name}" for name in room(kernel))
    for a in kernel.arguments:
        extent = f"({a.length.replace('*', 'room')})" if a.length else shape
        yield f"    {a.type}, intent({a.intent}) :: {a.name}{extent}"


def point_driver(kernel: Kernel) -> Iterator[str]:
    names = [*room(kernel), *(a.name for a in kernel.arguments)]
    yield f"  subroutine {kernel.name}_point({listed(names)})"
    yield f"    use {kernel.module}, only: {kernel.name}"
    yield from declarations(kernel, "")
    yield f"    {call(kernel, '')}"
    yield f"  end subroutine {kernel.name}_point"


def array_driver(kernel: Kernel, suffix: str, forward_to: str = "") -> Iterator[str]:
    # A kernel is one long chain of dependent operations, which leaves a processor idle. GCC
    # sizes a vector loop by its narrowest type, so the 16-bit `lanes`, which nothing reads,
    # makes it interleave four vectors of real64.
    names = listed(["points", *room(kernel), *(a.name for a in kernel.arguments), "tally"])
    yield f"  subroutine {kernel.name}_{suffix}({names})"
    yield "    use kinds, only: dp, sp"
    yield f"    use {kernel.module}, only: {kernel.name}"
    yield "    integer, intent(in) :: points"
    yield from declarations(kernel, "(points)")
    yield "    integer, intent(out) :: tally"
    if forward_to:
        yield f"    call {kernel.name}_{forward_to}({names})"
    else:
        yield "    integer(selected_int_kind(4)) :: lanes"
        yield "    integer :: point"
        yield "    lanes = 0"
        yield "    do point = 1, points"
        yield f"      {call(kernel, '(point)')}"
        yield "      lanes = ieor(lanes, int(iand(point, 255), kind(lanes)))"
        yield "    end do"
        yield "    tally = lanes"
    yield f"  end subroutine {kernel.name}_{suffix}"


def long_unit(kernels: list[Kernel], texts: dict[Path, str]) -> str:
    """It has its own copy of each module, under another name."""
    sources = in_order(used_by({kernel.module for kernel in kernels}, texts))
    loops = [line for kernel in kernels for line in array_driver(kernel, "loop")]
    text = "\n".join([*(texts[path] for path in sources), *loops, ""])
    return re.sub(r"^( *use|module|end module) ", r"\1 l_", text, flags=re.MULTILINE)


def block_driver(kernel: Kernel) -> Iterator[str]:
    yield f"  subroutine {kernel.name}_block(words, room, flat, status)"
    yield "    use geometries, only: flattened"
    yield f"    use {kernel.module}, only: {kernel.name}"
    yield "    integer, intent(in) :: words(640), room"
    yield "    real(dp), intent(out) :: flat(room)"
    yield "    integer, intent(out) :: status"
    yield f"    call flattened({kernel.name}(words), status, flat)"
    yield f"  end subroutine {kernel.name}_block"


def main(drivers: str, unit: str, long: str, depfile: str) -> None:
    texts = {path: path.read_text() for path in kernel_sources()}
    sources = in_order(texts)
    lines = ["module drivers", "  use kinds, only: dp, sp", "  implicit none", "contains"]
    kernels = list(read_kernels([str(path) for path in sources if HELPERS not in texts[path]]))
    for kernel in kernels:
        if kernel.name.startswith("decode_"):
            lines += block_driver(kernel)
        elif kernel.arguments[-1].type != GEOMETRY:
            lines += point_driver(kernel)
            lines += array_driver(kernel, "array", "loop" * (kernel.name in LONG))
    text = "\n".join([*lines, "end module drivers", ""])
    write_if_changed(drivers, text)
    write_if_changed(unit, "\n".join([*(texts[path] for path in sources), text]))
    write_if_changed(long, long_unit([each for each in kernels if each.name in LONG], texts))
    write_dependencies(depfile, drivers, sources)


if __name__ == "__main__":
    main(*sys.argv[1:])
