"""The system's errors about a file, told in a sentence."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

_CAUSES = {
    errno.ENOENT: "No such file exists",
    errno.EISDIR: "It is a folder, and a file is needed",
    errno.ENOTDIR: "A part of its path is a file, and not a folder",
    errno.EACCES: "You lack permission for it, or for its folder",
}


@contextmanager
def explained(path: Path, verb: str, draft: Path | None = None) -> Iterator[None]:
    """An error keeps its class and its `errno`, and gets `path` as its `filename`.

    `verb` is "read" or "written". While a `draft` is filled, errors about other files pass through.
    """
    try:
        yield
    except OSError as error:
        is_another = draft and error.filename and str(error.filename) != str(draft)
        if is_another or not error.errno:
            raise
        cause = _CAUSES.get(error.errno, error.strerror)
        if error.errno == errno.ENOENT and not os.path.isdir(path.parent):  # noqa: PTH112
            cause = f"No such folder as {path.parent} exists"
        sentence = f"{path} cannot be {verb}. {cause}."
        raise _told(sentence, error.errno, error.strerror, str(path)) from None


def _told(sentence: str, *details: Any) -> OSError:
    kind: Any = type(OSError(*details))
    error = _telling(kind)(*details)
    error.sentence = sentence
    return error


@cache
def _telling(kind: type[OSError]) -> Any:
    """A subclass, since the built-in one shows "[Errno 2]" whenever it has a `filename`."""
    methods = {
        "__module__": kind.__module__,
        "__str__": lambda self: self.sentence,
        "__reduce__": lambda self: (_told, (self.sentence, *self.args, self.filename)),
    }
    return type(kind.__name__, (kind,), methods)
