! A block's navigation as SSEC's Fortran has it, faults included: see docs/errata.md.
module ssec_views
  use geometries, only: geometry, wrapped
  use geometry_layout, only: most_params, spin_scan_family
  use geostationary_layout, only: at_element, at_line, at_orbit, at_pole
  use kinds, only: dp
  use mollweide_layout, only: at_meridian
  use navigation_types, only: declared, module_to_earth, module_to_image
  use planet_layout, only: at_east
  use spin_scan, only: spin_scan_surface, ssec_spin_scan_to_image
  implicit none
  private
  public :: new_view, raise, view_to_earth, view_to_image

  real(dp), parameter :: msat_centre = 1250.0_dp, msgt_mirror = 11142.5_dp

  type, public :: view
    integer :: number = 0
    character(len=4) :: type = " "
    type(geometry) :: decoded
    ! The `params` for each direction, after any HGT, and the planet of XYZ mode.
    real(dp) :: earth(most_params) = 0.0_dp, image(most_params) = 0.0_dp, planet(4) = 0.0_dp
    ! MSAT's to_image takes the centre line the wrong way.
    real(dp) :: line_error = 0.0_dp
  end type view

contains

  pure function new_view(number, words, decoded) result(made)
    integer, intent(in) :: number, words(*)
    type(geometry), intent(in) :: decoded
    type(view) :: made

    made%number = number
    made%type = declared(number)%name
    made%decoded = decoded
    if (made%type == "MSAT") made%line_error = 4.0_dp * (msat_centre - real(words(6), dp))
    if (is_mirrored(made)) then
      made%decoded%lon = -decoded%lon
      made%decoded%params(at_meridian) = wrapped(-decoded%lon)
    end if
    call raise(made, 0.0_dp)
  end function new_view

  ! Later calls see a shell this many km up.
  pure subroutine raise(seen, km)
    type(view), intent(inout) :: seen
    real(dp), intent(in) :: km

    seen%earth = seen%decoded%params
    seen%planet = seen%decoded%planet
    seen%planet(at_east) = merge(-1.0_dp, 1.0_dp, is_mirrored(seen))
    if (abs(km) > 0.0_dp) then
      seen%earth(:2) = seen%earth(:2) + km
      if (seen%type == "MSAT") then
        ! The satellite rises with the Earth, which keeps its flattening.
        seen%earth(at_orbit) = seen%earth(at_orbit) + km
        seen%earth(at_pole) = seen%earth(at_pole) - km / 298.0_dp
      end if
      if (seen%type == "GOES") seen%planet(:2) = seen%earth(:2) * seen%earth(:2)
    end if
    seen%image = seen%earth
    if (seen%type == "MSAT") then
      seen%image(at_line) = seen%earth(at_line) + seen%line_error
    else if (seen%type == "MSGT") then
      ! The two directions count from opposite corners, and both miss the sub-point.
      seen%image(at_line:at_element) = msgt_mirror - seen%earth(at_line:at_element)
      seen%earth(at_line:at_element) = seen%earth(at_line:at_element) - 1.0_dp
    end if
  end subroutine raise

  pure logical function is_mirrored(seen)
    type(view), intent(in) :: seen

    is_mirrored = seen%type == "MOLL" .and. seen%decoded%planet(at_east) > 0.0_dp
  end function is_mirrored

  pure subroutine view_to_earth(seen, line, element, lat, lon)
    type(view), intent(in) :: seen
    real(dp), intent(in) :: line, element
    real(dp), intent(out) :: lat, lon

    call module_to_earth(seen%number, seen%decoded%family, seen%earth, line, element, lat, lon)
  end subroutine view_to_earth

  pure subroutine view_to_image(seen, lat, lon, line, element)
    type(view), intent(in) :: seen
    real(dp), intent(in) :: lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: x, y, z

    if (seen%decoded%family == spin_scan_family) then
      call spin_scan_surface(seen%image, lat, lon, x, y, z)
      call ssec_spin_scan_to_image(seen%image, x, y, z, line, element)
    else
      call module_to_image(seen%number, seen%decoded%family, seen%image, lat, lon, line, element)
    end if
  end subroutine view_to_image
end module ssec_views
