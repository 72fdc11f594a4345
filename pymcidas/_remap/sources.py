"""What a remap reads: layers of values on a raster."""

import math
import reprlib
from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from .._engine.arguments import as_numbers
from .._errors import ArgumentError
from .._files.area import Area
from .._files.grid import Grid, scaled
from .._navigation.grid import GridNavigation
from .._navigation.image import Navigation
from .._navigation.raster import Raster
from .._navigation.space import Positions

# Of a mapped file, between one handing back of its pages and the next.
_MOST_MAPPED = 2**25


class Source(Protocol):
    """A method gives values, and a mask that broadcasts to them. Space is not sought."""

    raster: Raster
    leading: tuple[int, ...]  # the shape before the rows and columns
    kind: np.dtype[Any]

    def window(self, layer: int, rows: slice, cols: slice) -> tuple[NDArray[Any], Any]:
        """The values may be in either byte order."""

    def take(self, layer: int, rows: Positions, cols: Positions) -> tuple[NDArray[Any], Any]: ...


class AreaSource:
    def __init__(self, area: Area, bands: Sequence[int], calibration: str) -> None:
        """`bands` are positions in `data`."""
        self._area, self._bands, self._data = area, bands, area.data
        self._conversion = area._conversion(calibration)
        self.raster, self.kind = area.raster, self._conversion.kind
        self.leading: tuple[int, ...] = (len(bands),)
        self._mapped = range(0)

    def window(self, layer: int, rows: slice, cols: slice) -> tuple[NDArray[Any], Any]:
        band = self._bands[layer]
        if self._conversion.name != "stored":
            down, across = (np.arange(part.start, part.stop) for part in (rows, cols))
            values = self._conversion.read([band], down, across, mask_space=False)[0]
            return values.data, values.mask
        before = self._mapped or rows
        self._mapped = range(min(before.start, rows.start), max(before.stop, rows.stop))
        if len(self._mapped) * self._data.strides[1] > _MOST_MAPPED:
            self._area._contents.release()
            self._mapped = range(rows.start, rows.stop)
        return self._data[band, rows, cols], ~self._area.valid_lines[rows, np.newaxis]

    def take(self, layer: int, rows: Positions, cols: Positions) -> tuple[NDArray[Any], Any]:
        values, missing = self._conversion.gather([self._bands[layer]], rows, cols)
        return values[0], missing[0]


class GridSource:
    leading: tuple[int, ...] = ()
    kind: np.dtype[Any] = np.dtype(np.float64)

    def __init__(self, grid: Grid) -> None:
        self._grid, self.raster = grid, grid.raster

    def window(self, layer: int, rows: Any, cols: Any) -> tuple[NDArray[Any], Any]:
        values = scaled(self._grid.stored[rows, cols], self._grid.scale)
        return values.data, values.mask

    take = window


class ArraySource:
    def __init__(self, values: NDArray[Any], raster: Raster) -> None:
        self._values, self.raster = np.asarray(values), raster
        self._mask: Any = np.ma.getmask(values)
        self.leading, self.kind = values.shape[:-2], values.dtype.newbyteorder("=")

    def window(self, layer: int, rows: Any, cols: Any) -> tuple[NDArray[Any], Any]:
        index = (*np.unravel_index(layer, self.leading), rows, cols)
        values, missing = self._values[index], self._mask[index] if self._mask.ndim else np.False_
        return values, missing | np.isnan(values) if self.kind.kind == "f" else missing

    take = window


def layers_of(source: Source) -> int:
    return math.prod(source.leading)


def source_of(source: Any, nav: Any, name: str = "nav") -> Source:
    """`name` is the user's for `nav`."""
    if isinstance(source, Area | Grid):
        if nav is not None:
            raise ArgumentError("nav is for an array: an Area or a Grid has its own")
        if isinstance(source, Grid):
            return GridSource(source)
        return AreaSource(source, range(len(source.bands)), "stored")
    values = as_numbers("source", source)
    return ArraySource(values, raster_under(values.shape, nav, name))


def raster_under(shape: tuple[int, ...], nav: Any, name: str) -> Raster:
    if len(shape) < 2 or 0 in shape:
        raise ArgumentError(f"source must have rows and columns, not the shape {shape}")
    if nav is None:
        raise ArgumentError("An array has no navigation: give nav")
    return raster_of(name, nav, shape[-2:])


def raster_of(name: str, where: Any, shape: Sequence[int] | None) -> Raster:
    if isinstance(where, Navigation):
        return Raster(where, shape)
    raster = where.raster if isinstance(where, Area | Grid) else where
    raster = Raster(raster) if isinstance(raster, GridNavigation) else raster
    if not isinstance(raster, Raster):
        raise ArgumentError(
            f"{name} must be an Area, a Grid, a Raster or a navigation, not {reprlib.repr(where)}"
        )
    if shape is not None and tuple(shape) != raster.shape:
        raise ArgumentError(f"{name} has {raster.shape} rows and columns, not {tuple(shape)}")
    return raster
