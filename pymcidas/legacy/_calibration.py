"""McIDAS's calibration slots, and the conversions that they and `redara` make."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._catalog import utilities
from .._engine.dispatch import evaluate
from .._errors import ArgumentError
from .._files.area_directory import Directory
from .._files.area_layout import VALUE_TYPES
from .._values.words import Block, Word, first_word, lit, spelled, whole_number, words_of
from ._areas import directory_words
from ._bands import sees_sunlight
from ._buffers import BYTES, bytes_of
from ._messages import edest

_BRIGHTNESS, _UNITS = ("BRIT", "RAW"), ("BRIT", "RAW", "TEMP")
# Before this day, SMS-1's sensors had other scales.
_FIRST_DAY, _SMS_1 = 74304, (16, 17)
_KEYS = (("RAW", "", 1), ("TEMP", "K", 10), ("BRIT", "", 1))


class Conversion(NamedTuple):
    module: str
    stored: str | None
    unit: str | None
    size: int

    @property
    def exists(self) -> bool:
        return self.module == "VISR" and self.stored in _BRIGHTNESS and self.unit in _UNITS

    def __call__(self, directory: Directory, band: int, values: NDArray[Any]) -> NDArray[Any]:
        if not self.exists:
            raise ValueError(
                f"there is no calibration of {self.module} from {self.stored} to {self.unit}"
            )
        if self.unit == "TEMP" and not sees_sunlight(directory.sensor, band):
            if self.size == 1:
                raise ValueError("TEMP, in tenths of a kelvin, needs SPAC of 2 or 4")
            if directory.nominal_date < _FIRST_DAY and directory.sensor in _SMS_1:
                raise ValueError("before 1974 day 304, SMS-1's brightness had other scales")
            if directory.original_source_type.startswith("PRD"):
                raise ValueError("a product has no temperature")
            values = evaluate(utilities.VISR_TEMPERATURE, ("buffer",), (values,))[0]
        return values.astype(VALUE_TYPES[self.size])


class _Slot:
    def __init__(self) -> None:
        self._conversion: Conversion | None = None
        self._stored_size = 1

    def kbxini(self, from_unit: Word, to_unit: Word, options: Block) -> int:
        """Choose a conversion. `options` starts with the bytes a value, in and out. 0, or -1."""
        sizes = words_of("options", options, 2, bool)
        units = spelled("from_unit", from_unit, _UNITS), spelled("to_unit", to_unit, _UNITS)
        self._conversion = None
        if len(sizes) == 2 and set(sizes) <= set(VALUE_TYPES):
            conversion = Conversion("VISR", *units, sizes[1])
            self._conversion, self._stored_size = (
                conversion if conversion.exists else None,
                sizes[0],
            )
        return 0 if self._conversion else -1

    def kbxcal(
        self, prefix: Any, directory: Block, n: int, band: int, buffer: ArrayLike | bytes
    ) -> tuple[int, NDArray[Any]]:
        """(status, the first `n` values converted). A status of -1 leaves them as they were."""
        count, kind = max(0, whole_number("n", n)), VALUE_TYPES[self._stored_size]
        if isinstance(buffer, BYTES):
            buffer = np.frombuffer(bytes_of("buffer", buffer, count * self._stored_size), kind)
        values = np.ravel(buffer)[:count]
        if len(values) < count or (count and values.dtype.kind not in "iu"):
            raise ArgumentError(f"buffer must have {count} integers")
        values, number = values.astype(kind), whole_number("band", band)
        words = Directory(directory_words(directory))
        try:
            if not self._conversion:
                raise ValueError("no conversion has been set")
            return 0, self._conversion(words, number, values)
        except ValueError as error:
            edest(f"kbxcal: {error}")
            return -1, values

    def kbxopt(self, name: Word, known: Sequence[Word]) -> tuple[int, list[int]]:
        """(status, [n, n names, n units, n scales]) for "INFO", of a band and a sensor.

        "KEYS" gives the names alone, of a sensor in item 1 and a band in item 4.
        """
        if not (service := spelled("name", name, ["INFO", "KEYS"])):
            return -1, []
        places = (1, 0) if service == "INFO" else (0, 3)
        if len(known) <= max(places):
            raise ArgumentError(f"known must have {max(places) + 1} items for {service}")
        visible = sees_sunlight(*(whole_number("known", known[k]) for k in places))
        names, units, scales = zip(*_KEYS[:: 2 if visible else 1], strict=True)
        rest = [*map(lit, units), *scales] if service == "INFO" else []
        return 0, [len(names), *map(lit, names), *rest]


_SLOTS = [_Slot() for _ in range(4)]
kb1ini, kb2ini, kb3ini, kbxini = (slot.kbxini for slot in _SLOTS)
kb1cal, kb2cal, kb3cal, kbxcal = (slot.kbxcal for slot in _SLOTS)
kb1opt, kb2opt, kb3opt, kbxopt = (slot.kbxopt for slot in _SLOTS)


def kbprep(slot: int, iparm: Block | Word) -> int:
    """Link slot 1, 2 or 3 to the module of a source type. 0; or -2 for a bad slot or type."""
    known = spelled("iparm", first_word("iparm", iparm), ["VISR"])
    return 0 if known and 1 <= whole_number("slot", slot) <= 3 else -2
