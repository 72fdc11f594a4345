! The 3DNEPH grid of NASA TM-83233: 8 x 8 boxes of 64 x 64 points on each hemisphere.
module neph_grid
  use angles, only: amod360, full_turn
  use boxes, only: off_earth, steps_to
  use edges, only: set_place
  use kinds, only: dp, not_a_number
  use portable_arc, only: asin64, atan2_64, atan64
  use portable_constants, only: degrees_per_radian
  use portable_trig, only: sincosd64
  use primitives, only: equal, fits_integer, to_integer
  use statuses, only: ok, undefined
  implicit none
  private
  public :: llneph, nephll, neph_point, neph_place

  ! The square of the Equator's radius, and the pole's index, in grid steps.
  real(dp), parameter :: equator_squared = 62317.6272_dp
  real(dp), parameter :: pole = 257.0_dp

contains

  elemental subroutine llneph(xlon, xlat, box, row, column, status)
    real(dp), intent(in) :: xlon, xlat
    integer, intent(out) :: box, row, column, status
    real(dp) :: lon, sine, cosine, sin_lat, cos_lat, slope, u, v, i, j, boxes_down, boxes_across
    logical :: defined

    lon = amod360(xlon)
    lon = merge(lon - 360.0_dp, lon, lon > 180.0_dp)
    ! Step off the meridians where the slope is infinite. The memo overlooks -260.
    lon = merge(99.9999_dp, lon, abs(100.0_dp - lon) < 1.0e-4_dp)
    lon = merge(-79.9999_dp, lon, abs(-80.0_dp - lon) < 1.0e-4_dp)
    call sincosd64(350.0_dp + lon, sine, cosine)
    call sincosd64(abs(xlat), sin_lat, cos_lat)
    slope = sine / cosine
    u = (equator_squared * (1.0_dp - sin_lat)) / (1.0_dp + sin_lat)
    u = sign(sqrt(u / (1.0_dp + slope * slope)), cosine)
    ! Truncation, kept from the memo: a negative coordinate can miss the nearest point.
    v = aint(u * slope + 0.5_dp)
    i = pole + aint(u + 0.5_dp)
    j = pole + merge(v, -v, xlat < 0.0_dp)

    defined = fits_integer(i) .and. fits_integer(j) .and. j <= 512.0_dp
    boxes_down = boxes_before(j)
    boxes_across = boxes_before(i)
    box = to_integer(8.0_dp * boxes_down + boxes_across + 1.0_dp, defined)
    row = to_integer(j - 64.0_dp * boxes_down, defined)
    column = to_integer(i - 64.0_dp * boxes_across, defined)
    status = merge(ok, undefined, defined)
  end subroutine llneph

  ! Hemisphere 2 is the south, and any other the north. Longitudes run from 0 to 360.
  elemental subroutine nephll(box, hemisphere, row, column, xlon, xlat, status)
    integer, intent(in) :: box, hemisphere, row, column
    real(dp), intent(out) :: xlon, xlat
    integer, intent(out) :: status
    real(dp), parameter :: radian = 57.29577951308_dp
    real(dp) :: before, boxes_down, u, v, j, squared, sine, on_axis
    logical :: defined

    before = real(box, dp) - 1.0_dp
    boxes_down = aint(before / 8.0_dp)
    u = (before - 8.0_dp * boxes_down) * 64.0_dp + real(column, dp) - pole
    j = boxes_down * 64.0_dp + real(row, dp)
    v = merge(j - pole, pole - j, hemisphere == 2)
    defined = fits_integer(u) .and. fits_integer(j) .and. fits_integer(v)

    squared = u * u + v * v
    sine = (equator_squared - squared) / (equator_squared + squared)
    xlat = merge(asin64(sine) * radian, 90.0_dp, sine < 1.0_dp)
    xlat = merge(-xlat, xlat, hemisphere == 2)
    on_axis = merge(-170.0_dp, merge(10.0_dp, 0.0_dp, u > 0.0_dp), u < 0.0_dp)
    xlon = full_turn(merge(on_axis, atan2_64(v, u) * radian - 350.0_dp, equal(v, 0.0_dp)))

    xlon = merge(xlon, 0.0_dp, defined)
    xlat = merge(xlat, 0.0_dp, defined)
    status = merge(ok, undefined, defined)
  end subroutine nephll

  ! Mended. `side` is 1 for the northern grid, -1 for the southern, or 0 for the place's own. The
  ! point is the nearest, unless `truncate` is 1, which rounds as the memo does.
  elemental subroutine neph_point(lat, lon, side, truncate, box, row, column)
    real(dp), intent(in) :: lat, lon, side, truncate
    integer, intent(out) :: box, row, column
    real(dp) :: facing, sine, cosine, radius, i, j, fault

    facing = merge(merge(-1.0_dp, 1.0_dp, lat < 0.0_dp), side, equal(side, 0.0_dp))
    call sincosd64(45.0_dp - 0.5_dp * (facing * lat), sine, cosine)
    radius = (sqrt(equator_squared) * sine) / cosine
    call sincosd64(amod360(lon) - 10.0_dp, sine, cosine)
    i = pole + rounded(radius * cosine, truncate)
    j = pole - facing * rounded(radius * sine, truncate)

    fault = merge(off_earth(lat, lon), not_a_number, &
      abs(i - 256.5_dp) < 256.0_dp .and. abs(j - 256.5_dp) < 256.0_dp)
    box = int(merge(8.0_dp * boxes_before(j) + boxes_before(i) + 1.0_dp, 0.0_dp, fault < 1.0_dp))
    row = int(merge(j - 64.0_dp * boxes_before(j), 0.0_dp, fault < 1.0_dp))
    column = int(merge(i - 64.0_dp * boxes_before(i), 0.0_dp, fault < 1.0_dp))
  end subroutine neph_point

  ! The place `u` steps from the pole toward 10 E, and `v` toward 100 E. A pole has longitude 0.
  elemental subroutine neph_place(u, v, side, lat, lon)
    real(dp), intent(in) :: u, v, side
    real(dp), intent(out) :: lat, lon
    real(dp) :: squared, from_pole, bearing

    squared = u * u + v * v
    from_pole = (2.0_dp * degrees_per_radian) * atan64(sqrt(squared / equator_squared))
    bearing = merge(degrees_per_radian * atan2_64(v, u), -10.0_dp, squared > 0.0_dp)
    call set_place(side * (90.0_dp - from_pole), bearing, 10.0_dp, 180.0_dp, lat, lon)
  end subroutine neph_place

  elemental function rounded(x, truncate) result(whole)
    real(dp), intent(in) :: x, truncate
    real(dp) :: whole

    whole = merge(aint(x + 0.5_dp), steps_to(x + 0.5_dp, 1.0_dp), truncate > 0.0_dp)
  end function rounded

  ! How many whole boxes lie before a point's index. The end boxes take any overhang.
  elemental function boxes_before(point) result(whole)
    real(dp), intent(in) :: point
    real(dp) :: whole

    whole = aint((point - 1.0_dp) / 64.0_dp)
    whole = merge(whole, 0.0_dp, whole > 0.0_dp)
    whole = merge(whole, 7.0_dp, whole < 7.0_dp)
  end function boxes_before
end module neph_grid
