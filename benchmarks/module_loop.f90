! Times a loop over one of a linked module's conversions, on the points in a file.
program module_loop
  implicit none
  integer, external :: nvxini, nvxsae, nvxeas
  integer, parameter :: long = selected_int_kind(18)
  integer :: block(640), points, k
  integer(long) :: start, finish, rate
  integer, allocatable :: status(:)
  real, allocatable :: given(:, :), found(:, :)
  character(len=6) :: entry

  call get_command_argument(1, entry)
  open (1, file="points", access="stream", action="read")
  read (1) block, points
  allocate (given(points, 2), found(points, 3), status(points))
  read (1) given
  found = 0.0
  status = nvxini(1, block)
  call system_clock(start, rate)
  if (entry == "nvxsae") then
    do k = 1, points
      status(k) = nvxsae(given(k, 1), given(k, 2), 0.0, found(k, 1), found(k, 2), found(k, 3))
    end do
  else
    do k = 1, points
      status(k) = nvxeas(given(k, 1), given(k, 2), 0.0, found(k, 1), found(k, 2), found(k, 3))
    end do
  end if
  call system_clock(finish)
  print *, dble(finish - start) / rate, count(status == 0), sum(dble(found(:, 1)), status == 0)
end program module_loop
