"""Compares two records of one call."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._calls import Argument, Call
from .._calls.declaration import SCALAR_KINDS
from .._trace.differences import TEXT_KINDS, aligned, shown, unequal
from .._trace.layout import unpacked_field
from .trace_clock import Clock, creation_words

_ZEROS = (bytes(4), bytes(8))
# More than so many cannot all be times.
_MOST_TIMES = 64


@dataclass(frozen=True)
class Difference:
    side: str  # "input" or "output"
    argument: str
    index: int | None  # from 0, in a buffer
    count: int  # of the items that differ
    items: int
    old: str
    new: str


class CallComparer:
    def __init__(self) -> None:
        self._clock = Clock()

    def difference(self, call: Call, old: list[bytes], new: list[bytes]) -> Difference | None:
        """The first, given each record's fields. One that did not return has no outputs."""
        split = len(call.inputs)
        idle, is_timed = [], call.reads_clock
        for argument, one, other in zip(call.inputs, old, new, strict=False):
            if one == other:
                continue
            if argument.may_be_idle:
                idle.append((argument, one, other))
            elif found := self._in_field("input", argument, one, other, old):
                return found
            else:
                is_timed |= call.family == "dates"
        for argument, one, other in zip(call.outputs, old[split:], new[split:], strict=False):
            if one == other or (
                argument.may_be_idle and (one[1:] in _ZEROS or other[1:] in _ZEROS)
            ):
                continue
            if is_timed and argument.kind != "status":
                self._clock.learn(*aligned(argument.kind, *map(unpacked_field, (one, other))))
            elif found := self._in_field("output", argument, one, other, old):
                return self._blamed_on(idle, old) or found
            # The outputs of a call that failed mean nothing, and a program's record lacks them.
        return None

    def _blamed_on(self, idle: list[Any], fields: list[bytes]) -> Difference | None:
        """An input that is not always read counts once an output differs."""
        for argument, one, other in idle:
            found = self._in_field("input", argument, one, other, fields)
            if found and argument.name != "dummy":
                return found
        return None

    def _in_field(
        self, side: str, argument: Argument, one: bytes, other: bytes, fields: list[bytes]
    ) -> Difference | None:
        kind = argument.kind
        old, new = unpacked_field(one), unpacked_field(other)
        if _is_left_out(one) != _is_left_out(other) and kind not in TEXT_KINDS:
            return None
        old, new = aligned(kind, old, new)
        differing = unequal(kind, old, new)
        if kind == "directory" and len(old) == 64:
            self._clock.learn_creation(old, new)
        elif kind == "span":
            offset = int(unpacked_field(fields[1])[0])
            differing &= ~creation_words(len(old), offset // 4)
            if side == "output":
                # Python's araget swaps pixels as words, and the drop-in's leaves them as they are.
                differing &= old.byteswap() != new
        places = self._not_times(old, new, np.flatnonzero(differing))
        if not len(places):
            return None
        first = int(places[0])
        index = None if kind in (*SCALAR_KINDS, *TEXT_KINDS) else first
        values = shown(kind, old[first]), shown(kind, new[first])
        return Difference(side, argument.name, index, len(places), len(old), *values)

    def _not_times(self, old: NDArray[Any], new: NDArray[Any], places: Any) -> Any:
        if len(places) > _MOST_TIMES or old.dtype.kind not in "iO":
            return places
        pairs = zip(places, old[places].tolist(), new[places].tolist(), strict=True)
        return [place for place, one, other in pairs if not self._clock.explains(one, other)]


def _is_left_out(field: bytes) -> bool:
    return field[1:] == bytes(4) and field[0] > 127
