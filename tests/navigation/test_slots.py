"""Words, blocks and the three slots."""

import numpy as np
import pytest
from helpers import BLOCK, loaded, run_python

from pymcidas import legacy as mc

WORDS = np.array([mc.lit("TANC"), *BLOCK[1:]], np.int32)
SWAPPED_TYPE = int.from_bytes(b"TANC", "little")


def test_lit():
    assert mc.lit("TANC") == mc.lit(b"TANC") == 0x54414E43
    assert mc.lit("LL") == 0x4C4C2020


@pytest.mark.parametrize("text", ["TANCS", "é", 5, None])
def test_lit_refuses_what_a_word_cannot_hold(text):
    with pytest.raises(ValueError, match="text"):
        mc.lit(text)


@pytest.mark.parametrize(
    "block",
    [
        tuple(BLOCK),
        [b"TANC", *BLOCK[1:]],
        [SWAPPED_TYPE, *BLOCK[1:]],
        [*BLOCK, *[0] * 114, "MEMO"],
        np.array(BLOCK, dtype=object),
        *(WORDS.astype(dtype) for dtype in (">i4", "<i4", "i8", "u4", "f8")),
        np.repeat(WORDS, 2)[::2],
        WORDS.astype(">i4").tobytes(),
        WORDS.astype("<i4").tobytes(),
        b"TANC" + WORDS[1:].astype("<i4").tobytes(),
        b"CNAT" + WORDS[1:].astype(">i4").tobytes(),
        bytearray(WORDS.astype(">i4").tobytes().ljust(512, b"\0")),
        memoryview(WORDS),
    ],
)
def test_every_form_of_a_block(block, engine):
    assert mc.nvprep(1, block) == 0
    assert mc.nv1sae(100, 200) == loaded().nvxsae(100, 200)


@pytest.mark.parametrize(
    ("block", "message"),
    [
        ([], "block is empty"),
        (b"", "block is empty"),
        (BLOCK[:4], "block is too short.*5 words.*has 4"),
        ("TANC", "block is too short"),
        (WORDS.tobytes()[:23], "block is too short"),
        ([*BLOCK[:3], 1.5, *BLOCK[4:]], "block word 4"),
        ([*BLOCK[:2], 2**31, *BLOCK[3:]], "block word 3"),
        ([*BLOCK[:5], "95"], "block word 6"),
        (None, "block word 1"),
        (WORDS.reshape(2, 3), "block must be one row"),
        (b"TANC" + np.array([0, 0, 256, 256, 0], ">i4").tobytes(), "both byte orders"),
    ],
)
def test_a_bad_block_is_named_and_changes_nothing(block, message):
    mc.nvprep(1, BLOCK)
    with pytest.raises(ValueError, match=message):
        mc.nvprep(1, block)
    assert mc.nv1sae(100, 200) == loaded().nvxsae(100, 200)


def test_a_trailing_zero_may_be_absent():
    assert mc.nvprep(1, BLOCK[:5]) == 0
    assert mc.nv1sae(100, 200) == loaded([*BLOCK[:5], 0]).nvxsae(100, 200)


def test_nvprep_statuses():
    assert mc.nvprep(2, BLOCK) == 0
    assert [mc.nvprep(slot, BLOCK) for slot in (0, 4, -1)] == [-2] * 3
    assert mc.nvprep(2, ["WHAT", *BLOCK[1:]]) == -2
    assert mc.nv2sae(0, 0)[0] == 0
    assert mc.nvprep(2, [*BLOCK[:3], 0, *BLOCK[4:]]) == -1
    assert mc.nv2sae(0, 0)[0] == -6


def test_the_slots_and_the_linked_module_are_independent(engine):
    blocks = {name: [*BLOCK[:3], 10000 * km, *BLOCK[4:]] for km, name in enumerate("123x", 1)}
    for name, block in blocks.items():
        assert getattr(mc, f"nv{name}ini")(1, block) == 0
    mc.nv2ini(2, mc.lit("XYZ"))
    for name, block in blocks.items():
        alone = loaded(block)
        alone.nvxini(2, "XYZ" if name == "2" else "LL")
        assert getattr(mc, f"nv{name}sae")(10, 20, 0) == alone.nvxsae(10, 20, 0)
        assert getattr(mc, f"nv{name}eas")(10, 20, 30) == alone.nvxeas(10, 20, 30)
        assert getattr(mc, f"nv{name}opt")("SCAL", [45]) == (0, [block[3] / 1e4])


def test_slots_start_uninitialised():
    code = "from pymcidas import legacy as mc; print(mc.nv1sae(0, 0), mc.nv3opt('SCAL', [1]))"
    assert run_python(code) == "(-6, 0.0, 0.0, 0.0) (-6, [0.0])"


def test_an_unknown_module_type():
    with pytest.raises(ValueError, match=r"navtype.*TANC.*WHAT"):
        mc.NavModule("WHAT")
