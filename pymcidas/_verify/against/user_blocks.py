"""The user's own navigation blocks: AREA files, files of one block, or words."""

import os
import re
from typing import Any

from ..._errors import NavigationError
from ..._files.area import Area, open_area
from ..._files.contents import read_head
from ..._files.paths import as_path
from ..._files.recognise import area_order
from ..._navigation.image import Navigation
from ..._navigation.registry import BLOCK_LENGTH, block_type
from .samples import TYPES, Sample

_LARGEST_BYTES = 2**16
_ITEM = re.compile(r"[^\s,\[\]()'\"]+")


def user_sample(block: Any, number: int) -> Sample:
    is_path = isinstance(block, str | os.PathLike)
    name = str(block) if is_path else f"your block {number}"
    try:
        if is_path and area_order(read_head(block)):
            with open_area(block, partial=True) as area:
                return _sample(name, area)
        return _sample(name, _stored(block) if is_path else block)
    except ValueError as error:
        raise ValueError(f"{name} is no usable AREA file or navigation block: {error}") from None


def _sample(name: str, source: Any) -> Sample:
    window = None
    if isinstance(source, Area):
        at = source.directory
        last_line = at.start_line + (at.lines - 1) * at.line_resolution
        last_element = at.start_element + (at.elements - 1) * at.element_resolution
        window, source = ((at.start_line, at.start_element), (last_line, last_element)), source.nav
    block = source.to_block() if isinstance(source, Navigation) else source
    kind = block_type(block)
    if kind.name not in TYPES:
        raise NavigationError(f"{kind.name} is not a type whose modules can be compared")
    words = kind.words(block)
    kind.geometry(words)  # raises the error that names the word
    return Sample(name, kind.name, (*words, *[0] * (BLOCK_LENGTH - len(words))), window, True)


def _stored(path: Any) -> Any:
    """Binary words in either order; or text, with the words between blanks or commas."""
    with as_path(path).open("rb") as file:
        stored = file.read(_LARGEST_BYTES)
    if b"\0" in stored or not stored.removeprefix(b"\xef\xbb\xbf").isascii():
        return stored
    if re.search(rb",\s*,\s*[^,\s]", stored):
        raise NavigationError("a word is missing between two commas")
    items = _ITEM.findall(stored.decode("utf-8-sig"))
    return [int(item) if re.fullmatch(r"[-+]?\d{1,12}", item) else item for item in items]
