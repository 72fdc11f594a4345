! Time and the Sun for new code. Times are seconds of UT since 1970, and degrees are east positive.
! The Sun's vector is in km, with x through 0 E, y through 90 E and z north.
module ephemeris
  use boxes, only: steps_to
  use edges, only: less_turns
  use kinds, only: dp, not_a_number
  use portable_arc, only: atan2_64
  use portable_constants, only: degrees_per_radian
  use portable_trig, only: sincos64, sincosd64
  use rays, only: cross, dot, vector
  implicit none
  private
  public :: sidereal_angle, zone_hour, sun_vector, sun_equatorial, solar_hours, sun_zenith
  public :: sun_relative_azimuth

  real(dp), parameter :: day = 86400.0_dp, century = 36525.0_dp
  ! Days from the epoch of NASA TM-83233, 1900 January 0.5, to 1970.
  real(dp), parameter :: to_1970 = 25567.5_dp
  real(dp), parameter :: arcsecond = 1.0_dp / 3600.0_dp

contains

  ! The mean right ascension of a meridian, by the memo's equation.
  elemental function sidereal_angle(seconds, lon) result(degrees)
    real(dp), intent(in) :: seconds, lon
    real(dp) :: degrees, midnight, t

    midnight = steps_to(seconds, day)
    t = (midnight + to_1970) / century
    degrees = (99.6909833_dp + 36000.7689_dp * t) + 0.00038708_dp * (t * t)
    degrees = within_turn((degrees + (360.9856473_dp / day) * (seconds - day * midnight)) &
      + less_turns(lon))
  end function sidereal_angle

  ! The hour, 0 to 23, in the zone of 15 degrees about a whole hour's meridian.
  elemental function zone_hour(seconds, lon) result(hour)
    real(dp), intent(in) :: seconds, lon
    real(dp) :: hour

    hour = steps_to(seconds, 3600.0_dp) &
      + steps_to(steps_to(less_turns(lon), 7.5_dp) + 1.0_dp, 2.0_dp)
    hour = (hour - 24.0_dp * steps_to(hour, 24.0_dp)) + 0.0_dp
  end function zone_hour

  ! Where the Sun appears from the Earth's centre, and Greenwich's apparent right ascension. The
  ! orbit is the memo's. Aberration, nutation and `pulls` are from NREL's Solar Position Algorithm.
  elemental subroutine sun_vector(seconds, x, y, z, greenwich)
    real(dp), intent(in) :: seconds
    real(dp), intent(out) :: x, y, z, greenwich
    ! The orbit runs on ephemeris time, which is about a minute ahead.
    real(dp), parameter :: ahead = 64.0_dp
    real(dp) :: days, t, e, anomaly, sine, cosine, centre, km, nutation, obliquity, longitude
    real(dp) :: sin_tilt, cos_tilt, along, across

    days = (seconds + ahead) / day + to_1970
    t = days / century
    e = 0.01675104_dp - 0.0000418_dp * t
    anomaly = (358.475845_dp + 0.985600267_dp * days) - 0.00015_dp * (t * t)
    call sincosd64(anomaly, sine, cosine)
    centre = (e * sine) * (2.0_dp + e * (2.5_dp * cosine + e * (3.0_dp - (13.0_dp / 3.0_dp) &
      * (sine * sine))))
    km = 149598879.0_dp * (1.0_dp - e * cosine)

    call sincosd64(125.04452_dp - 1934.136261_dp * (t - 1.0_dp), sine, cosine)
    nutation = (-17.1996_dp * arcsecond) * sine
    obliquity = (23.452294_dp - 0.0130125_dp * t) + (9.2025_dp * arcsecond) * cosine
    longitude = anomaly + ((281.220833_dp + 0.000047068_dp * days) + 0.00045_dp * (t * t))
    longitude = (longitude + degrees_per_radian * (centre + pulls(0.1_dp * (t - 1.0_dp)))) &
      + (nutation - 20.4898_dp * arcsecond)

    call sincosd64(longitude, sine, cosine)
    call sincosd64(obliquity, sin_tilt, cos_tilt)
    along = km * cosine
    across = (km * sine) * cos_tilt
    z = (km * sine) * sin_tilt
    greenwich = sidereal_angle(seconds, nutation * cos_tilt)
    call sincosd64(greenwich, sine, cosine)
    x = cosine * along + sine * across
    y = cosine * across - sine * along
  end subroutine sun_vector

  elemental subroutine sun_equatorial(x, y, z, greenwich, ascension, declination)
    real(dp), intent(in) :: x, y, z, greenwich
    real(dp), intent(out) :: ascension, declination

    ascension = within_turn(greenwich + degrees_per_radian * atan2_64(y, x))
    declination = degrees_per_radian * atan2_64(z, sqrt(x * x + y * y))
  end subroutine sun_equatorial

  ! From 0 to below 24, and 12 on the Sun's meridian.
  elemental function solar_hours(lon, x, y) result(hours)
    real(dp), intent(in) :: lon, x, y
    real(dp) :: hours

    hours = (less_turns(lon) + 180.0_dp) - degrees_per_radian * atan2_64(y, x)
    hours = within_turn(hours) / 15.0_dp
  end function solar_hours

  ! From a place on the surface. An arctangent has no argument that rounding can put out of range.
  elemental function sun_zenith(lat, lon, x, y, z) result(zenith)
    real(dp), intent(in) :: lat, lon, x, y, z
    real(dp) :: zenith
    type(vector) :: up, level

    up = upward(lat, lon)
    level = cross(up, vector(x, y, z))
    zenith = degrees_per_radian &
      * atan2_64(sqrt(dot(level, level)), dot(up, vector(x, y, z)) - 6371.0_dp)
  end function sun_zenith

  ! From 0 to 180, between the Sun and an observer above another place. NaN if one is overhead.
  elemental function sun_relative_azimuth(lat, lon, other_lat, other_lon, x, y, z) result(angle)
    real(dp), intent(in) :: lat, lon, other_lat, other_lon, x, y, z
    real(dp) :: angle, sine, cosine
    type(vector) :: up, by_sun, by_observer

    up = upward(lat, lon)
    by_sun = cross(up, vector(x, y, z))
    by_observer = cross(up, upward(other_lat, other_lon))
    sine = abs(dot(up, cross(by_sun, by_observer)))
    cosine = dot(by_sun, by_observer)
    angle = degrees_per_radian * atan2_64(sine, cosine)
    angle = merge(angle, not_a_number, sine + abs(cosine) > 0.0_dp)
  end function sun_relative_azimuth

  ! Radians that the Moon and the planets add to the Sun's longitude.
  elemental function pulls(millennia) result(total)
    real(dp), intent(in) :: millennia
    real(dp) :: total

    total = wave(3.497e-5_dp, 2.7441_dp + 5753.3849_dp * millennia)
    total = total + wave(3.418e-5_dp, 2.8289_dp + 3.5231_dp * millennia)
    total = total + wave(3.136e-5_dp, 3.6277_dp + 77713.7715_dp * millennia)
    total = total + wave(2.676e-5_dp, 4.4181_dp + 7860.4194_dp * millennia)
    total = total + wave(2.343e-5_dp, 6.1352_dp + 3930.2097_dp * millennia)
  end function pulls

  elemental function wave(height, phase) result(value)
    real(dp), intent(in) :: height, phase
    real(dp) :: value, sine, cosine

    call sincos64(phase, sine, cosine)
    value = height * cosine
  end function wave

  elemental function upward(lat, lon) result(up)
    real(dp), intent(in) :: lat, lon
    type(vector) :: up
    real(dp) :: sin_lat, cos_lat, sin_lon, cos_lon

    call sincosd64(merge(lat, not_a_number, abs(lat) <= 90.0_dp), sin_lat, cos_lat)
    call sincosd64(lon, sin_lon, cos_lon)
    up = vector(cos_lat * cos_lon, cos_lat * sin_lon, sin_lat)
  end function upward

  ! In [0, 360).
  elemental function within_turn(degrees) result(rest)
    real(dp), intent(in) :: degrees
    real(dp) :: rest

    rest = less_turns(degrees)
    rest = rest + merge(360.0_dp, 0.0_dp, rest < 0.0_dp)
    rest = rest - merge(360.0_dp, 0.0_dp, rest >= 360.0_dp)
  end function within_turn
end module ephemeris
