! Reads every line of area 1 by REDARA, at SPAC bytes a value; or with SPAC=0 by a stream READ.
program read_lines
  implicit none
  integer, parameter :: one_byte = selected_int_kind(2)
  integer, external :: ikwp
  integer :: directory(64), line, spacing, file, total
  integer(one_byte), allocatable :: buffer(:)

  spacing = ikwp("SPAC", 1, 0)
  call readd(1, directory)
  allocate (buffer(directory(15) + 4 * directory(10)))
  total = 0
  if (spacing == 0) then
    open (newunit=file, file="AREA0001", access="stream", action="read")
    read (file, pos=directory(34)) buffer(1)
  else
    call araopt(1, 1, "SPAC", spacing)
  end if
  do line = 0, directory(9) - 1
    if (spacing == 0) then
      read (file) buffer(:directory(15) + directory(11) * directory(10))
    else
      call redara(1, line, 0, directory(10), 1, buffer)
    end if
    total = total + buffer(9)
  end do
  print *, total
end program read_lines
