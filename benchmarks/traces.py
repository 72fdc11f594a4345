"""What a trace costs the program that writes it, and how `pymcidas compare` grows with one."""

import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from dropin import HERE, output
from timing import best_seconds

CALLS = 10_000_000
PYTHON_CALLS = 100_000
PYMCIDAS = (sys.executable, "-m", "pymcidas")
# trace_loop.f90, in Python. It makes its calls one by one, or as one call on an array.
PORT = """
import sys, time, numpy as np
from pymcidas import legacy as mc
mc.nvprep(1, ["TANC", -5000000, 3200000, 100000, 450000, 950000])
lines = np.arange(1, int(sys.argv[1]) + 1) % 1000
start = time.perf_counter()
for each in lines.tolist() if sys.argv[2] == "points" else [lines]:
    mc.nv1sae(each, 320.0, 0.0)
print(time.perf_counter() - start)
"""


def traced(trace: Path | str, *command: Path | str) -> str:
    environment = os.environ | {"PYMCIDAS_TRACE": str(trace)}
    return subprocess.check_output(command, env=environment, text=True)


def costs(folder: Path, plain: Path, recording: Path) -> Iterator[str]:
    yield "A call of nv1sae: with a trace, without, ratio"
    count = CALLS // 10
    runs = [(str(folder / "old.trace"), recording), ("", recording), ("", plain)]
    *ours, theirs = best_seconds(*(partial(traced, *each, str(count)) for each in runs))
    for name, seconds in zip(("FORTRAN", "recorder idle"), ours, strict=True):
        yield _row(name, seconds / count, theirs / count)
    for way, count in (("points", PYTHON_CALLS), ("array", CALLS // 10)):
        command = sys.executable, "-c", PORT, str(count), way
        rounds = [
            [float(traced(t, *command)) for t in (folder / "new.trace", "")] for _ in range(5)
        ]
        yield _row(f"Python, {way}", *(min(each) / count for each in zip(*rounds, strict=True)))


def _row(name: str, ours: float, theirs: float) -> str:
    return f"  {name:<18}{1e9 * ours:8.0f} ns{1e9 * theirs:9.0f} ns{ours / theirs:7.2f}x"


def comparing(folder: Path, recording: Path) -> Iterator[str]:
    yield "Comparing two equal traces: the size of each, time, peak memory (under 200 MB)"
    old, new = folder / "old.trace", folder / "new.trace"
    for count in (CALLS // 10, CALLS):
        traced(old, recording, str(count))
        traced(new, sys.executable, "-c", PORT, str(count), "array")
        start = time.perf_counter()
        child = subprocess.Popen([*PYMCIDAS, "compare", old, new], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        seconds, size = time.perf_counter() - start, old.stat().st_size / 1e6
        assert status == 0
        yield f"  {count:<18,}{size:8.0f} MB{seconds:9.1f} s{usage.ru_maxrss / 1e3:8.0f} MB"


def speeds() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for program, options in (("plain", []), ("recording", ["--trace"])):
            flags = shlex.split(output(*PYMCIDAS, "config", "--libs", *options))
            output("gfortran", "-O2", HERE / "trace_loop.f90", *flags, "-o", program, folder=folder)
        yield from costs(folder, folder / "plain", folder / "recording")
        yield from comparing(folder, folder / "recording")
