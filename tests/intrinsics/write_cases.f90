! Writes each output list of the file "cases" with its format, or by * if that is blank.
! A line "@0" follows each, with the WRITE's status in place of the 0.
program write_cases
  use, intrinsic :: iso_fortran_env, only: int8, int16, int32, int64
  implicit none
  integer(int8), parameter :: i1 = 0
  integer(int16), parameter :: i2 = 0
  integer(int32), parameter :: i4 = 0
  integer(int64), parameter :: i8 = 0
  integer, parameter :: most = 2000
  character(2000) :: fmt
  character(16) :: bytes(most)
  character(:), allocatable :: text
  integer :: length, n, types(most), lengths(most), on(10, most), j, k, status

  open (1, file="cases", access="stream")
  do
    read (1, end=9) length
    read (1) fmt(:length), n
    read (1) (types(k), lengths(k), bytes(k), k=1, n)
    ! Each item has a loop for every type, and only that of its own type runs.
    do k = 1, n
      on(:, k) = 0
      on(types(k), k) = 1
    end do
    ! A file of its own keeps each case clear of what a $ or an error left behind.
    open (2, file="case", status="replace")
    if (length == 0) then
      write (2, *, iostat=status) &
        ((transfer(bytes(k), i1), j=1, on(1, k)), (transfer(bytes(k), i2), j=1, on(2, k)), &
         (transfer(bytes(k), i4), j=1, on(3, k)), (transfer(bytes(k), i8), j=1, on(4, k)), &
         (transfer(bytes(k), 0.0), j=1, on(5, k)), (transfer(bytes(k), 0d0), j=1, on(6, k)), &
         (transfer(bytes(k), (0.0, 0.0)), j=1, on(7, k)), &
         (transfer(bytes(k), (0d0, 0d0)), j=1, on(8, k)), &
         (bytes(k)(1:1) /= char(0), j=1, on(9, k)), (bytes(k)(:lengths(k)), j=1, on(10, k)), k=1, n)
    else
      write (2, fmt(:length), iostat=status) &
        ((transfer(bytes(k), i1), j=1, on(1, k)), (transfer(bytes(k), i2), j=1, on(2, k)), &
         (transfer(bytes(k), i4), j=1, on(3, k)), (transfer(bytes(k), i8), j=1, on(4, k)), &
         (transfer(bytes(k), 0.0), j=1, on(5, k)), (transfer(bytes(k), 0d0), j=1, on(6, k)), &
         (transfer(bytes(k), (0.0, 0.0)), j=1, on(7, k)), &
         (transfer(bytes(k), (0d0, 0d0)), j=1, on(8, k)), &
         (bytes(k)(1:1) /= char(0), j=1, on(9, k)), (bytes(k)(:lengths(k)), j=1, on(10, k)), k=1, n)
    end if
    close (2)
    open (2, file="case", access="stream")
    inquire (2, size=length)
    allocate (character(length) :: text)
    read (2) text
    close (2)
    write (*, "(2A, I0)") text, "@", status
    deallocate (text)
  end do
9 end program write_cases
