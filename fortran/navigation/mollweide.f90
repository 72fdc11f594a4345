! The Mollweide map of a sphere. Degrees are east positive.
! The equations are from Snyder's "Map Projections: A Working Manual".
module mollweide
  use block_words, only: longitude, metres, millionths, pixel_in, positive, spells
  use edges, only: along_parallel, east_of, set_pixel, set_place
  use geometries, only: geometry, map_radius, new_map, on_planet, planet_of, wrapped
  use geometry_layout, only: mollweide_family
  use kinds, only: dp, not_a_number
  use mollweide_layout, only: at_element, at_line, at_meridian, at_pole
  use planet_layout, only: at_east
  use portable_arc, only: asin64
  use portable_constants, only: degrees_per_radian, pi, two_over_pi
  use portable_exp, only: exp64, log64
  use portable_trig, only: sincos64, sincosd64
  use primitives, only: polynomial, to_integer
  implicit none
  private
  public :: decode_moll, mollweide_to_earth, mollweide_to_image
  public :: ssec_mollweide_to_earth, ssec_mollweide_to_image

  ! If x - sin x = s**3 / 6, then x / s is this series in s**2.
  real(dp), parameter :: arc_series(5) = (/ 1.0_dp, 1.0_dp / 60.0_dp, 1.0_dp / 1400.0_dp, &
    1.0_dp / 25200.0_dp, 43.0_dp / 17248000.0_dp /)
  ! The rest are for SSEC's Fortran.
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

  pure function decode_moll(words) result(map)
    integer, intent(in) :: words(15)
    type(geometry) :: map
    real(dp) :: radius, planet(4), lon, pole
    logical :: in_km

    in_km = spells(words(15), "KMPP")
    radius = merge(positive(words(7), metres), map_radius, words(7) /= 0 .or. in_km)
    planet = planet_of(words(8:10), radius, millionths)
    lon = planet(at_east) * longitude(words(5), 1.0_dp)
    pole = positive(words(4), 1.0_dp)
    if (in_km) pole = (0.7071_dp * radius) / pole
    map = on_planet(planet, new_map(mollweide_family, radius, (/ 0.0_dp, 0.0_dp /), &
      (/ pixel_in(words), wrapped(lon), pole /), 0.0_dp, lon))
  end function decode_moll

  pure subroutine mollweide_to_earth(params, line, element, lat, lon)
    real(dp), intent(in) :: params(4), line, element
    real(dp), intent(out) :: lat, lon
    real(dp) :: up, width, sine, east

    up = (params(at_line) - line) / params(at_pole)
    width = sqrt((1.0_dp - up) * (1.0_dp + up))
    sine = (asin64(up) + up * width) * two_over_pi
    sine = merge(sign(1.0_dp, sine), sine, abs(sine) > 1.0_dp)
    east = (element - params(at_element)) * (90.0_dp / params(at_pole))
    call set_place(asin64(sine) * degrees_per_radian, along_parallel(east, width), &
      params(at_meridian), 180.0_dp, lat, lon)
  end subroutine mollweide_to_earth

  ! The parallel cuts an arc x off the map's central circle, where x - sin x = pi (1 - sin |lat|).
  pure subroutine mollweide_to_image(params, lat, lon, line, element)
    real(dp), intent(in) :: params(4), lat, lon
    real(dp), intent(out) :: line, element
    real(dp) :: sine, cosine, cap, root, arc, width, up

    call sincosd64(0.5_dp * (90.0_dp - abs(lat)), sine, cosine)
    cap = (2.0_dp * pi) * (sine * sine)
    root = exp64(log64(6.0_dp * cap) / 3.0_dp)
    arc = root * polynomial(root * root, size(arc_series), arc_series)
    arc = improved(improved(improved(arc, cap), cap), cap)
    call sincos64(0.5_dp * arc, width, up)
    call set_pixel(lat, params(at_line) - params(at_pole) * sign(up, lat), params(at_element) &
      + (east_of(lon, params(at_meridian)) * width) * (params(at_pole) / 90.0_dp), line, element)
  end subroutine mollweide_to_image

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

  ! Newton's step. For a short arc it would only lose digits that the series has.
  elemental function improved(arc, cap) result(better)
    real(dp), intent(in) :: arc, cap
    real(dp) :: better, sine, cosine

    call sincos64(arc, sine, cosine)
    better = merge(arc - ((arc - sine) - cap) / (1.0_dp - cosine), arc, arc > 0.1_dp)
  end function improved

  elemental function width_at(up) result(width)
    real(dp), intent(in) :: up
    real(dp) :: width

    width = sqrt((1.0_dp - up) * (1.0_dp + up))
  end function width_at
end module mollweide
