"""Comparing two AREA, GRID or LW files."""

import gzip
import json
import os
import struct

import numpy as np
import pytest
from constructed_files import BUILDERS
from file_cases import MISSING, PIXELS, RECT, area_bytes, grid_bytes, saved

import pymcidas as pm
from pymcidas._compare import values, words
from pymcidas._compare.data_files import compare_data_files

WIDE = PIXELS.astype(np.uint16) * 300
FIELD = np.arange(12).reshape(3, 4)
CODES = [7] * 6


@pytest.fixture
def compared(tmp_path):
    def compare(old, new, names=("old", "new")):
        paths = saved(tmp_path, old, names[0]), saved(tmp_path, new, names[1])
        found = compare_data_files(*paths)
        json.dumps(found.details, allow_nan=False)
        assert found.is_equal == ("equal" in found.lines[-1])
        return found

    return compare


def parts(found):
    return {each["part"]: each for each in found.details["differences"]}


def stamped(command):
    return [command[k : k + 80] for k in range(0, len(command), 80)]


def test_byte_order_compression_and_stamps_are_passed_over_and_named(compared):
    common = {"data": WIDE, "codes": CODES}
    old = area_bytes(**common, changes={17: 99001, 33: 1}, cards=["99001 010203 cldtop 1 2"])
    new = area_bytes(
        **common, order="<", changes={18: 5, 33: 2}, cards=["26358 235959 cldtop.py 1 2"]
    )
    found = compared(old, gzip.compress(new), ("AREA0001", "AREA0002.gz"))
    assert found.lines == [
        "Passed over: the byte order, big and little",
        "Passed over: the compression, none and gzip",
        "Passed over: directory word 17 (creation_date), 99001 and 0",
        "Passed over: directory word 18 (creation_time), 0 and 5",
        "Passed over: directory word 33 (area_number), 1 and 2",
        "Passed over: the date, time and program's name in cards that STAMP wrote",
        "The AREA files are equal, but for what was passed over.",
    ]
    assert "  word 33 (area_number): old 1, new 2" in compared(old, new).lines


def test_a_png_and_tables_in_either_order_are_no_difference(compared):
    plain, png = area_bytes(codes=CODES, cards=["a"]), area_bytes(codes=CODES, cards=["a"], png=1)
    assert compared(plain, png).is_equal
    assert list(parts(compared(plain, png + b"junk"))) == [
        "spare bytes after the data and comments"
    ]
    big, little = BUILDERS["constructed_lalo_be.area"](), BUILDERS["constructed_lalo_le.area"]()
    assert compared(big, little).is_equal


def with_every_part(order):
    """A gap, three blocks, prefixes, pixels, a card and junk."""
    changes = {15: 8, 34: 308, 35: 260, 36: 7, 49: 4, 60: 304, 63: 296, 64: 1}
    head = area_bytes(WIDE[:, :2, :2], None, order, changes)[:256]
    blocks = struct.pack(f"{order}4s4s8i4s2i", b"gap.", b"RECT", *RECT[1:], b"TEXT", 5, 6)
    line = struct.pack(f"{order}i4s2H", 7, b"docs", 300, 301)
    return head + blocks + 2 * line + b"A card".ljust(80) + b"junk!"


def with_two_grids(order):
    return grid_bytes(([[1, 2]], {41: "TEXT"}), None, ([[3]], {10: "SFC"}), order=order, capacity=3)


@pytest.mark.parametrize(
    ("build", "stamps"), [(with_every_part, range(64, 72)), (with_two_grids, range(36, 40))]
)
def test_no_changed_byte_is_missed_but_a_stamp(compared, build, stamps):
    old, new = build(">"), build("<")
    assert compared(old, new).is_equal
    missed = []
    for k in range(0, len(new), 3):  # at least one byte of each word
        try:
            if compared(old, new[:k] + bytes([new[k] ^ 1]) + new[k + 1 :]).is_equal:
                missed.append(k)
        except ValueError:
            continue
    assert missed == [k for k in stamps if k % 3 == 0]


def test_words_are_named(compared):
    new = area_bytes(block=[*RECT[:2], 500001, *RECT[3:]], changes={5: 1, 52: "RSIV"})
    assert compared(area_bytes(), new).lines == [
        "Directory: 2 of 64 words differ",
        "  word 5 (nominal_time): old 123456, new 1",
        "  word 52 (source_type): old 'VISR', new 'RSIV': the same text, reversed",
        "Navigation block: 1 of 128 words differs",
        "  word 3 (reference latitude): old 500000, new 500001",
        "The AREA files differ.",
    ]


