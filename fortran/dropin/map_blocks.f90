! The navigation blocks of the map projections. TANC has a module of its own.
module map_blocks
  use block_words, only: dms, known, latitude, longitude, missing, nonzero, only_if, pixel_at, &
    positive, spells, unpacked_dms, word_value
  use geometries, only: at_east, geometry, mollweide_map, new_geometry, wrapped
  use kinds, only: dp, i64
  use primitives, only: equal
  use projections, only: conformal_cone, mercator, rectilinear, sinusoidal, stereographic
  implicit none
  private
  public :: ps_map, lamb_map, merc_map, rect_map, radr_map, sin_map, moll_map

  real(dp), parameter :: map_radius = 6378.388_dp, mean_radius = 6371.23_dp
  real(dp), parameter :: metres = 1.0e3_dp, millionths = 1.0e6_dp

contains

  pure function ps_map(words) result(map)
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
    map = on_planet(planet, stereographic(pixel_at(words), hemisphere, &
      hemisphere * (90.0_dp - colatitude), planet(at_east) * longitude(words(6), dms), &
      positive(words(5), metres), radius))
    map%valid = map%valid .and. any(words(11) == (/ 0_i64, pole, -pole /))
  end function ps_map

  pure function lamb_map(words) result(map)
    integer, intent(in) :: words(12)
    type(geometry) :: map
    real(dp) :: lats(2), radius, planet(4)

    lats = latitude(words(4:5), dms)
    radius = positive(words(8), metres)
    planet = planet_of(words(9:11), radius, millionths)
    map = on_planet(planet, conformal_cone(pixel_at(words), lats, &
      planet(at_east) * longitude(words(7), dms), positive(words(6), metres), radius))
    ! The cone must be no cylinder, and a secant one cannot cut a pole.
    map%valid = map%valid .and. known(latitude(words(12), dms)) .and. abs(sum(lats)) > 0.0_dp &
      .and. (equal(lats(1), lats(2)) .or. all(abs(lats) < 90.0_dp))
  end function lamb_map

  pure function merc_map(words) result(map)
    integer, intent(in) :: words(10)
    type(geometry) :: map
    real(dp) :: lat, radius, planet(4)

    lat = word_value(words(4), dms)
    radius = positive(words(7), metres)
    planet = planet_of(words(8:10), radius, millionths)
    map = on_planet(planet, mercator(pixel_at(words), only_if(abs(lat) < 90.0_dp, lat), &
      planet(at_east) * longitude(words(6), dms), positive(words(5), metres), radius))
  end function merc_map

  pure function rect_map(words) result(map)
    integer, intent(in) :: words(17)
    type(geometry) :: map
    real(dp) :: scales(6), steps(2), pixel(2), middle, planet(4)

    if (any(words(12:17) < -9 .or. words(12:17) > 15)) return
    scales = power_of_ten(merge(words(12:17), (/ 4, 4, 4, 4, 3, 6 /), words(12:17) /= 0))
    steps = nonzero(words(6:7), scales(3:4))
    planet = planet_of(words(9:11), &
      merge(positive(words(8), scales(5)), map_radius, words(8) /= 0), scales(6))
    pixel = word_value(words(2:4:2), 1.0_dp)
    ! Element 1 marks the map's left edge, and any other its middle.
    middle = merge(1.0_dp + 180.0_dp / steps(2), pixel(2), words(4) == 1)
    map = on_planet(planet, rectilinear(pixel, latitude(words(3), scales(1)), &
      planet(at_east) * longitude(words(5), scales(2)), steps, middle, 180.0_dp))
  end function rect_map

  pure function radr_map(words) result(map)
    integer, intent(in) :: words(8)
    type(geometry) :: map
    integer :: across

    across = merge(words(6), words(8), words(8) == 0 .or. words(8) == missing)
    map = sinusoidal(pixel_at(words), latitude(words(4), dms), -longitude(words(5), dms), &
      positive((/ words(6), across /), metres), word_value(words(7), 1.0e3_dp), mean_radius)
  end function radr_map

  pure function sin_map(words) result(map)
    integer, intent(in) :: words(10)
    type(geometry) :: map
    real(dp) :: radius, planet(4)

    radius = positive(words(7), metres)
    planet = planet_of(words(8:10), radius, millionths)
    map = on_planet(planet, sinusoidal(pixel_at(words), latitude(words(4), dms), &
      planet(at_east) * longitude(words(5), dms), positive((/ words(6), words(6) /), metres), &
      0.0_dp, radius))
  end function sin_map

  pure function moll_map(words) result(map)
    integer, intent(in) :: words(15)
    type(geometry) :: map
    real(dp) :: radius, planet(4), lon, pole
    logical :: in_km

    in_km = spells(words(15), "KMPP")
    radius = merge(positive(words(7), metres), map_radius, words(7) /= 0 .or. in_km)
    planet = planet_of(words(8:10), radius, millionths)
    lon = planet(at_east) * longitude(words(5), 1.0_dp)
    pole = positive(words(4), 1.0_dp)
    if (in_km) pole = (0.7071_dp * radius) / pole
    map = on_planet(planet, &
      new_geometry(mollweide_map, (/ pixel_at(words), wrapped(lon), pole /), 0.0_dp, lon))
  end function moll_map

  ! The words are the eccentricity, the kind of latitude, and the sense of longitude.
  pure function planet_of(words, radius, scale) result(planet)
    integer, intent(in) :: words(3)
    real(dp), intent(in) :: radius, scale
    real(dp) :: planet(4), e

    e = word_value(words(1), scale)
    e = only_if(e >= 0.0_dp .and. e < 1.0_dp, e)
    planet = (/ radius * radius, (radius * radius) * (1.0_dp - e * e), &
      merge(-1.0_dp, 1.0_dp, words(3) >= 0), merge(1.0_dp, 0.0_dp, words(2) >= 0) /)
  end function planet_of

  pure function on_planet(planet, plain) result(map)
    real(dp), intent(in) :: planet(4)
    type(geometry), intent(in) :: plain
    type(geometry) :: map

    map = plain
    map%planet = planet
    map%valid = plain%valid .and. all(known(planet))
  end function on_planet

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
end module map_blocks
