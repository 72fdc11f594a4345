! The polar stereographic projection for new code: NaN for a point with no result, any longitude,
! and a scale factor. `params` are those of polar_stereo, with an eccentricity up to 0.1.
module polar_map
  use edges, only: less_turns
  use kinds, only: dp, infinity, not_a_number
  use polar_layout, only: at_e, at_radius, at_side
  use polar_stereo, only: polarstereo_fwd, polarstereo_inv
  use portable_exp, only: exp64, log64
  use portable_trig, only: sincosd64
  implicit none
  private
  public :: polar_to_map, polar_to_earth, polar_scale

contains

  ! Adding 0 drops a zero's sign.
  pure subroutine polar_to_map(params, lat, lon, x, y)
    real(dp), intent(in) :: params(4), lat, lon
    real(dp), intent(out) :: x, y

    call polarstereo_fwd(params, on_map(params(at_side), lat), less_turns(lon), x, y)
    x = x + 0.0_dp
    y = y + 0.0_dp
  end subroutine polar_to_map

  pure subroutine polar_to_earth(params, x, y, lat, lon)
    real(dp), intent(in) :: params(4), x, y
    real(dp), intent(out) :: lat, lon

    call polarstereo_inv(params, merge(x, not_a_number, abs(x) + abs(y) < infinity), y, lat, lon)
  end subroutine polar_to_earth

  ! Here the radius is in semi-major axes. Snyder's t and m share a cosine, which is cancelled.
  pure function polar_scale(params, lat) result(factor)
    real(dp), intent(in) :: params(4), lat
    real(dp) :: factor, sine, cosine, e_sine, flattened

    call sincosd64(45.0_dp + 0.5_dp * (params(at_side) * on_map(params(at_side), lat)), &
      sine, cosine)
    e_sine = params(at_e) * ((sine - cosine) * (sine + cosine))
    flattened = exp64((0.5_dp * params(at_e)) * log64((1.0_dp + e_sine) / (1.0_dp - e_sine)))
    factor = ((params(at_radius) * flattened) * sqrt(1.0_dp - e_sine * e_sine)) &
      / (2.0_dp * (sine * sine))
  end function polar_scale

  ! The far pole is at infinity.
  elemental function on_map(side, lat) result(kept)
    real(dp), intent(in) :: side, lat
    real(dp) :: kept

    kept = merge(lat, not_a_number, side * lat <= 90.0_dp)
    kept = merge(kept, not_a_number, side * lat > -90.0_dp)
  end function on_map
end module polar_map
