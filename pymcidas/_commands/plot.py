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
from . import shared


def add(commands: Any) -> None:
    purpose = "draw an image or a grid as a PNG, with a graticule and coastlines"
    command = shared.file_command(commands, "plot", purpose)
    add = command.add_argument
    add("-o", "--output", metavar="PNG", help="by default FILE.png, in the current folder")
    add("--band", type=int, metavar="N", help="the number of a band of an AREA (the first)")
    add("--number", type=int, metavar="N", help="which grid of a GRID file (the first)")
    add("--range", nargs=2, type=shared.number, metavar=("LOW", "HIGH"), help="of the colour bar")
    add("--colormap", metavar="NAME", help="one of matplotlib's")
    add("--title", help="instead of the sensor, band, time and memo")
    add("--no-coasts", action="store_true", help="leave the coastlines out")
    shared.add_output_options(command)
    command.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    output = options.output or shared.default_output(options.file, ".png")
    shared.refuse_inputs(output, [options.file])
    if Path(output).suffix.lower() in (".pdf", ".svg", ".jpg", ".jpeg", ".tif", ".tiff"):
        raise ValueError(f"The picture is a PNG, so it cannot be named {output}")
    if options.range and options.range[0] >= options.range[1]:
        raise ValueError("--range takes the lower value first")
    if options.colormap and options.colormap not in imported("matplotlib", "plot").colormaps:
        raise ValueError(f"--colormap {options.colormap} is not one of matplotlib's")
    file = shared.opened(options.file, options)
    notes = list(file.notes)
    with atomic_path(output, options.overwrite) as draft, progress_bar() as progress:
        progress("reading", 0.0)
        layer = _layer(shared.chosen_grid(file, options.number), options)
        progress("locating", 0.3)
        figure = picture.figure_of(layer, options.range, not options.no_coasts, notes)
        progress("drawing", 0.7)
        picture.save_png(figure, draft)
    shared.warn(options, notes)
    shared.show([output])
    return 0


def _layer(source: Area | Grid, options: argparse.Namespace) -> picture.Layer:
    if isinstance(source, Grid):
        if options.band is not None or options.calibration != "stored":
            raise ValueError("--band and --calibration are for an AREA, and this is a GRID file")
        layer = picture.grid_layer(source)
    elif options.band in (None, *source.bands):
        position = 0 if options.band is None else source.bands.index(options.band)
        layer = picture.area_layer(source, position, options.calibration)
    else:
        bands = ", ".join(map(str, source.bands))
        raise ValueError(f"The file has no band {options.band}, only {bands}")
    title = layer.title if options.title is None else [options.title]
    return layer._replace(title=title, colormap=options.colormap or layer.colormap)
