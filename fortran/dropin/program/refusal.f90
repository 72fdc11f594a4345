! Stops a program where the original routine is undefined, and where Python would raise an error.
module refusal
  use kinds, only: dp
  use messages, only: warn
  use statuses, only: ok
  use system, only: exit_with
  implicit none
  private
  public :: require

contains

  subroutine require(status, routine, arguments)
    integer, intent(in) :: status
    character(len=*), intent(in) :: routine
    real(dp), intent(in) :: arguments(:)
    character(len=6 * 24) :: values

    if (status == ok) return
    write (values, "(6(1x, g23.15e3))") arguments
    call warn("pymcidas", routine // " is undefined for" // trim(values) // achar(10) // &
      "If the program passed other values, its reals have another width: see pymcidas config -h.")
    call exit_with(3)
  end subroutine require
end module refusal
