"""Remapping a whole disk, beside GDAL's warp."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from files import SIDE, TENFOLD_SIDE, full_disk, measured
from rasterio import Affine
from rasterio.warp import Resampling, reproject
from timing import Call, best_seconds, race, with_threads

import pymcidas as pm

SHAPE = (3000, 4000)


def lambert(times: float = 1.0) -> Any:
    shape = round(times * SHAPE[0]), round(times * SHAPE[1])
    size: Any = {"spacing_km": 2 / times, "shape": shape}
    return pm.Raster(pm.maps.lambert(standard_lats=(25, 45), center=(30, -85), **size), shape)


def by_gdal(values: Any, source: Any, target: Any, method: str) -> Any:
    placed = {}
    for side, raster in {"src": source, "dst": target}.items():
        placed[f"{side}_crs"] = raster.nav.crs.to_wkt()
        placed[f"{side}_transform"] = Affine(*raster.nav.affine) @ Affine.translation(0.5, 0.5)
    made = np.zeros(target.shape, values.dtype if method == "nearest" else float)
    return reproject(values, made, resampling=Resampling[method], **placed)[0]


def speeds() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        path, target = full_disk(Path(folder) / "disk", SIDE), lambert()
        area, pixels = pm.open_area(path), SHAPE[0] * SHAPE[1]
        gdal = partial(by_gdal, area.data[0].astype(np.uint16), area.raster, target)
        # The two must agree, or the race would be of different work.
        share = (pm.remap(area, target)[0] == gdal("nearest")).mean()
        assert share > 0.8
        yield f"A disk to a Lambert map: ours, GDAL, ratio. GDAL moves {1 - share:.0%} of pixels."
        jobs: dict[str, tuple[Call, str]] = {
            "nearest (1.5x)": (partial(pm.remap, area, target), "nearest"),
            "bilinear (2x)": (partial(pm.remap, area, target, method="bilinear"), "bilinear"),
            "Remapper (8x)": (partial(pm.Remapper(area, target), area), "nearest"),
        }
        for name, (ours, method) in jobs.items():
            yield f"  {name:<18}{race((ours, partial(gdal, method)), pixels)}"
        yield "Two threads against one (at least 1.6x)"
        for name, call in {
            **{n.split()[0]: job[0] for n, job in jobs.items()},
            "latlon": area.latlon,
        }.items():
            one, two = best_seconds(call, partial(with_threads, 2, call), runs=40)
            yield f"  {name:<18}{one / two:8.2f}x"
        yield from tenfold(area, Path(folder) / "large")


def repeatedly(times: int, call: Call) -> None:
    for _ in range(times):
        call()


def tenfold(area: pm.Area, path: Path) -> Iterator[str]:
    yield "Ten times the pixels: time (at most 11x), and memory beyond the result (under 150 MB)"
    large, times = pm.open_area(full_disk(path, TENFOLD_SIDE)), 10**0.5
    start = f"import pickle, pymcidas as pm; area = pm.open_area({str(path)!r})"
    for method, size in {"nearest": 3, "bilinear": 9}.items():
        # A short call would find quiet moments that a long one cannot, so it is timed in tens.
        tens = partial(repeatedly, 10, partial(pm.remap, area, lambert(), method=method))
        once = partial(pm.remap, large, lambert(times), method=method)
        ten_seconds, large_seconds = best_seconds(tens, once, runs=3)
        target = lambert(times)
        onto = f"pm.navigation({target.nav.to_block()}), shape={target.shape}"
        peak = measured(f"{start}; pm.remap(area, {onto}, method={method!r})")[1]
        extra = peak - measured(start)[1] - size * np.prod(target.shape) / 1e6
        yield f"  {method:<18}{10 * large_seconds / ten_seconds:8.1f}x{extra:9.0f} MB"
