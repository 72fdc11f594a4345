"""Compares the bytes that lie outside every known part of two files."""

from .._files.contents import Contents
from .differences import Differences
from .words import Meanings, Stretch, compare_words

Spans = dict[str, tuple[int, int]]


def compare_gaps(
    found: Differences, old: Contents, old_spans: Spans, new: Contents, new_spans: Spans
) -> None:
    """Each gap is known by the part before it. Nothing says what it holds, so none is swapped."""
    old_gaps, new_gaps = _gaps(old, old_spans), _gaps(new, new_spans)
    for name in old_gaps | new_gaps:
        old_gap = Stretch(old, *old_gaps.get(name, (0, 0)), "big")
        new_gap = Stretch(new, *new_gaps.get(name, (0, 0)), "big")
        compare_words(found, f"spare bytes after {name}", old_gap, new_gap, Meanings())


def _gaps(contents: Contents, spans: Spans) -> Spans:
    gaps, end, before = {}, 0, ""
    for name, (start, stop) in sorted(spans.items(), key=lambda item: item[1]):
        if start < stop and stop > end:
            if start > end:
                gaps[before] = end, start
            end, before = stop, name
    if end < len(contents.buffer):
        gaps[before] = end, len(contents.buffer)
    return gaps
