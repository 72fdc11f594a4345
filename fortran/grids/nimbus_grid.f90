! The Nimbus-ERB grid of NASA TM-83233: 2070 boxes in 40 bands, westward from the South Pole.
module nimbus_grid
  use angles, only: full_turn
  use boxes, only: numbered, off_earth, set_bounds, set_box, steps_around, steps_to
  use kinds, only: dp, not_a_number
  use statuses, only: ok, undefined
  implicit none
  private
  public :: llnim, nimll, nimbus_box, nimbus_bounds

  ! The number of boxes south of each band, and last their total.
  integer, parameter :: boxes_before(41) = (/ &
    0, 3, 12, 28, 48, 78, 114, 154, 199, 247, 307, 367, 427, 499, 571, 643, 715, 795, 875, 955, &
    1035, 1115, 1195, 1275, 1355, 1427, 1499, 1571, 1643, 1703, 1763, 1823, 1871, 1916, 1956, &
    1992, 2022, 2042, 2058, 2067, 2070 /)

contains

  elemental subroutine llnim(xlon, xlat, box, band, column, status)
    real(dp), intent(in) :: xlon, xlat
    integer, intent(out) :: box, band, column, status
    real(dp) :: lon, up, fault, in_band, across
    integer :: nearest

    lon = full_turn(xlon)
    up = aint((xlat + 90.0_dp) / 4.5_dp + 1.0e-9_dp) + 1.0_dp
    fault = merge(0.0_dp * lon, not_a_number, up >= 1.0_dp .and. up < 2147483648.0_dp)
    up = merge(up, 40.0_dp, up >= 1.0_dp .and. up < 40.0_dp)
    nearest = int(up)
    in_band = boxes_in(nearest)
    ! Kept from the memo: only exactly 0 wraps, so just east of it is one column too far.
    across = aint((360.0_dp - lon) / (360.0_dp / in_band) + 1.0e-9_dp) + 1.0_dp
    across = merge(across, across - in_band, lon > 0.0_dp)

    call set_box(fault, real(boxes_before(nearest), dp), up, across, box, band, column)
    status = merge(ok, undefined, band > 0)
  end subroutine llnim

  ! The centre of a box. Longitudes run from -180 to 180.
  elemental subroutine nimll(box, clon, clat, status)
    integer, intent(in) :: box
    real(dp), intent(out) :: clon, clat
    integer, intent(out) :: status
    real(dp) :: width, boxes_east
    integer :: band

    band = 1 + count(boxes_before(2:40) < box)
    width = 360.0_dp / boxes_in(band)
    boxes_east = real(box, dp) - real(boxes_before(band) + 1, dp)
    clon = 360.0_dp - (width * boxes_east + width / 2.0_dp)
    clon = merge(clon - 360.0_dp, clon, clon > 180.0_dp)
    clat = 4.5_dp * real(band, dp) - 92.25_dp

    clon = merge(clon, 0.0_dp, box > 0)
    clat = merge(clat, 0.0_dp, box > 0)
    status = merge(ok, undefined, box > 0)
  end subroutine nimll

  ! Mended. A box has its southern and eastern edges, and the last band the pole too.
  elemental subroutine nimbus_box(lat, lon, box, row, column)
    real(dp), intent(in) :: lat, lon
    integer, intent(out) :: box, row, column
    real(dp) :: up

    up = 21.0_dp + steps_to(lat, 4.5_dp)
    up = merge(up, 40.0_dp, up >= 1.0_dp .and. up < 40.0_dp)
    call set_box(off_earth(lat, lon), real(boxes_before(int(up)), dp), up, &
      steps_around(-lon, 360.0_dp / boxes_in(int(up))) + 1.0_dp, box, row, column)
  end subroutine nimbus_box

  elemental subroutine nimbus_bounds(box, south, north, west, east)
    real(dp), intent(in) :: box
    real(dp), intent(out) :: south, north, west, east
    real(dp) :: number, width
    integer :: band

    number = numbered(box, 2070.0_dp)
    band = 1 + count(real(boxes_before(2:40), dp) < number)
    width = 360.0_dp / boxes_in(band)
    call set_bounds((4.5_dp * real(band, dp) - 94.5_dp) + 0.0_dp * number, &
      360.0_dp - width * (number - real(boxes_before(band), dp)), 4.5_dp, width, &
      south, north, west, east)
  end subroutine nimbus_bounds

  elemental function boxes_in(band) result(total)
    integer, intent(in) :: band
    real(dp) :: total

    total = real(boxes_before(band + 1) - boxes_before(band), dp)
  end function boxes_in
end module nimbus_grid
