! Bytes in buffers of any type and alignment. Offsets count from 0, and buffers may overlap.

subroutine movw(count, from, to)
  use bytes, only: i8, move
  use kinds, only: i64
  implicit none
  integer, intent(in) :: count
  integer(i8), intent(in) :: from(*)
  integer(i8), intent(inout) :: to(*)

  call move(4_i64 * count, from, to)
end subroutine movw

subroutine movb(count, from, to, offset)
  use bytes, only: i8, move
  use kinds, only: i64
  implicit none
  integer, intent(in) :: count, offset
  integer(i8), intent(in) :: from(*)
  integer(i8), intent(inout) :: to(0:*)

  call move(int(count, i64), from, to(offset))
end subroutine movb

subroutine movc(count, from, from_offset, to, to_offset)
  use bytes, only: i8, move
  use kinds, only: i64
  implicit none
  integer, intent(in) :: count, from_offset, to_offset
  integer(i8), intent(in) :: from(0:*)
  integer(i8), intent(inout) :: to(0:*)

  call move(int(count, i64), from(from_offset), to(to_offset))
end subroutine movc

subroutine movcw(text, buffer)
  use bytes, only: i8
  implicit none
  character(len=*), intent(in) :: text
  integer(i8), intent(inout) :: buffer(*)

  buffer(:len(text)) = transfer(text(:len(text)), 0_i8, len(text))
end subroutine movcw

subroutine movwc(buffer, text)
  use bytes, only: i8
  implicit none
  integer(i8), intent(in) :: buffer(*)
  character(len=*), intent(out) :: text

  text(:len(text)) = transfer(buffer(:len(text)), repeat(" ", len(text)))
end subroutine movwc

subroutine zerow(count, buffer)
  use bytes, only: i8
  use kinds, only: i64
  implicit none
  integer, intent(in) :: count
  integer(i8), intent(inout) :: buffer(*)

  buffer(:4_i64 * count) = 0
end subroutine zerow

subroutine zeros(buffer, count)
  use bytes, only: i8
  implicit none
  integer(i8), intent(inout) :: buffer(*)
  integer, intent(in) :: count

  buffer(:count) = 0
end subroutine zeros

subroutine blka(count, buffer)
  use bytes, only: i8
  use kinds, only: i64
  implicit none
  integer, intent(in) :: count
  integer(i8), intent(inout) :: buffer(*)

  buffer(:4_i64 * count) = transfer(" ", 0_i8)
end subroutine blka

function ic(buffer, offset) result(byte)
  use bytes, only: i8
  implicit none
  integer(i8), intent(in) :: buffer(0:*)
  integer, intent(in) :: offset
  integer :: byte

  byte = iand(int(buffer(offset)), 255)
end function ic

subroutine stc(byte, buffer, offset)
  use bytes, only: i8
  implicit none
  integer, intent(in) :: byte, offset
  integer(i8), intent(inout) :: buffer(0:*)

  buffer(offset) = int(iand(byte, 127) - iand(byte, 128), i8)
end subroutine stc

subroutine crack(count, from, to)
  use bytes, only: i8, move, resize_values
  use kinds, only: i64
  implicit none
  integer, intent(in) :: count
  integer(i8), intent(in) :: from(*)
  integer(i8), intent(inout) :: to(*)
  integer(i64) :: n

  n = count
  call move(n, from, to)
  call resize_values(n, 1, 4, to)
end subroutine crack

subroutine pack(count, from, to)
  use bytes, only: i8, little_endian, move
  use kinds, only: i64
  implicit none
  integer, intent(in) :: count
  integer(i8), intent(in) :: from(4, *)
  integer(i8), intent(inout) :: to(*)

  call move(int(count, i64), (/ from(merge(1, 4, little_endian), :count) /), to)
end subroutine pack

