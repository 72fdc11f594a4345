"""The parts of the prefix that comes before each line's values."""

from typing import NamedTuple

from .area_directory import Directory

CODE_BYTES = 4


class Parts(NamedTuple):
    calibration: slice
    band_list: slice


def has_code(directory: Directory) -> bool:
    return bool(directory.validity_code != 0 and directory.prefix_bytes >= CODE_BYTES)


def parts_of(directory: Directory) -> Parts:
    """One that the prefix has no room for is empty."""
    documentation, calibration, band_list = sizes = directory.words[48:51]

    def part(start: int, size: int, most: int) -> slice:
        fits = min(sizes) >= 0 and start + size <= directory.prefix_bytes
        return slice(start, start + min(size, most)) if fits else slice(0, 0)

    start = CODE_BYTES * has_code(directory) + documentation
    return Parts(
        part(start, calibration, calibration),
        part(start + calibration, band_list, directory.band_count),
    )
