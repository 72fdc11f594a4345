"""Moves values from one navigation to another."""

import reprlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._engine.arguments import as_numbers
from ._errors import ArgumentError
from ._files.area import Area
from ._files.grid import Grid, scaled
from ._navigation.grid import GridNavigation
from ._navigation.image import Navigation
from ._navigation.raster import Raster, degree_steps, unbounded_index

METHODS = ("nearest", "bilinear")
# In a result.
MOST_VALUES = 2**31

_BLOCK_VALUES = 2**17

Where = Area | Grid | Raster | Navigation | GridNavigation
Positions = NDArray[np.intp]


def remap(
    source: Area | Grid | ArrayLike,
    target: Where,
    *,
    method: str = "nearest",
    shape: Sequence[int] | None = None,
    nav: Where | None = None,
) -> Any:
    """The values of `source` at the pixels of `target`, as a masked array of [..., row, col].

    `source` is an Area, a Grid, or an array of [..., row, col] that `nav` locates. A target that
    is an image's Navigation needs a `shape`. "nearest" keeps the type; "bilinear" gives float64.
    Space, invalid lines, missing values and places off the source are masked.
    """
    sampler, onto = sampler_of(source, nav, method), raster_of("target", target, shape)
    size = sampler.layers * onto.shape[0] * onto.shape[1]
    if size > MOST_VALUES:
        raise ValueError(f"The result would have {size:,} values, and the limit is {MOST_VALUES:,}")
    values = sampler.onto(onto, *map(np.arange, onto.shape))
    return values.reshape(*sampler.leading, *onto.shape)


@dataclass(frozen=True)
class Sampler:
    raster: Raster
    leading: tuple[int, ...]  # the shape before the rows and columns
    kind: np.dtype[Any]
    # Rows and columns to the values of [layer, point], and where they are missing.
    take: Callable[[Positions, Positions], tuple[NDArray[Any], Any]]
    method: str

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise ValueError(f"method must be one of {', '.join(METHODS)}, not {self.method!r}")

    @property
    def layers(self) -> int:
        return int(np.prod(self.leading))

    @cached_property
    def _has_no_seam(self) -> bool:
        steps = degree_steps(self.raster)
        return steps is not None and abs(steps[1] * self.raster.shape[1] - 360.0) < 0.1 * steps[1]

    def onto(self, target: Raster, rows: Positions, cols: Positions) -> Any:
        """A masked array of [layer, row, col], with NaN or 0 under the mask."""
        kind = self.kind if self.method == "nearest" else np.dtype(np.float64)
        shape = self.layers, len(rows), len(cols)
        values, missing = np.empty(shape, kind), np.empty(shape, bool)
        blank = np.nan if kind.kind == "f" else 0
        for down, across in _tiles(len(rows), len(cols), _BLOCK_VALUES // max(self.layers, 1)):
            lat, lon = target.place_of(rows[down, np.newaxis], cols[across])
            found, absent = self.at(lat.ravel(), lon.ravel())
            values[:, down, across] = np.where(absent, blank, found).reshape(-1, *lat.shape)
            missing[:, down, across] = absent.reshape(-1, *lat.shape)
        return np.ma.MaskedArray(values, missing, fill_value=blank)

    def at(self, lat: NDArray[Any], lon: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.bool_]]:
        """Flat places to the values of [layer, point], and where they are missing."""
        row, col = unbounded_index(self.raster, lat, lon)
        nearest, missing = self._pixels(np.floor(row + 0.5), np.floor(col + 0.5))
        if self.method == "nearest":
            return nearest, missing
        top, left = np.floor(row), np.floor(col)
        # Summed as differences, an even field stays exactly even.
        base = np.where(missing | ~np.isfinite(nearest), 0.0, nearest.astype(np.float64))
        total, weights = np.zeros_like(base), np.zeros_like(base)
        with np.errstate(all="ignore"):
            for line, down in ((top, 1.0 - (row - top)), (top + 1.0, row - top)):
                for element, across in ((left, 1.0 - (col - left)), (left + 1.0, col - left)):
                    values, absent = self._pixels(line, element)
                    weight = np.where(absent, 0.0, down * across)
                    total += np.where(weight > 0.0, weight * (values - base), 0.0)
                    weights += weight
            return base + total / weights, missing

    def _pixels(self, row: Any, col: Any) -> tuple[NDArray[Any], NDArray[np.bool_]]:
        """Of whole rows and columns, which may be NaN or lie outside."""
        rows, cols = self.raster.shape
        if self._has_no_seam:
            col = col % cols
        inside = (row >= 0) & (row < rows) & (col >= 0) & (col < cols)
        row, col = row[inside].astype(np.intp), col[inside].astype(np.intp)
        values = np.zeros((self.layers, len(inside)), self.kind)
        missing = np.ones(values.shape, bool)
        values[:, inside], absent = self.take(row, col)
        missing[:, inside] = absent | np.isnan(self.raster.place_of(row, col).lat)
        return values, missing


def sampler_of(source: Any, nav: Any, method: str) -> Sampler:
    if isinstance(source, Area | Grid):
        if nav is not None:
            raise ArgumentError("nav is for an array: an Area or a Grid has its own")
        if isinstance(source, Area):
            return area_sampler(source, range(len(source.bands)), "stored", method)
        return _grid_sampler(source, method)
    values = as_numbers("source", source)
    if values.ndim < 2 or not values.size:
        raise ArgumentError(f"source must have rows and columns, not the shape {values.shape}")
    if nav is None:
        raise ArgumentError("An array has no navigation: give nav")
    raster = raster_of("nav", nav, values.shape[-2:])

    def take(rows: Positions, cols: Positions) -> tuple[NDArray[Any], Any]:
        taken = values[..., rows, cols].reshape(int(np.prod(values.shape[:-2])), len(rows))
        return np.asarray(taken), np.ma.getmask(taken) | np.isnan(np.asarray(taken))

    return Sampler(raster, values.shape[:-2], values.dtype.newbyteorder("="), take, method)


def area_sampler(area: Area, bands: Any, calibration: str, method: str) -> Sampler:
    """`bands` are positions in `data`."""
    conversion = area._conversion(calibration)
    take = partial(conversion.gather, bands)
    return Sampler(area.raster, (len(bands),), conversion.kind, take, method)


def _grid_sampler(grid: Grid, method: str) -> Sampler:
    def take(rows: Positions, cols: Positions) -> tuple[NDArray[Any], Any]:
        values = scaled(grid.stored[rows, cols], grid.scale)
        return values.data, values.mask

    return Sampler(grid.raster, (), np.dtype(np.float64), take, method)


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


def _tiles(rows: int, cols: int, limit: int) -> Iterator[tuple[slice, slice]]:
    """Windows of up to `limit` pixels that cover an array."""
    width = max(1, min(cols, limit))
    height = max(1, limit // width)
    for top, left in product(range(0, rows, height), range(0, cols, width)):
        yield slice(top, top + height), slice(left, left + width)
