! The view from an ideal geostationary satellite, with equal steps of two scan angles.
! Degrees are east positive.
module geostationary
  use block_words, only: dms, longitude, nonzero, positive, within, word_value
  use calendar, only: block_time
  use edges, only: east_of, set_pixel
  use geometries, only: geometry, new_geometry, wrapped
  use geometry_layout, only: geostationary_family
  use geostationary_layout, only: at_element, at_element_step, at_equator, at_line, at_line_step, &
    at_meridian, at_orbit, at_pole, at_sweep_x
  use kinds, only: dp, not_a_number
  use portable_arc, only: atan64
  use portable_constants, only: radians_per_degree
  use portable_trig, only: sincosd64
  use rays, only: first_hit, place_of, scan_sincos, sight_line, surface_point, vector
  implicit none
  private
  public :: decode_abin, decode_geos, decode_msg, decode_msgt, decode_msat
  public :: decode_kalp, decode_abis, decode_mtst
  public :: geostationary_to_earth, geostationary_to_image, ssec_meteosat_to_image

  ! Km: the equatorial and polar radii, and the orbit's.
  real(dp), parameter :: squat = 1.0_dp + 1.0_dp / 297.0_dp
  real(dp), parameter :: abi(3) = (/ 6378.137_dp, 6356.7523_dp, 42164.16_dp /)
  real(dp), parameter :: cgms(3) = (/ 6378.169_dp, 6356.5838_dp, 42164.0_dp /)
  real(dp), parameter :: msg(3) = (/ 6378.169_dp, 6378.169_dp / squat, 42164.0_dp /)
  real(dp), parameter :: meteosat(3) = (/ 6378.155_dp, 6378.155_dp / squat, 42164.0_dp /)
  real(dp), parameter :: largest_base = 1000.0_dp, farthest_offset = 1.0e6_dp
  ! Lines run south and elements east.
  real(dp), parameter :: north_east(2) = (/ -1.0_dp, 1.0_dp /)
  real(dp), parameter :: sweep_x = 1.0_dp, sweep_y = 0.0_dp

