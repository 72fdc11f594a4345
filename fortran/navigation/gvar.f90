! The imager and the sounder of GOES-8 to GOES-15, for an orbit and attitude at one moment.
! Degrees are east positive.
module gvar
  use block_words, only: within, word_value
  use calendar, only: midnight_of
  use edges, only: east_of, set_pixel
  use geometries, only: atan2d, geometry, latitude_under, new_geometry, parts, wrapped
  use geometry_layout, only: gvar_family
  use gvar_layout, only: at_east, at_element, at_element_step, at_equator, at_eye, at_line, &
    at_line_step, at_meridian, at_nadir, at_offset, at_pitch, at_pole, at_roll, at_south, &
    at_upright
  use gvar_series, only: attitude_at, gvar_orbit, largest_angle, orbit_at, scale
  use kinds, only: dp
  use portable_arc, only: atan64
  use portable_constants, only: degrees_per_radian
  use portable_trig, only: sincos64
  use primitives, only: only_if
  use rays, only: combined, cross, dot, first_hit, place_of, scan_sincos, sight_line, &
    surface_point, vector, vector_at
  implicit none
  private
  public :: decode_gvar, gvar_to_earth, gvar_to_image

  real(dp), parameter :: radii(2) = (/ 6378.137_dp, 6356.7533_dp /)
  real(dp), parameter :: nominal_orbit = 42164.365_dp
  integer, parameter :: compensated_bit = 7, flipped_bit = 15, imager = 1, sounder = 2

  ! Each pair is for elevation and scan, or line and element. Angles are radians.
  type :: instrument
    ! Nominal, from the first line and element.
    real(dp) :: nadir(2)
    ! In a cycle of the mirror, and the size of one.
    real(dp) :: increments, increment(2)
    ! The pixel of the first scan's optical axis, and the size of a pixel.
    real(dp) :: first(2), step(2)
  end type instrument

  type(instrument), parameter :: instruments(2) = (/ &
    instrument((/ 0.220896_dp, 0.24544_dp /), 6136.0_dp, (/ 8.0e-6_dp, 16.0e-6_dp /), &
    (/ 4.5_dp, 1.0_dp /), (/ 28.0e-6_dp, 16.0e-6_dp /)), &
    instrument((/ 0.22089375_dp, 0.2454375_dp /), 2805.0_dp, (/ 17.5e-6_dp, 35.0e-6_dp /), &
    (/ 16.0_dp, 1.0_dp /), (/ 28.0e-6_dp, 28.0e-6_dp /)) /)

