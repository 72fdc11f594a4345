! The view from an ideal geostationary satellite, with equal steps of two scan angles.
! Degrees are east positive.
module geostationary
  use edges, only: east_of, set_pixel
  use kinds, only: dp, not_a_number
  use portable_arc, only: atan64
  use rays, only: first_hit, place_of, scan_sincos, sight_line, surface_point, vector
  implicit none
  private
  public :: geostationary_to_earth, geostationary_to_image, ssec_meteosat_to_image

  ! `params`: the Earth's radii and the orbit's; the longitude and pixel of the sub-point; radians
  ! north a line and east an element; 1 if the sweep is in x, as on GOES-R, or 0 if in y.
  integer, parameter :: at_equator = 1, at_pole = 2, at_orbit = 3, at_meridian = 4, at_line = 5, &
    at_element = 6, at_line_step = 7, at_element_step = 8, at_sweep_x = 9

contains

  pure subroutine geostationary_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(9), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: sin_x, cos_x, sin_y, cos_y, in_x, in_y
    type(vector) :: sight, point

    call scan_sincos((element - params(at_element)) * params(at_element_step), sin_x, cos_x)
    call scan_sincos((line - params(at_line)) * params(at_line_step), sin_y, cos_y)
    in_x = params(at_sweep_x)
    in_y = 1.0_dp - in_x
    sight = vector(-(cos_x * cos_y), sin_x * (in_x + in_y * cos_y), sin_y * (in_y + in_x * cos_x))
    point = first_hit(params(at_equator), params(at_pole), eye(params), sight)
    call place_of(params(at_equator), params(at_pole), params(at_meridian), point, lat, lon)
  end subroutine geostationary_to_earth

  pure subroutine geostationary_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(9), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: x, y, in_x, in_y
    type(vector) :: point, sight

    point = surface_point(params(at_equator), params(at_pole), lat, &
      east_of(lon, params(at_meridian)))
    sight = sight_line(params(at_equator), params(at_pole), eye(params), point)
    in_x = params(at_sweep_x)
    in_y = 1.0_dp - in_x
    x = atan64(sight%y / sqrt(sight%x * sight%x + in_x * (sight%z * sight%z)))
    y = atan64(sight%z / sqrt(sight%x * sight%x + in_y * (sight%y * sight%y)))
    call set_pixel(lat, params(at_line) + y * (1.0_dp / params(at_line_step)), &
      params(at_element) + x * (1.0_dp / params(at_element_step)), line, element)
  end subroutine geostationary_to_image

  ! SSEC's Meteosat modules test for the limb with the height where the orbit's radius belongs.
  pure subroutine ssec_meteosat_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(9), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: limb
    type(vector) :: point

    point = surface_point(params(at_equator), params(at_pole), lat, &
      east_of(lon, params(at_meridian)))
    limb = (params(at_equator) * params(at_equator)) / (params(at_orbit) - params(at_equator))
    call geostationary_to_image(params, lat, lon, line, element)
    line = merge(line, not_a_number, point%x >= limb)
    element = merge(element, not_a_number, point%x >= limb)
  end subroutine ssec_meteosat_to_image

  pure function eye(params) result(position)
    real(dp), intent(in) :: params(9)
    type(vector) :: position

    position = vector(params(at_orbit), 0.0_dp, 0.0_dp)
  end function eye
end module geostationary
