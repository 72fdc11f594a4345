"""McIDAS's roundings, and its one-byte scale of temperature."""

from dataclasses import replace

from .._kernels.calibration import gray_scale
from .._kernels.math import rounding
from .declaration import Boundary, Kernel, both_signs, doubles, integers, singles, steps

_SOURCE = "McIDAS's utility routines"
_ENDS = both_signs(steps(0, 3, 0.5), 0.5 / 3600, 59.5 / 3600, 3599.5 / 3600, 214748.61, 2.0**31)

IROUND = Kernel(
    rounding.iround,
    singles("x"),
    integers("whole status"),
    lambda: [Boundary("halves, and the ends of minutes, hours and integers", _SOURCE, [_ENDS])],
    lambda draw: [draw.magnitudes(-14, 20)],
    undefined_when="the result does not fit a 32-bit integer",
)
M0ITIME = replace(IROUND, twin=rounding.m0itime)
MFD = replace(IROUND, twin=rounding.mfd, inputs=doubles("x"))
VISR_TEMPERATURE = Kernel(
    gray_scale.visr_temperature,
    integers("brightness"),
    integers("tenths"),
    lambda: [Boundary("the ends and the knee of the scale", _SOURCE, [[0, 176, 255]])],
    lambda draw: [draw.whole(-5, 260)],
)
GRYSCL = Kernel(
    gray_scale.gryscl,
    singles("kelvin"),
    integers("brightness status"),
    lambda: [Boundary("every step of the scale", _SOURCE, [steps(162, 331, 0.5)])],
    lambda draw: [draw.uniform(150.0, 340.0)],
    undefined_when="the temperature is NaN",
)
