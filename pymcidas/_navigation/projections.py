"""The geometry of each map projection of a sphere, for images and grids alike.

Lengths are in km and degrees are east positive. The equations are from Snyder's "Map
Projections: A Working Manual".
"""

import math

from .._catalog import maps
from .._kernels.conic import Conic
from .._kernels.cylindrical import Cylinder
from .._kernels.equal_area import Mollweide, Sinusoidal
from .._kernels.portable_constants import DEGREES_PER_RADIAN
from .geometry import Affine, Geometry, KernelMapping, Place, Projection, metres, projection
from .portable import exp, log, sincosd, wrapped

Pair = tuple[float, float]


def stereographic(
    pole: Pair, hemisphere: float, true: Place, spacing: float, radius: float
) -> Geometry:
    """`true` is the latitude of true scale, and the meridian along the columns."""
    meridian, sine = wrapped(true.lon), sincosd(hemisphere * true.lat)[0]
    cone = Conic(*pole, meridian, hemisphere, radius * (1.0 + sine) / spacing, 1.0)
    # PROJ takes the hemisphere from a latitude of true scale.
    scale = {"lat_ts": true.lat} if sine > 0.0 else {"k_0": 0.5 * (1.0 + sine)}
    crs = _square("stere", pole, spacing, radius, lat_0=90 * hemisphere, lon_0=meridian, **scale)
    return Geometry(KernelMapping(maps.STEREO, cone), (radius, radius), true, crs)


def conformal_cone(pole: Pair, lats: Pair, lon: float, spacing: float, radius: float) -> Geometry:
    """The cone is tangent if the latitudes are equal. It is about the pole that they are nearer."""
    hemisphere, reference = math.copysign(1.0, lats[0] + lats[1]), Place(lats[0], lon)
    if abs(lats[0]) == 90.0:
        return stereographic(pole, hemisphere, reference, spacing, radius)
    (sine, cosine), (other_sine, other_cosine) = (sincosd(hemisphere * lat) for lat in lats)
    isometric = log((1.0 + sine) / cosine)
    if lats[0] == lats[1]:
        constant = sine
    else:
        apart = log((1.0 + other_sine) / other_cosine) - isometric
        constant = log(cosine / other_cosine) / apart
    equator = (radius * cosine) * exp(constant * isometric) / (constant * spacing)
    cone = Conic(*pole, wrapped(lon), hemisphere, equator, constant)
    origin = {"lat_0": 90 * hemisphere, "lon_0": cone.meridian}
    crs = _square("lcc", pole, spacing, radius, lat_1=lats[0], lat_2=lats[1], **origin)
    return Geometry(KernelMapping(maps.CONIC, cone), (radius, radius), reference, crs)


def mercator(pixel: Pair, place: Place, spacing: float, radius: float) -> Geometry:
    """Off the Equator, McIDAS's is no true projection: it only slides the latitudes."""
    step, meridian = DEGREES_PER_RADIAN * spacing / radius, wrapped(place.lon)
    cylinder = Cylinder(*pixel, place.lat, meridian, step / sincosd(place.lat)[1], step, 180.0)
    crs = None if place.lat else _square("merc", pixel, spacing, radius, lon_0=meridian)
    return Geometry(KernelMapping(maps.MERCATOR, cylinder), (radius, radius), place, crs)


def rectilinear(
    pixel: Pair, place: Place, steps: Pair, radius: float, middle: float, reach: float = 180.0
) -> Geometry:
    """Degrees south a line, and east an element. The map ends `reach` from the element `middle`."""
    offset = (pixel[1] - middle) * steps[1]
    lon = wrapped(place.lon)
    # In this form the kernel gives the reference longitude back, and not one across the seam.
    meridian = lon - offset if lon - offset <= 360.0 else (lon - 360.0) - offset
    cylinder = Cylinder(pixel[0], middle, place.lat, meridian, *steps, reach)
    definition, affine = projection("longlat", pixel, -steps[0], steps[1], R=metres(radius))
    crs = Projection(definition, affine._replace(c=affine.c + lon, f=affine.f + place.lat))
    centre = Place(place.lat, place.lon - offset)
    return Geometry(KernelMapping(maps.LATLON, cylinder), (radius, radius), centre, crs)


def sinusoidal(
    pixel: Pair, place: Place, spacings: Pair, rotation: float, radius: float
) -> Geometry:
    """As in McIDAS, the image is turned about `pixel` before the two spacings apply."""
    sine, cosine = sincosd(rotation)
    line_step, element_step = (DEGREES_PER_RADIAN * spacing / radius for spacing in spacings)
    meridian = wrapped(place.lon)
    fields = Sinusoidal(*pixel, meridian, place.lat, line_step, element_step, sine, cosine)
    north, east = map(metres, spacings)
    a, b, d, e = east * cosine, east * sine, north * sine, -north * cosine
    c = 0.0 - (a * pixel[1] + b * pixel[0])
    f = metres(radius) * place.lat / DEGREES_PER_RADIAN - (d * pixel[1] + e * pixel[0])
    definition, _ = _square("sinu", pixel, 1.0, radius, lon_0=meridian)
    crs = Projection(definition, Affine(a, b, c, d, e, f))
    return Geometry(KernelMapping(maps.SINUSOIDAL, fields), (radius, radius), place, crs)


def mollweide(pixel: Pair, lon: float, pole: float, radius: float) -> Geometry:
    """The poles are `pole` pixels from the centre."""
    fields = Mollweide(*pixel, wrapped(lon), pole)
    crs = _square("moll", pixel, math.sqrt(2.0) * radius / pole, radius, lon_0=fields.meridian)
    return Geometry(KernelMapping(maps.MOLLWEIDE, fields), (radius, radius), Place(0.0, lon), crs)


def _square(name: str, pixel: Pair, spacing: float, radius: float, **settings: float) -> Projection:
    return projection(name, pixel, -metres(spacing), metres(spacing), R=metres(radius), **settings)
