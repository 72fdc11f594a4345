"""Where the map modules of SSEC's Fortran leave the exact projections, whose `params` these take.

Degrees are east positive.
"""

import numpy as np

from ..conic import Conic, stereo_to_image
from ..cylindrical import Cylinder, latlon_to_image, mercator_to_image
from ..edges import east_of, less_turns, only_where, set_pixel, set_place
from ..equal_area import Mollweide
from ..kinds import Doubles, Pair
from ..portable_arc import asin64
from ..portable_constants import DEGREES_PER_RADIAN
from ..primitives import to_integer

# Pi rounded to a real32, in degrees, is so far past 180.
_OVERSHOOT = 5.0089561e-6
_SHORT_HALF_PI = 1.5708
# The height of each whole degree's parallel, in billionths of the pole's. They are ASSPL2's
# cubics, through the latitudes that to_earth gives for heights a hundredth apart.
_HEIGHTS = np.array([
    0, 13707543, 27413508, 41116240, 54814195, 68505751, 82189271, 95863216,
    109525931, 123175809, 136811284, 150430681, 164032428, 177614910, 191176450, 204715487,
    218230365, 231719409, 245181047, 258613596, 272015370, 285384785, 298720128, 312019697,
    325281886, 338504960, 351687184, 364826929, 377922439, 390971934, 403973749, 416926116,
    429827211, 442675278, 455468571, 468205223, 480883361, 493501217, 506056916, 518548517,
    530974073, 543331737, 555619535, 567835432, 579977366, 592043329, 604031285, 615939077,
    627764508, 639505342, 651159334, 662724264, 674197759, 685577387, 696860652, 708044999,
    719127798, 730106345, 740977899, 751739601, 762388458, 772921363, 783335087, 793626262,
    803791367, 813826709, 823728408, 833492369, 843114261, 852589489, 861913168, 871080099,
    880084760, 888921018, 897581893, 906059982, 914347211, 922434918, 930314341, 937974621,
    945399138, 952573180, 959486793, 966113893, 972415964, 978396959, 984022424, 989156791,
    993226906, 996770817, 999999340,
], np.float64)  # fmt: skip


def ssec_stereo_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """A latitude runs on over a pole. The far pole is just overshot, so it has a pixel."""
    north = less_turns(lat)
    far = Conic(*params).hemisphere * north == -90.0
    north = np.where(far, north + np.copysign(_OVERSHOOT, north), north)
    over = np.abs(north) > 90.0
    north = np.where(over, np.copysign(180.0, north) - north, north)
    return stereo_to_image(params, north, np.where(over, lon + 180.0, lon))


def ssec_latlon_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """Lines go on past the poles."""
    p, equator = Cylinder(*params), np.zeros(lat.shape)
    across = latlon_to_image(params, equator, lon)[1]
    return set_pixel(equator, p.line - (lat - p.lat) / p.line_step, across)


def ssec_mercator_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    """A pole, or anything beyond, counts as 89.99 degrees."""
    north = np.where(np.abs(lat) >= 90.0, np.copysign(89.99, lat), lat)
    return mercator_to_image(params, north, lon)


def ssec_mollweide_to_earth(params: Doubles, line: Doubles, element: Doubles) -> Pair:
    """The line of a pole is refused."""
    p = Mollweide(*params)
    up = (p.line - line) / p.pole
    up = only_where(np.abs(up) < 1.0, up)
    east = ((element - p.element) * (90.0 / p.pole)) / _width_at(up)
    north = asin64((asin64(up) + up * _width_at(up)) / _SHORT_HALF_PI) * DEGREES_PER_RADIAN
    return set_place(north, east, p.meridian, 180.0)


def ssec_mollweide_to_image(params: Doubles, lat: Doubles, lon: Doubles) -> Pair:
    p = Mollweide(*params)
    degree = np.minimum(89, to_integer(np.abs(lat), np.abs(lat) <= 90.0))
    low, high = _HEIGHTS[degree], _HEIGHTS[degree + 1]
    up = (low + (np.abs(lat) - degree) * (high - low)) / 1.0e9
    across = p.element + (east_of(lon, p.meridian) * _width_at(up)) * (p.pole / 90.0)
    return set_pixel(lat, p.line - p.pole * np.copysign(up, lat), across)


def _width_at(up: Doubles) -> Doubles:
    return np.sqrt((1.0 - up) * (1.0 + up))
