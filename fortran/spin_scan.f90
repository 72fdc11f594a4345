! The spin-scan camera of GOES-7 and its forerunners, which moves on its orbit from scan to scan.
! Degrees are east positive. Vectors are celestial, and hours count from the image's midnight.
module spin_scan
  use edges, only: east_of, set_pixel
  use kinds, only: dp, not_a_number
  use portable_arc, only: asin64, atan64
  use portable_constants, only: degrees_per_radian
  use portable_trig, only: sincos64, sincosd64
  use rays, only: combined, dot, first_hit, minus, place_of, scan_sincos, sight_line, &
    surface_point, vector, vector_at
  implicit none
  private
  public :: spin_scan_to_earth, spin_scan_to_image, spin_scan_position
  public :: ssec_spin_scan_to_image, spin_scan_surface

  ! `params`: the Earth's radii, and Greenwich's right ascension in degrees at midnight.
  integer, parameter :: at_equator = 1, at_pole = 2, at_greenwich = 3
  ! The orbit: eccentricity, up to 0.1; mean anomaly at midnight, and an hour; two semi-axes.
  integer, parameter :: at_eccentricity = 4, at_anomaly = 5, at_motion = 6, at_major = 7, &
    at_minor = 10
  ! Three unit vectors, the last along the spin axis. In their frame, the camera's direction at
  ! the centre line, and at a right angle north of that.
  integer, parameter :: at_spin_x = 13, at_spin_y = 16, at_spin_z = 19, at_ahead = 22, at_north = 25
  ! The centre pixel; elements that it drifts west an hour; radians a line and an element.
  integer, parameter :: at_line = 28, at_element = 29, at_drift = 30, at_line_step = 31, &
    at_element_step = 32
  ! Lines a scan; when the picture starts; hours a scan; two scans and their times.
  integer, parameter :: at_sensors = 33, at_start = 34, at_period = 35, at_early_scan = 36, &
    at_early = 37, at_late_scan = 38, at_late = 39

  real(dp), parameter :: degrees_an_hour = 0.26251617_dp * degrees_per_radian

contains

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
    real(dp) :: down, across
    type(vector) :: eye, point, sight

    call pixel_of(params, surface_point(params(at_equator), params(at_pole), lat, &
      east_of(lon, 0.0_dp)), down, across, eye, point)
    sight = sight_line(params(at_equator), params(at_pole), eye, point)
    call set_pixel(lat, down, across + 0.0_dp * sight%x, line, element)
  end subroutine spin_scan_to_image

  ! From km, at any height. SSEC's module tests for the limb on a sphere, with the point as it is
  ! at the later timed scan, and the satellite as it is at the point's own.
  pure subroutine ssec_spin_scan_to_image(params, x, y, z, line, element)
    real(dp), intent(in) :: params(39), x, y, z
    real(dp), intent(out) :: line, element
    real(dp) :: down, across, radius
    type(vector) :: eye, point

    call pixel_of(params, vector(x, y, z), down, across, eye, point)
    point = turned(vector(x, y, z), greenwich(params, params(at_late) + 0.0_dp * z))
    radius = params(at_equator) - 7.167_dp
    call set_pixel(0.0_dp, down, merge(across, not_a_number, &
      dot(eye, point) >= radius * (radius + 1.0e-4_dp * sqrt(dot(eye, eye)))), line, element)
  end subroutine ssec_spin_scan_to_image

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
  pure subroutine pixel_of(params, fixed, line, element, eye, point)
    real(dp), intent(in) :: params(39)
    type(vector), intent(in) :: fixed
    real(dp), intent(out) :: line, element
    type(vector), intent(out) :: eye, point
    real(dp) :: early, late, scans, hours, squared, turn
    type(vector) :: spun, sight, aim

    ! GCC makes no vector loop of a `merge` that is the same at every point, so these zeros tie
    ! the times to the point. They change no bit.
    early = line_of(params, sight_at(params, fixed, params(at_early) + 0.0_dp * fixed%z))
    sight = sight_at(params, fixed, params(at_late) + 0.0_dp * fixed%z)
    late = line_of(params, sight)
    squared = dot(sight, sight)
    scans = (0.5_dp * (early + late) - 1.0_dp) / params(at_sensors) - params(at_early_scan)
    hours = params(at_early) + params(at_period) * scans

    eye = satellite(params, hours)
    point = turned(fixed, greenwich(params, hours))
    sight = in_spin_frame(params, minus(point, eye))
    spun = in_spin_frame(params, eye)
    aim = camera(params, tilt_of(params, sight))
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
    w = vector(cosine * v%x - sine * v%y, sine * v%x + cosine * v%y, v%z)
  end function turned

  ! From the satellite to a point fixed on the Earth, in the spin frame.
  pure function sight_at(params, fixed, hours) result(sight)
    real(dp), intent(in) :: params(39), hours
    type(vector), intent(in) :: fixed
    type(vector) :: sight

    sight = minus(turned(fixed, greenwich(params, hours)), satellite(params, hours))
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
  pure function tilt_of(params, sight) result(tilt)
    real(dp), intent(in) :: params(39)
    type(vector), intent(in) :: sight
    real(dp) :: tilt, ahead, north

    ahead = params(at_ahead + 2)
    north = params(at_north + 2) + 0.0_dp * sight%z
    tilt = asin64(sight%z / sqrt(dot(sight, sight) * (ahead * ahead + north * north))) &
      - atan64(ahead / north)
  end function tilt_of

  pure function line_of(params, sight) result(line)
    real(dp), intent(in) :: params(39)
    type(vector), intent(in) :: sight
    real(dp) :: line

    line = params(at_line) - tilt_of(params, sight) / params(at_line_step)
  end function line_of
end module spin_scan
