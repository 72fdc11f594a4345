"""The blocks of images that are resampled to the view from an ideal geostationary orbit."""

from dataclasses import replace

from .._catalog.satellites import GEOSTATIONARY
from .._kernels.geostationary import Geostationary
from .._kernels.portable_constants import RADIANS_PER_DEGREE
from .._kernels.rays import Vector
from .geometry import Geometry, KernelMapping, Place, metres, projection
from .portable import sincosd, wrapped
from .reader import DMS, Reader
from .times import block_time

Pair = tuple[float, float]

# Km: the equatorial and polar radii, and the orbit's.
_ABI = (6378.137, 6356.7523, 42164.16)
_CGMS = (6378.169, 6356.5838, 42164.0)
_MSG = (6378.169, 6378.169 / (1.0 + 1.0 / 297.0), 42164.0)
_METEOSAT = (6378.155, 6378.155 / (1.0 + 1.0 / 297.0), 42164.0)
_LARGEST_BASE = 1000
_FARTHEST_OFFSET = 1e6


def abin(words: Reader) -> Geometry:
    steps = words.nonzero(4, "line step", 1e8), words.nonzero(5, "element step", 1e8)
    base = words.count(7, "base resolution", 1, _LARGEST_BASE)
    line, element = (
        0.5 * (base - 1) - base * (words.value(number, "angle offset", 1e8) / step)
        for number, step in zip((2, 3), steps, strict=True)
    )
    lon = words.longitude(6, "sub-longitude", 10)
    return _view(_ABI, lon, (line, element), (steps[0] / base, steps[1] / base), sweep="x")


def geos(words: Reader) -> Geometry:
    factors = words.nonzero(4, "LFAC", 10), words.nonzero(5, "CFAC", 10)
    base = words.count(7, "base resolution", 1, _LARGEST_BASE) if words[7] > 0 else 1
    shift = 0.5 * (base - 1) if words[8] == 1 else base - 1
    line, element = (base * offset - shift for offset in _offsets(words))
    down, across = (RADIANS_PER_DEGREE * 65536.0 / (base * factor) for factor in factors)
    return _view(_CGMS, words.longitude(6, "sub-longitude", 10), (line, element), (-down, across))


def msg(words: Reader) -> Geometry:
    step = RADIANS_PER_DEGREE * 17.832 / (3 * 3712)
    return _view(_MSG, -words.longitude(2, "sub-longitude", 1e4), (5571.0, 5571.0), (-step, step))


def msgt(words: Reader) -> Geometry:
    factors = words.nonzero(4, "LFAC", 1e6), words.nonzero(5, "CFAC", 1e6)
    line, element = (11139.0 - 3.0 * offset for offset in _offsets(words))
    down, across = (RADIANS_PER_DEGREE / (3.0 * factor) for factor in factors)
    lon = -words.longitude(6, "sub-longitude", 1e4)
    return _view(_METEOSAT, lon, (line, element), (-down, across))


def msat(words: Reader) -> Geometry:
    centre = words.within(6, "centre line", 1, 1, _FARTHEST_OFFSET)
    line = 2.0 * (centre + words.value(4, "line offset") - words.value(5, "line offset"))
    step = RADIANS_PER_DEGREE * 18.0 / (2 * 2500)
    view = _view(
        _METEOSAT, -words.longitude(7, "sub-longitude", DMS), (line, 2501.0), (-step, step)
    )
    return replace(view, time=block_time(words[2], words[3]))


def _offsets(words: Reader) -> list[float]:
    return [
        words.within(number, name, 10, -_FARTHEST_OFFSET, _FARTHEST_OFFSET, "pixels")
        for number, name in ((2, "LOFF"), (3, "COFF"))
    ]


def _view(
    sizes: tuple[float, float, float], lon: float, pixel: Pair, steps: Pair, sweep: str = "y"
) -> Geometry:
    """`pixel` is the sub-point's, and `steps` are radians north a line and east an element."""
    equator, pole, orbit = sizes
    camera = Geostationary(*sizes, wrapped(lon), *pixel, *steps, float(sweep == "x"))
    height = metres(orbit - equator)
    figure = {"a": metres(equator), "b": metres(pole), "h": height, "lon_0": camera.meridian}
    crs = projection("geos", pixel, height * steps[0], height * steps[1], sweep=sweep, **figure)
    sine, cosine = sincosd(lon)
    satellite = Vector(orbit * cosine, orbit * sine, 0.0)
    mapping = KernelMapping(GEOSTATIONARY, camera)
    return Geometry(mapping, (equator, pole), Place(0.0, lon), crs, satellite)
