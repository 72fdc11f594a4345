"""kbxbolo.dlm, with a whole line at a time."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pymcidas import intrinsics as f
from pymcidas import legacy as mc

given, temp = 0, False


def kbxini(from_unit: int, to_unit: int, options: Sequence[int]) -> int:
    global given, temp
    if from_unit != mc.lit("RAW") or to_unit not in (mc.lit("TEMP"), mc.lit("FLUX")):
        return -1
    given, temp = options[1], to_unit == mc.lit("TEMP")
    return 0


def kbxcal(prefix: bytes, directory: Any, n: int, band: int, values: Any) -> tuple[int, Any]:
    if directory[62] == 0 or given != 4:
        return -1, values
    gain, space = mc.araget(directory[32], directory[62], 8)
    counts = np.maximum(0, values.astype(np.int32) - space)
    flux = counts.astype(np.float32) * (np.float32(gain) / 1000.0)
    return 0, mc.iround(10.0 * (f.power(flux / 5.67e-8, 0.25) if temp else flux))


def kbxopt(name: int, known: Sequence[int]) -> tuple[int, list[int]]:
    if name != mc.lit("INFO"):
        return -1, []
    return 0, [2, *map(mc.lit, ["TEMP", "FLUX", "K", "W/M2"]), 10, 10]
