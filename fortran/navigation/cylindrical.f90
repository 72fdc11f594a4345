! Maps whose meridians are columns: plain latitude and longitude, and McIDAS's Mercator.
! Degrees are east positive.
module cylindrical
  use block_words, only: dms, latitude, longitude, metres, millionths, nonzero, pixel_in, &
    positive, word_value
  use cylinder_layout, only: at_element, at_element_step, at_lat, at_line, at_line_step, &
    at_meridian, at_reach
  use edges, only: east_of, set_pixel, set_place
  use geometries, only: geometry, map_radius, new_map, on_planet, planet_of, wrapped
  use geometry_layout, only: latlon_family, mercator_family
  use kinds, only: dp, not_a_number
  use planet_layout, only: at_east
  use portable_arc, only: atan64
  use portable_constants, only: degrees_per_radian, radians_per_degree
  use portable_exp, only: exp64, log64
  use portable_trig, only: sincosd64, tan64
  use primitives, only: only_if
  implicit none
  private
  public :: decode_merc, decode_rect, rectilinear
  public :: latlon_to_earth, latlon_to_image, mercator_to_earth, mercator_to_image
  public :: ssec_latlon_to_image, ssec_mercator_to_image

contains

  pure function decode_merc(words) result(map)
    integer, intent(in) :: words(10)
    type(geometry) :: map
    real(dp) :: lat, radius, planet(4)

    lat = word_value(words(4), dms)
    radius = positive(words(7), metres)
    planet = planet_of(words(8:10), radius, millionths)
    map = on_planet(planet, mercator(pixel_in(words), only_if(abs(lat) < 90.0_dp, lat), &
      planet(at_east) * longitude(words(6), dms), positive(words(5), metres), radius))
  end function decode_merc

  pure function decode_rect(words) result(map)
    integer, intent(in) :: words(17)
    type(geometry) :: map
    real(dp) :: scales(6), steps(2), pixel(2), middle, radius, planet(4)

    if (any(words(12:17) < -9 .or. words(12:17) > 15)) return
    scales = power_of_ten(merge(words(12:17), (/ 4, 4, 4, 4, 3, 6 /), words(12:17) /= 0))
    steps = nonzero(words(6:7), scales(3:4))
    radius = merge(positive(words(8), scales(5)), map_radius, words(8) /= 0)
    planet = planet_of(words(9:11), radius, scales(6))
    pixel = word_value(words(2:4:2), 1.0_dp)
    ! Element 1 marks the map's left edge, and any other its middle.
    middle = merge(1.0_dp + 180.0_dp / steps(2), pixel(2), words(4) == 1)
    map = on_planet(planet, rectilinear(pixel, latitude(words(3), scales(1)), &
      planet(at_east) * longitude(words(5), scales(2)), steps, radius, middle, 180.0_dp))
  end function decode_rect

  pure function mercator(pixel, lat, lon, spacing, radius) result(map)
    real(dp), intent(in) :: pixel(2), lat, lon, spacing, radius
    type(geometry) :: map
    real(dp) :: step, sine, cosine

    step = (degrees_per_radian * spacing) / radius
    call sincosd64(lat, sine, cosine)
    map = new_map(mercator_family, radius, (/ spacing, spacing /), &
      (/ pixel, lat, wrapped(lon), step / cosine, step, 180.0_dp /), lat, lon)
  end function mercator

  ! Degrees south a line, and east an element. The map ends `reach` from the element `middle`.
  pure function rectilinear(pixel, lat, lon, steps, radius, middle, reach) result(map)
    real(dp), intent(in) :: pixel(2), lat, lon, steps(2), radius, middle, reach
    type(geometry) :: map
    real(dp) :: offset, meridian

    offset = (pixel(2) - middle) * steps(2)
    meridian = wrapped(lon) - offset
    if (meridian > 360.0_dp) meridian = (wrapped(lon) - 360.0_dp) - offset
    map = new_map(latlon_family, radius, (/ 0.0_dp, 0.0_dp /), &
      (/ pixel(1), middle, lat, meridian, steps, reach /), lat, lon - offset)
    map%anchor = (/ pixel(2), wrapped(lon) /)
  end function rectilinear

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

  ! SSEC's: lines go on past the poles.
  pure subroutine ssec_latlon_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(7), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: equator, across

    call latlon_to_image(params, 0.0_dp, lon, equator, across)
    call set_pixel(0.0_dp, params(at_line) - (lat - params(at_lat)) / params(at_line_step), &
      across, line, element)
  end subroutine ssec_latlon_to_image

  ! SSEC's: a pole, or anything beyond, counts as 89.99 degrees.
  pure subroutine ssec_mercator_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(7), lat, lon
    real(dp), intent(out) :: line, element

    call mercator_to_image(params, merge(sign(89.99_dp, lat), lat, abs(lat) >= 90.0_dp), lon, &
      line, element)
  end subroutine ssec_mercator_to_image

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

  ! Correctly rounded, since each positive power here is exact.
  elemental function power_of_ten(exponent) result(power)
    integer, intent(in) :: exponent
    real(dp) :: power
    integer :: k

    power = 1.0_dp
    do k = 1, abs(exponent)
      power = 10.0_dp * power
    end do
    if (exponent < 0) power = 1.0_dp / power
  end function power_of_ten
end module cylindrical
