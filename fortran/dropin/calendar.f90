! The dates in blocks, as days of the Gregorian calendar from one origin. No date gives NaN.
module calendar
  use block_words, only: only_if
  use kinds, only: dp
  implicit none
  private
  public :: full_year, day_of_year, day_of_month

contains

  ! McIDAS reads the last two digits of a year as 1941 to 2040.
  elemental function full_year(digits) result(year)
    integer, intent(in) :: digits
    integer :: year

    year = 1941 + modulo(digits - 41, 100)
  end function full_year

  elemental function day_of_year(year, day) result(days)
    integer, intent(in) :: year, day
    real(dp) :: days

    days = only_if(year >= 1900 .and. year < 3000 .and. day >= 1 .and. day <= 365 + leap(year), &
      real(days_through(year - 1) + day, dp))
  end function day_of_year

  elemental function day_of_month(year, month, day) result(days)
    integer, intent(in) :: year, month, day
    real(dp) :: days
    integer :: lengths(12), chosen

    lengths = (/ 31, 28 + leap(year), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 /)
    chosen = max(1, min(12, month))
    days = only_if(chosen == month .and. day >= 1 .and. day <= lengths(chosen), &
      day_of_year(year, sum(lengths(:chosen - 1)) + day))
  end function day_of_month

  elemental function leap(year) result(extra)
    integer, intent(in) :: year
    integer :: extra

    extra = (days_through(year) - days_through(year - 1)) - 365
  end function leap

  elemental function days_through(year) result(days)
    integer, intent(in) :: year
    integer :: days

    days = 365 * year + year / 4 - year / 100 + year / 400
  end function days_through
end module calendar
