! Conformal cones on a sphere, and the polar stereographic plane that is their limit. The equations
! are from Snyder's "Map Projections: A Working Manual". Degrees are east positive.
module conic
  use block_words, only: dms, latitude, longitude, metres, millionths, pixel_in, positive, &
    unpacked_dms, word_value
  use conic_layout, only: at_cone, at_element, at_equator, at_hemisphere, at_line, at_meridian
  use edges, only: east_of, less_turns, set_pixel, set_place
  use geometries, only: geometry, new_map, on_planet, planet_of, wrapped
  use geometry_layout, only: conic_family, stereo_family
  use kinds, only: dp, i64, not_a_number
  use planet_layout, only: at_east
  use portable_arc, only: atan2_64, atan64
  use portable_constants, only: degrees_per_radian, radians_per_degree
  use portable_exp, only: exp64, log64
  use portable_trig, only: sincosd64, tan64
  use primitives, only: equal, known, only_if
  implicit none
  private
  public :: decode_tanc, decode_ps, decode_lamb, stereographic, conformal_cone
  public :: conic_to_earth, conic_to_image, stereo_to_earth, stereo_to_image, ssec_stereo_to_image

  ! Pi rounded to a real32, in degrees, is so far past 180.
  real(dp), parameter :: overshoot = 5.0089561e-6_dp

