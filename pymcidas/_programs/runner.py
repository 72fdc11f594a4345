"""The loop that the three programs share: prompt, read a record, report."""

import io
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from . import doubts, reports
from .list_input import quoted, read_records
from .text_input import InputError, numbered_lines


@dataclass(frozen=True)
class Program:
    name: str
    purpose: str
    fields: tuple[str, ...]
    sentinel: float  # as the first field, it stops the program
    report: Callable[..., Iterable[str]]
    doubts: Callable[..., Iterable[str]]
    prompt: str
    prompts_each_time: bool = False

    def run(self, stream: io.BufferedIOBase) -> None:
        """Raises InputError at the first bad record, which prints nothing."""
        print(f"\n\n{self.prompt}", flush=True)
        lines = numbered_lines(stream)
        for record in read_records(lines, len(self.fields), self.sentinel, self.complain):
            try:
                output = list(self.report(*record.values))
            except ValueError as error:
                raise InputError(
                    record.line, f"{quoted(' '.join(record.words))}: {error}"
                ) from None
            for doubt in self.doubts(*record.values):
                self.complain(f"line {record.line}: {quoted(' '.join(record.words))}: {doubt}")
            if self.prompts_each_time:
                output += ["", "", self.prompt]
            print("\n".join(output), flush=True)

    def complain(self, message: str) -> None:
        print(f"{self.name}: {message}", file=sys.stderr)


_DATE = ("year-1900", "month", "day", "hour", "minute", "second")

PROGRAMS = (
    Program(
        "llgrid",
        "locate places on the 3DNEPH, ERBE, GOES and Nimbus grids",
        ("longitude", "latitude"),
        999,
        reports.llgrid,
        doubts.llgrid,
        " INPUT LONGITUDE AND LATITUDE, FREE FORMAT",
        prompts_each_time=True,
    ),
    Program(
        "longra",
        "give the right ascension of a longitude at a time",
        (*_DATE, "longitude"),
        99,
        reports.longra,
        doubts.longra,
        " INPUT (UT) CALENDAR DATE YEAR(LAST 2 DIGITS),MONTH,DAY, HOUR,MINUTE,SEC,\n"
        " THEN LONGITUDE(DEG). FREE FORMAT. ENTER X(1)=99 TO STOP.",
    ),
    Program(
        "zenith",
        "give the Sun's zenith angle at a time and place",
        (*_DATE, "longitude", "latitude"),
        0,
        reports.zenith,
        doubts.zenith,
        " INPUT YR(LAST 2 DIGITS), MON, DAY, HR, MIN, SEC, LONG, LAT\n SET X(1)=0 TO TERMINATE",
    ),
)
