! McIDAS's conversions between geodetic places and Cartesian coordinates, in real32.
! Degrees, west positive; km, with x through 0 E, y through 90 E and z north.
module geographic
  use kinds, only: sp
  use portable_single, only: atan2_32, atan32, sincos32
  implicit none
  private
  public :: nllxyz, nxyzll

  ! The squares and the product of the ellipsoid's semi-axes.
  real(sp), parameter :: major_squared = 40683833.48_sp
  real(sp), parameter :: minor_squared = 40410330.18_sp
  real(sp), parameter :: axes_product = 40546851.22_sp
  real(sp), parameter :: degree = 0.017453292_sp

contains

  elemental subroutine nllxyz(lat, lon, x, y, z)
    real(sp), intent(in) :: lat, lon
    real(sp), intent(out) :: x, y, z
    real(sp) :: sin_lat, cos_lat, sin_lon, cos_lon, geocentric, slope, radius

    call sincos32(degree * lat, sin_lat, cos_lat)
    geocentric = atan2_32(minor_squared * sin_lat, major_squared * cos_lat)
    call sincos32(geocentric, sin_lat, cos_lat)
    call sincos32(-(degree * lon), sin_lon, cos_lon)
    slope = sin_lat / cos_lat
    slope = slope * slope
    radius = axes_product * sqrt((1.0_sp + slope) / (minor_squared + major_squared * slope))
    x = (radius * cos_lat) * cos_lon
    y = (radius * cos_lat) * sin_lon
    z = radius * sin_lat
  end subroutine nllxyz

  ! Only the direction counts. The origin has none, and gives (100, 200).
  elemental subroutine nxyzll(x, y, z, lat, lon)
    real(sp), intent(in) :: x, y, z
    real(sp), intent(out) :: lat, lon
    real(sp) :: sine, cosine
    logical :: origin

    call sincos32(atan32(z / sqrt(x * x + y * y)), sine, cosine)
    lat = atan2_32(major_squared * sine, minor_squared * cosine) / degree
    lon = -(atan2_32(y, x) / degree)
    origin = abs(x) + abs(y) + abs(z) <= 0.0_sp
    lat = merge(100.0_sp, lat, origin)
    lon = merge(200.0_sp, lon, origin)
  end subroutine nxyzll
end module geographic
