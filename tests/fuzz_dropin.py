"""Gives old programs random commands and damaged areas: fuzz_dropin.py [CASES [SEED]].

A command must give what `pymcidas.legacy` gives. An area must be copied, or refused with a message.
"""

import contextlib
import io
import random
import shlex
import sys
import tempfile
from pathlib import Path

import numpy as np
from file_cases import MISSING, area_bytes
from helpers import PROGRAMS, compiled, run, run_pymcidas

import pymcidas as pm
from pymcidas import legacy as mc

PIECES = [
    "0", "1", "7", "12", "59", "60", "99", "366", "1991", "2000", "91231", "1991231", "2147483647",
    "2147483648", "1e400", "0" * 40, *"-+.:://ED$Xx'\"=Aé\t ", "", "FF", "aug", "Feb", "BAN=",
    "band=", "BA=", "BANDS=", "DEV=",
]  # fmt: skip
CHECKED = ["int", "iyd", "ihr", "ill", "dbl", "dhr", "dll"]
LIMITS = {"int": (-99, 2000000000), "dll": (-90, 90)}
EXTREMES = [
    0,
    1,
    2,
    3,
    4,
    -1,
    5,
    64,
    255,
    256,
    257,
    700,
    2**16,
    2**30,
    2**31 - 1,
    -(2**31),
    MISSING,
]
DIRECTORY_WORDS = [2, 9, 10, 11, 14, 15, 19, 20, 34, 35, 36, 49, 50, 51, 52, 53, 60, 63, 64]


def ported(argv):
    """The lines that arguments.f prints, each as numbers or text. None if it cannot start."""
    if mc.mcinit(["built", *argv]) < 0:
        return None
    lines = []
    with contextlib.redirect_stderr(io.StringIO()):
        for key, position in ((key, position) for key in (" ", "BAN.D") for position in (1, 2)):
            found = [
                getattr(mc, f"mccmd{kind}")(key, position, "it", 7, *LIMITS.get(kind, (1, 0)))
                for kind in CHECKED
            ]
            statuses, values = zip(*found, mc.mccmdstr(key, position, "none"), strict=True)
            lines += [[*statuses, *values[:-1], mc.mccmdnum(key)], values[-1]]
        old = mc.ipp(1, 7), mc.mpp(1, 7), mc.ikwp("BA", 1, 7), mc.nkwp("BA"), mc.dkwp("BA", 2, 7)
        lines.append([mc.mccmdquo()[0], mc.mccmdkey(1, ["BAN.D"]), *old, mc.dkwpll(" ", 2, 7)])
        return [*lines, mc.mccmdquo()[1], mc.ckwp("BA", 1, "none")]


def check_command(program, argv):
    done, expected = run(program, *argv, errors="replace"), ported(argv)
    assert done.returncode == (1 if expected is None else 0), (argv, done.stderr)
    if expected is None:
        assert "never closed" in done.stderr
        return None
    lines = done.stdout.split("\n")[:-1]
    # FORTRAN's lengths are in bytes, and DEV= can silence SPOUT.
    is_plain = all(word.isascii() and "DEV=" not in word for word in argv)
    if is_plain and len(" ".join(argv)) <= 200:
        found = [
            line if isinstance(other, str) else [float(x) for x in line.split()]
            for line, other in zip(lines, expected, strict=True)
        ]
        assert found == expected, (argv, found, expected)
    return expected


def commands(program, cases, seed):
    draw = random.Random(seed)
    for _ in range(cases):
        words = range(draw.randint(0, 5))
        check_command(program, ["".join(draw.choices(PIECES, k=draw.randint(1, 5))) for _ in words])


def areas(program, folder, cases, seed):
    """Gives how many were copied."""
    draw, copied = random.Random(seed), 0
    for _ in range(cases):
        data = (
            np.arange(48)
            .astype(draw.choice(["u1", "u2", "i4"]))
            .reshape(draw.choice([1, 2]), 4, -1)
        )
        changes = {
            n: draw.choice(EXTREMES) for n in draw.sample(DIRECTORY_WORDS, draw.randint(0, 2))
        }
        options = {"order": draw.choice("<>"), "codes": draw.choice([None, [7, 0, 7, 7]])}
        stored = bytearray(area_bytes(data, changes=changes, cards=["a", "b"], **options))
        for _ in range(draw.choice([0, 0, 3])):
            stored[draw.randrange(300)] = draw.randrange(256)
        stored = stored[: draw.choice([None, None, None, draw.randrange(len(stored))])]
        (folder / "AREA0001").write_bytes(stored)
        (folder / "AREA0002").unlink(missing_ok=True)
        done = run(program, "1", "2", "BAND=2", errors="replace", MCPATH=str(folder))
        assert (folder / "AREA0001").read_bytes() == stored
        assert done.returncode == 0 or done.stderr.startswith("built: "), (changes, done.stderr)
        assert done.returncode in (0, 1, 2), (changes, done.stderr)
        assert "runtime error" not in done.stderr, (changes, done.stderr)
        if done.returncode == 0:
            copied += 1
            source = pm.open_area(bytes(stored), partial=True)
            with pm.open_area(folder / "AREA0002", partial=True) as copy:
                valid = source.valid_lines
                assert np.array_equal(copy.data[:, valid], source.data[:, valid]), changes
    return copied


def main(cases=20_000, seed=0):
    flags = shlex.split(run_pymcidas("config", "--libs").stdout)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        source = (PROGRAMS / "arguments.f").read_text()
        commands(compiled(folder, source, *flags, name="old.f"), cases, seed)
        source = (PROGRAMS / "copy_area.f").read_text()
        copied = areas(compiled(folder, source, *flags, name="old.f"), folder, cases, seed)
    print(f"{cases:,} commands and {cases:,} areas, of which {copied:,} were copied: no fault")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
