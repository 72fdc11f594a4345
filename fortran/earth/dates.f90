! Julian dates and sidereal time, from NASA TM-83233.
module dates
  use angles, only: full_turn
  use kinds, only: dp
  use primitives, only: fits_integer, to_integer
  use statuses, only: ok, undefined
  implicit none
  private
  public :: caljul1, sidtim

  ! The Julian date of 1900 January 0.5, and the days in a Julian century.
  real(dp), parameter, public :: epoch = 2415020.0_dp
  real(dp), parameter, public :: century = 36525.0_dp

  integer, parameter :: days_before(13) = (/ &
    0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365 /)

contains

  ! A date, its year counted from 1900, as a whole Julian date and a fraction from noon.
  elemental subroutine caljul1(year, month, day, hour, minute, second, wjd, fjd, status)
    real(dp), intent(in) :: year, month, day, hour, minute, second
    real(dp), intent(out) :: wjd, fjd
    integer, intent(out) :: status
    real(dp) :: years, leaps, days, since_midnight
    logical :: defined, morning

    years = year - 48.0_dp
    ! Kept from the memo: truncation toward zero makes most years before 1948 a day late.
    leaps = aint(years / 4.0_dp)
    defined = fits_integer(leaps) .and. fits_integer(month) .and. month >= 1.0_dp
    leaps = merge(leaps - 1.0_dp, leaps, years / 4.0_dp <= leaps .and. month <= 2.0_dp)
    days = leaps + 365.0_dp * (years - 2.0_dp)
    days = days + real(days_before(max(1, min(13, to_integer(month, defined)))), dp)
    days = (days + day) - 1.0_dp

    since_midnight = (hour / 24.0_dp + minute / 1440.0_dp) + second / 86400.0_dp
    morning = since_midnight < 0.4999999_dp
    wjd = merge(merge(2433282.0_dp, 2433283.0_dp, morning) + days, 0.0_dp, defined)
    fjd = merge(since_midnight + merge(0.5_dp, -0.5_dp, morning), 0.0_dp, defined)
    status = merge(ok, undefined, defined)
  end subroutine caljul1

  ! The right ascension, in degrees, of the meridian at an east longitude.
  elemental subroutine sidtim(wjd, fjd, along, st)
    real(dp), intent(in) :: wjd, fjd, along
    real(dp), intent(out) :: st
    real(dp) :: to_midnight, centuries, minutes, greenwich

    to_midnight = merge(-0.5_dp, 0.5_dp, fjd <= 0.5_dp)
    centuries = ((wjd + to_midnight) - epoch) / century
    minutes = (fjd - to_midnight) * 1440.0_dp
    greenwich = (99.6909833_dp + 36000.7689_dp * centuries) &
      + 0.00038708_dp * (centuries * centuries)
    st = full_turn((greenwich + 0.25068447_dp * minutes) + along)
  end subroutine sidtim
end module dates
