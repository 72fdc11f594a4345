! A geostationary view, by rows and columns. These are sweeps.
module disk
  use geostationary_layout, only: at_element, at_element_step, at_equator, at_line, at_line_step, &
    at_meridian, at_orbit, at_pole, at_sweep_x
  use kinds, only: dp, not_a_number
  use octants, only: rightward_atan2
  use portable_arc, only: atan64
  use portable_constants, only: degrees_per_radian
  use rays, only: scan_sincos
  implicit none
  private
  public :: disk_places

  ! A run of so many columns is passed over if it is plainly space.
  integer, parameter :: run = 64

contains

  ! The bits of geostationary_to_earth, at each of the elements on each of the lines.
  pure subroutine disk_places(params, lines, elements, lat, lon)
    real(dp), intent(in) :: params(:), lines(:), elements(:)
    real(dp), intent(out) :: lat(:), lon(:)
    real(dp) :: sin_x(run, (size(elements) + run - 1) / run), cos_x(run, size(sin_x, 2))
    real(dp) :: nearest(size(sin_x, 2)), north(run), east(run), view(9), sin_y, cos_y, limb
    integer :: row, part, first, count

    view = params
    do part = 1, size(nearest)
      first = (part - 1) * run
      count = min(run, size(elements) - first)
      east = elements(first + 1)
      east(:count) = elements(first + 1:first + count)
      call scan_sincos((east - view(at_element)) * view(at_element_step), sin_x(:, part), &
        cos_x(:, part))
      nearest(part) = maxval(merge(cos_x(:, part), 0.0_dp, cos_x(:, part) > 0.0_dp))
    end do
    ! The cosine of the widest angle from the nadir that can see the Earth.
    limb = max(view(at_equator), view(at_pole)) / view(at_orbit)
    limb = sqrt(1.0_dp - limb * limb) - 1.0e-9_dp

    do row = 1, size(lines)
      call scan_sincos((lines(row) - view(at_line)) * view(at_line_step), sin_y, cos_y)
      do part = 1, size(nearest)
        count = min(run, size(elements) - (part - 1) * run)
        first = (row - 1) * size(elements) + (part - 1) * run
        if (nearest(part) * cos_y >= limb) then
          call run_places(view, sin_x(:, part), cos_x(:, part), sin_y, cos_y, north, east)
          lat(first + 1:first + count) = north(:count)
          lon(first + 1:first + count) = east(:count)
        else
          lat(first + 1:first + count) = not_a_number
          lon(first + 1:first + count) = not_a_number
        end if
      end do
    end do
  end subroutine disk_places

  ! The eye is on the x axis, and sees only points whose x is above 0, so much of first_hit and
  ! place_of drops out. Short loops let the processor work on several vectors at once.
  pure subroutine run_places(view, sin_x, cos_x, sin_y, cos_y, lat, lon)
    real(dp), intent(in) :: view(9), sin_x(run), cos_x(run), sin_y, cos_y
    real(dp), intent(out) :: lat(run), lon(run)
    real(dp) :: x(run), y(run), z(run), orbit, stretch, outside, in_x, in_y, meridian
    real(dp) :: ahead, right, up, half_linear, reach, a
    integer :: k

    orbit = view(at_orbit)
    meridian = view(at_meridian)
    stretch = (view(at_equator) * view(at_equator)) / (view(at_pole) * view(at_pole))
    outside = orbit * orbit - view(at_equator) * view(at_equator)
    in_x = view(at_sweep_x)
    in_y = 1.0_dp - in_x
    do k = 1, run
      ahead = -(cos_x(k) * cos_y)
      right = sin_x(k) * (in_x + in_y * cos_y)
      up = sin_y * (in_y + in_x * cos_x(k))
      half_linear = ahead * orbit
      reach = outside / (sqrt(half_linear * half_linear &
        - ((ahead * ahead + right * right) + up * (stretch * up)) * outside) - half_linear)
      x(k) = orbit + reach * ahead
      y(k) = 0.0_dp + reach * right
      z(k) = stretch * (0.0_dp + reach * up)
    end do
    do k = 1, run
      z(k) = z(k) / sqrt(x(k) * x(k) + y(k) * y(k))
      lon(k) = rightward_atan2(y(k), x(k))
    end do
    lat = degrees_per_radian * atan64(z) + 0.0_dp
    do k = 1, run
      a = meridian + lon(k) * degrees_per_radian
      lon(k) = (a - merge(360.0_dp, 0.0_dp, a >= 180.0_dp)) + merge(360.0_dp, 0.0_dp, a < -180.0_dp)
    end do
  end subroutine run_places
end module disk
