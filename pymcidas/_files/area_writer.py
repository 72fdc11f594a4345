"""Writes an AREA file."""

import reprlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._engine.arguments import as_numbers, flat_as
from .._errors import ArgumentError, NavigationError
from .._navigation.image import Navigation, made_navigation, module_of
from .._navigation.raster import Raster
from .._navigation.registry import BLOCK_LENGTH, block_text
from .._values.paths import PathLike
from .._values.settings import count, one_or_pair, pair
from .._values.words import whole_number
from .area import Area
from .area_copy import copied
from .area_directory import (
    CORNER,
    DIRECTORY_BYTES,
    STEPS,
    TEXT_WORDS,
    Directory,
)
from .area_layout import CARD_BYTES
from .area_words import band_map, cards_of, described, set_words
from .atomic import atomic_path
from .recognise import AREA_VERSION
from .stored_words import BYTE_ORDERS, ByteOrder, decoded, encoded, stored_type

_SHORT_BLOCK = 128
_VALIDITY_CODE = 1
MSAT_GAINS = slice(20, 24)
_BLOCK_VALUES = 2**21


def write_area(
    path: PathLike,
    data: Area | ArrayLike,
    nav: Area | Raster | Navigation | None = None,
    *,
    upper_left: Sequence[int] | None = None,
    resolution: int | Sequence[int] | None = None,
    time: Any = None,
    bands: Sequence[int] | None = None,
    valid_lines: ArrayLike | None = None,
    fill: int | None = None,
    comments: str | Iterable[str] | None = None,
    directory: Mapping[str, Any] | None = None,
    calibration_block: bytes | None = None,
    byte_order: ByteOrder | None = None,
    overwrite: bool = False,
) -> None:
    """Write whole numbers, as [row, col] or [band, row, col], to an AREA file. It is atomic.

    uint8 and uint16 keep their size, and other types are stored as int32. A line that is all
    masked is written as invalid; other masked pixels need a `fill`. `directory` gives words by
    name, such as "sensor" and "memo", and may be that of another file.

    If `data` is an Area, the file is a copy that keeps all of it, but for what a keyword replaces.
    """
    if isinstance(data, Area):
        area, order = data, byte_order or data.byte_order
        recasting = nav, upper_left, resolution, bands, valid_lines, calibration_block
        if order == area.byte_order and all(given is None for given in recasting):
            return _write_copy(path, area, directory or {}, time, comments, overwrite)
        calibration_block = _calibration_of(area, calibration_block, order)
        if nav is None:
            nav, upper_left, resolution = _place_of(area, upper_left, resolution)
        data, byte_order = area.data, order
        directory = Directory(_words_of(area, directory or {}, None))
        time, bands = area.time if time is None else time, area.bands if bands is None else bands
        valid_lines = area.valid_lines if valid_lines is None else valid_lines
        comments = area.comments if comments is None else comments
    values = as_numbers("data", data)
    if values.ndim not in (2, 3) or not values.size:
        raise ArgumentError(f"data must be [row, col] or [band, row, col], not {values.shape}")
    values = values if values.ndim == 3 else values[np.newaxis]
    valid = _valid_lines(values, valid_lines)
    window = _window(nav, values.shape[1:], upper_left, resolution, directory or {})
    writer = AreaWriter(values.shape, values.dtype, "big" if byte_order is None else byte_order)
    writer.describe(directory or {}, time, bands, () if comments is None else comments)
    writer.place(*window, b"" if calibration_block is None else calibration_block)
    step = max(1, _BLOCK_VALUES // (values.shape[0] * values.shape[2]))
    parts = (slice(start, start + step) for start in range(0, len(valid), step))
    blocks = ((values[:, part], valid[part]) for part in parts)
    writer.write(path, blocks, has_codes=not valid.all(), fill=fill, overwrite=overwrite)


class AreaWriter:
    """Gathers the blocks of a file, and then writes its lines as they come."""

    def __init__(self, shape: Sequence[int], kind: np.dtype[Any], order: ByteOrder) -> None:
        if order not in BYTE_ORDERS:
            raise ValueError(f'byte_order must be "big" or "little", not {order!r}')
        self._order, self._words = order, [0] * (DIRECTORY_BYTES // 4)
        self._type = np.dtype(kind.type if kind.kind == "u" and kind.itemsize < 4 else np.int32)
        self._bands, self._blocks, self._cards = shape[0], b"", b""
        self._set(version=AREA_VERSION, bytes_per_value=self._type.itemsize)
        self._set(band_count=shape[0], lines=shape[1], elements=shape[2])

    def describe(
        self, directory: Mapping[str, Any], time: Any, bands: Any, comments: str | Iterable[str]
    ) -> None:
        self._set(memo="", source_type="VISR", calibration_type="RAW")
        if isinstance(directory, Directory) and directory.source_type == "MSAT":
            self._words[MSAT_GAINS] = directory.words[MSAT_GAINS]
        self._set(**described(directory, time))
        low, high = decoded(band_map(bands, self._bands).to_bytes(8, "little"), "little")
        self._cards = cards_of(comments)
        self._set(band_map=low, high_band_map=high, comment_count=len(self._cards) // CARD_BYTES)

    def place(
        self, nav: Navigation | None, first: Any, steps: Any, calibration: bytes = b""
    ) -> None:
        self._set(start_line=first[0], start_element=first[1])
        self._set(line_resolution=steps[0], element_resolution=steps[1])
        if nav is not None:
            self._set(navigation_offset=DIRECTORY_BYTES)
            block = _block_of(nav)
            self._blocks = encoded(block, self._order, block_text(block))
        if not isinstance(calibration, bytes | bytearray):
            raise ArgumentError(f"calibration_block must be bytes, not {reprlib.repr(calibration)}")
        if calibration:
            self._set(calibration_offset=DIRECTORY_BYTES + len(self._blocks))
            self._blocks += calibration
        if nav is not None and nav.auxiliary:
            self._set(auxiliary_offset=DIRECTORY_BYTES + len(self._blocks))
            self._set(auxiliary_bytes=len(nav.auxiliary))
            # SSEC's Java reads the tables as big-endian in any file.
            self._blocks += nav.auxiliary
        self._set(data_offset=DIRECTORY_BYTES + len(self._blocks))

    def write(
        self,
        path: PathLike,
        blocks: Iterator[tuple[NDArray[Any], NDArray[np.bool_]]],
        has_codes: bool,
        fill: int | None,
        overwrite: bool,
    ) -> None:
        """Each block is some lines of [band, row, col], and whether each is valid."""
        if fill is not None:
            fill = whole_number("fill", fill)
            if not np.iinfo(self._type).min <= fill <= np.iinfo(self._type).max:
                raise ValueError(f"fill is {fill}, which {self._type} values cannot hold")
        if has_codes:
            self._set(validity_code=_VALIDITY_CODE, prefix_bytes=4)
        with atomic_path(path, overwrite) as draft, draft.open("wb") as file:
            file.write(encoded(self._words, self._order, TEXT_WORDS) + self._blocks)
            for values, valid in blocks:
                lines = self._lines(values, valid, fill)
                if has_codes:
                    codes = self._bytes(_VALIDITY_CODE * valid.astype(np.int32)[:, np.newaxis])
                    lines = np.concatenate([codes, lines], axis=1)
                file.write(lines.data)
            file.write(self._cards)

    def _lines(self, values: Any, valid: NDArray[np.bool_], fill: int | None) -> NDArray[np.uint8]:
        if fill is None and np.ma.getmaskarray(values)[:, valid].any():
            raise ValueError(
                "data has masked pixels, and an AREA can only mark whole lines as missing. "
                "Give fill, the value to store for them; McIDAS uses 0."
            )
        if np.ma.isMA(values):
            wide = np.result_type(values.dtype, self._type)
            values = np.ma.filled(values.astype(wide), fill or 0)
        flat = flat_as("data", np.asarray(values).transpose(1, 2, 0), self._type)
        return self._bytes(flat.reshape(len(valid), -1))

    def _bytes(self, rows: NDArray[Any]) -> NDArray[np.uint8]:
        return rows.astype(stored_type(rows.dtype, self._order), order="C").view(np.uint8)

    def _set(self, **values: Any) -> None:
        set_words(self._words, values)


def _write_copy(
    path: PathLike, area: Area, directory: Any, time: Any, comments: Any, overwrite: bool
) -> None:
    words = _words_of(area, directory, time)
    cards = None if comments is None else cards_of(comments)
    rows, cols = map(np.arange, area.shape[1:])
    with atomic_path(path, overwrite) as draft, draft.open("wb") as file:
        file.writelines(copied(area, rows, cols, None, words, cards))


def _words_of(area: Area, directory: Mapping[str, Any], time: Any) -> list[int]:
    words = list(area.directory.words)
    set_words(words, described(directory, time))
    return words


def _calibration_of(area: Area, given: bytes | None, order: ByteOrder) -> bytes:
    """For a file that is written anew. It refuses to lose what calibration needs."""
    words = area.directory
    # A module gets the whole prefix, and nothing tells whether it reads it.
    may_need_prefixes = area._calibration_module() is not None and max(words.words[48:50]) > 0
    if words.calibration_type == "RAW" and (words.source_type == "AAA" or may_need_prefixes):
        raise ValueError(
            "This image is calibrated by its line prefixes, which only a copy keeps. "
            "Give no keyword but time, comments and directory."
        )
    if given is None and area.calibration_block and order != area.byte_order:
        raise ValueError(
            "A calibration block mixes text and numbers in no stated way, so its byte order cannot "
            f'be changed. Keep byte_order "{area.byte_order}", or give calibration_block.'
        )
    return area.calibration_block if given is None else given


def _place_of(area: Area, upper_left: Any, resolution: Any) -> tuple[Any, Any, Any]:
    first, steps = ([area.directory[name] for name in names] for names in (CORNER, STEPS))
    return (
        area.nav if area.directory.navigation_offset else None,
        first if upper_left is None else upper_left,
        steps if resolution is None else resolution,
    )


def _valid_lines(values: Any, given: Any) -> NDArray[np.bool_]:
    valid = np.ones(values.shape[1], bool)
    if given is not None:
        flags = np.asarray(given)
        if flags.dtype != bool or flags.shape != valid.shape:
            raise ArgumentError(f"valid_lines must be {len(valid)} booleans, one for each row")
        valid &= flags
    if np.ma.is_masked(values):
        valid &= ~values.mask.all(axis=(0, 2))
    return valid


def _window(
    nav: Any, shape: Any, upper_left: Any, resolution: Any, directory: Mapping[str, Any]
) -> tuple[Any, Any, Any]:
    nav = nav.raster if isinstance(nav, Area) else nav
    if isinstance(nav, Raster):
        if upper_left is not None or resolution is not None:
            raise ArgumentError("A Raster has its own upper_left and resolution")
        if nav.shape != shape:
            raise ArgumentError(f"data has {shape} rows and columns, but its raster {nav.shape}")
        nav, upper_left, resolution = nav.nav, nav.upper_left, nav.resolution
    elif upper_left is None and resolution is None:
        words = [directory.get(name, 1) for name in (*CORNER, *STEPS)]
        # They would suit a copy, and misplace a part of the image or a remapped one.
        if nav is not None and words != [1] * len(words):
            raise ArgumentError(
                "directory has a window of its own, which may not be that of data. For a copy, "
                "give the Area as nav; otherwise give upper_left and resolution, or a Raster."
            )
        upper_left, resolution = words[:2], [step or 1 for step in words[2:]]
    first = pair("upper_left", (1, 1) if upper_left is None else upper_left, whole_number)
    return nav, first, one_or_pair("resolution", 1 if resolution is None else resolution, count)


def _block_of(nav: Any) -> list[int]:
    if not isinstance(nav, Navigation):
        raise ArgumentError(f"An AREA needs an image's Navigation, not {reprlib.repr(nav)}")
    words = nav.to_block()
    if nav.type == "TANC" and made_navigation(tuple(words), module=module_of(nav)) != nav:
        raise NavigationError("A TANC block cannot hold radius_km, so the file would be misplaced")
    length = BLOCK_LENGTH if max(len(words), *block_text(words)) > _SHORT_BLOCK else _SHORT_BLOCK
    return words + [0] * (length - len(words))
