"""What a block means once it is decoded."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from .._catalog.transforms import Transforms
from .._engine.dispatch import evaluate, in_blocks
from .._engine.labelled import pointwise
from .._kernels.earth.planet import Planet
from .._kernels.earth.rays import Vector
from .._kernels.math.layouts import packed
from .._kernels.navigation.geometries import MCIDAS_EARTH

# Pickles from release c758ee9 look for these two here.
from .._values.places import MapPoint as MapPoint
from .._values.places import Place as Place


class Affine(NamedTuple):
    """x = a element + b line + c, and y = d element + e line + f: the order of GDAL's rasterio."""

    a: float
    b: float
    c: float
    d: float
    e: float
    f: float

    @pointwise(MapPoint)
    def __call__(self, line: ArrayLike, element: ArrayLike) -> MapPoint:
        """Image coordinates to the (x, y) of the CRS."""
        names = ("line", "element")
        return MapPoint(*in_blocks(self._apply, names, (line, element), [np.float64] * 2))

    def _apply(self, line: Any, element: Any) -> tuple[Any, Any]:
        down, across = line.astype(np.float64), element.astype(np.float64)
        return self.a * across + self.b * down + self.c, self.d * across + self.e * down + self.f


class Projection(NamedTuple):
    definition: Any  # for pyproj.CRS
    affine: Affine


class Mapping(Protocol):
    """Float64, east positive, and NaN for no result. `names` are the user's for the `values`."""

    def to_earth(self, names: Sequence[str], values: tuple[Any, ...]) -> tuple[Any, ...]: ...

    def to_image(self, names: Sequence[str], values: tuple[Any, ...]) -> tuple[Any, ...]: ...


class KernelMapping:
    """A pair of kernels, and the named tuple of their `params`."""

    def __init__(self, transforms: Transforms, fields: Any) -> None:
        self.transforms, self.fields, self.params = transforms, fields, packed(fields)

    def to_earth(self, names: Sequence[str], values: tuple[Any, ...]) -> tuple[Any, ...]:
        return evaluate(self.transforms.to_earth, names, values, self.params)

    def to_image(self, names: Sequence[str], values: tuple[Any, ...]) -> tuple[Any, ...]:
        return evaluate(self.transforms.to_image, names, values, self.params)

    def raised(self, km: float) -> "KernelMapping":
        """A satellite's view of a shell above the Earth."""
        radii = {"equator": self.fields.equator + km, "pole": self.fields.pole + km}
        return KernelMapping(self.transforms, self.fields._replace(**radii))


@dataclass(frozen=True)
class Geometry:
    mapping: Mapping
    radii: tuple[float, float]  # km, at the Equator and the pole
    # The sub-point or a map's reference point. Its longitude is the block's, not wrapped.
    reference: Place | None
    projection: Projection | None = None
    satellite: Vector | None = None  # km; x is through 0 E and y through 90 E
    time: datetime | None = None
    # The figure and conventions that a block states. They do not shape a map, which is spherical.
    planet: Planet = MCIDAS_EARTH
