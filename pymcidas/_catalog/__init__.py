"""Every kernel's declaration. A `Kernel` in one of these modules is thereby registered."""

from . import elementary, grids, polar_stereo, sun, tanc
from .declaration import Kernel

KERNELS: dict[str, Kernel] = {
    kernel.name: kernel
    for module in (elementary, tanc, grids, sun, polar_stereo)
    for kernel in vars(module).values()
    if isinstance(kernel, Kernel)
}
