! McIDAS's packed dates and times, in UTC. A `cyd` is CCYYDDD, and an `hms` is a signed HHMMSS.
! A `date` is a cyd, or YYDDD.
! A routine with a status leaves its outputs as they were unless that is 0.
module day_numbers
  use calendar, only: day_of_month, day_of_year
  use kinds, only: dp, i64
  use primitives, only: known
  implicit none
  private
  public :: cyd_status, hms_status, clock_status, with_century, shifted_century, cyd_of
  public :: to_day_and_month, to_weekday, from_day_and_month, to_seconds, from_seconds
  public :: add_days, add_time, seconds_now, seconds_from_1972, seconds_of

  integer(i64), parameter, public :: a_day = 86400, start_of_1972 = 730 * a_day

contains

  elemental integer function cyd_status(cyd)
    integer, intent(in) :: cyd

    cyd_status = merge(0, -2, known(day_of_year(cyd / 1000, mod(cyd, 1000))))
    if (cyd / 1000 < 1970 .or. cyd / 1000 > 2100) cyd_status = -1
    if (cyd <= 1900000) cyd_status = -3
  end function cyd_status

  elemental integer function hms_status(hms)
    integer, intent(in) :: hms

    hms_status = merge(-4, 0, abs(mod(hms, 100)) > 59)
    if (abs(mod(hms / 100, 100)) > 59) hms_status = -3
  end function hms_status

  elemental integer function clock_status(hms)
    integer, intent(in) :: hms

    clock_status = merge(hms_status(hms), -1, hms >= 0 .and. hms <= 235959)
  end function clock_status

  elemental integer function with_century(yyddd)
    integer, intent(in) :: yyddd

    with_century = yyddd
    if (yyddd < 1 .or. yyddd >= 100000) return
    with_century = yyddd + merge(2000000, 1900000, yyddd < 70000)
  end function with_century

  ! Adds 1900 years, or with a `sense` of -1 takes them away. A sum that overflows is held.
  elemental integer function shifted_century(day, sense)
    integer, intent(in) :: day, sense

    shifted_century = int(max(-int(huge(0), i64), min(int(huge(0), i64), &
      day + 1900000_i64 * sense)))
  end function shifted_century

  ! CCYYDDD, or 0 if the calendar has no such day.
  elemental integer function cyd_of(year, month, day)
    integer, intent(in) :: year, month, day

    cyd_of = 0
    if (year < 1900 .or. year >= 3000 .or. day < 1 .or. day > 31) return
    if (.not. known(day_of_month(year, month, day))) return
    cyd_of = 1000 * year + nint(day_of_month(year, month, day) - day_of_year(year, 1)) + 1
  end function cyd_of

  pure subroutine to_day_and_month(date, status, day, month, year)
    integer, intent(in) :: date
    integer, intent(out) :: status
    integer, intent(inout) :: day, month, year
    integer :: cyd, k

    cyd = with_century(date)
    status = merge(0, -1, cyd_status(cyd) == 0)
    if (status /= 0) return
    year = cyd / 1000
    month = count(cyd_of(year, (/ (k, k = 1, 12) /), 1) <= cyd)
    day = cyd - cyd_of(year, month, 1) + 1
  end subroutine to_day_and_month

  pure subroutine to_weekday(date, status, weekday)
    integer, intent(in) :: date
    integer, intent(out) :: status
    integer, intent(inout) :: weekday
    integer(i64), parameter :: thursday = 4

    status = merge(0, -1, cyd_status(with_century(date)) == 0)
    if (status == 0) weekday = int(mod(days_from_1970(with_century(date)) + thursday, 7_i64))
  end subroutine to_weekday

  pure subroutine from_day_and_month(day, month, year, status, cyd)
    integer, intent(in) :: day, month, year
    integer, intent(out) :: status
    integer, intent(inout) :: cyd

    status = merge(0, -3, cyd_of(year, month, day) > 0)
    if (month < 1 .or. month > 12) status = -2
    if (year < 1970 .or. year > 2100) status = -1
    if (status == 0) cyd = cyd_of(year, month, day)
  end subroutine from_day_and_month

  pure subroutine to_seconds(date, hms, status, seconds)
    integer, intent(in) :: date, hms
    integer, intent(out) :: status
    integer(i64), intent(inout) :: seconds

    status = merge(0, -4, hms_status(hms) == 0)
    if (cyd_status(with_century(date)) /= 0) status = -3
    if (status == 0) seconds = a_day * days_from_1970(with_century(date)) + seconds_of(hms)
  end subroutine to_seconds

  ! The status is -1 outside the years 1900 to 2999.
  pure subroutine from_seconds(seconds, status, cyd, hms)
    integer(i64), intent(in) :: seconds
    integer, intent(out) :: status
    integer, intent(inout) :: cyd, hms
    integer(i64) :: days
    integer :: year, clock

    status = -1
    if (seconds < a_day * days_from_1970(1900001)) return
    if (seconds >= a_day * (days_from_1970(2999365) + 1)) return
    status = 0
    clock = int(modulo(seconds, a_day))
    days = (seconds - clock) / a_day
    year = min(2999, 1971 + int(days / 365))
    do while (days_from_1970(1000 * year + 1) > days)
      year = year - 1
    end do
    cyd = 1000 * year + int(days - days_from_1970(1000 * year + 1)) + 1
    hms = 10000 * (clock / 3600) + 100 * mod(clock / 60, 60) + mod(clock, 60)
  end subroutine from_seconds

  pure subroutine add_days(date, days, status, later)
    integer, intent(in) :: date, days
    integer, intent(out) :: status
    integer, intent(inout) :: later
    integer :: midnight

    status = -1
    midnight = 0
    if (cyd_status(with_century(date)) /= 0) return
    call from_seconds(a_day * (days_from_1970(with_century(date)) + days), status, later, midnight)
  end subroutine add_days

  pure subroutine add_time(date, hms, step, status, later_cyd, later_hms)
    integer, intent(in) :: date, hms, step
    integer, intent(out) :: status
    integer, intent(inout) :: later_cyd, later_hms

    status = merge(0, -5, hms_status(step) == 0)
    if (hms_status(hms) /= 0) status = -2
    if (cyd_status(with_century(date)) /= 0) status = -1
    if (status /= 0) return
    call from_seconds(a_day * days_from_1970(with_century(date)) + seconds_of(hms) &
      + seconds_of(step), status, later_cyd, later_hms)
  end subroutine add_time

  function seconds_now() result(seconds)
    integer(i64) :: seconds
    integer :: now(8)

    call date_and_time(values=now)
    seconds = a_day * days_from_1970(cyd_of(now(1), now(2), now(3))) &
      + 3600 * now(5) + 60 * (now(6) - now(4)) + now(7)
  end function seconds_now

  ! McIDAS's SKSECS. It takes years 0 to 12 as 20xx, a date of 0 as its origin, and any day.
  elemental function seconds_from_1972(yyddd, hms) result(seconds)
    integer, intent(in) :: yyddd, hms
    real(dp) :: seconds, days

    days = day_of_year(yyddd / 1000 + merge(2000, 1900, yyddd < 13000), 1) - day_of_year(1972, 1)
    days = merge(0.0_dp, days + real(mod(yyddd, 1000) - 1, dp), yyddd == 0)
    seconds = real(a_day, dp) * days + real(seconds_of(hms), dp)
  end function seconds_from_1972

  elemental function seconds_of(hms) result(seconds)
    integer, intent(in) :: hms
    integer(i64) :: seconds

    seconds = 3600_i64 * (hms / 10000) + 60 * mod(hms / 100, 100) + mod(hms, 100)
  end function seconds_of

  elemental function days_from_1970(cyd) result(days)
    integer, intent(in) :: cyd
    integer(i64) :: days

    days = int(day_of_year(cyd / 1000, mod(cyd, 1000)) - day_of_year(1970, 1), i64)
  end function days_from_1970
end module day_numbers
