"""nvxorth.dlm, line by line. Its globals are the COMMON block."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pymcidas import intrinsics as f
from pymcidas import legacy as mc

DEGREE = np.float32(0.017453292)
REFUSED = (-1, 0.0, 0.0, 0.0)

line0 = elem0 = radius = lat0 = lon0 = sin0 = cos0 = np.float32(0.0)
xyz = False


def nvxini(option: int, words: Sequence[int]) -> int:
    global line0, elem0, radius, lat0, lon0, sin0, cos0, xyz
    if option == 1:
        if words[0] != mc.lit("ORTH") or words[3] <= 0:
            return -1
        line0, elem0, radius = (np.float32(word) for word in words[1:4])
        lat0, lon0 = (np.float32(mc.flalo(word)) for word in words[4:6])
        sin0, cos0 = f.sin(lat0 * DEGREE), f.cos(lat0 * DEGREE)
        xyz = False
        return 0
    if option == 2:
        xyz = words[0] == mc.lit("XYZ")
        return 0
    return -1


def nvxsae(line: Any, elem: Any, dummy: Any) -> tuple[Any, ...]:
    up = (line0 - line) / radius
    right = (elem - elem0) / radius
    depth = 1.0 - (up * up + right * right)
    if depth < 0.0:
        return REFUSED
    depth = f.sqrt(depth)
    north = depth * sin0 + up * cos0
    out = depth * cos0 - up * sin0
    lat = f.atan2(north, f.sqrt(out * out + right * right)) / DEGREE
    lon = lon0 - f.atan2(right, out) / DEGREE
    if lon > 180.0:
        lon = lon - 360.0
    if lon <= -180.0:
        lon = lon + 360.0
    if xyz:
        return (0, *mc.nllxyz(lat, lon))
    return 0, lat, lon, 0.0


def nvxeas(e1: Any, e2: Any, e3: Any) -> tuple[Any, ...]:
    lat, lon = e1, e2
    if xyz:
        lat, lon = (np.float32(degrees) for degrees in mc.nxyzll(e1, e2, e3))
    if abs(lat) > 90.0:
        return REFUSED
    north = f.sin(lat * DEGREE)
    out = f.cos(lat * DEGREE) * f.cos((lon0 - lon) * DEGREE)
    right = f.cos(lat * DEGREE) * f.sin((lon0 - lon) * DEGREE)
    if north * sin0 + out * cos0 < 0.0:
        return REFUSED
    return 0, line0 - radius * (north * cos0 - out * sin0), elem0 + radius * right, 0.0


def nvxopt(option: int, xin: Any) -> tuple[int, list[Any]]:
    if option != mc.lit("SPOS"):
        return -1, []
    return 0, [lat0, lon0]
