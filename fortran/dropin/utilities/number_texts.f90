! Numbers to text and back. Only internal I/O is used, which may happen inside a PRINT.
module number_texts
  use kinds, only: dp, i64
  use texts, only: are_digits, upper
  implicit none
  private
  public :: decimal, integer_text, zero_filled, hexadecimal, fixed_text, exponent_text
  public :: read_decimal, first_number, nearest_or_zero

  interface decimal
    module procedure short_decimal, long_decimal
  end interface decimal

contains

  pure function padded_decimal(number) result(text)
    integer(i64), intent(in) :: number
    character(len=20) :: text

    write (text, "(i20)") number
    text = adjustl(text)
  end function padded_decimal

  pure function long_decimal(number) result(text)
    integer(i64), intent(in) :: number
    character(len=len_trim(padded_decimal(number))) :: text

    text = padded_decimal(number)
  end function long_decimal

  pure function short_decimal(number) result(text)
    integer, intent(in) :: number
    character(len=len_trim(padded_decimal(int(number, i64)))) :: text

    text = padded_decimal(int(number, i64))
  end function short_decimal

  pure function integer_text(number) result(text)
    integer, intent(in) :: number
    character(len=12) :: text

    write (text, "(i12)") number
  end function integer_text

  pure function zero_filled(number) result(text)
    integer, intent(in) :: number
    character(len=12) :: text

    write (text, "(i12.12)") abs(int(number, i64))
    if (number < 0) text(1:1) = "-"
  end function zero_filled

  pure function hexadecimal(number) result(text)
    integer, intent(in) :: number
    character(len=12) :: text

    write (text, "(z12)") number
  end function hexadecimal

  pure function fixed_text(x, decimals) result(text)
    real(dp), intent(in) :: x
    integer, intent(in) :: decimals
    character(len=12) :: text
    character(len=10) :: figures
    real(dp) :: units
    integer :: places, whole

    places = max(0, min(9, decimals))
    units = abs(x) * real(10**places, dp) + 0.5_dp
    text = repeat("*", 11)
    if (.not. units < 1.0e9_dp) return
    write (figures, "(i10.10)") int(units)
    whole = 10 - places
    text = figures(min(whole, verify(figures // "1", "0")):whole) // "." // figures(whole + 1:)
    if (x < 0.0_dp) text = "-" // text(:11)
    text = adjustr(text)
  end function fixed_text

  pure function exponent_text(x, decimals) result(text)
    real(dp), intent(in) :: x
    integer, intent(in) :: decimals
    character(len=12) :: text

    write (text, "(e12." // decimal(max(1, min(9, decimals))) // ")") x
  end function exponent_text

  ! The whole of `text`: a sign, digits, a fraction, and an exponent with E or D.
  pure subroutine read_decimal(text, x, valid)
    character(len=*), intent(in) :: text
    real(dp), intent(out) :: x
    logical, intent(out) :: valid
    integer :: first, mark, point, status

    x = 0.0_dp
    first = 1 + signs(text)
    mark = scan(upper(text) // "E", "ED")
    point = index(text(:mark - 1) // ".", ".")
    valid = are_digits(text(first:point - 1) // text(point + 1:mark - 1))
    if (mark <= len(text)) then
      first = mark + 1 + signs(text(mark + 1:))
      valid = valid .and. are_digits(text(first:)) .and. len(text) - first < 4
    end if
    if (.not. valid) return
    read (text, *, iostat=status) x
    valid = status == 0
    if (valid) valid = abs(x) <= huge(x)
    if (.not. valid) x = 0.0_dp
  end subroutine read_decimal

  ! McIDAS's DFTOK: 0 if the first word is malformed, or its whole digits overflow an integer.
  pure function first_number(text) result(x)
    character(len=*), intent(in) :: text
    real(dp) :: x, whole
    integer :: first, last
    logical :: valid

    first = max(1, verify(text, " "))
    last = first + index(text(first:) // " ", " ") - 2
    call read_decimal(text(first:last), x, valid)
    last = first + scan(upper(text(first:last)) // ".", ".ED") - 2
    call read_decimal(text(first:last), whole, valid)
    if (abs(whole) > real(huge(0), dp)) x = 0.0_dp
  end function first_number

  elemental integer function nearest_or_zero(x)
    real(dp), intent(in) :: x

    nearest_or_zero = int(merge(x + sign(0.5_dp, x), 0.0_dp, abs(x) < real(huge(0), dp) + 0.5_dp))
  end function nearest_or_zero

  pure integer function signs(text)
    character(len=*), intent(in) :: text

    signs = scan(text(:min(1, len(text))), "+-")
  end function signs
end module number_texts
