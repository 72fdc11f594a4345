! Two-body orbits, from NASA TM-83233.
module orbit
  use kepler, only: newton_step, tolerance, true_anomaly
  use kinds, only: dp
  use portable_arc, only: atan64
  use portable_constants, only: pi
  use portable_exp, only: cosh64, log64, sinh64, tanh64
  use portable_trig, only: radian_limit, sincos64
  use statuses, only: ok, undefined
  implicit none
  private
  public :: tinvs, concar

  ! The memo's radians in a degree, two digits short of the nearest real64.
  real(dp), parameter, public :: degree = 0.017453292519943_dp

  ! A hyperbola can overshoot to 710 and then come back by 1 a step.
  integer, parameter :: most_steps = 1000

contains

  ! Kepler's equation: the eccentric and true anomalies of a mean anomaly, all in radians.
  ! The status is `undefined` where Newton's method does not settle.
  elemental subroutine tinvs(m, e, ec, f, status)
    real(dp), intent(in) :: m, e
    real(dp), intent(out) :: ec, f
    integer, intent(out) :: status
    real(dp) :: step
    integer :: steps

    ec = m
    if (e >= 1.0_dp) ec = sign(log64(abs(m / e) + sqrt((m / e) * (m / e) + 1.0_dp)), m / e)
    do steps = 1, most_steps
      if (e >= 1.0_dp) then
        step = (m - (e * sinh64(ec) - ec)) / (e * cosh64(ec) - 1.0_dp)
      else
        ! Near e = 1 a step can leave the sine's domain. Resume from the orbit's far end.
        if (abs(ec) > radian_limit) ec = apoapsis(m)
        step = newton_step(m, e, ec)
      end if
      ec = ec + step
      if (.not. abs(step) > tolerance) exit
    end do

    status = ok
    if (steps > most_steps) then
      status = undefined
      ec = 0.0_dp
      f = 0.0_dp
    else if (e >= 1.0_dp) then
      f = 2.0_dp * atan64(sqrt((e + 1.0_dp) / (e - 1.0_dp)) * tanh64(ec / 2.0_dp))
    else
      f = true_anomaly(e, ec)
    end if
  end subroutine tinvs

  ! Position and velocity from the semi-major axis, the eccentricity, four angles in degrees
  ! (inclination, argument of periapsis, node, true anomaly) and the gravitational parameter.
  elemental subroutine concar(a, e, xi, w, o, f, u, x, y, z, dx, dy, dz)
    real(dp), intent(in) :: a, e, xi, w, o, f, u
    real(dp), intent(out) :: x, y, z, dx, dy, dz
    real(dp) :: sine, cosine, sin_node, cos_node, sin_tilt, cos_tilt
    real(dp) :: radius, speed, from_node, climb

    call sincos64(degree * o, sin_node, cos_node)
    call sincos64(degree * xi, sin_tilt, cos_tilt)
    call sincos64(degree * f, sine, cosine)
    radius = (a * (1.0_dp - e * e)) / (1.0_dp + e * cosine)
    speed = sqrt(u * (2.0_dp / radius - 1.0_dp / a))
    climb = atan64((e * sine) / (1.0_dp + e * cosine))
    from_node = degree * (w + f)

    call sincos64(from_node, sine, cosine)
    x = radius * (cosine * cos_node - (sine * sin_node) * cos_tilt)
    y = radius * (cosine * sin_node + (sine * cos_node) * cos_tilt)
    z = radius * (sine * sin_tilt)
    call sincos64(from_node - climb, sine, cosine)
    dx = speed * (-(sine * cos_node) - (cosine * sin_node) * cos_tilt)
    dy = speed * (-(sine * sin_node) + (cosine * cos_node) * cos_tilt)
    dz = speed * (cosine * sin_tilt)
  end subroutine concar

  ! The odd multiple of pi in the same revolution as a mean anomaly.
  elemental function apoapsis(m) result(anomaly)
    real(dp), intent(in) :: m
    real(dp) :: anomaly

    anomaly = sign((2.0_dp * aint(abs(m) / (2.0_dp * pi)) + 1.0_dp) * pi, m)
  end function apoapsis
end module orbit
