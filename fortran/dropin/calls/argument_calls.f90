! The calls that read the command line. An output may share a variable with an input.

function mccmdint(key, position, what, default, least, most, found) result(status)
  use arguments, only: checked_integer
  use typed_values, only: an_integer
  implicit none
  character(len=*), intent(in) :: key, what
  integer, intent(in) :: position, default, least, most
  integer, intent(out) :: found
  integer :: status

  call checked_integer(key(:len(key)), position, what(:len(what)), an_integer, &
    [default, least, most], status, found)
end function mccmdint

function mccmdiyd(key, position, what, default, least, most, found) result(status)
  use arguments, only: checked_integer
  use typed_values, only: a_date
  implicit none
  character(len=*), intent(in) :: key, what
  integer, intent(in) :: position, default, least, most
  integer, intent(out) :: found
  integer :: status

  call checked_integer(key(:len(key)), position, what(:len(what)), a_date, &
    [default, least, most], status, found)
end function mccmdiyd

function mccmdihr(key, position, what, default, least, most, found) result(status)
  use arguments, only: checked_integer
  use typed_values, only: a_packed_time
  implicit none
  character(len=*), intent(in) :: key, what
  integer, intent(in) :: position, default, least, most
  integer, intent(out) :: found
  integer :: status

  call checked_integer(key(:len(key)), position, what(:len(what)), a_packed_time, &
    [default, least, most], status, found)
end function mccmdihr

function mccmdill(key, position, what, default, least, most, found) result(status)
  use arguments, only: checked_integer
  use typed_values, only: a_packed_angle
  implicit none
  character(len=*), intent(in) :: key, what
  integer, intent(in) :: position, default, least, most
  integer, intent(out) :: found
  integer :: status

  call checked_integer(key(:len(key)), position, what(:len(what)), a_packed_angle, &
    [default, least, most], status, found)
end function mccmdill

function mccmddbl(key, position, what, default, least, most, found) result(status)
  use arguments, only: checked_real
  use kinds, only: dp
  use typed_values, only: a_number
  implicit none
  character(len=*), intent(in) :: key, what
  integer, intent(in) :: position
  real(dp), intent(in) :: default, least, most
  real(dp), intent(out) :: found
  integer :: status

  call checked_real(key(:len(key)), position, what(:len(what)), a_number, &
    [default, least, most], status, found)
end function mccmddbl

function mccmddhr(key, position, what, default, least, most, found) result(status)
  use arguments, only: checked_real
  use kinds, only: dp
  use typed_values, only: a_time
  implicit none
  character(len=*), intent(in) :: key, what
  integer, intent(in) :: position
  real(dp), intent(in) :: default, least, most
  real(dp), intent(out) :: found
  integer :: status

  call checked_real(key(:len(key)), position, what(:len(what)), a_time, &
    [default, least, most], status, found)
end function mccmddhr

function mccmddll(key, position, what, default, least, most, found) result(status)
  use arguments, only: checked_real
  use kinds, only: dp
  use typed_values, only: an_angle
  implicit none
  character(len=*), intent(in) :: key, what
  integer, intent(in) :: position
  real(dp), intent(in) :: default, least, most
  real(dp), intent(out) :: found
  integer :: status

  call checked_real(key(:len(key)), position, what(:len(what)), an_angle, &
    [default, least, most], status, found)
end function mccmddll

function mccmdstr(key, position, default, found) result(status)
  use arguments, only: malformed, text_argument
  implicit none
  character(len=*), intent(in) :: key, default
  integer, intent(in) :: position
  character(len=*), intent(inout) :: found
  integer :: status
  character(len=:), allocatable :: text

  call text_argument(key(:len(key)), position, default(:len(default)), status, text)
  found(:len(found)) = text
  if (len_trim(text) > len(found)) status = malformed
end function mccmdstr

