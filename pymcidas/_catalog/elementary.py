"""The portable elementary functions, and the reductions of an angle."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._kernels.math import angles, portable_arc, portable_exp, portable_single, portable_trig
from .._kernels.math.portable_constants import LN2_PIECES, PI, SQRT_HALF
from .declaration import Boundary, Kernel, both_signs, crossed, doubles, singles, steps
from .draw import Draw

_TRIG = "portable_trig.f90"
_ARC = "portable_arc.f90"
_EXP = "portable_exp.f90"
_POWERS_OF_TWO = np.ldexp(1.0, np.arange(-1074, 1024))


def _radian_edges() -> Iterator[Boundary]:
    eighths = both_signs(steps(0, 64, 1), steps(1273176, 1273239, 1))
    yield Boundary("multiples of pi/4", f"{_TRIG}, reduce", [eighths * (PI / 4)])
    yield Boundary("the domain's end", _TRIG, [both_signs(portable_trig.RADIAN_LIMIT)])


def _degree_edges() -> Iterator[Boundary]:
    yield Boundary("multiples of 45 degrees", f"{_TRIG}, sincosd64", [steps(-1080, 1080, 45)])
    yield Boundary("the domain's end", _TRIG, [both_signs(portable_trig.DEGREE_LIMIT)])


def _arc_edges() -> Iterator[Boundary]:
    yield Boundary("changes of formula, and the domain's end", _ARC, [both_signs(0.5, 1.0, 2.0)])


def _octant_edges() -> Iterator[Boundary]:
    sides = both_signs(0.0, 0.5, 1.0, 2.0, 2.0**-126, 2.0**127, 2.0**1022, 2.0**1023)
    yield Boundary("axes, diagonals and changes of formula", _ARC, crossed(sides, sides))


def _exp_edges() -> Iterator[Boundary]:
    halves = steps(-1076, 1026, 0.5) * sum(LN2_PIECES)
    yield Boundary("each power of two, to underflow and overflow", _EXP, [halves])
    yield Boundary("changes of formula", _EXP, [both_signs(0.625, 1.0, 350.0, 700.0, 750.0)])


def _log_edges() -> Iterator[Boundary]:
    yield Boundary("each power of two", f"{_EXP}, log64", [_POWERS_OF_TWO])
    yield Boundary("changes of exponent", f"{_EXP}, log64", [_POWERS_OF_TWO * SQRT_HALF])


def _decade_edges() -> Iterator[Boundary]:
    yield from _log_edges()
    decades = [float(f"1e{power}") for power in range(-307, 309)]
    yield Boundary("each power of ten", f"{_EXP}, log10_64", [decades])


def _pow_edges() -> Iterator[Boundary]:
    bases = both_signs(0.0, 0.5, 1.0, 2.0, 10.0, np.inf)
    exponents = both_signs(steps(0, 4, 0.5), 127, 128, 149, 1023, 1024, 1074, 2.0**53, np.inf)
    yield Boundary("odd, even and fractional powers", f"{_EXP}, pow64", crossed(bases, exponents))


def _turn_edges() -> Iterator[Boundary]:
    source = "TM-83233, the statement function ANGLE"
    yield Boundary("multiples of 180", source, [steps(-1080, 1080, 180)])
    yield Boundary("whole turns of every size", source, [both_signs(360.0 * _POWERS_OF_TWO[:-9])])


def _radians(draw: Draw) -> Sequence[ArrayLike]:
    return [draw.mix(draw.around(7.0), draw.around(1.01e6), draw.magnitudes(-60, 20))]


def _degrees(draw: Draw) -> Sequence[ArrayLike]:
    return [draw.mix(draw.around(800.0), draw.whole(-800, 800), draw.magnitudes(-60, 80))]


def _slopes(draw: Draw) -> Sequence[ArrayLike]:
    return [draw.mix(draw.around(3.0), draw.magnitudes(-60, 60))]


def _slope_pairs(draw: Draw) -> Sequence[ArrayLike]:
    return [*_slopes(draw), *_slopes(draw)]


def _sines(draw: Draw) -> Sequence[ArrayLike]:
    return [draw.mix(draw.around(1.001), draw.magnitudes(-60, 0), 1.0 - draw.magnitudes(-53, -2))]


def _exponents(draw: Draw) -> Sequence[ArrayLike]:
    return [draw.mix(draw.around(2.0), draw.around(40.0), draw.magnitudes(-60, 10))]


def _positives(draw: Draw) -> Sequence[ArrayLike]:
    spread = np.abs(draw.magnitudes(-1021, 1024))
    return [draw.mix(draw.uniform(0.0, 4.0), spread, 1.0 + draw.magnitudes(-53, -2))]


def _powers(draw: Draw) -> Sequence[ArrayLike]:
    base = draw.mix(draw.uniform(-0.2, 4.0), np.abs(draw.magnitudes(-30, 30)))
    return [base, draw.mix(draw.around(4.0), draw.whole(-9, 9), draw.magnitudes(-20, 6))]


def _function(
    twin: Callable[..., Any],
    inputs: str,
    outputs: str,
    boundaries: Callable[[], Iterator[Boundary]],
    random: Callable[[Draw], Sequence[ArrayLike]],
) -> Kernel:
    reals = singles if twin.__name__.endswith("32") else doubles
    return Kernel(twin, reals(inputs), reals(outputs), boundaries, random)


SINCOS64 = _function(portable_trig.sincos64, "x", "sine cosine", _radian_edges, _radians)
SIN64 = _function(portable_trig.sin64, "x", "y", _radian_edges, _radians)
TAN64 = _function(portable_trig.tan64, "x", "y", _radian_edges, _radians)
SINCOSD64 = _function(portable_trig.sincosd64, "x", "sine cosine", _degree_edges, _degrees)
ATAN64 = _function(portable_arc.atan64, "x", "angle", _arc_edges, _slopes)
ATAN2_64 = _function(portable_arc.atan2_64, "y x", "angle", _octant_edges, _slope_pairs)
ASIN64 = _function(portable_arc.asin64, "x", "angle", _arc_edges, _sines)
ACOS64 = _function(portable_arc.acos64, "x", "angle", _arc_edges, _sines)
EXP64 = _function(portable_exp.exp64, "x", "y", _exp_edges, _exponents)
LOG64 = _function(portable_exp.log64, "x", "y", _log_edges, _positives)
LOG10_64 = _function(portable_exp.log10_64, "x", "y", _decade_edges, _positives)
POW64 = _function(portable_exp.pow64, "x y", "power", _pow_edges, _powers)
SINH64 = _function(portable_exp.sinh64, "x", "y", _exp_edges, _exponents)
COSH64 = _function(portable_exp.cosh64, "x", "y", _exp_edges, _exponents)
TANH64 = _function(portable_exp.tanh64, "x", "y", _exp_edges, _exponents)
SINCOS32 = _function(portable_single.sincos32, "x", "sine cosine", _radian_edges, _radians)
TAN32 = _function(portable_single.tan32, "x", "y", _radian_edges, _radians)
ATAN32 = _function(portable_single.atan32, "x", "angle", _arc_edges, _slopes)
ATAN2_32 = _function(portable_single.atan2_32, "y x", "angle", _octant_edges, _slope_pairs)
POW32 = _function(portable_exp.pow32, "x y", "power", _pow_edges, _powers)
AMOD360 = _function(angles.amod360, "x", "remainder", _turn_edges, _degrees)
FULL_TURN = _function(angles.full_turn, "x", "degrees", _turn_edges, _degrees)
