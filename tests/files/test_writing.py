"""Writing an AREA, and the legacy calls on AREAnnnn."""

import errno
import gzip
import os
import pickle
from datetime import UTC, datetime

import numpy as np
import pytest
from calibration_cases import CASES, calibrated_area
from file_cases import AREAS, PIXELS, RECT, area_bytes, names_in, real, saved
from helpers import BLOCK
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from navigation_cases import TYPES, nav
from PIL import Image

import pymcidas as pm
from pymcidas import legacy as mc
from pymcidas._files.atomic import atomic_path

KINDS = [np.uint8, np.uint16, np.int32]
MAP = pm.navigation(RECT)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "out"


def facts(area):
    places = np.array(area.latlon(slice(0, 9), slice(0, 9))).tobytes()
    values = area.data.tolist() if area.data.size < 999 else area.data.tobytes()
    return values, places, area.bands, area.valid_lines.tolist(), area.directory.sensor


@pytest.mark.parametrize("name", AREAS)
def test_a_copy_of_a_real_file_keeps_everything(name, path):
    area = pm.open_area(real(name))
    pm.write_area(path, area)
    copy = pm.open_area(path)
    assert facts(copy) == facts(area)
    assert (copy.time, copy.comments) == (area.time, area.comments)
    assert (copy.calibration_block, copy.byte_order) == (area.calibration_block, area.byte_order)
    assert copy.directory.words == area.directory.words
    if not area.compression:
        assert real(name).read_bytes().startswith(path.read_bytes())


def test_a_copy_keeps_the_prefixes_that_calibrate_it(path):
    content = calibrated_area(next(name for name in CASES if name.startswith("AAA")), "<")
    pm.write_area(path, area := pm.open_area(gzip.compress(content)))
    assert path.read_bytes() == content
    with pytest.raises(ValueError, match="calibrated by its line prefixes"):
        pm.write_area(path, area, MAP, overwrite=True)


def test_a_copy_of_a_truncated_file_is_whole(path):
    pm.write_area(path, pm.open_area(area_bytes(cards=["lost"])[:-81], partial=True))
    copy = pm.open_area(path)
    assert (copy.data.tolist(), copy.comments, copy.notes) == (PIXELS[:, :5].tolist(), (), ())


@pytest.mark.parametrize("order", [None, "big"])
def test_keywords_replace_parts_of_a_copy(order, path):
    stored = area_bytes(PIXELS.astype("u2"), RECT, "<", {6: 3, 19: 8}, [7, 0, 7, 7, 7, 7], ["old"])
    area = pm.open_area(stored)
    pm.write_area(path, area, time="2001-02-03", directory={"memo": "new"}, byte_order=order)
    copy = pm.open_area(path)
    assert (facts(copy), copy.comments, copy.directory.memo) == (facts(area), ("old",), "new")
    assert (copy.time, copy.byte_order) == (datetime(2001, 2, 3, tzinfo=UTC), order or "little")
    pm.write_area(path, copy, comments=[], byte_order=order and "little", overwrite=True)
    assert (pm.open_area(path).comments, pm.open_area(path).time) == ((), copy.time)


def test_a_calibration_block_is_not_swapped(path):
    area = pm.open_area(calibrated_area(next(name for name in CASES if name.startswith("MSG"))))
    with pytest.raises(ValueError, match="byte order cannot be changed"):
        pm.write_area(path, area, byte_order="little")


def test_the_systems_errors_are_sentences(tmp_path):
    def write(name):
        pm.write_area(name, PIXELS)

    file = saved(tmp_path, b"")
    for call, name, kind, number, cause in [
        (pm.open_area, tmp_path / "absent", FileNotFoundError, errno.ENOENT, "No such file"),
        (pm.open_grids, tmp_path, IsADirectoryError, errno.EISDIR, "It is a folder"),
        (write, tmp_path / "absent/out", FileNotFoundError, errno.ENOENT, "No such folder"),
        (write, file / "out", NotADirectoryError, errno.ENOTDIR, "A part of its path"),
        (write, file, FileExistsError, errno.EEXIST, "The file exists"),
    ]:
        with pytest.raises(kind, match=f"^{name} cannot be (read|written). {cause}") as caught:
            call(name)
        error = pickle.loads(pickle.dumps(caught.value))
        assert isinstance(error, kind)
        assert (error.errno, error.filename, str(error)) == (number, str(name), str(caught.value))


