"""`pymcidas.verify_against`."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from ..._files.paths import PathLike
from ..._values.settings import positive
from ..options import at_least, choice
from . import memo
from .entries import NAMES, Entries, exported, given_entries, usual_entries
from .library import Library
from .module_run import ModuleRun
from .modules import Search
from .report import AgainstReport, Comparison
from .samples import TYPES, Sample
from .tally import compare, find_width
from .user_blocks import user_sample

DEFAULT_POINTS = 50_000
DEFAULT_TIMEOUT = 5.0

_MEMO = {each.routine.name: each for each in memo.ROUTINES}
_NARROW_REALS = (
    "Some of the memo's routines take 4-byte reals, so they are held to that precision alone. A "
    "Julian date then resolves only 6 hours. Build with -fdefault-real-8."
)


def verify_against(
    library: PathLike,
    points: int = DEFAULT_POINTS,
    seed: int = 0,
    *,
    exact: bool = False,
    kernels: Iterable[str] | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    progress: Callable[[str, float], None] | None = None,
    entries: str | Sequence[str] | None = None,
    blocks: Iterable[Any] = (),
) -> AgainstReport:
    """Compare pymcidas with the routines that a shared library exports, or with `kernels` of them.

    Each runs in a child process, on its boundaries and on about `points` random inputs. Rounding
    passes unless `exact` is set. A call that takes `timeout` seconds has hung.

    `entries` names a navigation module's four calls, as "INI,SAE,EAS,OPT", if they have no usual
    names. `blocks` are tried besides our own: each is a path, an Area, or a block's words.

    Raises ValueError if the library does not load, or has no routine that is known.
    """
    points, seed = at_least(0, "points", points), at_least(0, "seed", seed)
    asked = [] if kernels is None else choice("kernels", kernels, (*NAMES, *_MEMO))
    listed = [blocks] if isinstance(blocks, str | os.PathLike) else blocks
    users = [user_sample(block, number) for number, block in enumerate(listed, 1)]
    candidates = list(usual_entries()) if entries is None else [given_entries(entries)]
    symbols = [symbol for each in candidates for symbol in each.symbols.values()]
    loaded = Library(library, [*symbols, *_MEMO], positive("timeout", timeout))
    modules = exported(candidates, loaded.exports)
    names = [name for name in NAMES if any(name in each.symbols for each in modules)]
    names += [name for name in _MEMO if name in loaded.exports]
    if entries is not None and (absent := [s for s in symbols if s not in loaded.exports]):
        raise ValueError(f"{library} does not export {absent[0]}")
    if not names:
        raise ValueError(
            f"{library} exports no known routine. Those are a navigation module's, such as "
            f"nvxini_, nv1inigvar_ or gvrini_, and {', '.join(f'{name}_' for name in _MEMO)}. "
            "For a module with other names, give --entries INI,SAE,EAS,OPT."
        )
    if absent := [name for name in asked if name not in names]:
        raise ValueError(f"{library} does not export {absent[0]}_")

    names = [name for name in names if name in asked or not asked]
    run = _Run(loaded, users, points, seed, bool(exact))
    steps: list[Entries | str] = [each for each in modules if each.symbols.keys() & set(names)]
    steps += [name for name in names if name in _MEMO]
    routines: list[Comparison] = []
    with np.errstate(all="ignore"):
        for number, step in enumerate(steps):
            for found in [run.memo(step)] if isinstance(step, str) else run.module(step, names):
                routines.append(found)
                if progress:
                    progress(found.title, number / len(steps))
    if any(each.real_bytes == 4 and not each.type for each in routines):
        run.notes.append(_NARROW_REALS)
    types = {each.type for each in routines if not each.not_run}
    routines += [
        Comparison("nvxini", each.type, not_run=f"is needed for {each.name}, and none was run")
        for each in users
        if each.type not in types
    ]
    return AgainstReport(str(library), bool(exact), points, seed, routines, run.notes)


class _Run:
    def __init__(
        self, library: Library, users: Sequence[Sample], points: int, seed: int, exact: bool
    ) -> None:
        self._library, self._users = library, users
        self._points, self._seed, self._exact = points, seed, exact
        self.notes: list[str] = []

    def memo(self, name: str) -> Comparison:
        tally, subject = Comparison(name), _MEMO[name]
        find_width(self._library, tally, subject.routine, subject.probe())
        if not tally.failure:
            trials = ((subject.routine, x) for x in subject.inputs(self._points, self._seed))
            compare(self._library, tally, trials, self._exact)
        return tally

    def module(self, entries: Entries, wanted: Sequence[str]) -> Iterator[Comparison]:
        names, ini = [n for n in entries.symbols if n in wanted], entries.symbols.get("nvxini")
        cause = "needs a block, and the library has no nvxini_ for it"
        if entries.type and entries.type not in TYPES:
            cause = f"is for {entries.type}, a type whose modules pymcidas cannot compare"
        elif ini:
            search = Search(self._library, entries, self._users)
            self.notes += filter(None, [search.note])
            if search.failure:
                yield Comparison("nvxini", failure=search.failure, entry=ini)
            for module in search.modules:
                run = ModuleRun(self._library, module, self._users, self._points, self._seed)
                yield from (run.compare(name, self._exact) for name in names)
            cause = f"needs a block, and {ini} took none of any type that pymcidas has"
            names = [n for n in names if not (search.modules or (search.failure and n == "nvxini"))]
        yield from (Comparison(name, not_run=cause, entry=entries.symbols[name]) for name in names)
