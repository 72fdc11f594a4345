"""Every kernel's declaration. A `Kernel` or `Transforms` in these modules is so registered."""

from . import (
    boxes,
    calibration,
    elementary,
    ephemeris,
    geographic,
    grids,
    maps,
    polar_stereo,
    satellites,
    spinning,
    sun,
    swaths,
    tanc,
    utilities,
)
from .declaration import Kernel
from .transforms import Transforms

_MODULES = (
    elementary, tanc, grids, boxes, sun, ephemeris, polar_stereo, maps, satellites, geographic,
    utilities, spinning, swaths, calibration,
)  # fmt: skip

KERNELS: dict[str, Kernel] = {
    kernel.name: kernel
    for module in _MODULES
    for declared in vars(module).values()
    for kernel in (declared if isinstance(declared, Transforms) else [declared])
    if isinstance(kernel, Kernel)
}
# By the names that decoders give.
FAMILIES: dict[str, Transforms] = {
    declared.to_image.name.removesuffix("_to_image"): declared
    for module in _MODULES
    for declared in vars(module).values()
    if isinstance(declared, Transforms)
}
