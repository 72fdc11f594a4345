! The manual's TANC module, with the state that the original keeps in a COMMON block.
module tanc_module
  use block_words, only: spells
  use kinds, only: sp
  use statuses, only: ok, refused
  use tanc, only: tanc_nvxeas, tanc_nvxeas_xyz, tanc_nvxini, tanc_nvxopt, tanc_nvxsae, &
    tanc_nvxsae_xyz
  implicit none
  private
  public :: tanc_ini, tanc_sae, tanc_eas, tanc_opt, choose_mode

  integer, parameter :: bad_type = -4, unknown_service = -5, not_initialised = -6

  ! A COMMON block starts as zeros, which here also means XYZ mode and a sentinel of 0.
  type, public :: tanc_state
    real(sp) :: params(8) = 0.0_sp, sentinel = 0.0_sp
    logical :: xyz = .true., initialised = .false.
  end type tanc_state

contains

  pure subroutine tanc_ini(state, option, words, status)
    type(tanc_state), intent(inout) :: state
    integer, intent(in) :: option, words(*)
    integer, intent(out) :: status
    real(sp) :: p(8)

    status = bad_type
    if (option == 1) then
      if (spells(words(1), "TANC")) then
        call tanc_nvxini(words(2), words(3), words(4), words(5), words(6), status, &
          p(1), p(2), p(3), p(4), p(5), p(6), p(7), p(8))
        ! The original stores four parameters before it checks any.
        state%params(:4) = p(:4)
        if (status == ok) state%params = p
        if (status == ok) state%xyz = .false.
      end if
      state%initialised = status == ok
    else if (option == 2) then
      ! Kept from the original: an unknown mode, or a module never loaded, passes.
      call choose_mode(words(1), state%xyz)
      state%initialised = .true.
      status = ok
    end if
    state%sentinel = refused
  end subroutine tanc_ini

  pure subroutine choose_mode(word, xyz)
    integer, intent(in) :: word
    logical, intent(inout) :: xyz

    xyz = spells(word, "XYZ") .or. (xyz .and. .not. spells(word, "LL"))
  end subroutine choose_mode

  pure subroutine tanc_sae(state, pixel, status, place)
    type(tanc_state), intent(in) :: state
    real(sp), intent(in) :: pixel(2)
    integer, intent(out) :: status
    real(sp), intent(out) :: place(3)

    if (.not. state%initialised) then
      status = not_initialised
      place = state%sentinel
    else if (state%xyz) then
      call tanc_nvxsae_xyz(state%params, pixel(1), pixel(2), status, place(1), place(2), place(3))
    else
      call tanc_nvxsae(state%params, pixel(1), pixel(2), status, place(1), place(2), place(3))
    end if
  end subroutine tanc_sae

  pure subroutine tanc_eas(state, place, status, pixel)
    type(tanc_state), intent(in) :: state
    real(sp), intent(in) :: place(3)
    integer, intent(out) :: status
    real(sp), intent(out) :: pixel(3)

    status = not_initialised
    pixel = state%sentinel
    if (.not. state%initialised) return
    if (state%xyz) then
      call tanc_nvxeas_xyz(state%params, place(1), place(2), place(3), status, &
        pixel(1), pixel(2), pixel(3))
    else
      call tanc_nvxeas(state%params, place(1), place(2), status, pixel(1), pixel(2), pixel(3))
    end if
  end subroutine tanc_eas

  pure subroutine tanc_opt(state, service, xin, status, xout)
    type(tanc_state), intent(in) :: state
    integer, intent(in) :: service
    real(sp), intent(in) :: xin(*)
    integer, intent(out) :: status
    real(sp), intent(out) :: xout

    status = merge(unknown_service, not_initialised, state%initialised)
    xout = state%sentinel
    if (state%initialised .and. spells(service, "SCAL")) then
      call tanc_nvxopt(state%params, xin(1), status, xout)
    end if
  end subroutine tanc_opt
end module tanc_module
