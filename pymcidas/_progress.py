"""A progress bar on standard error, drawn only on a terminal."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._text import printable

_WIDTH = 30
_SECONDS_BETWEEN_DRAWS = 0.1


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Gives a function of a label and the share done. The bar is erased at the end."""
    if not sys.stderr.isatty():
        yield lambda label, share: None
        return
    last_drawn = -_SECONDS_BETWEEN_DRAWS

    def draw(label: str, share: float) -> None:
        nonlocal last_drawn
        if time.monotonic() - last_drawn >= _SECONDS_BETWEEN_DRAWS:
            last_drawn = time.monotonic()
            _overwrite(f"[{'#' * round(share * _WIDTH):<{_WIDTH}}] {share:4.0%} {printable(label)}")

    try:
        yield draw
    finally:
        _overwrite("")


def _overwrite(text: str) -> None:
    columns = shutil.get_terminal_size().columns
    print(f"\r{text[: columns - 1]}\x1b[K", end="", file=sys.stderr, flush=True)
