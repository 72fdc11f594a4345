! The tangent cone, equations (1) to (9) of "McIDAS navigation" in the McIDAS Programmer's
! Manual. Real32, with the manual's order of arithmetic. Degrees are west positive.
module tanc
  use cone_layout, only: at_cone, at_element, at_half_tangent, at_line, at_meridian, at_pixel, &
    at_sine, at_tangent
  use geographic, only: nllxyz, nxyzll
  use kinds, only: sp
  use statuses, only: bad_parameters, beyond_limits, not_navigable, ok, refused
  use tanc_intrinsics, only: atan2_32, atan32, pow32, sincos32, tan32
  implicit none
  private
  public :: tanc_nvxini, tanc_nvxsae, tanc_nvxeas, tanc_nvxopt, tanc_nvxsae_xyz, tanc_nvxeas_xyz

  real(sp), parameter :: pi = 3.14159274_sp
  real(sp), parameter :: degree = pi / 180.0_sp
  real(sp), parameter :: earth_km = 6370.0_sp

contains

  ! Words 2 to 6 of a block. The last four outputs are functions of the standard colatitude.
  ! A refused block leaves `meridian` in degrees, as the original leaves its COMMON block.
  elemental subroutine tanc_nvxini(line_word, element_word, scale_word, lat_word, lon_word, &
      status, pole_line, pole_element, pixel_km, meridian, sine, cone, tangent, half_tangent)
    integer, intent(in) :: line_word, element_word, scale_word, lat_word, lon_word
    integer, intent(out) :: status
    real(sp), intent(out) :: pole_line, pole_element, pixel_km, meridian
    real(sp), intent(out) :: sine, cone, tangent, half_tangent
    real(sp) :: lat, lon
    logical :: valid

    pole_line = unpacked(line_word)
    pole_element = unpacked(element_word)
    pixel_km = unpacked(scale_word)
    lat = unpacked(lat_word)
    lon = unpacked(lon_word)
    valid = pixel_km > 0.0_sp .and. lat > 0.0_sp .and. lat < 90.0_sp &
      .and. lon > -180.0_sp .and. lon <= 180.0_sp
    status = merge(ok, bad_parameters, valid)
    meridian = merge(-(lon * degree), lon, valid)
    call sincos32(colatitude(lat), sine, cone)
    tangent = tan32(colatitude(lat))
    half_tangent = tan32(colatitude(lat) / 2.0_sp)
  end subroutine tanc_nvxini

  ! Image to earth. A pixel in the gap of the flattened cone is not navigable.
  pure subroutine tanc_nvxsae(params, line, element, status, lat, lon, height)
    real(sp), intent(in) :: params(8), line, element
    integer, intent(out) :: status
    real(sp), intent(out) :: lat, lon, height
    real(sp) :: down, across, bearing, edge, stretch
    logical :: in_gap

    down = params(at_pixel) * (line - params(at_line))
    across = params(at_pixel) * (element - params(at_element))
    bearing = atan2_32(across, down)
    edge = pi * params(at_cone)
    in_gap = bearing <= -edge .or. bearing > edge

    stretch = sqrt(down * down + across * across) / (earth_km * params(at_tangent))
    stretch = pow32(stretch, 1.0_sp / params(at_cone))
    lat = 90.0_sp - (2.0_sp * atan32(params(at_half_tangent) * stretch)) / degree
    ! The original adds the turn in real64. Rounded back, that sum has the same bits.
    lon = -(wrapped(params(at_meridian) + bearing / params(at_cone)) / degree)

    status = merge(not_navigable, ok, in_gap)
    lat = merge(refused, lat, in_gap)
    lon = merge(refused, lon, in_gap)
    height = merge(refused, 0.0_sp, in_gap)
  end subroutine tanc_nvxsae

  ! Earth to image. Both poles are refused, and NaN passes every check.
  pure subroutine tanc_nvxeas(params, lat, lon, status, line, element, dummy)
    real(sp), intent(in) :: params(8), lat, lon
    integer, intent(out) :: status
    real(sp), intent(out) :: line, element, dummy
    real(sp) :: radius, bearing, sine, cosine

    radius = (earth_km * params(at_tangent)) * radial_ratio(params, lat)
    bearing = params(at_cone) * wrapped(wrapped(-(degree * lon)) - params(at_meridian))
    call sincos32(bearing, sine, cosine)
    line = params(at_line) + (radius * cosine) / params(at_pixel)
    element = params(at_element) + (radius * sine) / params(at_pixel)

    status = merge(not_navigable, ok, abs(lat) >= 90.0_sp .or. colatitude(lat) >= pi)
    status = merge(beyond_limits, status, &
      abs(lat) > 90.0_sp .or. lon <= -360.0_sp .or. lon > 360.0_sp)
    line = merge(line, refused, status == ok)
    element = merge(element, refused, status == ok)
    dummy = merge(0.0_sp, refused, status == ok)
  end subroutine tanc_nvxeas

  ! The SCAL service. Like the original, it multiplies by the map factor where it should divide.
  pure subroutine tanc_nvxopt(params, lat, status, pixel_km)
    real(sp), intent(in) :: params(8), lat
    integer, intent(out) :: status
    real(sp), intent(out) :: pixel_km
    real(sp) :: sine, cosine

    call sincos32(colatitude(lat), sine, cosine)
    pixel_km = (params(at_pixel) * (params(at_sine) * radial_ratio(params, lat))) / sine
    status = merge(not_navigable, ok, abs(lat) >= 90.0_sp)
    status = merge(beyond_limits, status, abs(lat) > 90.0_sp)
    pixel_km = merge(pixel_km, refused, status == ok)
  end subroutine tanc_nvxopt

  pure subroutine tanc_nvxsae_xyz(params, line, element, status, x, y, z)
    real(sp), intent(in) :: params(8), line, element
    integer, intent(out) :: status
    real(sp), intent(out) :: x, y, z
    real(sp) :: lat, lon, height

    call tanc_nvxsae(params, line, element, status, lat, lon, height)
    call nllxyz(lat, lon, x, y, z)
    x = merge(x, refused, status == ok)
    y = merge(y, refused, status == ok)
    z = merge(z, refused, status == ok)
  end subroutine tanc_nvxsae_xyz

  pure subroutine tanc_nvxeas_xyz(params, x, y, z, status, line, element, dummy)
    real(sp), intent(in) :: params(8), x, y, z
    integer, intent(out) :: status
    real(sp), intent(out) :: line, element, dummy
    real(sp) :: lat, lon

    call nxyzll(x, y, z, lat, lon)
    call tanc_nvxeas(params, lat, lon, status, line, element, dummy)
  end subroutine tanc_nvxeas_xyz

  elemental function unpacked(word) result(number)
    integer, intent(in) :: word
    real(sp) :: number

    number = real(word, sp) / 10000.0_sp
  end function unpacked

  elemental function colatitude(lat) result(radians)
    real(sp), intent(in) :: lat
    real(sp) :: radians

    radians = pi / 2.0_sp - degree * lat
  end function colatitude

  ! Moves an angle one turn toward (-pi, pi].
  elemental function wrapped(angle) result(moved)
    real(sp), intent(in) :: angle
    real(sp) :: moved

    moved = merge(angle + 2.0_sp * pi, angle, angle <= -pi)
    moved = merge(moved - 2.0_sp * pi, moved, moved > pi)
  end function wrapped

  ! A parallel's radius on the map, over that of the standard parallel.
  pure function radial_ratio(params, lat) result(ratio)
    real(sp), intent(in) :: params(8), lat
    real(sp) :: ratio

    ratio = pow32(tan32(colatitude(lat) / 2.0_sp) / params(at_half_tangent), params(at_cone))
  end function radial_ratio
end module tanc
