! Dates and times, in UTC. An input in brackets is a copy, since an output may share its variable.

function mccydok(cyd) result(status)
  use day_numbers, only: cyd_status
  implicit none
  integer, intent(in) :: cyd
  integer :: status

  status = cyd_status(cyd)
end function mccydok

function mciydtocyd(iyd, cyd) result(status)
  use day_numbers, only: cyd_status, shifted_century
  implicit none
  integer, intent(in) :: iyd
  integer, intent(inout) :: cyd
  integer :: status

  cyd = shifted_century(iyd, 1)
  status = cyd_status(cyd)
end function mciydtocyd

function mccydtoiyd(cyd, iyd) result(status)
  use day_numbers, only: cyd_status, shifted_century
  implicit none
  integer, intent(in) :: cyd
  integer, intent(inout) :: iyd
  integer :: status

  status = cyd_status(cyd)
  iyd = shifted_century(cyd, -1)
end function mccydtoiyd

function mcydtocyd(yyddd, cyd) result(status)
  use day_numbers, only: with_century
  implicit none
  integer, intent(in) :: yyddd
  integer, intent(inout) :: cyd
  integer :: status

  status = merge(0, -1, yyddd > 0)
  if (status == 0) cyd = with_century(yyddd)
end function mcydtocyd

function mccydtoyd(cyd, yyddd) result(status)
  implicit none
  integer, intent(in) :: cyd
  integer, intent(inout) :: yyddd
  integer :: status

  status = merge(0, -1, cyd > 0)
  if (status == 0) yyddd = mod(cyd, 100000)
end function mccydtoyd

function mccydtodmy(cyd, day, month, year) result(status)
  use day_numbers, only: to_day_and_month
  implicit none
  integer, intent(in) :: cyd
  integer, intent(inout) :: day, month, year
  integer :: status

  call to_day_and_month((cyd), status, day, month, year)
end function mccydtodmy

function mccydtodow(cyd, weekday) result(status)
  use day_numbers, only: to_weekday
  implicit none
  integer, intent(in) :: cyd
  integer, intent(inout) :: weekday
  integer :: status

  call to_weekday((cyd), status, weekday)
end function mccydtodow

function mcdmytocyd(day, month, year, cyd) result(status)
  use day_numbers, only: from_day_and_month
  implicit none
  integer, intent(in) :: day, month, year
  integer, intent(inout) :: cyd
  integer :: status

  call from_day_and_month((day), (month), (year), status, cyd)
end function mcdmytocyd

function mcincday(cyd, days, later) result(status)
  use day_numbers, only: add_days
  implicit none
  integer, intent(in) :: cyd, days
  integer, intent(inout) :: later
  integer :: status

  call add_days((cyd), (days), status, later)
end function mcincday

function mcinctime(cyd, hms, step, later_cyd, later_hms) result(status)
  use day_numbers, only: add_time
  implicit none
  integer, intent(in) :: cyd, hms, step
  integer, intent(inout) :: later_cyd, later_hms
  integer :: status

  call add_time((cyd), (hms), (step), status, later_cyd, later_hms)
end function mcinctime

function mchmsok(hms) result(status)
  use day_numbers, only: hms_status
  implicit none
  integer, intent(in) :: hms
  integer :: status

  status = hms_status(hms)
end function mchmsok

function mcistimeofday(hms) result(status)
  use day_numbers, only: clock_status
  implicit none
  integer, intent(in) :: hms
  integer :: status

  status = clock_status(hms)
end function mcistimeofday

function mcgetdaytime(cyd, hms) result(status)
  use day_numbers, only: from_seconds, seconds_now
  implicit none
  integer, intent(inout) :: cyd, hms
  integer :: status

  call from_seconds(seconds_now(), status, cyd, hms)
end function mcgetdaytime

function mcgetday(cyd) result(status)
  use day_numbers, only: from_seconds, seconds_now
  implicit none
  integer, intent(inout) :: cyd
  integer :: status, hms

  call from_seconds(seconds_now(), status, cyd, hms)
end function mcgetday

! From 2038 an integer cannot hold the seconds, which counts as a bad day.
function mcdaytimetosec(cyd, hms, seconds) result(status)
  use day_numbers, only: to_seconds
  use kinds, only: i64
  implicit none
  integer, intent(in) :: cyd, hms
  integer, intent(inout) :: seconds
  integer :: status
  integer(i64) :: wide

  wide = 0
  call to_seconds(cyd, hms, status, wide)
  if (wide > huge(0)) status = -3
  if (status == 0) seconds = int(wide)
end function mcdaytimetosec

function mcsectodaytime(seconds, cyd, hms) result(status)
  use day_numbers, only: from_seconds
  use kinds, only: i64
  implicit none
  integer, intent(in) :: seconds
  integer, intent(inout) :: cyd, hms
  integer :: status

  call from_seconds(int(seconds, i64), status, cyd, hms)
end function mcsectodaytime

subroutine getday(yyddd)
  use day_numbers, only: from_seconds, seconds_now
  implicit none
  integer, intent(inout) :: yyddd
  integer :: status, hms

  call from_seconds(seconds_now(), status, yyddd, hms)
  yyddd = mod(yyddd, 100000)
end subroutine getday

subroutine gettim(hms)
  use day_numbers, only: from_seconds, seconds_now
  implicit none
  integer, intent(inout) :: hms
  integer :: status, cyd

  call from_seconds(seconds_now(), status, cyd, hms)
end subroutine gettim

function sksecs(yyddd, hms) result(seconds)
  use day_numbers, only: seconds_from_1972
  use kinds, only: dp
  use primitives, only: fits_integer
  use refusal, only: require
  use statuses, only: ok, undefined
  implicit none
  integer, intent(in) :: yyddd, hms
  integer :: seconds
  real(dp) :: wide

  wide = seconds_from_1972(yyddd, hms)
  call require(merge(ok, undefined, fits_integer(wide)), "SKSECS", real((/ yyddd, hms /), dp))
  seconds = int(wide)
end function sksecs

subroutine skhms(seconds, yyddd, hms)
  use day_numbers, only: from_seconds, shifted_century, start_of_1972
  implicit none
  integer, intent(in) :: seconds
  integer, intent(inout) :: yyddd, hms
  integer :: status

  call from_seconds(start_of_1972 + max(0, seconds), status, yyddd, hms)
  yyddd = shifted_century(yyddd, -1)
end subroutine skhms
