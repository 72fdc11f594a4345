! The real32 intrinsics for one point at a time, where the portable ones wait on long chains of
! steps. Each finds its value from a table, to 2**-40. If that leaves no doubt about the rounding
! to real32, it has the portable function's bits. If not, or for odd inputs, it calls that function.
module quick_single
  use kinds, only: dp, i64, rounder, sp
  use portable_arc, only: atan64
  use portable_constants, only: ln2, one_over_ln2, pi
  use portable_exp, only: exp64, log64, exact_pow => pow32
  use portable_single, only: exact_atan => atan32, exact_atan2 => atan2_32, &
    exact_sincos => sincos32, exact_tan => tan32
  use portable_trig, only: sincos64, tan64
  use primitives, only: bits_of, real_of
  implicit none
  private
  public :: fill_tables, pow32, atan32, atan2_32, tan32, sincos32

  ! Knots are 1/64 apart. Adding `to_knot` rounds to one, and leaves its number in the low bits.
  real(dp), parameter :: to_knot = rounder / 64.0_dp, step = 1.0_dp / 64.0_dp
  real(sp), parameter :: widest_tan = 1.5_sp, widest_sin = 3.2_sp
  real(dp), parameter :: least_sin = 2.0_dp**(-10), least_ratio = 2.0_dp**(-100)

  ! For each 128th of the range from 1 to 2: a short reciprocal, and its logarithm's negative.
  real(dp), save :: reciprocals(0:127), logarithms(0:127), powers(0:63)
  real(dp), save :: arc_series(0:5, 0:64), tangents(0:96), sines(0:205), cosines(0:205)
  logical, save :: is_filled = .false.

