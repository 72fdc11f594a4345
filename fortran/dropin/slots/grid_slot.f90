! The grid that GRDDEF has set, for the whole program.
module grid_slot
  use geometries, only: geometry
  use grid_headers, only: decode_grid
  use kinds, only: dp, sp
  use messages, only: fail
  use navigation_types, only: module_to_earth, module_to_image
  use slot_values, only: slot_pixel, slot_place
  implicit none
  private
  public :: define_grid, grid_to_earth, earth_to_grid

  character(len=*), parameter :: no_grid = "there is no grid: call GRDDEF, and see that it gives 0"

  type(geometry), save :: grid

contains

  integer function define_grid(header) result(status)
    integer, intent(in) :: header(40)

    grid = decode_grid(header)
    status = merge(0, -1, grid%valid)
  end function define_grid

  function grid_to_earth(point) result(place)
    real(sp), intent(in) :: point(2)
    real(sp) :: place(2), height
    real(dp) :: lat, lon
    integer :: status

    if (.not. grid%valid) call fail("IJLL", no_grid)
    call module_to_earth(0, grid%family, grid%params, real(point(1), dp), real(point(2), dp), &
      lat, lon)
    call slot_place((/ -1.0_dp, 0.0_dp /), lat, lon, status, place(1), place(2), height)
  end function grid_to_earth

  function earth_to_grid(place) result(point)
    real(sp), intent(in) :: place(2)
    real(sp) :: point(2), dummy
    real(dp) :: row, column
    integer :: status

    if (.not. grid%valid) call fail("LLIJ", no_grid)
    call module_to_image(0, grid%family, grid%params, real(place(1), dp), -real(place(2), dp), &
      row, column)
    call slot_pixel(row, column, status, point(1), point(2), dummy)
  end function earth_to_grid
end module grid_slot
