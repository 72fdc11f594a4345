! The four calls of a navigation module. The build makes a copy of each for slots 1, 2 and 3.
! A caller may pass one variable as an input and an output, so every input is copied first.
! It may pass a constant 0 for the last output, so that is stored only if it changes.

function nvprep(slot, words) result(status)
  use slots, only: prepare
  implicit none
  integer, intent(in) :: slot, words(*)
  integer :: status

  call prepare(slot, words, status)
end function nvprep

function nvxini(option, param) result(status)
  use slots, only: slot_ini
  implicit none
  integer, intent(in) :: option, param(*)
  integer :: status
  integer, parameter :: slot = index("123x", "nvx"(3:3))

  call slot_ini(slot, option, param, status)
end function nvxini

function nvxsae(lin, ele, dummy, e1, e2, e3) result(status)
  use kinds, only: sp
  use slots, only: is_users, sets_height, slot_sae
  implicit none
  real, intent(in) :: lin, ele, dummy
  real, intent(inout) :: e1, e2, e3
  integer :: status
  integer, parameter :: slot = index("123x", "nvx"(3:3))
  real(sp) :: pixel(3), place(3)

  pixel = real((/ lin, ele, dummy /), sp)
  if (is_users(slot)) place = real((/ e1, e2, e3 /), sp)
  call slot_sae(slot, pixel, status, place)
  e1 = place(1)
  e2 = place(2)
  if (.not. sets_height(slot)) return
  if (transfer(real(e3, sp), 0) /= transfer(place(3), 0)) e3 = place(3)
end function nvxsae

function nvxeas(e1, e2, e3, lin, ele, dummy) result(status)
  use kinds, only: sp
  use slots, only: is_users, sets_dummy, slot_eas
  implicit none
  real, intent(in) :: e1, e2, e3
  real, intent(inout) :: lin, ele, dummy
  integer :: status
  integer, parameter :: slot = index("123x", "nvx"(3:3))
  real(sp) :: place(3), pixel(3)

  place = real((/ e1, e2, e3 /), sp)
  if (is_users(slot)) pixel = real((/ lin, ele, dummy /), sp)
  call slot_eas(slot, place, status, pixel)
  lin = pixel(1)
  ele = pixel(2)
  if (.not. sets_dummy(slot)) return
  if (transfer(real(dummy, sp), 0) /= transfer(pixel(3), 0)) dummy = pixel(3)
end function nvxeas

function nvxopt(option, xin, xout) result(status)
  use kinds, only: sp
  use slots, only: inputs_of, is_users, slot_opt, users_service
  implicit none
  integer, intent(in) :: option
  real, intent(in) :: xin(*)
  real, intent(inout) :: xout(*)
  integer :: status, given
  integer, parameter :: slot = index("123x", "nvx"(3:3))
  real(sp) :: inputs(4), outputs(3)

  if (is_users(slot)) then
    call users_service(slot, option, xin, xout, status)
    return
  end if
  inputs(:inputs_of(option)) = real(xin(:inputs_of(option)), sp)
  call slot_opt(slot, option, inputs, status, given, outputs)
  xout(:given) = outputs(:given)
end function nvxopt
