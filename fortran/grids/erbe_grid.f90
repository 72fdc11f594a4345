! The ERBE grids of NASA TM-83233: boxes of `side` degrees, from the North Pole and Greenwich.
module erbe_grid
  use angles, only: full_turn
  use boxes, only: numbered, off_earth, set_bounds, set_box, steps_around, steps_to
  use kinds, only: dp
  use primitives, only: fits_integer, to_integer
  use statuses, only: ok, undefined
  implicit none
  private
  public :: llerb, erbll, erbe_box, erbe_bounds

contains

  elemental subroutine llerb(xlon, xlat, side, box, row, column, status)
    real(dp), intent(in) :: xlon, xlat, side
    integer, intent(out) :: box, row, column, status
    real(dp) :: tenths, columns, down, across, number
    logical :: defined

    tenths = aint(side * 10.0_dp)
    columns = aint(3600.0_dp / tenths)
    down = aint(((aint(columns / 4.0_dp) + 1.0_dp) - xlat / side) + 1.0e-9_dp)
    across = aint((full_turn(xlon) / side + 1.0_dp) + 1.0e-9_dp)
    defined = fits_integer(tenths) .and. fits_integer(down) .and. fits_integer(across)

    down = min(aint(columns / 2.0_dp), down)
    across = min(columns, across)
    number = (down - 1.0_dp) * columns + across
    defined = defined .and. fits_integer(number)
    box = to_integer(number, defined)
    row = to_integer(down, defined)
    column = to_integer(across, defined)
    status = merge(ok, undefined, defined)
  end subroutine llerb

  ! The centre of a box. Longitudes run from 0 to 360.
  elemental subroutine erbll(row, column, side, clon, clat)
    integer, intent(in) :: row, column
    real(dp), intent(in) :: side
    real(dp), intent(out) :: clon, clat

    clon = (real(column, dp) - 1.0_dp) * side + side / 2.0_dp
    clat = (90.0_dp - side / 2.0_dp) - (real(row, dp) - 1.0_dp) * side
  end subroutine erbll

  ! Mended. `params` holds the side. A box has its northern and western edges.
  pure subroutine erbe_box(params, lat, lon, box, row, column)
    real(dp), intent(in) :: params(1), lat, lon
    integer, intent(out) :: box, row, column
    real(dp) :: side, above

    side = params(1)
    above = steps_to(-merge(lat, -89.0_dp, lat > -90.0_dp), side) + 90.0_dp / side
    call set_box(off_earth(lat, lon), above * (360.0_dp / side), above + 1.0_dp, &
      steps_around(lon, side) + 1.0_dp, box, row, column)
  end subroutine erbe_box

  pure subroutine erbe_bounds(params, box, south, north, west, east)
    real(dp), intent(in) :: params(1), box
    real(dp), intent(out) :: south, north, west, east
    real(dp) :: side, columns, before, above

    side = params(1)
    columns = 360.0_dp / side
    before = numbered(box, columns * (0.5_dp * columns)) - 1.0_dp
    above = aint(before / columns)
    call set_bounds((90.0_dp - side) - side * above, side * (before - above * columns), &
      side, side, south, north, west, east)
  end subroutine erbe_bounds
end module erbe_grid
