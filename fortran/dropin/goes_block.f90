! The GOES block: the orbit, spin axis and camera of a spin-scan satellite.
module goes_block
  use angles, only: amod360
  use block_words, only: dms, missing, only_if, positive, unpacked_dms, within, word_value
  use calendar, only: day_of_month, day_of_year, full_year
  use geometries, only: atan2d, geometry, latitude_under, new_geometry, parts, spin_scan_view
  use kinds, only: dp, i64, rounder
  use portable_constants, only: radians_per_degree
  use portable_trig, only: sincosd64
  use rays, only: combined, cross, vector
  use spin_scan, only: spin_scan_position
  implicit none
  private
  public :: goes_view

  real(dp), parameter :: radii(2) = (/ 6378.388_dp, 6356.912_dp /)

contains

  pure function goes_view(words) result(view)
    integer, intent(in) :: words(40)
    type(geometry) :: view
    real(dp) :: elements, sensors, scans, steps(2), period, midnight, start, greenwich, params(39)
    type(vector) :: satellite

    if (words(2) < 0 .or. words(18) < 1 .or. words(18) >= 10000000) return
    if (mod(words(18), 100000) < 2 .or. all(words(13:15) == 0)) return
    elements = within(words(20), 1.0_dp, 2.0_dp, 1.0e6_dp)
    sensors = real(max(words(18) / 100000, 1), dp)
    scans = real(mod(words(18), 100000), dp)
    steps = positive(words(17:19:2), dms) / (/ sensors * scans - 1.0_dp, elements - 1.0_dp /)
    period = positive(words(16), 1.0e3_dp)
    period = merge(period, 60000.0_dp / period, period >= 300.0_dp) / 3.6e6_dp

    midnight = day_of_year(full_year(words(2) / 1000), mod(words(2), 1000))
    start = within(words(3), dms, 0.0_dp, 24.0_dp)
    greenwich = amod360(100.26467_dp &
      + (360.0_dp * 1.00273791_dp) * (midnight - day_of_year(1974, 1)))
    if (greenwich < 0.0_dp) greenwich = greenwich + 360.0_dp

    params = (/ radii, greenwich, orbit_of(words, midnight), spin_frame(words), &
      camera_axes(words, steps(1) / steps(2)), &
      word_value(words(15), merge(1.0e4_dp, 1.0_dp, words(15) >= 1000000)), &
      0.5_dp * (1.0_dp + elements) - word_value(words(39), 100.0_dp), &
      word_value(words(40), 100.0_dp), radians_per_degree * steps, sensors, start, period, &
      timed_scans(words, (/ 1.0_dp, start, scans, start + scans * period /)) /)
    call spin_scan_position(params, start, satellite%x, satellite%y, satellite%z)
    view = new_geometry(spin_scan_view, params, latitude_under(radii, satellite), &
      atan2d(satellite%y, satellite%x))
  end function goes_view

  ! The eccentricity, the mean anomaly at midnight, its rate, and the two semi-axes.
  pure function orbit_of(words, midnight) result(elements)
    integer, intent(in) :: words(12)
    real(dp), intent(in) :: midnight
    real(dp) :: elements(9)
    ! Radians an hour, of an orbit at the Equator's radius.
    real(dp), parameter :: grazing_motion = 60.0_dp * 0.07436574_dp
    integer, parameter :: tilt = 1, anomaly = 2, argument = 3, ascension = 4
    real(dp) :: a, b, e, motion, degrees(4), sines(4), cosines(4), perigee
    type(vector) :: node, normal

    a = within(words(7), 100.0_dp, 1.0e4_dp, 1.0e5_dp)
    e = within(words(8), 1.0e6_dp, 0.0_dp, 0.1_dp)
    b = a * sqrt(1.0_dp - e * e)
    motion = (grazing_motion * (radii(1) / a)) * sqrt(radii(1) / a)
    degrees = word_value(words(9:12), 1.0e3_dp)
    call sincosd64(degrees, sines, cosines)
    ! As in McIDAS, the word is taken as an eccentric anomaly, and perigee is timed to the second.
    perigee = epoch_hours(words, midnight) &
      - (radians_per_degree * degrees(anomaly) - e * sines(anomaly)) / motion
    perigee = ((3600.0_dp * perigee + rounder) - rounder) / 3600.0_dp

    node = vector(cosines(ascension), sines(ascension), 0.0_dp)
    normal = vector(node%y * sines(tilt), -(node%x * sines(tilt)), cosines(tilt))
    elements = (/ e, -(motion * perigee), motion, parts(combined((/ &
      vector(a * cosines(argument), a * sines(argument), 0.0_dp), &
      vector(-(b * sines(argument)), b * cosines(argument), 0.0_dp) /), &
      node, cross(normal, node), normal)) /)
  end function orbit_of

  pure function epoch_hours(words, midnight) result(hours)
    integer, intent(in) :: words(6)
    real(dp), intent(in) :: midnight
    real(dp) :: hours, day
    integer(i64) :: clock

    day = day_of_month(full_year(words(5) / 10000), mod(words(5) / 100, 100), mod(words(5), 100))
    clock = int(words(6), i64)
    hours = only_if(words(5) <= 9991231 .and. clock >= 0 .and. clock <= 240000, &
      24.0_dp * (day - midnight) &
      + unpacked_dms(100 * (clock / 100) + (6 * mod(clock, 100_i64) + 5) / 10))
  end function epoch_hours

  pure function spin_frame(words) result(flat)
    integer, intent(in) :: words(14)
    real(dp) :: flat(9), sin_up, cos_up, sine, cosine
    type(vector) :: axis, level

    call sincosd64(word_value(words(13), dms), sin_up, cos_up)
    call sincosd64(word_value(words(14), dms), sine, cosine)
    axis = vector(cos_up * cosine, cos_up * sine, sin_up)
    level = vector(-sine, cosine, 0.0_dp)
    flat = parts((/ level, cross(axis, level), axis /))
  end function spin_frame

  ! Where the camera looks at the centre line, and a right angle north, in the spin frame.
  pure function camera_axes(words, aspect) result(flat)
    integer, intent(in) :: words(29)
    real(dp), intent(in) :: aspect
    integer, parameter :: pitch = 1, yaw = 2, roll = 3
    real(dp) :: flat(6), degrees(3), s(3), c(3)

    degrees = word_value(words(21:23), dms)
    if (words(29) /= missing) then
      degrees(yaw) = degrees(yaw) - atan2d(word_value(words(29), 1.0e5_dp), aspect)
    end if
    call sincosd64(degrees, s, c)
    flat = parts(combined((/ vector(c(roll), -s(roll), 0.0_dp), &
      vector(s(yaw) * s(roll), s(yaw) * c(roll), c(yaw)) /), &
      vector(c(pitch), 0.0_dp, -s(pitch)), vector(0.0_dp, 1.0_dp, 0.0_dp), &
      vector(s(pitch), 0.0_dp, c(pitch))))
  end function camera_axes

  ! The two beta scans and their hours, for the satellites that have them.
  pure function timed_scans(words, otherwise) result(timed)
    integer, intent(in) :: words(36)
    real(dp), intent(in) :: otherwise(4)
    real(dp) :: timed(4)
    integer :: satellite

    satellite = words(2) / 100000
    timed = otherwise
    if ((satellite > 25 .or. satellite == 12) .and. words(31) > 0 .and. words(31) < words(35)) then
      timed(1::2) = real(words(31:35:4), dp)
      timed(2::2) = within(words(32:36:4), dms, 0.0_dp, 48.0_dp)
    end if
  end function timed_scans
end module goes_block
