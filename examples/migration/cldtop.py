"""cldtop.pgm, line by line."""

import sys

import numpy as np
from numpy import float32 as real

from pymcidas import intrinsics as f
from pymcidas import legacy as mc

NLINE, NELEM, NCLASS = 40, 60, 4
DEGREE = real(0.017453292)


def cone_about(clat: real, clon: real) -> list[int]:
    to_pole = real(6370.0) / real(30.0) * f.tan((90.0 - clat) * DEGREE)
    block = [mc.lit("TANC"), f.nint(10000.0 * (NLINE // 2 - to_pole)), 10000 * (NELEM // 2), 300000]
    return [*block, f.nint(10000.0 * clat), f.nint(10000.0 * clon), *[0] * 122]


def new_directory(old: list[int]) -> list[int]:
    words = {6: 1, 7: 1, 9: NLINE, 10: NELEM, 11: 4, 12: 1, 13: 1, 14: 1}
    words |= {number: old[number - 1] for number in range(2, 6)}
    words |= {17: mc.getday(), 18: mc.gettim(), 19: 1, 34: 768, 35: 256}
    words |= {52: mc.lit("CTOP"), 53: mc.lit("RAW")}
    return [words.get(number, 0) for number in range(1, 65)]


def top_at(area: int, old: list[int], line: int, elem: int, surface: real, lapse: real) -> real:
    """In km, or 0 where there is no image."""
    status, xlat, xlon, _ = mc.nv2sae(line, elem, 0.0)
    if status != 0:
        return real(0.0)
    status, xlin, xele, _ = mc.nv1eas(xlat, xlon, 0.0)
    if status != 0:
        return real(0.0)
    row = mc.iround((real(xlin) - old[5]) / old[11])
    col = mc.iround((real(xele) - old[6]) / old[12])
    tenths = int(mc.redara(area, row, col, 1, 8)[0])
    if tenths == 0:
        return real(0.0)
    sea = surface - 40.0 * f.power(f.sin(real(xlat) * DEGREE), 2)
    top: real = (sea - real(tenths) / 10.0) / lapse
    return top


def mapped(area: int, out: int) -> bool:
    clat, clon = real(mc.dkwpll("LAT", 1, 31.0)), real(mc.dkwpll("LON", 1, 72.0))
    surface, lapse = real(mc.dkwp("SURFACE", 1, 302.0)), real(mc.dkwp("LAPSE", 1, 6.5))

    old = mc.readd(area).tolist()
    if old[0] < 0 or mc.nvset("AREA", area) != 0:
        return False
    mc.araopt(area, 1, "SPAC", 4)
    mc.araopt(area, 1, "UNIT", mc.lit("TEMP"))
    block = cone_about(clat, clon)
    if mc.nvprep(2, block) != 0:
        return False
    mc.makara(out, new_directory(old))
    mc.araput(out, 256, 512, block)

    counts, highest, total, water = [0] * NCLASS, 0, real(0.0), real(0.0)
    for line in range(1, NLINE + 1):
        tops = np.zeros(NELEM, np.int32)
        for elem in range(1, NELEM + 1):
            top = top_at(area, old, line, elem, surface, lapse)
            if top < 0.5:
                continue
            tops[elem - 1] = hundreds = mc.iround(10.0 * top)
            counts[min(NCLASS - 1, hundreds // 40)] += 1
            highest = max(highest, hundreds)
            total = total + top
            water = water + 0.002 * f.exp(-top / 2.2)
        mc.wrtara(out, line - 1, tops)
    mc.stamp(out)
    mc.clsara(out)

    cloudy = sum(counts)
    mean, cover = total / max(1, cloudy), real(100.0) * cloudy / (NLINE * NELEM)
    rows = [[4 * k, count] for k, count in enumerate(counts)]
    print(f.format("(10H FROM   KM, 8H  PIXELS / (I10, I8))", rows))
    print(f.format("(' MEAN', F7.3, ' WATER', 1PE11.3, ' COVER', 0PG11.4)", mean, water, cover))
    print(f.list_directed("HIGHEST", highest, mean))
    mc.sdest("Mean km" + mc.cff(float(mean), 2) + " in area", out)
    return mc.lwo("CLDTOP.LOG", 0, 4, [mc.lit("CTOP"), old[3], cloudy, f.nint(1000.0 * mean)]) == 0


if __name__ == "__main__":
    source, target = mc.ipp(1, 1), mc.ipp(2, 2)
    if not mapped(source, target):
        mc.edest("Cannot map the cloud tops of area", source)
        mc.mccodeset(1)
    sys.exit(mc.mccodeget())
