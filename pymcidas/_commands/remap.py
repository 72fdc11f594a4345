"""`pymcidas remap`."""

import argparse
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from .._datasets.describe import describe
from .._datasets.fields import Options
from .._datasets.netcdf import write_netcdf
from .._errors import NavigationError
from .._files.area import Area
from .._files.area_writer import AreaWriter
from .._files.either import McidasFile
from .._navigation.image import Navigation
from .._navigation.raster import Raster
from .._progress import progress_bar
from .._remap import METHODS, area_sampler
from . import shared, target_map

_BLOCK_VALUES = 2**19


def add(commands: Any) -> None:
    purpose = "put an image or grids on another map, as an AREA or NetCDF"
    command = shared.file_command(commands, "remap", purpose)
    add = command.add_argument
    add(
        "-o", "--output", required=True, metavar="PATH", help="NetCDF if it ends in .nc, or an AREA"
    )
    add("--method", choices=METHODS, default="nearest", help="%(default)s by default")
    add("--fill", type=int, default=0, metavar="N", help="an AREA's value for a missing pixel (0)")
    target_map.add_options(command)
    shared.add_output_options(command)
    command.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    shared.refuse_inputs(options.output, filter(None, [options.file, options.like]))
    file = shared.opened(options.file, options)
    with shared.about(options.file):
        source, *others = _rasters(file)
    target, notes = target_map.target(source, options), list(file.notes)
    if others and not (options.like or options.shape):
        notes.append("The grids differ in navigation, and the map was sized to cover the first.")
    if not any(target_map.overlaps(raster, target) for raster in (source, *others)):
        notes.append("The map shows none of the source, or too little to find.")
    with progress_bar() as bar:
        progress = partial(bar, options.file)
        if options.output.lower().endswith(shared.NETCDF):
            dataset = describe(lambda: file, Options(options.calibration, target, options.method))
            write_netcdf(dataset, options.output, options.overwrite, progress)
            notes += dataset.notes
        elif not (isinstance(file, Area) and isinstance(target.nav, Navigation)):
            raise ValueError("An AREA cannot hold a grid or its navigation: name the output *.nc")
        elif options.calibration != "stored":
            raise ValueError("An AREA keeps the stored values: for --calibration, write a *.nc")
        elif filled := _write_area(file, target, options, progress):
            notes.append(
                f"{filled:,} missing values are stored as {options.fill} (--fill), since an "
                "AREA cannot mark them. A *.nc has NaN there."
            )
    shared.warn(options, dict.fromkeys(notes))
    shared.show([options.output])
    return 0


def _rasters(file: McidasFile) -> list[Raster]:
    """Those that differ, in order. If there is none, the first grid says why."""
    rasters = []
    for grid in [] if isinstance(file, Area) else file:
        with suppress(NavigationError):
            rasters.append(grid.raster)
    return list(dict.fromkeys(rasters)) or [shared.chosen_grid(file, None).raster]


def _write_area(
    area: Area, target: Raster, options: argparse.Namespace, progress: Callable[[float], None]
) -> int:
    """Gives the number of values that are missing on valid lines."""
    sampler = area_sampler(area, range(len(area.bands)), "stored", options.method)
    (rows, cols), filled = target.shape, []
    assert isinstance(target.nav, Navigation)

    def blocks() -> Iterator[tuple[Any, Any]]:
        step = max(1, _BLOCK_VALUES // (cols * sampler.layers))
        for start in range(0, rows, step):
            progress(start / rows)
            values = sampler.onto(
                target, np.arange(start, min(start + step, rows)), np.arange(cols)
            )
            valid = ~values.mask.all(axis=(0, 2))
            filled.append(np.count_nonzero(values.mask[:, valid]))
            yield np.rint(values), valid

    # A calibration block mixes text and numbers in no stated way, so it cannot be swapped.
    calibration = area.calibration_block
    order = area.byte_order if calibration else "big"
    writer = AreaWriter((sampler.layers, rows, cols), area.data.dtype, order)
    card = f"pymcidas remap from {area.nav.type}, {options.method}; missing is {options.fill}"
    comments = [*area.comments, card]
    writer.describe(area.directory, area.time, area.bands, comments)
    writer.place(target.nav, target.upper_left, target.resolution, calibration)
    writer.write(options.output, blocks(), True, options.fill, options.overwrite)
    return int(sum(filled))
