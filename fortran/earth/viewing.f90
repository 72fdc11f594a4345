! How a place on an ellipsoid is seen. Degrees are geodetic and east positive. Vectors are in km,
! with x through 0 E, y through 90 E and z north.
module viewing
  use kinds, only: dp, not_a_number
  use portable_arc, only: atan2_64
  use portable_constants, only: degrees_per_radian
  use portable_trig, only: sincosd64
  use rays, only: dot, first_hit, minus, place_of, sight_line, surface_point, vector, vector_at
  use sight_layout, only: at_equator, at_eye, at_pole
  implicit none
  private
  public :: look_angles, parallax, chord

contains

  ! The zenith angle of a body, and its azimuth clockwise from north in [0, 360).
  pure subroutine look_angles(params, lat, lon, x, y, z, zenith, azimuth)
    real(dp), intent(in) :: params(2), lat, lon, x, y, z
    real(dp), intent(out) :: zenith, azimuth
    real(dp) :: sin_lat, cos_lat, sin_lon, cos_lon, outward, east, north
    type(vector) :: away

    away = minus(vector(x, y, z), surface_point(params(at_equator), params(at_pole), lat, lon))
    call sincosd64(lat, sin_lat, cos_lat)
    call sincosd64(lon, sin_lon, cos_lon)
    outward = cos_lon * away%x + sin_lon * away%y
    east = cos_lon * away%y - sin_lon * away%x
    north = cos_lat * away%z - sin_lat * outward
    zenith = degrees_per_radian &
      * atan2_64(sqrt(east * east + north * north), cos_lat * outward + sin_lat * away%z)
    azimuth = 180.0_dp - degrees_per_radian * atan2_64(east, -north)
    azimuth = merge(0.0_dp, azimuth, azimuth >= 360.0_dp)
  end subroutine look_angles

  ! The place under a thing `height` km up, which the satellite sees in front of another place.
  pure subroutine parallax(params, seen_lat, seen_lon, height, lat, lon)
    real(dp), intent(in) :: params(5), seen_lat, seen_lon, height
    real(dp), intent(out) :: lat, lon
    real(dp) :: equator, pole
    type(vector) :: eye, sight

    eye = vector_at(params, at_eye)
    sight = sight_line(params(at_equator), params(at_pole), eye, &
      surface_point(params(at_equator), params(at_pole), seen_lat, seen_lon))
    equator = params(at_equator) + height
    pole = params(at_pole) + height
    pole = merge(pole, not_a_number, pole > 0.0_dp)
    call place_of(equator, pole, 0.0_dp, first_hit(equator, pole, eye, sight), lat, lon)
  end subroutine parallax

  ! The straight distance between two places.
  pure subroutine chord(params, lat, lon, other_lat, other_lon, km)
    real(dp), intent(in) :: params(2), lat, lon, other_lat, other_lon
    real(dp), intent(out) :: km
    type(vector) :: apart

    apart = minus(surface_point(params(at_equator), params(at_pole), lat, lon), &
      surface_point(params(at_equator), params(at_pole), other_lat, other_lon))
    km = sqrt(dot(apart, apart))
  end subroutine chord
end module viewing
