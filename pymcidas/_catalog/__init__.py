"""Every kernel's declaration. A `Kernel` or `Transforms` in these modules is so registered."""

from . import elementary, geographic, grids, maps, polar_stereo, satellites, sun, tanc
from .declaration import Kernel
from .transforms import Transforms

KERNELS: dict[str, Kernel] = {
    kernel.name: kernel
    for module in (elementary, tanc, grids, sun, polar_stereo, maps, satellites, geographic)
    for declared in vars(module).values()
    for kernel in (declared if isinstance(declared, Transforms) else [declared])
    if isinstance(kernel, Kernel)
}
