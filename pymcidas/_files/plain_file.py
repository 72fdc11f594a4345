"""An open file's contents at a path, for compiled code that must open them itself."""

import os
import tempfile
import threading
import weakref
from contextlib import suppress
from pathlib import Path

from .contents import Contents

# A calibration block lies within so much of an area's start.
_COMPARED_BYTES = 2**18


class PlainFile:
    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._copy: Path | None = None
        self._lock = threading.Lock()

    def path(self) -> Path:
        """The file itself, unless it is compressed, has been replaced or never was a file."""
        contents = self._contents
        if contents.path and not contents.compression:
            with suppress(OSError), Path(contents.path).open("rb") as file:
                if file.read(_COMPARED_BYTES) == contents.buffer[:_COMPARED_BYTES]:
                    return Path(contents.path)
        with self._lock:
            if self._copy is None:
                descriptor, name = tempfile.mkstemp(prefix="pymcidas-area-")
                weakref.finalize(self, _remove, Path(name), os.getpid())
                with os.fdopen(descriptor, "wb") as copy:
                    copy.write(contents.buffer)
                self._copy = Path(name)
            return self._copy


def _remove(path: Path, owner: int) -> None:
    """A forked child must leave its parent's copy."""
    if os.getpid() == owner:
        path.unlink(missing_ok=True)
