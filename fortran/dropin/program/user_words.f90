! McIDAS's User Common: a table of integers, here private to the process.
module user_words
  use messages, only: fail
  use number_texts, only: decimal
  implicit none
  private
  public :: check_index

  integer, parameter :: reach = 32767
  integer, save, public :: table(-reach:reach) = 0

contains

  subroutine check_index(routine, index)
    character(len=*), intent(in) :: routine
    integer, intent(in) :: index

    if (index >= -reach .and. index <= reach) return
    call fail(routine, "word " // decimal(index) // " is outside -32767 to 32767")
  end subroutine check_index
end module user_words
