"""What the words of directories, navigation blocks and grid headers are called."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from .._catalog.decoders import DECODERS
from .._errors import NavigationError
from .._files.area_directory import NUMBERS, TEXTS
from .._kernels.navigation.block_words import Reader
from .._types import GRID, TYPES, Declaration
from .._values.words import readings

AREA_DIRECTORY = {
    **{number: name for name, number in NUMBERS.items()},
    **{number: name for name, numbers in TEXTS.items() for number in numbers},
}
# These count from 0, as the file's own offsets do.
GRID_DIRECTORY = dict.fromkeys(range(8), "label") | {8: "project", 9: "date", 10: "capacity"}
_GRID_HEADER = {
    1: "size", 2: "rows", 3: "columns", 4: "date", 5: "time", 6: "forecast hour", 7: "name",
    8: "scale", 9: "units", 10: "level", 11: "level scale", 12: "level units", 13: "kind",
    14: "second time", 15: "second level", 33: "origin", 34: "type",
    **dict.fromkeys(range(53, 65), "description"),
}  # fmt: skip


def built_in_type(word: int) -> Declaration | None:
    return next((TYPES[text] for text in readings("type", word) if text in TYPES), None)


def navigation_names(words: Sequence[int]) -> dict[int, str]:
    declared = built_in_type(words[0]) if words else None
    return (_read_by(declared, words) if declared else {}) | {1: "type"}


def grid_header_names(words: Sequence[int]) -> dict[int, str]:
    return _read_by(GRID, words) | _GRID_HEADER


def _read_by(declared: Declaration, words: Sequence[int]) -> dict[int, str]:
    """A type's decoder names each word that it reads, so no second table is needed."""
    names: dict[int, str] = {}

    class Listener(Reader):
        def value(self, number: int, meaning: str, scale: float = 1) -> float:
            names.setdefault(number, meaning)
            return super().value(number, meaning, scale)

    with suppress(NavigationError), np.errstate(all="ignore"):
        DECODERS[declared.decoder].twin(Listener(declared.name, words))
    return names
