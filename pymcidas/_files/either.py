"""Opens a file that may be an AREA or a GRID file."""

from .area import Area
from .contents import HEAD_BYTES, MAX_BYTES, Source, read_contents
from .grid_file import GridFile
from .recognise import format_of

McidasFile = Area | GridFile


def open_either(source: Source, partial: bool = False, max_bytes: int = MAX_BYTES) -> McidasFile:
    """It reads the source once, so that can be a pipe."""
    contents = read_contents(source, _check_head, partial, max_bytes)
    file: McidasFile = object.__new__(_kind(contents.buffer[:HEAD_BYTES]))
    file._adopt(contents, partial, max_bytes)
    return file


def _check_head(head: bytes, limit: int) -> None:
    _kind(head)._check_head(head, limit)


def _kind(head: bytes) -> type[Area] | type[GridFile]:
    return Area if format_of(head) == "AREA" else GridFile