@pytest.mark.parametrize("tile", [8, 100, 2**20])
def test_pixels_are_counted_placed_and_measured(compared, monkeypatch, tile):
    monkeypatch.setattr(values, "_TILE_BYTES", tile)
    old = np.concatenate([WIDE, WIDE])
    new = old.copy()
    new[1, 1:4, 2:5] += 1
    new[1, 4, 6] -= 1009
    pixels = parts(compared(area_bytes(old), area_bytes(new, order="<")))["pixels"]
    assert (pixels["count"], pixels["largest"], pixels["mean_change"]) == (10, 1009, -100)
    assert pixels["extent"] == {"row": [1, 4], "column": [2, 6], "band": [2, 2]}
    assert pixels["largest_at"] == {"row": 4, "column": 6, "band": 2}
    assert pixels["first"][0] == {
        "at": {"row": 1, "column": 2, "band": 2},
        "old": 3300,
        "new": 3301,
    }


def test_lines_and_shapes(compared):
    found = parts(compared(area_bytes(codes=CODES), area_bytes(codes=[7, 7, 0, 7, 7, 7])))
    assert list(found) == ["valid lines", "validity codes"]
    assert found["valid lines"]["first"] == [{"at": {"row": 2}, "old": True, "new": False}]
    found = parts(compared(area_bytes(), area_bytes(PIXELS[:, :4, :5] + 1)))
    assert (found["directory"]["count"], found["pixels"]["count"]) == (2, 20)


@pytest.mark.parametrize("length", [5, 57, 58, 59, 60, 61, 139, 200])
def test_a_stamp_may_run_on_to_another_card(compared, length):
    arguments = ("1 2 KEY=ABC " * 20)[:length].strip()
    old = area_bytes(cards=[*stamped(f"99001 010203 cldtop {arguments}"), "Next"])
    new = stamped(f"26358 235959 cldtop.py {arguments}")
    assert compared(old, area_bytes(cards=[*new, "Next"])).is_equal
    other = stamped(f"26358 235959 cldtop.py {arguments}X")
    for cards in ([*new, "Last"], [*new, "", "Next"], new, [*other, "Next"]):
        assert "comments" in parts(compared(old, area_bytes(cards=cards)))


def test_dated_figures_are_no_stamp(compared):
    old, new = (area_bytes(cards=[f"99001 120000 {kelvin}"]) for kelvin in (273.1, 273.2))
    assert not compared(old, new).is_equal


def test_grids(compared):
    changed = np.where(FIELD == 5, MISSING, FIELD + 3 * (FIELD == 11))
    old, new = grid_bytes((FIELD, {})), grid_bytes((changed, {6: 12}), (FIELD, {}), order="<")
    found = compared(old, new)
    assert list(parts(found)) == ["directory", "header of grid 1", "points of grid 1", "grid 2"]
    assert "  word 6 (forecast hour): old 0, new 12" in found.lines
    points = parts(found)["points of grid 1"]
    assert (points["count"], points["missing_in_one"], points["largest"]) == (2, 1, 3)
    assert points["largest_at"] == {"row": 2, "column": 3}


def test_other_files_are_plain_bytes(compared, monkeypatch):
    monkeypatch.setattr(words, "_PIECE", 8)
    old, new = struct.pack("=2i4sb", 1, 7, b"GOES", 1), struct.pack("=2i4sh", 1, 9, b"SEOG", 514)
    assert compared(old, new).lines == [
        "Contents: old has 13 bytes, and new has 14",
        "Contents: 3 of 4 words differ",
        "  word 1: old 7, new 9",
        "  word 2: old 'GOES', new 'SEOG': the same text, reversed",
        r"  word 3: old '\x01', new '\x02'",
        "The files differ, compared as plain bytes: neither is an AREA or a GRID file.",
    ]
    assert "plain bytes" in compared(b"", b"").lines[-1]
    assert not compared(b"", b"\0").is_equal


def test_what_cannot_be_compared(compared, tmp_path):
    area, grids = area_bytes(), grid_bytes((FIELD, {}))
    with pytest.raises(ValueError, match=r"old is an AREA file and .*new is a GRID file"):
        compared(area, grids)
    with pytest.raises(ValueError, match="old is neither"):
        compared(b"words", area)
    for whole, cut in (area, area[:-1]), (grids, grids[:-1]), (area, gzip.compress(area)[:30]):
        with pytest.raises(pm.FileFormatError, match=r"new: .*(truncated|damaged)") as raised:
            compared(whole, cut)
        assert "--partial" not in str(raised.value)
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(ValueError, match="is a pipe"):
        compare_data_files(tmp_path / "old", tmp_path / "pipe")
    with pytest.raises(OSError, match="It is a folder"):
        compare_data_files(tmp_path / "old", tmp_path)
