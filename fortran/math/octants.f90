! Parts of the arctangents. These are compared through the kernels that use them.
module octants
  use kinds, only: dp
  use portable_constants, only: atan_above, atan_below, pi, pi_rest
  use primitives, only: polynomial
  implicit none
  private
  public :: from_octant, rightward_atan2

contains

  ! eighths * pi/4 + atan(t), for |t| <= 1/2.
  elemental function from_octant(eighths, t) result(angle)
    real(dp), intent(in) :: eighths, t
    real(dp) :: angle, z, tail

    z = t * t
    tail = polynomial(z, size(atan_above), atan_above) / polynomial(z, size(atan_below), atan_below)
    angle = (eighths * (0.25_dp * pi) + t) + (eighths * (0.25_dp * pi_rest) + (t * z) * tail)
  end function from_octant

  ! The bits of atan2_64, where x is above 0 and neither is near the ends of the range.
  elemental function rightward_atan2(y, x) result(angle)
    real(dp), intent(in) :: y, x
    real(dp) :: angle, rise, t
    logical :: steep, diagonal

    rise = abs(y)
    steep = rise >= x + x
    diagonal = rise + rise > x
    t = merge(-x, merge(rise - x, rise, diagonal), steep) &
      / merge(rise, merge(rise + x, x, diagonal), steep)
    angle = sign(from_octant(merge(1.0_dp, 0.0_dp, diagonal) + merge(1.0_dp, 0.0_dp, steep), t), y)
  end function rightward_atan2
end module octants