subroutine mpixel(count, from, to, buffer)
  use bytes, only: i8, is_size, resize_values
  use kinds, only: i64
  use messages, only: fail
  implicit none
  integer, intent(in) :: count, from, to
  integer(i8), intent(inout) :: buffer(*)

  if (.not. (is_size(from) .and. is_size(to))) call fail("MPIXEL", "a size must be 1, 2 or 4")
  call resize_values(int(count, i64), from, to, buffer)
end subroutine mpixel

subroutine mpixtb(count, from, to, buffer, table)
  use bytes, only: i8, is_size, resize_values
  use kinds, only: i64
  use messages, only: fail
  implicit none
  integer, intent(in) :: count, from, to, table(*)
  integer(i8), intent(inout) :: buffer(*)

  if (.not. (is_size(from) .and. is_size(to))) call fail("MPIXTB", "a size must be 1, 2 or 4")
  call resize_values(int(count, i64), from, to, buffer, table, 1, huge(0))
end subroutine mpixtb

! These two are for counts that are stored shifted, as AAA's and GVAR's are.
subroutine maaatb(count, from, to, buffer, table)
  use bytes, only: i8, is_size, resize_values
  use kinds, only: i64
  use messages, only: fail
  implicit none
  integer, intent(in) :: count, from, to, table(*)
  integer(i8), intent(inout) :: buffer(*)

  if (.not. (is_size(from) .and. is_size(to))) call fail("MAAATB", "a size must be 1, 2 or 4")
  call resize_values(int(count, i64), from, to, buffer, table, merge(1, 8, from == 1), 4096)
end subroutine maaatb

subroutine mgvatb(count, from, to, buffer, table)
  use bytes, only: i8, is_size, resize_values
  use kinds, only: i64
  use messages, only: fail
  implicit none
  integer, intent(in) :: count, from, to, table(*)
  integer(i8), intent(inout) :: buffer(*)

  if (.not. (is_size(from) .and. is_size(to))) call fail("MGVATB", "a size must be 1, 2 or 4")
  call resize_values(int(count, i64), from, to, buffer, table, merge(1, 2, from == 1), 32768)
end subroutine mgvatb

subroutine swbyt2(buffer, count)
  use bytes, only: i8, little_endian, reverse_units
  use kinds, only: i64
  implicit none
  integer(i8), intent(inout) :: buffer(*)
  integer, intent(in) :: count

  if (little_endian) call reverse_units(int(count, i64), 2, buffer)
end subroutine swbyt2

subroutine swbyt4(buffer, count)
  use bytes, only: i8, little_endian, reverse_units
  use kinds, only: i64
  implicit none
  integer(i8), intent(inout) :: buffer(*)
  integer, intent(in) :: count

  if (little_endian) call reverse_units(int(count, i64), 4, buffer)
end subroutine swbyt4

subroutine fbyte2(buffer, count)
  use bytes, only: i8, reverse_units
  use kinds, only: i64
  implicit none
  integer(i8), intent(inout) :: buffer(*)
  integer, intent(in) :: count

  call reverse_units(int(count, i64), 2, buffer)
end subroutine fbyte2

subroutine fbyte4(buffer, count)
  use bytes, only: i8, reverse_units
  use kinds, only: i64
  implicit none
  integer(i8), intent(inout) :: buffer(*)
  integer, intent(in) :: count

  call reverse_units(int(count, i64), 4, buffer)
end subroutine fbyte4

! Big-endian IBM reals to the machine's.
subroutine fltcon(words, count)
  use bytes, only: i8, missing_byte
  use kinds, only: dp, sp
  implicit none
  integer(i8), intent(inout) :: words(4, *)
  integer, intent(in) :: count
  integer :: k, b(4)
  real(dp) :: x

  do k = 1, count
    if (all(words(:, k) == missing_byte)) cycle
    b = iand(int(words(:, k)), 255)
    x = real(65536 * b(2) + 256 * b(3) + b(4), dp) * 16.0_dp**(mod(b(1), 128) - 70)
    words(:, k) = transfer(real(merge(-x, x, b(1) >= 128), sp), 0_i8, 4)
  end do
end subroutine fltcon
