! The navigation modules of every type but TANC. They work in real64, and round their results once.
module block_module
  use block_words, only: spells
  use bytes, only: i8, reverse_units
  use geometry_layout, only: spin_scan_family
  use kinds, only: dp, i64, sp
  use lalo, only: lalo_to_earth, lalo_to_image
  use navigation_types, only: declaration, declared, decoded_block
  use planet, only: cartll, llobl
  use planet_layout, only: at_east
  use primitives, only: known
  use rays, only: vector
  use sky, only: nvxopt_angles
  use slot_values, only: slot_pixel, slot_place, slot_vector
  use spin_scan, only: spin_scan_position, ssec_spin_scan_to_image
  use ssec_views, only: new_view, raise, view, view_to_earth, view_to_image
  use statuses, only: not_navigable, ok, refused
  use swath_tables, only: load_tables
  use tanc_module, only: choose_mode
  implicit none
  private
  public :: link_module, block_ini, block_sae, block_eas, block_opt

  integer, parameter :: failed = -1

  type, public :: block_state
    integer :: number = 1
    type(declaration) :: type = declared(1)
    type(view) :: seen
    ! 1 for east-positive longitudes or -1; the middle of their range, in that sense.
    real(dp) :: east = -1.0_dp, middle = 0.0_dp
    logical :: xyz = .false.
    ! The whole of the `params`, for a type that has tables.
    real(dp), pointer :: tables(:) => null()
  end type block_state

contains

  pure subroutine link_module(state, number)
    type(block_state), intent(inout) :: state
    integer, intent(in) :: number

    state%number = number
    state%type = declared(number)
  end subroutine link_module

  subroutine block_ini(state, option, words, status)
    type(block_state), intent(inout) :: state
    integer, intent(in) :: option, words(*)
    integer, intent(out) :: status

    status = merge(ok, failed, option == 2)
    if (option == 2) call choose_mode(words(1), state%xyz)
    if (option /= 1) return
    state%seen%decoded%valid = .false.
    if (spells(words(1), state%type%name)) then
      state%seen = new_view(state%number, words, decoded_block(state%number, words))
      if (state%type%is_all_bytes .and. .not. state%seen%decoded%valid) then
        state%seen = new_view(state%number, words, decoded_block(state%number, turned(words)))
      end if
    end if
    if (associated(state%tables)) deallocate (state%tables)
    if (state%seen%decoded%valid .and. state%type%has_tables) then
      call load_tables(words, state%seen%decoded%params, state%tables)
      state%seen%decoded%valid = associated(state%tables)
    end if
    if (.not. state%seen%decoded%valid) return
    state%east = -1.0_dp
    if (state%type%keeps_convention) state%east = state%seen%decoded%planet(at_east)
    state%middle = merge(0.0_dp, state%east * state%seen%decoded%lon, state%type%wraps)
    state%xyz = state%type%starts_in_xyz
    status = ok
  end subroutine block_ini

  ! Each word in the other byte order.
  pure function turned(words)
    integer, intent(in) :: words(640)
    integer :: turned(640)
    integer(i8) :: stored(4 * 640)

    stored = transfer(words, stored)
    call reverse_units(640_i64, 4, stored)
    turned = transfer(stored, turned)
  end function turned

  pure subroutine block_sae(state, pixel, status, place)
    type(block_state), intent(in) :: state
    real(sp), intent(in) :: pixel(2)
    integer, intent(out) :: status
    real(sp), intent(out) :: place(3)
    real(dp) :: lat, lon

    status = not_navigable
    place = refused
    if (.not. state%seen%decoded%valid) return
    if (associated(state%tables)) then
      call lalo_to_earth(state%tables, real(pixel(1), dp), real(pixel(2), dp), lat, lon)
    else
      call view_to_earth(state%seen, real(pixel(1), dp), real(pixel(2), dp), lat, lon)
    end if
    if (state%xyz) then
      call slot_vector(state%seen%planet, lat, lon, status, place(1), place(2), place(3))
    else
      call slot_place((/ state%east, state%middle /), lat, lon, status, &
        place(1), place(2), place(3))
    end if
  end subroutine block_sae

  pure subroutine block_eas(state, place, status, pixel)
    type(block_state), intent(in) :: state
    real(sp), intent(in) :: place(3)
    integer, intent(out) :: status
    real(sp), intent(out) :: pixel(3)
    real(sp) :: lat, lon
    real(dp) :: line, element

    status = not_navigable
    pixel = refused
    if (.not. state%seen%decoded%valid) return
    if (state%xyz .and. state%seen%decoded%family == spin_scan_family) then
      ! Alone of the modules, it does not drop the point to the surface.
      call ssec_spin_scan_to_image(state%seen%image, real(place(1), dp), real(place(2), dp), &
        real(place(3), dp), line, element)
    else
      lat = place(1)
      lon = real(state%east, sp) * place(2)
      if (state%xyz) call cartll(state%seen%planet, place(1), place(2), place(3), lat, lon)
      if (associated(state%tables)) then
        call lalo_to_image(state%tables, real(lat, dp), real(lon, dp), line, element)
      else
        call view_to_image(state%seen, real(lat, dp), real(lon, dp), line, element)
      end if
    end if
    call slot_pixel(line, element, status, pixel(1), pixel(2), pixel(3))
  end subroutine block_eas

  ! `given` is how many items of `xout` the service has set.
  pure subroutine block_opt(state, service, xin, status, given, xout)
    type(block_state), intent(inout) :: state
    integer, intent(in) :: service
    real(sp), intent(in) :: xin(*)
    integer, intent(out) :: status, given
    real(sp), intent(out) :: xout(3)
    type(vector) :: eye

    status = ok
    given = 0
    xout = 0.0_sp
    if (.not. state%seen%decoded%valid) then
      status = failed
    else if (spells(service, "SPOS") .and. known(state%seen%decoded%lat)) then
      given = 2
      xout(:2) = real((/ state%seen%decoded%lat, state%east * state%seen%decoded%lon /) &
        + 0.0_dp, sp)
    else if (spells(service, "ORAD") .and. state%type%serves_orad) then
      given = 1
      call llobl(state%seen%decoded%planet, xin(1), xout(1))
    else if (spells(service, "ANG") .and. state%type%serves_ang) then
      given = 3
      eye = state%seen%decoded%satellite
      if (state%seen%decoded%family == spin_scan_family) then
        call spin_scan_position(state%seen%decoded%params, real(xin(2), dp), eye%x, eye%y, eye%z)
      end if
      call nvxopt_angles(xin(1), xin(2), xin(3), xin(4), eye%x, eye%y, eye%z, &
        xout(1), xout(2), xout(3))
    else if (spells(service, "HGT") .and. state%type%serves_hgt) then
      status = merge(ok, failed, &
        real(xin(1), dp) > -state%seen%decoded%params(2) .and. xin(1) <= 1.0e15_sp)
      if (status == ok) call raise(state%seen, real(xin(1), dp))
    else
      status = state%type%unknown_service
    end if
  end subroutine block_opt
end module block_module
