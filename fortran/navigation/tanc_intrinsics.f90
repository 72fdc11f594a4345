! The functions that TANC calls. The drop-in library has a file of this name, which takes its place.
module tanc_intrinsics
  use portable_exp, only: pow32
  use portable_single, only: atan2_32, atan32, sincos32, tan32
  implicit none
  private
  public :: atan2_32, atan32, pow32, sincos32, tan32
end module tanc_intrinsics
