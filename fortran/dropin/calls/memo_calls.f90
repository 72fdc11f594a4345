! The subroutines of NASA TM-83233, under their own names and calling sequences. They work in
! real64 whatever the width of their arguments. An output may share a variable with an input.

subroutine llneph(xlon, xlat, nephb, j1, i1)
  use kinds, only: dp
  use neph_grid, only: kernel => llneph
  use refusal, only: require
  implicit none
  real, intent(in) :: xlon, xlat
  integer, intent(out) :: nephb, j1, i1
  real(dp) :: given(2)
  integer :: status

  given = (/ xlon, xlat /)
  call kernel(given(1), given(2), nephb, j1, i1, status)
  call require(status, "LLNEPH", given)
end subroutine llneph

subroutine nephll(ib, h, irow, icol, xlon, xlat)
  use kinds, only: dp
  use neph_grid, only: kernel => nephll
  use refusal, only: require
  implicit none
  integer, intent(in) :: ib, h, irow, icol
  real, intent(out) :: xlon, xlat
  real(dp) :: found(2)
  integer :: status

  call kernel(ib, h, irow, icol, found(1), found(2), status)
  call require(status, "NEPHLL", real((/ ib, h, irow, icol /), dp))
  xlon = real(found(1), kind(1.0))
  xlat = real(found(2), kind(1.0))
end subroutine nephll

subroutine llerb(xlon, xlat, s, ibox, lat, lon)
  use erbe_grid, only: kernel => llerb
  use kinds, only: dp
  use refusal, only: require
  implicit none
  real, intent(in) :: xlon, xlat, s
  integer, intent(out) :: ibox, lat, lon
  real(dp) :: given(3)
  integer :: status

  given = (/ xlon, xlat, s /)
  call kernel(given(1), given(2), given(3), ibox, lat, lon, status)
  call require(status, "LLERB", given)
end subroutine llerb

subroutine erbll(lat, lon, s, clon, clat)
  use erbe_grid, only: kernel => erbll
  use kinds, only: dp
  implicit none
  integer, intent(in) :: lat, lon
  real, intent(in) :: s
  real, intent(out) :: clon, clat
  real(dp) :: given(1), found(2)

  given = s
  call kernel(lat, lon, given(1), found(1), found(2))
  clon = real(found(1), kind(1.0))
  clat = real(found(2), kind(1.0))
end subroutine erbll

subroutine llgoes(xlon, xlat, igoes, lat, lon, ierr)
  use goes_grid, only: kernel => llgoes
  use kinds, only: dp
  use refusal, only: require
  implicit none
  real, intent(in) :: xlon, xlat
  integer, intent(out) :: igoes, lat, lon, ierr
  real(dp) :: given(2)
  integer :: status

  given = (/ xlon, xlat /)
  call kernel(given(1), given(2), igoes, lat, lon, ierr, status)
  call require(status, "LLGOES", given)
end subroutine llgoes

subroutine goesll(lat, lon, clon, clat)
  use goes_grid, only: kernel => goesll
  use kinds, only: dp
  use refusal, only: require
  implicit none
  integer, intent(in) :: lat, lon
  real, intent(out) :: clon, clat
  real(dp) :: found(2)
  integer :: status

  call kernel(lat, lon, found(1), found(2), status)
  call require(status, "GOESLL", real((/ lat, lon /), dp))
  clon = real(found(1), kind(1.0))
  clat = real(found(2), kind(1.0))
end subroutine goesll

subroutine llnim(xlon, xlat, ib, lat, lon)
  use kinds, only: dp
  use nimbus_grid, only: kernel => llnim
  use refusal, only: require
  implicit none
  real, intent(in) :: xlon, xlat
  integer, intent(out) :: ib, lat, lon
  real(dp) :: given(2)
  integer :: status

  given = (/ xlon, xlat /)
  call kernel(given(1), given(2), ib, lat, lon, status)
  call require(status, "LLNIM", given)
end subroutine llnim

subroutine nimll(ib, clon, clat)
  use kinds, only: dp
  use nimbus_grid, only: kernel => nimll
  use refusal, only: require
  implicit none
  integer, intent(in) :: ib
  real, intent(out) :: clon, clat
  real(dp) :: found(2)
  integer :: status

  call kernel(ib, found(1), found(2), status)
  call require(status, "NIMLL", real((/ ib /), dp))
  clon = real(found(1), kind(1.0))
  clat = real(found(2), kind(1.0))
