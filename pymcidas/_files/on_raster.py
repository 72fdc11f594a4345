"""The ways to locate the values of an image or a grid, which are those of its raster."""

from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from .._navigation.geometry import Place
from .._navigation.raster import ALL, Index, Raster


class OnRaster:
    if TYPE_CHECKING:

        @property
        def raster(self) -> Raster: ...

    def latlon(self, rows: slice | ArrayLike = ALL, cols: slice | ArrayLike = ALL) -> Place:
        """The (lat, lon) of every pixel, as 2-D arrays with NaN for space; or of a window."""
        return self.raster.latlon(rows, cols)

    def place_of(self, row: ArrayLike, col: ArrayLike) -> Place:
        """The (lat, lon) of a row and a column of the array, from 0."""
        return self.raster.place_of(row, col)

    def pixel_at(self, lat: ArrayLike, lon: ArrayLike) -> Index:
        """The (row, col) of a place, from 0 and with fractions; NaN if it is not in the array."""
        return self.raster.pixel_at(lat, lon)
