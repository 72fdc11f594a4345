"""Users' paths."""

import os
from pathlib import Path

PathLike = str | os.PathLike[str]


def as_path(name: PathLike) -> Path:
    """With ~ expanded. Path.expanduser would refuse a file whose name only starts with one."""
    return Path(os.path.expanduser(os.fsdecode(name)))  # noqa: PTH111
