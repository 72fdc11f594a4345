"""One grid of a GRID file."""

import re
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._calls.rules import GRID_LIMITS
from .._navigation.grid import GridNavigation
from .._navigation.raster import Raster
from .._text import printable
from .._values.times import file_time
from .._values.words import MISSING
from .on_raster import OnRaster
from .stored_words import ByteOrder, decoded, refuse, text_of

LEVEL_WORD = 10
TEXT_WORDS = (7, 9, 12, 33, *range(53, 65))
_LEVEL_NAMES = {1001.0: "SFC", 1013.0: "MSL"}
_LARGEST_SCALE = 30
_LONGEST_FORECAST = 1_000_000  # hours


class Grid(OnRaster):
    """A field on a McIDAS grid. Rows and columns of its arrays count from 0; row 0 is the top."""

    __module__ = "pymcidas"

    def __init__(self, number: int, header: bytes, order: ByteOrder, stored: NDArray[Any]) -> None:
        """Not for users: `pymcidas.open_grids` makes these."""
        self._number, self._stored = number, stored
        # As a number, four characters would be over 500 million.
        named = bool(re.fullmatch(rb"[ -~]{4}", header[4 * LEVEL_WORD - 4 : 4 * LEVEL_WORD]))
        self._named_level = named
        self._words = tuple(decoded(header, order, (*TEXT_WORDS, *[LEVEL_WORD] * named)))

    @property
    def number(self) -> int:
        """Its slot in the file, from 1."""
        return self._number

    @property
    def header(self) -> tuple[int, ...]:
        """The 64 words, with text big-endian."""
        return self._words

    @property
    def stored(self) -> NDArray[np.int32]:
        """The integers, as [row, col]: a read-only view, in the file's byte order."""
        return self._stored

    @property
    def data(self) -> Any:
        """The scaled values, as a float64 masked array of [row, col]."""
        return scaled(self._stored, self.scale)

    @property
    def shape(self) -> tuple[int, int]:
        return self._words[1], self._words[2]

    @property
    def scale(self) -> int:
        """A value is its integer over ten to this power."""
        return self._words[7]

    @property
    def name(self) -> str:
        return self._text(7)

    @property
    def units(self) -> str:
        return self._text(9)

    @property
    def origin(self) -> str:
        return self._text(33)

    @property
    def description(self) -> str:
        return text_of(self._words[52:])

    @property
    def level(self) -> float | str | None:
        """In `level_units`. It is text if the header has a name there, and None if missing."""
        value, power = self._words[LEVEL_WORD - 1 : LEVEL_WORD + 1]
        if self._named_level:
            return self._text(LEVEL_WORD) or None
        if value == MISSING:
            return None
        return float(_times_ten_to(value, 0 if power == MISSING else power))

    @property
    def level_units(self) -> str:
        return self._text(12)

    @property
    def time(self) -> datetime | None:
        """The header's date and time, in UTC: for a forecast, its start. None if not valid."""
        return file_time(*self._words[3:5])

    @property
    def forecast_hour(self) -> int:
        return 0 if self._words[5] == MISSING else self._words[5]

    @property
    def valid_time(self) -> datetime | None:
        """`time`, plus `forecast_hour`."""
        if self.time is None or abs(self.forecast_hour) > _LONGEST_FORECAST:
            return None
        return self.time + timedelta(hours=self.forecast_hour)

    @cached_property
    def nav(self) -> GridNavigation:
        """Its rows and columns count from 1. A grid that has none raises NavigationError."""
        return GridNavigation(self._words)

    @property
    def raster(self) -> Raster:
        return Raster(self.nav)

    def __repr__(self) -> str:
        what = printable(f"{self.name} at {self._level_text}")
        return f"<Grid {self.number}: {what}, shape {self.shape}>"

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Grid)
            and (self._number, self._words) == (other._number, other._words)
            and np.array_equal(self._stored, other._stored)
        )

    def __hash__(self) -> int:
        return hash((self._number, self._words))

    def __getstate__(self) -> dict[str, Any]:
        header = np.array(self._words, ">i4").tobytes()
        return {"number": self._number, "header": header, "stored": self._stored}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Grid.__init__(self, state["number"], state["header"], "big", state["stored"])

    @property
    def _level_text(self) -> str:
        level = self.level
        if isinstance(level, float):
            name = None if self.level_units else _LEVEL_NAMES.get(level)
            level = name or f"{level:g}"
        return f"{level or 'no level'} {self.level_units}".strip()

    def _text(self, number: int) -> str:
        return text_of(self._words[number - 1 : number]).lstrip(" ")


def scaled(stored: NDArray[Any], scale: int) -> Any:
    """With NaN under the mask too, for code that drops it."""
    missing = np.ascontiguousarray(stored == MISSING)
    values = _times_ten_to(stored.astype(np.float64, order="C"), -scale)
    values[missing] = np.nan
    return np.ma.MaskedArray(values, missing, fill_value=np.nan)


def check_header(number: int, header: bytes, order: ByteOrder, room: int, is_scaled: bool) -> None:
    """`room` is the words that follow the header in the file. Stored integers need no scales."""
    words = decoded(header, order)

    def require(holds: bool, word: int, meaning: str, rule: str) -> None:
        if not holds:
            refuse(f"the header of grid {number}", word, meaning, words[word - 1], rule)

    size, rows, columns = words[:3]
    for word, meaning, least, *_ in GRID_LIMITS:
        require(words[word - 1] >= least, word, meaning, f"must be at least {least}")
    require(size == rows * columns, 1, "size", f"words 2 and 3 are {rows} and {columns}")
    require(size <= room, 1, "size", f"the file is truncated after {room:,} values")
    if not is_scaled:
        return
    in_range = f"must be from -{_LARGEST_SCALE} to {_LARGEST_SCALE}"
    require(abs(words[7]) <= _LARGEST_SCALE, 8, "scale", in_range)
    require(abs(words[10]) <= _LARGEST_SCALE or words[10] == MISSING, 11, "level scale", in_range)


def _times_ten_to(values: Any, power: int) -> Any:
    # Dividing by 10 is exact to the last bit, where multiplying by 0.1 is not.
    return values * float(10**power) if power >= 0 else values / float(10**-power)