function mccmdquo(found) result(status)
  use arguments, only: defaulted, malformed, typed
  use command_line, only: ensure_parsed, quote_field
  implicit none
  character(len=*), intent(out) :: found
  integer :: status

  call ensure_parsed()
  found(:len(found)) = quote_field
  status = merge(typed, defaulted, len(quote_field) > 0)
  if (len_trim(quote_field) > len(found)) status = malformed
end function mccmdquo

function mccmdnum(key) result(count)
  use command_line, only: keyword_at, value_count
  implicit none
  character(len=*), intent(in) :: key
  integer :: count

  count = value_count(keyword_at(key(:len(key))))
end function mccmdnum

function mccmdkey(count, keys) result(status)
  use arguments, only: unknown_keywords
  use command_line, only: string
  implicit none
  integer, intent(in) :: count
  character(len=*), intent(in) :: keys(*)
  integer :: status, k
  type(string) :: listed(count)

  do k = 1, count
    listed(k)%text = keys(k)
  end do
  status = unknown_keywords(listed)
end function mccmdkey

function ipp(position, default) result(whole)
  use arguments, only: old_number
  use kinds, only: dp
  use number_texts, only: nearest_or_zero
  use typed_values, only: a_number
  implicit none
  integer, intent(in) :: position, default
  integer :: whole

  whole = nearest_or_zero(old_number("IPP", "", position, a_number, real(default, dp)))
end function ipp

function dpp(position, default) result(x)
  use arguments, only: old_number
  use kinds, only: dp
  use typed_values, only: a_number
  implicit none
  integer, intent(in) :: position
  real(dp), intent(in) :: default
  real(dp) :: x

  x = old_number("DPP", "", position, a_number, default)
end function dpp

function cpp(position, default) result(text)
  use arguments, only: old_text
  implicit none
  character(len=*), intent(in) :: default
  integer, intent(in) :: position
  character(len=12) :: text

  text = old_text("CPP", "", position, default(:len(default)))
end function cpp

function mpp(position, default) result(whole)
  use arguments, only: old_number
  use kinds, only: dp
  use number_texts, only: nearest_or_zero
  use typed_values, only: a_packed_time
  implicit none
  integer, intent(in) :: position, default
  integer :: whole

  whole = nearest_or_zero(old_number("MPP", "", position, a_packed_time, real(default, dp)))
end function mpp

function ikwp(key, position, default) result(whole)
  use arguments, only: old_number
  use kinds, only: dp
  use number_texts, only: nearest_or_zero
  use typed_values, only: a_number
  implicit none
  character(len=*), intent(in) :: key
  integer, intent(in) :: position, default
  integer :: whole

  whole = nearest_or_zero(old_number("IKWP", key(:len(key)), position, a_number, real(default, dp)))
end function ikwp

function dkwp(key, position, default) result(x)
  use arguments, only: old_number
  use kinds, only: dp
  use typed_values, only: a_number
  implicit none
  character(len=*), intent(in) :: key
  integer, intent(in) :: position
  real(dp), intent(in) :: default
  real(dp) :: x

  x = old_number("DKWP", key(:len(key)), position, a_number, default)
end function dkwp

function ckwp(key, position, default) result(text)
  use arguments, only: old_text
  implicit none
  character(len=*), intent(in) :: key, default
  integer, intent(in) :: position
  character(len=12) :: text

  text = old_text("CKWP", key(:len(key)), position, default(:len(default)))
end function ckwp

function dkwpll(key, position, default) result(x)
  use arguments, only: old_number
  use kinds, only: dp
  use typed_values, only: an_angle
  implicit none
  character(len=*), intent(in) :: key
  integer, intent(in) :: position
  real(dp), intent(in) :: default
  real(dp) :: x

  x = old_number("DKWPLL", key(:len(key)), position, an_angle, default)
end function dkwpll

function nkwp(key) result(count)
  use command_line, only: old_keyword_at, value_count
  implicit none
  character(len=*), intent(in) :: key
  integer :: count

  count = value_count(old_keyword_at(key(:len(key))))
end function nkwp
