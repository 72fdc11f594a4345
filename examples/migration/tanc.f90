! A TANC navigation module such as a site might have: it uses the compiler's own SIN, TAN and **.
! It is written from equations (1) to (9) of "McIDAS navigation", and has LL mode alone.
module cone
  implicit none
  private
  public :: load, colatitude, map_km, half_turn

  real, parameter, public :: earth_km = 6370.0
  real, parameter, public :: pi = 3.14159265358979, degree = pi / 180.0, nothing = -1.0e10

  real, save, public :: pole(2), pixel_km, meridian
  ! Of the standard parallel's colatitude.
  real, save, public :: cosine, tangent, half_tangent
  logical, save, public :: loaded = .false.

contains

  subroutine load(numbers)
    real, intent(in) :: numbers(5)

    pole = numbers(1:2)
    pixel_km = numbers(3)
    cosine = cos(colatitude(numbers(4)))
    tangent = tan(colatitude(numbers(4)))
    half_tangent = tan(colatitude(numbers(4)) / 2.0)
    meridian = -degree * numbers(5)
    loaded = pixel_km > 0.0 .and. numbers(4) > 0.0 .and. numbers(4) < 90.0 &
      .and. numbers(5) > -180.0 .and. numbers(5) <= 180.0
  end subroutine load

  real function colatitude(lat)
    real, intent(in) :: lat

    colatitude = pi / 2.0 - degree * lat
  end function colatitude

  ! From the pole to a parallel, on the map.
  real function map_km(lat)
    real, intent(in) :: lat

    map_km = earth_km * tangent * (tan(colatitude(lat) / 2.0) / half_tangent)**cosine
  end function map_km

  real function half_turn(angle)
    real, intent(in) :: angle

    half_turn = angle
    if (half_turn <= -pi) half_turn = half_turn + 2.0 * pi
    if (half_turn > pi) half_turn = half_turn - 2.0 * pi
  end function half_turn
end module cone

integer function nvxini(option, words)
  use cone, only: load, loaded
  implicit none
  integer, intent(in) :: option, words(*)

  nvxini = merge(0, -4, option == 2)
  if (option == 1 .and. transfer(words(1), "four") == "TANC") then
    call load(real(words(2:6)) / 10000.0)
    nvxini = merge(0, -3, loaded)
  end if
end function nvxini

integer function nvxsae(line, element, dummy, lat, lon, height)
  use cone, only: cosine, degree, earth_km, half_tangent, half_turn, meridian, nothing, pi, &
    pixel_km, pole, tangent
  implicit none
  real, intent(in) :: line, element, dummy
  real, intent(out) :: lat, lon, height
  real :: km(2), bearing, stretch

  km = pixel_km * ((/ line, element /) - pole)
  bearing = atan2(km(2), km(1))
  stretch = (sqrt(sum(km * km)) / (earth_km * tangent))**(1.0 / cosine)
  nvxsae = merge(-1, 0, bearing <= -pi * cosine .or. bearing > pi * cosine)
  lat = merge(90.0 - 2.0 * atan(half_tangent * stretch) / degree, nothing, nvxsae == 0)
  lon = merge(-half_turn(meridian + bearing / cosine) / degree, nothing, nvxsae == 0)
  height = merge(0.0 * dummy, nothing, nvxsae == 0)
end function nvxsae

integer function nvxeas(lat, lon, height, line, element, dummy)
  use cone, only: colatitude, cosine, degree, half_turn, map_km, meridian, nothing, pi, &
    pixel_km, pole
  implicit none
  real, intent(in) :: lat, lon, height
  real, intent(out) :: line, element, dummy
  real :: bearing, km

  nvxeas = merge(-1, 0, abs(lat) >= 90.0 .or. colatitude(lat) >= pi)
  if (abs(lat) > 90.0 .or. lon <= -360.0 .or. lon > 360.0) nvxeas = -2
  bearing = cosine * half_turn(half_turn(-degree * lon) - meridian)
  km = map_km(lat)
  line = merge(pole(1) + km * cos(bearing) / pixel_km, nothing, nvxeas == 0)
  element = merge(pole(2) + km * sin(bearing) / pixel_km, nothing, nvxeas == 0)
  dummy = merge(0.0 * height, nothing, nvxeas == 0)
end function nvxeas

! SCAL has McIDAS's fault: it multiplies by the map factor, where it should divide.
integer function nvxopt(service, xin, xout)
  use cone, only: colatitude, cosine, earth_km, map_km, nothing, pixel_km
  implicit none
  integer, intent(in) :: service
  real, intent(in) :: xin(*)
  real, intent(out) :: xout(*)
  real :: factor

  nvxopt = -5
  xout(1) = nothing
  if (transfer(service, "four") /= "SCAL") return
  nvxopt = -count((/ abs(xin(1)) >= 90.0, abs(xin(1)) > 90.0 /))
  factor = cosine * map_km(xin(1)) / (earth_km * sin(colatitude(xin(1))))
  if (nvxopt == 0) xout(1) = pixel_km * factor
end function nvxopt
