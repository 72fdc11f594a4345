"""Reading a GRID file."""

import pickle

import numpy as np
import pytest
from file_cases import MISSING, area_bytes, grid_bytes, saved
from navigation_cases import GRIDS, block, nav

import pymcidas as pm

VALUES = [[1, 2, 3], [4, MISSING, -6]]


def grid(changes, order=">"):
    return pm.open_grids(grid_bytes((VALUES, changes), order=order))[0]


@pytest.mark.parametrize("capacity", [3, 159, 256, 65536])
@pytest.mark.parametrize("order", "<>")
def test_the_grids_present(order, capacity):
    first = VALUES, {8: 1, 33: "NGM", 53: "Air temperature", 6: 36}
    second = [[7]], {7: "WIND", 8: -2, 9: "MPS", 10: 995, 11: -3, 12: "SIG"}
    grids = pm.open_grids(grid_bytes(first, None, second, order=order, capacity=capacity))
    assert (grids.label, grids.byte_order[0]) == ("A label", {"<": "l", ">": "b"}[order])
    assert [(g.number, g.name, g.units, g.level, g.level_units) for g in grids] == [
        (1, "T", "K", 500, "MB"),
        (3, "WIND", "MPS", 0.995, "SIG"),
    ]
    assert grids[0].data.tolist() == [[0.1, 0.2, 0.3], [0.4, None, -0.6]]
    assert np.isnan(np.asarray(grids[0].data)[1, 1])
    assert grids[-1].data.tolist() == [[700.0]]
    assert (grids[0].origin, grids[0].description) == ("NGM", "Air temperature")
    assert f"{grids[0].valid_time:%F %T %Z}" == "2002-01-07 00:00:00 UTC"
    assert [g.number for g in grids[::-1]] == [3, 1]


@pytest.mark.parametrize("order", "<>")
def test_levels(order):
    assert grid({10: "TRO", 12: ""}, order).level == "TRO"
    assert [grid({10: text}, order).level for text in ("2M", " SFC", "")] == ["2M", "SFC", None]
    assert grid({10: MISSING}, order).level is None
    assert grid({10: 65, 11: MISSING}, order).level == 65


def test_arrays_count_from_0_and_the_navigation_from_1():
    found = grid({})
    assert found.place_of(1, 2) == found.nav.to_earth(2, 3) == (49.0, -98.0)
    assert found.pixel_at(49, -98) == (1, 2)


@pytest.mark.parametrize("name", GRIDS)
def test_every_navigation(name):
    header = block(name)
    changes = {number: header[number - 1] for number in range(34, 41)}
    content = grid_bytes((np.zeros(header[1:3]), changes), order="<")
    assert pm.open_grids(content)[0].nav == nav(name)


def test_values_without_a_navigation():
    assert grid({34: 5}).data.count() == 5
    with pytest.raises(pm.NavigationError, match="no navigation"):
        grid({34: 5}).latlon()


def test_a_file_may_have_no_grids():
    assert list(pm.open_grids(grid_bytes())) == []


@pytest.mark.parametrize(
    ("changes", "word"),
    [({2: 0}, 2), ({3: -3}, 3), ({1: 7}, 1), ({1: 2**30, 2: 2**15, 3: 2**15}, 1), ({8: 400}, 8),
     ({11: -400}, 11)],
)  # fmt: skip
def test_a_damaged_grid(changes, word):
    content = grid_bytes((VALUES, {}), (VALUES, changes))
    with pytest.raises(pm.FileFormatError, match=f"header of grid 2, word {word} .*partial=True"):
        pm.open_grids(content)
    grids = pm.open_grids(content, partial=True)
    assert len(grids) == 1
    assert grids.notes[0].startswith("Grid 2 is left out")


@pytest.mark.parametrize(("word", "value"), [(11, -5), (11, 12), (11, 2**30), (10, 900_000)])
def test_a_damaged_directory(word, value):
    content = bytearray(grid_bytes((VALUES, {})))
    content[4 * word : 4 * word + 4] = value.to_bytes(4, signed=True)
    with pytest.raises(pm.FileFormatError, match=f"directory, word {word} .* is {value},"):
        pm.open_grids(content)


def test_no_cut_goes_unnoticed():
    content = grid_bytes((VALUES, {}), (VALUES, {}))
    for length in range(len(content)):
        with pytest.raises(pm.FileFormatError, match=r"empty|truncated"):
            pm.open_grids(content[:length])


@pytest.mark.parametrize(
    "content",
    [bytes(4000), b"text\n" * 800, ("text\n" * 800).encode("utf-16-le"),
     area_bytes(changes={12: 400}),
     np.random.default_rng(0).bytes(4000), np.arange(1000, dtype=">i4").tobytes()],
    ids=range(6),
)  # fmt: skip
def test_a_foreign_file(content):
    with pytest.raises(pm.FileFormatError, match="not a GRID file"):
        pm.open_grids(content)


def test_pickles(tmp_path):
    grids = pm.open_grids(saved(tmp_path, grid_bytes((VALUES, {10: "SFC"}), order="<")))
    for copy in (pickle.loads(pickle.dumps(grids))[0], pickle.loads(pickle.dumps(grids[0]))):
        assert (copy.header, copy.data.tolist()) == (grids[0].header, grids[0].data.tolist())
    assert b"pymcidas._" not in pickle.dumps([grids, grids[0]])


def test_a_grid_is_found_in_its_file():
    grids = pm.open_grids(grid_bytes(([[1]], {}), ([[2]], {})))
    assert (grids.index(grids[1]), len({*grids, *grids})) == (1, 2)
    assert pm.open_grids(grid_bytes(([[3]], {})))[0] not in grids
