! Text to and from C.
module c_strings
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_f_pointer, c_loc, c_null_char, &
    c_ptr, c_size_t
  implicit none
  private
  public :: from_c, to_c

  type :: kept_string
    character(len=:, kind=c_char), allocatable :: text
    type(kept_string), pointer :: older => null()
  end type kept_string

  type(kept_string), pointer, save :: newest => null()

  interface
    integer(c_size_t) function strlen(text) bind(c, name="strlen")
      import :: c_ptr, c_size_t
      implicit none
      type(c_ptr), value, intent(in) :: text
    end function strlen
  end interface

contains

  ! A null pointer gives no text.
  function from_c(address) result(text)
    type(c_ptr), intent(in) :: address
    character(len=:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)

    text = ""
    if (.not. c_associated(address)) return
    call c_f_pointer(address, letters, [strlen(address)])
    if (size(letters) > 0) text = transfer(letters, repeat(" ", size(letters)))
  end function from_c

  ! It stays valid until the program ends. The same text is kept only once.
  type(c_ptr) function to_c(text)
    character(len=*), intent(in) :: text
    type(kept_string), pointer :: kept

    kept => newest
    do while (associated(kept))
      if (kept%text == text // c_null_char) exit
      kept => kept%older
    end do
    if (.not. associated(kept)) then
      allocate (kept)
      kept%text = text // c_null_char
      kept%older => newest
      newest => kept
    end if
    to_c = c_loc(kept%text)
  end function to_c
end module c_strings
