! JMA's spin-scan camera, whose block has tables of its orbit and attitude. The method is that of
! the "GMS User's Guide", appendix E. Vectors are fixed to the Earth, and minutes count from the
! start of the scan. Degrees are east positive.
module gmsx
  use edges, only: east_of, set_pixel
  use geometries, only: geometry, new_geometry, parts
  use geometry_layout, only: gmsx_family
  use gmsx_layout, only: at_ahead, at_element, at_element_step, at_first, at_last, at_line, &
    at_line_step, at_north, at_pieces, at_sensors, at_spin
  use kinds, only: dp, i64, not_a_number, rounder
  use portable_arc, only: asin64, atan2_64
  use portable_constants, only: pi, radians_per_degree
  use portable_trig, only: sincos64
  use primitives, only: known, only_if
  use rays, only: combined, cross, dot, first_hit, minus, place_of, scan_sincos, sight_line, &
    surface_point, vector, vector_at
  implicit none
  private
  public :: decode_gmsx, gmsx_to_earth, gmsx_to_image

  real(dp), parameter :: equator = 6378.136_dp, pole = equator * (1.0_dp - 1.0_dp / 298.257_dp)
  ! The items of a record, and how many records there are.
  integer, parameter :: attitude_width = 7, attitudes = 10, orbit_width = 22, orbits = 8
  integer, parameter :: piece_width = 25, pieces = attitudes + orbits - 1
  ! The block's bytes run on through its words, but for word 1 and every 128th, which are text.
  integer, parameter :: run = 127
  ! The modified Julian dates of 1900, 1970 and 3000, in ticks.
  real(dp), parameter :: earliest = 15020.0e8_dp, epoch = 40587.0e8_dp, latest = 416787.0e8_dp
  real(dp), parameter :: minutes_a_tick = 1440.0_dp / 1.0e8_dp
  real(dp), parameter :: matrix_scales(9) = (/ 1.0e12_dp, 1.0e14_dp, 1.0e14_dp, 1.0e14_dp, &
    1.0e12_dp, 1.0e16_dp, 1.0e12_dp, 1.0e16_dp, 1.0e12_dp /)

  ! The satellite, and three axes: toward the Earth, across, and along the spin.
  type :: frame
    type(vector) :: eye, earthward, across, axis
  end type frame

