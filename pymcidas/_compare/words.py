"""Compares two stretches of bytes as 32-bit words."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._files.contents import Contents
from .._files.stored_words import ByteOrder, stored_type
from .._values.words import shown
from .differences import FIRST_FEW, Differences, count_of, span_of

_PIECE = 2**20


class Stretch(NamedTuple):
    contents: Contents
    start: int
    stop: int
    order: ByteOrder

    @property
    def size(self) -> int:
        return max(self.stop - self.start, 0)

    def piece(self, offset: int, size: int) -> bytes:
        start = self.start + offset
        stored = self.contents.buffer[start : min(start + size, self.stop)]
        self.contents.release()
        return stored

    def has_bytes_of(self, other: "Stretch") -> bool:
        starts = range(0, self.size, _PIECE)
        return self.size == other.size and all(
            self.piece(start, _PIECE) == other.piece(start, _PIECE) for start in starts
        )


@dataclass(frozen=True)
class Meanings:
    """What is known of the words. Text is never swapped, and numbers follow the byte order."""

    first: int = 1  # the first word's number
    name: Callable[[int], str | None] = lambda number: None
    texts: Collection[int] = ()
    numbers: Collection[int] = ()
    passed_over: Collection[int] = ()
    most_shown: int = FIRST_FEW


def compare_words(
    found: Differences, part: str, old: Stretch, new: Stretch, meanings: Meanings
) -> None:
    if old.size != new.size:
        summary = f"old has {old.size:,} bytes, and new has {new.size:,}"
        found.add(part, summary, [], old_bytes=old.size, new_bytes=new.size)
    size = min(old.size, new.size)
    count = reversed_texts = largest = last = 0
    examples: list[dict[str, Any]] = []
    for start in range(0, size, _PIECE):
        pair = _Pair(old, new, start, min(_PIECE, size - start), meanings)
        if pair.has_guessed_text:
            found.pass_over(f"words in the {part} that read as the same text, though not swapped")
        at = np.flatnonzero(pair.differs)
        if len(at):
            count, last = count + len(at), pair.first + int(at[-1])
            reversed_texts += int(np.count_nonzero(pair.is_reversed_text[at]))
            largest = max(largest, int(np.abs(pair.change[at]).max()))
            examples += [pair.example(k) for k in at[: meanings.most_shown - len(examples)]]
    if not count:
        return
    first, total = examples[0]["word"], -(-size // 4)
    lines = list(map(_line, examples))
    summary = count_of(count, total, "word")
    if count > len(examples):
        summary += f", in {span_of('word', first, last)}"
        summary += f", by up to {largest:,}" if largest else ""
        summary += f"; the same text is reversed in {reversed_texts:,}" if reversed_texts else ""
        lines.append(f"and {count - len(examples):,} more")
    found.add(
        part, summary, lines, count=count, compared=total, extent={"word": [first, last]},
        largest=largest, reversed_texts=reversed_texts, first=examples,
    )  # fmt: skip


class _Pair:
    """One piece of each stretch, with an array element for each word."""

    def __init__(self, old: Stretch, new: Stretch, start: int, size: int, known: Meanings) -> None:
        self.first, self._known = known.first + start // 4, known
        self._stored = old.piece(start, size), new.piece(start, size)
        padded = [each + bytes(-size % 4) for each in self._stored]
        self._old = np.frombuffer(padded[0], stored_type(np.int32, old.order))
        self._new = np.frombuffer(padded[1], stored_type(np.int32, new.order))
        old_bytes, new_bytes = (np.frombuffer(each, ">u4") for each in padded)
        self._same_bytes = old_bytes == new_bytes
        self._reversed = (old_bytes == new_bytes.byteswap()) & ~self._same_bytes

        may_be_text = ~self._among(known.numbers)
        old_reads, new_reads = (may_be_text & _is_printable(each) for each in padded)
        is_text = self._among(known.texts)
        is_text[-1] |= size % 4 > 0  # a part of a word is no number
        self.differs = np.where(is_text, ~self._same_bytes, self._old != self._new)
        guessed = self.differs & self._same_bytes & old_reads
        self.has_guessed_text = bool(guessed.any())
        self.differs &= ~guessed & ~self._among(known.passed_over)

        self._shown_as_text = is_text | (old_reads & new_reads)
        self.is_reversed_text = self._reversed & self._shown_as_text
        self.change = np.where(self._shown_as_text, 0, self._new.astype(np.int64) - self._old)

    def example(self, k: int) -> dict[str, Any]:
        old: int | str = int(self._old[k])
        new: int | str = int(self._new[k])
        if self._shown_as_text[k]:
            old, new = (each[4 * k : 4 * k + 4].decode("latin-1") for each in self._stored)
        remark = None
        if self.is_reversed_text[k]:
            remark = "the same text, reversed"
        elif self._reversed[k]:
            remark = "the same bytes, reversed"
        elif self._same_bytes[k]:
            remark = "the same bytes, though the files' byte orders differ"
        number = self.first + int(k)
        name = self._known.name(number)
        return {"word": number, "name": name, "old": old, "new": new, "remark": remark}

    def _among(self, numbers: Collection[int]) -> NDArray[np.bool_]:
        mask, at = np.zeros(len(self._old), bool), np.array(list(numbers), int) - self.first
        mask[at[(at >= 0) & (at < len(mask))]] = True
        return mask


def _is_printable(stored: bytes) -> NDArray[np.bool_]:
    characters = np.frombuffer(stored, np.uint8)
    return ((characters >= ord(" ")) & (characters <= ord("~"))).view(np.uint32) == 0x01010101


def _line(example: dict[str, Any]) -> str:
    old, new = (
        ascii(value) if isinstance(value, str) else shown(value)
        for value in (example["old"], example["new"])
    )
    name = f" ({example['name']})" if example["name"] else ""
    remark = f": {example['remark']}" if example["remark"] else ""
    return f"word {example['word']}{name}: old {old}, new {new}{remark}"
