! Where the map modules of SSEC's Fortran leave the exact projections, whose `params` these take.
! Degrees are east positive.
module ssec_maps
  use conic, only: stereo_to_image
  use cylindrical, only: latlon_to_image, mercator_to_image
  use edges, only: east_of, less_turns, set_pixel, set_place
  use kinds, only: dp, not_a_number
  use portable_arc, only: asin64
  use portable_constants, only: degrees_per_radian
  use primitives, only: equal, to_integer
  implicit none
  private
  public :: ssec_stereo_to_image, ssec_latlon_to_image, ssec_mercator_to_image
  public :: ssec_mollweide_to_earth, ssec_mollweide_to_image

  integer, parameter :: at_line = 1, at_element = 2, at_meridian = 3
  integer, parameter :: at_hemisphere = 4, at_pole = 4, at_lat = 3, at_line_step = 5
  ! Pi rounded to a real32, in degrees, is so far past 180.
  real(dp), parameter :: overshoot = 5.0089561e-6_dp
  real(dp), parameter :: short_half_pi = 1.5708_dp
  ! The height of each whole degree's parallel, in billionths of the pole's. They are ASSPL2's
  ! cubics, through the latitudes that to_earth gives for heights a hundredth apart.
  integer, parameter :: heights(0:90) = (/ &
    0, 13707543, 27413508, 41116240, 54814195, 68505751, 82189271, 95863216, &
    109525931, 123175809, 136811284, 150430681, 164032428, 177614910, 191176450, 204715487, &
    218230365, 231719409, 245181047, 258613596, 272015370, 285384785, 298720128, 312019697, &
    325281886, 338504960, 351687184, 364826929, 377922439, 390971934, 403973749, 416926116, &
    429827211, 442675278, 455468571, 468205223, 480883361, 493501217, 506056916, 518548517, &
    530974073, 543331737, 555619535, 567835432, 579977366, 592043329, 604031285, 615939077, &
    627764508, 639505342, 651159334, 662724264, 674197759, 685577387, 696860652, 708044999, &
    719127798, 730106345, 740977899, 751739601, 762388458, 772921363, 783335087, 793626262, &
    803791367, 813826709, 823728408, 833492369, 843114261, 852589489, 861913168, 871080099, &
    880084760, 888921018, 897581893, 906059982, 914347211, 922434918, 930314341, 937974621, &
    945399138, 952573180, 959486793, 966113893, 972415964, 978396959, 984022424, 989156791, &
    993226906, 996770817, 999999340 /)

contains

  ! A latitude runs on over a pole. The far pole is just overshot, so it has a pixel.
  pure subroutine ssec_stereo_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(6), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: north

    north = less_turns(lat)
    north = merge(north + sign(overshoot, north), north, &
      equal(params(at_hemisphere) * north, -90.0_dp))
    call stereo_to_image(params, &
      merge(sign(180.0_dp, north) - north, north, abs(north) > 90.0_dp), &
      merge(lon + 180.0_dp, lon, abs(north) > 90.0_dp), line, element)
  end subroutine ssec_stereo_to_image

  ! Lines go on past the poles.
  pure subroutine ssec_latlon_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(7), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: equator, across

    call latlon_to_image(params, 0.0_dp, lon, equator, across)
    call set_pixel(0.0_dp, params(at_line) - (lat - params(at_lat)) / params(at_line_step), &
      across, line, element)
  end subroutine ssec_latlon_to_image

  ! A pole, or anything beyond, counts as 89.99 degrees.
  pure subroutine ssec_mercator_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(7), lat, lon
    real(dp), intent(out) :: line, element

    call mercator_to_image(params, merge(sign(89.99_dp, lat), lat, abs(lat) >= 90.0_dp), lon, &
      line, element)
  end subroutine ssec_mercator_to_image

  ! The line of a pole is refused.
  pure subroutine ssec_mollweide_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(4), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: up

    up = (params(at_line) - line) / params(at_pole)
    up = merge(up, not_a_number, abs(up) < 1.0_dp)
    call set_place(asin64((asin64(up) + up * width_at(up)) / short_half_pi) * degrees_per_radian, &
      ((element - params(at_element)) * (90.0_dp / params(at_pole))) / width_at(up), &
      params(at_meridian), 180.0_dp, lat, lon)
  end subroutine ssec_mollweide_to_earth

  pure subroutine ssec_mollweide_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(4), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: low, high, up
    integer :: degree

    degree = min(89, to_integer(abs(lat), abs(lat) <= 90.0_dp))
    low = real(heights(degree), dp)
    high = real(heights(degree + 1), dp)
    up = (low + (abs(lat) - real(degree, dp)) * (high - low)) / 1.0e9_dp
    call set_pixel(lat, params(at_line) - params(at_pole) * sign(up, lat), params(at_element) &
      + (east_of(lon, params(at_meridian)) * width_at(up)) * (params(at_pole) / 90.0_dp), &
      line, element)
  end subroutine ssec_mollweide_to_image

  elemental function width_at(up) result(width)
    real(dp), intent(in) :: up
    real(dp) :: width

    width = sqrt((1.0_dp - up) * (1.0_dp + up))
  end function width_at
end module ssec_maps
