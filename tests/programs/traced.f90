! A few calls of several families. With the argument 1 it then crashes, and with 2 it is refused.
program traced
  implicit none
  integer, external :: ipp, lit, lwo, nvprep, nv1sae
  integer :: block(128), k, status, clock
  real :: lat, lon, height

  block = 0
  block(:6) = (/ lit("TANC"), -5000000, 3200000, 100000, 450000, 950000 /)
  status = nvprep(1, block)
  do k = 1, 4
    status = nv1sae(100.0 * real(k), 320.0, 0.0, lat, lon, height)
  end do
  call gettim(clock)
  status = lwo("WORDS", 0, 3, (/ lit("GOES"), 7, clock /))
  call sdest("Latitude", nint(lat))
  select case (ipp(1, 0))
  case (1)
    call abort()
  case (2)
    call puc(1, 40000)
  case default
  end select
end program traced
