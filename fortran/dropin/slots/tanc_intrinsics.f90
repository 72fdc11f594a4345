! It takes the place of the kernels' file of this name. These have the same bits, as
! `verify --calls` checks, and are quicker for one point at a time.
module tanc_intrinsics
  use quick_single, only: atan2_32, atan32, pow32, sincos32, tan32
  implicit none
  private
  public :: atan2_32, atan32, pow32, sincos32, tan32
end module tanc_intrinsics
