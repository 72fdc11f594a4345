! McIDAS's calculations on a planet's figure. They take and give real32 and degrees, but for geolat.
module planet
  use kinds, only: dp, sp
  use planet_layout, only: at_detic, at_east, at_major, at_minor
  use portable_arc, only: atan2_64
  use portable_single, only: atan2_32, atan32, sincos32
  use portable_trig, only: sincos64
  use rays, only: cross, dot, surface_point, vector
  use statuses, only: ok, undefined
  implicit none
  private
  public :: llcart, cartll, llobl, geolat, m0distnc

  real(sp), parameter :: degree = 0.017453292_sp

contains

  pure subroutine llcart(params, lat, lon, x, y, z)
    real(dp), intent(in) :: params(4)
    real(sp), intent(in) :: lat, lon
    real(sp), intent(out) :: x, y, z
    real(sp) :: centric, sin_lat, cos_lat, sin_lon, cos_lon, radius

    centric = reshaped(degree * lat, params(at_minor), params(at_major))
    call sincos32(merge(centric, degree * lat, params(at_detic) > 0.0_dp), sin_lat, cos_lat)
    call sincos32(real(params(at_east), sp) * (degree * lon), sin_lon, cos_lon)
    radius = radius_at(params, sin_lat, cos_lat)
    x = (radius * cos_lat) * cos_lon
    y = (radius * cos_lat) * sin_lon
    z = radius * sin_lat
  end subroutine llcart

  ! Only the direction counts. The origin has none, and gives (100, 0).
  pure subroutine cartll(params, x, y, z, lat, lon)
    real(dp), intent(in) :: params(4)
    real(sp), intent(in) :: x, y, z
    real(sp), intent(out) :: lat, lon
    real(sp) :: centric, detic, east
    logical :: origin

    centric = atan32(z / sqrt(x * x + y * y))
    detic = reshaped(centric, params(at_major), params(at_minor))
    origin = abs(x) + abs(y) + abs(z) <= 0.0_sp
    east = real(params(at_east), sp)
    lat = merge(detic, centric, params(at_detic) > 0.0_dp) / degree
    lat = merge(100.0_sp, lat, origin)
    lon = merge(0.0_sp, east * (atan2_32(y, x) / degree), origin)
  end subroutine cartll

  ! Like the original, it takes the latitude as planetocentric whatever llopt has said.
  pure subroutine llobl(params, lat, radius)
    real(dp), intent(in) :: params(4)
    real(sp), intent(in) :: lat
    real(sp), intent(out) :: radius
    real(sp) :: sine, cosine

    call sincos32(degree * lat, sine, cosine)
    radius = radius_at(params, sine, cosine)
  end subroutine llobl

  ! Radians. Direction 1 is from geodetic to geocentric, and 2 is back.
  elemental subroutine geolat(lat, direction, converted, status)
    real(sp), intent(in) :: lat
    integer, intent(in) :: direction
    real(sp), intent(out) :: converted
    integer, intent(out) :: status
    real(dp), parameter :: major = 6378.388_dp * 6378.388_dp, minor = 6356.912_dp * 6356.912_dp

    converted = reshaped(lat, merge(minor, major, direction == 1), &
      merge(major, minor, direction == 1))
    status = merge(ok, undefined, direction == 1 .or. direction == 2)
  end subroutine geolat

  ! Km along a great circle, on the sphere of McIDAS's grids. A latitude past 90 gives NaN.
  elemental function m0distnc(lat, lon, other_lat, other_lon) result(km)
    real(sp), intent(in) :: lat, lon, other_lat, other_lon
    real(sp) :: km
    type(vector) :: here, there, normal

    here = surface_point(1.0_dp, 1.0_dp, real(lat, dp), 0.0_dp)
    there = surface_point(1.0_dp, 1.0_dp, real(other_lat, dp), real(other_lon, dp) - real(lon, dp))
    normal = cross(here, there)
    km = real(6371.23_dp * atan2_64(sqrt(dot(normal, normal)), dot(here, there)), sp)
  end function m0distnc

  ! The angle whose tangent is above / below times this one's.
  elemental function reshaped(angle, above, below) result(other)
    real(sp), intent(in) :: angle
    real(dp), intent(in) :: above, below
    real(sp) :: other
    real(dp) :: sine, cosine

    call sincos64(real(angle, dp), sine, cosine)
    other = real(atan2_64(above * sine, below * cosine), sp)
  end function reshaped

  pure function radius_at(params, sine, cosine) result(radius)
    real(dp), intent(in) :: params(4)
    real(sp), intent(in) :: sine, cosine
    real(sp) :: radius
    real(dp) :: up, out

    up = real(sine, dp) * real(sine, dp)
    out = real(cosine, dp) * real(cosine, dp)
    radius = real(sqrt(((params(at_major) * params(at_minor)) * (up + out)) &
      / (params(at_major) * up + params(at_minor) * out)), sp)
  end function radius_at
end module planet
