"""Runs a routine's trials in a library, and adds up what they show."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._verify.bits import ulp_distances
from .library import Library
from .report import Comparison, Example, listed
from .rule import Verdicts, judge
from .trial import Routine, Values, taken, with_reals

_EARTH_METRES = 6371e3
_UNWRITTEN = 0x7FF4A5A5_7FA5A5A5  # NaN in either width, and no result of arithmetic


def compare(
    library: Library, tally: Comparison, trials: Iterable[tuple[Routine, Values]], exact: bool
) -> None:
    """It stops at a crash or a hang, having counted the points before that."""
    for routine, given in trials:
        real = f"f{tally.real_bytes or routine.width}"
        width = min(routine.width, tally.real_bytes or routine.width)
        inputs = with_reals(with_reals(given, f"f{width}"), real)
        blank = routine.zeros(len(next(iter(inputs.values()))), real)
        returned = library.run(routine.calls(inputs, blank), routine.setup)
        if done := len(returned.values):
            answered = taken(inputs, slice(done))
            verdicts = judge(routine, answered, routine.results(returned), width)
            _add(tally, routine, answered, verdicts, exact)
        if returned.failure:
            tally.failure = f"{returned.failure}, at {listed(_inputs_at(routine, inputs, done))}"
            return


def find_width(library: Library, tally: Comparison, routine: Routine, two_points: Values) -> None:
    """Set the bytes in the routine's reals, from calls that are sound in either width.

    Each real is the first point's in 8 bytes, with its low bits made into a 4-byte real: the first
    point's in one call, and the second's in the other.
    """
    inputs = {n: _both_widths(x) if x.dtype.kind == "f" else x for n, x in two_points.items()}
    blank = routine.zeros(2, np.float64)
    reals = [name for name, kind in routine.outputs.items() if kind == "r"]
    for name in reals:
        blank[name].view(np.uint64)[:] = _UNWRITTEN
    returned = library.run(routine.calls(inputs, blank), routine.setup)
    if returned.failure:
        where = _inputs_at(routine, two_points, len(returned.values))
        tally.failure = f"{returned.failure}, at {listed(where)}"
        return
    results = routine.results(returned)
    if not reals:
        tally.real_bytes = 4 if any(first != second for first, second in results.values()) else 8
        return
    written = results[reals[0]][:1].view(np.uint32) != blank[reals[0]][:1].view(np.uint32)
    tally.real_bytes = 8 if written[1] else 4 if written[0] else routine.width


def _both_widths(values: Any) -> Any:
    wide = np.full(2, values[0], np.float64)
    wide.view(np.float32)[::2] = values
    return wide


def _add(tally: Comparison, routine: Routine, inputs: Values, found: Verdicts, exact: bool) -> None:
    wrong = ~found.equal if exact else found.different
    tally.points += len(wrong)
    tally.equal += int(found.equal.sum())
    tally.other_status_or_box += int((~found.same_integers).sum())
    tally.different += int(wrong.sum())
    if wrong.any() and not tally.example:
        # The boundaries come first, and an ordinary point is easier to look into.
        at = int(np.flatnonzero(wrong)[-1])
        outputs = (_shown(side, at) for side in (found.ours, found.theirs))
        tally.example = Example(_inputs_at(routine, inputs, at), *outputs)

    answered = found.same_integers & (found.ours[routine.refusal] == 0 if routine.refusal else True)
    ours, theirs = taken(found.ours, answered), taken(found.theirs, answered)
    for name in (name for name, kind in routine.outputs.items() if kind == "r"):
        numbers = ~np.isnan(ours[name] + theirs[name])
        worst = ulp_distances(ours[name][numbers], theirs[name][numbers]).max(initial=0)
        tally.worst_ulp = max(tally.worst_ulp or 0, int(worst))
    if routine.place:
        places = (routine.place(with_reals(side, np.float64)) for side in (ours, theirs))
        worst = np.fmax.reduce(_metres_apart(*places), initial=0.0)
        tally.worst_metres = max(tally.worst_metres or 0.0, float(worst))


def _metres_apart(place: Any, other: Any) -> Any:
    lat, lon, other_lat, other_lon = np.radians(np.broadcast_arrays(*place, *other))
    across = np.cos(lat) * np.cos(other_lat) * np.square(np.sin(0.5 * (lon - other_lon)))
    haversine = np.square(np.sin(0.5 * (lat - other_lat))) + across
    return 2.0 * _EARTH_METRES * np.arcsin(np.sqrt(np.clip(haversine, 0.0, 1.0)))


def _inputs_at(routine: Routine, inputs: Values, at: int) -> dict[str, str]:
    block = {"block": routine.setup[0].arguments[1]} if routine.setup else {}
    return _shown(inputs, at) | _shown(block, 0)


def _shown(values: Values, at: int) -> dict[str, str]:
    return {
        name: str(array[at] if array.ndim == 1 else np.trim_zeros(array[at], "b")[:12].tolist())
        for name, array in values.items()
    }
