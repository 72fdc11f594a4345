"""`pymcidas locate`."""

import argparse
import math
from typing import Any

import numpy as np

from .._files.area import Area
from .._files.grid import Grid, scaled
from .._files.quantities import quantity_of
from .._navigation.raster import coordinate, index_of, unbounded_index
from . import shared

_DECIMALS = {"row": 2, "col": 2, "line": 2, "element": 2, "lat": 5, "lon": 5}


def add(commands: Any) -> None:
    purpose = "give the place of a pixel or the pixel at a place, and its value"
    command = shared.file_command(commands, "locate", purpose)
    add = command.add_argument
    for name, metavar, kind, meaning in [
        ("pixel", ("ROW", "COL"), shared.number, "of the array, from 0"),
        ("image", ("LINE", "ELEMENT"), shared.number, "McIDAS's own; a grid's count from 1"),
        ("place", ("LAT", "LON"), str, "degrees, as 43.1 -89.4 or 43.1N 89.4W"),
    ]:
        add(f"--{name}", nargs=2, metavar=metavar, type=kind, action=_AddPoint, help=meaning)
    add("--number", type=int, metavar="N", help="which grid of a GRID file (the first)")
    shared.add_calibration(command)
    add("--json", action="store_true", help="print the points as JSON")
    command.set_defaults(run=_run, points=())


class _AddPoint(argparse.Action):
    """Keeps points of all kinds in the order that they were given."""

    def __call__(self, parser: Any, options: Any, values: Any, option: str | None = None) -> None:
        options.points += ((self.dest, values),)


def _run(options: argparse.Namespace) -> int:
    if not options.points:
        raise ValueError("Give --pixel ROW COL, --image LINE ELEMENT or --place LAT LON")
    source = shared.chosen_grid(shared.opened(options.file, options), options.number)
    units = _units(source, options)
    points = [_located(source, options.calibration, *point) for point in options.points]
    heading = "values"
    if options.calibration != "stored":
        points = [point | {"units": units} for point in points]
        named = ", ".join(dict.fromkeys(filter(None, units)))
        heading = f"{options.calibration} ({named})" if named else options.calibration
    if options.json:
        shared.show_json(points)
    else:
        shared.show(shared.table([[*_DECIMALS, heading], *map(_cells, points)]))
    return shared.FAILED if any(point["problem"] for point in points) else 0


def _units(source: Area | Grid, options: argparse.Namespace) -> list[str | None]:
    """Of each band. It refuses a calibration that none has."""
    if (name := options.calibration) == "stored":
        return []
    if isinstance(source, Grid):
        raise ValueError("--calibration is for an AREA, and this is a GRID file")
    conversion, bands = source._conversion(name), range(len(source.bands))
    conversion.require(bands, each=False)
    shared.warn(options, source.notes)
    return [
        quantity_of(source, name, k).shown_units if conversion.offers(k) else None for k in bands
    ]


def _located(source: Area | Grid, calibration: str, kind: str, given: Any) -> dict[str, Any]:
    raster = source.raster
    if kind == "place":
        lat, lon = shared.place(given)
        row, col = unbounded_index(raster, lat, lon)
        lon = lon if -180 <= lon < 180 else (lon + 180) % 360 - 180
    else:
        row, col = given if kind == "pixel" else index_of(raster, given)
        lat, lon = raster.place_of(row, col)
    found = row, col, coordinate(raster, 0, row), coordinate(raster, 1, col), lat, lon
    values, problem = None, None
    rows, cols = raster.shape
    if not (-0.5 <= row < rows - 0.5 and -0.5 <= col < cols - 0.5):
        problem = "not visible" if math.isnan(row) else "outside the array"
    else:
        values = _values(source, calibration, math.floor(row + 0.5), math.floor(col + 0.5))
        problem = "not on the Earth" if math.isnan(lat) else None
    point = dict(zip(_DECIMALS, map(shared.finite, found), strict=True))
    return point | {"values": values, "problem": problem}


def _values(source: Area | Grid, calibration: str, row: int, col: int) -> list[float | None]:
    """One for each band, and None if it is missing."""
    if isinstance(source, Grid):
        return scaled(source.stored[row, col : col + 1], source.scale).tolist()
    window = np.array([row]), np.array([col])
    values = source._conversion(calibration).read(range(len(source.bands)), *window).ravel()
    # Through text, a float32 shows no more digits than it has.
    return [None if x is np.ma.masked else type(x.item())(str(x)) for x in values]


def _cells(point: dict[str, Any]) -> list[str | None]:
    cells = [None if point[k] is None else f"{point[k]:z.{n}f}" for k, n in _DECIMALS.items()]
    values = ["missing" if value is None else str(value) for value in point["values"] or ()]
    return [*cells, " ".join([*values, *[f"({point['problem']})"] * bool(point["problem"])])]
