"""Calls the drop-in library as FORTRAN does, and gives some calls `pymcidas.legacy`'s form."""

import ctypes

import numpy as np

from pymcidas import legacy as mc
from pymcidas._files.area_directory import TEXT_WORDS

UNSET = -7
_TEXT = np.array(TEXT_WORDS) - 1
_OUTPUTS = {
    **dict.fromkeys(["mciydtocyd", "mccydtoiyd", "mcydtocyd", "mccydtoyd", "mccydtodow"], 1),
    **dict.fromkeys(["mcdmytocyd", "mcdaytimetosec", "mcincday", "mcgetday"], 1),
    **dict.fromkeys(["mcsectodaytime", "mcinctime", "nchars", "mcgetdaytime"], 2),
    "mccydtodmy": 3,
}
_TEXT_FUNCTIONS = {"cfi", "cfj", "cfu", "cfz", "cff", "cfe", "cfd"}
_DOUBLE_FIRST = {"cff", "cfd", "mfd"}


def padded(words):
    numbers = [mc.lit(word) if isinstance(word, str) else word for word in words]
    return np.array(numbers + [0] * (640 - len(words)), np.int32)


def in_memory(word):
    return int(np.frombuffer(word.ljust(4).encode(), np.int32)[0]) if type(word) is str else word


class Old:
    def __init__(self, path):
        self.library = ctypes.CDLL(str(path))
        self._sizes = {}

    def invoke(self, name, *arguments, returns=ctypes.c_int32):
        """A float is REAL*4. A str or a bytearray is CHARACTER, and so has a hidden length."""
        function = getattr(self.library, f"{name}_")
        function.restype = returns
        texts = [x.encode("latin-1") if type(x) is str else x for x in arguments]
        given = [
            np.frombuffer(x, np.uint8)
            if isinstance(x, bytes | bytearray)
            else np.asarray(x, {int: "i4", float: "f4"}.get(type(x)))
            for x in texts
        ]
        # As from a C caller whose FsLen is int: the high half is rubbish.
        lengths = [
            ctypes.c_uint64(len(x) + (0x5A5A << 32))
            for x in arguments
            if isinstance(x, str | bytearray)
        ]
        pointers = [ctypes.c_void_p(x.ctypes.data) for x in given]
        if name in _TEXT_FUNCTIONS:
            return function(pointers[0], ctypes.c_size_t(12), *pointers[1:])
        return function(*pointers, *lengths)

    def call(self, name, *inputs, outputs=0, returns=ctypes.c_int32):
        """Gives the function's value and its real outputs."""
        found = np.full((outputs, 3), UNSET, np.float32)
        return self.invoke(name, *inputs, *found, returns=returns), found

    def points(self, name, *coordinates):
        rows = np.transpose(np.broadcast_arrays(*coordinates)).astype(float).tolist()
        results = (self.call(name, *row, outputs=3) for row in rows)
        return np.transpose([[status, *found[:, 0]] for status, found in results])

    def prepare(self, slot, words):
        return self.invoke("nvprep", slot, padded(words))

    def __getattr__(self, name):
        def call(*inputs):
            if name in _DOUBLE_FIRST:
                inputs = np.float64(inputs[0]), *inputs[1:]
            if name in _TEXT_FUNCTIONS:
                self.invoke(name, text := bytearray(12), *inputs)
                return text.decode()
            value, *found = self._with_integers(name, inputs, _OUTPUTS.get(name, 0))
            return (value, *found) if found else value

        return call

    def _with_integers(self, name, inputs, count):
        found = np.zeros((count, 1), np.int32)
        return self.invoke(name, *inputs, *found), *found.ravel().tolist()

    def _with_text(self, name, *inputs):
        return self.invoke(name, *inputs, text := bytearray(300)), text.decode().rstrip()

    def aranam(self, area):
        return self._with_text("aranam", area)

    def igopen(self, number):
        return self._with_text("igopen", number)

    def volnam(self, name):
        return self._with_text("volnam", name)

    def gryscl(self, kelvin):
        return self._with_integers("gryscl", [kelvin], 1)[1]

    def skhms(self, seconds):
        return self._with_integers("skhms", [seconds], 2)[1:]

    def dftok(self, text):
        return self.invoke("dftok", text, returns=ctypes.c_double)

    def fltcon(self, stored, count):
        self.invoke("fltcon", words := np.frombuffer(stored, np.float32).copy(), count)
        return words

    def asspl2(self, n, x, y):
        self.invoke("asspl2", n, np.float32(x), np.float32(y), pieces := np.zeros((n, 4), "f4"))
        return pieces

    def fval(self, n, u, x, pieces):
        return self.invoke("fval", n, float(u), np.float32(x), pieces, returns=ctypes.c_float)

    def readd(self, area):
        self.invoke("readd", area, words := np.zeros(64, np.int32))
        words[_TEXT] = words[_TEXT].view(">i4")
        return words

    def makara(self, area, directory):
        words = np.array(directory, np.int32)
        words[_TEXT] = words[_TEXT].view(">i4")
        self.invoke("makara", area, words)

    def araopt(self, area, count, names, values):
        self._sizes[area] = dict(zip(names, values, strict=True)).get("SPAC")
        words = (np.array([*map(in_memory, items)], np.int32) for items in (names, values))
        self.invoke("araopt", area, count, *words)

    def clsara(self, area):
        self._sizes.pop(area, None)
        return self.invoke("clsara", area)

    def redara(self, area, line, element, count, band):
        """It checks that nothing is written past the values."""
        words = self.readd(area)
        kind = {1: np.uint8, 2: np.uint16, 4: np.int32}[self._sizes.get(area) or words[10]]
        values = np.full(max(count, 0) * (words[13] if band == "ALL" else 1) + 4, 99, kind)
        self.invoke("redara", area, line, element, count, in_memory(band), values)
        assert values[-4:].tolist() == [99] * 4
        return values[:-4]

    def redpfx(self, area, line):
        self.invoke("redpfx", area, line, prefix := np.ones(self.readd(area)[14], np.uint8))
        return prefix.tobytes()

    def icget(self, area):
        status = self.invoke("icget", area, card := np.full(80, 32, np.uint8))
        return status, card.tobytes().decode("latin-1").rstrip(" \0")

    def icput(self, area, card):
        self.invoke("icput", area, card.ljust(80).encode())

    def lbi(self, name, first, count):
        status = self.invoke("lbi", name, first, count, found := np.full(count, 128, np.uint8))
        return status, found.tobytes()

    def lwi(self, name, first, count):
        return self.invoke("lwi", name, first, count, found := np.zeros(count, np.int32)), found

    def igget(self, number, grid, room):
        values, shape, header = (np.zeros(size, np.int32) for size in (room, (2, 1), 64))
        status = self.invoke("igget", number, grid, room, values, *shape, header)
        return status, values[: shape.prod()], *shape.ravel().tolist(), header

    def kb1ini(self, old, new, options):
        return self.invoke("kb1ini", in_memory(old), in_memory(new), padded(options))

    def kb1cal(self, prefix, directory, count, band, values):
        """From 1 byte to 4."""
        buffer = np.zeros(count, np.int32)
        buffer.view(np.uint8)[:count] = values
        return self.invoke(
            "kb1cal", padded(prefix), np.int32(directory), count, band, buffer
        ), buffer

    def kb1opt(self, name, known):
        status = self.invoke("kb1opt", in_memory(name), padded(known), out := np.zeros(20, "i4"))
        names = slice(1, 1 + out[0] * (2 if name == "INFO" else 1))
        out[names] = out[names].view(">i4")
        return status, np.trim_zeros(out).tolist()
