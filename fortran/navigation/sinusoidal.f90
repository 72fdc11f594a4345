! The sinusoidal map of a sphere, and the radar's, which is one. Degrees are east positive.
! The equations are from Snyder's "Map Projections: A Working Manual".
module sinusoidal
  use block_words, only: dms, latitude, longitude, metres, millionths, missing, pixel_in, &
    positive, word_value
  use edges, only: along_parallel, east_of, set_pixel, set_place
  use geometries, only: geometry, mean_radius, new_map, on_planet, planet_of, wrapped
  use geometry_layout, only: sinusoidal_family
  use kinds, only: dp
  use planet_layout, only: at_east
  use portable_constants, only: degrees_per_radian
  use portable_trig, only: sincosd64
  use sinusoidal_layout, only: at_cosine, at_element, at_element_step, at_lat, at_line, &
    at_line_step, at_meridian, at_sine
  implicit none
  private
  public :: decode_radr, decode_sin, sinusoid, sinusoidal_to_earth, sinusoidal_to_image

contains

  pure function decode_radr(words) result(map)
    integer, intent(in) :: words(8)
    type(geometry) :: map
    integer :: across

    across = merge(words(6), words(8), words(8) == 0 .or. words(8) == missing)
    map = sinusoid(pixel_in(words), latitude(words(4), dms), -longitude(words(5), dms), &
      positive((/ words(6), across /), metres), word_value(words(7), 1.0e3_dp), mean_radius)
  end function decode_radr

  pure function decode_sin(words) result(map)
    integer, intent(in) :: words(10)
    type(geometry) :: map
    real(dp) :: radius, planet(4)

    radius = positive(words(7), metres)
    planet = planet_of(words(8:10), radius, millionths)
    map = on_planet(planet, sinusoid(pixel_in(words), latitude(words(4), dms), &
      planet(at_east) * longitude(words(5), dms), positive((/ words(6), words(6) /), metres), &
      0.0_dp, radius))
  end function decode_sin

  pure function sinusoid(pixel, lat, lon, spacings, rotation, radius) result(map)
    real(dp), intent(in) :: pixel(2), lat, lon, spacings(2), rotation, radius
    type(geometry) :: map
    real(dp) :: sine, cosine

    call sincosd64(rotation, sine, cosine)
    map = new_map(sinusoidal_family, radius, spacings, &
      (/ pixel, wrapped(lon), lat, (degrees_per_radian * spacings) / radius, sine, cosine /), &
      lat, lon)
  end function sinusoid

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
end module sinusoidal