contains

  pure function decode_abin(words) result(view)
    integer, intent(in) :: words(7)
    type(geometry) :: view
    real(dp) :: steps(2), base

    steps = nonzero(words(4:5), 1.0e8_dp)
    base = within(words(7), 1.0_dp, 1.0_dp, largest_base)
    view = view_from(abi, longitude(words(6), 10.0_dp), &
      0.5_dp * (base - 1.0_dp) - base * (word_value(words(2:3), 1.0e8_dp) / steps), &
      steps / base, sweep_x)
  end function decode_abin

  pure function decode_geos(words) result(view)
    integer, intent(in) :: words(8)
    type(geometry) :: view
    real(dp) :: base, shift

    base = within(max(words(7), 1), 1.0_dp, 1.0_dp, largest_base)
    shift = merge(0.5_dp, 1.0_dp, words(8) == 1) * (base - 1.0_dp)
    view = view_from(cgms, longitude(words(6), 10.0_dp), base * offsets(words) - shift, &
      north_east * ((radians_per_degree * 65536.0_dp) / (base * nonzero(words(4:5), 10.0_dp))), &
      sweep_y)
  end function decode_geos

  pure function decode_msg(words) result(view)
    integer, intent(in) :: words(2)
    type(geometry) :: view

    view = view_from(msg, -longitude(words(2), 1.0e4_dp), (/ 5571.0_dp, 5571.0_dp /), &
      north_east * ((radians_per_degree * 17.832_dp) / (3.0_dp * 3712.0_dp)), sweep_y)
  end function decode_msg

  pure function decode_msgt(words) result(view)
    integer, intent(in) :: words(6)
    type(geometry) :: view

    view = view_from(meteosat, -longitude(words(6), 1.0e4_dp), &
      11139.0_dp - 3.0_dp * offsets(words), &
      north_east * (radians_per_degree / (3.0_dp * nonzero(words(4:5), 1.0e6_dp))), sweep_y)
  end function decode_msgt

  pure function decode_msat(words) result(view)
    integer, intent(in) :: words(7)
    type(geometry) :: view
    real(dp) :: line

    line = 2.0_dp * ((within(words(6), 1.0_dp, 1.0_dp, farthest_offset) &
      + word_value(words(4), 1.0_dp)) - word_value(words(5), 1.0_dp))
    view = view_from(meteosat, -longitude(words(7), dms), (/ line, 2501.0_dp /), &
      north_east * ((radians_per_degree * 18.0_dp) / (2.0_dp * 2500.0_dp)), sweep_y)
    view%milliseconds = block_time(words(2), words(3))
  end function decode_msat

  ! SSEC calls word 11 the sub-point's latitude, but turns the longitude by it.
  pure function decode_kalp(words) result(view)
    integer, intent(in) :: words(15)
    type(geometry) :: view
    real(dp) :: orbit, lon, pixel(2)

    orbit = word_value(words(12), 1.0e4_dp)
    lon = longitude(words(11), 1.0e4_dp) - longitude(words(7), 1.0e4_dp)
    pixel = merge(word_value(words(14:15), 10.0_dp), 2818.0_dp, words(14) /= 0)
    view = view_from((/ meteosat(:2), orbit /), lon, pixel, &
      north_east * positive(words(13), 4.0e9_dp), sweep_y)
    view%valid = view%valid .and. orbit > meteosat(1) .and. abs(lon) <= 360.0_dp
  end function decode_kalp

  pure function decode_abis(words) result(view)
    integer, intent(in) :: words(11)
    type(geometry) :: view
    real(dp) :: scans, lines, degrees, shifts(3)

    scans = 5535.0_dp
    lines = 22141.0_dp
    degrees = 17.76_dp
    if (all(words((/ 8, 9, 11 /)) /= 0)) then
      scans = positive(words(8), 1.0_dp)
      lines = word_value(words(9), 1.0_dp)
      degrees = positive(words(11), 1.0e4_dp)
    end if
    shifts = word_value(words(4:6), 1.0_dp)
    view = view_from(meteosat, -longitude(words(7), dms), &
      (/ lines - 4.0_dp * ((shifts(2) + shifts(3)) - shifts(1)), 2.0_dp * scans /), &
      north_east * ((radians_per_degree * degrees) / (4.0_dp * scans)), sweep_y)
  end function decode_abis

  ! Far from these offsets SSEC's two directions part, and nothing tells which is meant.
  pure function decode_mtst(words) result(view)
    integer, intent(in) :: words(5)
    type(geometry) :: view

    view = view_from(meteosat, 140.25_dp, &
      11002.0_dp - 4.0_dp * within(words(2:3), 10.0_dp, 1370.0_dp, 1380.0_dp), &
      north_east * (radians_per_degree / (4.0_dp * positive(words(4:5), 1.0e6_dp))), sweep_y)
  end function decode_mtst

  ! LOFF and COFF.
  pure function offsets(words) result(pixel)
    integer, intent(in) :: words(3)
    real(dp) :: pixel(2)

    pixel = within(words(2:3), 10.0_dp, -farthest_offset, farthest_offset)
  end function offsets

  ! `pixel` is the sub-point's, and `steps` are radians north a line and east an element.
  pure function view_from(sizes, lon, pixel, steps, sweep) result(view)
    real(dp), intent(in) :: sizes(3), lon, pixel(2), steps(2), sweep
    type(geometry) :: view
    real(dp) :: sine, cosine

    view = new_geometry(geostationary_family, sizes(:2), &
      (/ sizes, wrapped(lon), pixel, steps, sweep /), 0.0_dp, lon)
    call sincosd64(lon, sine, cosine)
    view%satellite = vector(sizes(3) * cosine, sizes(3) * sine, 0.0_dp)
  end function view_from

  pure subroutine geostationary_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(9), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: sin_x, cos_x, sin_y, cos_y, in_x, in_y
    type(vector) :: sight, point

    call scan_sincos((element - params(at_element)) * params(at_element_step), sin_x, cos_x)
    call scan_sincos((line - params(at_line)) * params(at_line_step), sin_y, cos_y)
    in_x = params(at_sweep_x)
    in_y = 1.0_dp - in_x
    sight = vector(-(cos_x * cos_y), sin_x * (in_x + in_y * cos_y), sin_y * (in_y + in_x * cos_x))
    point = first_hit(params(at_equator), params(at_pole), eye(params), sight)
    call place_of(params(at_equator), params(at_pole), params(at_meridian), point, lat, lon)
  end subroutine geostationary_to_earth

  pure subroutine geostationary_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(9), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: x, y, in_x, in_y
    type(vector) :: point, sight

    point = surface_point(params(at_equator), params(at_pole), lat, &
      east_of(lon, params(at_meridian)))
    sight = sight_line(params(at_equator), params(at_pole), eye(params), point)
    in_x = params(at_sweep_x)
    in_y = 1.0_dp - in_x
    x = atan64(sight%y / sqrt(sight%x * sight%x + in_x * (sight%z * sight%z)))
    y = atan64(sight%z / sqrt(sight%x * sight%x + in_y * (sight%y * sight%y)))
    call set_pixel(lat, params(at_line) + y * (1.0_dp / params(at_line_step)), &
      params(at_element) + x * (1.0_dp / params(at_element_step)), line, element)
  end subroutine geostationary_to_image

  ! SSEC's Meteosat modules test for the limb with the height where the orbit's radius belongs.
  pure subroutine ssec_meteosat_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(9), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: limb
    type(vector) :: point

    point = surface_point(params(at_equator), params(at_pole), lat, &
      east_of(lon, params(at_meridian)))
    limb = (params(at_equator) * params(at_equator)) / (params(at_orbit) - params(at_equator))
    call geostationary_to_image(params, lat, lon, line, element)
    line = merge(line, not_a_number, point%x >= limb)
    element = merge(element, not_a_number, point%x >= limb)
  end subroutine ssec_meteosat_to_image

  pure function eye(params) result(position)
    real(dp), intent(in) :: params(9)
    type(vector) :: position

    position = vector(params(at_orbit), 0.0_dp, 0.0_dp)
  end function eye
end module geostationary
