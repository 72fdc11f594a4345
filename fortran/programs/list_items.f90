! The words of FORTRAN's list-directed input. docs/programs.md gives the rules.
module list_items
  use kinds, only: dp
  implicit none
  private
  public :: list_item, next_word, parse_item, is_decimal_comma

  character(len=*), parameter, public :: blanks = " " // achar(9) // achar(12)
  character(len=*), parameter, public :: separators = ",;"

  character(len=*), parameter :: digits = "0123456789"
  integer, parameter :: longest_word = 200

  type :: list_item
    logical :: valid = .true.
    integer :: repeats = 0
    logical :: has_value = .false.  ! without one, what the last record had there is kept
    real(dp) :: number = 0.0_dp
    logical :: ends_record = .false.
  end type list_item

contains

  ! Finds line(first:last), the next word after `last`. Each of `marks` is a word by itself.
  ! If there is none, first > last.
  pure subroutine next_word(line, gaps, marks, first, last)
    character(len=*), intent(in) :: line, gaps, marks
    integer, intent(out) :: first
    integer, intent(inout) :: last

    first = last + 1 + span(line(last + 1:), gaps)
    last = len(line)
    if (first > last) return
    if (scan(line(first:), gaps // marks) > 0) then
      last = max(first, first + scan(line(first:), gaps // marks) - 2)
    end if
  end subroutine next_word

  ! A spreadsheet may put each cell in quotes.
  function parse_item(word) result(item)
    character(len=*), intent(in) :: word
    type(list_item) :: item
    integer :: quotes

    quotes = 0
    if (len(word) > 2) quotes = merge(1, 0, word(1:1) // word(len(word):) == '""')
    item = parse_bare_item(word(1 + quotes:len(word) - quotes))
  end function parse_item

  ! [repeats*][number][/remark]
  function parse_bare_item(word) result(item)
    character(len=*), intent(in) :: word
    type(list_item) :: item
    integer :: star, last, status

    item%valid = .false.
    if (len(word) > longest_word) return
    last = index(word // "/", "/") - 1
    item%ends_record = last < len(word)
    if (span(word(last + 2:), digits // ".+-") > 0) return

    star = index(word(:last), "*")
    item%has_value = last > star
    item%repeats = merge(1, 0, item%has_value)
    if (star > 0) then
      if (.not. is_digits(word(:star - 1), 9)) return
      read (word(:star - 1), *) item%repeats
      if (item%repeats == 0) return
    end if
    if (item%has_value) then
      if (.not. is_number(word(star + 1:last))) return
      read (word(star + 1:last), *, iostat=status) item%number
      if (status /= 0 .or. abs(item%number) > huge(item%number)) return
    end if
    item%valid = .true.
  end function parse_bare_item

  ! Whether a word is like 12,5.
  pure function is_decimal_comma(word) result(is)
    character(len=*), intent(in) :: word
    logical :: is
    integer :: comma, last

    comma = index(word, ",")
    last = len(word) - merge(1, 0, word(len(word):) == ",")
    is = is_digits(word(after_sign(word):comma - 1), len(word)) &
      .and. is_digits(word(comma + 1:last), len(word))
  end function is_decimal_comma

  pure function is_number(text) result(is)
    character(len=*), intent(in) :: text
    logical :: is
    integer :: first, last, point

    first = after_sign(text)
    last = first - 1 + span(text(first:), digits // ".")
    point = index(text(:last), ".")
    is = scan(text(:last), digits) > 0 .and. point == index(text(:last), ".", back=.true.)
    if (last == len(text)) return

    if (scan(text(last + 1:last + 1), "EeDdQq") > 0) then
      last = last + 1
    else
      ! FORTRAN would take 1981-3 for 1.981. Without a point it is more likely a date.
      is = is .and. point > 0
    end if
    is = is .and. is_digits(text(last + after_sign(text(last + 1:)):), 4)
  end function is_number

  pure function is_digits(text, most) result(is)
    character(len=*), intent(in) :: text
    integer, intent(in) :: most
    logical :: is

    is = len(text) >= 1 .and. len(text) <= most .and. verify(text, digits) == 0
  end function is_digits

  pure function after_sign(text) result(position)
    character(len=*), intent(in) :: text
    integer :: position

    position = 1 + min(1, span(text, "+-"))
  end function after_sign

  ! How many characters at the start of `text` are in `set`.
  pure function span(text, set) result(length)
    character(len=*), intent(in) :: text, set
    integer :: length

    length = verify(text, set) - 1
    if (length < 0) length = len(text)
  end function span
end module list_items
