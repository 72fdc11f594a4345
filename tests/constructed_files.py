"""The constructed areas that have reference cases, built word by word without the product."""

import struct

import numpy as np
from helpers import reference

_DIRECTORY = {
    2: 4, 3: 10, 4: 120001, 5: 120000, 6: 11, 7: 21, 9: 24, 10: 36, 12: 2, 13: 3, 34: 768, 35: 256,
    52: "PRD", 53: "RAW",
}  # fmt: skip
_RECT = ["RECT", 30, 400000, 70, 1000000, 2500, 2500, 6378388, 81992]
_VALID = 12345678


def packed(words, length, order):
    """A dict by word number from 1. Text may run on over several words."""
    stored = bytearray(4 * length)
    for number, word in words.items():
        if isinstance(word, str):
            word = word.encode("latin-1").ljust(4)
        piece = word if isinstance(word, bytes) else struct.pack(f"{order}i", word)
        stored[4 * number - 4 : 4 * number - 4 + len(piece)] = piece
    return bytes(stored)


def _noise(kind, lines, values):
    """From the generator's raw bits, which no release of NumPy changes."""
    bits = np.random.PCG64(7).random_raw(lines * values // 2).astype("<u8").view("<u4")
    noise = bits >> 16 if np.dtype(kind).itemsize == 2 else bits.astype(np.int64) - 2**31
    return noise.astype(kind).reshape(lines, values)


def _area(kind, changes, block=_RECT, auxiliary=b"", prefix=b""):
    order = kind[0]
    words = _DIRECTORY | {11: np.dtype(kind).itemsize} | changes
    head = packed(words, 64, order) + packed(dict(enumerate(block, 1)), 128, order) + auxiliary
    rows = _noise(kind, words[9], words[10] * words[14])
    return head + b"".join(prefix + row.tobytes() for row in rows)


def _with_prefixes():
    """A validity code, 8 bytes of documentation, and a list of the bands."""
    prefix = struct.pack("<i8s4B", _VALID, b"DOCUMENT", 2, 4, 35, 0)
    words = {14: 3, 15: len(prefix), 19: 0b1010, 20: 0b100, 36: _VALID, 49: 8, 51: 4}
    return _area("<u2", words, prefix=prefix)


def _swath(order, name):
    case = reference(f"swaths/{name}")
    tables = np.frombuffer(bytes.fromhex(case["auxiliary_hex"]), ">u4").astype(f"{order}u4")
    words = {3: 0, 9: 48, 10: 42, 14: 1, 19: 1, 25: " " * 32, 52: "VISR"}
    words |= {34: 768 + tables.nbytes, 60: 768, 61: tables.nbytes}
    return _area(f"{order}u2", words, ["LALO", *case["words"][1:]], tables.tobytes())


BUILDERS = {
    "constructed_be32.area": lambda: _area(">i4", {14: 1, 19: 1}),
    "constructed_2band_le32.area": lambda: _area("<i4", {14: 2, 19: 0b1000001}),
    "constructed_3band_le16.area": _with_prefixes,
    "constructed_lalo_be.area": lambda: _swath(">", "constructed_lalo_be.area"),
    "constructed_lalo_le.area": lambda: _swath("<", "constructed_lalo_le.area"),
}
