"""`pymcidas plot --grid`: one of the memo's grids, bare or with a file's values binned into it."""

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from .._files.area import Area
from .._files.grid import Grid, scaled
from .._files.paths import as_path
from .._grids.base import BoxGrid
from .._grids.names import GRIDS
from .._plot.coastlines import coast_folder
from .._plot.grid_picture import plot_grid, title_of
from .._tables.text import HEAD_BYTES, encoding_of
from . import table_input

Progress = Callable[[str, float], None]

_PIXELS_AT_ONCE = 1 << 20


class Sums:
    """Observations added up a part at a time, so that no file need be in memory whole."""

    def __init__(self, grid: BoxGrid) -> None:
        self._grid, self.count, self._total = grid, np.zeros(grid.shape), np.zeros(grid.shape)

    def add(self, lat: Any, lon: Any, values: Any) -> None:
        count, mean = self._grid.bin(lat, lon, values)
        self.count += count
        self._total += np.where(count > 0, np.ma.getdata(mean), 0.0) * count

    @property
    def mean(self) -> Any:
        return self._total / np.where(self.count > 0, self.count, np.nan)


def is_table(name: str) -> bool:
    """A McIDAS file is binary. A pipe cannot be looked into, so only - stands for a table."""
    if name == "-" or not as_path(name).is_file():
        return name == "-"
    with as_path(name).open("rb") as file:
        try:
            encoding_of(file.read(HEAD_BYTES))
        except ValueError:
            return False
    return True


def figure_of(options: argparse.Namespace, values: Any, label: str, notes: list[str]) -> Any:
    grid, coasts = GRIDS[options.grid], not options.no_coasts
    try:
        if coasts:
            coast_folder()
    except ImportError as error:
        coasts = False
        notes.append(str(error))
    if values is not None and np.isnan(values).all():
        notes.append(f"Nothing in {options.file} lies on the grid.")
    title = title_of(grid) + (f": {Path(options.file).name}" if options.file else "")
    return plot_grid(
        grid,
        values,
        title=title if options.title is None else options.title,
        label=label,
        limits=options.range,
        colormap=options.colormap or "viridis",
        coasts=coasts,
    )


def of_table(options: argparse.Namespace, progress: Progress) -> tuple[Any, str, int]:
    """The values, their label, and the exit status."""
    sums, counting = Sums(GRIDS[options.grid]), options.value is None
    with table_input.reading(
        options, table_input.choices(options, [], value=options.value)
    ) as read:
        for batch in read.batches(progress):
            sums.add(batch.lat, batch.lon, 0.0 if counting else batch.value)
    status, layout = read.finish("They are left out of the picture."), read.table.layout
    if layout.value is None:
        return np.where(sums.count > 0, sums.count, np.nan), "count", status
    return sums.mean, f"mean of {layout.headings[layout.value] or options.value}", status


def of_raster(
    source: Area | Grid, band: int, options: argparse.Namespace, progress: Progress
) -> Any:
    """The mean of the pixels in each box. `band` is a position in an image's `data`."""
    sums = Sums(GRIDS[options.grid])
    for rows in _strips(*source.shape[-2:], progress):
        if isinstance(source, Grid):
            values = scaled(source.stored[rows], source.scale)
        else:
            cols = np.arange(source.shape[-1])
            values = source._conversion(options.calibration).read([band], rows, cols, False)[0]
        sums.add(*source.latlon(rows), values)
    return sums.mean


def _strips(rows: int, cols: int, progress: Progress) -> Iterator[Any]:
    step = max(_PIXELS_AT_ONCE // cols, 1)
    for start in range(0, rows, step):
        progress("binning", start / rows)
        yield np.arange(start, min(start + step, rows))
