! A table of places, as for a polar orbiter's swath. Degrees are east positive. Between entries it
! weighs their unit vectors, so seams and poles need no case of their own. A cell is the space
! between four entries. pyramid.f90 describes the `params`.
module lalo
  use block_words, only: positive, word_value
  use edges, only: set_place
  use geometries, only: geometry, mean_radius, new_geometry
  use geometry_layout, only: lalo_family
  use kinds, only: dp, not_a_number, sp
  use lalo_layout, only: at_columns, at_element, at_element_step, at_line, at_line_step, at_rows
  use portable_arc, only: atan2_64
  use portable_constants, only: degrees_per_radian
  use portable_trig, only: sincosd64
  use primitives, only: known, only_if, to_integer
  use pyramid, only: find_levels, head, level, most_levels
  use rays, only: dot, minus, vector, vector_at
  implicit none
  private
  public :: decode_lalo, lalo_vector, lalo_ball, lalo_to_earth, lalo_to_image

  ! The index must be counted by a 32-bit integer.
  integer, parameter :: most_entries = 2**28
  ! A place may miss a cell by this share of its size.
  real(dp), parameter :: share_of_slack = 1.0e-6_dp

contains

  pure function decode_lalo(words) result(table)
    integer, intent(in) :: words(80)
    type(geometry) :: table

    if (any(words(66:67) < 2) .or. any(words(79:80) < 0 .or. mod(words(79:80), 4) /= 0)) return
    if (words(67) > most_entries / words(66)) return
    table = new_geometry(lalo_family, (/ mean_radius, mean_radius /), (/ real(words(66:67), dp), &
      word_value(words(76:77), 1.0_dp), positive(words(72:73), 1.0_dp), &
      real(words(79:80) / 4, dp) /), 0.0_dp, 0.0_dp)
    table%lat = not_a_number
    table%lon = not_a_number
  end function decode_lalo

  ! Of an entry. One that is missing is NaN.
  elemental subroutine lalo_vector(lat, lon, x, y, z)
    real(sp), intent(in) :: lat, lon
    real(dp), intent(out) :: x, y, z
    real(dp) :: north, east, cos_lat, sin_lon, cos_lon

    east = real(lon, dp)
    north = real(lat, dp)
    north = merge(north, not_a_number, max(abs(north), abs(east)) >= 1.0e-30_dp)
    north = merge(north, not_a_number, abs(north) <= 90.0_dp)
    north = merge(north, not_a_number, east >= -180.0_dp)
    call sincosd64(merge(north, not_a_number, east <= 360.0_dp), z, cos_lat)
    call sincosd64(east, sin_lon, cos_lon)
    x = cos_lat * cos_lon
    y = cos_lat * sin_lon
  end subroutine lalo_vector

  ! The index's ball of that number, from 0, given those of the level below. NaN is empty.
  pure subroutine lalo_ball(params, number, x, y, z, radius)
    real(dp), intent(in) :: params(*)
    integer, intent(in) :: number
    real(dp), intent(out) :: x, y, z, radius
    type(level) :: levels(most_levels), below
    real(dp) :: parts(4, 9), ball(4)
    integer :: top, k, at, side, width, i, j, from

    call find_levels(params, levels, top)
    ball = not_a_number
    at = number
    do k = 1, top
      if (at < 0) exit
      if (at < levels(k)%height * levels(k)%width) then
        ! The first level's parts are entries, which are balls with no size.
        below = level(int(params(at_rows)), int(params(at_columns)), head, 0)
        if (k > 1) below = levels(max(k - 1, 1))
        side = merge(3, 2, k == 1)
        width = merge(3, 4, k == 1)
        do i = 0, side - 1
          do j = 0, side - 1
            from = below%start + width * (min(2 * (at / levels(k)%width) + i, below%height - 1) &
              * below%width + min(2 * mod(at, levels(k)%width) + j, below%width - 1))
            parts(:3, 1 + side * i + j) = params(from + 1:from + 3)
            parts(4, 1 + side * i + j) = merge(0.0_dp, params(from + width), k == 1)
          end do
        end do
        call enclose(side * side, parts, k == 1, ball)
      end if
      at = at - levels(k)%height * levels(k)%width
    end do
    x = ball(1)
    y = ball(2)
    z = ball(3)
    radius = ball(4)
  end subroutine lalo_ball

  pure subroutine lalo_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(*), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: s, t, out
    type(vector) :: corners(4), total
    integer :: row, column
    logical :: inside

    s = (line - params(at_line)) / params(at_line_step)
    t = (element - params(at_element)) / params(at_element_step)
    inside = s >= 0.0_dp .and. s <= params(at_rows) - 1.0_dp &
      .and. t >= 0.0_dp .and. t <= params(at_columns) - 1.0_dp
    row = min(to_integer(s, inside), int(params(at_rows)) - 2)
    column = min(to_integer(t, inside), int(params(at_columns)) - 2)
    call find_corners(params, row, column, corners)
    total = weighed(corners, s - real(row, dp), t - real(column, dp))
    out = sqrt(total%x * total%x + total%y * total%y)
    call set_place(degrees_per_radian &
      * only_if(inside .and. out + abs(total%z) > 0.0_dp, atan2_64(total%z, out)), &
      atan2_64(total%y, total%x) * degrees_per_radian, 0.0_dp, 180.0_dp, lat, lon)
  end subroutine lalo_to_earth

  ! Of the cells that hold a place, the first in row order answers.
  pure subroutine lalo_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(*), lat, lon
    real(dp), intent(out) :: line, element
    type(level) :: levels(most_levels)
    type(vector) :: east, north, up, corners(4)
    real(dp) :: sin_lat, cos_lat, sin_lon, cos_lon, u, v
    ! Each is a ball that holds the place: its level, row and column.
    integer :: waiting(3, 3 * most_levels + 2), count, columns, best, k, first(2), i, j
    logical :: found

    call sincosd64(merge(lat, not_a_number, abs(lat) <= 90.0_dp), sin_lat, cos_lat)
    call sincosd64(lon, sin_lon, cos_lon)
    up = vector(cos_lat * cos_lon, cos_lat * sin_lon, sin_lat)
    east = vector(-sin_lon, cos_lon, 0.0_dp)
    north = vector(-(sin_lat * cos_lon), -(sin_lat * sin_lon), cos_lat)
    call find_levels(params, levels, k)
    columns = int(params(at_columns))
    best = huge(best)
    line = not_a_number
    element = not_a_number
    waiting(:, 1) = (/ k, 0, 0 /)
    count = holds(params, levels(k)%start, up)
    do while (count > 0)
      k = waiting(1, count) - 1
      first = 2 * waiting(2:, count)
      count = count - 1
      if (ishft(first(1), k) * columns + ishft(first(2), k) >= best) cycle
      if (k > 0) then
        do i = min(first(1) + 1, levels(k)%height - 1), first(1), -1
          do j = min(first(2) + 1, levels(k)%width - 1), first(2), -1
            waiting(:, count + 1) = (/ k, i, j /)
            count = count + holds(params, levels(k)%start + 4 * (i * levels(k)%width + j), up)
          end do
        end do
        cycle
      end if
      do i = first(1), min(first(1) + 1, int(params(at_rows)) - 2)
        do j = first(2), min(first(2) + 1, columns - 2)
          if (i * columns + j >= best) exit
          call find_corners(params, i, j, corners)
          call solve(corners, east, north, up, found, u, v)
          if (.not. found) cycle
          best = i * columns + j
          line = params(at_line) + (real(i, dp) + u) * params(at_line_step)
          element = params(at_element) + (real(j, dp) + v) * params(at_element_step)
        end do
      end do
    end do
  end subroutine lalo_to_image

  ! 1 or 0.
  pure integer function holds(params, start, point)
    real(dp), intent(in) :: params(*)
    integer, intent(in) :: start
    type(vector), intent(in) :: point
    type(vector) :: apart

    apart = minus(point, vector_at(params, start + 1))
    holds = merge(1, 0, dot(apart, apart) <= params(start + 4) * params(start + 4))
  end function holds

  ! Whether a cell holds the place, and where. On the plane that touches the place, it is 0.
  pure subroutine solve(corners, east, north, up, found, u, v)
    type(vector), intent(in) :: corners(4), east, north, up
    logical, intent(out) :: found
    real(dp), intent(out) :: u, v
    real(dp) :: x(4), y(4), low(2), high(2), slack, a(2), e(2), f(2), g(2), start(2), along(2)
    real(dp) :: constant, linear, square, half, miss(2)
    integer :: root

    x = dot(corners, east)
    y = dot(corners, north)
    low = (/ min(x(1), x(2), x(3), x(4)), min(y(1), y(2), y(3), y(4)) /)
    high = (/ max(x(1), x(2), x(3), x(4)), max(y(1), y(2), y(3), y(4)) /)
    slack = share_of_slack * ((high(1) - low(1)) + (high(2) - low(2)))
    found = .false.
    u = 0.0_dp
    v = 0.0_dp
    if (max(low(1), low(2), -high(1), -high(2)) > slack .or. .not. known(sum(x))) return
    a = (/ x(1), y(1) /)
    e = (/ x(2), y(2) /) - a
    f = (/ x(3), y(3) /) - a
    g = (/ x(4) - x(3), y(4) - y(3) /) - e
    constant = turn(a, f)
    linear = turn(a, g) + turn(e, f)
    square = turn(e, g)
    half = sqrt(above_zero(linear * linear - 4.0_dp * (constant * square)))
    half = -(0.5_dp * (linear + sign(half, linear)))
    do root = 1, 2
      u = share(merge(constant, half, root == 1) / merge(half, square, root == 1))
      start = a + u * e
      along = f + u * g
      v = share(-(inner(start, along) / inner(along, along)))
      miss = start + v * along
      ! The antipode solves it too.
      if (inner(miss, miss) <= slack * slack) found = dot(weighed(corners, u, v), up) > 0.0_dp
      if (found) return
    end do
  end subroutine solve

  pure real(dp) function turn(u, v)
    real(dp), intent(in) :: u(2), v(2)

    turn = u(1) * v(2) - u(2) * v(1)
  end function turn

  pure real(dp) function inner(u, v)
    real(dp), intent(in) :: u(2), v(2)

    inner = u(1) * v(1) + u(2) * v(2)
  end function inner

  elemental real(dp) function above_zero(x)
    real(dp), intent(in) :: x

    above_zero = merge(x, 0.0_dp, x > 0.0_dp)
  end function above_zero

  ! From 0 to 1. NaN comes of a cell with no width, where any share will do.
  elemental real(dp) function share(x)
    real(dp), intent(in) :: x

    share = min(above_zero(x), 1.0_dp)
  end function share

  pure function weighed(corners, u, v) result(total)
    type(vector), intent(in) :: corners(4)
    real(dp), intent(in) :: u, v
    type(vector) :: total, a, b, c, d

    a = part(corners(1), (1.0_dp - u) * (1.0_dp - v))
    b = part(corners(2), u * (1.0_dp - v))
    c = part(corners(3), (1.0_dp - u) * v)
    d = part(corners(4), u * v)
    total = vector((a%x + b%x) + (c%x + d%x), (a%y + b%y) + (c%y + d%y), (a%z + b%z) + (c%z + d%z))
  end function weighed

  ! A missing corner counts only if it has weight.
  elemental function part(corner, weight) result(v)
    type(vector), intent(in) :: corner
    real(dp), intent(in) :: weight
    type(vector) :: v

    v = vector(0.0_dp, 0.0_dp, 0.0_dp)
    if (weight > 0.0_dp) v = vector(weight * corner%x, weight * corner%y, weight * corner%z)
  end function part

  pure subroutine find_corners(params, row, column, corners)
    real(dp), intent(in) :: params(*)
    integer, intent(in) :: row, column
    type(vector), intent(out) :: corners(4)
    integer :: first, down

    down = 3 * int(params(at_columns))
    first = head + row * down + 3 * column + 1
    corners(1) = vector_at(params, first)
    corners(2) = vector_at(params, first + down)
    corners(3) = vector_at(params, first + 3)
    corners(4) = vector_at(params, first + down + 3)
  end subroutine find_corners

  ! A cell bulges, but stays inside a cap about its corners that is less than a hemisphere.
  pure subroutine enclose(count, parts, is_cap, ball)
    integer, intent(in) :: count
    real(dp), intent(in) :: parts(4, count)
    logical, intent(in) :: is_cap
    real(dp), intent(out) :: ball(4)
    real(dp) :: total(3), present, length, reach
    type(vector) :: apart
    integer :: k

    total = 0.0_dp
    present = 0.0_dp
    do k = 1, count
      if (.not. known(parts(1, k))) cycle
      total = total + parts(:3, k)
      present = present + 1.0_dp
    end do
    length = sqrt(dot(vector_at(total, 1), vector_at(total, 1)))
    ball(:3) = total / merge(length, present, is_cap .and. length > 0.0_dp)
    ball(4) = 0.0_dp
    do k = 1, count
      apart = vector(parts(1, k) - ball(1), parts(2, k) - ball(2), parts(3, k) - ball(3))
      reach = sqrt(dot(apart, apart)) + parts(4, k)
      if (reach > ball(4)) ball(4) = reach
    end do
    if (is_cap) ball(4) = merge(ball(4) * 1.0001_dp + 1.0e-12_dp, 3.0_dp, ball(4) < 0.9_dp)
  end subroutine enclose
end module lalo
