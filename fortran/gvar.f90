! The imager and the sounder of GOES-8 to GOES-15, for an orbit and attitude at one moment.
! Degrees are east positive.
module gvar
  use edges, only: east_of, set_pixel
  use kinds, only: dp
  use portable_arc, only: atan64
  use rays, only: combined, cross, dot, first_hit, place_of, scan_sincos, sight_line, &
    surface_point, vector, vector_at
  implicit none
  private
  public :: gvar_to_earth, gvar_to_image

  ! `params`: the Earth's radii; the longitude of the x axis; four vectors, which are the
  ! satellite and its instrument's axes; the pixel of the optical axis; radians north a line and
  ! east an element; the origin's offset; 1, or -1 if the instrument is upside down; and its
  ! misalignments in roll and pitch.
  integer, parameter :: at_equator = 1, at_pole = 2, at_meridian = 3, at_eye = 4, at_east = 7, &
    at_south = 10, at_nadir = 13, at_line = 16, at_element = 17, at_line_step = 18, &
    at_element_step = 19, at_offset = 20, at_upright = 21, at_roll = 22, at_pitch = 23

contains

  pure subroutine gvar_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(23), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: elevation, scan, up, across, lift, shift, sin_up, cos_up, sin_across, cos_across
    type(vector) :: aim, sight, point

    elevation = (line - params(at_line)) * params(at_line_step)
    scan = (element - params(at_element)) * params(at_element_step)
    up = elevation - (elevation * scan) * params(at_offset)
    across = scan + (elevation * elevation) * (0.5_dp * params(at_offset))
    call misalignment(params, up, across, lift, shift)
    call scan_sincos(up + lift, sin_up, cos_up)
    call scan_sincos(across + shift, sin_across, cos_across)

    aim = vector(sin_across, -(cos_across * sin_up), cos_across * cos_up)
    sight = combined(aim, vector_at(params, at_east), vector_at(params, at_south), &
      vector_at(params, at_nadir))
    ! Far enough out, the offset's terms would bring the angles back to the Earth.
    sight%x = sight%x + 0.0_dp * sqrt(1.0_dp - (elevation * elevation + scan * scan))
    point = first_hit(params(at_equator), params(at_pole), vector_at(params, at_eye), sight)
    call place_of(params(at_equator), params(at_pole), params(at_meridian), point, lat, lon)
  end subroutine gvar_to_earth

  ! Each correction is a thousandth of an angle or less, so two rounds undo it.
  pure subroutine gvar_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(23), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: elevation, scan, up, across, lift, shift
    type(vector) :: point, sight, east, south, nadir, aim

    point = surface_point(params(at_equator), params(at_pole), lat, &
      east_of(lon, params(at_meridian)))
    sight = sight_line(params(at_equator), params(at_pole), vector_at(params, at_eye), point)
    east = vector_at(params, at_east)
    south = vector_at(params, at_south)
    nadir = vector_at(params, at_nadir)
    ! The axes are not quite square to each other, so a transpose would not invert them.
    aim = vector(dot(sight, cross(south, nadir)), dot(sight, cross(nadir, east)), &
      dot(sight, cross(east, south)))
    up = -atan64(aim%y / aim%z)
    across = atan64(aim%x / sqrt(aim%y * aim%y + aim%z * aim%z))

    call misalignment(params, up, across, lift, shift)
    call misalignment(params, up - lift, across - shift, lift, shift)
    up = up - lift
    across = across - shift
    elevation = up + (up * across) * params(at_offset)
    scan = across - (elevation * elevation) * (0.5_dp * params(at_offset))
    elevation = up + (elevation * scan) * params(at_offset)
    call set_pixel(lat, params(at_line) + elevation * (1.0_dp / params(at_line_step)), &
      params(at_element) + scan * (1.0_dp / params(at_element_step)), line, element)
  end subroutine gvar_to_image

  ! What the mirror's misalignment adds to each angle.
  pure subroutine misalignment(params, up, across, lift, shift)
    real(dp), intent(in) :: params(23), up, across
    real(dp), intent(out) :: lift, shift
    real(dp) :: sin_up, cos_up, sin_across, cos_across

    call scan_sincos(up, sin_up, cos_up)
    call scan_sincos(across, sin_across, cos_across)
    lift = (params(at_roll) * cos_up &
      - (params(at_pitch) * sin_up) * (params(at_upright) + sin_across)) / cos_across &
      - params(at_roll)
    shift = (params(at_upright) * params(at_roll)) * sin_up
  end subroutine misalignment
end module gvar
