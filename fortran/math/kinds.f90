! The number kinds, and the IEEE 754 values that Fortran 95 has no words for.
module kinds
  implicit none
  private

  integer, parameter, public :: sp = selected_real_kind(6, 37)
  integer, parameter, public :: dp = selected_real_kind(15, 307)
  integer, parameter, public :: i8 = selected_int_kind(2)
  integer, parameter, public :: i16 = selected_int_kind(4)
  integer, parameter, public :: i64 = selected_int_kind(18)

  integer(i64), parameter, public :: sign_bit = ishft(1_i64, 63)
  real(dp), parameter, public :: infinity = transfer(ishft(2047_i64, 52), 1.0_dp)
  real(dp), parameter, public :: not_a_number = transfer(ishft(4095_i64, 51), 1.0_dp)

  ! Adding this rounds a number to a whole one, which the low bits of the sum then hold.
  real(dp), parameter, public :: rounder = 6755399441055744.0_dp
end module kinds
