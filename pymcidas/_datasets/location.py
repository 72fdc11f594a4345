"""The coordinates and the grid mapping of a raster."""

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._navigation.image import Navigation
from .._navigation.raster import Raster, coordinate
from .fields import Field, small_field

_PLACE = {"latitude": "degrees_north", "longitude": "degrees_east"}


def location(raster: Raster, suffix: str = "") -> dict[str, Field]:
    """Each name and dimension ends in `suffix`."""
    dims = f"y{suffix}", f"x{suffix}"
    fields = {
        name: _plane(dims, raster, _place, k, standard_name=name, units=units)
        for k, (name, units) in enumerate(_PLACE.items())
    }
    lines, elements = (coordinate(raster, k, np.arange(raster.shape[k])) for k in (0, 1))
    if isinstance(raster.nav, Navigation):
        fields["line"] = small_field(dims[:1], lines, long_name="McIDAS image line")
        fields["element"] = small_field(dims[1:], elements, long_name="McIDAS image element")
    crs, affine = raster.nav.crs, raster.nav.affine
    if crs and affine:
        fields["crs"] = small_field((), np.int32(0), **_grid_mapping(crs))
        x, y = _axis_attrs(crs, "x", "east"), _axis_attrs(crs, "y", "north")
        if affine.b or affine.d:  # turned, so x and y each vary along both dimensions
            fields["projection_x"] = _plane(dims, raster, _map_point, 0, **x)
            fields["projection_y"] = _plane(dims, raster, _map_point, 1, **y)
        else:
            fields["y"] = small_field(dims[:1], affine(lines, 0).y, **y, axis="Y")
            fields["x"] = small_field(dims[1:], affine(0, elements).x, **x, axis="X")
    return {name + suffix: field for name, field in fields.items()}


def _plane(dims: tuple[str, str], raster: Raster, pair: Any, item: int, **attrs: str) -> Field:
    return Field(dims, raster.shape, np.dtype(np.float64), attrs, partial(pair, raster, item))


def _place(raster: Raster, item: int, rows: NDArray[Any], cols: NDArray[Any]) -> NDArray[Any]:
    return raster.latlon(rows, cols)[item]


def _map_point(raster: Raster, item: int, rows: NDArray[Any], cols: NDArray[Any]) -> NDArray[Any]:
    assert raster.nav.affine
    lines, elements = coordinate(raster, 0, rows), coordinate(raster, 1, cols)
    return raster.nav.affine(lines[:, np.newaxis], elements)[item]


def _axis_attrs(crs: Any, axis: str, direction: str) -> dict[str, str]:
    if crs.is_geographic:
        return {"long_name": f"{axis} on the map", "units": f"degrees_{direction}"}
    return {"standard_name": f"projection_{axis}_coordinate", "units": "m"}


def _grid_mapping(crs: Any) -> dict[str, Any]:
    """pyproj's, mended where CF asks for something else."""
    attrs = {name: value for name, value in crs.to_cf().items() if value != "unknown"}
    if attrs.get("inverse_flattening") == 0.0:
        del attrs["inverse_flattening"], attrs["semi_minor_axis"]
        attrs["earth_radius"] = attrs.pop("semi_major_axis")
    kind, parallel = attrs.get("grid_mapping_name"), attrs.get("standard_parallel")
    if kind == "polar_stereographic" and parallel is not None:
        attrs["latitude_of_projection_origin"] = math.copysign(90.0, parallel)
    if kind == "mercator" and "scale_factor_at_projection_origin" in attrs:
        attrs.pop("standard_parallel", None)
    return attrs
