! Numbers, text and words.

! As in McIDAS, a word has its characters in their order in memory.
function lit(text) result(word)
  implicit none
  character(len=*), intent(in) :: text
  integer :: word
  character(len=4) :: padded

  padded = text(:len(text))
  word = transfer(padded, word)
end function lit

function alit(text) result(x)
  implicit none
  character(len=*), intent(in) :: text
  real :: x
  character(len=8) :: padded

  padded = text(:len(text))
  x = transfer(padded, x)
end function alit

function dlit(text) result(x)
  use kinds, only: dp
  implicit none
  character(len=*), intent(in) :: text
  real(dp) :: x
  character(len=8) :: padded

  padded = text(:len(text))
  x = transfer(padded, x)
end function dlit

function clit(word) result(text)
  implicit none
  integer, intent(in) :: word
  character(len=4) :: text

  text = transfer(word, text)
end function clit

function ischar(word) result(printable)
  use bytes, only: i8, word_at
  use texts, only: is_text
  implicit none
  integer(i8), intent(in) :: word(4)
  integer :: printable

  printable = merge(1, 0, is_text(word_at(word)))
end function ischar

function cfi(number) result(text)
  use number_texts, only: integer_text
  implicit none
  integer, intent(in) :: number
  character(len=12) :: text

  text = integer_text(number)
end function cfi

function cfj(number) result(text)
  use number_texts, only: zero_filled
  implicit none
  integer, intent(in) :: number
  character(len=12) :: text

  text = zero_filled(number)
end function cfj

function cfz(number) result(text)
  use number_texts, only: hexadecimal
  implicit none
  integer, intent(in) :: number
  character(len=12) :: text

  text = hexadecimal(number)
end function cfz

function cfu(word) result(text)
  use number_texts, only: decimal
  use texts, only: is_text
  implicit none
  integer, intent(in) :: word
  character(len=12) :: text

  text = decimal(word)
  if (is_text(word)) text = transfer(word, "word")
end function cfu

function cff(x, decimals) result(text)
  use kinds, only: dp
  use number_texts, only: fixed_text
  implicit none
  real(dp), intent(in) :: x
  integer, intent(in) :: decimals
  character(len=12) :: text

  text = fixed_text(x, decimals)
end function cff

function cfe(x, decimals) result(text)
  use kinds, only: dp
  use number_texts, only: exponent_text
  implicit none
  real, intent(in) :: x
  integer, intent(in) :: decimals
  character(len=12) :: text

  text = exponent_text(real(x, dp), decimals)
end function cfe

function cfd(x, decimals) result(text)
  use kinds, only: dp
  use number_texts, only: exponent_text
  implicit none
  real(dp), intent(in) :: x
  integer, intent(in) :: decimals
  character(len=12) :: text

  text = exponent_text(x, decimals)
end function cfd

function nchars(text, first, last) result(count)
  implicit none
  character(len=*), intent(in) :: text
  integer, intent(out) :: first, last
  integer :: count

  first = verify(text(:len(text)), " ")
  last = len_trim(text(:len(text)))
  count = merge(last - first + 1, 0, last > 0)
end function nchars

function iftok(text) result(whole)
  use number_texts, only: first_number, nearest_or_zero
  implicit none
  character(len=*), intent(in) :: text
  integer :: whole

  whole = nearest_or_zero(first_number(text(:len(text))))
end function iftok

function dftok(text) result(x)
  use kinds, only: dp
  use number_texts, only: first_number
  implicit none
  character(len=*), intent(in) :: text
  real(dp) :: x

  x = first_number(text(:len(text)))
end function dftok

function iround(x) result(whole)
  use kinds, only: dp, sp
  use refusal, only: require
  use rounding, only: kernel => iround
  implicit none
  real, intent(in) :: x
  integer :: whole, status

  call kernel(real(x, sp), whole, status)
  call require(status, "IROUND", (/ real(x, dp) /))
end function iround

function m0itime(x) result(whole)
  use kinds, only: dp, sp
  use refusal, only: require
  use rounding, only: kernel => m0itime
  implicit none
  real, intent(in) :: x
  integer :: whole, status

  call kernel(real(x, sp), whole, status)
  call require(status, "M0ITIME", (/ real(x, dp) /))
end function m0itime

function itimc(x) result(whole)
  use kinds, only: dp, sp
  use refusal, only: require
  use rounding, only: kernel => m0itime
  implicit none
  real, intent(in) :: x
  integer :: whole, status

  call kernel(real(x, sp), whole, status)
  call require(status, "ITIMC", (/ real(x, dp) /))
end function itimc

function itime(x) result(whole)
  use kinds, only: dp, sp
  use refusal, only: require
  use rounding, only: kernel => m0itime
  implicit none
  real, intent(in) :: x
  integer :: whole, status

  call kernel(real(x, sp), whole, status)
  call require(status, "ITIME", (/ real(x, dp) /))
end function itime

function ilalo(x) result(whole)
  use kinds, only: dp, sp
  use refusal, only: require
  use rounding, only: kernel => m0itime
  implicit none
  real, intent(in) :: x
  integer :: whole, status

  call kernel(real(x, sp), whole, status)
  call require(status, "ILALO", (/ real(x, dp) /))
end function ilalo

function mfd(x) result(whole)
  use kinds, only: dp
  use refusal, only: require
  use rounding, only: kernel => mfd
  implicit none
  real(dp), intent(in) :: x
  integer :: whole, status

  call kernel(x, whole, status)
  call require(status, "MFD", (/ x /))
end function mfd

subroutine gryscl(kelvin, brightness)
  use kinds, only: dp, sp
  use refusal, only: require
  use gray_scale, only: kernel => gryscl
  implicit none
  real, intent(in) :: kelvin
  integer, intent(out) :: brightness
  integer :: found, status

  call kernel(real(kelvin, sp), found, status)
  call require(status, "GRYSCL", (/ real(kelvin, dp) /))
  brightness = found
end subroutine gryscl

subroutine asspl2(n, x, y, pieces)
  use kinds, only: dp
  use messages, only: fail
  use splines, only: fit_cubics
  implicit none
  integer, intent(in) :: n
  real, intent(in) :: x(n), y(n)
  real, intent(out) :: pieces(4, n)

  if (n < 2) call fail("ASSPL2", "it needs at least 2 knots")
  pieces = real(fit_cubics(real(x, dp), real(y, dp)), kind(1.0))
end subroutine asspl2

function fval(n, u, x, pieces) result(y)
  use kinds, only: dp
  use messages, only: fail
  use splines, only: cubic_value
  implicit none
  integer, intent(in) :: n
  real, intent(in) :: u, x(n), pieces(4, n)
  real :: y

  if (n < 1) call fail("FVAL", "it needs a knot")
  y = real(cubic_value(real(pieces(:, 1 + count(x(2:) <= u)), dp), real(u, dp)), kind(1.0))
end function fval
