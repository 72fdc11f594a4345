"""What the legacy calls take, and what they refuse."""

import inspect
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from helpers import BLOCK, assert_same_bits
from hypothesis import given
from hypothesis import strategies as st

from pymcidas import legacy as mc

pytestmark = pytest.mark.usefixtures("engine")

# An ordinary call of each routine that takes coordinates. The values are whole, to suit any type.
CALLS = {
    "nv1sae": (100, 120, 0),
    "nv1eas": (40, 100, 0),
    "nllxyz": (40, 100),
    "nxyzll": (1, 2, 3),
    "llneph": (10, 40),
    "nephll": (44, 1, 45, 26),
    "llerb": (10, 40, 5),
    "erbll": (3, 4, 5),
    "llgoes": (-100, 40),
    "goesll": (3, 13),
    "llnim": (10, 40),
    "nimll": (99,),
    "sidtim": (100, 0, 75),
    "czen": (100, 37, 75),
    "earth": (100,),
    "concar": (100, 0, 10, 20, 30, 40, 50),
    "tinvs": (1, 2),
    "receq": (100, 1, 2, 3),
    "polarstereo_fwd": (-75, 120),
    "polarstereo_inv": (100, 120),
}
every_routine = pytest.mark.parametrize("name", CALLS)


@pytest.fixture(autouse=True)
def _slot_1():
    mc.nvprep(1, BLOCK)


def call(name, *arguments):
    results = getattr(mc, name)(*arguments)
    return results if isinstance(results, tuple) else (results,)


def read_only(array):
    array.flags.writeable = False
    return array


def unaligned(array):
    return np.frombuffer(b"." + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


@every_routine
@pytest.mark.parametrize("kind", [int, float, np.float32, np.int16, np.array, Fraction, Decimal])
def test_scalars_give_python_numbers(name, kind):
    results = call(name, *map(kind, CALLS[name]))
    assert {type(result) for result in results} <= {int, float}
    assert_same_bits(results, call(name, *CALLS[name]))


@every_routine
@pytest.mark.parametrize(
    "form",
    [
        lambda a: a.tolist(),
        lambda a: a.astype(">f8"),
        lambda a: a.astype(">i4"),
        lambda a: a.astype(np.int8),
        lambda a: a.astype(np.float16),
        lambda a: a.astype(np.longdouble),
        lambda a: a.astype(object),
        lambda a: a.repeat(2, axis=1)[::-1, ::2],
        lambda a: np.broadcast_to(a[0, 0], a.shape),
        lambda a: read_only(a.astype(np.float32)),
        np.asfortranarray,
        read_only,
        unaligned,
    ],
)
def test_every_form_of_array_works_and_is_left_alone(name, form):
    arguments = [form(np.full((2, 3), float(value))) for value in CALLS[name]]
    results = call(name, *arguments)
    assert_same_bits(results, [np.full((2, 3), value) for value in call(name, *CALLS[name])])
    for argument, value in zip(arguments, CALLS[name], strict=True):
        assert np.all(np.equal(argument, value))
        assert not any(np.shares_memory(argument, result) for result in results)


@every_routine
@pytest.mark.parametrize("shape", [(0,), (3, 0), (1,), (2, 1, 3)])
def test_the_last_argument_alone_sets_the_shape(name, shape):
    *others, last = CALLS[name]
    assert {result.shape for result in call(name, *others, np.full(shape, last))} == {shape}


@every_routine
@pytest.mark.parametrize(
    "bad",
    ["45", b"45", bytearray(2), ["1"], 1j, [1j], None, [1, None], True, [[1], [1, 2]], 10**400],
    ids=lambda value: repr(value)[:16],
)
def test_what_is_not_a_real_number_is_named(name, bad):
    names = list(inspect.signature(getattr(mc, name)).parameters)
    for position in {0, min(1, len(CALLS[name]) - 1)}:
        arguments = list(CALLS[name])
        arguments[position] = bad
        with pytest.raises(ValueError, match=rf"^{names[position]} ") as raised:
            call(name, *arguments)
        assert isinstance(raised.value, TypeError)


def test_shapes_that_do_not_broadcast_are_named():
    with pytest.raises(ValueError, match=r"lin \(2,\), ele \(3,\)"):
        mc.nv1sae([1, 2], [1, 2, 3], 0)


@pytest.mark.parametrize("bad", [1.5, np.nan, 2**31, np.uint64(2**63)])
def test_an_index_must_be_whole(bad):
    with pytest.raises(ValueError, match="ib must be whole"):
        mc.nimll([1, bad])


def test_masks_are_kept_and_what_they_hide_is_not_looked_at():
    lon = np.ma.masked_invalid([0.0, np.nan, -100.0])
    box, row, _ = mc.llneph(lon, np.ma.array([[0.0], [40.0]], mask=[[False], [True]]))
    assert box.tolist() == [[40, None, mc.llneph(-100, 0)[0]], [None] * 3]
    assert not np.shares_memory(box.mask, row.mask)
    assert mc.llneph(np.ma.masked, 0)[0] is np.ma.masked


@every_routine
def test_wholly_masked_arguments_never_raise(name):
    hidden = np.ma.masked_invalid([np.nan])
    assert all(result.mask.all() for result in call(name, *[hidden] * len(CALLS[name])))


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("llneph", (np.nan, 0)),
        ("nephll", (2**31 - 1, 1, 1, 1)),
        ("llerb", (0, np.nan, 2.5)),
        ("llerb", (0, 0, 0)),
        ("llgoes", (-100, np.nan)),
        ("goesll", (45, 1)),
        ("llnim", (0, -100)),
        ("nimll", (0,)),
        ("czen", (np.inf, 0, 0)),
    ],
)
def test_undefined_behaviour_of_the_original_raises(name, arguments):
    for form in (
        arguments,
        [[value, ok] for value, ok in zip(arguments, CALLS[name], strict=True)],
    ):
        with pytest.raises(ValueError, match=f"{name} has no result for"):
            call(name, *form)


@given(st.sampled_from(list(CALLS)), st.lists(st.floats() | st.integers(), min_size=7, max_size=7))
def test_no_value_crashes_or_warns_and_scalars_act_as_arrays(name, values):
    def outcome(arguments):
        try:
            with np.errstate(all="raise"):
                return np.ravel(call(name, *arguments))
        except ValueError:
            return []

    values = values[: len(CALLS[name])]
    assert_same_bits(outcome(values), outcome([[value] for value in values]))
