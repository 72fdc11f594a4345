"""Gives a source's values on any window of a target."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._engine.tiles import share_tiles
from .._files.area import Area
from .._navigation.raster import Raster
from .._navigation.space import Positions
from .average import Landings, average
from .matching import Matcher, tiles_of
from .patches import Patch, bilinear, blank_of, nearest, patches_of
from .sources import AreaSource, Source, layers_of, source_of

METHODS = ("nearest", "bilinear", "average")

# For each tile: the target's patches or, for "average", where the source's pixels land.
Plan = list[Any]


def checked_method(method: Any) -> str:
    if not (isinstance(method, str) and method in METHODS):
        raise ValueError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    return method


@dataclass(frozen=True)
class Sampler:
    source: Source
    method: str

    def __post_init__(self) -> None:
        checked_method(self.method)

    @property
    def layers(self) -> int:
        return layers_of(self.source)

    def onto(self, target: Raster, rows: Positions, cols: Positions, plan: Plan | None = None) -> Any:
        """A masked array of [layer, row, col], with NaN or 0 under the mask."""
        source = self.source
        kind = source.kind if self.method == "nearest" else np.dtype(np.float64)
        shape = self.layers, len(rows), len(cols)
        values, missing = np.empty(shape, kind), np.empty(shape, bool)
        matcher, tiles = Matcher(target, source.raster), list(tiles_of(*shape[1:]))
        blends = self.method == "bilinear"

        def work(number: int) -> None:
            found = plan[number] if plan else patches_of(matcher, tiles[number], rows, cols, blends)
            for patch in map(Patch._make, found):
                if blends:
                    bilinear(patch, source, matcher.frame, values, missing)
                else:
                    nearest(patch, source, values, missing)

        if values.size and self.method == "average":
            average(source, Landings(source.raster, target, plan), rows, cols, values, missing)
        elif values.size:
            share_tiles(work, len(tiles), threaded=matcher.takes_threads)
        return np.ma.MaskedArray(values, missing, fill_value=blank_of(kind))


def plan_of(source: Raster, target: Raster, method: str) -> Plan:
    """For the whole target. It holds only tuples, slices and arrays, which pickle as they are."""
    matcher, landings = Matcher(target, source), Landings(source, target)
    tiles = landings.tiles if method == "average" else list(tiles_of(*target.shape))
    rows, cols = map(np.arange, target.shape)
    plan: Plan = [None] * len(tiles)

    def work(number: int) -> None:
        if method == "average":
            plan[number] = landings.of(number)
        else:
            found = patches_of(matcher, tiles[number], rows, cols, method == "bilinear")
            plan[number] = list(map(tuple, found))

    share_tiles(work, len(tiles), threaded=matcher.takes_threads)
    return plan


def sampler_of(source: Any, nav: Any, method: str) -> Sampler:
    return Sampler(source_of(source, nav), method)


def area_sampler(area: Area, bands: Any, calibration: str, method: str) -> Sampler:
    """`bands` are positions in `data`."""
    return Sampler(AreaSource(area, bands, calibration), method)
