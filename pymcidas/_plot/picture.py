"""A band of an image, or a grid, as a figure. It is not warped: the overlays are."""

import math
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._errors import NavigationError
from .._extras import imported
from .._files.area import Area
from .._files.grid import Grid, scaled
from .._files.quantities import quantity_of, title_of
from .._navigation.survey import survey
from .._text import printable
from .coastlines import coastlines
from .overlay import draw_coasts, draw_graticule

AS_TEXT = {"parse_math": False, "usetex": False}

_MOST_PIXELS = 2000  # along an axis; a larger image is thinned
_INCHES = 8.0
_DOTS_PER_INCH = 120
_MOST_STRETCH = 5.0


class Layer(NamedTuple):
    source: Area | Grid
    values: Any  # masked, and perhaps thinned
    title: list[str]
    label: str
    colormap: str
    coast_color: str


def area_layer(area: Area, band: int, calibration: str) -> Layer:
    """`band` is a position in `data`."""
    conversion = area._conversion(calibration)
    conversion.require([band], each=True)
    rows, cols = _thinned(area.shape[1:])
    values, quantity = conversion.read([band], rows, cols)[0], quantity_of(area, calibration, band)
    when = [f"{area.time:%Y-%m-%d %H:%M} UTC"] if area.time else []
    title = [", ".join([title_of(area, [band]), *when]), area.directory.memo]
    # Cold cloud is white.
    is_heat = calibration in ("kelvin", "radiance") and not area._conversion("albedo").offers(band)
    return Layer(area, values, title, quantity.label, "gray_r" if is_heat else "gray", "gold")


def grid_layer(grid: Grid) -> Layer:
    values = scaled(grid.stored[np.ix_(*_thinned(grid.shape))], grid.scale)
    when = [f"valid {grid.valid_time:%Y-%m-%d %H:%M} UTC"] if grid.valid_time else []
    title = ", ".join([f"Grid {grid.number}", f"{grid.name} at {grid._level_text}", *when])
    label = f"{grid.name} ({grid.units})" if grid.units else grid.name
    return Layer(grid, values, [title, grid.description], label, "viridis", "black")


def figure_of(
    layer: Layer, limits: tuple[float, float] | None, coasts: bool, notes: list[str]
) -> Any:
    """Adds to `notes` what it had to leave out."""
    figure = imported("matplotlib.figure", "plot").Figure(layout="compressed")
    axes, (rows, cols) = figure.subplots(), layer.source.shape[-2:]
    # Each value shown is centred on its own pixel, also when others are left out.
    down, across = (_stride(length) for length in (rows, cols))
    bottom, right = (np.array(layer.values.shape) - 0.5) * (down, across)
    extent = -0.5 * across, right, bottom, -0.5 * down
    colormap = colormap_named(layer.colormap)
    low, high = limits or (None, None)
    image = axes.imshow(layer.values, cmap=colormap, vmin=low, vmax=high, extent=extent)
    stretch = _locate(axes, layer, coasts, notes)
    # A sliver of an image would be too thin to see.
    height = float(np.clip(stretch * rows / cols, 1 / _MOST_STRETCH, _MOST_STRETCH))
    axes.set(xlim=(-0.5, cols - 0.5), ylim=(rows - 0.5, -0.5), aspect=height * cols / rows)
    figure.set_size_inches(_INCHES / max(height, 1.0) + 2.0, _INCHES * min(height, 1.0) + 1.0)
    figure.colorbar(image, ax=axes).set_label(printable(layer.label), **AS_TEXT)
    title = "\n".join(printable(line.strip()) for line in layer.title if line.strip())
    axes.set_title(title, fontsize=10, **AS_TEXT)
    return figure


def colormap_named(name: str) -> Any:
    """Missing values are mauve."""
    return imported("matplotlib", "plot").colormaps[name].with_extremes(bad="#c9b8d6")


def save_png(figure: Any, path: Path) -> None:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure.savefig(path, format="png", dpi=_DOTS_PER_INCH, bbox_inches="tight")


def _locate(axes: Any, layer: Layer, coasts: bool, notes: list[str]) -> float:
    """Gives the height of a pixel over its width, on the ground."""
    try:
        raster = layer.source.raster
        surveyed = survey(raster)
    except NavigationError as error:
        notes.append(f"There is no graticule. {error}")
        axes.set(xlabel="column", ylabel="row")
        return 1.0
    draw_graticule(axes, raster, surveyed)
    if coasts:
        try:
            draw_coasts(axes, raster, coastlines(), layer.coast_color)
        except ImportError as error:
            notes.append(str(error))
    stretch = surveyed.row_km / surveyed.col_km if surveyed.col_km > 0 else math.nan
    return stretch if 1 / _MOST_STRETCH < stretch < _MOST_STRETCH else 1.0


def _stride(length: int) -> int:
    return math.ceil(length / _MOST_PIXELS)


def _thinned(shape: tuple[int, ...]) -> list[Any]:
    return [np.arange(0, length, _stride(length)) for length in shape]
