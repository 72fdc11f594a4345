! Buffers of any type and alignment, seen as bytes.
module bytes
  use kinds, only: i64
  implicit none
  private
  public :: move, reverse_units, word_at, put_word, resize_values, is_size

  integer, parameter, public :: i8 = selected_int_kind(2)
  integer(i8), parameter, public :: missing_byte = ishft(1_i8, 7)
  logical, parameter, public :: little_endian = transfer(1, 0_i8) == 1_i8

  integer, parameter :: i16 = selected_int_kind(4)
  ! So many values are converted at once, which keeps them in the processor's cache.
  integer(i64), parameter :: batch = 2048

contains

  ! The two may overlap.
  subroutine move(count, from, to)
    integer(i64), intent(in) :: count
    integer(i8), intent(in) :: from(count)
    integer(i8), intent(inout) :: to(count)
    integer(i8), allocatable :: copy(:)

    if (count < 1) return
    allocate (copy(count))
    copy(:) = from
    to = copy
    deallocate (copy)
  end subroutine move

  pure subroutine reverse_units(count, width, buffer)
    integer(i64), intent(in) :: count
    integer, intent(in) :: width
    integer(i8), intent(inout) :: buffer(*)

    if (width == 2) call reverse_pairs(count, buffer)
    if (width == 4) call reverse_words(count, buffer)
  end subroutine reverse_units

  pure subroutine reverse_pairs(count, pairs)
    integer(i64), intent(in) :: count
    integer(i8), intent(inout) :: pairs(2, count)
    integer(i64) :: k

    do k = 1, count
      pairs(:, k) = (/ pairs(2, k), pairs(1, k) /)
    end do
  end subroutine reverse_pairs

  pure subroutine reverse_words(count, words)
    integer(i64), intent(in) :: count
    integer(i8), intent(inout) :: words(4, count)
    integer(i64) :: k

    do k = 1, count
      words(:, k) = (/ words(4, k), words(3, k), words(2, k), words(1, k) /)
    end do
  end subroutine reverse_words

  pure integer function word_at(buffer)
    integer(i8), intent(in) :: buffer(4)

    word_at = transfer(buffer, 0)
  end function word_at

  pure subroutine put_word(word, buffer)
    integer, intent(in) :: word
    integer(i8), intent(out) :: buffer(4)

    buffer = transfer(word, buffer)
  end subroutine put_word

  elemental logical function is_size(width)
    integer, intent(in) :: width

    is_size = width == 1 .or. width == 2 .or. width == 4
  end function is_size

  ! Changes unsigned values in place from one width to another, keeping their low bytes. With a
  ! table, v becomes table(v / step + 1), or table(last) if it is past that.
  pure subroutine resize_values(count, from, to, buffer, table, step, last)
    integer(i64), intent(in) :: count
    integer, intent(in) :: from, to
    integer(i8), intent(inout) :: buffer(*)
    integer, intent(in), optional :: table(*), step, last
    integer :: values(batch)
    integer(i64) :: turn, turns, skipped, n

    if (from == to .and. .not. present(table)) return
    turns = (count + batch - 1) / batch
    do turn = 1, turns
      ! Values that grow start from the end, or they would overwrite the next.
      skipped = batch * merge(turns - turn, turn - 1, to > from)
      n = min(batch, count - skipped)
      call widen(n, from, buffer(skipped * from + 1), values)
      if (present(table)) values(:n) = table(min(max(values(:n), 0) / step, last - 1) + 1)
      call narrow(n, to, values, buffer(skipped * to + 1))
    end do
  end subroutine resize_values

  pure subroutine widen(count, width, buffer, values)
    integer(i64), intent(in) :: count
    integer, intent(in) :: width
    integer(i8), intent(in) :: buffer(width * count)
    integer, intent(out) :: values(count)

    if (width == 1) values = iand(int(buffer), 255)
    if (width == 2) values = iand(int(transfer(buffer, 0_i16, count)), 65535)
    if (width == 4) values = transfer(buffer, 0, count)
  end subroutine widen

  pure subroutine narrow(count, width, values, buffer)
    integer(i64), intent(in) :: count
    integer, intent(in) :: width, values(count)
    integer(i8), intent(out) :: buffer(width * count)

    if (width == 1) buffer = int(iand(values, 127) - iand(values, 128), i8)
    if (width == 2) buffer = transfer(int(iand(values, 32767) - iand(values, 32768), i16), buffer)
    if (width == 4) buffer = transfer(values, buffer)
  end subroutine narrow
end module bytes