contains

  ! This must come before any other call.
  subroutine fill_tables()
    complex(dp) :: power
    integer :: k, n

    if (is_filled) return
    reciprocals = real(real(256.0_dp / real((/ (257 + 2 * k, k = 0, 127) /), dp), sp), dp)
    logarithms = -log64(reciprocals) * one_over_ln2
    powers = exp64(knots(63) * ln2)
    tangents = tan64(knots(96))
    call sincos64(knots(205), sines, cosines)
    arc_series(0, :) = atan64(knots(64))
    do k = 0, 64
      power = (-1.0_dp, 0.0_dp)
      do n = 1, 5
        power = -power / cmplx(real(k, dp) * step, -1.0_dp, dp)
        arc_series(n, k) = aimag(power) / real(n, dp)
      end do
    end do
    is_filled = .true.
  end subroutine fill_tables

  pure function knots(last)
    integer, intent(in) :: last
    real(dp) :: knots(0:last)
    integer :: k

    knots = real((/ (k, k = 0, last) /), dp) * step
  end function knots

  elemental function pow32(x, y) result(power)
    real(sp), intent(in) :: x, y
    real(sp) :: power
    real(dp), parameter :: a(5) = one_over_ln2 / (/ 1.0_dp, -2.0_dp, 3.0_dp, -4.0_dp, 5.0_dp /)
    real(dp), parameter :: b(4) = (/ ln2, ln2**2 / 2.0_dp, ln2**3 / 6.0_dp, ln2**4 / 24.0_dp /)
    real(dp) :: z, z2, exponent, shifted, wide
    integer :: word, k

    if (x >= tiny(x) .and. x <= huge(x) .and. abs(y) <= 64.0_sp) then
      word = transfer(x, 0)
      k = ibits(word, 16, 7)
      z = real(ibset(ibits(word, 0, 23), 23), dp) * (reciprocals(k) * 2.0_dp**(-23)) - 1.0_dp
      z2 = z * z
      exponent = real(y, dp) * ((((real(ishft(word, -23) - 127, dp) + logarithms(k)) + a(1) * z) &
        + z2 * (a(2) + a(3) * z)) + (z2 * z2) * (a(4) + a(5) * z))
      if (abs(exponent) < 120.0_dp) then
        shifted = exponent + to_knot
        z = exponent - (shifted - to_knot)
        z2 = z * z
        wide = real_of(bits_of(powers(iand(bits_of(shifted), 63_i64))) &
          + ishft(ishft(bits_of(shifted), -6), 52))
        wide = wide * ((1.0_dp + b(1) * z) + z2 * ((b(2) + b(3) * z) + b(4) * z2))
        power = real(wide, sp)
        if (is_sure(wide)) return
      end if
    end if
    power = exact_pow(x, y)
  end function pow32

  elemental function atan32(x) result(angle)
    real(sp), intent(in) :: x
    real(sp) :: angle
    real(dp) :: wide

    if (real(x, dp) > least_ratio) then
      if (x <= 1.0_sp) then
        wide = small_arc(real(x, dp))
      else
        wide = 0.5_dp * pi - small_arc(1.0_dp / real(x, dp))
      end if
      angle = real(wide, sp)
      if (is_sure(wide)) return
    end if
    angle = exact_atan(x)
  end function atan32

  elemental function atan2_32(y, x) result(angle)
    real(sp), intent(in) :: y, x
    real(sp) :: angle
    real(dp) :: across, along, wide

    across = real(abs(y), dp)
    along = real(abs(x), dp)
    if (across > least_ratio * along .and. along > least_ratio * across) then
      wide = small_arc(min(across, along) / max(across, along))
      if (across > along) wide = 0.5_dp * pi - wide
      if (x < 0.0_sp) wide = pi - wide
      angle = sign(real(wide, sp), y)
      if (is_sure(wide)) return
    end if
    angle = exact_atan2(y, x)
  end function atan2_32

  elemental function tan32(x) result(y)
    real(sp), intent(in) :: x
    real(sp) :: y
    real(dp) :: d, z, wide
    integer :: k

    if (x > 0.0_sp .and. x <= widest_tan) then
      call split(real(x, dp), k, d)
      z = d * d
      d = d + (d * z) * (1.0_dp / 3.0_dp + z * (2.0_dp / 15.0_dp))
      wide = (tangents(k) + d) / (1.0_dp - tangents(k) * d)
      y = real(wide, sp)
      if (is_sure(wide)) return
    end if
    y = exact_tan(x)
  end function tan32

  elemental subroutine sincos32(x, sine, cosine)
    real(sp), intent(in) :: x
    real(sp), intent(out) :: sine, cosine
    real(dp) :: d, z, c, wide_sine, wide_cosine
    integer :: k

    if (abs(x) <= widest_sin) then
      call split(real(abs(x), dp), k, d)
      z = d * d
      d = d + (d * z) * (z * (1.0_dp / 120.0_dp) - 1.0_dp / 6.0_dp)
      c = 1.0_dp + z * (z * (1.0_dp / 24.0_dp) - 0.5_dp)
      wide_sine = sines(k) * c + cosines(k) * d
      wide_cosine = cosines(k) * c - sines(k) * d
      sine = sign(1.0_sp, x) * real(wide_sine, sp)
      cosine = real(wide_cosine, sp)
      ! Near a zero the sums cancel.
      if (min(abs(wide_sine), abs(wide_cosine)) > least_sin .and. is_sure(wide_sine) &
        .and. is_sure(wide_cosine)) return
    end if
    call exact_sincos(x, sine, cosine)
  end subroutine sincos32

  ! The arctangent, from 0 to 1.
  elemental function small_arc(t) result(angle)
    real(dp), intent(in) :: t
    real(dp) :: angle, d, z
    integer :: k

    call split(t, k, d)
    z = d * d
    angle = ((arc_series(0, k) + arc_series(1, k) * d) &
      + z * (arc_series(2, k) + arc_series(3, k) * d)) &
      + (z * z) * (arc_series(4, k) + arc_series(5, k) * d)
  end function small_arc

  ! x is knot k and a remainder.
  elemental subroutine split(x, k, remainder)
    real(dp), intent(in) :: x
    integer, intent(out) :: k
    real(dp), intent(out) :: remainder

    k = int(iand(bits_of(x + to_knot), 255_i64))
    remainder = x - ((x + to_knot) - to_knot)
  end subroutine split

  ! Whether it lies further than 2**-38 of itself from any point halfway between two real32.
  elemental logical function is_sure(wide)
    real(dp), intent(in) :: wide

    is_sure = iand(bits_of(wide) - (2_i64**28 - 2_i64**15), 2_i64**29 - 1) >= 2_i64**16
  end function is_sure
end module quick_single
