"""The options and the output that the file commands share."""

import argparse
import json
import math
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from .._files import system_errors
from .._files.area import Area
from .._files.calibration import CALIBRATIONS
from .._files.contents import MAX_BYTES
from .._files.either import McidasFile, open_either
from .._files.grid import Grid
from .._files.grid_file import GridFile
from .._text import printable
from .._values.paths import as_path

FAILED, UNABLE_TO_RUN = 1, 2
NETCDF = (".nc", ".nc4")
_LARGEST = 1e15
_ANGLE = re.compile(r"(\d+\.?\d*|\.\d+)\N{DEGREE SIGN}?([NSEW])", re.IGNORECASE)
_MOST_GRIDS_NAMED = 12


def file_command(commands: Any, name: str, purpose: str, nargs: str | None = None) -> Any:
    description = f"{purpose[0].upper()}{purpose[1:]}."
    command = commands.add_parser(name, help=purpose, description=description)
    add = command.add_argument
    what = "an AREA or GRID file, plain or compressed"
    add("file", metavar="FILE", nargs=nargs, help=what)
    add("--partial", action="store_true", help="take what a truncated file has")
    limit = "the most to decompress (%(default)s)"
    add("--max-bytes", type=number, default=MAX_BYTES, metavar="N", help=limit)
    return command


def add_calibration(command: Any) -> None:
    meaning = "what to make of an AREA's values; info lists what each band can give"
    command.add_argument("--calibration", choices=CALIBRATIONS, default="stored", help=meaning)


def add_output_options(command: Any) -> None:
    add_calibration(command)
    add_overwrite(command)


def add_overwrite(command: Any) -> None:
    command.add_argument("--overwrite", action="store_true", help="replace an output that exists")


def add_grid_choice(command: Any) -> None:
    """The options that `picked` and `all_picked` read."""
    add = command.add_argument_group("which grid of a GRID file (the first)").add_argument
    add("--number", type=int, metavar="N", help="as info lists it")
    add("--name", help="such as T or Z, in either case")
    add("--level", help="such as 500, 500MB or SFC")
    add("--forecast", type=int, metavar="HOURS", help="the forecast hour")


def number(text: str) -> float:
    """argparse shows this function's name to the user."""
    value = float(text.replace("\N{MINUS SIGN}", "-"))
    if "_" in text or not abs(value) <= _LARGEST:
        raise ValueError(text)
    return value


def place(texts: list[str]) -> tuple[float, float]:
    """A latitude and a longitude, each with a sign or with a letter after it."""

    def degrees(text: str, name: str, letters: str, examples: str) -> float:
        found = _ANGLE.fullmatch(text.strip())
        if found and found[2].upper() in letters:
            return float(found[1]) * (1 if found[2].upper() == letters[0] else -1)
        try:
            return number(text.strip().removesuffix("\N{DEGREE SIGN}"))
        except ValueError:
            raise ValueError(f"The {name} must be like {examples}, not {text!r}") from None

    lat = degrees(texts[0].removesuffix(","), "latitude", "NS", "-33.9 or 33.9S")
    if abs(lat) > 90:
        raise ValueError(f"The latitude comes first, and must be within 90, not {texts[0]}")
    return lat, degrees(texts[1], "longitude", "EW", "-89.4 or 89.4W")


