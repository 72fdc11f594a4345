"""Writes a file whole or not at all."""

import errno
import os
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .._values.paths import PathLike, as_path
from .system_errors import explained


@contextmanager
def atomic_path(destination: PathLike, overwrite: bool) -> Iterator[Path]:
    """Gives an empty file to fill, which takes the destination's place if the block succeeds."""
    named = as_path(destination)
    with explained(named, "written"):
        final = Path(os.path.realpath(named))  # a link stays a link
        _check(named, overwrite)
        draft = final.with_name(f".pymcidas-{secrets.token_hex(8)}.part")
        draft.touch(exist_ok=False)
    try:
        with explained(named, "written", draft):
            yield draft
            with draft.open("r+b") as written:
                os.fsync(written.fileno())
            if overwrite:
                if final.exists():
                    shutil.copymode(final, draft)
                _replace(draft, final)
            else:
                _place_new(draft, final)
    finally:
        draft.unlink(missing_ok=True)


def _check(path: Path, overwrite: bool) -> None:
    if path.exists() and not path.is_file():
        raise OSError(errno.EINVAL, "The output must be a plain file", str(path))
    if path.exists() and not overwrite:
        message = "The file exists. To replace it pass overwrite=True, or --overwrite in a command"
        raise FileExistsError(errno.EEXIST, message, str(path))


def _replace(draft: Path, final: Path) -> None:
    try:
        draft.replace(final)
    except PermissionError:
        if sys.platform != "win32":
            raise
        message = (
            "Windows will not replace a file that is open or read-only. Close any Area of it, and "
            "drop or copy the arrays from its data; or write under another name"
        )
        raise OSError(errno.EBUSY, message) from None


def _place_new(draft: Path, final: Path) -> None:
    """Unlike a rename, a link fails if another process has taken the name meanwhile."""
    try:
        final.hardlink_to(draft)
    except OSError:  # that, or a file system without links
        _check(final, overwrite=False)
        draft.rename(final)