contains

  pure function decode_gmsx(words) result(view)
    integer, intent(in) :: words(589)
    type(geometry) :: view
    real(dp) :: start, sizes(4), attitude(attitude_width, attitudes), orbit(orbit_width, orbits)
    real(dp) :: params(439), under(2), covered(2)
    type(frame) :: at_start
    integer :: k, j, at

    start = number(words, 0, 6, 1.0_dp)
    do k = 1, attitudes
      at = 256 + 48 * (k - 1)
      attitude(:4, k) = (/ (number(words, at, 6, 1.0_dp) - start) * minutes_a_tick, &
        number(words, at + 12, 6, 1.0e8_dp), number(words, at + 18, 6, 1.0e11_dp), &
        number(words, at + 24, 6, 1.0e8_dp) /)
    end do
    do k = 1, orbits
      at = 736 + 200 * (k - 1)
      orbit(:4, k) = (/ (number(words, at, 6, 1.0_dp) - start) * minutes_a_tick, &
        (number(words, at + j, 6, 1.0e9_dp), j = 48, 60, 6) /)
      orbit(5:7, k) = radians_per_degree * (/ number(words, at + 84, 6, 1.0e8_dp), &
        (number(words, at + j, 6, 1.0e8_dp), j = 102, 108, 6) /)
      orbit(14:, k) = (/ (number(words, at + 122 + 6 * j, 6, matrix_scales(j)), j = 1, 9) /)
    end do
    call add_rates(attitude, (/ .false., .false., .true. /))
    call add_rates(orbit, (/ .false., .false., .false., .true., .true., .false. /))
    sizes = (/ number(words, 6, 4, 1.0e8_dp), number(words, 14, 4, 1.0e10_dp), &
      number(words, 38, 4, 1.0_dp), number(words, 240, 6, 1.0e8_dp) /)
    ! A record whose time does not rise spoils the block, though no piece may use it.
    sizes = only_if(sizes > 0.0_dp .and. all(known(attitude)) .and. all(known(orbit)), sizes)
    covered = (/ max(attitude(1, 1), orbit(1, 1)), min(attitude(1, attitudes), orbit(1, orbits)) /)
    params = (/ number(words, 22, 4, 1.0e4_dp), number(words, 30, 4, 1.0e4_dp), sizes(:3), &
      1.0_dp / sizes(4), number(words, 74, 4, 1.0e7_dp), &
      (number(words, j, 4, 1.0e10_dp), j = 78, 82, 4), &
      (number(words, j, 4, 1.0e10_dp), j = 98, 102, 4), number(words, 106, 4, 1.0e7_dp), &
      covered, pieces_of(attitude, orbit, &
      min(max(sorted((/ attitude(1, :), orbit(1, :) /)), covered(1)), covered(2))) /)
    under = (/ number(words, 204, 6, 1.0e6_dp), number(words, 198, 6, 1.0e6_dp) /)
    under = only_if(abs(under) <= (/ 90.0_dp, 360.0_dp /), under)
    view = new_geometry(gmsx_family, (/ equator, pole /), params, under(1), under(2))
    at_start = frame_at(params, 0.0_dp)
    view%satellite = at_start%eye
    view%milliseconds = only_if(start >= earliest .and. start < latest, &
      (0.864_dp * (start - epoch) + rounder) - rounder)
  end function decode_gmsx

  ! A pixel that is scanned outside the tables' times is NaN.
  pure subroutine gmsx_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(439), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: minute, sine, cosine
    type(frame) :: now
    type(vector) :: aim

    minute = minute_of(params, line, element)
    now = frame_at(params, minute)
    aim = camera(params, (line - params(at_line)) * params(at_line_step))
    call scan_sincos((element - params(at_element)) * params(at_element_step), sine, cosine)
    aim = vector(aim%x * cosine - aim%y * sine, aim%x * sine + aim%y * cosine, &
      if_tabled(params, minute, aim%z))
    call place_of(equator, pole, 0.0_dp, first_hit(equator, pole, now%eye, &
      combined(aim, now%earthward, now%across, now%axis)), lat, lon)
  end subroutine gmsx_to_earth

  ! The time jumps between spins, so the passes are counted: they need not converge.
  pure subroutine gmsx_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(439), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: down, across, minute
    type(vector) :: point, eye, away

    point = surface_point(equator, pole, lat, east_of(lon, 0.0_dp))
    down = params(at_line) + 0.0_dp * point%z
    across = params(at_element) + 0.0_dp * point%z
    call improve(params, point, down, across, minute, eye)
    call improve(params, point, down, across, minute, eye)
    call improve(params, point, down, across, minute, eye)
    call improve(params, point, down, across, minute, eye)
    away = sight_line(equator, pole, eye, point)
    call set_pixel(lat, if_tabled(params, minute, down), across + 0.0_dp * away%x, line, element)
  end subroutine gmsx_to_image

  ! One pass. `minute` and `eye` are those of the pixel that it is given.
  pure subroutine improve(params, point, down, across, minute, eye)
    real(dp), intent(in) :: params(439)
    type(vector), intent(in) :: point
    real(dp), intent(inout) :: down, across
    real(dp), intent(out) :: minute
    type(vector), intent(out) :: eye
    real(dp) :: x, y, z, ahead, north, tilt
    type(frame) :: now
    type(vector) :: away, aim

    minute = minute_of(params, down, across)
    now = frame_at(params, minute)
    eye = now%eye
    away = minus(point, now%eye)
    x = dot(away, now%earthward)
    y = dot(away, now%across)
    z = dot(away, now%axis)
    ! The zeros tie these to the point, or GCC would make no vector loop.
    ahead = params(at_ahead + 2) + 0.0_dp * z
    north = params(at_north + 2) + 0.0_dp * z
    tilt = asin64(z / sqrt(dot(away, away) * (ahead * ahead + north * north))) &
      - atan2_64(ahead, north)
    aim = camera(params, tilt)
    down = params(at_line) + tilt / params(at_line_step)
    across = params(at_element) &
      + atan2_64(y * aim%x - x * aim%y, x * aim%x + y * aim%y) / params(at_element_step)
  end subroutine improve

  pure function minute_of(params, line, element) result(minute)
    real(dp), intent(in) :: params(439), line, element
    real(dp) :: minute, share, spins

    share = (line - 1.0_dp) / params(at_sensors)
    spins = (share + rounder) - rounder
    spins = spins - merge(1.0_dp, 0.0_dp, spins > share)
    minute = (spins + element * (params(at_element_step) * (0.5_dp / pi))) * params(at_spin)
  end function minute_of

  pure function if_tabled(params, minute, x) result(kept)
    real(dp), intent(in) :: params(439), minute, x
    real(dp) :: kept, first, last

    first = params(at_first)
    last = params(at_last)
    kept = merge(x, not_a_number, minute >= first)
    kept = merge(kept, not_a_number, minute <= last)
  end function if_tabled

  ! The first and last pieces run on outward.
  pure function frame_at(params, minute) result(now)
    real(dp), intent(in) :: params(439), minute
    type(frame) :: now
    real(dp) :: passed, since
    integer :: k, at

    passed = 0.0_dp
    do k = 1, pieces - 1
      passed = passed + merge(1.0_dp, 0.0_dp, minute >= params(at_pieces + k * piece_width))
    end do
    at = at_pieces + int(passed * real(piece_width, dp))
    since = minute - params(at)
    now%eye = onward(vector_at(params, at + 1), since, vector_at(params, at + 4))
    now%earthward = onward(vector_at(params, at + 7), since, &
      onward(vector_at(params, at + 10), since, vector_at(params, at + 13)))
    now%axis = onward(vector_at(params, at + 16), since, &
      onward(vector_at(params, at + 19), since, vector_at(params, at + 22)))
    now%across = cross(now%axis, now%earthward)
  end function frame_at

  elemental function onward(start, minutes, rate) result(v)
    type(vector), intent(in) :: start, rate
    real(dp), intent(in) :: minutes
    type(vector) :: v

    v = vector(start%x + minutes * rate%x, start%y + minutes * rate%y, start%z + minutes * rate%z)
  end function onward

  pure function pieces_of(attitude, orbit, knots) result(made)
    real(dp), intent(in) :: attitude(:, :), orbit(:, :), knots(pieces + 1)
    real(dp) :: made(piece_width, pieces), span, sampled(6, 0:2), bend(6), terms(6, 3)
    integer :: k, j, a, o

    do k = 1, pieces
      span = max(knots(k + 1) - knots(k), 1.0_dp)
      a = 1 + count(knots(k) >= attitude(1, 2:attitudes - 1))
      o = 1 + count(knots(k) >= orbit(1, 2:orbits - 1))
      do j = 0, 2
        sampled(:, j) = axes_at(attitude(:, a), orbit(:, o), &
          knots(k) + (0.5_dp * real(j, dp)) * span)
      end do
      bend = 2.0_dp * ((sampled(:, 2) - sampled(:, 1)) - (sampled(:, 1) - sampled(:, 0)))
      terms(:, 1) = sampled(:, 0)
      terms(:, 2) = ((sampled(:, 2) - sampled(:, 0)) - bend) / span
      terms(:, 3) = bend / (span * span)
      made(:, k) = (/ knots(k), orbit(2:4, o) + (knots(k) - orbit(1, o)) * orbit(8:10, o), &
        orbit(8:10, o), terms(:3, :), terms(4:, :) /)
    end do
  end function pieces_of

  ! Toward the Earth, and along the spin, from a record of each table.
  pure function axes_at(attitude, orbit, minute) result(flat)
    real(dp), intent(in) :: attitude(:), orbit(:), minute
    integer, parameter :: alpha = 1, delta = 2, beta = 3, sidereal = 4, sun_lon = 5, sun_lat = 6
    real(dp) :: flat(6), s(6), c(6), level(3), sunward(3)
    type(vector) :: spin, axis, sideways

    call sincos64((/ attitude(2:4) + (minute - attitude(1)) * attitude(5:7), &
      orbit(5:7) + (minute - orbit(1)) * orbit(11:13) /), s, c)
    spin = combined(vector(s(delta), -(c(delta) * s(alpha)), c(delta) * c(alpha)), &
      vector_at(orbit, 14), vector_at(orbit, 17), vector_at(orbit, 20))
    axis = unit(vector(spin%x * c(sidereal) + spin%y * s(sidereal), &
      spin%y * c(sidereal) - spin%x * s(sidereal), spin%z))
    sideways = unit(cross(axis, &
      vector(c(sun_lat) * c(sun_lon), c(sun_lat) * s(sun_lon), s(sun_lat))))
    level = parts((/ sideways /))
    sunward = parts((/ cross(sideways, axis) /))
    flat = (/ level * s(beta) + sunward * c(beta), parts((/ axis /)) /)
  end function axes_at

  pure function sorted(values)
    real(dp), intent(in) :: values(:)
    real(dp) :: sorted(size(values))
    integer :: k

    do k = 1, size(values)
      sorted(count(values(:k) <= values(k)) + count(values(k + 1:) < values(k))) = values(k)
    end do
  end function sorted

  pure function camera(params, tilt) result(aim)
    real(dp), intent(in) :: params(439), tilt
    type(vector) :: aim, ahead, north
    real(dp) :: sine, cosine

    call scan_sincos(tilt, sine, cosine)
    ahead = vector_at(params, at_ahead)
    north = vector_at(params, at_north)
    aim = vector(cosine * ahead%x + sine * north%x, cosine * ahead%y + sine * north%y, &
      cosine * ahead%z + sine * north%z)
  end function camera

  elemental function unit(v) result(w)
    type(vector), intent(in) :: v
    type(vector) :: w
    real(dp) :: shrink

    shrink = 1.0_dp / sqrt(dot(v, v))
    w = vector(v%x * shrink, v%y * shrink, v%z * shrink)
  end function unit

  ! The angles that are `turning` go the short way round. Times that do not rise give NaN.
  pure subroutine add_rates(records, turning)
    real(dp), intent(inout) :: records(:, :)
    logical, intent(in) :: turning(:)
    real(dp) :: changes(size(turning)), span
    integer :: k, n

    n = size(turning)
    records(n + 2:2 * n + 1, :) = 0.0_dp
    do k = 1, size(records, 2) - 1
      changes = records(2:n + 1, k + 1) - records(2:n + 1, k)
      where (turning)
        changes = changes - (2.0_dp * pi) * ((changes / (2.0_dp * pi) + rounder) - rounder)
      end where
      span = records(1, k + 1) - records(1, k)
      records(n + 2:2 * n + 1, k) = changes / only_if(span > 0.0_dp, span)
    end do
  end subroutine add_rates

  ! Big-endian bytes, whose top bit is the sign.
  pure function number(words, offset, bytes, scale) result(x)
    integer, intent(in) :: words(589), offset, bytes
    real(dp), intent(in) :: scale
    real(dp) :: x
    integer(i64) :: whole
    integer :: at

    whole = 0
    do at = offset, offset + bytes - 1
      whole = 256 * whole + ibits(words(2 + at / 4 + (1 + at / 4) / run), 24 - 8 * mod(at, 4), 8)
    end do
    if (btest(whole, 8 * bytes - 1)) whole = -ibclr(whole, 8 * bytes - 1)
    x = real(whole, dp) / scale
  end function number
end module gmsx
