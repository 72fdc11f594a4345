! The F edit descriptor, as the CDC of NASA TM-83233 printed it.
module cdc_format
  use kinds, only: dp
  implicit none
  private
  public :: fixed, put

contains

  ! Only zero itself has a 0 before its point: 0.000, but .311.
  function fixed(width, decimals, values) result(fields)
    integer, intent(in) :: width, decimals
    real(dp), intent(in) :: values(:)
    character(len=width * size(values)) :: fields
    character(len=48) :: text
    integer :: i

    do i = 1, size(values)
      text = "NaN"
      if (abs(values(i)) >= 0.0_dp) then
        write (text, "(f44." // achar(iachar("0") + decimals) // ")") min(abs(values(i)), 1.0e30_dp)
        text = adjustl(text)
      end if
      if (abs(values(i)) > 0.0_dp .and. decimals > 0 .and. text(1:1) == "0") text = text(2:)
      if (values(i) < 0.0_dp) text = "-" // trim(text)
      if (len_trim(text) > width) text = repeat("*", width)
      fields((i - 1) * width + 1:i * width) = adjustr(text(:width))
    end do
  end function fixed

  ! One line, after the blank that told a line printer to advance.
  subroutine put(line)
    character(len=*), intent(in) :: line

    write (*, "(1x,a)") line
  end subroutine put
end module cdc_format
