! FORTRAN's list-directed READ of reals, with messages that name the line and the word.
module list_input
  use kinds, only: dp
  use list_items, only: blanks, is_decimal_comma, list_item, next_word, parse_item, separators
  use primitives, only: equal
  use statuses, only: ok
  use text_input, only: complain, line_source, longest_line, open_input, read_line, refuse
  implicit none
  private
  public :: record_source, open_records, read_record, require_result, warn_if

  integer, parameter :: longest_quoted = 60

  type :: record_source
    type(line_source) :: lines
    logical :: first = .true.
    character(len=2 * longest_quoted) :: words = ""  ! of the latest record
  end type record_source

contains

  subroutine open_records(program_name, source)
    character(len=*), intent(in) :: program_name
    type(record_source), intent(out) :: source

    call open_input(program_name, source%lines)
  end subroutine open_records

  ! `found` is false at the end of the input, and at a record that starts with `sentinel`.
  subroutine read_record(source, sentinel, values, found)
    type(record_source), intent(inout) :: source
    real(dp), intent(in) :: sentinel
    real(dp), intent(inout) :: values(:)
    logical, intent(out) :: found
    character(len=longest_line) :: line
    type(list_item) :: item
    integer :: length, first, last, filled, wanted, last_line
    logical :: after_value

    found = .false.
    filled = 0
    last_line = 0
    after_value = .false.
    source%words = ""
    do
      call read_line(source%lines, line, length)
      if (length < 0) exit
      if (verify(line(:length), blanks // separators) == 0) cycle
      last_line = source%lines%line
      last = 0
      do
        call next_word(line(:length), blanks, separators, first, last)
        if (first > last) exit
        call take_word(source, line(first:last), after_value, item)

        wanted = min(size(values), filled + item%repeats)
        if (item%has_value) then
          values(filled + 1:wanted) = item%number
          filled = wanted
          if (equal(values(1), sentinel)) then
            call check_sentinel(source%lines, line(:length), first, last, sentinel)
            return
          end if
        end if
        if (item%ends_record) wanted = size(values)
        if (wanted > filled .and. source%first) then
          call refuse(source%lines, &
            trim(quoted(line(first:last))) // " leaves out a value of the first record")
        end if
        filled = wanted

        found = filled == size(values)
        if (found) then
          if (.not. item%ends_record) call check_surplus(source%lines, line(:length), last)
          source%first = .false.
          return
        end if
      end do
    end do
    source%lines%line = last_line
    if (filled > 0) then
      call refuse(source%lines, "the input ends after " // digit(filled) // " of a record's " &
        // digit(size(values)) // " values: " // trim(quoted(trim(source%words))))
    end if
  end subroutine read_record

  ! Stops the program unless a routine had a result for the latest record.
  subroutine require_result(source, routine, status)
    type(record_source), intent(in) :: source
    character(len=*), intent(in) :: routine
    integer, intent(in) :: status

    if (status /= ok) then
      call refuse(source%lines, trim(quoted(trim(source%words))) // ": " // routine &
        // " has no result for this record")
    end if
  end subroutine require_result

  ! Says what is doubtful in the latest record, and goes on.
  subroutine warn_if(condition, source, doubt)
    logical, intent(in) :: condition
    type(record_source), intent(in) :: source
    character(len=*), intent(in) :: doubt

    if (condition) call complain(source%lines, trim(quoted(trim(source%words))) // ": " // doubt)
  end subroutine warn_if

  subroutine take_word(source, word, after_value, item)
    type(record_source), intent(inout) :: source
    character(len=*), intent(in) :: word
    logical, intent(inout) :: after_value
    type(list_item), intent(out) :: item

    if (scan(word, separators) > 0) then
      item%repeats = merge(0, 1, after_value)
      after_value = .false.
    else
      item = parse_item(word)
      if (.not. item%valid) call refuse(source%lines, trim(quoted(word)) // " is not a number")
      source%words = adjustl(trim(source%words) // " " // word)
      after_value = .true.
    end if
  end subroutine take_word

  ! FORTRAN ignores the rest of a line. That is right for a remark, but a number is suspect.
  subroutine check_surplus(lines, line, used)
    type(line_source), intent(in) :: lines
    character(len=*), intent(in) :: line
    integer, intent(in) :: used
    type(list_item) :: item
    integer :: first, last

    call next_item(line, used, first, last, item)
    if (.not. (item%valid .and. item%has_value)) return
    call refuse_decimal_comma(lines, line)
    call complain(lines, "ignored " // trim(quoted(line(first:last))) &
      // " and what follows; a record starts on a new line")
  end subroutine check_surplus

  ! A record that is meant to stop the program is padded with zeros, or with more of the same.
  subroutine check_sentinel(lines, line, start, used, sentinel)
    type(line_source), intent(in) :: lines
    character(len=*), intent(in) :: line
    integer, intent(in) :: start, used
    real(dp), intent(in) :: sentinel
    type(list_item) :: item
    integer :: first, last

    call next_item(line, used, first, last, item)
    if (.not. (item%valid .and. item%has_value)) return
    if (equal(item%number, 0.0_dp) .or. equal(item%number, sentinel)) return
    call complain(lines, trim(quoted(line(start:used))) &
      // " stops the program, though a record seems to start with it")
  end subroutine check_sentinel

  ! The item after line(:used), which is line(first:last).
  subroutine next_item(line, used, first, last, item)
    character(len=*), intent(in) :: line
    integer, intent(in) :: used
    integer, intent(out) :: first, last
    type(list_item), intent(out) :: item

    last = used
    call next_word(line, blanks // separators, "", first, last)
    item = parse_item(line(first:last))
  end subroutine next_item

  subroutine refuse_decimal_comma(lines, line)
    type(line_source), intent(in) :: lines
    character(len=*), intent(in) :: line
    integer :: first, last

    last = 0
    do
      call next_word(line, blanks // ";", "", first, last)
      if (first > last) return
      if (verify(line(:first - 1) // line(last + 1:), blanks // ";") == 0) return
      if (is_decimal_comma(line(first:last))) then
        call refuse(lines, &
          trim(quoted(line(first:last))) // " seems to have a decimal comma; write a point")
      end if
    end do
  end subroutine refuse_decimal_comma

  ! Short, and with nothing that a terminal would obey.
  pure function quoted(text) result(shown)
    character(len=*), intent(in) :: text
    character(len=longest_quoted + 5) :: shown
    integer :: i, length

    length = min(len(text), longest_quoted)
    shown = "'" // text(:length) // merge("...'", "'   ", len(text) > length)
    do i = 2, length + 1
      if (ichar(shown(i:i)) < 32 .or. ichar(shown(i:i)) > 126) shown(i:i) = "?"
    end do
  end function quoted

  pure function digit(number) result(text)
    integer, intent(in) :: number
    character(len=1) :: text

    text = achar(iachar("0") + number)
  end function digit
end module list_input
