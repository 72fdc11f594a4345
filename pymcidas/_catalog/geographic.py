"""McIDAS's geographic calculations, and the values that pass in and out of a slot."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .._kernels.earth import planet
from .._kernels.earth.edges import SLACK
from .._kernels.earth.planet import Planet
from .._kernels.math.kinds import Doubles
from .._kernels.math.layouts import packed
from .._kernels.navigation import slot_values
from .._kernels.sun import sky
from .declaration import Boundary, Kernel, both_signs, crossed, doubles, integers, singles, steps
from .draw import Draw
from .transforms import one, param_fields

_SOURCE = "McIDAS navigation, Geographic calculation API"
_STATUS = integers("status")
_PLANET, _SENSE = param_fields(Planet), param_fields(slot_values.Sense)
_PLANETS = [packed([40683833.48, 40410330.18, *flags]) for flags in ((-1, 1), (1, 0))]
_SENSES = [packed(sense) for sense in ((-1, 0), (1, 0), (-1, 160))]
_LATS, _LONS = both_signs(0.0, 45.0, 90.0), steps(-360, 360, 90)
# The ends of the years that two digits can mean, of 1973, and of leap and common years.
_DAYS = [0, 41001, 40366, 73365, 74001, 99365, 100001, 100366, 2000060, 3291231, -74001]
_TIMES = [0, 59, 5959, 120000, 235959, 240000, 297000, -1403015]


def _place_edges() -> Iterator[Boundary]:
    for params in _PLANETS:
        yield Boundary("the poles, Equator and axes", _SOURCE, crossed(_LATS, _LONS), params)


def _vector_edges() -> Iterator[Boundary]:
    km = both_signs(0.0, 1e-30, 6378.0, 1e30)
    for params in _PLANETS:
        yield Boundary("the origin, axes and diagonals", _SOURCE, crossed(km, km, km), params)


def _radius_edges() -> Iterator[Boundary]:
    yield Boundary("the poles and the Equator", _SOURCE, [_LATS], _PLANETS[0])


def _direction_edges() -> Iterator[Boundary]:
    yield Boundary("the poles and the Equator", _SOURCE, crossed(_LATS * (np.pi / 180), [1, 2]))


def _distance_edges() -> Iterator[Boundary]:
    yield Boundary("the same and opposite places", _SOURCE, crossed(_LATS, _LONS, _LATS, [0.0]))


def _packed_edges() -> Iterator[Boundary]:
    yield Boundary("the ends of seconds, minutes and hours", _SOURCE, [both_signs(*_TIMES)])


def _moment_edges(*others: ArrayLike) -> Iterator[Boundary]:
    yield Boundary("the ends of days and years", _SOURCE, crossed(_DAYS, _TIMES, *others))


def _angle_edges() -> Iterator[Boundary]:
    days = [*_DAYS, 2.0**31, -(2.0**31)]
    views = crossed(days, [0.0], [-90.0, 0.0, 45.0], [0.0, 180.0], [42164.0], [0.0], [0.0])
    yield Boundary("overhead and underfoot, at the ends of years", _SOURCE, views)


def _sense_edges() -> Iterator[Boundary]:
    for params in _SENSES:
        seams = params[0] * (params[1] + both_signs(0.0, 180.0, 180.0 + SLACK))
        yield Boundary("the seam", _SOURCE, crossed([0.0, np.nan], seams), params)


def _single_edges() -> Iterator[Boundary]:
    values = both_signs(0.0, np.finfo(np.float32).max, 1.0 + 2.0**-24, 2.0**-150)
    yield Boundary("the ends of real32", "IEEE 754", crossed(values, values))


def _any_planet(draw: Draw) -> Doubles:
    major, flags = one(draw.uniform(1e6, 1e10)), (draw.mix(1.0, -1.0), draw.whole(0, 1))
    return packed([major, major * one(draw.uniform(0.8, 1.0)), *map(one, flags)])


def _any_sense(draw: Draw) -> Doubles:
    return packed([one(draw.mix(1.0, -1.0)), one(draw.mix(0.0, draw.around(180.0)))])


def _moments(draw: Draw) -> Sequence[ArrayLike]:
    return [1000 * draw.whole(0, 140) + draw.whole(1, 366), draw.whole(0, 235959)]


def _views(draw: Draw) -> Sequence[ArrayLike]:
    satellite = [draw.around(43000.0) for _ in "xyz"]
    return [_moments(draw)[0], draw.uniform(0.0, 24.0), *draw.places(), *satellite]


LLCART = Kernel(
    planet.llcart,
    singles("lat lon"),
    singles("x y z"),
    _place_edges,
    lambda draw: [_any_planet(draw), *draw.places()],
    _PLANET,
)
CARTLL = Kernel(
    planet.cartll,
    singles("x y z"),
    singles("lat lon"),
    _vector_edges,
    lambda draw: [_any_planet(draw), *(draw.around(7000.0) for _ in "xyz")],
    _PLANET,
)
LLOBL = Kernel(
    planet.llobl,
    singles("lat"),
    singles("radius"),
    _radius_edges,
    lambda draw: [_any_planet(draw), draw.around(91.0)],
    _PLANET,
)
GEOLAT = Kernel(
    planet.geolat,
    singles("lat") | integers("direction"),
    singles("converted") | _STATUS,
    _direction_edges,
    lambda draw: [draw.around(1.6), draw.whole(1, 2)],
    undefined_when="the direction is not 1 or 2",
)
M0DISTNC = Kernel(
    planet.m0distnc,
    singles("lat lon other_lat other_lon"),
    singles("km"),
    _distance_edges,
    lambda draw: [*draw.places(), *draw.places()],
)
FLALO = Kernel(
    sky.flalo,
    integers("packed"),
    singles("whole"),
    _packed_edges,
    lambda draw: [draw.whole(-3600000, 3600000)],
)
TIMDIF = Kernel(
    sky.timdif,
    integers("first_day first_time second_day second_time"),
    doubles("minutes"),
    lambda: _moment_edges([74001], [0]),
    lambda draw: [*_moments(draw), *_moments(draw)],
)
RAERAC = Kernel(
    sky.raerac,
    integers("day time") | singles("angle"),
    singles("turned"),
    lambda: _moment_edges(both_signs(0.0, sky.GREENWICH, 360.0)),
    lambda draw: [*_moments(draw), draw.around(365.0)],
)
RACRAE = replace(RAERAC, twin=sky.racrae)
SOLARP = Kernel(
    sky.solarp, integers("day time"), singles("gha declination lat lon"), _moment_edges, _moments
)
NVXOPT_ANGLES = Kernel(
    sky.nvxopt_angles,
    singles("day hours lat lon") | doubles("x y z"),
    singles("satellite sun azimuth"),
    _angle_edges,
    _views,
)
SLOT_PAIR = Kernel(
    slot_values.slot_pair,
    singles("first second"),
    doubles("wide_first wide_second"),
    _sense_edges,
    lambda draw: [_any_sense(draw), *draw.places()],
    _SENSE,
)
SLOT_PLACE = replace(
    SLOT_PAIR,
    twin=slot_values.slot_place,
    inputs=doubles("wide_lat wide_lon"),
    outputs=_STATUS | singles("lat lon height"),
)
SLOT_VECTOR = replace(
    LLCART,
    twin=slot_values.slot_vector,
    inputs=SLOT_PLACE.inputs,
    outputs=_STATUS | LLCART.outputs,
)
SLOT_PIXEL = Kernel(
    slot_values.slot_pixel,
    doubles("wide_line wide_element"),
    _STATUS | singles("line element dummy"),
    _single_edges,
    lambda draw: [draw.magnitudes(-160, 140), draw.magnitudes(-10, 20)],
)
