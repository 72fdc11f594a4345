! Locks between processes. Each is a hidden file beside the one of that name, while it is held.
module locks
  use messages, only: fail
  use search_path, only: located
  use system, only: cause, close_file, open_locked, remove
  implicit none
  private
  public :: take_lock, release_lock

  type :: held_lock
    character(len=:), allocatable :: path
    integer :: file, times
  end type held_lock

  type(held_lock), allocatable, save :: held(:)

contains

  ! A process may take a lock again, and must then release it as often.
  subroutine take_lock(name)
    character(len=*), intent(in) :: name
    type(held_lock) :: new
    integer :: k

    new%path = lock_path("LOCK", name)
    k = place_of(new%path)
    if (k > 0) then
      held(k)%times = held(k)%times + 1
      return
    end if
    new%file = open_locked(new%path)
    new%times = 1
    if (new%file < 0) call fail("LOCK", "cannot make " // new%path // ": " // cause())
    held = [held, new]
  end subroutine take_lock

  subroutine release_lock(name)
    character(len=*), intent(in) :: name
    integer :: k, ignored

    k = place_of(lock_path("UNLOCK", name))
    if (k == 0) return
    held(k)%times = held(k)%times - 1
    if (held(k)%times > 0) return
    ignored = remove(held(k)%path)
    call close_file(held(k)%file)
    held = [held(:k - 1), held(k + 1:)]
  end subroutine release_lock

  ! 0 if it is not held.
  integer function place_of(path) result(k)
    character(len=*), intent(in) :: path

    if (.not. allocated(held)) allocate (held(0))
    do k = size(held), 1, -1
      if (held(k)%path == path) return
    end do
  end function place_of

  function lock_path(routine, name) result(path)
    character(len=*), intent(in) :: routine, name
    character(len=:), allocatable :: path
    integer :: slash

    path = located(name)
    if (path == "") call fail(routine, "the name is blank, or too long for a file")
    slash = index(path, "/", back=.true.)
    path = path(:slash) // "." // path(slash + 1:) // ".lock"
  end function lock_path
end module locks
