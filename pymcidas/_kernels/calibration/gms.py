"""GMS: the VISSR of GMS-5."""

import numpy as np

from ..math.kinds import Integers
from .block_tables import ALBEDOS, KELVINS, entry_of, table_at
from .radiometry import of_infrared, of_visible
from .requests import RADIANCE, Answer, Request, spellings
from .verdicts import Verdict, require

_TABLES = {1: "5VIS", 2: "5IR1", 3: "5IR2", 4: "5IR3", 8: "5IR1"}


def gms_values(asked: Request, stored: Integers) -> Answer:
    require(asked.width in (1, 2), Verdict.UNKNOWN_SIZE)
    require(asked.sensor == 83, Verdict.UNKNOWN_SENSOR)
    require(asked.band in _TABLES, Verdict.UNKNOWN_BAND)
    require(asked.quantity != RADIANCE, Verdict.NO_RADIANCE)
    block = asked.block
    require(len(block) >= 22, Verdict.NO_BLOCK)
    offsets = [block[k + 1] for k in range(4, 22, 2) if _TABLES[asked.band] in spellings(block[k])]
    require(offsets and "GMS5" in spellings(block[0]), Verdict.BAD_BLOCK)
    if asked.band > 1:
        table = table_at(block, offsets[0], 256, KELVINS)
        table[[0, 255]] = table[[1, 254]]
        kelvin = entry_of(table, stored)
        return of_infrared(asked.quantity, kelvin, kelvin), Verdict.MET
    table = np.append(table_at(block, offsets[0], 64, ALBEDOS), 100.0)
    table[0] = table[1]
    low, high = entry_of(table, stored // 4), entry_of(table, stored // 4 + 1)
    albedo = low + (0.25 * (stored % 4)) * (high - low)
    return of_visible(asked.quantity, albedo, albedo), Verdict.MET
