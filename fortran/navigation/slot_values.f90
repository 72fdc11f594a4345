! Between a real64 navigation and a McIDAS slot, which has real32, its own signs and statuses.
module slot_values
  use edges, only: east_of
  use kinds, only: dp, sp
  use planet, only: llcart
  use sense_layout, only: at_east, at_middle
  use statuses, only: not_navigable, ok, refused
  implicit none
  private
  public :: slot_pair, slot_place, slot_vector, slot_pixel

contains

  ! Widens a place, or with a sign of 1 a pixel.
  pure subroutine slot_pair(params, first, second, wide_first, wide_second)
    real(dp), intent(in) :: params(2)
    real(sp), intent(in) :: first, second
    real(dp), intent(out) :: wide_first, wide_second

    wide_first = real(first, dp)
    wide_second = params(at_east) * real(second, dp)
  end subroutine slot_pair

  pure subroutine slot_place(params, wide_lat, wide_lon, status, lat, lon, height)
    real(dp), intent(in) :: params(2), wide_lat, wide_lon
    integer, intent(out) :: status
    real(sp), intent(out) :: lat, lon, height

    call slot_pixel(wide_lat, &
      params(at_middle) + east_of(params(at_east) * wide_lon, params(at_middle)), &
      status, lat, lon, height)
  end subroutine slot_place

  ! Here `params` are llcart's, for east-positive longitudes.
  pure subroutine slot_vector(params, wide_lat, wide_lon, status, x, y, z)
    real(dp), intent(in) :: params(4), wide_lat, wide_lon
    integer, intent(out) :: status
    real(sp), intent(out) :: x, y, z
    real(sp) :: lat, lon, height

    call slot_pixel(wide_lat, wide_lon, status, lat, lon, height)
    call llcart(params, lat, lon, x, y, z)
    x = merge(x, refused, status == ok)
    y = merge(y, refused, status == ok)
    z = merge(z, refused, status == ok)
  end subroutine slot_vector

  ! NaN, or a number too large for a real32, is refused.
  elemental subroutine slot_pixel(wide_line, wide_element, status, line, element, dummy)
    real(dp), intent(in) :: wide_line, wide_element
    integer, intent(out) :: status
    real(sp), intent(out) :: line, element, dummy
    logical :: found

    found = abs(wide_line) + abs(wide_element) <= real(huge(line), dp)
    status = merge(ok, not_navigable, found)
    line = merge(real(wide_line, sp), refused, found)
    element = merge(real(wide_element, sp), refused, found)
    dummy = merge(0.0_sp, refused, found)
  end subroutine slot_pixel
end module slot_values
