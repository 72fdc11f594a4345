! The statuses that kernels return. The negative ones are McIDAS's own.
module statuses
  use kinds, only: sp
  implicit none
  private

  integer, parameter, public :: ok = 0
  integer, parameter, public :: not_navigable = -1
  integer, parameter, public :: beyond_limits = -2
  integer, parameter, public :: bad_parameters = -3
  ! The original has no result here: it would index out of bounds, convert NaN to an
  ! integer, overflow one, or never return. The other outputs then mean nothing.
  integer, parameter, public :: undefined = 9

  ! What a slot puts in the outputs of a point that it refuses.
  real(sp), parameter, public :: refused = -1.0e10_sp
end module statuses
