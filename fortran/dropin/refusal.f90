! Stops a program where the original routine is undefined, and where Python would raise an error.
module refusal
  use kinds, only: dp
  use statuses, only: ok
  implicit none
  private
  public :: require

  integer, parameter :: standard_error = 0

contains

  subroutine require(status, routine, arguments)
    integer, intent(in) :: status
    character(len=*), intent(in) :: routine
    real(dp), intent(in) :: arguments(:)

    if (status == ok) return
    write (standard_error, "(3a, 6(1x, g23.15e3))") "pymcidas: ", routine, " is undefined for", &
      arguments
    write (standard_error, "(a)") &
      "If the program passed other values, its reals have another width: see pymcidas config -h."
    stop 3
  end subroutine require
end module refusal
