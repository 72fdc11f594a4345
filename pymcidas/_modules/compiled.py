"""One copy of a built module, with COMMON blocks of its own. See _build/support/loadable.c."""

import _ctypes
import ctypes
import itertools
import struct
import sys
import threading
import weakref
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import ModuleError
from .._values.module_names import ENTRIES, ModuleName

# An array with a row for each call; or a hidden length of CHARACTER, which goes by value.
Argument = NDArray[Any] | int

_MOST_ARGUMENTS = 6
_ELF_64 = b"\x7fELF\x02"
_ELF_HEAD = struct.Struct("=40xQ10xHH")  # where the table of sections is, and its size
_Addresses, _Steps = ctypes.c_void_p * _MOST_ARGUMENTS, ctypes.c_int64 * _MOST_ARGUMENTS

_numbers = itertools.count()


class CompiledCopy:
    def __init__(self, name: ModuleName, contents: bytes, origin: str) -> None:
        self.name, self.origin = name, origin
        self._library = library = _loaded_privately(contents, origin)
        weakref.finalize(self, _ctypes.dlclose, library._handle).atexit = False
        if not hasattr(library, "pymcidas_repeat_1"):
            raise ModuleError(f"{origin} is no loadable module: make it with pymcidas build")
        if lacking := [each for each in ENTRIES[name.prefix] if not hasattr(library, f"{each}_")]:
            raise ModuleError(f"{origin} has no {' or '.join(lacking)}")
        self._repeat = library.pymcidas_repeat_1
        self._repeat.argtypes = [ctypes.c_void_p, ctypes.c_int64, *[ctypes.c_void_p] * 3]
        # A module's scratch variables are static too.
        self._lock = threading.Lock()

    def repeat(self, entry: str, count: int, arguments: Sequence[Argument]) -> NDArray[np.int32]:
        """The entry's status for each of `count` rows. It may write to any argument."""
        addresses, steps, statuses = _Addresses(), _Steps(), np.empty(count, np.int32)
        for k, each in enumerate(arguments):
            if isinstance(each, int):
                addresses[k] = each
            else:
                addresses[k], steps[k] = each.ctypes.data, each.strides[0]
        function = getattr(self._library, f"{entry}_")
        with self._lock:
            if not self._repeat(function, count, addresses, steps, statuses.ctypes.data):
                return statuses
            text = ctypes.c_char.in_dll(self._library, "pymcidas_last_words_1")
            last_words = ctypes.string_at(ctypes.addressof(text)).decode("latin-1").strip()
        raise ModuleError(
            f"{self.origin} stopped in {entry}{': ' if last_words else ''}{last_words}"
        )

    def call(self, entry: str, *arguments: Argument) -> int:
        return int(self.repeat(entry, 1, arguments)[0])

    def lend_area(self, number: int, path: bytes) -> None:
        """Its own calls of ARAGET and the like will find that area at that path."""
        self._library.pymcidas_lend_area_1(number, path, len(path))


def in_memory(words: Sequence[int], text_words: Sequence[int]) -> NDArray[np.int32]:
    """From words with their text as `lit` packs it to FORTRAN's, or back. They count from 1."""
    array = np.array(words, np.int32)
    if sys.byteorder == "little":
        places = [number - 1 for number in text_words if number <= len(array)]
        array[places] = array[places].byteswap()
    return array


def _loaded_privately(contents: bytes, origin: str) -> ctypes.CDLL:
    """The loader shares a library among all who open one file, so each copy has its own file."""
    if sys.platform != "linux":
        raise ModuleError(f"{origin} is a built module, which needs Linux. A Python port does not.")
    if contents.startswith(_ELF_64) and len(contents) >= _ELF_HEAD.size:
        start, each, count = _ELF_HEAD.unpack_from(contents)
        if start + each * count > len(contents):  # the loader would crash
            raise ModuleError(f"{origin} does not load: it is truncated")
    with TemporaryDirectory(prefix="pymcidas-module-") as folder:
        path = Path(folder, f"{next(_numbers)}.so")
        path.write_bytes(contents)
        try:
            return ctypes.CDLL(str(path))
        except OSError as error:
            cause = str(error).removeprefix(f"{path}: ")
    if "libgfortran" in cause:
        cause += ". It needs gfortran's run-time library. On Debian: apt-get install libgfortran5"
    elif "map segment" in cause:
        cause += ". Set TMPDIR to a folder from which programs may run"
    raise ModuleError(f"{origin} does not load: {cause}")
