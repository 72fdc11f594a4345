"""McIDAS's calibration slots."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._errors import ArgumentError
from .._files.area_directory import Directory
from .._files.area_layout import VALUE_TYPES
from .._files.prefixes import parts_of
from .._values.words import Block, Word, first_word, lit, readings, spelled, whole_number, words_of
from ._areas import directory_words
from ._buffers import BYTES, bytes_of
from ._messages import edest
from ._open_areas import attached
from ._units import SOURCES, UNITS, Conversion, keys_of


class _Slot:
    def __init__(self) -> None:
        self.source: str | None = None
        self._conversion: Conversion | None = None
        self._stored_size = 1

    def kbxini(self, from_unit: Word, to_unit: Word, options: Block) -> int:
        """Choose a conversion. `options` starts with the bytes a value, in and out. 0, or -1."""
        words = words_of("options", options, 5, bool, (3, 5))
        source = self.source or (spelled("options", words[4], SOURCES) if words[4:] else None)
        old, new = (
            spelled(name, word, UNITS) or readings(name, word)[0]
            for name, word in (("from_unit", from_unit), ("to_unit", to_unit))
        )
        self._conversion = None
        if len(words) > 1 and set(words[:2]) <= set(VALUE_TYPES):
            chosen, self._stored_size = Conversion(source or "", old, new, words[1]), words[0]
            # If no source type is named, the directory will name it. MSG has every unit.
            self._conversion = chosen if chosen._replace(source=source or "MSG").exists else None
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
            if not (chosen := self._conversion):
                raise ValueError("no conversion has been set")
            chosen = chosen._replace(source=chosen.source or words.source_type)
            has_block = chosen.needs_block and words.calibration_offset > 0
            block = attached(words.area_number).image._calibration_words if has_block else []
            size = parts_of(words).calibration.stop if chosen.source == "AAA" else 0
            part = bytes_of("prefix", prefix, size) if size else b""
            return 0, chosen(words, block, part, number, values)
        except (ValueError, OSError) as error:
            edest(f"kbxcal: {error}")
            return -1, values

    def kbxopt(self, name: Word, known: Sequence[Word]) -> tuple[int, list[int]]:
        """(status, [n, n names, n units, n scales]) for "INFO", of a band, a sensor and a type.

        "KEYS" gives the names alone, of a sensor in item 1 and a band in item 4.
        """
        if not (service := spelled("name", name, ["INFO", "KEYS"])):
            return -1, []
        places = (1, 0) if service == "INFO" else (0, 3)
        if len(known) <= max(places):
            raise ArgumentError(f"known must have {max(places) + 1} items for {service}")
        named = (
            spelled("known", known[2], SOURCES) if service == "INFO" and len(known) > 2 else None
        )
        sensor, band = (whole_number("known", known[k]) for k in places)
        keys = keys_of(self.source or named or "VISR", sensor, band)
        names, units, scales = zip(*keys, strict=True)
        rest = [*map(lit, units), *scales] if service == "INFO" else []
        return 0, [len(names), *map(lit, names), *rest]


_SLOTS = [_Slot() for _ in range(4)]
kb1ini, kb2ini, kb3ini, kbxini = (slot.kbxini for slot in _SLOTS)
kb1cal, kb2cal, kb3cal, kbxcal = (slot.kbxcal for slot in _SLOTS)
kb1opt, kb2opt, kb3opt, kbxopt = (slot.kbxopt for slot in _SLOTS)


def kbprep(slot: int, iparm: Block | Word) -> int:
    """Link slot 1, 2 or 3 to the module of a source type. 0; or -2 for a bad slot or type."""
    source, number = (
        spelled("iparm", first_word("iparm", iparm), SOURCES),
        whole_number("slot", slot),
    )
    if not (source and 1 <= number <= 3):
        return -2
    vars(_SLOTS[number - 1]).update(vars(_Slot()), source=source)
    return 0