contains

  pure function decode_gvar(words) result(view)
    integer, intent(in) :: words(383)
    type(geometry) :: view
    type(instrument) :: camera
    type(gvar_orbit) :: orbit
    type(vector) :: up, eye, axes(3)
    real(dp) :: attitude(5), nadir(2), meridian, reach, upright, sine, cosine

    if (words(370) /= imager .and. words(370) /= sounder) return
    camera = instruments(words(370))
    call motion(words, orbit, attitude)
    call instrument_axes(orbit, attitude, up, axes)
    reach = nominal_orbit + orbit%radial
    eye = vector(reach * up%x, reach * up%y, reach * up%z)
    nadir = nadir_of(words, camera)
    upright = merge(-1.0_dp, 1.0_dp, btest(words(4), flipped_bit) .neqv. (words(370) == sounder))
    meridian = degrees_per_radian * orbit%lon
    view = new_geometry(gvar_family, radii, (/ radii, wrapped(meridian), parts((/ eye, axes /)), &
      camera%first + nadir / camera%step, -camera%step(1), camera%step(2), &
      nadir(2) - camera%nadir(2), upright, attitude(4:5) /), &
      latitude_under(radii, up), meridian + atan2d(up%y, up%x))
    call sincos64(orbit%lon, sine, cosine)
    view%satellite = vector(cosine * eye%x - sine * eye%y, sine * eye%x + cosine * eye%y, eye%z)
    view%milliseconds = image_time(words)
  end function decode_gvar

  pure subroutine gvar_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(23), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: elevation, scan, up, across, lift, shift, sin_up, cos_up, sin_across, cos_across
    type(vector) :: aim, sight, point

    elevation = (line - params(at_line)) * params(at_line_step)
    scan = (element - params(at_element)) * params(at_element_step)
    up = elevation - (elevation * scan) * params(at_offset)
    across = scan + (elevation * elevation) * (0.5_dp * params(at_offset))
    call misalignment(params, up, across, lift, shift)
    call scan_sincos(up + lift, sin_up, cos_up)
    call scan_sincos(across + shift, sin_across, cos_across)

    aim = vector(sin_across, -(cos_across * sin_up), cos_across * cos_up)
    sight = combined(aim, vector_at(params, at_east), vector_at(params, at_south), &
      vector_at(params, at_nadir))
    ! Far enough out, the offset's terms would bring the angles back to the Earth.
    sight%x = sight%x + 0.0_dp * sqrt(1.0_dp - (elevation * elevation + scan * scan))
    point = first_hit(params(at_equator), params(at_pole), vector_at(params, at_eye), sight)
    call place_of(params(at_equator), params(at_pole), params(at_meridian), point, lat, lon)
  end subroutine gvar_to_earth

  ! Each correction is a thousandth of an angle or less, so two rounds undo it.
  pure subroutine gvar_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(23), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: elevation, scan, up, across, lift, shift
    type(vector) :: point, sight, east, south, nadir, aim

    point = surface_point(params(at_equator), params(at_pole), lat, &
      east_of(lon, params(at_meridian)))
    sight = sight_line(params(at_equator), params(at_pole), vector_at(params, at_eye), point)
    east = vector_at(params, at_east)
    south = vector_at(params, at_south)
    nadir = vector_at(params, at_nadir)
    ! The axes are not quite square to each other, so a transpose would not invert them.
    aim = vector(dot(sight, cross(south, nadir)), dot(sight, cross(nadir, east)), &
      dot(sight, cross(east, south)))
    up = -atan64(aim%y / aim%z)
    across = atan64(aim%x / sqrt(aim%y * aim%y + aim%z * aim%z))

    call misalignment(params, up, across, lift, shift)
    call misalignment(params, up - lift, across - shift, lift, shift)
    up = up - lift
    across = across - shift
    elevation = up + (up * across) * params(at_offset)
    scan = across - (elevation * elevation) * (0.5_dp * params(at_offset))
    elevation = up + (elevation * scan) * params(at_offset)
    call set_pixel(lat, params(at_line) + elevation * (1.0_dp / params(at_line_step)), &
      params(at_element) + scan * (1.0_dp / params(at_element_step)), line, element)
  end subroutine gvar_to_image

  ! What the mirror's misalignment adds to each angle.
  pure subroutine misalignment(params, up, across, lift, shift)
    real(dp), intent(in) :: params(23), up, across
    real(dp), intent(out) :: lift, shift
    real(dp) :: sin_up, cos_up, sin_across, cos_across

    call scan_sincos(up, sin_up, cos_up)
    call scan_sincos(across, sin_across, cos_across)
    lift = (params(at_roll) * cos_up &
      - (params(at_pitch) * sin_up) * (params(at_upright) + sin_across)) / cos_across &
      - params(at_roll)
    shift = (params(at_upright) * params(at_roll)) * sin_up
  end subroutine misalignment

  pure subroutine motion(words, orbit, attitude)
    integer, intent(in) :: words(383)
    type(gvar_orbit), intent(out) :: orbit
    real(dp), intent(out) :: attitude(5)
    real(dp) :: lon, reference(8:12), minutes

    lon = within(words(6), scale, -6.2832_dp, 6.2832_dp)
    reference = within(words(8:12), scale, -largest_angle, largest_angle)
    if (btest(words(3), compensated_bit)) then
      orbit = gvar_orbit(lon, word_value(words(7), scale), reference(8), reference(9))
      attitude = (/ reference(10:), 0.0_dp, 0.0_dp /)
    else
      minutes = (image_time(words) - epoch(words)) / 6.0e4_dp
      orbit = orbit_at(words, lon, minutes)
      attitude = attitude_at(words, reference(10:), minutes)
    end if
  end subroutine motion

  ! The direction of the satellite, and the instrument's east, south and nadir. The x axis is at
  ! the orbit's longitude. As in McIDAS, the attitude is kept to second order.
  pure subroutine instrument_axes(orbit, attitude, up, axes)
    type(gvar_orbit), intent(in) :: orbit
    real(dp), intent(in) :: attitude(3)
    type(vector), intent(out) :: up, axes(3)
    real(dp) :: rise, heading, level, r, p, y
    type(vector) :: south, nadir

    call sincos64(orbit%lat, rise, level)
    call sincos64(orbit%yaw, heading, level)
    level = sqrt(1.0_dp - (rise * rise + heading * heading))
    up = vector(1.0_dp - (rise * rise) / (1.0_dp + level), &
      -((rise * heading) / (1.0_dp + level)), rise)
    south = vector(rise, heading, -level)
    nadir = vector(-up%x, -up%y, -up%z)
    r = attitude(1)
    p = attitude(2)
    y = attitude(3)
    axes = combined((/ vector(1.0_dp - 0.5_dp * (p * p + y * y), y + p * r, r * y - p), &
      vector(-y, 1.0_dp - 0.5_dp * (y * y + r * r), r + p * y), &
      vector(p, -r, 1.0_dp - 0.5_dp * (p * p + r * r)) /), cross(south, nadir), south, nadir)
  end subroutine instrument_axes

  pure function nadir_of(words, camera) result(nadir)
    integer, intent(in) :: words(383)
    type(instrument), intent(in) :: camera
    real(dp) :: nadir(2)

    nadir = camera%nadir
    if (any(words(380:383) == 0)) return
    nadir = camera%increments * within(words(380:381), 1.0_dp, 0.0_dp, 9.0_dp) &
      + within(words(382:383), 1.0_dp, 0.0_dp, 1.0e4_dp)
    ! The sounder's mirror counts from the south.
    if (words(370) == sounder) nadir(1) = 9.0_dp * camera%increments - nadir(1)
    nadir = nadir * camera%increment
  end function nadir_of

  ! Two words hold the 16 decimal digits of YYYYDDDHHMMSSmmm, four bits each.
  pure function epoch(words) result(moment)
    integer, intent(in) :: words(14)
    real(dp) :: moment
    integer :: digits(16), k

    digits = (/ (ibits(words(13), k, 4), k = 28, 0, -4), (ibits(words(14), k, 4), k = 28, 0, -4) /)
    moment = only_if(all(digits <= 9), &
      milliseconds(decimal(digits(:4)), decimal(digits(5:7)), decimal(digits(8:))))
  end function epoch

  pure function decimal(digits) result(number)
    integer, intent(in) :: digits(:)
    integer :: number, k

    number = 0
    do k = 1, size(digits)
      number = 10 * number + digits(k)
    end do
  end function decimal

  pure function image_time(words) result(moment)
    integer, intent(in) :: words(369)
    real(dp) :: moment
    integer :: year

    year = words(368) / 1000
    moment = milliseconds(year + merge(1900, 0, year < 1900), mod(words(368), 1000), words(369))
  end function image_time

  ! From 1970. `clock` is HHMMSSmmm.
  elemental function milliseconds(year, day, clock) result(moment)
    integer, intent(in) :: year, day, clock
    real(dp) :: moment

    moment = only_if(clock >= 0 .and. clock <= 240000000, midnight_of(year, day) &
      + real(3600000 * (clock / 10000000) + 60000 * mod(clock / 100000, 100) &
      + mod(clock, 100000), dp))
  end function milliseconds
end module gvar
