! The spin-scan camera of GOES-7 and its forerunners, which moves on its orbit from scan to scan.
! Degrees are east positive. Vectors are celestial, and hours count from the image's midnight.
module spin_scan
  use angles, only: amod360
  use block_words, only: dms, missing, positive, unpacked_dms, within, word_value
  use calendar, only: block_time, day_of_month, day_of_year, full_year
  use edges, only: east_of, set_pixel
  use geometries, only: atan2d, geometry, latitude_under, new_geometry, parts
  use geometry_layout, only: spin_scan_family
  use kinds, only: dp, i64, not_a_number, rounder
  use portable_arc, only: asin64, atan64
  use portable_constants, only: degrees_per_radian, radians_per_degree
  use portable_trig, only: sincos64, sincosd64
  use primitives, only: only_if
  use rays, only: combined, cross, dot, first_hit, minus, place_of, scan_sincos, sight_line, &
    surface_point, vector, vector_at
  use spin_scan_layout, only: at_ahead, at_anomaly, at_drift, at_early, at_early_scan, &
    at_eccentricity, at_element, at_element_step, at_equator, at_greenwich, at_late, at_late_scan, &
    at_line, at_line_step, at_major, at_minor, at_motion, at_north, at_period, at_pole, &
    at_sensors, at_spin_x, at_spin_y, at_spin_z, at_start
  implicit none
  private
  public :: decode_goes, spin_scan_to_earth, spin_scan_to_image, spin_scan_position
  public :: ssec_spin_scan_to_image, spin_scan_surface
  public :: spin_scan_to_image_once, spin_scan_to_image_quick
  public :: ssec_spin_scan_to_image_once, ssec_spin_scan_to_image_quick

  ! In `shared`. A moment is the satellite, then the sine and cosine of Greenwich's angle.
  integer, parameter :: early_moment = 1, late_moment = 6, lean = 11
  real(dp), parameter :: radii(2) = (/ 6378.388_dp, 6356.912_dp /)
  real(dp), parameter :: degrees_an_hour = 0.26251617_dp * degrees_per_radian

