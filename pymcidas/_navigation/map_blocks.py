"""The navigation blocks of the eight map projections."""

from dataclasses import replace

from .._kernels.planet import Planet
from . import projections
from .geometry import MEAN_RADIUS, Geometry, Place
from .reader import DMS, Reader, unpacked_dms
from .words import MISSING, spelled

# Km. The manual's listing has 6370; this is what SSEC uses now.
TANC_RADIUS = 6371.2
MAP_RADIUS = 6378.388
POLE = 900000
# MOLL's size word is this share of the radius in km, over the pixels from Equator to pole.
_MOLL_SHARE = 0.7071


def tanc(words: Reader, radius: float = TANC_RADIUS) -> Geometry:
    spacing = words.positive(4, "km a pixel", 1e4)
    lat = words.checked(
        5, "standard latitude", 1e4, lambda lat: 0 < abs(lat) < 90, "between the Equator and a pole"
    )
    lon = -words.value(6, "standard longitude", 1e4)
    pole = words.pixel(2, "the pole", 1e4)
    return projections.conformal_cone(pole, (lat, lat), lon, spacing, radius)


def ps(words: Reader) -> Geometry:
    pole = _pole(words, 11)
    hemisphere = pole / POLE
    words.value(4, "standard latitude")
    # McIDAS subtracts the packed words, so 60 30' leaves a colatitude of 29 70'.
    colatitude = hemisphere * unpacked_dms(pole - words[4])
    if not 0.0 <= colatitude < 180.0:
        words.refuse(4, "standard latitude", "must be within 90 degrees, and not the far pole")
    spacing, radius = words.positive(5, "spacing", 1e3), words.positive(7, "radius", 1e3)
    planet = _planet(words, radius, 8)
    lon = planet.east * words.longitude(6, "normal longitude", DMS)
    true = Place(hemisphere * (90.0 - colatitude), lon)
    plane = projections.stereographic(words.pixel(2, "the pole"), hemisphere, true, spacing, radius)
    return replace(plane, planet=planet)


def lamb(words: Reader) -> Geometry:
    spacing, radius = words.positive(6, "spacing", 1e3), words.positive(8, "radius", 1e3)
    lats, planet = cone_latitudes(words, 4, 5, DMS), _planet(words, radius, 9)
    words.latitude(12, "latitude of the pole", DMS)  # the cone itself shows which it is
    lon = planet.east * words.longitude(7, "normal longitude", DMS)
    cone = projections.conformal_cone(words.pixel(2, "the pole"), lats, lon, spacing, radius)
    return replace(cone, planet=planet)


def merc(words: Reader) -> Geometry:
    lat = words.checked(
        4, "standard latitude", DMS, lambda lat: abs(lat) < 90, "between -90 and 90 degrees"
    )
    spacing, radius = words.positive(5, "spacing", 1e3), words.positive(7, "radius", 1e3)
    planet = _planet(words, radius, 8)
    place = Place(lat, planet.east * words.longitude(6, "normal longitude", DMS))
    cylinder = projections.mercator(words.pixel(2, "the origin"), place, spacing, radius)
    return replace(cylinder, planet=planet)


def rect(words: Reader) -> Geometry:
    lat_scale, lon_scale, line_scale, element_scale, radius_scale, eccentricity_scale = (
        float(f"1e{words.count(number, 'a power of ten', -9, 15) or default}")
        for number, default in enumerate((4, 4, 4, 4, 3, 6), 12)
    )
    steps = (
        words.nonzero(6, "degrees a line", line_scale),
        words.nonzero(7, "degrees an element", element_scale),
    )
    radius = words.positive(8, "radius", radius_scale) if words[8] else MAP_RADIUS
    planet = _planet(words, radius, 9, eccentricity_scale)
    pixel = words.value(2, "reference line"), words.value(4, "reference element")
    lon = planet.east * words.longitude(5, "reference longitude", lon_scale)
    place = Place(words.latitude(3, "reference latitude", lat_scale), lon)
    # Element 1 marks the map's left edge, and any other its middle.
    middle = 1.0 + 180.0 / steps[1] if pixel[1] == 1 else pixel[1]
    return replace(projections.rectilinear(pixel, place, steps, radius, middle), planet=planet)


def radr(words: Reader) -> Geometry:
    down = words.positive(6, "metres a line", 1e3)
    across = down if words[8] in (0, MISSING) else words.positive(8, "metres an element", 1e3)
    site = Place(words.latitude(4, "latitude", DMS), -words.longitude(5, "longitude", DMS))
    pixel, rotation = words.pixel(2, "the site"), words.value(7, "rotation", 1e3)
    return projections.sinusoidal(pixel, site, (down, across), rotation, MEAN_RADIUS)


def sin(words: Reader) -> Geometry:
    spacing, radius = words.positive(6, "spacing", 1e3), words.positive(7, "radius", 1e3)
    planet = _planet(words, radius, 8)
    lon = planet.east * words.longitude(5, "reference longitude", DMS)
    place = Place(words.latitude(4, "reference latitude", DMS), lon)
    pixel = words.pixel(2, "the reference point")
    sinusoid = projections.sinusoidal(pixel, place, (spacing, spacing), 0.0, radius)
    return replace(sinusoid, planet=planet)


def moll(words: Reader) -> Geometry:
    size, in_km = words.positive(4, "size"), spelled("word 15", words[15], ["KMPP"])
    radius = words.positive(7, "radius", 1e3) if words[7] or in_km else MAP_RADIUS
    planet = _planet(words, radius, 8)
    lon = planet.east * words.longitude(5, "normal longitude, in whole degrees", 1)
    pole = _MOLL_SHARE * radius / size if in_km else size
    ellipse = projections.mollweide(words.pixel(2, "the centre"), lon, pole, radius)
    return replace(ellipse, planet=planet)


def cone_latitudes(words: Reader, first: int, second: int, scale: float) -> tuple[float, float]:
    lat, other = (words.latitude(number, "standard latitude", scale) for number in (first, second))
    if lat == -other:
        words.refuse(second, "standard latitude", "that makes the cone a cylinder")
    if lat != other and 90.0 in (abs(lat), abs(other)):
        at_pole = first if abs(lat) == 90.0 else second
        words.refuse(at_pole, "standard latitude", "a secant cone cannot cut a pole")
    return lat, other


def _pole(words: Reader, number: int) -> int:
    if words[number] not in (0, POLE, -POLE):
        words.refuse(number, "latitude of the pole", f"must be 0, {POLE} or {-POLE}")
    return words[number] or POLE


def _planet(words: Reader, radius: float, first: int, scale: float = 1e6) -> Planet:
    """Three words: the eccentricity, the kind of latitude, and the sense of longitude."""
    e = words.checked(first, "eccentricity", scale, lambda e: 0 <= e < 1, "from 0 to below 1")
    return Planet(
        major=radius * radius,
        minor=(radius * radius) * (1.0 - e * e),
        detic=float(words[first + 1] >= 0),
        east=-1.0 if words[first + 2] >= 0 else 1.0,
    )
