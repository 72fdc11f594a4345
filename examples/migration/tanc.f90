! A TANC navigation module such as a site might have: it uses the compiler's own SIN, TAN and **.
! It is written from equations (1) to (9) of "McIDAS navigation", and has LL mode alone.
module cone
  implicit none
  private
  public :: load, colatitude, map_km, half_turn

  real, parameter, public :: earth_km = 6370.0
  real, parameter, public :: pi = 3.14159265358979, degree = pi / 180.0, nothing = -1.0e10

  real, save, public :: pole(2), pixel_km, meridian, standard
  logical, save, public :: loaded = .false.

contains

  subroutine load(numbers)
    real, intent(in) :: numbers(5)

    pole = numbers(1:2)
    pixel_km = numbers(3)
    standard = colatitude(numbers(4))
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

    map_km = earth_km * tan(standard) &
      * (tan(colatitude(lat) / 2.0) / tan(standard / 2.0))**cos(standard)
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
  use cone, only: degree, earth_km, half_turn, meridian, nothing, pi, pixel_km, pole, standard
  implicit none
  real, intent(in) :: line, element, dummy
  real, intent(out) :: lat, lon, height
  real :: km(2), bearing, stretch

  km = pixel_km * ((/ line, element /) - pole)
  bearing = atan2(km(2), km(1))
  stretch = (sqrt(sum(km * km)) / (earth_km * tan(standard)))**(1.0 / cos(standard))
  nvxsae = merge(-1, 0, bearing <= -pi * cos(standard) .or. bearing > pi * cos(standard))
  lat = merge(90.0 - 2.0 * atan(tan(standard / 2.0) * stretch) / degree, nothing, nvxsae == 0)
  lon = merge(-half_turn(meridian + bearing / cos(standard)) / degree, nothing, nvxsae == 0)
  height = merge(0.0 * dummy, nothing, nvxsae == 0)
end function nvxsae

integer function nvxeas(lat, lon, height, line, element, dummy)
  use cone, only: colatitude, degree, half_turn, map_km, meridian, nothing, pi, pixel_km, pole, &
    standard
  implicit none
  real, intent(in) :: lat, lon, height
  real, intent(out) :: line, element, dummy
  real :: bearing

  nvxeas = merge(-1, 0, abs(lat) >= 90.0 .or. colatitude(lat) >= pi)
  if (abs(lat) > 90.0 .or. lon <= -360.0 .or. lon > 360.0) nvxeas = -2
  bearing = cos(standard) * half_turn(half_turn(-degree * lon) - meridian)
  line = merge(pole(1) + map_km(lat) * cos(bearing) / pixel_km, nothing, nvxeas == 0)
  element = merge(pole(2) + map_km(lat) * sin(bearing) / pixel_km, nothing, nvxeas == 0)
  dummy = merge(0.0 * height, nothing, nvxeas == 0)
end function nvxeas

! SCAL has McIDAS's fault: it multiplies by the map factor, where it should divide.
integer function nvxopt(service, xin, xout)
  use cone, only: colatitude, earth_km, map_km, nothing, pixel_km, standard
  implicit none
  integer, intent(in) :: service
  real, intent(in) :: xin(*)
  real, intent(out) :: xout(*)
  real :: factor

  nvxopt = -5
  xout(1) = nothing
  if (transfer(service, "four") /= "SCAL") return
  nvxopt = -count((/ abs(xin(1)) >= 90.0, abs(xin(1)) > 90.0 /))
  factor = cos(standard) * map_km(xin(1)) / (earth_km * sin(colatitude(xin(1))))
  if (nvxopt == 0) xout(1) = pixel_km * factor
end function nvxopt
