"""Shares among threads a job whose every part calls several kernels."""

import copy
from collections.abc import Callable

from .blocks import share_out
from .selection import current_engine, default_threads, using

# Each holds some 15 MB.
MOST_THREADS = 8


def share_tiles(work: Callable[[int], None], count: int, *, threaded: bool = True) -> None:
    """Call `work` on 0 to count - 1, on the caller's engine."""
    engine = current_engine()
    threads = min(engine.threads or default_threads(), MOST_THREADS) if threaded else 1
    if min(count, threads) < 2:
        for number in range(count):
            work(number)
        return
    alone = copy.copy(engine)
    alone.threads = 1

    def run(number: int) -> None:
        with using(alone):
            work(number)

    share_out(run, count, threads)
