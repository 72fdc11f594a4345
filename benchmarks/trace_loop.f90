! Makes as many calls of nv1sae as its argument says.
program trace_loop
  implicit none
  integer, external :: lit, nvprep, nv1sae
  character(len=12) :: argument
  integer :: block(128), count, k, status
  real :: lat, lon, height

  call get_command_argument(1, argument)
  read (argument, *) count
  block = 0
  block(:6) = (/ lit("TANC"), -5000000, 3200000, 100000, 450000, 950000 /)
  status = nvprep(1, block)
  do k = 1, count
    status = nv1sae(real(mod(k, 1000)), 320.0, 0.0, lat, lon, height)
  end do
end program trace_loop
