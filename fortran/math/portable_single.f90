! The real32 trigonometric intrinsics: each is the real64 function, rounded once.
module portable_single
  use kinds, only: dp, sp
  use portable_arc, only: atan2_64, atan64
  use portable_trig, only: sincos64, tan64
  implicit none
  private
  public :: sincos32, tan32, atan32, atan2_32

contains

  elemental subroutine sincos32(x, sine, cosine)
    real(sp), intent(in) :: x
    real(sp), intent(out) :: sine, cosine
    real(dp) :: wide_sine, wide_cosine

    call sincos64(real(x, dp), wide_sine, wide_cosine)
    sine = real(wide_sine, sp)
    cosine = real(wide_cosine, sp)
  end subroutine sincos32

  elemental function tan32(x) result(y)
    real(sp), intent(in) :: x
    real(sp) :: y

    y = real(tan64(real(x, dp)), sp)
  end function tan32

  elemental function atan32(x) result(angle)
    real(sp), intent(in) :: x
    real(sp) :: angle

    angle = real(atan64(real(x, dp)), sp)
  end function atan32

  elemental function atan2_32(y, x) result(angle)
    real(sp), intent(in) :: y, x
    real(sp) :: angle

    angle = real(atan2_64(real(y, dp), real(x, dp)), sp)
  end function atan2_32
end module portable_single
