"""The example modules, areas for them, and variations on their source."""

import struct

import numpy as np
from file_cases import area_bytes
from helpers import EXAMPLE

from pymcidas._cli import main

# Centred on 40 N, 100 W, at line and element 500, with a radius of 400 pixels.
ORTH = ["ORTH", 500, 500, 400, 400000, 1000000]
OTHER_ORTH = ["ORTH", 100, 200, 900, -200000, -300000]
COUNTS = np.arange(100, 100 + 37 * 48, 37, dtype=np.uint16).reshape(1, 6, 8)


def bolo_bytes(gain=250, space=50, order=">", block=ORTH, counts=COUNTS):
    """An ORTH image of a bolometer's counts, 40 lines and elements to a pixel."""
    start = 256 + 4 * 128
    changes = {6: 400, 7: 360, 12: 40, 13: 40, 52: "BOLO", 53: "RAW", 63: start, 34: start + 8}
    content = area_bytes(counts, block, order, changes)
    return content[:start] + struct.pack(f"{order}2i", gain, space) + content[start:]


def bolo_kelvin(gain=250, space=50, counts=COUNTS):
    """By Stefan's law."""
    return (np.maximum(counts.astype(float) - space, 0) * gain / 1000 / 5.67e-8) ** 0.25


def varied(folder, example, *changes, name=None):
    """A copy of an example's source, with each (old, new) made."""
    text = (EXAMPLE / example).read_text()
    for old, new in changes:
        assert old in text, old
        text = text.replace(old, new)
    folder.mkdir(exist_ok=True)
    (folder / (name or example)).write_text(text)
    return folder / (name or example)


def build(*arguments):
    assert main(["build", *map(str, arguments)]) == 0
