"""Which navigation types there are, and the decoding of a block by its type."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from .._errors import NavigationError
from . import goes_block, gvar_block, ideal_blocks, map_blocks
from .geometry import Geometry
from .reader import Reader
from .user_types import Model, user_geometry
from .words import first_word, lit, readings, words_of

BLOCK_LENGTH = 640
ENTRY_POINTS = "pymcidas.navigation"

_BUILT_IN: dict[str, Callable[[Reader], Geometry]] = {
    "TANC": map_blocks.tanc,
    "PS": map_blocks.ps,
    "LAMB": map_blocks.lamb,
    "MERC": map_blocks.merc,
    "RECT": map_blocks.rect,
    "RADR": map_blocks.radr,
    "SIN": map_blocks.sin,
    "MOLL": map_blocks.moll,
    "GOES": goes_block.goes,
    "GVAR": gvar_block.gvar,
    "MSAT": ideal_blocks.msat,
    "MSG": ideal_blocks.msg,
    "MSGT": ideal_blocks.msgt,
    "GEOS": ideal_blocks.geos,
    "ABIN": ideal_blocks.abin,
}
_MEMO = tuple(range(121, 129))
_TEXT_WORDS = {"MOLL": (15, *_MEMO), "GVAR": (2, 128, 129, 256, 257, 384, 385, 512, 513)}
_UNSUPPORTED = ("DMSP", "TIRO", "GRAF", "LALO", "GMSX", "KALP", "ABIS", "MTST")

_registered: dict[str, Model] = {}


class NavigationType(NamedTuple):
    name: str
    model: Model | None = None  # a user's

    def words(self, block: Any) -> tuple[int, ...]:
        """The block as integers, with its type big-endian."""
        text = range(BLOCK_LENGTH + 1) if self.model else text_words(self.name)
        return (lit(self.name), *words_of("block", block, BLOCK_LENGTH, self._plausible, text)[1:])

    def geometry(self, words: Sequence[int]) -> Geometry:
        if self.model is None:
            return _BUILT_IN[self.name](Reader(f"{self.name} block", words))
        return user_geometry(self.name, self.model, (*words, *[0] * (BLOCK_LENGTH - len(words))))

    def _plausible(self, words: list[int]) -> bool:
        try:
            self.geometry([lit(self.name), *words[1:]])
        except NavigationError:
            return False
        return True


def register_navigation(name: str, model: Model) -> None:
    """Add a navigation type, for `navigation` and for the legacy slots.

    `name` is the text of the block's first word. `model(words)` gives an object with the methods
    `to_earth(line, element)` and `to_image(lat, lon)`, or raises ValueError for a bad block.
    """
    if not (isinstance(name, str) and re.fullmatch(r"[!-~]{1,4}", name.rstrip())):
        raise ValueError(f"name must be 1 to 4 ASCII characters, not {name!r}")
    if taken := [text for text in readings("name", name) if text in _BUILT_IN]:
        raise ValueError(f"{name!r} would hide the built-in type {taken[0]}")
    if not callable(model):
        raise TypeError(f"model must be a class, or a function of a block's words, not {model!r}")
    _registered[name.rstrip()] = model


def navigation_types() -> tuple[str, ...]:
    """The names of the types that `navigation` takes: built in, registered and installed."""
    return _names(_installed().names)


def text_words(name: str) -> tuple[int, ...]:
    """The words of a type's block that hold text, which a file never swaps."""
    if name in _BUILT_IN:
        return (1, *_TEXT_WORDS.get(name, _MEMO))
    return tuple(range(1, BLOCK_LENGTH + 1)) if name == "GMSX" else (1,)


def block_type(block: Any) -> NavigationType:
    return type_named("block word 1", first_word("block", block))


def type_named(argument: str, word: Any) -> NavigationType:
    """The type that a word spells, in either byte order."""
    texts = readings(argument, word)
    for name in texts:
        if name in _BUILT_IN or name in _registered:
            return NavigationType(name, _registered.get(name))
    installed = _installed()
    for name in texts:
        if name in installed.names:
            return NavigationType(name, _loaded(installed[name]))
        if name in _UNSUPPORTED:
            raise NavigationError(
                f"{argument} is {name}, a McIDAS navigation type that is known but unsupported. "
                "With its equations, you can add it through pymcidas.register_navigation."
            )
    found = repr(word) if isinstance(word, str | bytes) else f"{word} ({texts[0]!a})"
    raise NavigationError(
        f"{argument} must be one of the navigation types {', '.join(_names(installed.names))}, "
        f"not {found}"
    )


def _names(installed: Iterable[str]) -> tuple[str, ...]:
    return (*_BUILT_IN, *sorted({*_registered, *installed} - set(_BUILT_IN)))


def _installed() -> Any:
    # It is slow to import, and the built-in types never need it.
    from importlib.metadata import entry_points

    return entry_points(group=ENTRY_POINTS)


def _loaded(entry: Any) -> Model:
    try:
        return entry.load()
    except Exception as error:
        raise ImportError(
            f"The navigation type {entry.name} is installed as {entry.value}, "
            f"which does not load: {error}"
        ) from error
