! What an AREA file's directory says of where things lie, and which of its words are text.
module area_layout
  use block_words, only: missing, spells
  use bytes, only: i8, is_size, reverse_units, word_at
  use kinds, only: i64
  use navigation_types, only: holds_text, type_of
  use number_texts, only: decimal
  use shared_rules, only: directory_limits
  use texts, only: capitals, digits, is_text
  implicit none
  private
  public :: directory_fault, value_bytes, line_start, data_end, card_count, block_end
  public :: bands_in_map, has_code, prefix_part, turn_directory, turn_blocks

  integer, parameter, public :: at_version = 2, at_sensor = 3, at_date = 4, at_lines = 9, &
    at_elements = 10, at_width = 11, at_bands = 14, at_prefix = 15, at_number = 33, at_data = 34, &
    at_navigation = 35, at_validity = 36, at_source = 52, at_unit = 53, at_original = 57, &
    at_auxiliary = 60, at_calibration = 63, at_cards = 64
  integer, parameter, public :: area_version = 4, calibration_part = 2, band_list = 3
  integer(i64), parameter, public :: directory_bytes = 256, card_bytes = 80

  integer(i64), parameter :: longest_line = 2**30
  ! Which words are text. Any other rule is the number of a navigation type.
  integer, parameter :: of_directory = -1, printable = -2, no_text = -3, not_declared = 0

contains

  ! Blank if there is none.
  function directory_fault(words) result(fault)
    integer, intent(in) :: words(64)
    character(len=:), allocatable :: fault
    integer :: k

    fault = ""
    call check(at_width, "bytes a value", is_size(words(at_width)))
    do k = size(directory_limits), 1, -1
      associate (rule => directory_limits(k), word => words(directory_limits(k)%word))
        if (rule%is_optional .and. any(word == [0, missing])) cycle
        call check(rule%word, trim(rule%meaning), word >= rule%least .and. word <= rule%most)
      end associate
    end do
    call check(at_version, "the format's version", words(at_version) == area_version)
    if (fault /= "") return
    if (words(at_prefix) + value_bytes(words) > longest_line) fault = "a line is over 1 GiB long"

  contains

    subroutine check(number, meaning, valid)
      integer, intent(in) :: number
      character(len=*), intent(in) :: meaning
      logical, intent(in) :: valid

      if (valid) return
      fault = "directory word " // decimal(number) // " (" // meaning // ") cannot be " &
        // decimal(words(number))
    end subroutine check
  end function directory_fault

  ! Of one line.
  pure integer(i64) function value_bytes(words)
    integer, intent(in) :: words(64)

    value_bytes = int(words(at_elements), i64) * words(at_bands) * words(at_width)
  end function value_bytes

  pure integer(i64) function line_start(words, line)
    integer, intent(in) :: words(64), line

    line_start = words(at_data) + line * (words(at_prefix) + value_bytes(words))
  end function line_start

  pure integer(i64) function data_end(words)
    integer, intent(in) :: words(64)

    data_end = line_start(words, words(at_lines))
  end function data_end

  pure integer function card_count(words)
    integer, intent(in) :: words(64)

    card_count = max(0, words(at_cards))
  end function card_count

  ! A block runs to the next. One that lies among the data, or is absent, ends where it starts.
  pure integer(i64) function block_end(words, at)
    integer, intent(in) :: words(64), at
    integer(i64) :: starts(4)

    starts = words([at_data, at_navigation, at_calibration, at_auxiliary])
    block_end = minval(starts, mask=starts > words(at))
    if (words(at) < directory_bytes) block_end = words(at)
    if (words(at) >= words(at_data) .and. words(at) < data_end(words)) block_end = words(at)
  end function block_end

  ! A real file of one band has every high bit set, so only the first bits count.
  pure function bands_in_map(words) result(bands)
    integer, intent(in) :: words(64)
    integer, allocatable :: bands(:)
    integer :: k

    bands = pack([(k, k = 1, 64)], [(btest(words(19), k), k = 0, 31), &
      (btest(words(20), k), k = 0, 31)])
    bands = bands(:min(size(bands), words(at_bands)))
  end function bands_in_map

  pure logical function has_code(words)
    integer, intent(in) :: words(64)

    has_code = words(at_validity) /= 0 .and. words(at_prefix) >= 4
  end function has_code

  ! Where it starts in a line's prefix, and its length. That is 0 if the prefix has no room for it.
  pure function prefix_part(words, which) result(span)
    integer, intent(in) :: words(64), which
    integer(i64) :: span(2), sizes(0:3)

    sizes = [0, words(49:51)]
    span = [merge(4, 0, has_code(words)) + sum(sizes(:which - 1)), sizes(which)]
    if (any(sizes < 0) .or. sum(span) > words(at_prefix)) span = 0
    if (which == band_list) span(2) = min(span(2), int(words(at_bands), i64))
  end function prefix_part

  ! Turning changes the byte order of integers, and leaves text. Here `span` starts at `offset`
  ! in the file, and words that it holds only in part are left too.
  pure subroutine turn_directory(offset, span)
    integer(i64), intent(in) :: offset
    integer(i8), intent(inout), contiguous :: span(:)

    call turn(0_i64, directory_bytes, of_directory, offset, span)
  end subroutine turn_directory

  ! The directory, navigation and calibration. `type` is the navigation's first word.
  pure subroutine turn_blocks(words, type, offset, span)
    integer, intent(in) :: words(64), type
    integer(i64), intent(in) :: offset
    integer(i8), intent(inout), contiguous :: span(:)
    integer :: rule

    call turn_directory(offset, span)
    call turn(int(words(at_navigation), i64), block_end(words, at_navigation), type_of(type), &
      offset, span)
    if (spells(words(at_source), "MSG") .or. words(at_calibration) == words(at_navigation)) return
    ! Gould floats, and ABI's large integers, can look like text.
    rule = printable
    if (spells(words(at_source), "GVAR") .or. spells(words(at_original), "GVAR") &
      .or. spells(words(at_source), "ABIN")) rule = no_text
    call turn(int(words(at_calibration), i64), block_end(words, at_calibration), rule, offset, span)
  end subroutine turn_blocks

  pure subroutine turn(start, end, rule, offset, span)
    integer(i64), intent(in) :: start, end, offset
    integer, intent(in) :: rule
    integer(i8), intent(inout), contiguous :: span(:)
    integer(i64) :: number, at

    do number = max(0_i64, offset - start + 3) / 4 + 1, (min(end, offset + size(span)) - start) / 4
      at = start + 4 * (number - 1) - offset
      if (is_left(rule, number, word_at(span(at + 1:at + 4)))) cycle
      call reverse_units(1_i64, 4, span(at + 1:at + 4))
    end do
  end subroutine turn

  pure logical function is_left(rule, number, word)
    integer, intent(in) :: rule, word
    integer(i64), intent(in) :: number

    select case (rule)
    case (of_directory)
      is_left = (number >= 25 .and. number <= 32) .or. any(number == [52, 53, 57, 58]) &
        .or. (number == 21 .and. is_text(word))
    case (printable, no_text)
      is_left = rule == printable .and. is_text(word)
    case (not_declared)
      is_left = number == 1 .or. verify(transfer(word, "word"), capitals // digits // " ") == 0
    case default
      is_left = holds_text(rule, int(number))
    end select
  end function is_left
end module area_layout
