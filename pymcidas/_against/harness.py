"""`pymcidas.verify_against`."""

import sys
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from .._files.paths import PathLike
from .._navigation.settings import positive
from .._verify.harness import at_least, choice
from . import memo, navigation
from .library import Calls, Library
from .navigation import ByteOrder, Module
from .report import AgainstReport, Comparison
from .tally import compare, find_width
from .trial import VALUE, taken

DEFAULT_POINTS = 50_000
DEFAULT_TIMEOUT = 5.0

_NO_TYPE = "NONE"
_MEMO = {each.routine.name: each for each in memo.ROUTINES}
_KNOWN = (*navigation.NAMES, *_MEMO)
_ORDERS: tuple[ByteOrder, ...] = (sys.byteorder, "big" if sys.byteorder == "little" else "little")


def verify_against(
    library: PathLike,
    points: int = DEFAULT_POINTS,
    seed: int = 0,
    *,
    exact: bool = False,
    kernels: Iterable[str] | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    progress: Callable[[str, float], None] | None = None,
) -> AgainstReport:
    """Compare pymcidas with the routines that a shared library exports, or with `kernels` of them.

    Each runs in a child process, on its boundaries and on about `points` random inputs. Rounding
    passes unless `exact` is set. A call that takes `timeout` seconds has hung.

    Raises ValueError if the library does not load, or has no routine that is known.
    """
    points, seed = at_least(0, "points", points), at_least(0, "seed", seed)
    asked = [] if kernels is None else choice("kernels", kernels, _KNOWN)
    loaded = Library(library, _KNOWN, positive("timeout", timeout))
    if not loaded.exports:
        known = ", ".join(f"{name}_" for name in _KNOWN)
        raise ValueError(f"{library} exports no known routine. Those are: {known}")
    if absent := [name for name in asked if name not in loaded.exports]:
        raise ValueError(f"{library} does not export {absent[0]}_")

    names = [name for name in loaded.exports if name in asked or not asked]
    run = _Run(loaded, points, seed, bool(exact))
    routines: list[Comparison] = []
    with np.errstate(all="ignore"):
        for number, name in enumerate(names):
            if progress:
                progress(name, number / len(names))
            routines += [run.memo(name)] if name in _MEMO else run.navigation(name)
    if any(each.real_bytes == 4 and not each.type for each in routines):
        run.notes.append(
            "Some of the memo's routines take 4-byte reals, so they are held to that precision "
            "alone. A Julian date then resolves only 6 hours. Build with -fdefault-real-8."
        )
    return AgainstReport(str(library), bool(exact), points, seed, routines, run.notes)


class _Run:
    def __init__(self, library: Library, points: int, seed: int, exact: bool) -> None:
        self._library, self._points, self._seed, self._exact = library, points, seed, exact
        self.notes: list[str] = []
        self._modules: list[Module] | None = None
        self._failure: str | None = None  # of nvxini, while its types were found
        self._widths: dict[Module, int | None] = {}

    def memo(self, name: str) -> Comparison:
        tally, subject = Comparison(name), _MEMO[name]
        find_width(self._library, tally, subject.routine, subject.probe())
        if not tally.failure:
            trials = ((subject.routine, x) for x in subject.inputs(self._points, self._seed))
            compare(self._library, tally, trials, self._exact)
        return tally

    def navigation(self, name: str) -> Iterator[Comparison]:
        if "nvxini" not in self._library.exports:
            yield Comparison(name, not_run="needs a block, and the library has no nvxini_")
            return
        if self._modules is None:
            self._modules = self._find_modules()
            if self._failure and (self._modules or name != "nvxini"):
                yield Comparison("nvxini", failure=self._failure)
        if not self._modules:
            failure = self._failure if name == "nvxini" else None
            cause = "needs a block, and nvxini took none of any known type"
            yield Comparison(name, failure=failure, not_run=None if failure else cause)
        for module in self._modules:
            tally = Comparison(name, module.type, self._widths.get(module))
            if name in ("nvxsae", "nvxeas"):
                routine, inputs = next(module.trials(name, 0, self._seed))
                navigable = np.flatnonzero(routine.ours(inputs)[VALUE] == 0)
                find_width(self._library, tally, routine, taken(inputs, navigable[-2:]))
                self._widths[module] = tally.real_bytes
            if not tally.failure:
                trials = module.trials(name, self._points, self._seed)
                compare(self._library, tally, trials, self._exact)
            yield tally

    def _find_modules(self) -> list[Module]:
        """The types of which nvxini takes a block, with text in either byte order."""
        names = navigation.TYPES[0], _NO_TYPE, *navigation.TYPES[1:]
        tried = [Module(name, order) for name in names for order in _ORDERS]
        columns = zip(*(each.loading(each.sample()).arguments for each in tried), strict=True)
        returned = self._library.run(Calls("nvxini", [np.concatenate(c) for c in columns]))
        found: dict[str, Module] = {}
        for row in np.flatnonzero(returned.values == 0):
            found.setdefault(tried[row].type, tried[row])
        if found.pop(_NO_TYPE, None) and "TANC" in found:
            self.notes.append("nvxini does not check a block's type; TANC is assumed.")
            return [found["TANC"]]
        if returned.failure:
            last = tried[len(returned.values)]
            self._failure = f"{returned.failure}, given a block of type {last.type}"
        return list(found.values())
