! Sine, cosine and tangent from exactly defined operations, to 2 ULP.
! Domain: |x| <= 1e6 radians, or 1e15 degrees. Outside it the result is NaN.
module portable_trig
  use kinds, only: dp, i64, not_a_number, rounder, sign_bit
  use portable_constants, only: cos_tail, half_pi_pieces, radians_per_degree, sin_tail, &
    tan_above, tan_below, two_over_pi
  use primitives, only: bits_of, polynomial, real_of
  implicit none
  private
  public :: sincos64, sin64, tan64, sincosd64

  real(dp), parameter, public :: radian_limit = 1.0e6_dp
  real(dp), parameter :: degree_limit = 1.0e15_dp

contains

  elemental subroutine sincos64(x, sine, cosine)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: sine, cosine
    real(dp) :: head, rest
    integer(i64) :: quadrant

    call reduce(x, quadrant, head, rest)
    call sincos_reduced(x, quadrant, head, rest, sine, cosine)
  end subroutine sincos64

  elemental function sin64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y, unused

    call sincos64(x, y, unused)
  end function sin64

  elemental function tan64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y, head, rest, r, z, tail
    integer(i64) :: quadrant, odd

    call reduce(x, quadrant, head, rest)
    r = head + rest
    z = r * r
    tail = polynomial(z, size(tan_above), tan_above) / polynomial(z, size(tan_below), tan_below)
    y = head + (rest + (r * z) * tail)
    odd = -iand(quadrant, 1_i64)
    y = real_of(ieor(bits_of(y), iand(odd, ieor(bits_of(y), bits_of(-1.0_dp / y)))))
    y = real_of(ieor(bits_of(y), iand(bits_of(x), sign_bit)))
  end function tan64

  ! Degrees. The reduction is exact, so multiples of 90 give exact zeros and ones.
  elemental subroutine sincosd64(x, sine, cosine)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: sine, cosine
    real(dp) :: magnitude, shifted, head

    magnitude = merge(abs(x), not_a_number, abs(x) <= degree_limit)
    shifted = magnitude / 90.0_dp + rounder
    head = (magnitude - (shifted - rounder) * 90.0_dp) * radians_per_degree
    call sincos_reduced(x, bits_of(shifted), head, 0.0_dp, sine, cosine)
  end subroutine sincosd64

  ! |x| = quadrant * pi/2 + head + rest. Only the low bits of `quadrant` count.
  elemental subroutine reduce(x, quadrant, head, rest)
    real(dp), intent(in) :: x
    integer(i64), intent(out) :: quadrant
    real(dp), intent(out) :: head, rest
    real(dp) :: magnitude, shifted, turns, first, second

    magnitude = merge(abs(x), not_a_number, abs(x) <= radian_limit)
    shifted = magnitude * two_over_pi + rounder
    quadrant = bits_of(shifted)
    turns = shifted - rounder
    first = magnitude - turns * half_pi_pieces(1)
    second = turns * half_pi_pieces(2)
    head = first - second
    rest = ((first - head) - second) - turns * half_pi_pieces(3)
  end subroutine reduce

  elemental subroutine sincos_reduced(x, quadrant, head, rest, sine, cosine)
    real(dp), intent(in) :: x, head, rest
    integer(i64), intent(in) :: quadrant
    real(dp), intent(out) :: sine, cosine
    real(dp) :: r, z
    integer(i64) :: s, c, swap, lower_half

    r = head + rest
    z = r * r
    s = bits_of(head + (rest + (r * z) * polynomial(z, size(sin_tail), sin_tail)))
    c = bits_of(1.0_dp + z * (z * polynomial(z, size(cos_tail), cos_tail) - 0.5_dp))
    ! Odd quadrants exchange the two. Bit operations do that without a branch.
    swap = iand(-iand(quadrant, 1_i64), ieor(s, c))
    lower_half = ishft(quadrant, 62)
    sine = real_of(ieor(ieor(s, swap), iand(ieor(lower_half, bits_of(x)), sign_bit)))
    cosine = real_of(ieor(ieor(c, swap), iand(ieor(lower_half, ishft(quadrant, 63)), sign_bit)))
  end subroutine sincos_reduced
end module portable_trig
