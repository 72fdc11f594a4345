! The functions of mcidas.h for dates. A time_t is taken to be a long.

function c_mccydok(cyd) result(status) bind(c, name="Mccydok")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: cyd_status
  implicit none
  integer(c_int), value, intent(in) :: cyd
  integer(c_int) :: status

  status = cyd_status(cyd)
end function c_mccydok

function c_mciydtocyd(iyd, cyd) result(status) bind(c, name="Mciydtocyd")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: cyd_status, shifted_century
  implicit none
  integer(c_int), value, intent(in) :: iyd
  integer(c_int), intent(inout) :: cyd
  integer(c_int) :: status

  cyd = shifted_century(iyd, 1)
  status = cyd_status(cyd)
end function c_mciydtocyd

function c_mccydtoiyd(cyd, iyd) result(status) bind(c, name="Mccydtoiyd")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: cyd_status, shifted_century
  implicit none
  integer(c_int), value, intent(in) :: cyd
  integer(c_int), intent(inout) :: iyd
  integer(c_int) :: status

  status = cyd_status(cyd)
  iyd = shifted_century(cyd, -1)
end function c_mccydtoiyd

function c_mcydtocyd(yyddd, cyd) result(status) bind(c, name="Mcydtocyd")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: with_century
  implicit none
  integer(c_int), value, intent(in) :: yyddd
  integer(c_int), intent(inout) :: cyd
  integer(c_int) :: status

  status = merge(0, -1, yyddd > 0)
  if (status == 0) cyd = with_century(yyddd)
end function c_mcydtocyd

function c_mccydtoyd(cyd, yyddd) result(status) bind(c, name="Mccydtoyd")
  use, intrinsic :: iso_c_binding, only: c_int
  implicit none
  integer(c_int), value, intent(in) :: cyd
  integer(c_int), intent(inout) :: yyddd
  integer(c_int) :: status

  status = merge(0, -1, cyd > 0)
  if (status == 0) yyddd = mod(cyd, 100000)
end function c_mccydtoyd

function c_mccydtodmy(cyd, day, month, year) result(status) bind(c, name="Mccydtodmy")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: to_day_and_month
  implicit none
  integer(c_int), value, intent(in) :: cyd
  integer(c_int), intent(inout) :: day, month, year
  integer(c_int) :: status

  call to_day_and_month(cyd, status, day, month, year)
end function c_mccydtodmy

function c_mccydtodow(cyd, weekday) result(status) bind(c, name="Mccydtodow")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: to_weekday
  implicit none
  integer(c_int), value, intent(in) :: cyd
  integer(c_int), intent(inout) :: weekday
  integer(c_int) :: status

  call to_weekday(cyd, status, weekday)
end function c_mccydtodow

function c_mcdmytocyd(day, month, year, cyd) result(status) bind(c, name="Mcdmytocyd")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: from_day_and_month
  implicit none
  integer(c_int), value, intent(in) :: day, month, year
  integer(c_int), intent(inout) :: cyd
  integer(c_int) :: status

  call from_day_and_month(day, month, year, status, cyd)
end function c_mcdmytocyd

function c_mcincday(cyd, days, later) result(status) bind(c, name="Mcincday")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: add_days
  implicit none
  integer(c_int), value, intent(in) :: cyd, days
  integer(c_int), intent(inout) :: later
  integer(c_int) :: status

  call add_days(cyd, days, status, later)
end function c_mcincday

function c_mcinctime(cyd, hms, step, later_cyd, later_hms) result(status) bind(c, name="Mcinctime")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: add_time
  implicit none
  integer(c_int), value, intent(in) :: cyd, hms, step
  integer(c_int), intent(inout) :: later_cyd, later_hms
  integer(c_int) :: status

  call add_time(cyd, hms, step, status, later_cyd, later_hms)
end function c_mcinctime

function c_mchmsok(hms) result(status) bind(c, name="Mchmsok")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: hms_status
  implicit none
  integer(c_int), value, intent(in) :: hms
  integer(c_int) :: status

  status = hms_status(hms)
end function c_mchmsok

function c_mcistimeofday(hms) result(status) bind(c, name="Mcistimeofday")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: clock_status
  implicit none
  integer(c_int), value, intent(in) :: hms
  integer(c_int) :: status

  status = clock_status(hms)
end function c_mcistimeofday

function c_mcgetdaytime(cyd, hms) result(status) bind(c, name="Mcgetdaytime")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: from_seconds, seconds_now
  implicit none
  integer(c_int), intent(inout) :: cyd, hms
  integer(c_int) :: status

  call from_seconds(seconds_now(), status, cyd, hms)
end function c_mcgetdaytime

function c_mcgetday(cyd) result(status) bind(c, name="Mcgetday")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: from_seconds, seconds_now
  implicit none
  integer(c_int), intent(inout) :: cyd
  integer(c_int) :: status, hms

  call from_seconds(seconds_now(), status, cyd, hms)
end function c_mcgetday

function c_mcdaytimetosec(cyd, hms, seconds) result(status) bind(c, name="Mcdaytimetosec")
  use, intrinsic :: iso_c_binding, only: c_int, c_long
  use day_numbers, only: to_seconds
  use kinds, only: i64
  implicit none
  integer(c_int), value, intent(in) :: cyd, hms
  integer(c_long), intent(inout) :: seconds
  integer(c_int) :: status
  integer(i64) :: wide

  wide = 0
  call to_seconds(cyd, hms, status, wide)
  if (status == 0) seconds = int(wide, c_long)
end function c_mcdaytimetosec

function c_mcsectodaytime(seconds, cyd, hms) result(status) bind(c, name="Mcsectodaytime")
  use, intrinsic :: iso_c_binding, only: c_int, c_long
  use day_numbers, only: from_seconds
  use kinds, only: i64
  implicit none
  integer(c_long), value, intent(in) :: seconds
  integer(c_int), intent(inout) :: cyd, hms
  integer(c_int) :: status

  call from_seconds(int(seconds, i64), status, cyd, hms)
end function c_mcsectodaytime

function c_mcgettime(hms) result(status) bind(c, name="Mcgettime")
  use, intrinsic :: iso_c_binding, only: c_int
  use day_numbers, only: from_seconds, seconds_now
  implicit none
  integer(c_int), intent(inout) :: hms
  integer(c_int) :: status, cyd

  call from_seconds(seconds_now(), status, cyd, hms)
end function c_mcgettime
