! Reductions of an angle in degrees, as NASA TM-83233 makes them.
module angles
  use kinds, only: dp, i64
  use primitives, only: bits_of, real_of
  implicit none
  private
  public :: amod360, full_turn

contains

  ! The exact remainder of x / 360, with the sign of x. MOD would call the C library.
  elemental function amod360(x) result(remainder)
    real(dp), intent(in) :: x
    real(dp) :: remainder
    real(dp), parameter :: many_turns = 360.0_dp * 16777216.0_dp
    integer :: excess

    ! 2**12 leaves 1 when divided by 45, so a multiple of 8 keeps its remainder when its
    ! exponent drops by 12. That brings any number below 2**67, where two steps are exact.
    excess = max(0, int(ishft(bits_of(abs(x)), -52)) - (1023 + 55))
    remainder = real_of(bits_of(abs(x)) - ishft(int(12 * (excess / 12), i64), 52))
    remainder = remainder - many_turns * aint(remainder / many_turns)
    remainder = remainder - 360.0_dp * aint(remainder / 360.0_dp)
    remainder = sign(remainder, x) * (1.0_dp + 0.0_dp * x)
  end function amod360

  ! The memo's ANGLE. Negative zero and negative multiples of 360 give 360, not 0.
  elemental function full_turn(x) result(degrees)
    real(dp), intent(in) :: x
    real(dp) :: degrees

    degrees = (amod360(x) + 180.0_dp) - sign(180.0_dp, x)
  end function full_turn
end module angles
