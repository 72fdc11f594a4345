"""The map projections of images and grids."""

from .._kernels.math.portable_trig import sincosd64
from .._kernels.navigation import conic, cylindrical, mollweide, sinusoidal
from .._kernels.navigation.conic import Conic
from .._kernels.navigation.cylindrical import Cylinder
from .._kernels.navigation.mollweide import Mollweide
from .._kernels.navigation.sinusoidal import Sinusoidal
from .draw import Draw
from .transforms import one, transforms


def _cones() -> list[Conic]:
    return [
        Conic(-500.0, 320.0, -95.0, 1.0, 1200.0, 0.7),
        Conic(0.0, 0.0, -180.0, -1.0, 3000.0, 0.25),
        Conic(4.0, 4.0, 0.0, -1.0, 512.0, 1.0),
    ]


def _cylinders() -> list[Cylinder]:
    return [
        Cylinder(361.0, 721.0, 0.0, 0.0, 0.25, 0.25, 180.0),
        Cylinder(0.0, 0.0, 20.0, 179.9, 0.1, 0.07, 180.0),
        Cylinder(1.0, 73.0, 90.0, 180.0, -2.5, 2.5, 181.25),
    ]


def _sinusoids() -> list[Sinusoidal]:
    return [
        Sinusoidal(500.0, 1000.0, 0.0, 0.0, 0.25, 0.25, 0.0, 1.0),
        Sinusoidal(0.0, 0.0, 151.2, -33.7, 0.018, 0.009, 0.6, 0.8),
    ]


def _ellipses() -> list[Mollweide]:
    return [Mollweide(250.0, 500.0, 0.0, 240.0), Mollweide(0.0, 0.0, -180.0, 451.0158)]


def _origin(draw: Draw) -> tuple[float, float]:
    return one(draw.around(5000.0)), one(draw.around(5000.0))


def _step(draw: Draw) -> float:
    return one(draw.uniform(0.005, 1.0))


def _any_cone(draw: Draw) -> Conic:
    hemisphere, equator = one(draw.mix(1.0, -1.0)), one(draw.uniform(50.0, 2e4))
    cone = one(draw.uniform(0.01, 1.0))
    return Conic(*_origin(draw), one(draw.around(180.0)), hemisphere, equator, cone)


def _any_cylinder(draw: Draw) -> Cylinder:
    place = one(draw.mix(0.0, draw.around(80.0))), one(draw.around(180.0))
    return Cylinder(*_origin(draw), *place, _step(draw), _step(draw), 180.0)


def _any_sinusoid(draw: Draw) -> Sinusoidal:
    sine, cosine = map(one, sincosd64(draw.mix(0.0, draw.around(180.0))))
    meridian, lat = one(draw.around(180.0)), one(draw.around(90.0))
    return Sinusoidal(*_origin(draw), meridian, lat, _step(draw), _step(draw), sine, cosine)


def _any_ellipse(draw: Draw) -> Mollweide:
    return Mollweide(*_origin(draw), one(draw.around(180.0)), one(draw.uniform(10.0, 1e4)))


CONIC = transforms(conic.conic_to_earth, conic.conic_to_image, Conic, _cones, _any_cone)
STEREO = transforms(conic.stereo_to_earth, conic.stereo_to_image, Conic, _cones, _any_cone)
LATLON = transforms(
    cylindrical.latlon_to_earth, cylindrical.latlon_to_image, Cylinder, _cylinders, _any_cylinder
)
MERCATOR = transforms(
    cylindrical.mercator_to_earth,
    cylindrical.mercator_to_image,
    Cylinder,
    _cylinders,
    _any_cylinder,
)
SINUSOIDAL = transforms(
    sinusoidal.sinusoidal_to_earth,
    sinusoidal.sinusoidal_to_image,
    Sinusoidal,
    _sinusoids,
    _any_sinusoid,
)
MOLLWEIDE = transforms(
    mollweide.mollweide_to_earth, mollweide.mollweide_to_image, Mollweide, _ellipses, _any_ellipse
)

# As SSEC's Fortran has them.
SSEC_STEREO = STEREO.with_inverse(conic.ssec_stereo_to_image)
SSEC_LATLON = LATLON.with_inverse(cylindrical.ssec_latlon_to_image)
SSEC_MERCATOR = MERCATOR.with_inverse(cylindrical.ssec_mercator_to_image)
SSEC_MOLLWEIDE = transforms(
    mollweide.ssec_mollweide_to_earth,
    mollweide.ssec_mollweide_to_image,
    Mollweide,
    _ellipses,
    _any_ellipse,
)
