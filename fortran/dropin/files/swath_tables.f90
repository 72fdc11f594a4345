! Finds the tables of a LALO block that a program has read from an area.
module swath_tables
  use area_blocks, only: lately_read, navigation_of, navigation_words
  use area_files, only: area, attached, fetch, release
  use area_layout, only: at_auxiliary, block_end
  use bytes, only: i8, reverse_units
  use kinds, only: dp, i64, sp
  use lalo, only: lalo_ball, lalo_vector
  use lalo_layout, only: at_columns, at_latitudes, at_longitudes, at_rows
  use pyramid, only: find_levels, head, level, most_levels
  implicit none
  private
  public :: load_tables

  integer, parameter :: words_read = 80

contains

  ! `params` is not associated unless such an area has the whole of both tables.
  subroutine load_tables(words, layout, params)
    integer, intent(in) :: words(words_read)
    real(dp), intent(in) :: layout(head)
    real(dp), pointer, intent(inout) :: params(:)
    integer :: k, stored(navigation_words)
    type(area), pointer :: a
    real(sp), allocatable :: places(:, :)

    do k = 1, count(lately_read >= 0)
      stored = navigation_of(lately_read(k))
      if (any(stored(2:words_read) /= words(2:))) cycle
      a => attached(lately_read(k))
      call read_places(a, layout, places)
      call release(a, "NVPREP")
      if (allocated(places)) call build(layout, places, params)
      return
    end do
  end subroutine load_tables

  ! No one knows which byte order McIDAS writes, so the tables themselves decide.
  subroutine read_places(a, layout, places)
    type(area), intent(in) :: a
    real(dp), intent(in) :: layout(head)
    real(sp), allocatable, intent(out) :: places(:, :)
    real(sp), allocatable :: turned(:, :)
    integer(i8), allocatable :: stored(:)
    integer(i64) :: entries, starts(2)

    entries = int(layout(at_rows) * layout(at_columns), i64)
    starts = a%words(at_auxiliary) + 4 * int(layout([at_latitudes, at_longitudes]), i64)
    if (maxval(starts) + 4 * entries > min(a%size, block_end(a%words, at_auxiliary))) return
    allocate (stored(8 * entries), places(entries, 2), turned(entries, 2))
    call fetch(a, "NVPREP", starts(1), 4 * entries, stored)
    call fetch(a, "NVPREP", starts(2), 4 * entries, stored(4 * entries + 1:))
    if (a%swapped) call reverse_units(2 * entries, 4, stored)
    places(:, :) = reshape(transfer(stored, [0.0_sp]), shape(places))
    call reverse_units(2 * entries, 4, stored)
    turned(:, :) = reshape(transfer(stored, [0.0_sp]), shape(places))
    if (ordinary(turned) > ordinary(places)) call move_alloc(turned, places)
  end subroutine read_places

  ! How many entries look like places.
  pure integer function ordinary(places)
    real(sp), intent(in) :: places(:, :)

    ordinary = count(abs(places(:, 1)) > 1.0e-6_sp .and. abs(places(:, 1)) <= 90.0_sp &
      .and. abs(places(:, 2)) > 1.0e-6_sp .and. abs(places(:, 2)) <= 360.0_sp)
  end function ordinary

  subroutine build(layout, places, params)
    real(dp), intent(in) :: layout(head)
    real(sp), intent(in) :: places(:, :)
    real(dp), pointer, intent(inout) :: params(:)
    type(level) :: levels(most_levels)
    real(dp) :: ball(4)
    integer :: top, at, first

    call find_levels(layout, levels, top)
    allocate (params(levels(top)%end))
    params(:head) = layout
    first = levels(1)%start
    call lalo_vector(places(:, 1), places(:, 2), params(head + 1:first:3), &
      params(head + 2:first:3), params(head + 3:first:3))
    do at = first, size(params) - 1, 4
      call lalo_ball(params, (at - first) / 4, ball(1), ball(2), ball(3), ball(4))
      params(at + 1:at + 4) = ball
    end do
  end subroutine build
end module swath_tables
