"""Sweeps: kernels that take flat arrays of unequal lengths, and fill the last of them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._kernels.math.kinds import Doubles
from .._kernels.math.layouts import packed
from .._kernels.rasters import cells, disk, resampling
from .._kernels.rasters.frames import Frame
from .declaration import Fields, both_signs, crossed, doubles, integers, singles, steps
from .draw import Draw
from .satellites import IDEAL, any_ideal
from .transforms import one

# All the arguments, with the outputs as they are before the call.
Arguments = Sequence[ArrayLike]
Cases = Iterator[tuple[str, Arguments]]


@dataclass(frozen=True, eq=False)
class Sweep:
    twin: Callable[..., None]
    inputs: Fields
    outputs: Fields
    boundaries: Callable[[], Cases]
    random: Callable[[Draw], Arguments]

    @property
    def name(self) -> str:
        return self.twin.__name__


_FRAME, _WORLD = Frame(1, 1, 1, 1, 4, 6, 0), Frame(-3, 2, 2, 3, 4, 6, 6)
_SPECIALS = both_signs(0.0, 5e-324, 2.0**31, 2.0**51, 1e300, np.inf, np.nan)


def _bytes(names: str) -> Fields:
    return dict.fromkeys(names.split(), np.dtype(np.int8))


def _near(values: Doubles) -> Doubles:
    return np.hstack([values, np.nextafter(values, -np.inf), np.nextafter(values, np.inf)])


def _blank(size: int, count: int = 2) -> list[Doubles]:
    return [np.zeros(size)] * count


def _pixel_edges() -> list[Doubles]:
    marks = np.hstack([_near(steps(-8, 20, 0.5)), _SPECIALS])
    return [x.ravel() for x in np.broadcast_arrays(*crossed(marks, marks))]


def _any_frame(draw: Draw) -> Frame:
    sizes = [
        one(draw.whole(low, high)) for low, high in [(-9, 9)] * 2 + [(1, 4)] * 2 + [(1, 99)] * 2
    ]
    return Frame(*sizes, sizes[-1] * one(draw.whole(0, 1)))  # type: ignore[call-arg]


def _disk_edges() -> Cases:
    # The limb crosses the axes within these.
    limb = np.hstack([steps(2703, 2705, 0.125), steps(2712, 2714, 0.125)])
    away = np.hstack([both_signs(1.0, 1200.0, 1900.0, limb, 0.75 / 5.6e-5), _SPECIALS])
    for sweep_x, meridian in ((1.0, -75.0), (0.0, -180.0), (0.0, 0.0), (1.0, 179.0)):
        view = IDEAL._replace(sweep_x=sweep_x, meridian=meridian)
        lines, elements = view.line + away, view.element + away
        yield "the axes and the limb", [packed(view), lines, elements, *_blank(len(away) ** 2)]
    for element in IDEAL.element + limb:
        yield "one column near the limb", [packed(IDEAL), lines, element, *_blank(len(lines))]


def _any_disk(draw: Draw) -> Arguments:
    view, height = any_ideal(draw), one(draw.whole(1, 40))
    lines = view.line + draw.around(0.17 / view.line_step)[: int(height)]
    across = np.sort(draw.around(0.17 / view.element_step)[: draw.count // len(lines)])
    return [packed(view), lines, view.element + across, *_blank(len(lines) * len(across))]


def _nearest_edges() -> Cases:
    line, element = _pixel_edges()
    for name, frame in (("the edges of pixels", _FRAME), ("columns round the Earth", _WORLD)):
        yield name, [frame, line, element, *_blank(len(line))]


def _any_positions(draw: Draw) -> Arguments:
    return [_any_frame(draw), draw.around(300.0), draw.around(300.0), *_blank(draw.count)]


def _knots(height: int, width: int) -> Any:
    counts = [(side - 1) // cells.SPAN + 2 * (1 + cells.APRON) for side in (height, width)]
    return np.indices(counts, np.float64)


def _knot_edges() -> Cases:
    y, x = _knots(33, 80)
    for frame in (_FRAME, _WORLD):
        for shift in _near(np.array([0.499, 0.5, 0.501])):
            yield "the margin", [frame, (33, 80), y + shift, x - shift, *_blank(33 * 80)]
        for bump in (8.33e-5 / 2, 8.34e-5 / 2, 1.0, *_SPECIALS):
            line = y + np.where((y == 4) & (x == 5), bump, 0.0)
            yield "one rough knot", [frame, (33, 80), line, x + 0.3, *_blank(33 * 80)]


def _any_knots(draw: Draw) -> Arguments:
    height = int(one(draw.whole(1, min(40, draw.count))))
    width = draw.count // height
    y, x = _knots(height, width)
    line, element = (
        one(draw.uniform(0.0, 50.0))
        + one(draw.around(9.0)) * x
        + (one(draw.around(9.0)) + one(draw.around(1e-5)) * (y * x * y)) * y
        + 20.0 / (x + one(draw.uniform(0.5, 30.0)))
        for _ in "le"
    )
    return [_any_frame(draw), (height, width), line, element, *_blank(height * width)]


def _window_edges() -> Cases:
    for name, row, column in (
        ("all outside", [-1, -1], [-1, -1]),
        ("one pixel", [-1, 0], [-1, 0]),
        ("the largest", [0, 46337, -1], [46337, 0, -1]),
    ):
        for border in (0, 1):
            yield name, [border, row, column, np.ones(4), np.ones(len(row))]


def _any_cells(draw: Draw) -> Arguments:
    inside = draw.whole(0, 5) > 0
    row, column = (np.where(inside, draw.whole(50, 999), -1) for _ in "rc")
    return [one(draw.whole(0, 1)), row, column, np.zeros(4), np.zeros(draw.count)]


def _pick_edges() -> Cases:
    at = [0, 1, 4, 5, 2**31 - 1, -1, -(2**31)]
    for width in (1, 2, 4, 8, 16):
        yield f"{width} bytes", [at, np.arange(5 * width), np.zeros(len(at) * width)]


def _any_picks(draw: Draw) -> Arguments:
    width = 2 ** int(one(draw.whole(0, 4)))
    window = np.hstack([draw.whole(-128, 127) for _ in range(width)])
    return [draw.whole(0, draw.count), window, np.zeros(draw.count * width)]


def _blend_edges() -> Cases:
    line, element = _pixel_edges()
    at = np.arange(len(line)) % 37 - 1
    for name, odd in (("the edges of pixels", 0.0), ("holes", np.nan), ("infinities", np.inf)):
        window = np.where(np.arange(31) % 4 == 0, odd, np.arange(31.0))
        yield name, [_FRAME, 5, line, element, at, window, *_blank(len(line))]


def _any_blends(draw: Draw) -> Arguments:
    frame, *positions, _, _ = _any_positions(draw)
    window = np.hstack([np.nan, _with_holes(draw), np.zeros(99)])
    width, at = one(draw.whole(3, 48)), draw.whole(0, draw.count)
    return [frame, width, *positions, at, window, *_blank(draw.count)]


def _with_holes(draw: Draw) -> Doubles:
    return np.where(draw.whole(0, 7) > 0, draw.magnitudes(-9, 20), np.nan)


def _sum_edges() -> Cases:
    yield "outside the window", [[0, 1, 2, 3, -1], np.ones(5), *_blank(3)]
    yield "special values", [np.arange(len(_SPECIALS)) // 2, _SPECIALS, *_blank(9)]


def _any_sums(draw: Draw) -> Arguments:
    return [draw.whole(0, 40), _with_holes(draw), np.resize(draw.around(9.0), 40), np.ones(40)]


def _table_edges() -> Cases:
    stored = [0, 1, 255, 256, 32767, -32768, -1] * 2
    for length in (256, 65536):
        table = np.resize(_SPECIALS, length)
        yield f"{length} items", [table, stored, np.zeros(14), np.arange(14) // 7]


def _any_look_ups(draw: Draw) -> Arguments:
    table = np.resize(_with_holes(draw), 256 ** int(one(draw.whole(1, 2))))
    return [table, draw.whole(-32768, 32767), np.zeros(draw.count), draw.whole(0, 1)]


_CELLS = integers("row column")
DISK_PLACES = Sweep(
    disk.disk_places, doubles("params lines elements"), doubles("lat lon"), _disk_edges, _any_disk
)
NEAREST_CELLS = Sweep(
    cells.nearest_cells, doubles("frame line element"), _CELLS, _nearest_edges, _any_positions
)
INTERPOLATED_CELLS = Sweep(
    cells.interpolated_cells,
    doubles("frame") | integers("extent") | doubles("line element"),
    _CELLS,
    _knot_edges,
    _any_knots,
)
WINDOWED = Sweep(
    cells.windowed, integers("border") | _CELLS, integers("window at"), _window_edges, _any_cells
)
PICKED = Sweep(
    resampling.picked, integers("at") | _bytes("window"), _bytes("values"), _pick_edges, _any_picks
)
BLENDED = Sweep(
    resampling.blended,
    doubles("frame")
    | integers("width")
    | doubles("line element")
    | integers("at")
    | doubles("window"),
    doubles("values") | _bytes("missing"),
    _blend_edges,
    _any_blends,
)
SUMMED = Sweep(
    resampling.summed,
    integers("at") | doubles("values"),
    doubles("totals counts"),
    _sum_edges,
    _any_sums,
)
LOOKED_UP = Sweep(
    resampling.looked_up,
    singles("table") | {"stored": np.dtype(np.int16)},
    singles("values") | _bytes("missing"),
    _table_edges,
    _any_look_ups,
)

SWEEPS = {each.name: each for each in list(globals().values()) if isinstance(each, Sweep)}
