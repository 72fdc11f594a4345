! Where the map modules of SSEC's Fortran leave the exact projections, whose `params` these take.
! Degrees are east positive.
module ssec_maps
  use conic, only: stereo_to_image
  use cylindrical, only: latlon_to_image, mercator_to_image
  use edges, only: east_of, less_turns, set_pixel, set_place
  use equal_area, only: mollweide_to_image
  use kinds, only: dp, not_a_number
  use portable_arc, only: asin64
  use portable_constants, only: degrees_per_radian
  use primitives, only: equal
  implicit none
  private
  public :: ssec_stereo_to_image, ssec_latlon_to_image, ssec_mercator_to_image
  public :: ssec_mollweide_to_earth, ssec_mollweide_to_image

  integer, parameter :: at_line = 1, at_element = 2, at_meridian = 3
  integer, parameter :: at_hemisphere = 4, at_pole = 4, at_lat = 3, at_line_step = 5
  ! Pi rounded to a real32, in degrees, is so far past 180.
  real(dp), parameter :: overshoot = 5.0089561e-6_dp
  real(dp), parameter :: short_half_pi = 1.5708_dp, knots = 100.0_dp

contains

  ! A latitude runs on over a pole. The far pole is just overshot, so it has a pixel.
  pure subroutine ssec_stereo_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(6), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: north

    north = less_turns(lat)
    north = merge(north + sign(overshoot, north), north, &
      equal(params(at_hemisphere) * north, -90.0_dp))
    call stereo_to_image(params, merge(sign(180.0_dp, north) - north, north, abs(north) > 90.0_dp), &
      merge(lon + 180.0_dp, lon, abs(north) > 90.0_dp), line, element)
  end subroutine ssec_stereo_to_image

  ! Lines go on past the poles.
  pure subroutine ssec_latlon_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(7), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: equator, across

    call latlon_to_image(params, 0.0_dp, lon, equator, across)
    call set_pixel(0.0_dp, params(at_line) - (lat - params(at_lat)) / params(at_line_step), across, &
      line, element)
  end subroutine ssec_latlon_to_image

  ! A pole, or anything beyond, counts as 89.99 degrees.
  pure subroutine ssec_mercator_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(7), lat, lon
    real(dp), intent(out) :: line, element

    call mercator_to_image(params, merge(sign(89.99_dp, lat), lat, abs(lat) >= 90.0_dp), lon, &
      line, element)
  end subroutine ssec_mercator_to_image

  ! The line of a pole is refused.
  pure subroutine ssec_mollweide_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(4), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: up

    up = (params(at_line) - line) / params(at_pole)
    up = merge(up, not_a_number, abs(up) < 1.0_dp)
    call set_place(parallel_at(up), &
      ((element - params(at_element)) * (90.0_dp / params(at_pole))) / width_at(up), &
      params(at_meridian), 180.0_dp, lat, lon)
  end subroutine ssec_mollweide_to_earth

  ! A parallel's height is a Hermite cubic between knots, a hundredth of the pole's height apart.
  pure subroutine ssec_mollweide_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(4), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: exact, unused, knot, before, low, high, after, start, finish, span, s, up

    call mollweide_to_image((/ 0.0_dp, 0.0_dp, 0.0_dp, knots /), lat, 0.0_dp, exact, unused)
    knot = aint(abs(exact))
    knot = merge(knots - 1.0_dp, knot, knot >= knots)
    before = latitude_of(knot - 1.0_dp)
    low = latitude_of(knot)
    high = latitude_of(knot + 1.0_dp)
    after = latitude_of(knot + 2.0_dp)
    span = high - low
    ! The slopes, as shares of this piece's chord.
    start = merge(2.0_dp - (3.0_dp * span) / (span + (after - low)), &
      (2.0_dp * span) / (high - before), knot < 1.0_dp)
    finish = merge(2.0_dp - (3.0_dp * span) / (span + (high - before)), &
      (2.0_dp * span) / (after - low), knot >= knots - 1.0_dp)
    s = (abs(lat) - low) / span
    up = (knot + s * (start + s * (((3.0_dp - 2.0_dp * start) - finish) &
      + s * ((start + finish) - 2.0_dp)))) / knots
    call set_pixel(lat, params(at_line) - params(at_pole) * sign(up, lat), params(at_element) &
      + (east_of(lon, params(at_meridian)) * width_at(up)) * (params(at_pole) / 90.0_dp), &
      line, element)
  end subroutine ssec_mollweide_to_image

  elemental function latitude_of(knot) result(lat)
    real(dp), intent(in) :: knot
    real(dp) :: lat

    lat = merge(short_half_pi * degrees_per_radian, parallel_at(knot / knots), knot >= knots)
  end function latitude_of

  elemental function parallel_at(up) result(lat)
    real(dp), intent(in) :: up
    real(dp) :: lat

    lat = asin64((asin64(up) + up * width_at(up)) / short_half_pi) * degrees_per_radian
  end function parallel_at

  elemental function width_at(up) result(width)
    real(dp), intent(in) :: up
    real(dp) :: width

    width = sqrt((1.0_dp - up) * (1.0_dp + up))
  end function width_at
end module ssec_maps
