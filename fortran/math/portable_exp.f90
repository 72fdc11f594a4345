! Exponentials and logarithms from exactly defined operations, on their whole domains.
! All are good to 2 ULP but pow64, which is good to 2 + 3 |y ln x| ULP, and pow32.
module portable_exp
  use kinds, only: dp, i64, infinity, not_a_number, rounder, sp
  use portable_constants, only: exp_tail, ln2, ln2_pieces, log10_2_pieces, log10_e_pieces, &
    log_tail, one_over_ln2, sinh_tail, sqrt_half, tanh_above, tanh_below
  use primitives, only: bits_of, equal, polynomial, real_of
  implicit none
  private
  public :: exp64, log64, log10_64, pow64, pow32, sinh64, cosh64, tanh64

  real(dp), parameter :: two_to_52 = 4503599627370496.0_dp
  integer(i64), parameter :: fraction_bits = ishft(1_i64, 52) - 1, high_half = -ishft(1_i64, 32)

contains

  elemental function exp64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y

    y = scaled_exp(x, 0.0_dp)
  end function exp64

  elemental function log64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y, twos, f, shortfall

    call split_log(abs(x) * merge(two_to_52, 1.0_dp, x < tiny(x)), twos, f, shortfall)
    twos = twos - merge(52.0_dp, 0.0_dp, x < tiny(x))
    y = twos * ln2_pieces(1) + (f - (shortfall - twos * ln2_pieces(2)))

    y = merge(y, x, x < infinity)
    y = merge(-infinity, y, x <= 0.0_dp)
    y = merge(not_a_number, y, x < 0.0_dp)
  end function log64

  ! Its two largest products are exact, so a power of ten gives a whole number.
  elemental function log10_64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y, twos, f, shortfall, head, rest, of_twos, of_head, small

    call split_log(abs(x) * merge(two_to_52, 1.0_dp, x < tiny(x)), twos, f, shortfall)
    twos = twos - merge(52.0_dp, 0.0_dp, x < tiny(x))
    head = real_of(iand(bits_of(f - shortfall), high_half))
    rest = (f - head) - shortfall
    of_twos = twos * log10_2_pieces(1)
    of_head = head * log10_e_pieces(1)
    small = twos * log10_2_pieces(2) &
      + (rest * log10_e_pieces(1) + (head + rest) * log10_e_pieces(2))
    y = of_twos + of_head
    y = y + (small + ((of_twos - y) + of_head))

    y = merge(y, x, x < infinity)
    y = merge(-infinity, y, x <= 0.0_dp)
    y = merge(not_a_number, y, x < 0.0_dp)
  end function log10_64

  ! x**y, with C's rules for zeros, infinities and a negative x.
  elemental function pow64(x, y) result(power)
    real(dp), intent(in) :: x, y
    real(dp) :: power, exponent, if_negative
    integer(i64) :: odd_sign

    exponent = merge(0.0_dp, y * log64(abs(x)), equal(y, 0.0_dp) .or. equal(abs(x), 1.0_dp))
    if_negative = merge(0.0_dp, not_a_number, is_whole(y))
    exponent = exponent + merge(if_negative, 0.0_dp, x < 0.0_dp .and. x > -infinity)
    odd_sign = bits_of(merge(-0.0_dp, 0.0_dp, is_odd(y)))
    power = real_of(ior(bits_of(exp64(exponent)), iand(bits_of(x), odd_sign)))
  end function pow64

  ! As accurate as pow64 rounded once, in fewer steps: a real32 cannot overflow a real64.
  elemental function pow32(x, y) result(power)
    real(sp), intent(in) :: x, y
    real(sp) :: power, if_negative
    real(dp) :: magnitude, twos, f, shortfall, exponent, shifted, r, z

    magnitude = real(abs(x), dp)
    call split_log(magnitude, twos, f, shortfall)
    exponent = merge(twos + (f - shortfall) * one_over_ln2, magnitude, magnitude < infinity)
    exponent = real(y, dp) * merge(-infinity, exponent, magnitude <= 0.0_dp)
    exponent = merge(200.0_dp, exponent, exponent > 200.0_dp)
    exponent = merge(-200.0_dp, exponent, exponent < -200.0_dp)

    shifted = exponent + (rounder + 1023.0_dp)
    r = (exponent - (shifted - (rounder + 1023.0_dp))) * ln2
    z = r * r
    r = 1.0_dp + (r + r) / ((2.0_dp - r) + z * polynomial(z, size(exp_tail), exp_tail))
    power = real(r * real_of(ishft(bits_of(shifted), 52)), sp)

    power = merge(1.0_sp, power, abs(y) <= 0.0_sp .or. abs(abs(x) - 1.0_sp) <= 0.0_sp)
    if_negative = real(merge(1.0_dp, not_a_number, is_whole(real(y, dp))), sp)
    power = power * merge(if_negative, 1.0_sp, x < 0.0_sp .and. x >= -huge(x))
    power = sign(power, merge(x, 1.0_sp, is_odd(real(y, dp))))
  end function pow32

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

  ! A positive, normal x is (1 + f) * 2**twos, with 1 + f between sqrt(1/2) and sqrt(2).
  ! The logarithm of 1 + f is f - shortfall.
  elemental subroutine split_log(x, twos, f, shortfall)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: twos, f, shortfall
    real(dp) :: s, z
    integer(i64) :: offset

    offset = bits_of(x) - bits_of(sqrt_half)
    f = real_of(iand(offset, fraction_bits) + bits_of(sqrt_half)) - 1.0_dp
    ! Few processors convert a vector of 64-bit integers, so plant the exponent in a real.
    twos = real_of(ieor(ishft(offset, -52), bits_of(two_to_52 + 2048.0_dp))) &
      - (two_to_52 + 2048.0_dp)
    s = f / (2.0_dp + f)
    z = s * s
    shortfall = s * (f - z * polynomial(z, size(log_tail), log_tail))
  end subroutine split_log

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

  elemental function is_whole(y) result(whole)
    real(dp), intent(in) :: y
    logical :: whole

    whole = equal(aint(y), y)
  end function is_whole

  elemental function is_odd(y) result(odd)
    real(dp), intent(in) :: y
    logical :: odd

    odd = equal(abs(y - 2.0_dp * aint(0.5_dp * y)), 1.0_dp)
  end function is_odd
end module portable_exp