contains

  pure function decode_goes(words) result(view)
    integer, intent(in) :: words(40)
    type(geometry) :: view
    real(dp) :: elements, sensors, scans, steps(2), period, midnight, start, sidereal, params(39)
    type(vector) :: eye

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
    sidereal = amod360(100.26467_dp &
      + (360.0_dp * 1.00273791_dp) * (midnight - day_of_year(1974, 1)))
    if (sidereal < 0.0_dp) sidereal = sidereal + 360.0_dp

    params = (/ radii, sidereal, orbit_of(words, midnight), spin_frame(words), &
      camera_axes(words, steps(1) / steps(2)), &
      word_value(words(15), merge(1.0e4_dp, 1.0_dp, words(15) >= 1000000)), &
      0.5_dp * (1.0_dp + elements) - word_value(words(39), 100.0_dp), &
      word_value(words(40), 100.0_dp), radians_per_degree * steps, sensors, start, period, &
      timed_scans(words, (/ 1.0_dp, start, scans, start + scans * period /)) /)
    call spin_scan_position(params, start, eye%x, eye%y, eye%z)
    view = new_geometry(spin_scan_family, radii, params, latitude_under(radii, eye), &
      atan2d(eye%y, eye%x))
    view%satellite = eye
    view%milliseconds = block_time(words(2), words(3))
  end function decode_goes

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
    integer :: series

    series = words(2) / 100000
    timed = otherwise
    if ((series > 25 .or. series == 12) .and. words(31) > 0 .and. words(31) < words(35)) then
      timed(1::2) = real(words(31:35:4), dp)
      timed(2::2) = within(words(32:36:4), dms, 0.0_dp, 48.0_dp)
    end if
  end function timed_scans

  pure subroutine spin_scan_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(39), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: hours, sine, cosine, toward, right
    type(vector) :: eye, spun, aim, sight

    hours = params(at_start) + params(at_period) &
      * (aint((aint(line + 0.5_dp) - 1.0_dp) / params(at_sensors)) + 1.0_dp)
    eye = satellite(params, hours)
    aim = camera(params, (params(at_line) - line) * params(at_line_step))
    call scan_sincos(((element - params(at_element)) + params(at_drift) * hours) &
      * params(at_element_step), sine, cosine)
    toward = cosine * aim%x + sine * aim%y
    right = sine * aim%x - cosine * aim%y

    ! The camera finds the Earth's centre on each spin, and counts elements from there.
    spun = in_spin_frame(params, eye)
    aim = vector(-(toward * spun%x + right * spun%y), right * spun%x - toward * spun%y, &
      aim%z * sqrt(spun%x * spun%x + spun%y * spun%y))
    sight = combined(aim, vector_at(params, at_spin_x), vector_at(params, at_spin_y), &
      vector_at(params, at_spin_z))
    call place_of(params(at_equator), params(at_pole), -greenwich(params, hours), &
      first_hit(params(at_equator), params(at_pole), eye, sight), lat, lon)
  end subroutine spin_scan_to_earth

  pure subroutine spin_scan_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(39), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: shared(11)

    call spin_scan_to_image_once(params, shared)
    call spin_scan_to_image_quick(params, shared, lat, lon, line, element)
  end subroutine spin_scan_to_image

  ! What is the same for all places: the two timed scans, and the camera's lean.
  pure subroutine spin_scan_to_image_once(params, shared)
    real(dp), intent(in) :: params(39)
    real(dp), intent(out) :: shared(11)
    real(dp) :: hours
    type(vector) :: eye
    integer :: first

    do first = early_moment, late_moment, late_moment - early_moment
      hours = params(merge(at_early, at_late, first == early_moment))
      eye = satellite(params, hours)
      call sincosd64(greenwich(params, hours), shared(first + 3), shared(first + 4))
      shared(first:first + 2) = (/ eye%x, eye%y, eye%z /)
    end do
    shared(lean) = atan64(params(at_ahead + 2) / params(at_north + 2))
  end subroutine spin_scan_to_image_once

  pure subroutine spin_scan_to_image_quick(params, shared, lat, lon, line, element)
    real(dp), intent(in) :: params(39), shared(11), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: down, across
    type(vector) :: eye, point, sight

    call pixel_of(params, shared, surface_point(params(at_equator), params(at_pole), lat, &
      east_of(lon, 0.0_dp)), down, across, eye, point)
    sight = sight_line(params(at_equator), params(at_pole), eye, point)
    call set_pixel(lat, down, across + 0.0_dp * sight%x, line, element)
  end subroutine spin_scan_to_image_quick

  ! From km, at any height. SSEC's module tests for the limb on a sphere, with the point as it is
  ! at the later timed scan, and the satellite as it is at the point's own.
  pure subroutine ssec_spin_scan_to_image(params, x, y, z, line, element)
    real(dp), intent(in) :: params(39), x, y, z
    real(dp), intent(out) :: line, element
    real(dp) :: shared(11)

    call spin_scan_to_image_once(params, shared)
    call ssec_spin_scan_to_image_quick(params, shared, x, y, z, line, element)
  end subroutine ssec_spin_scan_to_image

  pure subroutine ssec_spin_scan_to_image_once(params, shared)
    real(dp), intent(in) :: params(39)
    real(dp), intent(out) :: shared(11)

    call spin_scan_to_image_once(params, shared)
  end subroutine ssec_spin_scan_to_image_once

  pure subroutine ssec_spin_scan_to_image_quick(params, shared, x, y, z, line, element)
    real(dp), intent(in) :: params(39), shared(11), x, y, z
    real(dp), intent(out) :: line, element
    real(dp) :: down, across, radius
    type(vector) :: eye, point

    call pixel_of(params, shared, vector(x, y, z), down, across, eye, point)
    point = turned_by(vector(x, y, z), shared(late_moment + 3), shared(late_moment + 4))
    radius = params(at_equator) - 7.167_dp
    call set_pixel(0.0_dp, down, merge(across, not_a_number, &
      dot(eye, point) >= radius * (radius + 1.0e-4_dp * sqrt(dot(eye, eye)))), line, element)
  end subroutine ssec_spin_scan_to_image_quick

  ! The km that the above takes, for a place on the surface.
  pure subroutine spin_scan_surface(params, lat, lon, x, y, z)
    real(dp), intent(in) :: params(39), lat, lon
    real(dp), intent(out) :: x, y, z
    type(vector) :: fixed

    fixed = surface_point(params(at_equator), params(at_pole), lat, east_of(lon, 0.0_dp))
    x = fixed%x
    y = fixed%y
    z = fixed%z
  end subroutine spin_scan_surface

  ! As McIDAS does, this interpolates the line between two timed scans, and takes the range at the
  ! later. Their clock can differ from the picture's, so it is not quite the inverse of to_earth.
  ! `eye` and `point` are where the two are as the point is scanned.
  pure subroutine pixel_of(params, shared, fixed, line, element, eye, point)
    real(dp), intent(in) :: params(39), shared(11)
    type(vector), intent(in) :: fixed
    real(dp), intent(out) :: line, element
    type(vector), intent(out) :: eye, point
    real(dp) :: early, late, scans, hours, squared, turn
    type(vector) :: spun, sight, aim

    early = line_of(params, shared, sight_at(params, shared, fixed, early_moment))
    sight = sight_at(params, shared, fixed, late_moment)
    late = line_of(params, shared, sight)
    squared = dot(sight, sight)
    scans = (0.5_dp * (early + late) - 1.0_dp) / params(at_sensors) - params(at_early_scan)
    hours = params(at_early) + params(at_period) * scans

    eye = satellite(params, hours)
    point = turned(fixed, greenwich(params, hours))
    sight = in_spin_frame(params, minus(point, eye))
    spun = in_spin_frame(params, eye)
    aim = camera(params, tilt_of(params, shared, sight))
    turn = (spun%x * sight%y - spun%y * sight%x) &
      / sqrt((squared - sight%z * sight%z) * (spun%x * spun%x + spun%y * spun%y))
    turn = (asin64(turn) + atan64(aim%y / aim%x)) / params(at_element_step)
    line = early + (late - early) * (scans / (params(at_late_scan) - params(at_early_scan)))
    element = (params(at_element) + turn) - params(at_drift) * hours
  end subroutine pixel_of

  ! The satellite in km, with x through 0 E and y through 90 E.
  pure subroutine spin_scan_position(params, hours, x, y, z)
    real(dp), intent(in) :: params(39), hours
    real(dp), intent(out) :: x, y, z
    type(vector) :: fixed

    fixed = turned(satellite(params, hours), -greenwich(params, hours))
    x = fixed%x
    y = fixed%y
    z = fixed%z
  end subroutine spin_scan_position

  ! Three of Newton's steps solve Kepler's equation for so round an orbit.
  pure function satellite(params, hours) result(position)
    real(dp), intent(in) :: params(39), hours
    type(vector) :: position, major, minor
    real(dp) :: e, mean, sine, cosine

    e = params(at_eccentricity)
    mean = params(at_anomaly) + params(at_motion) * hours
    call sincos64(improved(improved(improved(mean, mean, e), mean, e), mean, e), sine, cosine)
    major = vector_at(params, at_major)
    minor = vector_at(params, at_minor)
    position = vector((cosine - e) * major%x + sine * minor%x, &
      (cosine - e) * major%y + sine * minor%y, (cosine - e) * major%z + sine * minor%z)
  end function satellite

  elemental function improved(anomaly, mean, e) result(better)
    real(dp), intent(in) :: anomaly, mean, e
    real(dp) :: better, sine, cosine

    call sincos64(anomaly, sine, cosine)
    better = anomaly - ((anomaly - mean) - e * sine) / (1.0_dp - e * cosine)
  end function improved

  pure function greenwich(params, hours) result(degrees)
    real(dp), intent(in) :: params(39), hours
    real(dp) :: degrees

    degrees = params(at_greenwich) + degrees_an_hour * hours
  end function greenwich

  elemental function turned(v, degrees) result(w)
    type(vector), intent(in) :: v
    real(dp), intent(in) :: degrees
    type(vector) :: w
    real(dp) :: sine, cosine

    call sincosd64(degrees, sine, cosine)
    w = turned_by(v, sine, cosine)
  end function turned

  elemental function turned_by(v, sine, cosine) result(w)
    type(vector), intent(in) :: v
    real(dp), intent(in) :: sine, cosine
    type(vector) :: w

    w = vector(cosine * v%x - sine * v%y, sine * v%x + cosine * v%y, v%z)
  end function turned_by

  ! From the satellite to a point fixed on the Earth, in the spin frame.
  pure function sight_at(params, shared, fixed, moment) result(sight)
    real(dp), intent(in) :: params(39), shared(11)
    type(vector), intent(in) :: fixed
    integer, intent(in) :: moment
    type(vector) :: sight

    sight = minus(turned_by(fixed, shared(moment + 3), shared(moment + 4)), &
      vector_at(shared, moment))
    sight = in_spin_frame(params, sight)
  end function sight_at

  pure function in_spin_frame(params, v) result(w)
    real(dp), intent(in) :: params(39)
    type(vector), intent(in) :: v
    type(vector) :: w

    w = vector(dot(v, vector_at(params, at_spin_x)), dot(v, vector_at(params, at_spin_y)), &
      dot(v, vector_at(params, at_spin_z)))
  end function in_spin_frame

  ! The camera's direction when its mirror is tilted so many radians north.
  pure function camera(params, tilt) result(aim)
    real(dp), intent(in) :: params(39), tilt
    type(vector) :: aim, ahead, north
    real(dp) :: sine, cosine

    call scan_sincos(tilt, sine, cosine)
    ahead = vector_at(params, at_ahead)
    north = vector_at(params, at_north)
    aim = vector(cosine * ahead%x + sine * north%x, cosine * ahead%y + sine * north%y, &
      cosine * ahead%z + sine * north%z)
  end function camera

  ! The tilt whose scan passes through a direction in the spin frame.
  pure function tilt_of(params, shared, sight) result(tilt)
    real(dp), intent(in) :: params(39), shared(11)
    type(vector), intent(in) :: sight
    real(dp) :: tilt, ahead, north

    ahead = params(at_ahead + 2)
    north = params(at_north + 2)
    tilt = asin64(sight%z / sqrt(dot(sight, sight) * (ahead * ahead + north * north))) &
      - shared(lean)
  end function tilt_of

  pure function line_of(params, shared, sight) result(line)
    real(dp), intent(in) :: params(39), shared(11)
    type(vector), intent(in) :: sight
    real(dp) :: line

    line = params(at_line) - tilt_of(params, shared, sight) / params(at_line_step)
  end function line_of
end module spin_scan
