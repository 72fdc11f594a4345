! McIDAS's three channels of messages, the exit status, and the way that a call stops a program.
module messages
  use, intrinsic :: iso_c_binding, only: c_char, c_int
  use, intrinsic :: iso_fortran_env, only: output_unit
  use command_line, only: ensure_parsed, keyword_at, program_name, typed_value
  use number_texts, only: decimal
  use system, only: cause, exit_with
  use texts, only: upper, up_to_nul
  implicit none
  private
  public :: say, complain, warn, fail

  integer, parameter, public :: standard = 1, errors = 2, debugging = 3
  integer, save, public :: exit_code = 0

  character(len=*), parameter :: end_of_line = new_line("a")

  interface
    integer(c_int) function show(is_error, text, length) bind(c, name="pymcidas_show")
      import :: c_char, c_int
      implicit none
      integer(c_int), value, intent(in) :: is_error, length
      character(kind=c_char), intent(in) :: text(*)
    end function show

    subroutine edest(text, number)
      implicit none
      character(len=*), intent(in) :: text
      integer, intent(in) :: number
    end subroutine edest
  end interface

contains

  subroutine say(channel, text, number)
    integer, intent(in) :: channel, number
    character(len=*), intent(in) :: text

    if (.not. is_on(channel)) return
    if (number == 0) then
      call put(channel, trim(up_to_nul(text)) // end_of_line)
    else
      call put(channel, trim(up_to_nul(text)) // " " // decimal(number) // end_of_line)
    end if
  end subroutine say

  ! Through the program's own EDEST, if it has one.
  subroutine complain(text)
    character(len=*), intent(in) :: text

    call edest(text, 0)
  end subroutine complain

  ! DEV= cannot silence this.
  subroutine warn(routine, text)
    character(len=*), intent(in) :: routine, text

    call ensure_parsed()
    call put(errors, routine // ": " // text // end_of_line)
  end subroutine warn

  ! For a call that has no status to give.
  subroutine fail(routine, text)
    character(len=*), intent(in) :: routine, text

    call warn(routine, text)
    call exit_with(1)
  end subroutine fail

  logical function is_on(channel)
    integer, intent(in) :: channel
    character(len=:), allocatable :: letters

    is_on = channel /= debugging
    call typed_value(keyword_at("DEV"), 1, letters)
    if (.not. allocated(letters)) return
    if (len(letters) >= channel) is_on = upper(letters(channel:channel)) /= "N"
  end function is_on

  recursive subroutine put(channel, text)
    integer, intent(in) :: channel
    character(len=*), intent(in) :: text
    character(len=:), allocatable :: shown
    logical, save :: error_unfinished = .false.

    shown = text
    if (channel == errors) then
      if (.not. error_unfinished) shown = program_name // ": " // text
      error_unfinished = text(len(text):) /= end_of_line
    end if
    if (show(merge(1, 0, channel == errors), shown, len(shown)) == 0 .or. channel == errors) return
    call put(errors, "SDEST: cannot write to standard output: " // cause() // end_of_line)
    call exit_with(1)
  end subroutine put

  subroutine emit(channel, text, length) bind(c, name="pymcidas_emit")
    integer(c_int), value, intent(in) :: channel, length
    character(kind=c_char), intent(in) :: text(length)

    if (is_on(channel)) call put(channel, transfer(text, repeat(" ", length)))
  end subroutine emit

  subroutine flush_unit() bind(c, name="pymcidas_flush_unit")
    logical :: is_open

    inquire (output_unit, opened=is_open)
    if (is_open) flush (output_unit)
  end subroutine flush_unit
end module messages
