! The geometry of each map projection of a sphere. Lengths are in km and degrees east positive.
module projections
  use geometries, only: conic_map, geometry, latlon_map, mercator_map, new_geometry, &
    sinusoidal_map, stereo_map, wrapped
  use kinds, only: dp
  use portable_constants, only: degrees_per_radian
  use portable_exp, only: exp64, log64
  use portable_trig, only: sincosd64
  use primitives, only: equal
  implicit none
  private
  public :: stereographic, conformal_cone, mercator, rectilinear, sinusoidal

contains

  pure function stereographic(pole, hemisphere, lat, lon, spacing, radius) result(map)
    real(dp), intent(in) :: pole(2), hemisphere, lat, lon, spacing, radius
    type(geometry) :: map
    real(dp) :: sine, cosine

    call sincosd64(hemisphere * lat, sine, cosine)
    map = new_geometry(stereo_map, &
      (/ pole, wrapped(lon), hemisphere, (radius * (1.0_dp + sine)) / spacing, 1.0_dp /), lat, lon)
  end function stereographic

  ! The cone is tangent if the latitudes are equal. It is about the pole that they are nearer.
  pure function conformal_cone(pole, lats, lon, spacing, radius) result(map)
    real(dp), intent(in) :: pole(2), lats(2), lon, spacing, radius
    type(geometry) :: map
    real(dp) :: hemisphere, sines(2), cosines(2), isometric(2), cone, equator

    hemisphere = sign(1.0_dp, lats(1) + lats(2))
    if (equal(abs(lats(1)), 90.0_dp)) then
      map = stereographic(pole, hemisphere, lats(1), lon, spacing, radius)
      return
    end if
    call sincosd64(hemisphere * lats, sines, cosines)
    isometric = log64((1.0_dp + sines) / cosines)
    cone = sines(1)
    if (.not. equal(lats(1), lats(2))) then
      cone = log64(cosines(1) / cosines(2)) / (isometric(2) - isometric(1))
    end if
    equator = ((radius * cosines(1)) * exp64(cone * isometric(1))) / (cone * spacing)
    map = new_geometry(conic_map, (/ pole, wrapped(lon), hemisphere, equator, cone /), lats(1), lon)
  end function conformal_cone

  pure function mercator(pixel, lat, lon, spacing, radius) result(map)
    real(dp), intent(in) :: pixel(2), lat, lon, spacing, radius
    type(geometry) :: map
    real(dp) :: step, sine, cosine

    step = (degrees_per_radian * spacing) / radius
    call sincosd64(lat, sine, cosine)
    map = new_geometry(mercator_map, &
      (/ pixel, lat, wrapped(lon), step / cosine, step, 180.0_dp /), lat, lon)
  end function mercator

  ! Degrees south a line, and east an element. The map ends `reach` from the element `middle`.
  pure function rectilinear(pixel, lat, lon, steps, middle, reach) result(map)
    real(dp), intent(in) :: pixel(2), lat, lon, steps(2), middle, reach
    type(geometry) :: map
    real(dp) :: offset, meridian

    offset = (pixel(2) - middle) * steps(2)
    meridian = wrapped(lon) - offset
    if (meridian > 360.0_dp) meridian = (wrapped(lon) - 360.0_dp) - offset
    map = new_geometry(latlon_map, (/ pixel(1), middle, lat, meridian, steps, reach /), &
      lat, lon - offset)
  end function rectilinear

  pure function sinusoidal(pixel, lat, lon, spacings, rotation, radius) result(map)
    real(dp), intent(in) :: pixel(2), lat, lon, spacings(2), rotation, radius
    type(geometry) :: map
    real(dp) :: sine, cosine

    call sincosd64(rotation, sine, cosine)
    map = new_geometry(sinusoidal_map, &
      (/ pixel, wrapped(lon), lat, (degrees_per_radian * spacings) / radius, sine, cosine /), &
      lat, lon)
  end function sinusoidal
end module projections
