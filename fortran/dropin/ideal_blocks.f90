! The blocks of images that are resampled to the view from an ideal geostationary orbit.
module ideal_blocks
  use block_words, only: dms, longitude, nonzero, within, word_value
  use geometries, only: geometry, ideal_view, new_geometry, wrapped
  use kinds, only: dp
  use portable_constants, only: radians_per_degree
  use portable_trig, only: sincosd64
  use rays, only: vector
  implicit none
  private
  public :: abin_view, geos_view, msg_view, msgt_view, msat_view

  ! Km: the equatorial and polar radii, and the orbit's.
  real(dp), parameter :: squat = 1.0_dp + 1.0_dp / 297.0_dp
  real(dp), parameter :: abi(3) = (/ 6378.137_dp, 6356.7523_dp, 42164.16_dp /)
  real(dp), parameter :: cgms(3) = (/ 6378.169_dp, 6356.5838_dp, 42164.0_dp /)
  real(dp), parameter :: msg(3) = (/ 6378.169_dp, 6378.169_dp / squat, 42164.0_dp /)
  real(dp), parameter :: meteosat(3) = (/ 6378.155_dp, 6378.155_dp / squat, 42164.0_dp /)
  real(dp), parameter :: largest_base = 1000.0_dp, farthest_offset = 1.0e6_dp
  ! Lines run south and elements east.
  real(dp), parameter :: north_east(2) = (/ -1.0_dp, 1.0_dp /)
  real(dp), parameter :: sweep_x = 1.0_dp, sweep_y = 0.0_dp

contains

  pure function abin_view(words) result(view)
    integer, intent(in) :: words(7)
    type(geometry) :: view
    real(dp) :: steps(2), base

    steps = nonzero(words(4:5), 1.0e8_dp)
    base = within(words(7), 1.0_dp, 1.0_dp, largest_base)
    view = view_from(abi, longitude(words(6), 10.0_dp), &
      0.5_dp * (base - 1.0_dp) - base * (word_value(words(2:3), 1.0e8_dp) / steps), &
      steps / base, sweep_x)
  end function abin_view

  pure function geos_view(words) result(view)
    integer, intent(in) :: words(8)
    type(geometry) :: view
    real(dp) :: base, shift

    base = within(max(words(7), 1), 1.0_dp, 1.0_dp, largest_base)
    shift = merge(0.5_dp, 1.0_dp, words(8) == 1) * (base - 1.0_dp)
    view = view_from(cgms, longitude(words(6), 10.0_dp), base * offsets(words) - shift, &
      north_east * ((radians_per_degree * 65536.0_dp) / (base * nonzero(words(4:5), 10.0_dp))), &
      sweep_y)
  end function geos_view

  pure function msg_view(words) result(view)
    integer, intent(in) :: words(2)
    type(geometry) :: view

    view = view_from(msg, -longitude(words(2), 1.0e4_dp), (/ 5571.0_dp, 5571.0_dp /), &
      north_east * ((radians_per_degree * 17.832_dp) / (3.0_dp * 3712.0_dp)), sweep_y)
  end function msg_view

  pure function msgt_view(words) result(view)
    integer, intent(in) :: words(6)
    type(geometry) :: view

    view = view_from(meteosat, -longitude(words(6), 1.0e4_dp), &
      11139.0_dp - 3.0_dp * offsets(words), &
      north_east * (radians_per_degree / (3.0_dp * nonzero(words(4:5), 1.0e6_dp))), sweep_y)
  end function msgt_view

  pure function msat_view(words) result(view)
    integer, intent(in) :: words(7)
    type(geometry) :: view
    real(dp) :: line

    line = 2.0_dp * ((within(words(6), 1.0_dp, 1.0_dp, farthest_offset) &
      + word_value(words(4), 1.0_dp)) - word_value(words(5), 1.0_dp))
    view = view_from(meteosat, -longitude(words(7), dms), (/ line, 2501.0_dp /), &
      north_east * ((radians_per_degree * 18.0_dp) / (2.0_dp * 2500.0_dp)), sweep_y)
  end function msat_view

  ! LOFF and COFF.
  pure function offsets(words) result(pixel)
    integer, intent(in) :: words(3)
    real(dp) :: pixel(2)

    pixel = within(words(2:3), 10.0_dp, -farthest_offset, farthest_offset)
  end function offsets

  ! `pixel` is the sub-point's, and `steps` are radians north a line and east an element.
  pure function view_from(sizes, lon, pixel, steps, sweep) result(view)
    real(dp), intent(in) :: sizes(3), lon, pixel(2), steps(2), sweep
    type(geometry) :: view
    real(dp) :: sine, cosine

    view = new_geometry(ideal_view, (/ sizes, wrapped(lon), pixel, steps, sweep /), 0.0_dp, lon)
    call sincosd64(lon, sine, cosine)
    view%satellite = vector(sizes(3) * cosine, sizes(3) * sine, 0.0_dp)
  end function view_from
end module ideal_blocks
