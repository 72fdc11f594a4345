"""What `verify_against` found, as data and as a table."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any


@dataclass(frozen=True)
class Example:
    """One point. The values are text, because JSON has no NaN."""

    inputs: dict[str, str]
    ours: dict[str, str]
    theirs: dict[str, str]


@dataclass
class Comparison:
    name: str
    type: str | None = None  # of navigation
    real_bytes: int | None = None
    points: int = 0
    equal: int = 0
    worst_ulp: int | None = None
    worst_metres: float | None = None
    other_status_or_box: int = 0
    different: int = 0  # by more than rounding; or at all, if the comparison is exact
    example: Example | None = None
    failure: str | None = None  # a crash, a STOP or a hang
    not_run: str | None = None

    @property
    def verdict(self) -> str:
        if self.failure:
            return self.failure.split()[0].rstrip(":").upper()
        if self.different:
            return f"DIFFERENT at {self.different:,}"
        if self.not_run:
            return "NOT RUN"
        return "equal" if self.equal == self.points else "rounding"

    @property
    def title(self) -> str:
        return f"{self.name} {self.type}" if self.type else self.name

    def cells(self) -> list[str]:
        # Rounded down, so that 100% means every point.
        share = f"{10000 * self.equal // self.points / 100:.2f}%" if self.points else "-"
        ulp = "-" if self.worst_ulp is None else f"{self.worst_ulp:.4g}"
        ground = "-" if self.worst_metres is None else f"{self.worst_metres:.3g}"
        counts = f"{self.points:,}", share, ulp, ground, f"{self.other_status_or_box:,}"
        return [self.title, str(self.real_bytes or "-"), *counts, self.verdict]

    def details(self) -> Iterator[str]:
        for problem in filter(None, (self.failure, self.not_run)):
            yield f"\n{self.title} {problem}."
        if self.example:
            yield f"\n{self.title}, for example:"
            for side, values in asdict(self.example).items():
                yield f"  {side:<8}{listed(values)}"


@dataclass(frozen=True)
class AgainstReport:
    """The result of `verify_against`. It is true only if all is well; `str` gives the table."""

    __module__ = "pymcidas"

    library: str
    exact: bool
    points: int
    seed: int
    routines: list[Comparison]
    notes: list[str] = field(default_factory=list)

    @property
    def different(self) -> bool:
        """Whether a routine differs, or has crashed, stopped or hung."""
        return any(each.different or each.failure for each in self.routines)

    @property
    def ok(self) -> bool:
        return not (self.different or any(each.not_run for each in self.routines))

    def __bool__(self) -> bool:
        return self.ok

    def to_dict(self) -> dict[str, Any]:
        """What `pymcidas verify --against --json` prints."""
        routines = [asdict(each) | {"verdict": each.verdict} for each in self.routines]
        return {"ok": self.ok, "different": self.different, **asdict(self), "routines": routines}

    def __str__(self) -> str:
        row = "{:<13}{:>5}{:>11}{:>12}{:>11}{:>10}{:>15}  {}".format
        heads = "routine", "real", "points", "equal bits", "worst ULP", "worst m", "status or box"
        lines = [f"pymcidas against {self.library}; seed {self.seed}", "", row(*heads, "verdict")]
        lines += [row(*each.cells()) for each in self.routines]
        lines += [line for each in self.routines for line in each.details()]
        return "\n".join([*lines, "", *self.notes, self._conclusion()])

    def _conclusion(self) -> str:
        count = len(self.routines)
        if self.different:
            failed = sum(bool(each.different or each.failure) for each in self.routines)
            wanted = "give the same bits" if self.exact else "agree to within rounding"
            return f"FAILED: {failed} of {count} routines do not {wanted}."
        if not self.ok:
            return "INCOMPLETE: not every routine could be run."
        if all(each.equal == each.points for each in self.routines):
            return "The bits are the same at every point."
        return "Every difference is rounding."


def listed(values: dict[str, str]) -> str:
    return ", ".join(f"{name}={value}" for name, value in values.items())