end subroutine nimll

subroutine caljul1(x, wjd, fjd)
  use dates, only: kernel => caljul1
  use kinds, only: dp
  use refusal, only: require
  implicit none
  real, intent(in) :: x(6)
  real, intent(out) :: wjd, fjd
  real(dp) :: given(6), found(2)
  integer :: status

  given = x
  call kernel(given(1), given(2), given(3), given(4), given(5), given(6), &
    found(1), found(2), status)
  call require(status, "CALJUL1", given)
  wjd = real(found(1), kind(1.0))
  fjd = real(found(2), kind(1.0))
end subroutine caljul1

subroutine sidtim(wjd, fjd, along, st)
  use dates, only: kernel => sidtim
  use kinds, only: dp
  implicit none
  real, intent(in) :: wjd, fjd, along
  real, intent(out) :: st
  real(dp) :: given(3), found(1)

  given = (/ wjd, fjd, along /)
  call kernel(given(1), given(2), given(3), found(1))
  st = real(found(1), kind(1.0))
end subroutine sidtim

subroutine czen(xjd, xlat, xlon, solzen)
  use kinds, only: dp
  use refusal, only: require
  use sun, only: kernel => czen
  implicit none
  real, intent(in) :: xjd, xlat, xlon
  real, intent(out) :: solzen
  real(dp) :: given(3), found(1)
  integer :: status

  given = (/ xjd, xlat, xlon /)
  call kernel(given(1), given(2), given(3), found(1), status)
  call require(status, "CZEN", given)
  solzen = real(found(1), kind(1.0))
end subroutine czen

subroutine earth(jd, x, y, z, dx, dy, dz)
  use kinds, only: dp
  use refusal, only: require
  use sun, only: kernel => earth
  implicit none
  real, intent(in) :: jd
  real, intent(out) :: x, y, z, dx, dy, dz
  real(dp) :: given(1), found(6)
  integer :: status

  given = jd
  call kernel(given(1), found(1), found(2), found(3), found(4), found(5), found(6), status)
  call require(status, "EARTH", given)
  x = real(found(1), kind(1.0))
  y = real(found(2), kind(1.0))
  z = real(found(3), kind(1.0))
  dx = real(found(4), kind(1.0))
  dy = real(found(5), kind(1.0))
  dz = real(found(6), kind(1.0))
end subroutine earth

subroutine concar(a, e, xi, w, o, f, x, y, z, dx, dy, dz, u)
  use kinds, only: dp
  use orbit, only: kernel => concar
  implicit none
  real, intent(in) :: a, e, xi, w, o, f, u
  real, intent(out) :: x, y, z, dx, dy, dz
  real(dp) :: given(7), found(6)

  given = (/ a, e, xi, w, o, f, u /)
  call kernel(given(1), given(2), given(3), given(4), given(5), given(6), given(7), &
    found(1), found(2), found(3), found(4), found(5), found(6))
  x = real(found(1), kind(1.0))
  y = real(found(2), kind(1.0))
  z = real(found(3), kind(1.0))
  dx = real(found(4), kind(1.0))
  dy = real(found(5), kind(1.0))
  dz = real(found(6), kind(1.0))
end subroutine concar

subroutine tinvs(m, e, ec, f)
  use kinds, only: dp
  use orbit, only: kernel => tinvs
  use refusal, only: require
  implicit none
  real, intent(in) :: m, e
  real, intent(out) :: ec, f
  real(dp) :: given(2), found(2)
  integer :: status

  given = (/ m, e /)
  call kernel(given(1), given(2), found(1), found(2), status)
  call require(status, "TINVS", given)
  ec = real(found(1), kind(1.0))
  f = real(found(2), kind(1.0))
end subroutine tinvs

subroutine receq(jd, x_in, y_in, z_in, x_out, y_out, z_out)
  use kinds, only: dp
  use sun, only: kernel => receq
  implicit none
  real, intent(in) :: jd, x_in, y_in, z_in
  real, intent(out) :: x_out, y_out, z_out
  real(dp) :: given(4), found(3)

  given = (/ jd, x_in, y_in, z_in /)
  call kernel(given(1), given(2), given(3), given(4), found(1), found(2), found(3))
  x_out = real(found(1), kind(1.0))
  y_out = real(found(2), kind(1.0))
  z_out = real(found(3), kind(1.0))
end subroutine receq
