"""The one declaration of each navigation type.

It feeds the registry, the slots, the drop-in library, byte swapping and both harnesses. The build
reads this package on its own, so it imports nothing else of pymcidas.
"""

from . import maps, satellites
from .declaration import Declaration
from .grids import GRID

__all__ = ["GRID", "TYPES", "Declaration"]

TYPES: dict[str, Declaration] = {each.name: each for each in (*maps.TYPES, *satellites.TYPES)}
