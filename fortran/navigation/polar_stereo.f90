! The polar stereographic projection of an ellipsoid, in degrees and the unit of `a`. The forward
! direction follows A. Bliss's polarstereo_fwd, which takes its equations from J. P. Snyder's
! "Map Projections - A Working Manual". That source has no inverse.
module polar_stereo
  use angles, only: amod360
  use kinds, only: dp
  use polar_layout, only: at_e, at_meridian, at_radius, at_side
  use portable_arc, only: atan2_64, atan64
  use portable_constants, only: degrees_per_radian, pi, radians_per_degree
  use portable_exp, only: exp64, log64, pow64, tanh64
  use portable_trig, only: sin64, sincos64, tan64
  use primitives, only: polynomial
  implicit none
  private
  public :: polarstereo_setup, polarstereo_fwd, polarstereo_inv
  public :: polarstereo_fwd_eccentric, polarstereo_inv_eccentric

contains

  ! `side` is 1 in the north and -1 in the south. A parallel is drawn `radius` times Snyder's t
  ! from the pole.
  elemental subroutine polarstereo_setup(a, e, phi_c, lambda_0, side, same_e, meridian, radius)
    real(dp), intent(in) :: a, e, phi_c, lambda_0
    real(dp), intent(out) :: side, same_e, meridian, radius
    real(dp) :: lat, sine, cosine

    side = merge(-1.0_dp, 1.0_dp, phi_c < 0.0_dp)
    same_e = e
    meridian = lambda_0
    lat = side * (radians_per_degree * phi_c)
    call sincos64(lat, sine, cosine)
    radius = (a * (cosine / sqrt(1.0_dp - (e * e) * (sine * sine)))) / snyder_t(lat, e)
  end subroutine polarstereo_setup

  ! For e up to 0.1, where two short series give the ellipsoid's factor of t to rounding.
  pure subroutine polarstereo_fwd(params, phi, lam, x, y)
    real(dp), intent(in) :: params(4), phi, lam
    real(dp), intent(out) :: x, y
    real(dp), parameter :: atanh_terms(7) = 1.0_dp / (/ 1, 3, 5, 7, 9, 11, 13 /)
    real(dp), parameter :: exp_terms(7) = 1.0_dp / (/ 1, 1, 2, 6, 24, 120, 720 /)
    real(dp) :: t, e_sine, exponent

    t = sphere_t(params(at_side) * (radians_per_degree * phi))
    e_sine = (params(at_e) + params(at_e)) / (1.0_dp + t * t) - params(at_e)
    exponent = (params(at_e) * e_sine) * polynomial(e_sine * e_sine, 7, atanh_terms)
    call place_on_map(params, t * polynomial(exponent, 7, exp_terms), lam, x, y)
  end subroutine polarstereo_fwd

  ! For any e below 1.
  pure subroutine polarstereo_fwd_eccentric(params, phi, lam, x, y)
    real(dp), intent(in) :: params(4), phi, lam
    real(dp), intent(out) :: x, y
    real(dp) :: t

    t = snyder_t(params(at_side) * (radians_per_degree * phi), params(at_e))
    call place_on_map(params, t, lam, x, y)
  end subroutine polarstereo_fwd_eccentric

  ! For e up to 0.1, where the series from conformal to geodetic latitude, to the sixth power
  ! of the third flattening, is exact to rounding.
  pure subroutine polarstereo_inv(params, x, y, phi, lam)
    real(dp), intent(in) :: params(4), x, y
    real(dp), intent(out) :: phi, lam
    real(dp) :: t, share, sine, cosine, sine_twice, cosine_twice, series(6)

    t = map_t(params, x, y)
    share = 1.0_dp / (1.0_dp + t * t)
    sine = (1.0_dp - t * t) * share
    cosine = (t + t) * share
    sine_twice = 2.0_dp * (sine * cosine)
    cosine_twice = (cosine - sine) * (cosine + sine)
    call latitude_series(params(at_e), series)
    phi = sine_twice * polynomial(cosine_twice, 6, series) - 2.0_dp * atan64(t)
    phi = params(at_side) * (90.0_dp + degrees_per_radian * phi)
    lam = map_longitude(params, x, y)
  end subroutine polarstereo_inv

  ! For any e below 1. Newton's method finds u = atanh(sin phi); it starts above the root of
  ! a convex function, so it cannot overshoot.
  pure subroutine polarstereo_inv_eccentric(params, x, y, phi, lam)
    real(dp), intent(in) :: params(4), x, y
    real(dp), intent(out) :: phi, lam
    integer, parameter :: most_steps = 50
    real(dp) :: e, isometric, u, e_sine, step
    integer :: steps

    e = params(at_e)
    isometric = -log64(map_t(params, x, y))
    u = abs(isometric) + e * atanh64(e)
    do steps = 1, most_steps
      e_sine = e * tanh64(u)
      step = ((u - e * atanh64(e_sine)) - abs(isometric)) * ((1.0_dp - e_sine * e_sine) &
        / (1.0_dp - e * e))
      if (.not. step > 1.0e-15_dp * (1.0_dp + u)) exit
      u = u - step
    end do
    phi = 90.0_dp - degrees_per_radian * (2.0_dp * atan64(exp64(-u)))
    phi = params(at_side) * merge(-phi, phi, isometric < 0.0_dp)
    lam = map_longitude(params, x, y)
  end subroutine polarstereo_inv_eccentric

  elemental function snyder_t(lat, e) result(t)
    real(dp), intent(in) :: lat, e
    real(dp) :: t, e_sine

    e_sine = e * sin64(lat)
    t = sphere_t(lat) / pow64((1.0_dp - e_sine) / (1.0_dp + e_sine), e / 2.0_dp)
  end function snyder_t

  elemental function sphere_t(lat) result(t)
    real(dp), intent(in) :: lat
    real(dp) :: t

    t = tan64(pi / 4.0_dp - lat / 2.0_dp)
  end function sphere_t

  pure subroutine place_on_map(params, t, lam, x, y)
    real(dp), intent(in) :: params(4), t, lam
    real(dp), intent(out) :: x, y
    real(dp) :: side, rho, sine, cosine

    side = params(at_side)
    rho = t * (side * params(at_radius))
    call sincos64((side * radians_per_degree) * lam &
      - (side * radians_per_degree) * params(at_meridian), sine, cosine)
    x = rho * sine
    y = -rho * cosine
  end subroutine place_on_map

  ! Snyder's t of a map point, capped where it already means the far pole.
  pure function map_t(params, x, y) result(t)
    real(dp), intent(in) :: params(4), x, y
    real(dp) :: t

    t = sqrt(x * x + y * y) * (1.0_dp / params(at_radius))
    t = merge(1.0e100_dp, t, t > 1.0e100_dp)
  end function map_t

  ! In [-180, 180). Subtracting from 0 drops a zero's sign, so the pole gets the map's meridian.
  pure function map_longitude(params, x, y) result(lon)
    real(dp), intent(in) :: params(4), x, y
    real(dp) :: lon

    lon = degrees_per_radian * atan2_64(x, 0.0_dp - params(at_side) * y)
    lon = half_turns(lon + half_turns(amod360(params(at_meridian))))
  end function map_longitude

  elemental function half_turns(lon) result(moved)
    real(dp), intent(in) :: lon
    real(dp) :: moved

    moved = merge(lon + 360.0_dp, lon, lon < -180.0_dp)
    moved = merge(moved - 360.0_dp, moved, moved >= 180.0_dp)
  end function half_turns

  ! Geodetic less conformal latitude is sin(2 chi) times this polynomial in cos(2 chi).
  pure subroutine latitude_series(e, series)
    real(dp), intent(in) :: e
    real(dp), intent(out) :: series(6)
    real(dp), parameter :: first(6) = (/ 2.0_dp, -2.0_dp / 3, -86.0_dp / 15, 2036.0_dp / 315, &
      2714.0_dp / 105, -926666.0_dp / 17325 /)
    real(dp), parameter :: second(5) = (/ 14.0_dp / 3, -16.0_dp / 5, -1304.0_dp / 35, &
      496.0_dp / 9, 1744726.0_dp / 6237 /)
    real(dp), parameter :: third(4) = (/ 224.0_dp / 15, -544.0_dp / 35, -7248.0_dp / 35, &
      11938096.0_dp / 31185 /)
    real(dp), parameter :: fourth(3) = (/ 17116.0_dp / 315, -2656.0_dp / 35, &
      -11329184.0_dp / 10395 /)
    real(dp), parameter :: fifth(2) = (/ 66784.0_dp / 315, -2317408.0_dp / 6237 /)
    real(dp), parameter :: sixth = 19253632.0_dp / 22275
    real(dp) :: n, power

    n = e / (1.0_dp + sqrt(1.0_dp - e * e))
    n = n * n
    series(1) = n * polynomial(n, 6, first)
    power = n * n
    series(2) = power * polynomial(n, 5, second)
    power = power * n
    series(3) = power * polynomial(n, 4, third)
    power = power * n
    series(4) = power * polynomial(n, 3, fourth)
    power = power * n
    series(5) = power * polynomial(n, 2, fifth)
    series(6) = (power * n) * sixth
  end subroutine latitude_series

  elemental function atanh64(x) result(y)
    real(dp), intent(in) :: x
    real(dp) :: y

    y = 0.5_dp * log64((1.0_dp + x) / (1.0_dp - x))
  end function atanh64
end module polar_stereo
