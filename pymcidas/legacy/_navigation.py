"""A McIDAS navigation module, with the state that the original keeps in a COMMON block."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._catalog import tanc
from .._catalog.declaration import Kernel
from .._engine.dispatch import constant_results, evaluate
from .._kernels.statuses import OK, REFUSED
from ._words import Block, Word, first_word, integer_words, spelled, whole_number

_TYPES = ("TANC",)
_BAD_TYPE = -4
_UNKNOWN_SERVICE = -5
_NOT_INITIALISED = -6
_BLOCK_LENGTH = 6
# How many parameters the original stores before it checks any.
_STORED_UNCHECKED = 4
_KERNELS = {"LL": (tanc.NVXSAE, tanc.NVXEAS), "XYZ": (tanc.NVXSAE_XYZ, tanc.NVXEAS_XYZ)}


class NavModule:
    """One navigation module, independent of all others. The only type is "TANC".

    It works in real32. Degrees are west positive, and a refused point has outputs of -1e10.
    """

    def __init__(self, navtype: Word) -> None:
        if not spelled("navtype", navtype, _TYPES):
            raise ValueError(f"navtype must be one of {', '.join(_TYPES)}, not {navtype!r}")
        # A COMMON block starts as zeros, which here also means XYZ mode and a sentinel of 0.
        self._params = np.zeros(len(tanc.NVXSAE.params), np.float32)
        self._to_earth, self._to_image = _KERNELS["XYZ"]
        self._sentinel = 0.0
        self._initialised = False

    def nvxini(self, option: int, param: Block | Word) -> int:
        """Option 1 loads a navigation block. Option 2 picks the mode, "LL" or "XYZ".

        Returns 0; -3 for impossible parameters; -4 for another type or option.
        """
        option = whole_number("option", option)
        status = _BAD_TYPE
        if option == 1:
            status = self._load(param)
        elif option == 2:
            # Kept from the original: an unknown mode, or a module never loaded, passes.
            if mode := spelled("param", first_word("param", param), list(_KERNELS)):
                self._to_earth, self._to_image = _KERNELS[mode]
            self._initialised = True
            status = OK
        self._sentinel = REFUSED
        return status

    def nvxsae(self, lin: ArrayLike, ele: ArrayLike, dummy: ArrayLike = 0.0) -> tuple[Any, ...]:
        """Image to earth: (status, lat, lon, 0), or in XYZ mode (status, x, y, z) in km.

        The status is 0; -1 in the cone's gap; -6 if the module is not initialised.
        """
        if self._initialised:
            return evaluate(
                self._to_earth, ("lin", "ele", "dummy"), (lin, ele, dummy), self._params
            )
        return self._uninitialised(self._to_earth, ("lin", "ele", "dummy"), (lin, ele, dummy))

    def nvxeas(self, e1: ArrayLike, e2: ArrayLike, e3: ArrayLike = 0.0) -> tuple[Any, ...]:
        """Earth to image: (lat, lon, height), or in XYZ mode (x, y, z), to (status, lin, ele, 0).

        The status is 0; -1 at a pole; -2 for an impossible place; -6 if not initialised.
        """
        if self._initialised:
            return evaluate(self._to_image, ("e1", "e2", "e3"), (e1, e2, e3), self._params)
        return self._uninitialised(self._to_image, ("e1", "e2", "e3"), (e1, e2, e3))

    def nvxopt(self, option: Word, xin: Any = ()) -> tuple[Any, list[Any]]:
        """A special service: (status, xout). "SCAL" turns the latitude xin[0] into km a pixel.

        The status is 0; -1 at a pole; -2 past one; -5 for another service; -6 if not initialised.
        """
        if not spelled("option", option, ["SCAL"]):
            return _UNKNOWN_SERVICE if self._initialised else _NOT_INITIALISED, [self._sentinel]
        if not isinstance(xin, list | tuple) and not np.ndim(xin):
            xin = [xin]
        if not len(xin):
            raise ValueError("xin is empty: SCAL needs a latitude in xin[0]")
        lat = (next(iter(xin)),)
        if self._initialised:
            status, *xout = evaluate(tanc.NVXOPT, ["xin[0]"], lat, self._params)
        else:
            status, *xout = self._uninitialised(tanc.NVXOPT, ("xin[0]",), lat)
        return status, xout

    def _load(self, block: Block | Word) -> int:
        if not block_type(block):
            self._initialised = False
            return _BAD_TYPE
        words = integer_words("block", block, _BLOCK_LENGTH, lambda words: _unpack(words)[0] == OK)
        status, *params = _unpack(words)
        if status == OK:
            self._to_earth, self._to_image = _KERNELS["LL"]
        else:
            params[_STORED_UNCHECKED:] = self._params[_STORED_UNCHECKED:]
        self._params = np.array(params, np.float32)
        self._initialised = status == OK
        return status

    def _uninitialised(
        self, kernel: Kernel, names: tuple[str, ...], values: tuple[Any, ...]
    ) -> tuple[Any, ...]:
        sentinels = [np.float32(self._sentinel)] * (len(kernel.outputs) - 1)
        return constant_results(names, values, [np.int32(_NOT_INITIALISED), *sentinels])


def nllxyz(lat: ArrayLike, lon: ArrayLike) -> tuple[Any, ...]:
    """Geodetic degrees, west positive, to (x, y, z) in km, in real32."""
    return evaluate(tanc.NLLXYZ, ("lat", "lon"), (lat, lon))


def nxyzll(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> tuple[Any, ...]:
    """A direction to geodetic (lat, lon), west positive, in real32. The origin gives (100, 200)."""
    return evaluate(tanc.NXYZLL, ("x", "y", "z"), (x, y, z))


def block_type(block: Block | Word) -> str | None:
    """The navigation type in a block's first word, if it is one that we have."""
    return spelled("block word 1", first_word("block", block), _TYPES)


def _unpack(words: list[int]) -> tuple[Any, ...]:
    return evaluate(tanc.NVXINI, list(tanc.NVXINI.inputs), tuple(words))
