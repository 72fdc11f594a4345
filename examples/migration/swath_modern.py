"""swath.f as new code: whole arrays, longitude east positive, and the faults mended."""

import numpy as np

import pymcidas as pm

cone = pm.navigation(["TANC", -5000000, 3200000, 100000, 450000, 600000], radius_km=6370)
meteosat = pm.navigation(["MSAT", 91231, 180000, 0, 0, 1250])

k = np.arange(1, 4)
lat, lon = cone.to_earth(170 * k, 150 + 110 * k)
reals = [lat, lon, cone.pixel_size(lat, lon)[0], *meteosat.to_image(lat, lon)]
boxes = [pm.ErbeGrid(2.5).locate(lat, lon).box, *pm.NephGrid().locate(lat, lon)]
zenith = pm.solar_zenith("1991-08-19T18:01", lat, lon)

for row in np.transpose([*reals, *boxes, zenith]):
    print(("{:9.3f}" * 5 + "{:6.0f}" * 4 + "{:8.3f}").format(*row))
