"""The tangent cone, and the Cartesian conversions of its XYZ mode."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .._kernels.earth import geographic
from .._kernels.math.kinds import Singles
from .._kernels.math.portable_trig import sincosd64
from .._kernels.navigation import tanc
from .declaration import Boundary, Kernel, both_signs, crossed, integers, singles, steps
from .draw import Draw

_LISTING = "McIDAS navigation, TANC listing, lines"
_PARAMS = singles(" ".join(tanc.Cone._fields))
_STATUS = integers("status")
# Words 2 to 6. The last three blocks are at the limits of latitude and longitude.
BLOCKS = (
    (-5000000, 3200000, 100000, 450000, 950000),
    (0, 0, 40000, 300000, 0),
    (1234567, -7654321, 12345, 600000, 1800000),
    (0, 0, 1, 1, -1799999),
    (-1, 1, 2000000, 899999, -900000),
)
_LATS = [-89.0, -30.0, 0.0, 45.0, 89.0]
_LONS = [-300.0, -85.0, 0.0, 95.0, 200.0]


def cone_of(words: ArrayLike) -> Singles:
    _, *params = tanc.tanc_nvxini(*np.asarray(words, np.int32)[:, np.newaxis])
    return np.hstack(params)


def _block_edges() -> Iterator[Boundary]:
    poles = [0, 2**24, -(2**31) + 1, 2**31 - 2]
    yield Boundary("pole words", f"{_LISTING} 152-153", crossed(poles, poles, [1], [1], [0]))
    for name, lines, (scale, lat, lon) in (
        ("zero scale", "164", ([0], [450000], [0])),
        ("standard latitude 0 and 90", "171", ([10000], [0, 900000], [0])),
        ("standard longitude 0 and 180", "178", ([10000], [450000], [-1800000, 0, 1800000])),
    ):
        yield Boundary(name, f"{_LISTING} {lines}", crossed([0], [0], scale, lat, lon))


def _earth_edges() -> Iterator[Boundary]:
    for block in BLOCKS:
        seam = block[4] / 1e4 + steps(-540, 540, 180)
        for name, lines, lats, lons in (
            ("the poles", "551, 560, 577", both_signs(90.0), _LONS),
            ("the Equator", "565", both_signs(0.0), _LONS),
            ("the standard parallel", "588", [block[3] / 1e4], _LONS),
            ("longitude 0, 180 and 360", "555, 570-571", _LATS, steps(-360, 360, 180)),
            ("the central meridian and the seam", "589-594", _LATS, seam),
        ):
            yield Boundary(name, f"{_LISTING} {lines}", crossed(lats, lons), cone_of(block))
    never_loaded = np.zeros(len(_PARAMS), np.float32)
    yield Boundary("a module never loaded", f"{_LISTING} 243", crossed(_LATS, _LONS), never_loaded)


def _image_edges() -> Iterator[Boundary]:
    radii = steps(1, 4001, 40)[:, np.newaxis]
    for block in BLOCKS:
        params = cone_of(block)
        cone = tanc.Cone(*params.tolist())
        date_line = cone.cone * (block[4] / 1e4 + both_signs(180.0))
        for name, lines, distances, bearings in (
            ("the pole", "375-376", np.zeros(1), [0.0]),
            ("the axes", "376", radii, steps(-180, 180, 90)),
            ("the gap's edges and middle", "381", radii, both_signs(180.0 * cone.cone, 180.0)),
            ("longitude 180", "390-391", radii, date_line),
            ("the far pole", "393", both_signs(1e6, 1e12, 1e19, 1e30)[:, np.newaxis], [0.0, 10.0]),
        ):
            sine, cosine = sincosd64(np.asarray(bearings))
            pixels = [cone.line + distances * cosine, cone.element + distances * sine]
            yield Boundary(name, f"{_LISTING} {lines}", pixels, params)


def _scale_edges() -> Iterator[Boundary]:
    for block in BLOCKS:
        name = "the poles, the Equator and the standard parallel"
        lats = both_signs(90.0, 0.0, block[3] / 1e4)
        yield Boundary(name, f"{_LISTING} 721-734", [lats], cone_of(block))


def _place_edges() -> Iterator[Boundary]:
    places = crossed([*both_signs(0.0, 90.0), 45.0], steps(-360, 360, 45))
    yield Boundary("the poles, the Equator and the axes", f"{_LISTING} 404", places)


def _vector_edges() -> Iterator[Boundary]:
    km = both_signs(0.0, 1e-30, 6378.0, 1e30)
    yield Boundary("the origin, axes and diagonals", f"{_LISTING} 544", crossed(km, km, km))


def _earth_vector_edges() -> Iterator[Boundary]:
    for edge in _earth_edges():
        lat, lon = (x.astype(np.float32).ravel() for x in np.broadcast_arrays(*edge.inputs))
        yield replace(edge, inputs=geographic.nllxyz(lat, lon))
    for edge in _vector_edges():
        yield replace(edge, params=cone_of(BLOCKS[0]))


def _blocks(draw: Draw, margin: int = 100000) -> Sequence[ArrayLike]:
    pole = draw.whole(-20000000, 20000000), draw.whole(-20000000, 20000000)
    scale, lat = draw.whole(1 - margin, 400000), draw.whole(1 - margin, 899999 + margin)
    return [*pole, scale, lat, draw.whole(-1799999 - margin, 1800000 + margin)]


def _any_cone(draw: Draw) -> Singles:
    return cone_of(np.array(_blocks(draw, margin=0))[:, 0])


def _vectors(draw: Draw) -> Sequence[ArrayLike]:
    return [draw.around(7000.0) for _ in "xyz"]


def _pixels(draw: Draw) -> Sequence[ArrayLike]:
    params = _any_cone(draw)
    cone = tanc.Cone(*params.tolist())
    reach = draw.mix(2e4, np.abs(draw.magnitudes(-4, 20))) / cone.pixel
    return [params, *(pole + reach * draw.around(1.0) for pole in params[:2].tolist())]


NLLXYZ = Kernel(geographic.nllxyz, singles("lat lon"), singles("x y z"), _place_edges, Draw.places)
NXYZLL = Kernel(geographic.nxyzll, singles("x y z"), singles("lat lon"), _vector_edges, _vectors)
NVXINI = Kernel(
    tanc.tanc_nvxini,
    integers("line_word element_word scale_word lat_word lon_word"),
    _STATUS | _PARAMS,
    _block_edges,
    _blocks,
)
NVXSAE = Kernel(
    tanc.tanc_nvxsae,
    singles("line element"),
    _STATUS | singles("lat lon height"),
    _image_edges,
    _pixels,
    _PARAMS,
    mostly_zero=("status", "height"),
)
NVXSAE_XYZ = replace(
    NVXSAE, twin=tanc.tanc_nvxsae_xyz, outputs=_STATUS | singles("x y z"), mostly_zero=("status",)
)
NVXEAS = Kernel(
    tanc.tanc_nvxeas,
    singles("lat lon"),
    _STATUS | singles("line element dummy"),
    _earth_edges,
    lambda draw: [_any_cone(draw), *draw.places()],
    _PARAMS,
    mostly_zero=("status", "dummy"),
)
NVXEAS_XYZ = replace(
    NVXEAS,
    twin=tanc.tanc_nvxeas_xyz,
    inputs=singles("x y z"),
    boundaries=_earth_vector_edges,
    random=lambda draw: [_any_cone(draw), *_vectors(draw)],
)
NVXOPT = Kernel(
    tanc.tanc_nvxopt,
    singles("lat"),
    _STATUS | singles("pixel_km"),
    _scale_edges,
    lambda draw: [_any_cone(draw), draw.around(91.0)],
    _PARAMS,
)