@given(st.data())
def test_what_is_written_reads_back(path, data):
    shape = data.draw(arrays.array_shapes(min_dims=3, max_dims=3, max_side=5))
    values = data.draw(arrays.arrays(st.sampled_from(KINDS), shape))
    text = st.text(st.characters(min_codepoint=33, max_codepoint=255), max_size=32)
    words = st.integers(-(10**6), 10**6)
    bands = st.sets(st.integers(1, 64), min_size=shape[0], max_size=shape[0])
    moment = st.datetimes(datetime(1900, 1, 1), datetime(2999, 1, 1), timezones=st.just(UTC))
    settings = {
        "bands": tuple(sorted(data.draw(bands))),
        "time": data.draw(moment).replace(microsecond=0),
        "comments": tuple(data.draw(st.lists(text, max_size=3))),
        "calibration_block": data.draw(st.binary(max_size=9)),
        "byte_order": data.draw(st.sampled_from(["big", "little"])),
    }
    valid, memo = data.draw(arrays.arrays(bool, shape[1])), data.draw(text)
    corner, steps = (data.draw(words), data.draw(words)), (data.draw(st.integers(1, 99)), 3)
    raster = pm.Raster(nav(data.draw(st.sampled_from(list(TYPES)))), shape[1:], corner, steps)
    directory = {"memo": memo, "sensor": 70}
    pm.write_area(
        path, values, raster, valid_lines=valid, directory=directory, overwrite=True, **settings
    )
    area = pm.open_area(path)
    np.testing.assert_array_equal(area.data, values)
    assert area.data.dtype.type == values.dtype.type
    assert {name: getattr(area, name) for name in settings} == settings
    assert (area.raster, area.valid_lines.tolist()) == (raster, valid.tolist())
    assert (area.directory.memo, area.directory.sensor, area.notes) == (memo, 70, ())


@pytest.mark.parametrize("name", AREAS)
def test_a_real_file_survives_a_copy(name, path):
    old = pm.open_area(real(name))
    kept = {key: getattr(old, key) for key in ("time", "bands", "comments", "calibration_block")}
    pm.write_area(
        path, old.data, old.raster, valid_lines=old.valid_lines, directory=old.directory, **kept
    )
    new = pm.open_area(path)
    np.testing.assert_array_equal(new.data, old.data)
    np.testing.assert_array_equal(new.valid_lines, old.valid_lines)
    assert {key: getattr(new, key) for key in kept} == kept
    assert (new.raster, new.directory.memo) == (old.raster, old.directory.memo)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("valid", [None, np.arange(6) != 2])
def test_pillow_opens_it(kind, valid, path):
    values = (PIXELS[0].astype(np.int64) * (np.iinfo(kind).max // 48)).astype(kind)
    pm.write_area(path, values, MAP, valid_lines=valid, comments="a comment")
    with Image.open(path) as image:
        assert image.format == "MCIDAS"
        np.testing.assert_array_equal(np.asarray(image), values)


def test_the_bytes_are_those_of_the_format(path):
    words = {"sensor": 33, "calibration_type": "BRIT"}
    settings = {"time": "2000-08-01T14:34:56+02:00", "comments": ["x" * 81], "directory": words}
    pm.write_area(path, PIXELS, MAP, byte_order="little", **settings)
    blank_memo = {25: " " * 32}
    assert path.read_bytes() == area_bytes(order="<", cards=["x" * 80, "x"], changes=blank_memo)


def test_other_types_are_stored_as_int32_and_a_navigation_is_optional(path):
    pm.write_area(path, [[-1.0, 2**31 - 1]], upper_left=(-5, 7), resolution=4)
    area = pm.open_area(path)
    assert (area.data.tolist(), area.time) == ([[[-1, 2**31 - 1]]], None)
    assert area.directory.words[5:13] == (-5, 7, 0, 1, 2, 4, 4, 4)


def test_masks(path):
    values = np.ma.masked_invalid([[1, 2], [np.nan, np.nan], [np.nan, 3]])
    with pytest.raises(ValueError, match="Give fill"):
        pm.write_area(path, values)
    pm.write_area(path, values, fill=-9)
    area = pm.open_area(path)
    assert area.data.tolist() == [[[1, 2], [-9, -9], [-9, 3]]]
    assert area.valid_lines.tolist() == [True, False, True]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"data": [[0.5]]}, "whole numbers"),
        ({"data": [[np.nan]]}, "whole numbers"),
        ({"data": np.array([[2**31]], np.uint32)}, "fit 32 bits"),
        ({"data": [1, 2]}, r"\[row, col\]"),
        ({"data": np.zeros((0, 3))}, r"\[row, col\]"),
        ({"data": np.zeros((65, 1, 1))}, "within 1 to 64"),
        ({"data": np.zeros((2, 1, 1)), "bands": [4, 2]}, "must rise"),
        ({"bands": [1, 2]}, "data has 1 bands"),
        ({"fill": 256}, "uint8 values cannot hold"),
        ({"nav": RECT}, "needs an image's Navigation"),
        ({"nav": nav("GRID1_1")}, "needs an image's Navigation"),
        ({"nav": pm.navigation(BLOCK, radius_km=6000)}, "cannot hold radius_km"),
        ({"nav": pm.Raster(MAP, (2, 2))}, "its raster"),
        ({"nav": pm.Raster(MAP, (6, 8)), "resolution": 2}, "has its own"),
        ({"resolution": 0}, "resolution must be above 0"),
        ({"time": "1850-01-01"}, "1900 to 2999"),
        ({"time": np.datetime64("NaT", "s")}, "one time"),
        ({"valid_lines": [0, 1]}, "6 booleans"),
        ({"comments": ["\N{SNOWMAN}"]}, "cannot hold"),
        ({"directory": {"memo": "x" * 33}}, "room for 32"),
        ({"directory": {"satellite": 70}}, "it takes sensor"),
        ({"byte_order": "<"}, '"big" or "little"'),
    ],
)
def test_what_cannot_be_written_leaves_nothing(settings, message, path):
    with pytest.raises(ValueError, match=message):
        pm.write_area(path, **{"data": PIXELS} | settings)
    assert not list(path.parent.iterdir())


