"""A GRID file as a dataset: a variable for each quantity, on shared times and levels."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from datetime import datetime
from functools import partial
from itertools import count, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import NavigationError
from .._files.grid import Grid, scaled
from .._files.grid_file import GridFile
from .._navigation.raster import Raster
from .._remap import sampler_of
from .fields import Description, Field, Options, attributes, small_field, time_field
from .location import location

_CF_UNITS = {
    "K": "K", "C": "degC", "F": "degF", "M": "m", "GPM": "m", "KM": "km", "CM": "cm", "MM": "mm",
    "MB": "hPa", "HPA": "hPa", "PA": "Pa", "MPS": "m s-1", "KT": "knot", "KTS": "knot", "%": "%",
    "PCT": "%", "GPKG": "g kg-1", "DEG": "degree",
}  # fmt: skip
# Words 13 to 15 tell a difference or an average, of times or of levels.
_KIND = {"mcidas_kind": 12, "mcidas_second_time": 13, "mcidas_second_level": 14}

Times = tuple[datetime | None, datetime | None]
# The positions of a grid along time and any level, to its position in the file.
Slots = dict[tuple[int, ...], int]


def describe_grids(opened: Callable[[], GridFile], options: Options) -> Description:
    if options.calibration != "stored":
        raise ValueError(f"calibration is {options.calibration!r}, but a GRID file has none")
    file, dataset = opened(), Description()
    grids, notes = list(file), list(file.notes)
    # As text, times sort in their order, and None after them.
    times = sorted(set(map(_times, grids)), key=lambda pair: tuple(map(str, pair)))
    if times:
        valid, starts = zip(*times, strict=True)
        dataset.coords["time"] = time_field(("time",), valid, "time")
        dataset.coords["reference_time"] = time_field(("time",), starts, "forecast_reference_time")
    levels = _level_axes(grids, dataset)
    planes = [_plane(grid, options.onto, notes) for grid in grids]
    suffixes = _numbered(planes)
    for plane, suffix in suffixes.items():
        if isinstance(plane, Raster):
            dataset.coords |= location(plane, suffix)
    for slots in _variables(grids, planes, {time: k for k, time in enumerate(times)}, levels):
        first = next(iter(slots.values()))
        grid, plane = grids[first], planes[first]
        sizes = {"time": len(times)}
        if _is_stacked(grid):
            dim, positions = levels[grid.level_units]
            sizes[dim] = len(positions)
        suffix, shape = suffixes[plane], plane.shape if isinstance(plane, Raster) else plane
        sizes |= {f"y{suffix}": shape[0], f"x{suffix}": shape[1]}
        mapping = f"crs{suffix}" if f"crs{suffix}" in dataset.coords else None
        attrs = _attrs(grid, mapping, [grids[k].number for k in slots.values()])
        read = partial(_read, opened, options, slots)
        name = _free_name(grid, {*dataset.data, *dataset.coords, *sizes})
        dataset.data[name] = Field(
            tuple(sizes), tuple(sizes.values()), np.dtype(float), attrs, read
        )
    dataset.attrs = attributes(source="McIDAS GRID", title=file.label.strip(), notes=notes)
    return dataset


def _times(grid: Grid) -> Times:
    return grid.valid_time, grid.time


def _is_stacked(grid: Grid) -> bool:
    """A level without units, such as the surface, has no place among others."""
    return isinstance(grid.level, float) and bool(grid.level_units)


def _numbered(items: Iterable[Any]) -> dict[Any, str]:
    """A suffix for each: none for the commonest, and then _2, _3 and so on."""
    ranked = enumerate(Counter(items).most_common(), 1)
    return {item: f"_{rank}" if rank > 1 else "" for rank, (item, _) in ranked}


def _level_axes(grids: list[Grid], dataset: Description) -> dict[str, tuple[str, dict[Any, int]]]:
    """Adds one for each unit. Gives its name, and the position of each level on it."""
    stacked, axes = list(filter(_is_stacked, grids)), {}
    for units, suffix in _numbered(grid.level_units for grid in stacked).items():
        found: set[Any] = {grid.level for grid in stacked if grid.level_units == units}
        name, standard = f"level{suffix}", _CF_UNITS.get(units.upper())
        is_pressure = standard in ("hPa", "Pa")
        values = sorted(found, reverse=is_pressure)
        kind = {"standard_name": "air_pressure", "positive": "down"} if is_pressure else {}
        about = {"long_name": "level", "units": standard, "mcidas_units": units, **kind}
        dataset.coords[name] = small_field((name,), values, **about)
        axes[units] = name, {level: k for k, level in enumerate(values)}
    return axes


def _plane(grid: Grid, onto: Raster | None, notes: list[str]) -> Raster | tuple[int, int]:
    """Its raster, or failing that its shape."""
    try:
        raster = grid.raster
    except NavigationError as error:
        if onto:
            raise NavigationError(f"Grid {grid.number} cannot be remapped. {error}") from None
        notes.append(f"Grid {grid.number} is not located. {error}")
        return grid.shape
    return onto or raster


def _variables(
    grids: list[Grid], planes: list[Any], times: dict[Times, int], levels: dict[str, Any]
) -> list[Slots]:
    """Grids of one quantity share a variable, but for those that would take the same place."""
    variables: dict[Hashable, Slots] = defaultdict(dict)
    repeats: Counter[Hashable] = Counter()
    for index, (grid, plane) in enumerate(zip(grids, planes, strict=True)):
        slot: tuple[int, ...] = (times[_times(grid)],)
        if _is_stacked(grid):
            slot += (levels[grid.level_units][1][grid.level],)
        level = grid.level_units, _is_stacked(grid), None if _is_stacked(grid) else grid.level
        quantity = grid.name, grid.units, level, plane, grid.header[12:15], grid.origin
        repeats[quantity, slot] += 1
        variables[quantity, repeats[quantity, slot]][slot] = index
    return list(variables.values())


def _free_name(grid: Grid, taken: set[str]) -> str:
    name = grid.name or "grid"
    if grid.level is not None and not _is_stacked(grid):
        name += f"_{grid._level_text}"
    name = re.sub(r"^(?=[^A-Za-z])", "grid_", re.sub(r"\W", "_", name, flags=re.ASCII))
    # A dimension that is still to come may have such a name.
    name = re.sub(r"^(?=[xy](_\d+)?$)", "grid_", name)
    numbered = (f"{name}_{k}" if k > 1 else name for k in count(1))
    return next(choice for choice in numbered if choice not in taken)


def _attrs(grid: Grid, mapping: str | None, numbers: list[int]) -> dict[str, Any]:
    return attributes(
        long_name=grid.description or grid.name,
        units=_CF_UNITS.get(grid.units.upper()),
        grid_mapping=mapping,
        mcidas_name=grid.name,
        mcidas_units=grid.units,
        mcidas_level=None if _is_stacked(grid) else grid.level,
        mcidas_origin=grid.origin,
        mcidas_grid_numbers=np.array(numbers, np.int32),
        **{name: grid.header[k] for name, k in _KIND.items() if grid.header[12]},
    )


def _read(opened: Callable[[], GridFile], options: Options, slots: Slots, *index: Any) -> Any:
    file, (*outer, rows, cols) = opened(), index
    values = np.full([len(positions) for positions in index], np.nan)
    for place in product(*(range(len(positions)) for positions in outer)):
        slot = tuple(int(positions[k]) for positions, k in zip(outer, place, strict=True))
        if slot in slots:
            values[place] = _window(file[slots[slot]], options, rows, cols)
    file._contents.release()
    return values


def _window(grid: Grid, options: Options, rows: NDArray[Any], cols: NDArray[Any]) -> NDArray[Any]:
    if options.onto:
        return sampler_of(grid, None, options.method).onto(options.onto, rows, cols).data[0]
    return scaled(grid.stored[np.ix_(rows, cols)], grid.scale).data
