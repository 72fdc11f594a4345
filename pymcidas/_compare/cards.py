"""Compares two areas' comment cards.

A card from STAMP is a date, a time and a command, which runs on to further cards. A port has
another name than its original, so the same arguments may fall elsewhere, or fill one more card.
"""

import re
from collections.abc import Sequence
from itertools import product
from typing import Any

from .._files.area_layout import CARD_BYTES
from .differences import FIRST_FEW, Differences, count_of

# YYDDD HHMMSS PROGRAM. A name has a letter, so a card of dated figures is no stamp.
_STAMP = re.compile(r"\d\d[0-3]\d\d [0-2]\d[0-5]\d[0-6]\d (?=\S*[A-Za-z])[^\s\0]+", re.ASCII)
_MOST_CARDS_OF_A_STAMP = 64


def compare_cards(found: Differences, old_bytes: bytes, new_bytes: bytes) -> int:
    """Returns how many more cards the new file has for no reason but its program's name."""
    old, new = _cards(old_bytes), _cards(new_bytes)
    examples: list[dict[str, Any]] = []
    i = j = count = compared = 0
    while i < len(old) or j < len(new):
        old_run, new_run = _stamp_at(old, i), _stamp_at(new, j)
        m, n = _equal_stamps(old_run, new_run) or (0, 0)
        if m and old[i : i + m] != new[j : j + n]:
            found.pass_over("the date, time and program's name in cards that STAMP wrote")
        if not m:
            m = n = 1
            if old[i : i + 1] != new[j : j + 1]:
                count += 1
                if len(examples) < FIRST_FEW:
                    examples.append({"card": i + 1, "old": _text(old, i), "new": _text(new, j)})
        i, j, compared = i + m, j + n, compared + m
    if count:
        lines = [
            f"card {each['card']}, {side}: {'none' if each[side] is None else ascii(each[side])}"
            for each in examples
            for side in ("old", "new")
        ]
        if count > len(examples):
            lines.append(f"and {count - len(examples):,} more")
        summary = count_of(count, compared, "card")
        found.add("comments", summary, lines, count=count, compared=compared, first=examples)
    return j - i


def _cards(stored: bytes) -> list[str]:
    text = stored.decode("latin-1")
    return [text[k : k + CARD_BYTES] for k in range(0, len(text), CARD_BYTES)]


def _text(cards: Sequence[str], index: int) -> str | None:
    return cards[index].rstrip(" ") if index < len(cards) else None


def _stamp_at(cards: Sequence[str], index: int) -> list[str]:
    """A stamp's first card and those that it may run on to. Nothing marks its end."""
    if index >= len(cards) or not _STAMP.match(cards[index]):
        return []
    run = [cards[index]]
    for card in cards[index + 1 : index + _MOST_CARDS_OF_A_STAMP]:
        if run[-1].endswith("  ") or _STAMP.match(card):
            break
        run.append(card)
    return run


def _equal_stamps(old: Sequence[str], new: Sequence[str]) -> tuple[int, int] | None:
    """The most cards of each that give the same arguments."""
    old_tails, new_tails = (
        [_STAMP.sub("", "".join(run[: k + 1]), count=1).rstrip(" ") for k in range(len(run))]
        for run in (old, new)
    )
    for m, n in product(range(len(old), 0, -1), range(len(new), 0, -1)):
        # A blank card is never the end of a stamp.
        ends_in_text = old[m - 1].strip(" ") and new[n - 1].strip(" ")
        if ends_in_text and old_tails[m - 1] == new_tails[n - 1]:
            return m, n
    return None
