"""Paths that survive `$(...)`, where a shell splits at each space and takes quotes literally."""

import hashlib
import os
import re
import stat
import tempfile
from contextlib import suppress
from pathlib import Path

_PLAIN = re.compile(r"[A-Za-z0-9_@%+=:,./\x80-\U0010ffff-]+")


def is_plain(text: str) -> bool:
    return bool(_PLAIN.fullmatch(text))


def plain_path(folder: Path) -> Path:
    """The folder, or a link to it with a plain name. The folder, too, if no link can be made."""
    if is_plain(str(folder)):
        return folder
    name = hashlib.sha256(os.fsencode(folder)).hexdigest()[:16]
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    shared = (Path(top, f"pymcidas-{os.getuid()}") for top in (tempfile.gettempdir(), "/tmp"))
    for home in (Path(cache, "pymcidas"), *shared):
        with suppress(OSError):
            if home.is_absolute() and is_plain(str(home)) and _is_ours_alone(home):
                with suppress(FileExistsError):
                    (home / name).symlink_to(folder)
                if (home / name).readlink() == folder:
                    return home / name
    return folder


def _is_ours_alone(home: Path) -> bool:
    """Whoever else could write there could put their own code into a program."""
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    about = home.lstat()
    return stat.S_ISDIR(about.st_mode) and about.st_uid == os.getuid() and not about.st_mode & 0o22
