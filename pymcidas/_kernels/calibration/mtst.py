"""MTST and FY2: MTSAT's imagers, and the VISSR of FY-2."""

from ..earth.edges import only_where
from ..math.kinds import Integers
from .block_tables import ALBEDOS, KELVINS, entry_of, table_at
from .radiometry import not_negative, of_infrared, of_visible
from .requests import RADIANCE, Answer, Request, spellings
from .verdicts import Verdict, require


def mtst_values(asked: Request, stored: Integers) -> Answer:
    sensors = (84, 85) if asked.spells(52, "MTST") else range(34, 41)
    require(asked.width in (1, 2), Verdict.UNKNOWN_SIZE)
    require(asked.sensor in sensors, Verdict.UNKNOWN_SENSOR)
    require(1 <= asked.band <= 5, Verdict.UNKNOWN_BAND)
    require(asked.quantity != RADIANCE, Verdict.NO_RADIANCE)
    block = asked.block
    require(len(block) >= 4 + 2 * asked.band, Verdict.NO_BLOCK)
    offset = block[3 + 2 * asked.band]
    if asked.band > 1:
        kelvin = entry_of(table_at(block, offset, 1024, KELVINS), stored)
        return of_infrared(asked.quantity, kelvin, kelvin), Verdict.MET
    if "MVSH" in spellings(block[4]):
        albedo = only_where(stored < 1024, not_negative(0.09784947 * (stored + 1) - 0.1978514))
    else:
        albedo = entry_of(table_at(block, offset, 64, ALBEDOS), stored // 4)
    return of_visible(asked.quantity, albedo, albedo), Verdict.MET