def test_a_file_is_replaced_only_on_request_and_only_whole(path):
    pm.write_area(path, PIXELS)
    path.chmod(0o640)
    before, mapped = path.read_bytes(), pm.open_area(path)
    with pytest.raises(FileExistsError, match="overwrite=True"):
        pm.write_area(path, PIXELS + 1)
    with pytest.raises(ValueError, match="whole numbers"):
        pm.write_area(path, PIXELS / 7, overwrite=True)
    assert path.read_bytes() == before
    (link := path.with_name("link")).symlink_to(path)
    pm.write_area(link, mapped.data[:, ::-1], overwrite=True)
    np.testing.assert_array_equal(pm.open_area(path).data, PIXELS[:, ::-1])
    np.testing.assert_array_equal(mapped.data, PIXELS)
    assert (link.is_symlink(), path.stat().st_mode & 0o777) == (True, 0o640)
    assert names_in(path.parent) == ["link", "out"]


def test_a_file_that_appears_meanwhile_is_kept(path):
    with pytest.raises(FileExistsError), atomic_path(path, overwrite=False):
        path.write_text("theirs")
    assert path.read_text() == "theirs"


def test_an_output_that_cannot_be(path):
    with pytest.raises(OSError, match="plain file"):
        pm.write_area(path.parent, PIXELS, overwrite=True)
    with pytest.raises(FileNotFoundError, match="out/inner"):
        pm.write_area(path / "inner", PIXELS)


@pytest.fixture
def folders(tmp_path, monkeypatch):
    first, second = tmp_path / "first", tmp_path / "second"
    first.mkdir()
    second.mkdir()
    monkeypatch.setenv("MCPATH", os.pathsep.join(map(str, [tmp_path / "absent", first, second])))
    return first, second


@pytest.mark.parametrize("order", "<>")
def test_nvset_takes_the_first_area_along_mcpath(order, folders):
    saved(folders[1], gzip.compress(area_bytes(order=order)), "AREA0042")
    assert mc.nvset("AREA", 42) == 0
    assert mc.nv1sae(1, 2) == (0, 50.0, 99.0, 0.0)
    saved(folders[0], area_bytes(block=BLOCK, order=order), "AREA0042")
    assert mc.nvset(mc.lit("AREA"), 42) == 0
    assert mc.nv1sae(137, 320) == (0, 45.0, 95.0, 0.0)


def test_nvset_of_a_frame():
    mc.define_frame(9, RECT, (1, 1), 1, (10, 10))
    assert mc.nvset("FRAME", 9) == 0
    assert mc.nv1eas(50.0, 99.0) == (0, 1.0, 2.0, 0.0)


def test_nvset_fails_with_a_status(folders):
    contents = b"", b"text" * 99, area_bytes()[:290], area_bytes(block=None)
    contents += area_bytes(block=["DMSP"]), area_bytes(block=["TANC"], changes={63: 260})
    for number, content in enumerate(contents):
        saved(folders[0], content, f"AREA{number:04}")
    assert {mc.nvset("AREA", number) for number in [*range(7), -1, 10000]} == {-1}
    assert (mc.nvset("FRAME", 987), mc.nvset("GRID", 1)) == (-1, -1)


