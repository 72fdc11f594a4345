"""What a comparison found."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Findings:
    is_equal: bool
    lines: list[str]  # the report, whose last line is the verdict
    details: dict[str, Any]  # the same for --json
