! The sinusoidal and Mollweide maps of a sphere. The equations are from Snyder's "Map Projections:
! A Working Manual". Degrees are east positive.
module equal_area
  use edges, only: east_of, set_pixel, set_place, slack
  use kinds, only: dp
  use portable_arc, only: asin64
  use portable_constants, only: degrees_per_radian, pi, two_over_pi
  use portable_exp, only: exp64, log64
  use portable_trig, only: sincos64, sincosd64
  use primitives, only: polynomial
  implicit none
  private
  public :: sinusoidal_to_earth, sinusoidal_to_image, mollweide_to_earth, mollweide_to_image

  ! `params` start with a pixel and its longitude.
  integer, parameter :: at_line = 1, at_element = 2, at_meridian = 3
  ! Sinusoidal: then its latitude; degrees of arc a line and an element; the image's rotation.
  integer, parameter :: at_lat = 4, at_line_step = 5, at_element_step = 6, at_sine = 7, &
    at_cosine = 8
  ! Mollweide: then pixels from the Equator to a pole.
  integer, parameter :: at_pole = 4

  ! If x - sin x = s**3 / 6, then x / s is this series in s**2.
  real(dp), parameter :: arc_series(5) = (/ 1.0_dp, 1.0_dp / 60.0_dp, 1.0_dp / 1400.0_dp, &
    1.0_dp / 25200.0_dp, 43.0_dp / 17248000.0_dp /)

contains

  pure subroutine sinusoidal_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(8), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: up, right, north, east, sine, cosine

    up = params(at_line) - line
    right = element - params(at_element)
    north = (up * params(at_cosine) + right * params(at_sine)) * params(at_line_step)
    north = params(at_lat) + north
    east = (right * params(at_cosine) - up * params(at_sine)) * params(at_element_step)
    call sincosd64(north, sine, cosine)
    call set_place(north, along_parallel(east, cosine), params(at_meridian), 180.0_dp, lat, lon)
  end subroutine sinusoidal_to_earth

  pure subroutine sinusoidal_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(8), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: north, east, sine, cosine

    call sincosd64(lat, sine, cosine)
    north = (lat - params(at_lat)) / params(at_line_step)
    east = (east_of(lon, params(at_meridian)) * cosine) / params(at_element_step)
    call set_pixel(lat, params(at_line) - (north * params(at_cosine) - east * params(at_sine)), &
      params(at_element) + (east * params(at_cosine) + north * params(at_sine)), line, element)
  end subroutine sinusoidal_to_image

  pure subroutine mollweide_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(4), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: up, width, sine, east

    up = (params(at_line) - line) / params(at_pole)
    width = sqrt((1.0_dp - up) * (1.0_dp + up))
    sine = (asin64(up) + up * width) * two_over_pi
    sine = merge(sign(1.0_dp, sine), sine, abs(sine) > 1.0_dp)
    east = (element - params(at_element)) * (90.0_dp / params(at_pole))
    call set_place(asin64(sine) * degrees_per_radian, along_parallel(east, width), &
      params(at_meridian), 180.0_dp, lat, lon)
  end subroutine mollweide_to_earth

  ! The parallel cuts an arc x off the map's central circle, where x - sin x = pi (1 - sin |lat|).
  pure subroutine mollweide_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(4), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: sine, cosine, cap, root, arc, width, up

    call sincosd64(0.5_dp * (90.0_dp - abs(lat)), sine, cosine)
    cap = (2.0_dp * pi) * (sine * sine)
    root = exp64(log64(6.0_dp * cap) / 3.0_dp)
    arc = root * polynomial(root * root, size(arc_series), arc_series)
    arc = improved(improved(improved(arc, cap), cap), cap)
    call sincos64(0.5_dp * arc, width, up)
    call set_pixel(lat, params(at_line) - params(at_pole) * sign(up, lat), params(at_element) &
      + (east_of(lon, params(at_meridian)) * width) * (params(at_pole) / 90.0_dp), line, element)
  end subroutine mollweide_to_image

  ! Newton's step. For a short arc it would only lose digits that the series has.
  elemental function improved(arc, cap) result(better)
    real(dp), intent(in) :: arc, cap
    real(dp) :: better, sine, cosine

    call sincos64(arc, sine, cosine)
    better = merge(arc - ((arc - sine) - cap) / (1.0_dp - cosine), arc, arc > 0.1_dp)
  end function improved

  ! Degrees of longitude, on a parallel that is `width` times the Equator. A pole has no width.
  elemental function along_parallel(east, width) result(offset)
    real(dp), intent(in) :: east, width
    real(dp) :: offset

    offset = merge(0.0_dp, east / width, abs(east) + abs(width) <= slack)
  end function along_parallel
end module equal_area
