"""Every navigation type in every slot, and the planet that the slots share.

The drop-in's TANC has intrinsics of its own, which are quick for one point, so it gets the most.
"""

from collections.abc import Iterator
from random import Random
from typing import Any

import numpy as np

from ...._types import TYPES
from ..script import Script, Step, step

_POINTS_A_ROUND = 10
_CONES_A_ROUND, _POINTS_A_CONE = 2, 2500
_ODD = (0.0, -0.0, 90.0, -90.0, 180.0, -180.0, 360.0, 1e-30, 1e10, np.inf, np.nan)
_SERVICES = {"SPOS": [], "ORAD": [45.0], "SCAL": [45.0], "ANG": [91231.0, 18.0, 20.0, -80.0]}


def scripts(random: Random, rounds: int) -> Iterator[Script]:
    draw = np.random.default_rng(random.getrandbits(31))
    for name, declared in TYPES.items():
        samples = [] if declared.has_tables else list(declared.samples().values())
        steps = []
        for block in random.sample(samples, min(len(samples), 1 + rounds)):
            slot, count = random.choice("123x"), _POINTS_A_ROUND * (1 + rounds)
            steps += [*_loaded(slot, block), *_converting(slot, draw, count), *_planet(random)]
            steps += [step(f"nv{slot}opt", *each) for each in (*_SERVICES.items(), ("NONE", []))]
            steps += [step(f"nv{slot}opt", "HGT", [12.0]), *_converting(slot, draw, count)]
        yield Script(f"{name} blocks", steps, is_ours_alone=True)
    for number in range(4 + _CONES_A_ROUND * rounds):
        slot = "123x"[number % 4]
        ranges = (-9e7, 9e7), (-9e7, 9e7), (1e4, 5e5), (1e4, 89e4), (-179e4, 18e5)
        cone = ["TANC", *(round(random.uniform(*each)) for each in ranges)]
        steps = [*_loaded(slot, cone), *_converting(slot, draw, _POINTS_A_CONE if rounds else 99)]
        steps.append(step(f"nv{slot}opt", "SCAL", [random.uniform(-80, 90)]))
        yield Script(f"the block {cone}", steps, is_ours_alone=True)
    refusing = [
        step("nv1sae", 1.0, 1.0, 0.0),
        step("nvprep", 4, ["MSG"]),
        step("nvprep", 1, ["NONE"]),
    ]
    refusing += [step("nvprep", 2, ["PS", 0, 0, 0, 0]), step("nv2eas", 1.0, 1.0, 0.0)]
    refusing += [
        step("nvxini", 1, ["NONE"]),
        step("nv3ini", 3, ["LL"]),
        step("llopt", 0.0, 0.0, 0, 0),
    ]
    yield Script("slots that are not loaded", refusing, is_ours_alone=True)
    planets = [(6378.388, 0.081992, 0, 0), (3396.2, 0.1, -1, 0), (6371.0, 0.0, 0, -1)]
    steps = [each for planet in planets for each in (step("llopt", *planet), *_planet(random))]
    yield Script("other planets", [*_planet(random), *steps])


def _loaded(slot: str, block: Any) -> Iterator[Step]:
    yield step("nvxini", 1, block) if slot == "x" else step("nvprep", int(slot), block)


def _converting(slot: str, draw: np.random.Generator, count: int) -> Iterator[Step]:
    def points(*values: Any) -> list[Any]:
        odd = (draw.choice(_ODD, len(_ODD)) for _ in values)
        return [np.float32(np.hstack(pair)) for pair in zip(values, odd, strict=True)]

    pixels = draw.uniform(0, 1, (2, count)) * 10 ** draw.uniform(2, 4.3, count)
    places = draw.uniform(-90, 90, count), draw.uniform(-180, 180, count)
    vectors = draw.normal(size=(3, count))
    for mode, earth in (("XYZ", 6370 * vectors / np.hypot.reduce(vectors)), ("LL", places)):
        yield step(f"nv{slot}ini", 2, [mode])
        yield step(f"nv{slot}sae", *points(*pixels), 0.0)
        yield step(f"nv{slot}eas", *[*points(*earth), 0.0][:3])


def _planet(random: Random) -> Iterator[Step]:
    lat, lon = random.uniform(-90, 90), random.uniform(-180, 180)
    yield from (step("llcart", lat, lon), step("llobl", lat))
    yield step("cartll", *(random.uniform(-7000, 7000) for _ in range(3)))
