"""Old FORTRAN Earth-location routines on two engines that give the same bits.

`navigation` and `grid_navigation` locate McIDAS images and grids, and `maps` makes new ones.
`legacy` has the routines under their old names. `verify` proves that the engines agree.
"""

from . import legacy, maps
from ._engine.selection import available_engines, use_engine
from ._errors import EngineUnavailableError, NavigationError
from ._navigation.grid import GridNavigation, grid_navigation
from ._navigation.image import Navigation, navigation
from ._navigation.registry import navigation_types, register_navigation
from ._verify.harness import verify
from ._verify.report import VerifyReport

__version__ = "0.1.0"

__all__ = [
    "EngineUnavailableError",
    "GridNavigation",
    "Navigation",
    "NavigationError",
    "VerifyReport",
    "available_engines",
    "grid_navigation",
    "legacy",
    "maps",
    "navigation",
    "navigation_types",
    "register_navigation",
    "use_engine",
    "verify",
]
