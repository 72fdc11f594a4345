"""A port runs in this process. Its exception, or its hang, becomes a line of the report."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from ..._errors import ModuleError
from .report import Comparison


@contextmanager
def reported_in(tally: Comparison) -> Iterator[None]:
    try:
        yield
    except ModuleError as error:
        verb = "hung" if isinstance(error.__cause__, TimeoutError) else "raised"
        tally.failure = f"{verb}: {str(error).rstrip('.')}"


@contextmanager
def patience(origin: str, seconds: float) -> Iterator[None]:
    """A call into that file raises TimeoutError once two looks, so far apart, find it running."""
    if threading.current_thread() is not threading.main_thread():
        yield  # only that thread gets signals
        return
    last_seen = None

    def look(_: int, frame: FrameType | None) -> None:
        nonlocal last_seen
        outermost = None
        while frame:
            outermost = frame if frame.f_code.co_filename == origin else outermost
            frame = frame.f_back
        if outermost and outermost is last_seen:
            raise TimeoutError(f"it did not return in {seconds:g} s")
        last_seen = outermost

    handler = signal.signal(signal.SIGALRM, look)
    timer = signal.setitimer(signal.ITIMER_REAL, seconds, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *timer)
        signal.signal(signal.SIGALRM, handler or signal.SIG_DFL)
