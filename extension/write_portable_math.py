"""Stand-ins for the C library's functions, in Fortran, from our portable ones.

`pymcidas build --portable-math` has the linker send each call of `sinf` to `__wrap_sinf`.
`pymcidas.intrinsics` gives the same values in Python.
"""

# Each name in C, and its value in real64. That of its real32 form is the same, rounded once.
FUNCTIONS = {
    "sin": "sin64(x)",
    "cos": "cos64(x)",
    "tan": "tan64(x)",
    "asin": "asin64(x)",
    "acos": "acos64(x)",
    "atan": "atan64(x)",
    "atan2": "atan2_64(x, y)",
    "exp": "exp64(x)",
    "log": "log64(x)",
    "log10": "log10_64(x)",
    "pow": "power64(x, y)",
    "sinh": "sinh64(x)",
    "cosh": "cosh64(x)",
    "tanh": "tanh64(x)",
}

_MODULE = """\
module portable_math
  use, intrinsic :: iso_c_binding, only: c_double, c_float
  use portable_arc, only: acos64, asin64, atan2_64, atan64
  use portable_exp, only: cosh64, exp64, log10_64, log64, pow32, pow64, sinh64, tanh64
  use portable_trig, only: sin64, sincos64, tan64
  implicit none

contains

  function cos64(x) result(cosine)
    real(c_double), intent(in) :: x
    real(c_double) :: sine, cosine

    call sincos64(x, sine, cosine)
  end function cos64

  ! Even at -O0 the compiler makes X**1.0 into X, and X**(-1.0) into 1/X. A port cannot tell a
  ! constant from a variable, so a variable must give the same. The common X**2.0 is exact too.
  function power64(x, y) result(power)
    real(c_double), intent(in) :: x, y
    real(c_double) :: power

    if (abs(y - 2) <= 0) then
      power = x * x
    else if (abs(y - 1) <= 0) then
      power = x
    else if (abs(y + 1) <= 0) then
      power = 1 / x
    else
      power = pow64(x, y)
    end if
  end function power64

  ! It keeps the bits of TANC's own power, whose exponents are positive. X**1.0 is X already.
  function power32(x, y) result(power)
    real(c_float), intent(in) :: x, y
    real(c_float) :: power

    if (abs(y + 1) <= 0) then
      power = 1 / x
    else
      power = pow32(x, y)
    end if
  end function power32
{procedures}end module portable_math
"""
_FUNCTION = """
  function portable_{name}({arguments}) result(found) bind(c, name="__wrap_{name}")
    real({kind}), value, intent(in) :: {arguments}
    real({kind}) :: found

    found = {value}
  end function portable_{name}
"""
# The compiler joins a sine and a cosine of one angle into this.
_SINCOS = """
  subroutine portable_{name}(x, sine, cosine) bind(c, name="__wrap_{name}")
    real({kind}), value, intent(in) :: x
    real({kind}), intent(out) :: sine, cosine

    sine = portable_sin{suffix}(x)
    cosine = portable_cos{suffix}(x)
  end subroutine portable_{name}
"""


def portable_math() -> str:
    procedures = []
    for name, value in FUNCTIONS.items():
        arguments = value[value.index("(") + 1 : -1]
        widened = ", ".join(f"real({each}, c_double)" for each in arguments.split(", "))
        narrow = "power32(x, y)" if name == "pow" else f"real(portable_{name}({widened}), c_float)"
        for suffix, kind, text in (("", "c_double", value), ("f", "c_float", narrow)):
            procedures.append(
                _FUNCTION.format(name=name + suffix, arguments=arguments, kind=kind, value=text)
            )
    for suffix, kind in (("", "c_double"), ("f", "c_float")):
        procedures.append(_SINCOS.format(name=f"sincos{suffix}", suffix=suffix, kind=kind))
    return _MODULE.format(procedures="".join(procedures))
