"""The names that commands have for the grids."""

import re

from .banded import ErbeGrid, GoesGrid, NimbusGrid
from .base import BoxGrid
from .neph import NephGrid

GRIDS: dict[str, BoxGrid] = {
    "erbe2.5": ErbeGrid(2.5),
    "erbe5": ErbeGrid(5),
    "erbe10": ErbeGrid(10),
    "goes": GoesGrid(),
    "nimbus": NimbusGrid(),
    "neph": NephGrid(),
}
_OTHER_NAMES = {"erbe": "erbe2.5", "3dneph": "neph", "nimbuserb": "nimbus"}


def grid_name(text: str) -> str:
    """Without the marks and capitals that people add. argparse then checks it."""
    name = re.sub(r"[-_: ]", "", text.lower())
    name = _OTHER_NAMES.get(name, name)
    return name if name in GRIDS else text
