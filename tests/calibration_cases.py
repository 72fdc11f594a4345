"""The reference cases of calibration, as files in either byte order."""

import numpy as np
from file_cases import packed
from helpers import DATA, reference

CASES = sorted(path.stem for path in (DATA / "calibration").glob("*.json"))
QUANTITIES = ("radiance", "kelvin", "albedo", "brightness", "product")
_TEXT = (*range(25, 33), 52, 53, 57, 58)


def case(name):
    return reference(f"calibration/{name}")


def block_of(name):
    return bytes.fromhex(case(name)["calibration_block_hex"])


def with_word(block, number, word):
    return block[: 4 * number - 4] + packed({1: word}, 1, ">") + block[4 * number :]


def _text_words(source, count):
    """From 0."""
    return {
        "MSG": range(count),
        "PRD": [k for k in range(count) if k % 8 in (0, 5)],
        "GMS": [0, 2, *range(4, 22, 2)],
        "MTST": [4],
        "FY2": [4],
    }.get(source, ())


def calibrated_area(name, order=">", changes=None, block=None, stored=None, prefixes=None):
    """`stored` is [band, row, col], and there is a prefix for each row. All are big-endian."""
    found, source = case(name), name.split("_")[0]
    words = dict(enumerate(found["directory"], 1))
    words |= {number: words[number].to_bytes(4, signed=True) for number in _TEXT}
    block = block_of(name) if block is None else block
    stored = np.array([[found["stored"]]] if stored is None else stored)
    bands, lines, elements = stored.shape
    words |= {9: lines, 10: elements, 14: bands, 34: 256 + len(block), 35: 0, 63: 256 * bool(block)}
    words |= changes or {}
    prefixes = [
        bytearray(each) for each in prefixes or [bytes.fromhex(found["prefix_hex"])] * lines
    ]
    if order == "<":
        turned, text = np.frombuffer(block, ">i4").byteswap(), _text_words(source, len(block) // 4)
        if block:
            turned[list(text)] = turned[list(text)].byteswap()
        block = turned.tobytes()
        for prefix in prefixes:
            spans = [(0, 4)] * bool(words[36])
            spans += [(at, at + 2) for at in range(528, 632, 8) if source == "AAA"]
            for start, end in spans:
                prefix[start:end] = prefix[start:end][::-1]
    rows = stored.transpose(1, 2, 0).astype(f"{order}{'i' if words[11] == 4 else 'u'}{words[11]}")
    body = b"".join(prefix + row.tobytes() for prefix, row in zip(prefixes, rows, strict=True))
    return packed(words, 64, order) + block + body


def aaa_prefix(channels, listed):
    prefix = bytearray.fromhex(case("AAA_goes7_band8")["prefix_hex"])
    prefix[528:632] = b"".join(n.to_bytes(2) + bytes(6) for n in channels).ljust(104, b"\0")
    prefix[632:] = bytes(listed).ljust(4, b"\0")
    return prefix
