"""The satellites' cameras, and how they see a place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .._kernels.earth import viewing
from .._kernels.earth.rays import Vector
from .._kernels.math.layouts import packed
from .._kernels.navigation import geostationary, gvar, spin_scan
from .._kernels.navigation.geostationary import Geostationary
from .._kernels.navigation.gvar import Gvar
from .._kernels.navigation.spin_scan import SpinScan
from .declaration import Boundary, Kernel, both_signs, crossed, doubles, steps
from .draw import Draw
from .transforms import one, param_fields, transforms

_EQUATOR, _POLE, _ORBIT = 6378.137, 6356.7523, 42164.16
_RADII = np.array([_EQUATOR, _POLE])
_EYE = np.hstack([_RADII, _ORBIT, 0.0, 0.0])
_X, _Y, _Z = Vector(1.0, 0.0, 0.0), Vector(0.0, 1.0, 0.0), Vector(0.0, 0.0, 1.0)
_SOURCE = "the view's geometry"

IDEAL = Geostationary(_EQUATOR, _POLE, _ORBIT, -75.0, 2712.0, 2712.0, -5.6e-5, 5.6e-5, 1.0)
_IMAGER = Gvar(
    _EQUATOR, _POLE, -75.0, Vector(_ORBIT, 0.0, 0.0), _Y, Vector(0.0, 0.0, -1.0),
    Vector(-1.0, 0.0, 0.0), 8000.0, 15000.0, -2.8e-5, 1.6e-5, 0.0, 1.0, 0.0, 0.0,
)  # fmt: skip
_SPINNER = SpinScan(
    _EQUATOR, _POLE, 0.0, 0.0, 0.0, 0.2625, Vector(_ORBIT, 0.0, 0.0), Vector(0.0, _ORBIT, 0.0),
    _X, _Y, _Z, _X, _Z, 7285.0, 7644.5, 0.0, 2.4e-5, 2.1e-5, 8.0, 18.0, 1 / 6000,
    1.0, 18.0, 1821.0, 18.3,
)  # fmt: skip


def _nudged(draw: Draw, vector: Vector, limit: float) -> Vector:
    return Vector(*(part + one(draw.around(limit)) for part in vector))


def any_ideal(draw: Draw) -> Geostationary:
    height = one(draw.uniform(0.0, 20.0))
    return IDEAL._replace(
        equator=_EQUATOR + height,
        pole=_POLE + height,
        meridian=one(draw.around(180.0)),
        line_step=one(draw.magnitudes(-16, -12)),
        element_step=one(draw.magnitudes(-16, -12)),
        sweep_x=one(draw.whole(0, 1)),
    )


def _any_imager(draw: Draw) -> Gvar:
    return _IMAGER._replace(
        meridian=one(draw.around(180.0)),
        eye=_nudged(draw, _IMAGER.eye, 300.0),
        east=_nudged(draw, _IMAGER.east, 0.01),
        south=_nudged(draw, _IMAGER.south, 0.01),
        nadir=_nudged(draw, _IMAGER.nadir, 0.01),
        offset=one(draw.around(0.01)),
        upright=one(draw.mix(1.0, -1.0)),
        roll=one(draw.around(0.001)),
        pitch=one(draw.around(0.001)),
    )


def _any_spinner(draw: Draw) -> SpinScan:
    return _SPINNER._replace(
        greenwich=one(draw.uniform(0.0, 360.0)),
        eccentricity=one(draw.uniform(0.0, 0.1)),
        anomaly=one(draw.around(100.0)),
        major=_nudged(draw, _SPINNER.major, 1000.0),
        minor=_nudged(draw, _SPINNER.minor, 1000.0),
        spin_x=_nudged(draw, _X, 0.01),
        spin_y=_nudged(draw, _Y, 0.01),
        spin_z=_nudged(draw, _Z, 0.01),
        ahead=_nudged(draw, _X, 0.01),
        north=_nudged(draw, _Z, 0.01),
        drift=one(draw.around(5.0)),
        sensors=one(draw.whole(1, 8)),
    )


def _hour_edges() -> Iterator[Boundary]:
    yield Boundary("two days of quarter orbits", _SOURCE, [steps(-24, 24, 6)], packed(_SPINNER))


def _vector_edges() -> Iterator[Boundary]:
    km = both_signs(0.0, 964.0, _EQUATOR, _ORBIT, 1e200)
    points = crossed(km, km, km)
    yield Boundary("the centre, the limb and the orbit", _SOURCE, points, packed(_SPINNER))


def _look_edges() -> Iterator[Boundary]:
    km = both_signs(0.0, _ORBIT)
    places = crossed(both_signs(0.0, 45.0, 90.0), steps(-180, 180, 90), km, km, km)
    yield Boundary("overhead, underfoot, and due north and south", _SOURCE, places, _RADII)


def _parallax_edges() -> Iterator[Boundary]:
    heights = [0.0, 12.0, -1.0, -_POLE, _ORBIT - _EQUATOR]
    angles = both_signs(0.0, 81.2, 81.4, 90.0)
    places = crossed(angles, angles, heights)
    yield Boundary("the limb, the centre and the orbit", _SOURCE, places, _EYE)


def _chord_edges() -> Iterator[Boundary]:
    lats, lons = both_signs(0.0, 90.0), [-180.0, 0.0, 180.0]
    yield Boundary("the same and opposite places", _SOURCE, crossed(lats, lons, lats, lons), _RADII)


def _cloud_tops(draw: Draw) -> Sequence[ArrayLike]:
    eye = packed([*_RADII, _nudged(draw, _IMAGER.eye, 3000.0)])
    return [eye, draw.around(91.0), draw.around(100.0), draw.uniform(-1.0, 20.0)]


GEOSTATIONARY = transforms(
    geostationary.geostationary_to_earth,
    geostationary.geostationary_to_image,
    Geostationary,
    lambda: [IDEAL, IDEAL._replace(meridian=140.7, line=0.0, element=0.0, sweep_x=0.0)],
    any_ideal,
)
SSEC_METEOSAT = GEOSTATIONARY._replace(
    to_image=transforms(
        geostationary.geostationary_to_earth,
        geostationary.ssec_meteosat_to_image,
        Geostationary,
        lambda: [IDEAL._replace(sweep_x=0.0)],
        any_ideal,
    ).to_image
)
GVAR = transforms(
    gvar.gvar_to_earth,
    gvar.gvar_to_image,
    Gvar,
    lambda: [_IMAGER, _any_imager(Draw([1], 1))],
    _any_imager,
)
SPIN_SCAN = transforms(
    spin_scan.spin_scan_to_earth,
    spin_scan.spin_scan_to_image,
    SpinScan,
    lambda: [_SPINNER, _any_spinner(Draw([1], 1))],
    _any_spinner,
)
SPIN_SCAN_SURFACE = replace(
    SPIN_SCAN.to_image, twin=spin_scan.spin_scan_surface, outputs=doubles("x y z")
)
SSEC_SPIN_SCAN = Kernel(
    spin_scan.ssec_spin_scan_to_image,
    doubles("x y z"),
    doubles("line element"),
    _vector_edges,
    lambda draw: [packed(_any_spinner(draw)), *(draw.around(7000.0) for _ in "xyz")],
    param_fields(SpinScan),
)
SPIN_SCAN_POSITION = Kernel(
    spin_scan.spin_scan_position,
    doubles("hours"),
    doubles("x y z"),
    _hour_edges,
    lambda draw: [packed(_any_spinner(draw)), draw.around(48.0)],
    param_fields(SpinScan),
)
LOOK_ANGLES = Kernel(
    viewing.look_angles,
    doubles("lat lon x y z"),
    doubles("zenith azimuth"),
    _look_edges,
    lambda draw: [_RADII, *draw.places(), *(draw.magnitudes(10, 28) for _ in "xyz")],
    doubles("equator pole"),
)
PARALLAX = Kernel(
    viewing.parallax,
    doubles("seen_lat seen_lon height"),
    doubles("lat lon"),
    _parallax_edges,
    _cloud_tops,
    doubles("equator pole eye_x eye_y eye_z"),
)
CHORD = Kernel(
    viewing.chord,
    doubles("lat lon other_lat other_lon"),
    doubles("km"),
    _chord_edges,
    lambda draw: [_RADII, *draw.places(), *draw.places()],
    doubles("equator pole"),
)
