! The Earth's orbit and the Sun's zenith angle, from NASA TM-83233.
module sun
  use angles, only: full_turn
  use dates, only: century, epoch, sidtim
  use kepler, only: round_anomaly
  use kinds, only: dp
  use orbit, only: concar, degree, tinvs
  use portable_arc, only: acos64
  use portable_trig, only: sincos64, sincosd64
  use primitives, only: fits_integer
  use statuses, only: ok, undefined
  implicit none
  private
  public :: earth, receq, czen, earth_quick, czen_quick

contains

  ! The Earth's place (km) and velocity (km/s) about the Sun, in the ecliptic of date.
  elemental subroutine earth(jd, x, y, z, dx, dy, dz, status)
    real(dp), intent(in) :: jd
    real(dp), intent(out) :: x, y, z, dx, dy, dz
    integer, intent(out) :: status
    real(dp) :: e, perihelion, mean, eccentric, anomaly

    call elements(jd, e, perihelion, mean)
    call tinvs(mean, e, eccentric, anomaly, status)
    call on_orbit(e, perihelion, anomaly, x, y, z, dx, dy, dz)
  end subroutine earth

  elemental subroutine earth_quick(jd, x, y, z, dx, dy, dz, status)
    real(dp), intent(in) :: jd
    real(dp), intent(out) :: x, y, z, dx, dy, dz
    integer, intent(out) :: status
    real(dp) :: e, perihelion, mean, anomaly

    call elements(jd, e, perihelion, mean)
    call round_anomaly(mean, e, anomaly, status)
    call on_orbit(e, perihelion, anomaly, x, y, z, dx, dy, dz)
  end subroutine earth_quick

  ! The perihelion is in degrees, and the mean anomaly in radians.
  elemental subroutine elements(jd, e, perihelion, mean)
    real(dp), intent(in) :: jd
    real(dp), intent(out) :: e, perihelion, mean
    real(dp) :: days, t, myriads, squared, cubed

    days = jd - epoch
    t = days / century
    myriads = days / 10000.0_dp
    squared = myriads * myriads
    cubed = squared * myriads
    e = (0.01675104_dp - 0.0000418_dp * t) - 0.000000126_dp * (t * t)
    perihelion = ((101.220833_dp + 0.000047068_dp * days) + 0.0000339_dp * squared) &
      + 0.00000007_dp * cubed
    mean = ((358.475845_dp + 0.985600267_dp * days) - 0.0000112_dp * squared) &
      - 0.00000007_dp * cubed
    mean = full_turn(mean) * degree
  end subroutine elements

  elemental subroutine on_orbit(e, perihelion, anomaly, x, y, z, dx, dy, dz)
    real(dp), intent(in) :: e, perihelion, anomaly
    real(dp), intent(out) :: x, y, z, dx, dy, dz
    real(dp), parameter :: semi_major = 1.00000023_dp * 149598845.0_dp
    real(dp), parameter :: sun_gravity = 1.3271411e11_dp
    real(dp), parameter :: radian = 57.2957795130823_dp

    call concar(semi_major, e, 0.0_dp, perihelion, 0.0_dp, anomaly * radian, sun_gravity, &
      x, y, z, dx, dy, dz)
  end subroutine on_orbit

  ! Turns a vector from the ecliptic of date to the Equator of date.
  elemental subroutine receq(jd, xec, yec, zec, xeq, yeq, zeq)
    real(dp), intent(in) :: jd, xec, yec, zec
    real(dp), intent(out) :: xeq, yeq, zeq
    real(dp) :: t, obliquity, sine, cosine

    t = (jd - epoch) / century
    obliquity = ((23.452294_dp - 0.0130125_dp * t) - 0.00000164_dp * (t * t)) &
      + 0.000000503_dp * ((t * t) * t)
    call sincos64(obliquity * degree, sine, cosine)
    xeq = xec
    yeq = yec * cosine - zec * sine
    zeq = yec * sine + zec * cosine
  end subroutine receq

  ! The zenith angle in degrees, not its cosine. As in the memo, a dot product that rounding
  ! carries past 1 is not clamped, and gives NaN.
  elemental subroutine czen(xjd, xlat, xlon, solzen, status)
    real(dp), intent(in) :: xjd, xlat, xlon
    real(dp), intent(out) :: solzen
    integer, intent(out) :: status
    real(dp) :: x, y, z, dx, dy, dz

    call earth(xjd, x, y, z, dx, dy, dz, status)
    call zenith_from(xjd, xlat, xlon, x, y, z, solzen, status)
  end subroutine czen

  elemental subroutine czen_quick(xjd, xlat, xlon, solzen, status)
    real(dp), intent(in) :: xjd, xlat, xlon
    real(dp), intent(out) :: solzen
    integer, intent(out) :: status
    real(dp) :: x, y, z, dx, dy, dz

    call earth_quick(xjd, x, y, z, dx, dy, dz, status)
    call zenith_from(xjd, xlat, xlon, x, y, z, solzen, status)
  end subroutine czen_quick

  elemental subroutine zenith_from(xjd, xlat, xlon, x, y, z, solzen, status)
    real(dp), intent(in) :: xjd, xlat, xlon, x, y, z
    real(dp), intent(out) :: solzen
    integer, intent(inout) :: status
    real(dp) :: distance, sun_x, sun_y, sun_z, ascension, sine, cosine, sin_lat, cos_lat, dot

    distance = sqrt((x * x + y * y) + z * z)
    call receq(xjd, -(x / distance), -(y / distance), -(z / distance), sun_x, sun_y, sun_z)
    call sidtim(aint(xjd), xjd - aint(xjd), xlon, ascension)
    call sincosd64(ascension, sine, cosine)
    call sincosd64(xlat, sin_lat, cos_lat)
    dot = ((cosine * cos_lat) * sun_x + (sine * cos_lat) * sun_y) + sin_lat * sun_z

    status = merge(status, undefined, fits_integer(xjd))
    solzen = merge(acos64(dot) / 0.01745329252_dp, 0.0_dp, status == ok)
  end subroutine zenith_from
end module sun
