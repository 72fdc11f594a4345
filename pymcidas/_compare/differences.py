"""Collects what differs between two data files, and what is passed over."""

from dataclasses import dataclass, field
from typing import Any

from .findings import Findings

FIRST_FEW = 5
_MOST_PARTS_SHOWN = 40


@dataclass
class Differences:
    lines: list[list[str]] = field(default_factory=list)  # for each part
    parts: list[dict[str, Any]] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)

    def add(self, part: str, summary: str, examples: list[str], **details: Any) -> None:
        self.lines.append([f"{part.capitalize()}: {summary}", *(f"  {each}" for each in examples)])
        self.parts.append({"part": part, "summary": summary, **details})

    def extend(self, other: "Differences") -> None:
        self.lines += other.lines
        self.parts += other.parts
        self.passed_over += other.passed_over

    def pass_over(self, what: str) -> None:
        if what not in self.passed_over:
            self.passed_over.append(what)

    def pass_over_change(self, what: str, old: object, new: object) -> None:
        if old != new:
            self.pass_over(f"{what}, {old} and {new}")

    def findings(self, kind: str, verdict: str) -> Findings:
        lines = [line for part in self.lines[:_MOST_PARTS_SHOWN] for line in part]
        if len(self.parts) > _MOST_PARTS_SHOWN:
            lines.append(f"And {len(self.parts) - _MOST_PARTS_SHOWN} more, which --json lists.")
        lines += [f"Passed over: {what}" for what in self.passed_over]
        details = {"kind": kind, "differences": self.parts, "passed_over": self.passed_over}
        return Findings(not self.parts, [*lines, verdict], details)


def count_of(count: int, total: int, noun: str) -> str:
    """As in "1 of 64 words differs"."""
    nouns = noun if total == 1 else f"{noun}s"
    return f"{count:,} of {total:,} {nouns} {'differs' if count == 1 else 'differ'}"


def span_of(noun: str, first: int, last: int) -> str:
    return f"{noun} {first}" if first == last else f"{noun}s {first} to {last}"
