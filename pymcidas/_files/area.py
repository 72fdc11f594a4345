"""An open AREA file: McIDAS's image."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._engine.arguments import as_numbers
from .._errors import FileFormatError, NavigationError
from .._kernels.calibration.requests import MOST_BLOCK_WORDS, QUANTITIES
from .._modules.finding import has_modules, module_for
from .._modules.module import Module, restored
from .._navigation.image import Navigation, made_navigation, module_of
from .._navigation.raster import ALL, Raster, chosen
from .._navigation.space import Positions
from .._values.module_names import CALIBRATION, NAVIGATION
from .._values.times import file_time
from .._values.words import MISSING, lit, whole_number
from . import png
from .area_copy import copied
from .area_directory import CORNER, NUMBERS, STEPS, Directory, mapped_bands, refuse_word
from .area_layout import CARD_BYTES, Layout
from .box_window import Box, window_of
from .calibration import Conversion, Plans
from .calibration_tables import sensor_in
from .contents import HEAD_BYTES, MAX_BYTES, Source, check_size, gathered
from .module_calibration import ModuleConversion
from .on_raster import OnRaster
from .opened import OpenedFile
from .plain_file import PlainFile
from .prefixes import CODE_BYTES
from .stored_words import ByteOrder, decoded, stored_type, unpadded

Window = slice | ArrayLike

# The span of a file that one step of a pass over it may touch.
_PASS_BYTES = 2**23


class Area(OpenedFile, OnRaster):
    """A McIDAS image. `pymcidas.open_area` makes these. Rows and columns count from 0."""

    __module__ = "pymcidas"
    # The user's modules that it keeps, by prefix. A pickle or a crop hands them on.
    _modules: dict[str, Module]

    @property
    def data(self) -> NDArray[Any]:
        """The stored values, as [band, row, col]: a read-only view, in the file's byte order."""
        layout, lines = self._layout, self._lines
        values = lines[:, lines.shape[1] - layout.value_bytes :].view(layout.value_type)
        return values.reshape(*self.shape[1:], -1).transpose(2, 0, 1)

    @property
    def shape(self) -> tuple[int, int, int]:
        """Bands, rows and columns."""
        return self.directory.band_count, self._line_count, self.directory.elements

    @property
    def bands(self) -> tuple[int, ...]:
        """The number of each band of `data`."""
        return self._bands

    @property
    def time(self) -> datetime | None:
        """The nominal time, in UTC, or None if the directory has no valid one."""
        return file_time(self.directory.nominal_date, self.directory.nominal_time)

    @property
    def directory(self) -> Directory:
        return self._layout.directory

    @property
    def byte_order(self) -> ByteOrder:
        return self._layout.order

    @property
    def compression(self) -> str | None:
        """png, gzip, bzip2, or two of them with a plus between; or None."""
        kinds = None if self._png is None else "png", self._contents.compression
        return "+".join(filter(None, kinds)) or None

    @property
    def comments(self) -> tuple[str, ...]:
        """The cards, without their padding."""
        cards = self._cards
        return tuple(unpadded(cards[k : k + CARD_BYTES]) for k in range(0, len(cards), CARD_BYTES))

    @property
    def calibration_block(self) -> bytes:
        """As stored, and empty if there is none."""
        buffer = self._contents.buffer
        return buffer[self._layout.block("calibration", len(buffer))]

    @cached_property
    def valid_lines(self) -> NDArray[np.bool_]:
        """For each row, whether it has the file's validity code. Without one, all are valid."""
        valid = self._valid(np.arange(self._line_count))
        valid.flags.writeable = False
        return valid

    @cached_property
    def nav(self) -> Navigation:
        """In image coordinates. NavigationError names a type that is unknown, or its absence."""
        layout, buffer = self._layout, self._contents.buffer
        words = layout.navigation_words(buffer)
        try:
            if module := self._modules.get(NAVIGATION):
                return made_navigation((lit(module.name.type), *words[1:]), module=module)
            return Navigation(words, auxiliary=layout.tables(buffer, words))
        except NavigationError as error:
            raise NavigationError(f"The file's navigation cannot be used. {error}") from None

    @cached_property
    def raster(self) -> Raster:
        """The navigation, with the image coordinates of the rows and columns."""
        nav, directory = self.nav, self.directory
        for name in (*CORNER, *STEPS):
            if directory[name] == MISSING or (name in STEPS and directory[name] < 1):
                raise NavigationError(
                    f"The pixels cannot be located: word {NUMBERS[name]} ({name}) of the AREA "
                    f"directory is {directory[name]}"
                )
        first, step = ([directory[name] for name in names] for names in (CORNER, STEPS))
        return Raster(nav, self.shape[1:], first, step)

    @property
    def satellite(self) -> str | None:
        """As in "GOES-8", or None if the sensor's number does not tell."""
        return sensor_in(self.directory).satellite

    @property
    def instrument(self) -> str | None:
        return sensor_in(self.directory).instrument

    @property
    def wavelengths(self) -> tuple[float | None, ...] | None:
        """Of each band, in micrometres. None stands for one that is unknown, or for all."""
        lengths = tuple(map(sensor_in(self.directory).wavelength, self.bands))
        return lengths if any(lengths) else None

    def kelvin(
        self, rows: Window = ALL, cols: Window = ALL, *, bands: Any = None, mask_space: bool = True
    ) -> Any:
        """Brightness temperature, as a masked array of [band, row, col].

        Invalid lines, counts that mean no data, and space are masked. `bands` are band numbers.
        Without them, a band that lacks the quantity is all masked. ValueError says why not, if
        all lack it or one that is named does.
        """
        return self._calibrated("kelvin", rows, cols, bands, mask_space)

    def radiance(
        self, rows: Window = ALL, cols: Window = ALL, *, bands: Any = None, mask_space: bool = True
    ) -> Any:
        """As `kelvin`. It is in mW m-2 sr-1 (cm-1)-1, but see docs/calibration.md."""
        return self._calibrated("radiance", rows, cols, bands, mask_space)

    def albedo(
        self, rows: Window = ALL, cols: Window = ALL, *, bands: Any = None, mask_space: bool = True
    ) -> Any:
        """As `kelvin`. It is in percent, and not divided by the cosine of the Sun's zenith."""
        return self._calibrated("albedo", rows, cols, bands, mask_space)

    def brightness(
        self, rows: Window = ALL, cols: Window = ALL, *, bands: Any = None, mask_space: bool = True
    ) -> Any:
        """As `kelvin`. It is McIDAS's display scale, from 0 to 255."""
        return self._calibrated("brightness", rows, cols, bands, mask_space)

    def product(
        self, rows: Window = ALL, cols: Window = ALL, *, bands: Any = None, mask_space: bool = True
    ) -> Any:
        """As `kelvin`. It is what a PRD image holds, in the units of its calibration block."""
        return self._calibrated("product", rows, cols, bands, mask_space)

    def counts(self, rows: Window = ALL, cols: Window = ALL) -> Any:
        """GVAR RAW values as the instrument's counts: [band, row, col], masked on invalid lines."""
        return self._calibrated("counts", rows, cols, None, mask_space=False)

    def crop(
        self, lat: Sequence[float] | None = None, lon: Sequence[float] | None = None
    ) -> "Area":
        """The rows and columns that a box touches, as a new Area with the same values and places.

        `lat` is (south, north). `lon` is (west, east), so (170, -170) spans the date line. Either
        may be left out. Only that window is read. ValueError says so if the box misses the image.
        """
        rows, cols, nav, note = window_of(self.raster, Box.of(lat, lon))
        part = object.__new__(Area)
        part._adopt(gathered(copied(self, rows, cols, nav)), False, self._options["max_bytes"])
        part._modules = self._modules_in_use()
        for text in filter(None, (*self.notes, note)):
            part._note(text)
        return part

    def __repr__(self) -> str:
        when = f" at {self.time:%Y-%m-%d %H:%M:%S} UTC" if self.time else ""
        return f"<Area of shape {self.shape}, sensor {self.directory.sensor}{when}>"

    def __getstate__(self) -> dict[str, Any]:
        """With the user's modules that serve it, since another process may not have them."""
        modules = [module.stored() for module in self._modules_in_use().values()]
        return super().__getstate__() | ({"modules": modules} if modules else {})

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        modules = map(restored, state.get("modules", ()))
        self._modules = {module.name.prefix: module for module in modules}

    def close(self) -> None:
        """Let go of the file. Arrays that were taken from it stay valid, and keep it open."""
        vars(self).pop("_plain_file", None)
        super().close()

    @staticmethod
    def _check_head(head: bytes, limit: int) -> None:
        layout = Layout(head)
        check_size(layout.data_end, limit, f"Since {layout.sizes()}, the file holds")

    def _parse(self, partial: bool, max_bytes: int) -> None:
        buffer = self._contents.buffer
        self._layout = layout = Layout(buffer[:HEAD_BYTES])
        directory = layout.directory
        if not partial:
            layout.check_blocks(len(buffer))
        self._plans: dict[Module | None, Plans] = {}
        self._modules = {}
        self._png: NDArray[np.uint8] | None = None
        if (offset := layout.png_offset(buffer)) is None:
            self._line_count = layout.whole_lines(len(buffer), partial)
        else:
            self._png = _png_lines(layout, png.read_png(buffer, offset), partial, max_bytes)
            self._line_count = len(self._png)
        self._bands = mapped_bands(directory)
        if len(self._bands) < directory.band_count:
            self._bands = tuple(range(1, directory.band_count + 1))
            self._notes.append("The band map names too few bands, so they are numbered from 1.")
        if self._line_count < directory.lines:
            self._notes.append(f"Truncated: {self._line_count} of {directory.lines} lines.")
        elif self._png is None and layout.data_end + layout.comment_bytes > len(buffer):
            self._notes.append("Truncated in the comments.")
        for name in layout.intruders(0, layout.data_end + layout.comment_bytes):
            in_data = directory[name] < layout.data_end
            where = "the data, so its block is" if in_data else "the comments, so they are"
            self._notes.append(f"Word {NUMBERS[name]} ({name}) points into {where} left out.")
        parts = CODE_BYTES * bool(directory.validity_code) + sum(directory.words[48:51])
        if parts != directory.prefix_bytes:
            self._notes.append("The parts of the line prefix do not add up. Word 15 is trusted.")

    @property
    def _cards(self) -> bytes:
        layout = self._layout
        start = layout.data_end if self._png is None else self.directory.data_offset
        if layout.intruders(start, start + layout.comment_bytes):
            return b""
        return self._contents.buffer[start : start + layout.comment_bytes]

    @property
    def _lines(self) -> NDArray[np.uint8]:
        """Each line's bytes."""
        buffer, size = self._contents.buffer, self._layout.line_bytes
        if self._png is not None:
            return self._png
        flat = np.frombuffer(buffer, np.uint8, self._line_count * size, self.directory.data_offset)
        return flat.reshape(-1, size)

    def _valid(self, rows: NDArray[np.intp]) -> NDArray[np.bool_]:
        lines, code = self._lines, self.directory.validity_code
        valid = np.ones(len(rows), bool)
        if code and lines.shape[1] - self._layout.value_bytes >= CODE_BYTES:
            codes = lines[:, :CODE_BYTES].view(stored_type(np.int32, self.byte_order))[:, 0]
            for part in self._passes(len(rows)):
                valid[part] = codes[rows[part]] == code
        return valid

    def _read(self, bands: Any, rows: NDArray[np.intp], cols: NDArray[np.intp]) -> NDArray[Any]:
        """A copy in the machine's byte order, which leaves no pages of the file in memory."""
        data = self.data
        values = np.empty((len(bands), len(rows), len(cols)), data.dtype.newbyteorder("="))
        across = _as_slice(cols)
        for part in self._passes(len(rows)):
            down = _as_slice(rows[part])
            for k, band in enumerate(bands):
                values[k, part] = data[band, down][:, across]
        return values

    def _strips(
        self, band: int, rows: Positions, cols: Positions, wanted: Positions, size: int
    ) -> Iterator[tuple[Any, NDArray[Any]]]:
        """Some of `wanted`, which are places in `rows`, and about `size` stored values of them."""
        plane, across, step = self.data[band], _as_slice(cols), size // max(len(cols), 1) + 1
        for part in self._passes(len(wanted)):
            places = wanted[part]
            here, there = _as_slice(places), _as_slice(rows[places])
            for start in range(0, len(places), step):
                strip = slice(start, start + step)
                yield _within(here, strip), plane[_within(there, strip)][:, across]

    def _prefix(self, row: int) -> bytes:
        """A PNG may hold the values alone."""
        stored = self._lines[row, : -self._layout.value_bytes].tobytes()
        return stored.ljust(self.directory.prefix_bytes, b"\0")

    def _passes(self, count: int) -> Any:
        # To read any of a line may be to map all of it, and some 64 KB about it.
        step = max(1, _PASS_BYTES // self._layout.line_bytes)
        for start in range(0, count, step):
            yield slice(start, start + step)
            self._contents.release()

    @property
    def _calibration_words(self) -> list[int]:
        span = self._layout.block("calibration", len(self._contents.buffer))
        end = min(span.stop, span.start + 4 * MOST_BLOCK_WORDS)
        return decoded(self._contents.buffer[span.start : end], self.byte_order)

    def _conversion(self, name: str) -> Conversion:
        module = self._calibration_module() if name in QUANTITIES else None
        plans = self._plans.setdefault(module, {})
        return (
            ModuleConversion(self, name, plans, module) if module else Conversion(self, name, plans)
        )

    def _calibration_module(self) -> Module | None:
        """An area keeps the first that serves it, so that a lazy array has one calibration."""
        source_type = self.directory.source_type
        if CALIBRATION not in self._modules and (module := module_for(CALIBRATION, source_type)):
            self._modules[CALIBRATION] = module
        return self._modules.get(CALIBRATION)

    def _modules_in_use(self) -> dict[str, Module]:
        modules = [self._calibration_module()]
        if "nav" in vars(self) or has_modules() or self._modules:
            with suppress(NavigationError):
                modules.append(module_of(self.nav))
        return {module.name.prefix: module for module in modules if module}

    @cached_property
    def _plain_file(self) -> PlainFile:
        return PlainFile(self._contents)

    def _note(self, text: str) -> None:
        if text not in self._notes:
            self._notes.append(text)

    def _position(self, band: int) -> int:
        if band not in self.bands:
            raise ValueError(f"The file has no band {band}, only {', '.join(map(str, self.bands))}")
        return self.bands.index(band)

    def _calibrated(self, name: str, rows: Any, cols: Any, bands: Any, mask_space: bool) -> Any:
        count, height, width = self.shape
        positions = list(range(count))
        if bands is not None:
            numbers = np.ravel(as_numbers("bands", bands))
            positions = [self._position(whole_number("bands", number)) for number in numbers]
        rows, cols = chosen("rows", rows, height), chosen("cols", cols, width)
        conversion = self._conversion(name)
        conversion.require(positions, each=bands is not None)
        return conversion.read(positions, rows, cols, mask_space)


def open_area(source: Source, *, partial: bool = False, max_bytes: int = MAX_BYTES) -> Area:
    """Open a McIDAS AREA from a path, bytes or a binary file, plain or compressed.

    A bad file raises FileFormatError. With `partial`, a truncated one gives the lines that it has.
    `max_bytes` limits what is decompressed, or copied from a stream.
    """
    return Area(source, partial=partial, max_bytes=max_bytes)


def _png_lines(layout: Layout, image: png.Png, partial: bool, max_bytes: int) -> NDArray[np.uint8]:
    directory = layout.directory
    if image.height != directory.lines:
        refuse_word(directory, "lines", f"the PNG has {image.height} rows")
    if image.width not in (layout.line_bytes, layout.value_bytes):
        refuse_word(directory, "elements", f"the PNG has rows of {image.width} bytes")
    check_size(image.width * image.height, max_bytes, "The file's PNG holds")
    present = image.whole_rows()
    if not present:
        raise FileFormatError("The file is truncated: its PNG has none of the lines of word 9")
    if present < image.height and not partial:
        layout.refuse_lines(present)
    if not (partial or image.has_end):
        raise FileFormatError("The file is truncated: its PNG has no end, though it has each line")
    return image.rows(present)


def _as_slice(index: NDArray[np.intp]) -> Any:
    """Even steps copy several times faster as a slice."""
    if len(index) > 1 and (step := index[1] - index[0]) > 0 and (np.diff(index) == step).all():
        return slice(index[0], index[-1] + 1, step)
    return index


def _within(index: Any, part: slice) -> Any:
    if not isinstance(index, slice):
        return index[part]
    steps = range(index.start, index.stop, index.step)[part]
    return slice(steps.start, steps.stop, steps.step)
