! McIDAS's roundings to integers. A result that no integer holds is undefined.
module rounding
  use kinds, only: dp, sp
  use primitives, only: fits_integer, to_integer
  use statuses, only: ok, undefined
  implicit none
  private
  public :: iround, m0itime, mfd

contains

  ! Halves go away from 0.
  elemental subroutine iround(x, whole, status)
    real(sp), intent(in) :: x
    integer, intent(out) :: whole, status

    call narrowed(real(x, dp) + sign(0.5_dp, real(x, dp)), whole, status)
  end subroutine iround

  ! Hours to a signed HHMMSS, or degrees to DDDMMSS. The seconds are rounded in real32.
  elemental subroutine m0itime(x, whole, status)
    real(sp), intent(in) :: x
    integer, intent(out) :: whole, status

    call narrowed(sign(packed(real(3600.0_sp * abs(x) + 0.5_sp, dp)), real(x, dp)), whole, status)
  end subroutine m0itime

  elemental subroutine mfd(x, whole, status)
    real(dp), intent(in) :: x
    integer, intent(out) :: whole, status

    call narrowed(sign(packed(3600.0_dp * abs(x) + 0.5_dp), x), whole, status)
  end subroutine mfd

  elemental function packed(seconds) result(digits)
    real(dp), intent(in) :: seconds
    real(dp) :: digits, whole

    whole = aint(seconds)
    digits = (whole + 40.0_dp * aint(whole / 60.0_dp)) + 4000.0_dp * aint(whole / 3600.0_dp)
  end function packed

  elemental subroutine narrowed(x, whole, status)
    real(dp), intent(in) :: x
    integer, intent(out) :: whole, status

    whole = to_integer(x, fits_integer(x))
    status = merge(ok, undefined, fits_integer(x))
  end subroutine narrowed
end module rounding
