! Calls one of the routines of TM-83233's listing at each point.
subroutine memo_loop(routine, points, jd, lat, lon, zenith, box, row, column, error)
  implicit none
  integer, parameter :: dp = selected_real_kind(15, 307)
  integer, intent(in) :: routine, points
  real(dp), intent(in) :: jd(points), lat(points), lon(points)
  real(dp), intent(inout) :: zenith(points)
  integer, intent(inout) :: box(points), row(points), column(points), error(points)
  integer :: k

  do k = 1, points
    select case (routine)
    case (0)
      call czen(jd(k), lat(k), lon(k), zenith(k))
    case (1)
      call llnim(lon(k), lat(k), box(k), row(k), column(k))
    case (2)
      call llerb(lon(k), lat(k), 2.5_dp, box(k), row(k), column(k))
    case default
      box(k) = 0
      call llgoes(lon(k), lat(k), box(k), row(k), column(k), error(k))
    end select
  end do
end subroutine memo_loop
