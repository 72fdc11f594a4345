"""Every row of calls.json, which SSEC's own routines gave, on the drop-in and on `legacy`."""

import numpy as np
import pytest
from helpers import reference
from navigation_cases import block
from old_library import UNSET, in_memory, padded

from pymcidas import legacy as mc

OBSERVED = reference("calls")
ROWS = {name: table["rows"] for name, table in OBSERVED["utilities"].items()}
SPECIAL = {"iftok", "fltcon", "moves", "asspl2_fval", "kbxcal_visr", "kbxopt_visr"}
REFUSED = float(np.float32(-1e10))


@pytest.mark.parametrize("name", [name for name in ROWS if name not in SPECIAL])
def test_a_utility(calls, name):
    for inputs, outputs in ROWS[name]:
        found = getattr(calls, name)(*inputs)
        expected = tuple(0 if each is None else each for each in outputs)
        assert (found if isinstance(found, tuple) else (found,)) == expected, inputs


def test_an_output_that_has_no_value_is_left_alone(old):
    for name, rows in ROWS.items():
        for inputs, (status, *outputs) in rows:
            if outputs and outputs[0] is None:
                found = np.full((len(outputs), 1), UNSET, np.int32)
                assert old.invoke(name, *inputs, *found) == status
                assert set(found.ravel()) == {UNSET}


def test_numbers_from_text_and_from_ibm_reals(calls):
    for (text,), outputs in ROWS["iftok"]:
        assert [calls.iftok(text), calls.dftok(text)] == outputs, text
    for (stored,), outputs in ROWS["fltcon"]:
        assert calls.fltcon(bytes.fromhex(stored), 1).tolist() == outputs
    assert calls.fltcon(b"\x80" * 4, 1).tobytes() == b"\x80" * 4


def test_moves(old):
    for (name, *numbers), (expected,) in ROWS["moves"]:
        source, to = b"ABCDEFGHIJKL", np.frombuffer(bytearray(b"." * 12), np.uint8)
        text = bytearray(b"." * numbers[0])
        arguments = {
            "movc": [numbers[0], source, *numbers[1:2], to, *numbers[2:]],
            "movcw": [source[: numbers[0]].decode(), to],
            "movwc": [source, text],
        }
        old.invoke(name, *arguments.get(name, [numbers[0], source, to, *numbers[1:]]))
        assert (text.ljust(12, b".") if name == "movwc" else to.tobytes()).decode() == expected


def test_cubics(calls):
    for (x, y, at), (expected, values) in ROWS["asspl2_fval"]:
        pieces = calls.asspl2(len(x), x, y)
        # SSEC works in real32, where the terms of a piece cancel.
        sizes = np.abs(expected).max(axis=1, keepdims=True)
        np.testing.assert_allclose(pieces / sizes, expected / sizes, rtol=0, atol=3e-6)
        found = [calls.fval(len(x), u, x, pieces) for u in at]
        np.testing.assert_allclose(found, values, rtol=3e-6, atol=5e-7 * sizes.max())


def test_visr(calls):
    directory = [0, 4, 33, 91231, *[0] * 60]
    assert calls.kbprep(1, in_memory("VISR")) == 0
    for (old, new, *sizes, band, values), (first, second, expected) in ROWS["kbxcal_visr"]:
        assert calls.kb1ini(old, new, sizes) == first
        status, found = calls.kb1cal([], directory, len(values), band, values)
        assert (status, found.tolist()) == (second, expected)
    for (service, *known), (status, *answer) in ROWS["kbxopt_visr"]:
        words = [mc.lit(each) if isinstance(each, str) else each for each in answer]
        assert calls.kb1opt(service, known) == (status, words)


def _through_the_dropin(old, routine, inputs):
    if routine == "nvxopt":
        status, out = old.call(routine, mc.lit(inputs[0]), np.float32([*inputs[1:], 0]), outputs=1)
        return [status, *out[0]]
    return old.points(routine, *np.transpose([[*inputs, 0][:3]]))[:, 0].tolist()


def _through_legacy(_, routine, inputs):
    if routine == "nvxopt":
        status, out = mc.nvxopt(inputs[0], inputs[1:])
        return [status, *out]
    return list(getattr(mc, routine)(*inputs))


@pytest.mark.parametrize("case", OBSERVED["modules"], ids=lambda c: f"{c['case']} {c['block']}")
def test_a_navigation_module(calls, case):
    words = OBSERVED["blocks"].get(case["block"]) or block(case["block"])
    assert calls.nvxini(1, padded(words)) == calls.nvxini(2, padded([case["mode"]])) == 0
    through = _through_legacy if calls is mc else _through_the_dropin
    # The older GVAR is the wrong one. Its rows have the released results beside them.
    is_older = case["module"] == "GEMPAK gplt nvxgvar"
    for routine, inputs, ssec, released in case["rows"]:
        status, *expected = [*released[:3], None] if is_older else ssec
        found_status, *found = through(calls, routine, inputs)
        assert found_status == status, inputs
        ill_conditioned = routine == "nvxeas" and case["mode"] == "LL" and abs(inputs[0]) >= 89.99
        if status != 0:
            assert found[:2] == [REFUSED] * 2
        elif not (ill_conditioned and max(map(abs, expected[:2])) > 2000):
            within = 0.05 if routine == "nvxeas" else 0.0005
            for ours, theirs in zip(found, expected, strict=False):
                untouched = 0 if calls is mc else UNSET
                assert ours == pytest.approx(untouched if theirs is None else theirs, abs=within)