def test_without_mcpath_the_current_folder_is_used(tmp_path, monkeypatch):
    monkeypatch.delenv("MCPATH", raising=False)
    monkeypatch.chdir(tmp_path)
    with pytest.raises(FileNotFoundError, match="no AREA0001 here, and MCPATH is not set"):
        mc.araget(1, 0, 4)
    saved(tmp_path, area_bytes(), "AREA0001")
    assert mc.araget(1, 4, 8).tolist() == [4, 33]


@pytest.mark.parametrize("order", "<>")
def test_the_manual_replaces_a_navigation_with_araput(order, folders):
    path = saved(folders[1], area_bytes(order=order), "AREA0007")
    directory = mc.araget(7, 0, 256)
    assert (directory[8], directory[51]) == (6, mc.lit("VISR"))
    assert mc.araget(7, directory[34], 36).tolist() == [mc.lit("RECT"), *RECT[1:]]
    mc.araput(7, 4 * 64, 4 * 128, [mc.lit("TANC"), *BLOCK[1:], *[0] * 200])
    mc.araput(7, 0, 256, directory)
    assert path.read_bytes() == area_bytes(block=BLOCK, order=order)
    assert mc.araget(7, 769, 3, raw=True) == b"\2\3\4"


def test_araput_makes_an_area(folders):
    content = area_bytes(PIXELS.astype(np.uint16))
    mc.araput(3, 256, 36, RECT)
    mc.araput(3, 768, 96, PIXELS.astype(np.uint16))
    mc.araput(3, 0, 256, content)
    assert (folders[0] / "AREA0003").read_bytes() == content


def test_what_araget_and_araput_refuse(folders):
    path = saved(folders[0], area_bytes(), "AREA0001")
    saved(folders[0], gzip.compress(area_bytes()), "AREA0002")
    for call, message in [
        (lambda: mc.araget(1, 816, 400), "area 1 has 816"),
        (lambda: mc.araget(1, -4, 4), "negative"),
        (lambda: mc.araget(1, 0, 3), "raw=True"),
        (lambda: mc.araput(1, 0, 12, [1, 2]), "only 8 bytes"),
        (lambda: mc.araput(1, 2, 4, [1]), "not whole words"),
        (lambda: mc.araput(1, 0, 4, [2**40]), "fit 32 bits"),
        (lambda: mc.araput(2, 0, 4, [1]), "compressed by gzip"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    assert path.read_bytes() == area_bytes()


@pytest.mark.parametrize("order", "<>")
def test_araget_may_run_off_the_end_of_a_whole_file(folders, order):
    content = area_bytes(order=order)
    saved(folders[0], content, "AREA0001")
    saved(folders[0], content[:-1], "AREA0002")
    assert mc.araget(1, 800, 400, raw=True) == content[800:] + b"\x80" * 384
    words = mc.araget(1, 256, 4 * 640)
    assert words[:128].tolist() == mc.araget(1, 256, 512).tolist()
    assert words[140:].tobytes() == b"\x80" * 2000
    with pytest.raises(ValueError, match="area 2 has 815"):
        mc.araget(2, 256, 4 * 640)


def test_the_window_of_a_copied_directory_is_never_lost(path):
    old = pm.open_area(area_bytes(changes={6: 5, 7: -3, 12: 2}))
    with pytest.raises(ValueError, match="window of its own"):
        pm.write_area(path, old.data, old.nav, directory=old.directory)
    pm.write_area(path, old.data, old, directory=old.directory)
    assert pm.open_area(path).raster == old.raster
    pm.write_area(path, old.data, directory=old.directory, overwrite=True)
    assert pm.open_area(path).directory.words[5:13] == old.directory.words[5:13]


def test_little_endian_pixels_are_not_swapped_as_words(folders):
    saved(folders[0], area_bytes(order="<"), "AREA0001")
    saved(folders[0], area_bytes(PIXELS.astype(np.int32), order="<", cards=["text"]), "AREA0002")
    assert mc.araget(2, 768, 4 * 48).tolist() == PIXELS.ravel().tolist()
    for call, arguments in [
        (mc.araget, (1, 768, 8)),
        (mc.araput, (1, 764, 8, [1, 2])),
        (mc.araget, (2, 768 + 4 * 48, 4)),
    ]:
        with pytest.raises(ValueError, match="would scramble"):
            call(*arguments)
