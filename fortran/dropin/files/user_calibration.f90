! Calibrates with a user's module: for a slot, and for REDARA.
module user_calibration
  use area_files, only: area, in_use
  use area_layout, only: at_number
  use bytes, only: i8
  use number_texts, only: decimal
  use user_modules, only: call_kbxcal, call_kbxini, is_found, lend_to, module_for, user_module
  implicit none
  private
  public :: calibrate, choose_for_lines, forget_choice

  ! REDARA has a copy of its own, after those of the slots and of direct calls.
  integer, parameter :: for_lines = 5
  ! The order of a module's options.
  integer, parameter :: unit = 3, calb = 5

  ! KBXINI may throw a table away, so it is called only when the conversion changes.
  type(user_module), save :: chosen
  integer, save :: chosen_for(7) = -1

contains

  ! Some modules leave their status unset where all is well, so only a negative one is a failure.
  integer function calibrate(own, prefix, directory, count, band, buffer) result(status)
    type(user_module), intent(in) :: own
    integer(i8), intent(in) :: prefix(*)
    integer, intent(in) :: directory(64), count, band
    integer(i8), intent(inout) :: buffer(*)
    type(area), pointer :: a

    a => in_use(directory(at_number))
    if (.not. associated(a)) then
      call lend_to(own, directory(at_number), "")
    else if (allocated(a%draft)) then
      call lend_to(own, a%number, a%draft)
    else
      call lend_to(own, a%number, a%path)
    end if
    status = min(0, call_kbxcal(own, prefix, directory, count, band, buffer))
  end function calibrate

  ! The user's module for an area's lines, if there is one. `fault` is blank unless it cannot serve.
  subroutine choose_for_lines(number, stored, options, own, fault)
    integer, intent(in) :: number, stored, options(5)
    type(user_module), intent(out) :: own
    character(len=:), allocatable, intent(out) :: fault
    integer :: status

    fault = ""
    if (any(chosen_for /= [number, stored, options])) then
      chosen_for = [number, stored, options]
      chosen = module_for("kbx", for_lines, options(calb))
      if (chosen%has_failed) fault = "its calibration module does not load"
      status = 0
      if (is_found(chosen)) status = call_kbxini(chosen, stored, options(unit), options)
      if (status /= 0) then
        fault = "your module for " // text(options(calb)) // " gives status " // decimal(status) &
          // " for " // text(stored) // " to " // text(options(unit))
      end if
    end if
    own = chosen
  end subroutine choose_for_lines

  subroutine forget_choice()
    chosen_for = -1
  end subroutine forget_choice

  pure function text(word)
    integer, intent(in) :: word
    character(len=:), allocatable :: text

    text = trim(transfer(word, "four"))
  end function text
end module user_calibration
