"""An AREA file as a dataset."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import NavigationError
from .._files.area import Area
from .._files.quantities import Quantity, quantity_of, title_of
from .._remap import area_sampler, overlaid
from .fields import Description, Field, Options, attributes, small_field, time_field
from .location import location, plain_axes

_DIMS = ("band", "y", "x")
_ABOUT_THE_VALUES = (
    "sensor", "memo", "source_type", "calibration_type", "original_source_type", "units",
    "units_scale", "project", "area_number",
)  # fmt: skip


def describe_area(opened: Callable[[], Area], options: Options) -> Description:
    area, dataset = opened(), Description()
    conversion, positions = area._conversion(options.calibration), range(len(area.bands))
    conversion.require(positions, each=False)
    notes = list(area.notes)
    if area.time:
        dataset.coords["time"] = time_field((), [area.time], "time")
    bands = np.array(area.bands, np.int32)
    dataset.coords["band"] = small_field(_DIMS[:1], bands, long_name="band number")
    kind_of_navigation = None
    try:
        raster = options.onto or area.raster
    except NavigationError as error:
        notes.append(str(error))
        dataset.coords |= plain_axes(area.shape[1:])
    else:
        dataset.coords |= location(raster)
        kind_of_navigation = raster.nav.type
    if options.onto is None:
        about = {"long_name": "whether the line holds valid data"}
        dataset.coords["valid_line"] = Field(
            ("y",), area.shape[1:2], np.dtype(bool), about, partial(_valid, opened)
        )
    kind = conversion.kind
    if options.onto or options.calibration != "stored":
        kind = np.result_type(kind, np.float32)  # for NaN
    found = {k: quantity_of(area, conversion.name, k) for k in positions if conversion.offers(k)}
    quantity, *others = dict.fromkeys(found.values())
    if others:  # radiance, of visible and infrared bands
        units = [str(found[k].units) if k in found else "" for k in positions]
        dataset.coords["band_units"] = small_field(_DIMS[:1], units, long_name="the band's units")
        quantity = Quantity(quantity.name)
    attrs = attributes(
        long_name=quantity.name,
        standard_name=quantity.standard_name,
        units=quantity.units,
        mcidas_units=quantity.stated_units,
        grid_mapping="crs" if "crs" in dataset.coords else None,
    )
    shape = (len(bands), *options.onto.shape) if options.onto else area.shape
    dataset.data["data"] = Field(_DIMS, shape, kind, attrs, partial(_read, opened, options, kind))
    dataset.attrs = attributes(
        title=title_of(area, positions),
        source="McIDAS AREA",
        satellite=area.satellite,
        instrument=area.instrument,
        wavelengths=area.wavelengths and np.array(area.wavelengths, float),
        navigation_type=kind_of_navigation,
        **{f"mcidas_{name}": area.directory[name] for name in _ABOUT_THE_VALUES},
        comment=area.comments,
        notes=notes,
    )
    return dataset


def _valid(opened: Callable[[], Area], rows: NDArray[Any]) -> NDArray[np.bool_]:
    return opened()._valid(rows)


def _read(
    opened: Callable[[], Area], options: Options, kind: np.dtype[Any], bands: Any, *window: Any
) -> NDArray[Any]:
    area, (rows, cols) = opened(), window
    if options.onto:
        settings = bands, options.calibration, options.method, options.plans
        samplers = [area_sampler(each, *settings) for each in (area, *options.beneath)]
        return overlaid(samplers, options.onto, *window).astype(kind).filled(np.nan)
    if options.calibration == "stored":
        return area._read(bands, *window)
    values = area._conversion(options.calibration).read(bands, rows, cols, options.mask_space)
    return values.astype(kind, copy=False).filled(np.nan)
