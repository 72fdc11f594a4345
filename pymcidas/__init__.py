"""Old FORTRAN Earth-location routines on two engines that give the same bits.

`open_area` and `open_grids` read McIDAS files, `remap` reprojects them, and `write_area` writes.
`navigation` and `grid_navigation` locate McIDAS images and grids, and `maps` makes new ones.
`legacy` has the routines under their old names. `verify` proves that the engines agree.
"""

from . import legacy, maps
from ._engine.selection import available_engines, use_engine
from ._errors import EngineUnavailableError, FileFormatError, NavigationError
from ._files.area import Area, open_area
from ._files.area_writer import write_area
from ._files.grid import Grid
from ._files.grid_file import GridFile, open_grids
from ._navigation.grid import GridNavigation, grid_navigation
from ._navigation.image import Navigation, navigation
from ._navigation.raster import Raster
from ._navigation.registry import navigation_types, register_navigation
from ._remap import remap
from ._verify.harness import verify
from ._verify.report import VerifyReport

__version__ = "0.1.0"

__all__ = [
    "Area",
    "EngineUnavailableError",
    "FileFormatError",
    "Grid",
    "GridFile",
    "GridNavigation",
    "Navigation",
    "NavigationError",
    "Raster",
    "VerifyReport",
    "available_engines",
    "grid_navigation",
    "legacy",
    "maps",
    "navigation",
    "navigation_types",
    "open_area",
    "open_grids",
    "register_navigation",
    "remap",
    "use_engine",
    "verify",
    "write_area",
]
