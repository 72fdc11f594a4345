"""Programs that are linked to the drop-in library, beside the same programs without it."""

import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from timing import Call, best_seconds

import pymcidas as pm

HERE = Path(__file__).parent
SIDE = 5424
PAIRS = 2_000_000
# A site's own TANC module, compiled with the system's intrinsics. Another source can be named.
PEER = Path(os.environ.get("TANC_MODULE", HERE.parent / "examples" / "migration" / "tanc.f90"))


def output(*command: str | Path, folder: Path = HERE) -> str:
    environment = os.environ | {"MCPATH": str(folder)}
    return subprocess.check_output(command, cwd=folder, env=environment, text=True)


def built(folder: Path, name: str, *sources: Path) -> Path:
    flags = shlex.split(output(sys.executable, "-m", "pymcidas", "config", "--libs"))
    output("gfortran", "-O2", "-w", *sources, *flags, "-o", name, folder=folder)
    return folder / name


def tanc(folder: Path) -> Iterator[str]:
    yield f"nvxsae and nvxeas in a loop, a pair: ours, {PEER.name}, ratio (at least 0.7x; goal 1x)"
    loop = HERE / "tanc_loop.f90"
    programs = built(folder, "ours", loop), built(folder, "theirs", loop, PEER.absolute())
    # The two must agree, or the race would be of different work.
    found, expected = (np.array(output(program).split(), float) for program in programs)
    np.testing.assert_allclose(found, expected, rtol=1e-6)
    assert found[0] == PAIRS
    ours, theirs = (1e9 * t / PAIRS for t in best_seconds(*(partial(output, p) for p in programs)))
    yield f"  {'TANC':<18}{ours:8.1f} ns{theirs:9.1f} ns{theirs / ours:7.2f}x"


def redara(folder: Path) -> Iterator[str]:
    yield f"redara over {SIDE:,} x {SIDE:,}: ours, a stream READ, how many times as long (under 3x)"
    program = built(folder, "read_lines", HERE / "read_lines.f90")
    noise = np.random.default_rng(0).integers(0, 4096, 2 * SIDE)
    cases = {
        "1 byte": (1, 1, "big", None),
        "2 bytes": (2, 2, sys.byteorder, None),
        "2, swapped": (2, 2, "big", None),
        "2, swapped, coded": (2, 2, "big", np.arange(SIDE) != 7),
        "4, swapped": (4, 4, "big", None),
        "1 byte as 4": (1, 4, "big", None),
        "2, swapped, as 4": (2, 4, "big", None),
    }
    for name, (stored, delivered, order, valid) in cases.items():
        values = np.lib.stride_tricks.sliding_window_view(noise.astype(f"u{stored}"), SIDE)[:SIDE]
        options: dict[str, Any] = {"byte_order": order, "valid_lines": valid, "overwrite": True}
        pm.write_area(folder / "AREA0001", values, pm.navigation(["MSG"]), **options)
        calls: list[Call] = [
            partial(output, program, f"SPAC={size}", folder=folder) for size in (delivered, 0)
        ]
        ours, plain = best_seconds(*calls)
        yield f"  {name:<18}{1e3 * ours:8.1f} ms{1e3 * plain:9.1f} ms{ours / plain:7.1f}x"


def speeds() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        yield from tanc(Path(folder))
        yield from redara(Path(folder))
