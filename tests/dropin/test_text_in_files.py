"""A port and its original share LW files, text included."""

import copy
import pickle
import struct

import numpy as np
import pytest
from file_cases import real

from pymcidas import legacy as mc

AS_FORTRAN_WRITES = b"GOES" + struct.pack("=i", 7) + b"PS  "


@pytest.mark.parametrize("text", [str, mc.lit, str.encode], ids=["str", "lit", "bytes"])
def test_text_is_written_in_reading_order(folder, text):
    words = [text("GOES"), 7, text("PS")]
    for given in (words, tuple(words), copy.deepcopy(words), pickle.loads(pickle.dumps(words))):
        assert mc.lwo("WORDS", 0, 3, given) == 0
        assert (folder / "WORDS").read_bytes() == AS_FORTRAN_WRITES
    assert mc.lwo("ONE", 0, 1, text("GOES")) == 0
    assert (folder / "ONE").read_bytes() == b"GOES"


def test_text_that_fortran_wrote_reads_as_that_text(old):
    old.invoke("lwo", "WORDS", 0, 3, AS_FORTRAN_WRITES)
    words = mc.lwi("WORDS", 0, 3)[1]
    expected = [mc.lit("GOES"), 7, mc.lit("PS")]
    assert list(words) == words.tolist() == expected
    assert expected == list(words) == [*words]
    assert (words == expected).all()
    assert (words != mc.lit("PS")).tolist() == [True, True, False]
    assert (words[0] != mc.lit("GOES"), words[0] == mc.lit("GVAR")) == (False, False)
    assert (mc.clit(words[0]), mc.cfu(words.tolist()[2]).strip()) == ("GOES", "PS")


def test_words_that_are_read_changed_and_written_stay_as_they_were(folder):
    (folder / "WORDS").write_bytes(b"ABCD" + bytes(8))
    words = mc.lwi("WORDS", 0, 3)[1]
    words[1:] = [7, "PS"]
    mc.lwo("LISTED", 0, 3, list(words))
    words[0] = mc.lit("GOES")
    mc.lwo("WORDS", 0, 3, words)
    assert (folder / "WORDS").read_bytes() == AS_FORTRAN_WRITES
    assert (folder / "LISTED").read_bytes() == b"ABCD" + AS_FORTRAN_WRITES[4:]


def test_a_number_that_looks_like_text_stays_a_number(folder):
    number = int(mc.lit("GOES"))
    assert (number, mc.lit("GOES") == mc.lit("SEOG")) == (0x474F4553, False)
    for given in ([number], np.int32([number])):
        mc.lwo("WORDS", 0, 1, given)
        assert (folder / "WORDS").read_bytes() == struct.pack("=i", number)
        words = mc.lwi("WORDS", 0, 1)[1]
        # So a file in which `lit`'s number was stored still matches it.
        assert words[0] == number == mc.lit("GOES") == words[0]
        assert (words[0] + 1, {number: "found"}[words[0]]) == (number + 1, "found")
        assert type(words + 1) is type(pickle.loads(pickle.dumps(words))) is np.ndarray
        assert (repr(words), repr(words[0])) == (repr(np.int32([number])), repr(np.int32(number)))


def test_text_passes_between_lw_files_and_areas(folder, old):
    (folder / "AREA0001").write_bytes(real("IR_910819_1801").read_bytes())
    directory, block = mc.readd(1), mc.araget(1, 256, 512)
    mc.lwo("PORT", 0, 64, directory)
    mc.lwo("PORT", 64, 128, block[:128].copy())
    theirs = np.zeros(192, np.int32)
    old.invoke("readd", 1, theirs)
    old.invoke("araget", 1, 256, 512, theirs[64:])
    assert (folder / "PORT").read_bytes() == theirs.tobytes()

    words = mc.lwi("PORT", 0, 192)[1]
    assert words[51] == directory[51] == mc.lit("VISR") == directory.tolist()[51]
    mc.makara(2, words[:64])
    mc.araput(2, 256, 512, words[64:])
    assert mc.readd(2)[33:].tobytes() == directory[33:].tobytes()
    assert mc.araget(2, 256, 512).tobytes() == block.tobytes()
    mc.puc(words[51], 20)
    assert mc.luc(20) == mc.lit("VISR")


def test_text_from_a_file_serves_as_a_unit_and_in_a_directory(folder):
    (folder / "AREA0001").write_bytes(real("IR_910819_1801").read_bytes())
    mc.lwo("UNIT", 0, 1, ["TEMP"])
    unit = mc.lwi("UNIT", 0, 1)[1][0]
    mc.araopt(1, 2, ["SPAC", "UNIT"], [4, unit])
    assert mc.redara(1, 178, 493, 1, 8).tolist() == [2170]
    directory = mc.readd(1)
    directory[52], directory[24:26], directory[0] = unit, [mc.lit("NEW"), "MEMO"], unit
    mc.lwo("COPY", 0, 64, directory)
    stored = (folder / "COPY").read_bytes()
    assert (stored[:4], stored[96:104], stored[208:212]) == (b"TEMP", b"NEW MEMO", b"TEMP")


def test_a_grids_header_is_copied_with_its_text(folder):
    content = real("GRID0101").read_bytes()
    (folder / "GRID0101").write_bytes(content)
    mc.lwo("HEADER", 0, 64, mc.igget(101, 1, 10**6)[4])
    start = 4 * int.from_bytes(content[44:48], "big")
    copied, stored = (folder / "HEADER").read_bytes(), content[start : start + 256]
    assert (copied[24:28], copied[160:164]) == (stored[24:28], b"OPER")