contains

  ! The modern face's TANC. The manual's listing is in tanc.f90.
  pure function decode_tanc(words) result(map)
    integer, intent(in) :: words(6)
    type(geometry) :: map
    real(dp), parameter :: scale = 1.0e4_dp
    real(dp) :: lats(2)

    lats = word_value(words(5), scale)
    map = conformal_cone(word_value(words(2:3), scale), only_if(abs(lats) < 90.0_dp, lats), &
      -word_value(words(6), scale), positive(words(4), scale), 6371.2_dp)
  end function decode_tanc

  pure function decode_ps(words) result(map)
    integer, intent(in) :: words(11)
    type(geometry) :: map
    integer(i64), parameter :: pole = 900000
    real(dp) :: hemisphere, colatitude, radius, planet(4)

    hemisphere = merge(-1.0_dp, 1.0_dp, words(11) < 0)
    ! McIDAS subtracts the packed words, so 60 30' leaves a colatitude of 29 70'.
    colatitude = hemisphere * unpacked_dms(merge(-pole, pole, words(11) < 0) - words(4))
    colatitude = only_if(colatitude >= 0.0_dp .and. colatitude < 180.0_dp, colatitude)
    radius = positive(words(7), metres)
    planet = planet_of(words(8:10), radius, millionths)
    map = on_planet(planet, stereographic(pixel_in(words), hemisphere, &
      hemisphere * (90.0_dp - colatitude), planet(at_east) * longitude(words(6), dms), &
      positive(words(5), metres), radius))
    map%valid = map%valid .and. any(words(11) == (/ 0_i64, pole, -pole /))
  end function decode_ps

  pure function decode_lamb(words) result(map)
    integer, intent(in) :: words(12)
    type(geometry) :: map
    real(dp) :: lats(2), radius, planet(4)

    lats = latitude(words(4:5), dms)
    radius = positive(words(8), metres)
    planet = planet_of(words(9:11), radius, millionths)
    map = on_planet(planet, conformal_cone(pixel_in(words), lats, &
      planet(at_east) * longitude(words(7), dms), positive(words(6), metres), radius))
    map%valid = map%valid .and. known(latitude(words(12), dms))
  end function decode_lamb

  pure function stereographic(pole, hemisphere, lat, lon, spacing, radius) result(map)
    real(dp), intent(in) :: pole(2), hemisphere, lat, lon, spacing, radius
    type(geometry) :: map
    real(dp) :: sine, cosine

    call sincosd64(hemisphere * lat, sine, cosine)
    map = new_map(stereo_family, radius, (/ spacing, spacing /), &
      (/ pole, wrapped(lon), hemisphere, (radius * (1.0_dp + sine)) / spacing, 1.0_dp /), lat, lon)
  end function stereographic

  ! The cone is tangent if the latitudes are equal. It is about the pole that they are nearer.
  pure function conformal_cone(pole, lats, lon, spacing, radius) result(map)
    real(dp), intent(in) :: pole(2), lats(2), lon, spacing, radius
    type(geometry) :: map
    real(dp) :: hemisphere, sines(2), cosines(2), isometric(2), cone, equator

    ! It must be no cylinder, and a secant one cannot cut a pole.
    if (.not. abs(sum(lats)) > 0.0_dp) return
    if (.not. (equal(lats(1), lats(2)) .or. all(abs(lats) < 90.0_dp))) return
    hemisphere = sign(1.0_dp, lats(1) + lats(2))
    if (equal(abs(lats(1)), 90.0_dp)) then
      map = stereographic(pole, hemisphere, lats(1), lon, spacing, radius)
      return
    end if
    call sincosd64(hemisphere * lats, sines, cosines)
    isometric = log64((1.0_dp + sines) / cosines)
    cone = sines(1)
    if (.not. equal(lats(1), lats(2))) then
      cone = log64(cosines(1) / cosines(2)) / (isometric(2) - isometric(1))
    end if
    equator = ((radius * cosines(1)) * exp64(cone * isometric(1))) / (cone * spacing)
    map = new_map(conic_family, radius, (/ spacing, spacing /), &
      (/ pole, wrapped(lon), hemisphere, equator, cone /), lats(1), lon)
    map%other_lat = lats(2)
  end function conformal_cone

  ! A pixel in the gap of the flattened cone is NaN.
  pure subroutine conic_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(6), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: squared, bearing

    call from_pole(params, line, element, squared, bearing)
    call set_place(latitude_at(params, exp64(log64(squared) * (0.5_dp / params(at_cone)))), &
      bearing * (degrees_per_radian / params(at_cone)), params(at_meridian), 180.0_dp, lat, lon)
  end subroutine conic_to_earth

  pure subroutine conic_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(6), lat, lon
    real(dp), intent(out) :: line, element

    call about_pole(params, lat, exp64(params(at_cone) * log64(half_tangent(params, lat))), &
      params(at_cone) * east_of(lon, params(at_meridian)), line, element)
  end subroutine conic_to_image

  pure subroutine stereo_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(6), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: squared, bearing

    call from_pole(params, line, element, squared, bearing)
    call set_place(latitude_at(params, sqrt(squared)), bearing * degrees_per_radian, &
      params(at_meridian), 180.0_dp, lat, lon)
  end subroutine stereo_to_earth

  pure subroutine stereo_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(6), lat, lon
    real(dp), intent(out) :: line, element

    call about_pole(params, lat, half_tangent(params, lat), east_of(lon, params(at_meridian)), &
      line, element)
  end subroutine stereo_to_image

  ! SSEC's: a latitude runs on over a pole. The far pole is just overshot, so it has a pixel.
  pure subroutine ssec_stereo_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(6), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: north

    north = less_turns(lat)
    north = merge(north + sign(overshoot, north), north, &
      equal(params(at_hemisphere) * north, -90.0_dp))
    call stereo_to_image(params, &
      merge(sign(180.0_dp, north) - north, north, abs(north) > 90.0_dp), &
      merge(lon + 180.0_dp, lon, abs(north) > 90.0_dp), line, element)
  end subroutine ssec_stereo_to_image

  ! The squared distance, in units of the Equator's, and the bearing in radians.
  pure subroutine from_pole(params, line, element, squared, bearing)
    real(dp), intent(in) :: params(6), line, element
    real(dp), intent(out) :: squared, bearing
    real(dp) :: along, across

    ! In this order the pole is +0 in both hemispheres. At -0 it would lie in the gap.
    along = params(at_hemisphere) * line - params(at_hemisphere) * params(at_line)
    across = element - params(at_element)
    squared = (along * along + across * across) &
      * (1.0_dp / (params(at_equator) * params(at_equator)))
    ! An infinite pixel is no place.
    bearing = atan2_64(across, along + 0.0_dp * squared)
  end subroutine from_pole

  pure subroutine about_pole(params, lat, distance, degrees, line, element)
    real(dp), intent(in) :: params(6), lat, distance, degrees
    real(dp), intent(out) :: line, element
    real(dp) :: radius, sine, cosine

    radius = params(at_equator) * distance
    call sincosd64(degrees, sine, cosine)
    call set_pixel(lat, params(at_line) + params(at_hemisphere) * (radius * cosine), &
      params(at_element) + radius * sine, line, element)
  end subroutine about_pole

  ! The tangent of half the angle from the map's pole. The other pole is at infinity, so NaN.
  pure function half_tangent(params, lat) result(tangent)
    real(dp), intent(in) :: params(6), lat
    real(dp) :: tangent, colatitude

    colatitude = 90.0_dp - params(at_hemisphere) * lat
    colatitude = merge(colatitude, not_a_number, colatitude < 180.0_dp)
    tangent = tan64(colatitude * (0.5_dp * radians_per_degree))
  end function half_tangent

  pure function latitude_at(params, tangent) result(lat)
    real(dp), intent(in) :: params(6), tangent
    real(dp) :: lat

    lat = params(at_hemisphere) * (90.0_dp - (2.0_dp * degrees_per_radian) * atan64(tangent))
  end function latitude_at
end module conic
