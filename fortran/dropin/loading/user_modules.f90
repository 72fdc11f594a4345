! The calls of a user's own navigation or calibration module. c/modules.c finds and loads it.
module user_modules
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_int, c_intptr_t, c_loc, &
    c_null_char, c_null_ptr, c_ptr
  use bytes, only: i8
  use kinds, only: sp
  implicit none
  private
  public :: module_for, is_found, lend_to
  public :: call_nvxini, call_conversion, call_nvxopt, call_kbxini, call_kbxcal, call_kbxopt

  ! One slot's copy of a module.
  type, public :: user_module
    type(c_ptr) :: copy = c_null_ptr
    ! The user has such a module, but it does not load. That has been reported.
    logical :: has_failed = .false.
  end type user_module

  ! The places of the entries in a copy.
  integer, parameter, public :: to_earth = 1, to_image = 2
  integer, parameter :: ini = 0, nvxopt = 3, kbxcal = 1, kbxopt = 2

  type(c_ptr), parameter :: none = c_null_ptr

  interface
    type(c_ptr) function find(prefix, slot, word, has_failed) bind(c, name="pymcidas_find_module")
      import :: c_char, c_int, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: prefix(*)
      integer(c_int), value, intent(in) :: slot
      integer(c_int), intent(in) :: word
      integer(c_int), intent(out) :: has_failed
    end function find

    integer(c_int) function run(copy, number, a, b, c, d, e, f) bind(c, name="pymcidas_call_module")
      import :: c_int, c_ptr
      implicit none
      integer(c_int), value, intent(in) :: number
      type(c_ptr), value, intent(in) :: copy, a, b, c, d, e, f
    end function run

    subroutine lend(copy, number, path, length) bind(c, name="pymcidas_lend_to_module")
      import :: c_char, c_int, c_ptr
      implicit none
      type(c_ptr), value, intent(in) :: copy
      integer(c_int), value, intent(in) :: number, length
      character(kind=c_char), intent(in) :: path(*)
    end subroutine lend
  end interface

contains

  ! `prefix` is "nvx" or "kbx", and `word` spells the type.
  function module_for(prefix, slot, word) result(found)
    character(len=3), intent(in) :: prefix
    integer, intent(in) :: slot, word
    type(user_module) :: found
    integer :: has_failed

    found%copy = find(prefix // c_null_char, slot, word, has_failed)
    found%has_failed = has_failed /= 0
  end function module_for

  pure logical function is_found(own)
    type(user_module), intent(in) :: own

    is_found = c_associated(own%copy)
  end function is_found

  ! The module will find that area at that path.
  subroutine lend_to(own, number, path)
    type(user_module), intent(in) :: own
    integer, intent(in) :: number
    character(len=*), intent(in) :: path

    call lend(own%copy, number, path, len(path))
  end subroutine lend_to

  integer function call_nvxini(own, option, words) result(status)
    type(user_module), intent(in) :: own
    integer, target, intent(in) :: option, words(*)

    status = run(own%copy, ini, c_loc(option), c_loc(words), none, none, none, none)
  end function call_nvxini

  ! `way` is `to_earth` or `to_image`.
  integer function call_conversion(own, way, given, found) result(status)
    type(user_module), intent(in) :: own
    integer, intent(in) :: way
    real(sp), target, intent(in) :: given(3)
    real(sp), target, intent(inout) :: found(3)

    status = run(own%copy, way, c_loc(given(1)), c_loc(given(2)), c_loc(given(3)), &
      c_loc(found(1)), c_loc(found(2)), c_loc(found(3)))
  end function call_conversion

  integer function call_nvxopt(own, service, xin, xout) result(status)
    type(user_module), intent(in) :: own
    integer, target, intent(in) :: service
    real(sp), target, intent(in) :: xin(*)
    real(sp), target, intent(inout) :: xout(*)

    status = run(own%copy, nvxopt, c_loc(service), c_loc(xin), c_loc(xout), none, none, none)
  end function call_nvxopt

  integer function call_kbxini(own, from, to, options) result(status)
    type(user_module), intent(in) :: own
    integer, target, intent(in) :: from, to, options(5)

    status = run(own%copy, ini, c_loc(from), c_loc(to), c_loc(options), length(), length(), none)
  end function call_kbxini

  integer function call_kbxcal(own, prefix, directory, count, band, buffer) result(status)
    type(user_module), intent(in) :: own
    integer(i8), target, intent(in) :: prefix(*)
    integer, target, intent(in) :: directory(64), count, band
    integer(i8), target, intent(inout) :: buffer(*)

    status = run(own%copy, kbxcal, c_loc(prefix), c_loc(directory), c_loc(count), c_loc(band), &
      c_loc(buffer), none)
  end function call_kbxcal

  integer function call_kbxopt(own, service, known, answer) result(status)
    type(user_module), intent(in) :: own
    integer, target, intent(in) :: service, known(*)
    integer, target, intent(inout) :: answer(*)

    status = run(own%copy, kbxopt, c_loc(service), c_loc(known), c_loc(answer), length(), &
      none, none)
  end function call_kbxopt

  ! The hidden length of a word that a module takes as CHARACTER.
  pure type(c_ptr) function length()
    length = transfer(4_c_intptr_t, none)
  end function length
end module user_modules
