! Conformal cones on a sphere, and the polar stereographic plane that is their limit. The equations
! are from Snyder's "Map Projections: A Working Manual". Degrees are east positive.
module conic
  use edges, only: east_of, set_pixel, set_place
  use kinds, only: dp, not_a_number
  use portable_arc, only: atan2_64, atan64
  use portable_constants, only: degrees_per_radian, radians_per_degree
  use portable_exp, only: exp64, log64
  use portable_trig, only: sincosd64, tan64
  implicit none
  private
  public :: conic_to_earth, conic_to_image, stereo_to_earth, stereo_to_image

  ! `params`: the pole's pixel; the meridian along the elements' column through it; 1 for the North
  ! Pole or -1 for the South; pixels from the pole to the Equator; the cone constant.
  integer, parameter :: at_line = 1, at_element = 2, at_meridian = 3, at_hemisphere = 4, &
    at_equator = 5, at_cone = 6

contains

  ! A pixel in the gap of the flattened cone is NaN.
  pure subroutine conic_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(6), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: squared, bearing

    call from_pole(params, line, element, squared, bearing)
    call set_place(latitude(params, exp64(log64(squared) * (0.5_dp / params(at_cone)))), &
      bearing * (degrees_per_radian / params(at_cone)), params(at_meridian), 180.0_dp, lat, lon)
  end subroutine conic_to_earth

  pure subroutine conic_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(6), lat, lon
    real(dp), intent(out) :: line, element

    call about_pole(params, lat, exp64(params(at_cone) * log64(half_tangent(params, lat))), &
      params(at_cone) * east_of(lon, params(at_meridian)), line, element)
  end subroutine conic_to_image

  pure subroutine stereo_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(6), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: squared, bearing

    call from_pole(params, line, element, squared, bearing)
    call set_place(latitude(params, sqrt(squared)), bearing * degrees_per_radian, &
      params(at_meridian), 180.0_dp, lat, lon)
  end subroutine stereo_to_earth

  pure subroutine stereo_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(6), lat, lon
    real(dp), intent(out) :: line, element

    call about_pole(params, lat, half_tangent(params, lat), east_of(lon, params(at_meridian)), &
      line, element)
  end subroutine stereo_to_image

  ! The squared distance, in units of the Equator's, and the bearing in radians.
  pure subroutine from_pole(params, line, element, squared, bearing)
    real(dp), intent(in) :: params(6), line, element
    real(dp), intent(out) :: squared, bearing
    real(dp) :: along, across

    ! In this order the pole is +0 in both hemispheres. At -0 it would lie in the gap.
    along = params(at_hemisphere) * line - params(at_hemisphere) * params(at_line)
    across = element - params(at_element)
    squared = (along * along + across * across) &
      * (1.0_dp / (params(at_equator) * params(at_equator)))
    ! An infinite pixel is no place.
    bearing = atan2_64(across, along + 0.0_dp * squared)
  end subroutine from_pole

  pure subroutine about_pole(params, lat, distance, degrees, line, element)
    real(dp), intent(in) :: params(6), lat, distance, degrees
    real(dp), intent(out) :: line, element
    real(dp) :: radius, sine, cosine

    radius = params(at_equator) * distance
    call sincosd64(degrees, sine, cosine)
    call set_pixel(lat, params(at_line) + params(at_hemisphere) * (radius * cosine), &
      params(at_element) + radius * sine, line, element)
  end subroutine about_pole

  ! The tangent of half the angle from the map's pole. The other pole is at infinity, so NaN.
  pure function half_tangent(params, lat) result(tangent)
    real(dp), intent(in) :: params(6), lat
    real(dp) :: tangent, colatitude

    colatitude = 90.0_dp - params(at_hemisphere) * lat
    colatitude = merge(colatitude, not_a_number, colatitude < 180.0_dp)
    tangent = tan64(colatitude * (0.5_dp * radians_per_degree))
  end function half_tangent

  pure function latitude(params, tangent) result(lat)
    real(dp), intent(in) :: params(6), tangent
    real(dp) :: lat

    lat = params(at_hemisphere) * (90.0_dp - (2.0_dp * degrees_per_radian) * atan64(tangent))
  end function latitude
end module conic
