"""Choosing an engine, and working in blocks and on threads."""

import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from helpers import assert_same_bits, loaded, run_pymcidas, run_python
from hypothesis import given
from hypothesis import strategies as st

import pymcidas as pm
from pymcidas import legacy as mc
from pymcidas._engine.blocks import Blocks, share_out
from pymcidas._engine.engines import runnable_levels
from pymcidas._engine.selection import current_engine

LABEL = "from pymcidas._engine.selection import current_engine; print(current_engine().label)"


def test_both_engines_are_here():
    assert pm.available_engines() == ("fortran", "python")


def test_use_engine_nests_and_survives_an_error():
    with pm.use_engine("python"):
        with pytest.raises(ValueError, match="nimll"), pm.use_engine("fortran"):
            mc.nimll(0)
        assert current_engine().label == "python"
        with pm.use_engine("fortran"):
            assert current_engine().label.startswith("fortran")


@pytest.mark.parametrize("name", ["cobol", "", None, 1])
def test_an_unknown_engine(name):
    with pytest.raises(ValueError, match="engine must be one of fortran, python"):
        pm.use_engine(name)


def test_the_environment_picks_the_default():
    unset = {"PYMCIDAS_ENGINE": "", "PYMCIDAS_LEVEL": ""}
    assert run_python(LABEL, **unset) == f"fortran {runnable_levels()[-1]}"
    assert run_python(LABEL, **unset | {"PYMCIDAS_ENGINE": "python"}) == "python"
    assert run_python(LABEL, **unset | {"PYMCIDAS_LEVEL": "baseline"}) == "fortran baseline"


@pytest.mark.parametrize(
    ("command", "variable"),
    [("zenith", "PYMCIDAS_ENGINE"), ("zenith", "PYMCIDAS_LEVEL"), ("verify", "PYMCIDAS_THREADS")],
)
def test_a_bad_variable_is_named(command, variable):
    done = run_pymcidas(command, **{variable: "many"})
    assert done.returncode == 2
    assert f"{variable} must be" in done.stderr


def test_the_python_engine_never_loads_the_extension():
    code = """
import sys
from pymcidas._catalog import KERNELS
from pymcidas._engine.selection import current_engine
from pymcidas._verify import cases, compare, printed
for kernel in KERNELS.values():
    for batch in cases.random_batches(kernel, 10, 0):
        compare.results_of(current_engine(), kernel, batch)
assert not any(check.miss() for check in printed.printed_values())
print([name for name in sys.modules if "_fortran" in name or "f90wrap" in name])
"""
    assert run_python(code, PYMCIDAS_ENGINE="python") == "[]"


@given(st.lists(st.integers(1, 6), min_size=1, max_size=4), st.integers(1, 50))
def test_blocks_cover_a_shape_once_and_in_order(shape, limit):
    numbers = np.arange(np.prod(shape)).reshape(shape)
    blocks = Blocks(tuple(shape), limit)
    parts = [blocks.locate(number) for number in range(len(blocks))]
    assert all(np.array_equal(numbers[index].ravel(), numbers.ravel()[run]) for index, run in parts)
    assert max(numbers[index].size for index, _ in parts) <= limit
    assert np.array_equal(np.hstack([numbers.ravel()[run] for _, run in parts]), numbers.ravel())


def test_threads_do_each_block_once_and_at_the_same_time():
    done, all_started = [], threading.Barrier(4, timeout=60)

    def work(number):
        if number % 25 == 0:
            all_started.wait()
        done.append(number)

    share_out(work, 100, 4)
    assert sorted(done) == list(range(100))


def test_the_work_is_done_even_if_no_thread_starts(monkeypatch):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    done = []
    share_out(done.append, 10, 3)
    assert sorted(done) == list(range(10))


@pytest.mark.parametrize("threads", ["1", "2", "7"])
def test_large_broadcast_arrays_equal_their_rows(threads, monkeypatch, engine):
    monkeypatch.setenv("PYMCIDAS_THREADS", threads)
    module = loaded()
    lat, lon = np.linspace(-60, 100, 301)[:, np.newaxis], np.linspace(-180, 180, 1001)
    rows = [module.nvxeas(value, lon) for value in lat]
    assert_same_bits(module.nvxeas(lat, lon), np.swapaxes(rows, 0, 1))


@pytest.mark.parametrize("threads", ["1", "5"])
def test_the_first_undefined_point_is_the_one_reported(threads, monkeypatch):
    monkeypatch.setenv("PYMCIDAS_THREADS", threads)
    boxes = np.ones(600_000, int)
    boxes[[130_000, 140_000, 500_000]] = -1, -2, -3
    with pytest.raises(ValueError, match="ib=-1"):
        mc.nimll(boxes)


def test_a_users_own_threads_may_share_a_module():
    module, lats = loaded(), np.linspace(0, 80, 80_000).reshape(8, -1)
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(module.nvxeas, lats, range(8)))
    assert_same_bits(results, list(map(module.nvxeas, lats, range(8))))


def test_the_gil_is_released():
    running, ran_meanwhile = threading.Event(), []
    helper = threading.Thread(target=lambda: ran_meanwhile.append(running.wait()))
    jd, outputs = np.full(300_000, 2444877.0), [np.empty(300_000), np.empty(300_000, np.int32)]
    interval = sys.getswitchinterval()
    with pm.use_engine("fortran"):
        driver = current_engine().extension.f90wrap_drivers__czen_array
    helper.start()
    # So long an interval that only the extension itself can let the helper run.
    sys.setswitchinterval(1000)
    try:
        running.set()
        driver(jd.size, jd, jd, jd, *outputs)
        assert ran_meanwhile
    finally:
        sys.setswitchinterval(interval)
        helper.join()


def test_no_temporary_is_as_large_as_the_array(engine, monkeypatch):
    monkeypatch.setenv("PYMCIDAS_THREADS", "1")
    lon, lat = np.zeros((1, 2000), np.float32), np.zeros((1000, 1), np.int8)
    tracemalloc.start()
    try:
        outputs = sum(output.nbytes for output in mc.llerb(lon, lat, 5))
        assert tracemalloc.get_traced_memory()[1] - outputs < 4e6
    finally:
        tracemalloc.stop()
