! Lines of text, in UTF-8 or UTF-16 and with any line ends, from standard input or from the
! file that the command line names. Also the way that a program reports bad input and stops.
module text_input
  implicit none
  private
  public :: line_source, open_input, read_line, complain, refuse

  integer, parameter, public :: longest_line = 10000

  integer, parameter :: standard_error = 0, standard_input = 5, file_unit = 10
  integer, parameter :: end_of_input = -1, none = -2, line_end = 10, dos_end = 26
  integer, parameter :: byte_order_mark = 65279, minus_sign = 8722, no_break_space = 160
  integer, parameter :: narrow = 1, little_endian = 2, big_endian = 3

  type :: line_source
    character(len=6) :: program_name = ""
    integer :: unit = standard_input
    integer :: encoding = none
    integer :: held(2) = none  ! bytes that were read to tell the encoding
    logical :: finished = .false.
    integer :: line = 0  ! the number of the last line with text on it
    integer :: ends = 0
    logical :: ends_in_pairs = .false.
  end type line_source

contains

  subroutine open_input(program_name, source)
    character(len=*), intent(in) :: program_name
    type(line_source), intent(out) :: source
    character(len=4096) :: path
    integer :: status
    logical :: is_folder

    source%program_name = program_name
    call read_argument(path)
    if (path == "" .or. path == "-") return
    open (file_unit, file=path, status="old", action="read", iostat=status)
    inquire (file=trim(path) // "/.", exist=is_folder)
    if (status /= 0 .or. is_folder) then
      write (standard_error, "(3a)") program_name, ": cannot read ", trim(path)
      stop 2
    end if
    source%unit = file_unit
  end subroutine open_input

  ! `length` is -1 at the end of the input.
  subroutine read_line(source, line, length)
    type(line_source), intent(inout) :: source
    character(len=longest_line), intent(out) :: line
    integer, intent(out) :: length
    integer :: code

    length = -1
    if (source%finished) return
    length = 0
    do
      call read_character(source, code)
      source%finished = code == end_of_input .or. code == dos_end
      if (source%finished .or. code == line_end) exit
      if (code == byte_order_mark) cycle
      if (length == 0) call number_line(source)
      if (length == longest_line) call refuse(source, "longer than 10000 characters")
      length = length + 1
      line(length:length) = char(code)
      if (code > 127) then
        call replace_end(line, length, char(239) // char(187) // char(191), "")
        call replace_end(line, length, char(226) // char(136) // char(146), "-")
        call replace_end(line, length, char(194) // char(160), " ")
      end if
    end do
    source%ends = source%ends + 1
  end subroutine read_line

  subroutine complain(source, problem)
    type(line_source), intent(in) :: source
    character(len=*), intent(in) :: problem

    write (standard_error, "(2a,i0,2a)") source%program_name, ": line ", source%line, ": ", problem
  end subroutine complain

  subroutine refuse(source, problem)
    type(line_source), intent(in) :: source
    character(len=*), intent(in) :: problem

    call complain(source, problem)
    stop 1
  end subroutine refuse

  ! For the UTF-8 forms of the byte-order mark, the minus sign and the no-break space.
  pure subroutine replace_end(line, length, old, new)
    character(len=*), intent(inout) :: line
    integer, intent(inout) :: length
    character(len=*), intent(in) :: old, new

    if (length < len(old)) return
    if (line(length - len(old) + 1:length) /= old) return
    length = length - len(old) + len(new)
    line(length - len(new) + 1:length) = new
  end subroutine replace_end

  ! Fortran reports a CR and an LF alike, and in UTF-16 does not see the two as one. Line ends
  ! that have always come in pairs are taken to be CR LF.
  subroutine number_line(source)
    type(line_source), intent(inout) :: source

    source%ends_in_pairs = source%ends_in_pairs .and. mod(source%ends, 2) == 0
    source%line = 1 + source%ends / merge(2, 1, source%ends_in_pairs)
  end subroutine number_line

  subroutine read_character(source, code)
    type(line_source), intent(inout) :: source
    integer, intent(out) :: code
    integer :: second

    if (source%encoding == none) call detect_encoding(source)
    call read_byte(source, code)
    if (source%encoding == narrow .or. code == end_of_input) return
    call read_byte(source, second)
    if (second == end_of_input) then
      ! Fortran adds a line end to a file that lacks one. Any other odd byte is half a character.
      code = merge(end_of_input, iachar("?"), code == line_end)
      return
    end if
    code = merge(code + 256 * second, 256 * code + second, source%encoding == little_endian)
    if (code == minus_sign) code = iachar("-")
    if (code == no_break_space) code = iachar(" ")
    if (code > 127 .and. code /= byte_order_mark) code = iachar("?")
  end subroutine read_character

  subroutine detect_encoding(source)
    type(line_source), intent(inout) :: source
    integer :: first, second

    call read_byte(source, first)
    second = end_of_input
    if (first /= end_of_input) call read_byte(source, second)
    source%held = (/ first, second /)
    source%encoding = narrow
    if (second == 0 .or. (first == 255 .and. second == 254)) source%encoding = little_endian
    if (first == 0 .or. (first == 254 .and. second == 255)) source%encoding = big_endian
    source%ends_in_pairs = source%encoding /= narrow
  end subroutine detect_encoding

  subroutine read_byte(source, code)
    type(line_source), intent(inout) :: source
    integer, intent(out) :: code
    character(len=1) :: byte
    integer :: status

    code = source%held(1)
    if (code /= none) then
      if (code /= end_of_input) source%held = (/ source%held(2), none /)
      return
    end if
    read (source%unit, "(a)", advance="no", iostat=status, end=10) byte
    if (status > 0) call refuse(source, "the input cannot be read")
    code = line_end
    if (status == 0) code = ichar(byte)
    return
10  code = end_of_input
    source%held = end_of_input
  end subroutine read_byte

  ! Fortran 95 cannot see the command line, but Linux shows it as a file. Elsewhere this is blank.
  subroutine read_argument(argument)
    character(len=*), intent(out) :: argument
    character(len=8192) :: words
    integer :: status

    words = ""
    open (file_unit, file="/proc/self/cmdline", status="old", action="read", iostat=status)
    if (status == 0) then
      read (file_unit, "(a)", iostat=status) words
      if (status /= 0) words = ""
      close (file_unit)
    end if
    words = words(index(words, char(0)) + 1:)
    argument = words(:index(words, char(0)) - 1)
    if (words(index(words, char(0)) + 1:) /= "") then
      write (standard_error, "(a)") "Give one input file, or none to read standard input."
      stop 2
    end if
  end subroutine read_argument
end module text_input
