"""The four calls of a navigation module, in LL mode, on blocks of the types that it takes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from .._catalog import tanc
from .._catalog.declaration import Kernel, crossed, steps
from .._catalog.draw import Draw
from .._navigation.image import navigation
from .._navigation.registry import BLOCK_LENGTH
from .._verify.cases import boundary_batches
from ..legacy import NavModule
from .library import Calls
from .samples import SAMPLES
from .trial import VALUE, Routine, Values

ByteOrder = Literal["little", "big"]
Trials = Iterator[tuple[Routine, Values]]

NAMES = ("nvxini", "nvxsae", "nvxeas", "nvxopt")
TYPES = ("TANC", *SAMPLES)

_LISTING_RADIUS = 6370.0
_RANDOM_CONES = 5
_AT_ONCE = 100_000
_FARTHEST_PIXEL = 1e7
# SSEC's other modules make many more steps in real32 than TANC does, with other formulas than ours.
_LOOSER = 8.0
_LATTICE = [
    x.ravel() for x in np.broadcast_arrays(*crossed(steps(-90, 90, 15), steps(-180, 180, 15)))
]


@dataclass(frozen=True)
class Module:
    """A type of navigation, and the order of the characters in its text words."""

    type: str
    order: ByteOrder

    def word(self, text: str) -> int:
        return int.from_bytes(text.ljust(4).encode(), self.order, signed=True)

    def sample(self) -> Sequence[int]:
        return SAMPLES.get(self.type, tanc.BLOCKS[0])

    def loading(self, words: Sequence[int]) -> Calls:
        return self._call(1, [self.word(self.type), *words])

    def trials(self, name: str, points: int, seed: int) -> Trials:
        if name == "nvxini":
            yield self._initialising(points, seed)
            return
        blocks = self._blocks(seed)
        share = -(-points // len(blocks))
        for number, words in enumerate(blocks):
            for start in range(0, max(share, 1), _AT_ONCE):
                draw = Draw([seed, number, start], min(share - start, _AT_ONCE))
                loaded = _Loaded(self, words, draw)
                yield from getattr(loaded, name)()

    def setup(self, words: Sequence[int]) -> list[Calls]:
        """Some modules start in XYZ mode."""
        return [self.loading(words), *[self._call(2, [self.word("LL")])] * (self.type != "TANC")]

    def _call(self, option: int, words: Sequence[int]) -> Calls:
        block = np.zeros((1, BLOCK_LENGTH), np.int32)
        block[0, : len(words)] = words
        return Calls("nvxini", [np.array([option], np.int32), block])

    def _blocks(self, seed: int) -> list[Sequence[int]]:
        """A cone near the Equator or the pole would magnify rounding without bound."""
        if self.type != "TANC":
            return [self.sample()]
        draw = Draw([seed], _RANDOM_CONES)
        pole = draw.whole(-20000000, 20000000), draw.whole(-20000000, 20000000)
        words = (
            *pole,
            draw.whole(5000, 400000),
            draw.whole(100000, 800000),
            draw.whole(-1799999, 1800000),
        )
        return [*tanc.BLOCKS[:3], *np.transpose(words).tolist()]

    def _initialising(self, points: int, seed: int) -> tuple[Routine, Values]:
        def ours(inputs: Values) -> Values:
            module = NavModule(self.type)
            statuses = [module.nvxini(1, block) for block in inputs["param"].tolist()]
            return {VALUE: np.array(statuses, np.int32)}

        blocks = self.loading(self.sample()).arguments[1]
        if self.type == "TANC":
            edges = list(boundary_batches(tanc.NVXINI))[1:-1]
            randoms = tanc.NVXINI.random(Draw([seed], min(points, 200)))
            columns: Any = [*(edge.inputs for edge in edges), randoms]
            words = np.hstack(columns).T
            blocks = np.insert(words, 0, self.word(self.type), axis=1).astype(np.int32)
        inputs = {"option": np.ones(len(blocks), np.int32), "param": blocks}
        return Routine("nvxini", list(inputs), {VALUE: "i"}, ours, width=4), inputs


class _Loaded:
    """The trials on one block."""

    def __init__(self, module: Module, words: Sequence[int], draw: Draw) -> None:
        self._module, self._words, self._draw = module, words, draw
        self._is_tanc = module.type == "TANC"
        self._ours = NavModule(module.type)
        self._ours.nvxini(1, [module.type, *words])
        self._ours.nvxini(2, ["LL"])
        self._nav = navigation(
            [module.type, *words], radius_km=_LISTING_RADIUS if self._is_tanc else None
        )
        self._looseness = 1.0 if self._is_tanc else _LOOSER
        centre = self._nav.to_image(*self._nav.sub_point())
        self._origin = np.array(words[:2]) / 1e4 if self._is_tanc else np.array(centre)

    def nvxsae(self) -> Trials:
        draw, (lat, lon) = self._draw, self._places()
        seen = np.array(self._nav.to_image(lat, -lon))
        seen = seen[:, np.abs(seen).max(axis=0) < _FARTHEST_PIXEL]
        reach = 2.0 * np.median(np.abs(seen - self._origin[:, np.newaxis]))
        # These reach off the Earth, and into the gap of a cone.
        anywhere = [centre + draw.around(reach)[::4] for centre in self._origin]
        pixels = np.hstack([self._edges(tanc.NVXSAE, 2), seen, anywhere])
        angle = 180.0 * self._looseness
        yield self._trial(
            "nvxsae",
            dict(zip(("lin", "ele", "dummy"), [*pixels, 0.0 * pixels[0]], strict=True)),
            ("lat", "lon", "height"),
            sizes=lambda _: {"lat": angle, "lon": angle, "height": 1.0},
            moves=self._pixel_sizes,
            place=lambda values: (values["lat"], values["lon"]),
        )

    def nvxeas(self) -> Trials:
        lat, lon = np.hstack([self._edges(tanc.NVXEAS, 2), self._places()])
        yield self._trial(
            "nvxeas",
            {"lat": lat, "lon": lon, "height": 0.0 * lat},
            ("lin", "ele", "dummy"),
            sizes=lambda values: self._pixel_sizes(values) | {"dummy": 1.0},
            moves=lambda _: {"lat": 90.0 * self._looseness, "lon": 180.0 * self._looseness},
            place=lambda values: self._nav.to_earth(values["lin"], values["ele"]),
            exact_edges=self._is_tanc,
        )

    def nvxopt(self) -> Trials:
        lats = np.hstack([*self._edges(tanc.NVXOPT, 1), self._places()[0]])
        for service, names in (("SCAL", ["km"]), ("ORAD", ["km"]), ("SPOS", ["lat", "lon"])):
            if self._ours.nvxopt(service, [45.0])[0] == 0:
                yield self._service(service, names, lats[:1] if service == "SPOS" else lats)

    def _service(self, service: str, names: list[str], lats: Any) -> tuple[Routine, Values]:
        def ours(inputs: Values) -> Values:
            status, xout = self._ours.nvxopt(service, [inputs["xin"]])
            found = np.broadcast_arrays(np.int32(status), *xout, inputs["xin"])
            return dict(zip([VALUE, *names], found, strict=False))

        def sizes(values: Values) -> dict[str, Any]:
            return {n: self._looseness * (np.abs(values[n]) if n == "km" else 180.0) for n in names}

        option = np.full(len(lats), self._module.word(service), np.int32)
        return self._trial(
            "nvxopt",
            {"option": option, "xin": lats},
            names,
            ours=ours,
            order=["option", "xin", tuple(names)],
            sizes=sizes,
            moves=lambda _: {"xin": 90.0},
            exact_edges=True,
        )

    def _trial(
        self, name: str, inputs: Values, reals: Sequence[str], **traits: Any
    ) -> tuple[Routine, Values]:
        def ours(given: Values) -> Values:
            found = getattr(self._ours, name)(*(given[argument] for argument in inputs))
            return dict(zip([VALUE, *reals], found, strict=True))

        outputs = {VALUE: "i"} | dict.fromkeys(reals, "r")
        traits = {"order": [*inputs, *reals], "ours": ours, **traits}
        setup = self._module.setup(self._words)
        return Routine(name, outputs=outputs, refusal=VALUE, width=4, setup=setup, **traits), inputs

    def _places(self) -> Any:
        """West positive. Only TANC says what it does with a place past the ends of their ranges."""
        draw = self._draw
        anywhere = draw.places() if self._is_tanc else [draw.around(90.0), draw.around(180.0)]
        return np.hstack([_LATTICE, anywhere])

    def _edges(self, kernel: Kernel, inputs: int) -> Any:
        """The boundaries that `verify` has for this block."""
        cone: Any = tanc.cone_of(self._words) if self._is_tanc else []
        every: Any = boundary_batches(kernel)
        batches = [b for b in every if np.array_equal(b.params, cone)]
        edges = np.hstack([np.empty((inputs, 0)), *(batch.inputs for batch in batches)])
        return edges[:, np.abs(edges).max(axis=0) < _FARTHEST_PIXEL]

    def _pixel_sizes(self, values: Values) -> dict[str, Any]:
        size = np.maximum(np.hypot(values["lin"], values["ele"]), max(np.hypot(*self._origin), 1.0))
        return dict.fromkeys(("lin", "ele"), self._looseness * size)
