"""The polar stereographic projection, for the Earth and for far flatter ellipsoids."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._kernels.math.kinds import Doubles
from .._kernels.navigation import polar_map, polar_stereo
from .._kernels.navigation.polar_stereo import SERIES_LIMIT
from .declaration import Boundary, Kernel, both_signs, crossed, doubles, steps
from .draw import Draw

_SOURCE = "polarstereo_fwd.m"
_PARAMS = doubles(" ".join(polar_stereo.Polar._fields))
_RADIUS = 6378137.0
# The latitude of true scale and the meridian: the source's three maps, then the limits.
_ASPECTS = ((-70.0, 0.0), (-71.0, -100.0), (70.0, -45.0), (0.0, 180.0), (-89.999, -540.0))

_Range = tuple[float, float]


def _map(*settings: float) -> Doubles:
    return np.hstack(polar_stereo.polarstereo_setup(*np.array(settings)[:, np.newaxis]))


def _setup_edges() -> Iterator[Boundary]:
    limits = crossed(_RADIUS, [0.0, SERIES_LIMIT, 1.0], both_signs(0.0, 70.0, 90.0), [0.0, -45.0])
    yield Boundary("the sphere, each hemisphere and each pole", f"{_SOURCE}, phi_c < 0", limits)


def _earth_edges(eccentricities: _Range) -> Iterator[Boundary]:
    for e in eccentricities:
        for phi_c, lambda_0 in _ASPECTS:
            places = crossed(both_signs(0.0, 90.0, phi_c), lambda_0 + steps(-360, 360, 45))
            name = "the poles, the Equator, the true parallel and the axes"
            yield Boundary(
                name, f"{_SOURCE}, t, x and y", places, _map(_RADIUS, e, phi_c, lambda_0)
            )


def _map_edges(eccentricities: _Range) -> Iterator[Boundary]:
    for e in eccentricities:
        for aspect in _ASPECTS:
            params = _map(_RADIUS, e, *aspect)
            sides = polar_stereo.Polar(*params).radius * both_signs(0.0, 0.5, 1.0, 2.0, 1e100)
            name = "the poles, the Equator, the axes and longitude 180"
            yield Boundary(name, "polar_stereo.f90", crossed(sides, sides), params)


def _scale_edges() -> Iterator[Boundary]:
    for e in (0.0, SERIES_LIMIT):
        for aspect in _ASPECTS:
            name, lats = (
                "the poles, the Equator and the true parallel",
                both_signs(0, 90, aspect[0]),
            )
            yield Boundary(name, f"{_SOURCE}, k", [lats], _map(1.0, e, *aspect))


def _settings(eccentricities: _Range, draw: Draw) -> Sequence[ArrayLike]:
    a = draw.mix(_RADIUS, draw.uniform(1.0, 1e7))
    return [a, draw.uniform(*eccentricities), draw.around(90.0), draw.around(400.0)]


def _any_map(eccentricities: _Range, draw: Draw) -> Doubles:
    return _map(*np.array(_settings(eccentricities, draw))[:, 0])


def _places(eccentricities: _Range, draw: Draw) -> Sequence[ArrayLike]:
    return [_any_map(eccentricities, draw), draw.around(91.0), draw.around(400.0)]


def _map_points(eccentricities: _Range, draw: Draw) -> Sequence[ArrayLike]:
    params = _any_map(eccentricities, draw)
    reach = polar_stereo.Polar(*params).radius * draw.mix(1.0, draw.magnitudes(-30, 10))
    return [params, reach * draw.around(1.0), reach * draw.around(1.0)]


def _forward(twin: Callable[..., Any], eccentricities: _Range) -> Kernel:
    edges, random = partial(_earth_edges, eccentricities), partial(_places, eccentricities)
    return Kernel(twin, doubles("phi lam"), doubles("x y"), edges, random, _PARAMS)


def _inverse(twin: Callable[..., Any], eccentricities: _Range) -> Kernel:
    edges, random = partial(_map_edges, eccentricities), partial(_map_points, eccentricities)
    return Kernel(twin, doubles("x y"), doubles("phi lam"), edges, random, _PARAMS)


SETUP = Kernel(
    polar_stereo.polarstereo_setup,
    doubles("a e phi_c lambda_0"),
    _PARAMS,
    _setup_edges,
    partial(_settings, (0.0, 1.0)),
)
FORWARD = _forward(polar_stereo.polarstereo_fwd, (0.0, SERIES_LIMIT))
INVERSE = _inverse(polar_stereo.polarstereo_inv, (0.0, SERIES_LIMIT))
FORWARD_ECCENTRIC = _forward(polar_stereo.polarstereo_fwd_eccentric, (SERIES_LIMIT, 0.999))
INVERSE_ECCENTRIC = _inverse(polar_stereo.polarstereo_inv_eccentric, (SERIES_LIMIT, 0.999))
TO_MAP = _forward(polar_map.polar_to_map, (0.0, SERIES_LIMIT))
TO_EARTH = _inverse(polar_map.polar_to_earth, (0.0, SERIES_LIMIT))
SCALE = Kernel(
    polar_map.polar_scale,
    doubles("lat"),
    doubles("factor"),
    _scale_edges,
    lambda draw: _places((0.0, SERIES_LIMIT), draw)[:2],
    _PARAMS,
)
