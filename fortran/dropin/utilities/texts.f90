! Small jobs on text.
module texts
  implicit none
  private
  public :: up_to_nul, upper, is_text, are_digits, starts_with

  character(len=*), parameter, public :: digits = "0123456789"
  character(len=*), parameter, public :: capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

contains

  pure function up_to_nul(text) result(head)
    character(len=*), intent(in) :: text
    character(len=index(text // achar(0), achar(0)) - 1) :: head

    head = text
  end function up_to_nul

  pure function upper(text) result(raised)
    character(len=*), intent(in) :: text
    character(len=len(text)) :: raised
    integer :: k, letter

    do k = 1, len(text)
      raised(k:k) = text(k:k)
      letter = index("abcdefghijklmnopqrstuvwxyz", text(k:k))
      if (letter > 0) raised(k:k) = capitals(letter:letter)
    end do
  end function upper

  ! Whether all four bytes of a word are printable ASCII.
  elemental logical function is_text(word)
    integer, intent(in) :: word
    integer :: codes(4)

    codes = ibits(word, (/ 0, 8, 16, 24 /), 8)
    is_text = all(codes >= 32 .and. codes <= 126)
  end function is_text

  pure logical function are_digits(text)
    character(len=*), intent(in) :: text

    are_digits = len(text) > 0 .and. verify(text, digits) == 0
  end function are_digits

  pure logical function starts_with(text, head)
    character(len=*), intent(in) :: text, head

    starts_with = len(text) >= len(head)
    if (starts_with) starts_with = text(:len(head)) == head
  end function starts_with
end module texts
