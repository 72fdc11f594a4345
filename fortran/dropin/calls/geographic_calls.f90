! McIDAS's geographic calculations, under their own names and calling sequences.

subroutine nllxyz(lat, lon, x, y, z)
  use geographic, only: kernel => nllxyz
  use kinds, only: sp
  implicit none
  real, intent(in) :: lat, lon
  real, intent(out) :: x, y, z
  real(sp) :: km(3)

  call kernel(real(lat, sp), real(lon, sp), km(1), km(2), km(3))
  x = km(1)
  y = km(2)
  z = km(3)
end subroutine nllxyz

subroutine nxyzll(x, y, z, lat, lon)
  use geographic, only: kernel => nxyzll
  use kinds, only: sp
  implicit none
  real, intent(in) :: x, y, z
  real, intent(out) :: lat, lon
  real(sp) :: north, west

  call kernel(real(x, sp), real(y, sp), real(z, sp), north, west)
  lat = north
  lon = west
end subroutine nxyzll

subroutine llcart(lat, lon, x, y, z)
  use kinds, only: sp
  use planet, only: kernel => llcart
  use slots, only: current_planet
  implicit none
  real, intent(in) :: lat, lon
  real, intent(out) :: x, y, z
  real(sp) :: km(3)

  call kernel(current_planet, real(lat, sp), real(lon, sp), km(1), km(2), km(3))
  x = km(1)
  y = km(2)
  z = km(3)
end subroutine llcart

subroutine cartll(x, y, z, lat, lon)
  use kinds, only: sp
  use planet, only: kernel => cartll
  use slots, only: current_planet
  implicit none
  real, intent(in) :: x, y, z
  real, intent(out) :: lat, lon
  real(sp) :: place(2)

  call kernel(current_planet, real(x, sp), real(y, sp), real(z, sp), place(1), place(2))
  lat = place(1)
  lon = place(2)
end subroutine cartll

subroutine llobl(lat, radius)
  use kinds, only: sp
  use planet, only: kernel => llobl
  use slots, only: current_planet
  implicit none
  real, intent(in) :: lat
  real, intent(out) :: radius
  real(sp) :: km

  call kernel(current_planet, real(lat, sp), km)
  radius = km
end subroutine llobl

subroutine llopt(radius, ecc, iwest, icord)
  use kinds, only: dp
  use refusal, only: require
  use slots, only: adopt_planet
  use statuses, only: ok, undefined
  implicit none
  real(dp), intent(in) :: radius, ecc
  integer, intent(in) :: iwest, icord

  call require(merge(ok, undefined, radius > 0.0_dp .and. ecc >= 0.0_dp .and. ecc < 1.0_dp), &
    "LLOPT", (/ radius, ecc /))
  call adopt_planet((/ radius * radius, (radius * radius) * (1.0_dp - ecc * ecc), &
    merge(1.0_dp, -1.0_dp, iwest < 0), merge(1.0_dp, 0.0_dp, icord >= 0) /))
end subroutine llopt

function geolat(lat, idir) result(converted)
  use kinds, only: dp, sp
  use planet, only: kernel => geolat
  use refusal, only: require
  implicit none
  real, intent(in) :: lat
  integer, intent(in) :: idir
  real :: converted
  real(sp) :: radians
  integer :: status

  call kernel(real(lat, sp), idir, radians, status)
  call require(status, "GEOLAT", (/ real(lat, dp), real(idir, dp) /))
  converted = radians
end function geolat

function flalo(packed) result(degrees)
  use sky, only: kernel => flalo
  implicit none
  integer, intent(in) :: packed
  real :: degrees

  degrees = kernel(packed)
end function flalo

function ftime(packed) result(hours)
  use sky, only: kernel => flalo
  implicit none
  integer, intent(in) :: packed
  real :: hours

  hours = kernel(packed)
end function ftime

function timdif(day1, time1, day2, time2) result(minutes)
  use kinds, only: dp
  use sky, only: kernel => timdif
  implicit none
  integer, intent(in) :: day1, time1, day2, time2
  real(dp) :: minutes

  minutes = kernel(day1, time1, day2, time2)
end function timdif

function raerac(day, time, lon) result(ascension)
  use kinds, only: sp
  use sky, only: kernel => raerac
  implicit none
  integer, intent(in) :: day, time
  real, intent(in) :: lon
  real :: ascension

  ascension = kernel(day, time, real(lon, sp))
end function raerac

function racrae(day, time, ascension) result(lon)
  use kinds, only: sp
  use sky, only: kernel => racrae
  implicit none
  integer, intent(in) :: day, time
  real, intent(in) :: ascension
  real :: lon

  lon = kernel(day, time, real(ascension, sp))
end function racrae

subroutine solarp(jday, jtime, gha, dec, lat, lon)
  use kinds, only: sp
  use sky, only: kernel => solarp
  implicit none
  integer, intent(in) :: jday, jtime
  real, intent(out) :: gha, dec, lat, lon
  real(sp) :: degrees(4)

  call kernel(jday, jtime, degrees(1), degrees(2), degrees(3), degrees(4))
  gha = degrees(1)
  dec = degrees(2)
  lat = degrees(3)
  lon = degrees(4)
end subroutine solarp
