! Exponentials and logarithms from exactly defined operations, on their whole domains.
! All are good to 2 ULP but pow64, which is good to 2 + 3 |y ln x| ULP.
module portable_exp
  use kinds, only: dp, i64, infinity, not_a_number, rounder
  use portable_constants, only: exp_tail, ln2_pieces, log_tail, one_over_ln2, sinh_tail, &
    sqrt_half, tanh_above, tanh_below
  use primitives, only: bits_of, equal, polynomial, real_of
  implicit none
  private
  public :: exp64, log64, pow64, sinh64, cosh64, tanh64

  real(dp), parameter :: two_to_52 = 4503599627370496.0_dp
  integer(i64), parameter :: fraction_bits = ishft(1_i64, 52) - 1

contains

  elemental function exp64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y

    y = scaled_exp(x, 0.0_dp)
  end function exp64

  elemental function log64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y, twos, f, s, z
    integer(i64) :: offset

    ! |x| = (1 + f) * 2**twos, with 1 + f between sqrt(1/2) and sqrt(2).
    offset = bits_of(abs(x) * merge(two_to_52, 1.0_dp, x < tiny(x))) - bits_of(sqrt_half)
    f = real_of(iand(offset, fraction_bits) + bits_of(sqrt_half)) - 1.0_dp
    ! Few processors convert a vector of 64-bit integers, so plant the exponent in a real.
    twos = real_of(ieor(ishft(offset, -52), bits_of(two_to_52 + 2048.0_dp))) &
      - merge(two_to_52 + 2100.0_dp, two_to_52 + 2048.0_dp, x < tiny(x))

    s = f / (2.0_dp + f)
    z = s * s
    y = s * (f - z * polynomial(z, size(log_tail), log_tail)) - twos * ln2_pieces(2)
    y = twos * ln2_pieces(1) + (f - y)

    y = merge(y, x, x < infinity)
    y = merge(-infinity, y, x <= 0.0_dp)
    y = merge(not_a_number, y, x < 0.0_dp)
  end function log64

  ! x**y, with C's rules for zeros, infinities and a negative x.
  elemental function pow64(x, y) result(power)
    real(dp), intent(in) :: x, y
    real(dp) :: power, exponent, if_negative
    integer(i64) :: odd_sign

    exponent = merge(0.0_dp, y * log64(abs(x)), equal(y, 0.0_dp) .or. equal(abs(x), 1.0_dp))
    if_negative = merge(0.0_dp, not_a_number, equal(aint(y), y))
    exponent = exponent + merge(if_negative, 0.0_dp, x < 0.0_dp .and. x > -infinity)
    odd_sign = bits_of(merge(-0.0_dp, 0.0_dp, equal(abs(y - 2.0_dp * aint(0.5_dp * y)), 1.0_dp)))
    power = real_of(ior(bits_of(exp64(exponent)), iand(bits_of(x), odd_sign)))
  end function pow64

  elemental function sinh64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y, a, z, half

    a = abs(x)
    z = a * a
    half = scaled_exp(a, -1.0_dp)
    y = a + (a * z) * polynomial(z, size(sinh_tail), sinh_tail)
    y = sign(merge(y, half - 0.25_dp / half, a < 1.0_dp), x)
  end function sinh64

  elemental function cosh64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y, half

    half = scaled_exp(abs(x), -1.0_dp)
    y = half + 0.25_dp / half
  end function cosh64

  elemental function tanh64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y, a, z

    a = abs(x)
    z = a * a
    y = polynomial(z, size(tanh_above), tanh_above) / polynomial(z, size(tanh_below), tanh_below)
    y = merge(a + (a * z) * y, 1.0_dp - 2.0_dp / (exp64(a + a) + 1.0_dp), a < 0.625_dp)
    y = sign(y, x)
  end function tanh64

  ! exp(x) * 2**extra_twos, which can be finite where exp(x) is not.
  elemental function scaled_exp(x, extra_twos) result(y)
    real(dp), intent(in) :: x, extra_twos
    real(dp) :: y, clipped, twos, head, rest, r, z, c, half_twos

    clipped = merge(750.0_dp, x, x > 750.0_dp)
    clipped = merge(-750.0_dp, clipped, clipped < -750.0_dp)
    twos = (clipped * one_over_ln2 + rounder) - rounder
    head = clipped - twos * ln2_pieces(1)
    rest = twos * ln2_pieces(2)
    r = head - rest
    z = r * r
    c = r - z * polynomial(z, size(exp_tail), exp_tail)
    y = 1.0_dp + (head + ((r * c) / (2.0_dp - c) - rest))
    ! Two factors reach the subnormals and infinity with a single rounding.
    half_twos = (0.5_dp * twos + rounder) - rounder
    y = (y * power_of_two(half_twos)) * power_of_two((twos - half_twos) + extra_twos)
  end function scaled_exp

  elemental function power_of_two(whole) result(power)
    real(dp), intent(in) :: whole
    real(dp) :: power

    power = real_of(ishft(bits_of(whole + (rounder + 1023.0_dp)), 52))
  end function power_of_two
end module portable_exp