@contextmanager
def about(name: str) -> Iterator[None]:
    """Puts the name of the file in an error that is about it."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def explained(error: Exception, subject: str | None = None) -> str:
    """An error as a sentence, with no errno. It opens with `subject`, if that is given."""
    text = str(error)
    if isinstance(error, OSError) and error.strerror and text.startswith("[Errno"):
        text = error.strerror
        if isinstance(error.filename, str | Path):
            try:
                with system_errors.explained(Path(error.filename), "opened"):
                    raise error
            except OSError as told:
                text = str(told)
    is_named = subject is None or text.startswith((f"{subject}: ", f"{subject} cannot "))
    return text if is_named else f"{subject}: {text}"


def standard_input() -> AbstractContextManager[Any]:
    """Its bytes. Leaving the context does not close it."""
    if sys.stdin is None:
        raise OSError("standard input is closed")
    return nullcontext(sys.stdin.buffer)


def opened(name: str, options: argparse.Namespace) -> McidasFile:
    """The name - stands for standard input."""
    with about(name), standard_input() if name == "-" else nullcontext(name) as source:
        if name == "-" and sys.stdin.isatty():
            raise ValueError("Standard input is a terminal: pipe a file into it")
        return open_either(source, options.partial, options.max_bytes)


def chosen_grid(file: McidasFile, number: int | None) -> Area | Grid:
    """An image stands for itself, and the first grid for its file."""
    if not isinstance(file, GridFile):
        if number is not None:
            raise ValueError("--number picks a grid, and this is an AREA file")
        return file
    for grid in file:
        if number in (None, grid.number):
            return grid
    raise ValueError(f"The file has no grid {number}" if len(file) else "The file has no grids")


def all_picked(file: McidasFile, options: argparse.Namespace) -> list[Area | Grid]:
    """The grids that fit the options of `add_grid_choice`: at least one. An image gives itself."""
    given = {name: getattr(options, name) for name in ("number", "name", "level", "forecast")}
    given = {name: value for name, value in given.items() if value is not None}
    if given.keys() <= {"number"}:
        return [chosen_grid(file, options.number)]
    if not isinstance(file, GridFile):
        raise ValueError(f"--{next(iter(given))} picks a grid, and this is an AREA file")
    found: list[Area | Grid] = [grid for grid in file if _fits(grid, **given)]
    if not found:
        asked = " ".join(f"--{name} {value}" for name, value in given.items())
        named = [grid for grid in file if _fits(grid, name=options.name)]
        raise ValueError(f"No grid fits {asked}. The file has {_listed(named or file)}")
    return found


def picked(file: McidasFile, options: argparse.Namespace) -> Area | Grid:
    """As `all_picked`, for a command that takes only one."""
    found = all_picked(file, options)
    if len(found) > 1:
        narrower = "Pick one with --name, --level, --forecast or --number"
        raise ValueError(f"{len(found)} grids fit: {_listed(found)}. {narrower}")
    return found[0]


def _fits(
    grid: Grid,
    number: int | None = None,
    name: str | None = None,
    level: str | None = None,
    forecast: int | None = None,
) -> bool:
    return (
        number in (None, grid.number)
        and forecast in (None, grid.forecast_hour)
        and (name is None or _squeezed(name) == _squeezed(grid.name))
        and (level is None or _is_at(grid, _squeezed(level)))
    )


def _is_at(grid: Grid, level: str) -> bool:
    units = _squeezed(grid.level_units)
    value = level.replace("HPA", "MB").removesuffix(units.replace("HPA", "MB"))
    with suppress(ValueError):
        if isinstance(grid.level, float) and math.isclose(number(value), grid.level):
            return True
    return _squeezed(grid._level_text) in (level, level + units)


def _squeezed(text: str) -> str:
    return "".join(text.upper().split())


def _listed(grids: Sequence[Any]) -> str:
    names = [
        f"{grid.name} at {grid._level_text}"
        + f", {grid.forecast_hour} h" * bool(grid.forecast_hour)
        + f" (number {grid.number})"
        for grid in grids[:_MOST_GRIDS_NAMED]
    ]
    more = len(grids) - len(names)
    return "; ".join(names + [f"and {more} more, which info lists"] * bool(more)) or "no grids"


def default_output(name: str, suffix: str) -> str:
    """Archives put dates and bands after dots, so only a compressor's suffix is dropped."""
    return re.sub(r"(?<=.)\.(gz|bz2)$", "", Path(name).name, flags=re.IGNORECASE) + suffix


def refuse_inputs(output: str | Path, inputs: Iterable[str]) -> None:
    path = as_path(output)
    sources = map(as_path, inputs)
    if path.exists() and any(source.exists() and path.samefile(source) for source in sources):
        raise ValueError(f"The output {output} is an input, which is never replaced")


def iso(time: datetime | None) -> str | None:
    return f"{time:%Y-%m-%dT%H:%M:%SZ}" if time else None


def show(lines: Iterable[str], stream: Any = None) -> None:
    stream = stream or sys.stdout
    encoding = stream.encoding or "ascii"
    for line in lines:
        print(printable(line).encode(encoding, "backslashreplace").decode(encoding), file=stream)


def show_errors(lines: Iterable[str]) -> None:
    show(lines, sys.stderr)


def show_json(value: Any) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def warn(options: argparse.Namespace, notes: Iterable[str]) -> None:
    show_errors(f"pymcidas {options.command}: {note}" for note in notes)


def table(rows: Iterable[Iterable[object]]) -> list[str]:
    cells = [[printable("-" if cell is None else cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


def finite(value: Any) -> float | None:
    return float(value) if math.isfinite(value) else None
