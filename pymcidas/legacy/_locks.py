"""Locks between processes. Each is a hidden file beside the one of that name, while it is held."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from ._search_path import located

# A lock's descriptor, and how many times it has been taken.
_held: dict[Path, tuple[int, int]] = {}


def lock(name: str) -> None:
    """Wait for a lock that FORTRAN programs share. A process may take it again."""
    path = _path(name)
    file, times = _held.get(path) or (_locked(path), 0)
    _held[path] = file, times + 1


def unlock(name: str) -> None:
    """Release a lock, once for each time that it was taken."""
    path = _path(name)
    file, times = _held.pop(path, (-1, 0))
    if times > 1:
        _held[path] = file, times - 1
    elif times:
        with suppress(OSError):
            path.unlink()
        os.close(file)


def _locked(path: Path) -> int:
    if sys.platform == "win32":
        raise OSError("lock needs Linux or macOS, whose file locks the FORTRAN programs share")
    import fcntl

    while True:
        file = os.open(path, os.O_RDONLY | os.O_CREAT | os.O_NONBLOCK, 0o666)
        fcntl.flock(file, fcntl.LOCK_EX)
        # The last holder removes the file, and then a lock on it shuts nobody out.
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(file), path.stat()):
                return file
        os.close(file)


def _path(name: str) -> Path:
    if not (path := located(name)):
        raise ValueError("name is blank, or too long for a file")
    return path.absolute().with_name(f".{path.name}.lock")
