! The Langley GOES grid of NASA TM-83233: 40 x 40 boxes between 45 N and 45 S.
module goes_grid
  use angles, only: amod360
  use boxes, only: numbered, set_bounds, set_box, steps_around, steps_to
  use kinds, only: dp, not_a_number
  use statuses, only: ok, undefined
  implicit none
  private
  public :: llgoes, goesll, goes_box, goes_bounds

  ! By zone, each 18 degrees farther from the Equator.
  real(dp), parameter :: west_edges(3) = (/ -121.5_dp, -130.0_dp, -138.0_dp /)
  real(dp), parameter :: widths(3) = (/ 2.25_dp, 2.5_dp, 3.0_dp /)

contains

  ! `ierr` is 1, and the indices are 0, outside the grid.
  elemental subroutine llgoes(xlon, xlat, box, row, column, ierr, status)
    real(dp), intent(in) :: xlon, xlat
    integer, intent(out) :: box, row, column, ierr, status
    real(dp) :: zone, west, width, lon, down, across, outside, fault

    ! Kept from the memo: exactly 18 N and 36 N take the spacing of the zone to their north.
    zone = abs(xlat) / 18.0_dp + 1.0_dp
    west = of_zone(west_edges, zone)
    width = of_zone(widths, zone)
    lon = amod360(xlon)
    outside = merge(1.0_dp, 0.0_dp, lon < west .or. lon >= west + 40.0_dp * width)
    outside = merge(1.0_dp, outside, abs(xlat) > 45.0_dp)
    ! Without a latitude there is no zone to be outside of.
    outside = merge(outside, 0.0_dp, abs(xlat) >= 0.0_dp)

    down = aint((47.25_dp - xlat) / 2.25_dp + 1.0e-9_dp)
    ! Kept too: the column comes from the longitude as given, not as reduced.
    across = aint(((width - west) + xlon) / width + 1.0e-9_dp)
    fault = merge(outside + 0.0_dp * down, not_a_number, &
      across > -2147483649.0_dp .and. across < 2147483648.0_dp)
    down = merge(down, 40.0_dp, down < 40.0_dp)
    call set_box(fault, 40.0_dp * (down - 1.0_dp), down, merge(across, 40.0_dp, across < 40.0_dp), &
      box, row, column)
    ierr = int(outside)
    status = merge(ok, undefined, row + ierr > 0)
  end subroutine llgoes

  ! The centre of a box. The memo's tables reach four rows past each end of the grid.
  elemental subroutine goesll(row, column, clon, clat, status)
    integer, intent(in) :: row, column
    real(dp), intent(out) :: clon, clat
    integer, intent(out) :: status
    real(dp) :: down, zone, width
    logical :: defined

    down = real(row, dp)
    zone = zone_of_row(down)
    width = of_zone(widths, zone)
    defined = zone < 4.0_dp
    clon = width * real(column, dp) - (width / 2.0_dp - of_zone(west_edges, zone))
    clon = merge(clon, 0.0_dp, defined)
    clat = merge(46.125_dp - 2.25_dp * down, 0.0_dp, defined)
    status = merge(ok, undefined, defined)
  end subroutine goesll

  ! Mended. A box has its northern and western edges, and the last row its southern one too.
  elemental subroutine goes_box(lat, lon, box, row, column)
    real(dp), intent(in) :: lat, lon
    integer, intent(out) :: box, row, column
    real(dp) :: down, zone, width, across

    down = steps_to(-merge(lat, -44.0_dp, lat > -45.0_dp), 2.25_dp) + 21.0_dp
    zone = zone_of_row(down)
    width = of_zone(widths, zone)
    across = (steps_around(lon, width) + 1.0_dp) - (360.0_dp + of_zone(west_edges, zone)) / width
    call set_box(merge(0.0_dp, not_a_number, abs(lat) <= 45.0_dp .and. across >= 1.0_dp &
      .and. across <= 40.0_dp), 40.0_dp * (down - 1.0_dp), down, across, box, row, column)
  end subroutine goes_box

  elemental subroutine goes_bounds(box, south, north, west, east)
    real(dp), intent(in) :: box
    real(dp), intent(out) :: south, north, west, east
    real(dp) :: before, above, zone, width

    before = numbered(box, 1600.0_dp) - 1.0_dp
    above = aint(before / 40.0_dp)
    zone = zone_of_row(above + 1.0_dp)
    width = of_zone(widths, zone)
    call set_bounds(42.75_dp - 2.25_dp * above, &
      of_zone(west_edges, zone) + width * (before - 40.0_dp * above), 2.25_dp, width, &
      south, north, west, east)
  end subroutine goes_bounds

  elemental function zone_of_row(row) result(zone)
    real(dp), intent(in) :: row
    real(dp) :: zone

    zone = (28.0_dp - min(row, 41.0_dp - row)) / 8.0_dp
  end function zone_of_row

  pure function of_zone(table, zone) result(item)
    real(dp), intent(in) :: table(3), zone
    real(dp) :: item

    item = merge(table(1), merge(table(2), table(3), zone < 3.0_dp), zone < 2.0_dp)
  end function of_zone
end module goes_grid
