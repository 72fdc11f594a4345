! Takes each pixel of an image to the Earth and back, as an old program would.
program tanc_loop
  implicit none
  integer, external :: nvxini, nvxsae, nvxeas
  integer :: line, element, done
  real :: lat, lon, height, back(3)
  real(kind(1.0d0)) :: total

  if (nvxini(1, (/ transfer("TANC", 0), -5000000, 3200000, 100000, 450000, 950000 /)) /= 0) stop 1
  done = 0
  total = 0.0
  do line = 1, 1000
    do element = 1, 2000
      if (nvxsae(0.48 * real(line), 0.32 * real(element), 0.0, lat, lon, height) /= 0) cycle
      if (nvxeas(lat, lon, height, back(1), back(2), back(3)) /= 0) cycle
      done = done + 1
      total = total + back(1) + back(2)
    end do
  end do
  print *, done, total / done
end program tanc_loop
