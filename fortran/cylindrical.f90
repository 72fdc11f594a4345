! Maps whose meridians are columns: plain latitude and longitude, and McIDAS's Mercator.
! Degrees are east positive.
module cylindrical
  use edges, only: east_of, set_pixel, set_place
  use kinds, only: dp, not_a_number
  use portable_arc, only: atan64
  use portable_constants, only: degrees_per_radian, radians_per_degree
  use portable_exp, only: exp64, log64
  use portable_trig, only: tan64
  implicit none
  private
  public :: latlon_to_earth, latlon_to_image, mercator_to_earth, mercator_to_image

  ! `params`: a pixel and its place; degrees a line and an element there; how many degrees the map
  ! reaches east and west of that place.
  integer, parameter :: at_line = 1, at_element = 2, at_lat = 3, at_meridian = 4, &
    at_line_step = 5, at_element_step = 6, at_reach = 7

contains

  pure subroutine latlon_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(7), line, element
    real(dp), intent(out) :: lat, lon

    call place_at(params, (params(at_line) - line) * params(at_line_step), element, lat, lon)
  end subroutine latlon_to_earth

  pure subroutine latlon_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(7), lat, lon
    real(dp), intent(out) :: line, element

    call pixel_at(params, lat - params(at_lat), lat, lon, line, element)
  end subroutine latlon_to_image

  ! McIDAS slides a standard latitude to where a true Mercator has its Equator.
  pure subroutine mercator_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(7), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: up, north

    up = (params(at_line) - line) * (params(at_line_step) * radians_per_degree)
    ! An infinite line is no place.
    north = (2.0_dp * degrees_per_radian) * atan64(exp64(up)) - (90.0_dp + 0.0_dp * up)
    call place_at(params, north, element, lat, lon)
  end subroutine mercator_to_earth

  pure subroutine mercator_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(7), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: north, up

    north = lat - params(at_lat)
    north = merge(north, not_a_number, abs(north) < 90.0_dp)
    ! Measured from the nearer pole, so that the two hemispheres mirror each other exactly.
    up = log64(tan64((90.0_dp - abs(north)) * (0.5_dp * radians_per_degree)))
    call pixel_at(params, sign(up, north) * degrees_per_radian, lat, lon, line, element)
  end subroutine mercator_to_image

  pure subroutine place_at(params, north, element, lat, lon)
    real(dp), intent(in) :: params(7), north, element
    real(dp), intent(out) :: lat, lon

    call set_place(params(at_lat) + north, &
      (element - params(at_element)) * params(at_element_step), &
      params(at_meridian), params(at_reach), lat, lon)
  end subroutine place_at

  pure subroutine pixel_at(params, up, lat, lon, line, element)
    real(dp), intent(in) :: params(7), up, lat, lon
    real(dp), intent(out) :: line, element

    call set_pixel(lat, params(at_line) - up / params(at_line_step), &
      params(at_element) + east_of(lon, params(at_meridian)) / params(at_element_step), &
      line, element)
  end subroutine pixel_at
end module cylindrical
