"""Writes a file whole or not at all."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .paths import PathLike, as_path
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
                draft.replace(final)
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


def _place_new(draft: Path, final: Path) -> None:
    """Unlike a rename, a link fails if another process has taken the name meanwhile."""
    try:
        final.hardlink_to(draft)
    except OSError:  # that, or a file system without links
        _check(final, overwrite=False)
        draft.rename(final)
