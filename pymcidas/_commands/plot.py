"""`pymcidas plot`."""

import argparse
from pathlib import Path
from typing import Any

from .._extras import imported
from .._files.area import Area
from .._files.atomic import atomic_path
from .._files.grid import Grid
from .._plot import picture
from .._progress import progress_bar
from . import plot_boxes, shared, table_input
from .plot_boxes import Progress

_FOR_TABLE = ("value", "lat", "lon", "west_positive", "encoding")
_FOR_RASTER = ("band", "number", "calibration", "partial")


def add(commands: Any) -> None:
    purpose = "draw an image or a grid as a PNG, with a graticule and coastlines"
    command = shared.file_command(commands, "plot", purpose, nargs="?")
    add = command.add_argument
    add("-o", "--output", metavar="PNG", help="by default FILE.png, in the current folder")
    add(
        "--band",
        type=int,
        metavar="N",
        help="the number of a band of an AREA (the first that suits)",
    )
    add("--number", type=int, metavar="N", help="which grid of a GRID file (the first)")
    add("--range", nargs=2, type=shared.number, metavar=("LOW", "HIGH"), help="of the colour bar")
    add("--colormap", metavar="NAME", help="one of matplotlib's")
    add("--title", help="instead of the sensor, band, time and memo")
    add("--no-coasts", action="store_true", help="leave the coastlines out")
    shared.add_output_options(command)
    group = command.add_argument_group(
        "the grids of NASA TM-83233",
        "With no FILE, --grid draws the boxes. With one, it draws the mean in each box; and the "
        "file may also be a table of places, as for annotate.",
    )
    group.add_argument("--grid", help=table_input.GRID_NAMES, **table_input.GRID_OPTION)
    group.add_argument("--value", metavar="COLUMN", help="of a table; without it, rows are counted")
    table_input.add_place_options(group)
    command.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    if options.file is None and options.grid is None:
        raise ValueError("Give a FILE to draw, or --grid NAME")
    inputs = [] if options.file in (None, "-") else [options.file]
    stem = options.file if inputs else options.grid or "-"
    suffix = f".{options.grid}.png" if inputs and options.grid else ".png"
    output = options.output or shared.default_output(stem, suffix)
    shared.refuse_inputs(output, inputs)
    if Path(output).suffix.lower() in (".pdf", ".svg", ".jpg", ".jpeg", ".tif", ".tiff"):
        raise ValueError(f"The picture is a PNG, so it cannot be named {output}")
    if options.range and options.range[0] >= options.range[1]:
        raise ValueError("--range takes the lower value first")
    if options.colormap and options.colormap not in imported("matplotlib", "plot").colormaps:
        raise ValueError(f"--colormap {options.colormap} is not one of matplotlib's")
    notes: list[str] = []
    with atomic_path(output, options.overwrite) as draft, progress_bar() as progress:
        figure, status = _figure(options, notes, progress)
        progress("drawing", 0.7)
        picture.save_png(figure, draft)
    shared.warn(options, notes)
    shared.show([output])
    return status


def _figure(options: argparse.Namespace, notes: list[str], progress: Progress) -> tuple[Any, int]:
    """With the exit status."""
    if options.file is None:
        _refuse(options, _FOR_TABLE + _FOR_RASTER, "needs a FILE")
        return plot_boxes.figure_of(options, None, "", notes), 0
    if options.grid and plot_boxes.is_table(options.file):
        _refuse(options, _FOR_RASTER, "is for an AREA or GRID file, and this is a table")
        values, label, status = plot_boxes.of_table(options, progress)
        return plot_boxes.figure_of(options, values, label, notes), status

    _refuse(options, _FOR_TABLE, "is for a table of text, with --grid")
    file = shared.opened(options.file, options)
    progress("reading", 0.0)
    source = shared.chosen_grid(file, options.number)
    band = _band(source, options)
    if isinstance(source, Grid):
        layer = picture.grid_layer(source)
    else:
        layer = picture.area_layer(source, band, options.calibration)
    notes += file.notes
    if options.grid:
        values = plot_boxes.of_raster(source, band, options, progress)
        return plot_boxes.figure_of(options, values, f"mean of {layer.label}", notes), 0
    title = layer.title if options.title is None else [options.title]
    layer = layer._replace(title=title, colormap=options.colormap or layer.colormap)
    progress("locating", 0.3)
    return picture.figure_of(layer, options.range, not options.no_coasts, notes), 0


def _refuse(options: argparse.Namespace, names: tuple[str, ...], why: str) -> None:
    for name in names:
        value = getattr(options, name)
        if value is not None and value is not False and (name, value) != ("calibration", "stored"):
            raise ValueError(f"--{name.replace('_', '-')} {why}")


def _band(source: Area | Grid, options: argparse.Namespace) -> int:
    """Its position in an image's `data`."""
    if isinstance(source, Grid):
        if options.band is not None or options.calibration != "stored":
            raise ValueError("--band and --calibration are for an AREA, and this is a GRID file")
        return 0
    if options.band is not None:
        return source._position(options.band)
    conversion = source._conversion(options.calibration)
    return next(filter(conversion.offers, range(len(source.bands))), 0)
