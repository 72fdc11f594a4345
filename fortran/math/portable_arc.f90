! Inverse trigonometric functions from exactly defined operations, to 2 ULP on their whole domains.
module portable_arc
  use kinds, only: dp, infinity
  use octants, only: from_octant
  use portable_constants, only: asin_above, asin_below, pi, pi_rest
  use primitives, only: equal, polynomial
  implicit none
  private
  public :: atan2_64, atan64, asin64, acos64

contains

  ! ATAN2(y, x), with C's rules for zeros and infinities.
  elemental function atan2_64(y, x) result(angle)
    real(dp), intent(in) :: y, x
    real(dp) :: angle, small, large, shrink, t, eighths, side
    logical :: steep, diagonal

    steep = abs(y) > abs(x)
    small = merge(abs(x), abs(y), steep)
    large = merge(abs(y), abs(x), steep)
    ! Near the diagonal, measure from it. `shrink` keeps the sum from overflowing.
    diagonal = small + small > large
    shrink = merge(0.5_dp, 1.0_dp, small > 1.0_dp)
    t = merge(small * shrink - large * shrink, small, diagonal) &
      / merge(small * shrink + large * shrink, large, diagonal)
    eighths = merge(1.0_dp, 0.0_dp, diagonal)
    ! 0/0 lies on the axis, and infinity/infinity on the diagonal.
    t = merge(0.0_dp, t, equal(small + large, 0.0_dp))
    t = merge(0.0_dp, t, equal(abs(x), infinity) .and. equal(abs(y), infinity))
    eighths = merge(1.0_dp, eighths, equal(small, infinity))

    side = sign(1.0_dp, x)
    eighths = 2.0_dp - side * merge(eighths, 2.0_dp - eighths, steep)
    angle = sign(from_octant(eighths, side * merge(-t, t, steep)), y)
  end function atan2_64

  elemental function atan64(x) result(angle)
    real(dp), intent(in) :: x
    real(dp) :: angle, a, above, below, eighths

    a = abs(x)
    above = merge(-1.0_dp, merge(a - 1.0_dp, a, a > 0.5_dp), a >= 2.0_dp)
    below = merge(a, merge(a + 1.0_dp, 1.0_dp, a > 0.5_dp), a >= 2.0_dp)
    eighths = merge(1.0_dp, 0.0_dp, a > 0.5_dp) + merge(1.0_dp, 0.0_dp, a >= 2.0_dp)
    angle = sign(from_octant(eighths, above / below), x)
  end function atan64

  elemental function asin64(x) result(angle)
    real(dp), intent(in) :: x
    real(dp) :: angle, s, tail

    call small_arcsine(x, s, tail)
    ! Taking pi/2 in two halves makes the subtraction from it exact where that matters.
    angle = 0.25_dp * pi + ((0.25_dp * pi - 2.0_dp * s) + (0.5_dp * pi_rest - 2.0_dp * tail))
    angle = sign(merge(angle, s + tail, abs(x) > 0.5_dp), x)
  end function asin64

  elemental function acos64(x) result(angle)
    real(dp), intent(in) :: x
    real(dp) :: angle, s, tail, side, halves, factor

    call small_arcsine(x, s, tail)
    side = sign(1.0_dp, x)
    halves = merge(0.5_dp - 0.5_dp * side, 0.5_dp, abs(x) > 0.5_dp)
    factor = merge(2.0_dp * side, -side, abs(x) > 0.5_dp)
    angle = (halves * pi + factor * s) + (halves * pi_rest + factor * tail)
  end function acos64

  ! asin(s) = s + tail, where s is |x| up to 1/2, and the sine of half of acos|x| beyond.
  elemental subroutine small_arcsine(x, s, tail)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: s, tail
    real(dp) :: z

    z = merge(0.5_dp - 0.5_dp * abs(x), x * x, abs(x) > 0.5_dp)
    s = merge(sqrt(z), abs(x), abs(x) > 0.5_dp)
    tail = polynomial(z, size(asin_above), asin_above) / polynomial(z, size(asin_below), asin_below)
    tail = (s * z) * tail
  end subroutine small_arcsine
end module portable_arc
