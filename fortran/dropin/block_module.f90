! The navigation modules of every type but TANC. They work in real64, and round their results once.
module block_module
  use block_words, only: spells
  use geometries, only: at_east, geometry, spin_scan_view
  use goes_block, only: goes_view
  use gvar_block, only: gvar_image
  use ideal_blocks, only: abin_view, geos_view, msat_view, msg_view, msgt_view
  use kinds, only: dp, sp
  use map_blocks, only: lamb_map, merc_map, moll_map, ps_map, radr_map, rect_map, sin_map
  use planet, only: cartll, llobl
  use rays, only: vector
  use sky, only: nvxopt_angles
  use slot_values, only: slot_pixel, slot_place, slot_vector
  use spin_scan, only: spin_scan_position, ssec_spin_scan_to_image
  use ssec_views, only: new_view, raise, view, view_to_earth, view_to_image
  use statuses, only: not_navigable, ok, refused
  use tanc_module, only: choose_mode
  implicit none
  private
  public :: type_of, is_among, block_ini, block_sae, block_eas, block_opt

  character(len=4), parameter :: types(14) = (/ "PS  ", "LAMB", "MERC", "RECT", "RADR", "SIN ", &
    "MOLL", "GOES", "GVAR", "MSAT", "MSG ", "MSGT", "GEOS", "ABIN" /)
  ! Where McIDAS's modules differ from each other: the types that have each habit.
  character(len=*), parameter, public :: serve_orad = "PS RECT MERC MOLL"
  character(len=*), parameter :: serve_hgt = "GOES MSAT GVAR ABIN", serve_ang = "GOES GVAR ABIN"
  character(len=*), parameter :: fail_unknown_service = "GVAR ABIN MSG MSGT GEOS"
  character(len=*), parameter :: start_in_xyz = "PS RECT MERC", keep_convention = "PS RECT MERC"
  character(len=*), parameter :: never_wrap = "MERC RADR"
  integer, parameter :: failed = -1

  type, public :: block_state
    character(len=4) :: type = " "
    type(view) :: seen
    ! 1 for east-positive longitudes or -1; the middle of their range, in that sense.
    real(dp) :: east = -1.0_dp, middle = 0.0_dp
    logical :: xyz = .false.
  end type block_state

contains

  ! Blank if the word spells none of them.
  pure function type_of(word) result(name)
    integer, intent(in) :: word
    character(len=4) :: name
    integer :: k

    name = " "
    do k = 1, size(types)
      if (spells(word, types(k))) name = types(k)
    end do
  end function type_of

  pure function is_among(state, names) result(found)
    type(block_state), intent(in) :: state
    character(len=*), intent(in) :: names
    logical :: found

    found = index(" " // names // " ", " " // trim(state%type) // " ") > 0
  end function is_among

  pure subroutine block_ini(state, option, words, status)
    type(block_state), intent(inout) :: state
    integer, intent(in) :: option, words(*)
    integer, intent(out) :: status

    status = merge(ok, failed, option == 2)
    if (option == 2) call choose_mode(words(1), state%xyz)
    if (option /= 1) return
    state%seen%decoded%valid = .false.
    if (spells(words(1), state%type)) then
      state%seen = new_view(state%type, words, geometry_of(state%type, words))
    end if
    if (.not. state%seen%decoded%valid) return
    state%east = -1.0_dp
    if (is_among(state, keep_convention)) state%east = state%seen%decoded%planet(at_east)
    state%middle = merge(state%east * state%seen%decoded%lon, 0.0_dp, is_among(state, never_wrap))
    state%xyz = is_among(state, start_in_xyz)
    status = ok
  end subroutine block_ini

  pure subroutine block_sae(state, pixel, status, place)
    type(block_state), intent(in) :: state
    real(sp), intent(in) :: pixel(2)
    integer, intent(out) :: status
    real(sp), intent(out) :: place(3)
    real(dp) :: lat, lon

    status = not_navigable
    place = refused
    if (.not. state%seen%decoded%valid) return
    call view_to_earth(state%seen, real(pixel(1), dp), real(pixel(2), dp), lat, lon)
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
    if (state%xyz .and. state%seen%decoded%kernels == spin_scan_view) then
      ! Alone of the modules, it does not drop the point to the surface.
      call ssec_spin_scan_to_image(state%seen%image, real(place(1), dp), real(place(2), dp), &
        real(place(3), dp), line, element)
    else
      lat = place(1)
      lon = real(state%east, sp) * place(2)
      if (state%xyz) call cartll(state%seen%planet, place(1), place(2), place(3), lat, lon)
      call view_to_image(state%seen, real(lat, dp), real(lon, dp), line, element)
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
    else if (spells(service, "SPOS")) then
      given = 2
      xout(:2) = real((/ state%seen%decoded%lat, state%east * state%seen%decoded%lon /) &
        + 0.0_dp, sp)
    else if (spells(service, "ORAD") .and. is_among(state, serve_orad)) then
      given = 1
      call llobl(state%seen%decoded%planet, xin(1), xout(1))
    else if (spells(service, "ANG") .and. is_among(state, serve_ang)) then
      given = 3
      eye = state%seen%decoded%satellite
      if (state%seen%decoded%kernels == spin_scan_view) then
        call spin_scan_position(state%seen%decoded%params, real(xin(2), dp), eye%x, eye%y, eye%z)
      end if
      call nvxopt_angles(xin(1), xin(2), xin(3), xin(4), eye%x, eye%y, eye%z, &
        xout(1), xout(2), xout(3))
    else if (spells(service, "HGT") .and. is_among(state, serve_hgt)) then
      status = merge(ok, failed, &
        real(xin(1), dp) > -state%seen%decoded%params(2) .and. xin(1) <= 1.0e15_sp)
      if (status == ok) call raise(state%seen, real(xin(1), dp))
    else
      status = merge(failed, 1, is_among(state, fail_unknown_service))
    end if
  end subroutine block_opt

  pure function geometry_of(name, words) result(decoded)
    character(len=4), intent(in) :: name
    integer, intent(in) :: words(*)
    type(geometry) :: decoded

    select case (name)
    case ("PS")
      decoded = ps_map(words)
    case ("LAMB")
      decoded = lamb_map(words)
    case ("MERC")
      decoded = merc_map(words)
    case ("RECT")
      decoded = rect_map(words)
    case ("RADR")
      decoded = radr_map(words)
    case ("SIN")
      decoded = sin_map(words)
    case ("MOLL")
      decoded = moll_map(words)
    case ("GOES")
      decoded = goes_view(words)
    case ("GVAR")
      decoded = gvar_image(words)
    case ("MSAT")
      decoded = msat_view(words)
    case ("MSG")
      decoded = msg_view(words)
    case ("MSGT")
      decoded = msgt_view(words)
    case ("GEOS")
      decoded = geos_view(words)
    case default
      decoded = abin_view(words)
    end select
  end function geometry_of
end module block_module
