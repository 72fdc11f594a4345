"""Timing beside a peer.

Every figure is the best of several runs, taken in turn with its peer's so that both meet the
same load. Array calls include making their outputs.
"""

import os
import time
from collections.abc import Callable
from typing import Any

RUNS = 7

Call = Callable[[], Any]


def best_seconds(*calls: Call, runs: int = RUNS) -> list[float]:
    def seconds(call: Call) -> float:
        start = time.perf_counter()
        call()
        return time.perf_counter() - start

    rounds = [[seconds(call) for call in calls] for _ in range(runs)]
    return [min(times) for times in zip(*rounds, strict=True)]


def with_threads(count: int, call: Call) -> Any:
    os.environ["PYMCIDAS_THREADS"] = str(count)
    try:
        return call()
    finally:
        os.environ["PYMCIDAS_THREADS"] = "1"


def race(calls: tuple[Call, Call], points: int) -> str:
    ours, theirs = (1e9 * seconds / points for seconds in best_seconds(*calls))
    return f"{ours:8.1f} ns{theirs:9.1f} ns{theirs / ours:7.1f}x"
