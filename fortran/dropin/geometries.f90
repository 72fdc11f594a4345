! What a block means once it is decoded: a pair of kernels and their `params`.
module geometries
  use block_words, only: known
  use boxes, only: steps_to
  use conic, only: conic_to_earth, conic_to_image, stereo_to_earth, stereo_to_image
  use cylindrical, only: latlon_to_earth, latlon_to_image, mercator_to_earth, mercator_to_image
  use equal_area, only: mollweide_to_earth, mollweide_to_image, sinusoidal_to_earth, &
    sinusoidal_to_image
  use geostationary, only: geostationary_to_earth, geostationary_to_image
  use gvar, only: gvar_to_earth, gvar_to_image
  use kinds, only: dp
  use portable_arc, only: atan2_64
  use portable_constants, only: degrees_per_radian
  use rays, only: vector
  use spin_scan, only: spin_scan_to_earth, spin_scan_to_image
  implicit none
  private
  public :: new_geometry, to_earth, to_image, wrapped, atan2d, latitude_under, parts

  integer, parameter, public :: stereo_map = 1, conic_map = 2, mercator_map = 3, latlon_map = 4, &
    sinusoidal_map = 5, mollweide_map = 6, ideal_view = 7, gvar_view = 8, spin_scan_view = 9
  ! The `params` of planet.f90 where a block gives none.
  real(dp), parameter, public :: mcidas_earth(4) = &
    (/ 40683833.48_dp, 40410330.18_dp, -1.0_dp, 1.0_dp /)
  integer, parameter, public :: at_east = 3, at_detic = 4

  type, public :: geometry
    logical :: valid = .false.
    integer :: kernels = 0
    ! A satellite's start with the Earth's two radii.
    real(dp) :: params(39) = 0.0_dp
    ! The sub-point, or a map's reference point. Its longitude is the block's, not wrapped.
    real(dp) :: lat = 0.0_dp, lon = 0.0_dp
    real(dp) :: planet(4) = mcidas_earth
    type(vector) :: satellite = vector(0.0_dp, 0.0_dp, 0.0_dp)
  end type geometry

contains

  pure function new_geometry(kernels, params, lat, lon) result(made)
    integer, intent(in) :: kernels
    real(dp), intent(in) :: params(:), lat, lon
    type(geometry) :: made

    made%valid = all(known(params)) .and. known(lat) .and. known(lon)
    made%kernels = kernels
    made%params(:size(params)) = params
    made%lat = lat
    made%lon = lon
  end function new_geometry

  pure subroutine to_earth(kernels, params, line, element, lat, lon)
    integer, intent(in) :: kernels
    real(dp), intent(in) :: params(39), line, element
    real(dp), intent(out) :: lat, lon

    select case (kernels)
    case (stereo_map)
      call stereo_to_earth(params, line, element, lat, lon)
    case (conic_map)
      call conic_to_earth(params, line, element, lat, lon)
    case (mercator_map)
      call mercator_to_earth(params, line, element, lat, lon)
    case (latlon_map)
      call latlon_to_earth(params, line, element, lat, lon)
    case (sinusoidal_map)
      call sinusoidal_to_earth(params, line, element, lat, lon)
    case (mollweide_map)
      call mollweide_to_earth(params, line, element, lat, lon)
    case (ideal_view)
      call geostationary_to_earth(params, line, element, lat, lon)
    case (gvar_view)
      call gvar_to_earth(params, line, element, lat, lon)
    case default
      call spin_scan_to_earth(params, line, element, lat, lon)
    end select
  end subroutine to_earth

  pure subroutine to_image(kernels, params, lat, lon, line, element)
    integer, intent(in) :: kernels
    real(dp), intent(in) :: params(39), lat, lon
    real(dp), intent(out) :: line, element

    select case (kernels)
    case (stereo_map)
      call stereo_to_image(params, lat, lon, line, element)
    case (conic_map)
      call conic_to_image(params, lat, lon, line, element)
    case (mercator_map)
      call mercator_to_image(params, lat, lon, line, element)
    case (latlon_map)
      call latlon_to_image(params, lat, lon, line, element)
    case (sinusoidal_map)
      call sinusoidal_to_image(params, lat, lon, line, element)
    case (mollweide_map)
      call mollweide_to_image(params, lat, lon, line, element)
    case (ideal_view)
      call geostationary_to_image(params, lat, lon, line, element)
    case (gvar_view)
      call gvar_to_image(params, lat, lon, line, element)
    case default
      call spin_scan_to_image(params, lat, lon, line, element)
    end select
  end subroutine to_image

  ! In [-180, 180), and exactly the same meridian.
  elemental function wrapped(lon) result(moved)
    real(dp), intent(in) :: lon
    real(dp) :: moved

    moved = (lon - 360.0_dp * steps_to(lon + 180.0_dp, 360.0_dp)) + 0.0_dp
  end function wrapped

  elemental function atan2d(y, x) result(degrees)
    real(dp), intent(in) :: y, x
    real(dp) :: degrees

    degrees = degrees_per_radian * atan2_64(y, x)
  end function atan2d

  ! The geodetic latitude where the surface meets a direction from the centre.
  pure function latitude_under(radii, toward) result(lat)
    real(dp), intent(in) :: radii(2)
    type(vector), intent(in) :: toward
    real(dp) :: lat

    lat = atan2d((radii(1) * radii(1)) * toward%z, &
      (radii(2) * radii(2)) * sqrt(toward%x * toward%x + toward%y * toward%y))
  end function latitude_under

  pure function parts(vectors) result(flat)
    type(vector), intent(in) :: vectors(:)
    real(dp) :: flat(3 * size(vectors))

    flat(1::3) = vectors%x
    flat(2::3) = vectors%y
    flat(3::3) = vectors%z
  end function parts
end module geometries
