! McIDAS's times, sidereal angles and approximate Sun. A day is YYDDD, after any other digits,
! for 1941 to 2040. A time is HHMMSS. Angles are real32 degrees, east positive.
module sky
  use angles, only: amod360
  use kinds, only: dp, not_a_number, sp
  use portable_arc, only: atan2_64
  use portable_constants, only: degrees_per_radian
  use portable_trig, only: sin64, sincos64, sincosd64
  use viewing, only: look_angles
  implicit none
  private
  public :: flalo, timdif, raerac, racrae, solarp, nvxopt_angles

  ! Greenwich's right ascension as 1974 began, and the turns that it makes in a day.
  real(dp), parameter :: greenwich = 100.26467_dp, sidereal = 1.00273791_dp
  ! The tangent of a geocentric latitude, over that of the geodetic one.
  real(dp), parameter :: flattened = (6356.912_dp * 6356.912_dp) / (6378.388_dp * 6378.388_dp)

contains

  ! DDDMMSS as degrees, or HHMMSS as hours. Minutes and seconds may pass 59.
  elemental function flalo(packed) result(whole)
    integer, intent(in) :: packed
    real(sp) :: whole

    whole = (real(packed / 10000, sp) + real(mod(packed / 100, 100), sp) / 60.0_sp) &
      + real(mod(packed, 100), sp) / 3600.0_sp
  end function flalo

  ! Minutes from the first moment to the second.
  elemental function timdif(first_day, first_time, second_day, second_time) result(minutes)
    integer, intent(in) :: first_day, first_time, second_day, second_time
    real(dp) :: minutes

    minutes = 1440.0_dp * (days_since_1974(second_day) - days_since_1974(first_day)) &
      + (seconds(second_time) - seconds(first_time)) / 60.0_dp
  end function timdif

  ! A longitude as a right ascension, from 0 to 360.
  elemental function raerac(day, time, lon) result(ascension)
    integer, intent(in) :: day, time
    real(sp), intent(in) :: lon
    real(sp) :: ascension

    ascension = within_turn(real(lon, dp) + sidereal_angle(day, time))
  end function raerac

  elemental function racrae(day, time, ascension) result(lon)
    integer, intent(in) :: day, time
    real(sp), intent(in) :: ascension
    real(sp) :: lon

    lon = within_turn(real(ascension, dp) - sidereal_angle(day, time))
  end function racrae

  ! `gha` is not the usual hour angle, and `lon` is not reduced to 180 degrees.
  elemental subroutine solarp(day, time, gha, declination, lat, lon)
    integer, intent(in) :: day, time
    real(sp), intent(out) :: gha, declination, lat, lon

    call sun_at(day, flalo(time), gha, declination, lat, lon)
  end subroutine solarp

  ! The ANG service, for a satellite at x, y, z. The azimuth is 0 with the Sun behind it.
  elemental subroutine nvxopt_angles(day, hours, lat, lon, x, y, z, satellite, sun, azimuth)
    real(sp), intent(in) :: day, hours, lat, lon
    real(dp), intent(in) :: x, y, z
    real(sp), intent(out) :: satellite, sun, azimuth
    real(dp), parameter :: globe(2) = 6371.221_dp, centre(2) = 1.0e-9_dp
    real(sp) :: gha, declination, sun_lat, sun_lon
    real(dp) :: sine, cosine, centric, zenith, bearing, sun_bearing, sin_lon, cos_lon, dated

    call sincosd64(real(lat, dp), sine, cosine)
    centric = degrees_per_radian * atan2_64(flattened * sine, cosine)
    call look_angles(globe, centric, real(lon, dp), x, y, z, zenith, bearing)
    satellite = real(zenith, sp)

    dated = merge(1.0_dp, not_a_number, abs(real(day, dp) + 0.5_dp) < 2147483648.0_dp)
    call sun_at(int(merge(real(day, dp), 0.0_dp, dated > 0.0_dp)), hours, gha, declination, &
      sun_lat, sun_lon)
    call sincosd64(dated * real(declination, dp), sine, cosine)
    call sincosd64(real(sun_lon, dp), sin_lon, cos_lon)
    call look_angles(centre, centric, real(lon, dp), cosine * cos_lon, cosine * sin_lon, sine, &
      zenith, sun_bearing)
    sun = real(zenith, sp)
    azimuth = real(180.0_dp - abs(180.0_dp - abs(bearing - sun_bearing)), sp)
  end subroutine nvxopt_angles

  ! The original holds both rates in real32, which by 2020 has moved the Sun 0.2 degree.
  elemental subroutine sun_at(day, hours, gha, declination, lat, lon)
    integer, intent(in) :: day
    real(sp), intent(in) :: hours
    real(sp), intent(out) :: gha, declination, lat, lon
    real(sp), parameter :: motion = 0.01720209895_sp / 1440.0_sp, spin = 1.00273791_sp
    real(dp), parameter :: e = 0.016722_dp
    ! 281 13' 11" and 23 27'.
    real(dp), parameter :: perigee = 1012391.0_dp / 3600.0_dp, obliquity = 23.45_dp
    real(dp) :: minutes, mean, sine, cosine, major, minor, x, y, z, out

    minutes = 1440.0_dp * days_since_1974(day) + 60.0_dp * real(hours, dp)
    mean = real(motion, dp) * (minutes - 4320.0_dp)
    call sincos64(mean + e * sin64(mean + e * sin64(mean + e * sin64(mean + e * sin64(mean)))), &
      sine, cosine)
    major = cosine - e
    minor = sqrt(1.0_dp - e * e) * sine
    call sincosd64(perigee, sine, cosine)
    x = major * cosine - minor * sine
    y = major * sine + minor * cosine
    call sincosd64(obliquity, sine, cosine)
    z = y * sine
    y = y * cosine

    out = sqrt(x * x + y * y)
    declination = real(degrees_per_radian * atan2_64(z, out), sp)
    lat = real(degrees_per_radian * atan2_64(flattened * z, out), sp)
    gha = real(amod360((((360.0_dp - greenwich) - 0.25_dp * (real(spin, dp) * minutes)) &
      + degrees_per_radian * atan2_64(y, x)) + real(15.0_sp * hours, dp)), sp)
    gha = (360.0_sp - gha) - 2.0_sp
    lon = real(amod360(real(720.0_sp - (gha + 15.0_sp * hours), dp)), sp)
  end subroutine sun_at

  elemental function sidereal_angle(day, time) result(degrees)
    integer, intent(in) :: day, time
    real(dp) :: degrees

    degrees = greenwich &
      + sidereal * (360.0_dp * days_since_1974(day) + 15.0_dp * real(flalo(time), dp))
  end function sidereal_angle

  elemental function within_turn(degrees) result(rest)
    real(dp), intent(in) :: degrees
    real(sp) :: rest
    real(dp) :: remainder

    remainder = amod360(degrees)
    rest = real(remainder + merge(360.0_dp, 0.0_dp, remainder < 0.0_dp), sp)
  end function within_turn

  elemental function days_since_1974(day) result(days)
    integer, intent(in) :: day
    real(dp) :: days
    integer :: since_1941

    since_1941 = mod(mod(day / 1000, 100) + 159, 100)
    days = real((1461 * since_1941) / 4 + mod(day, 1000) - 12054, dp)
  end function days_since_1974

  elemental function seconds(time) result(total)
    integer, intent(in) :: time
    real(dp) :: total

    total = real(3600 * (time / 10000) + 60 * mod(time / 100, 100) + mod(time, 100), dp)
  end function seconds
end module sky
