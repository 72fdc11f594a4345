! McIDAS's one-byte scale of temperature, in its own integers.
module gray_scale
  use kinds, only: dp, sp
  use primitives, only: to_integer
  use statuses, only: ok, undefined
  implicit none
  private
  public :: visr_temperature, gryscl

contains

  ! In tenths of a kelvin. A brightness outside 0 to 255 counts as the nearer end.
  elemental function visr_temperature(brightness) result(tenths)
    integer, intent(in) :: brightness
    integer :: tenths, b

    b = max(0, min(255, brightness))
    tenths = min(3300 - 5 * b, 4180 - 10 * b)
  end function visr_temperature

  elemental subroutine gryscl(kelvin, brightness, status)
    real(sp), intent(in) :: kelvin
    integer, intent(out) :: brightness, status
    real(dp) :: t
    logical :: is_number

    is_number = abs(kelvin) >= 0.0_sp
    t = merge(real(kelvin, dp), 163.0_dp, kelvin > 163.0_sp)
    t = merge(330.0_dp, t, t > 330.0_dp)
    brightness = to_integer(merge(418.0_dp - aint(t), 660.0_dp - aint(t + t), t < 242.0_dp), &
      is_number)
    status = merge(ok, undefined, is_number)
  end subroutine gryscl
end module gray_scale
