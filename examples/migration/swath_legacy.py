"""swath.f, line by line. It prints the same bits."""

import sys

from pymcidas import legacy as mc

cone = [mc.lit("TANC"), -5000000, 3200000, 100000, 450000, 600000]
msat = [mc.lit("MSAT"), 91231, 180000, 0, 0, 1250]
if mc.nvprep(1, cone) != 0:
    sys.exit(1)
if mc.nvprep(2, msat) != 0:
    sys.exit(2)
wjd, fjd = mc.caljul1([91, 8, 19, 18, 1, 0])

for k in range(1, 4):
    status, xlat, xlon, hgt = mc.nv1sae(170.0 * k, 150.0 + 110.0 * k, 0.0)
    if status != 0:
        continue
    status, xout = mc.nv1opt(mc.lit("SCAL"), [xlat])
    if status != 0:
        continue
    status, slin, sele, _ = mc.nv2eas(xlat, xlon, hgt)
    if status != 0:
        continue
    ierb, irow, icol = mc.llerb(-xlon, xlat, 2.5)
    nephb, irow, icol = mc.llneph(-xlon, xlat)
    solzen = mc.czen(wjd + fjd, xlat, -xlon)
    print(f"{xlat:16.8E}{xlon:16.8E}{xout[0]:16.8E}{slin:16.8E}{sele:16.8E}")
    print(f"{ierb:6}{nephb:6}{irow:6}{icol:6}{solzen:24.16E}")
