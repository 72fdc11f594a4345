! The navigation words of a grid's 64-word header.
module grid_headers
  use block_words, only: latitude, longitude, metres, nonzero, positive, word_value
  use conic, only: conformal_cone, stereographic
  use cylindrical, only: rectilinear
  use geometries, only: geometry, mean_radius
  use kinds, only: dp
  use sinusoidal, only: sinusoid
  implicit none
  private
  public :: decode_grid

  real(dp), parameter :: conic_radius = 6370.0_dp
  real(dp), parameter :: scale = 1.0e4_dp

contains

  pure function decode_grid(words) result(map)
    integer, intent(in) :: words(40)
    type(geometry) :: map
    real(dp), parameter :: first(2) = 1.0_dp
    real(dp) :: steps(2), middle, reach

    if (words(2) < 1 .or. words(3) < 1) return
    select case (words(34))
    case (1, 4)
      steps = nonzero(words((/ 39, merge(40, 39, words(34) == 4) /)), scale)
      middle = 0.5_dp * (1.0_dp + real(words(3), dp))
      reach = middle * abs(steps(2))
      map = rectilinear(first, latitude(words(35), scale), -longitude(words(36), scale), steps, &
        mean_radius, middle, max(reach, 180.0_dp))
      map%valid = map%valid .and. reach <= 360.0_dp + abs(steps(2))
    case (2)
      map = about_pole(words, latitude(words(39:40), scale), conic_radius, words(39) == words(40))
    case (3)
      map = sinusoid(first, latitude(words(35), scale), -longitude(words(36), scale), &
        positive(words(39:38:-1), metres), word_value(words(37), scale), mean_radius)
    case (6)
      map = about_pole(words, latitude(words((/ 39, 39 /)), scale), mean_radius, .false.)
    case default
      map%valid = .false.
    end select
  end function decode_grid

  pure function about_pole(words, lats, radius, is_plane) result(map)
    integer, intent(in) :: words(38)
    real(dp), intent(in) :: lats(2), radius
    logical, intent(in) :: is_plane
    type(geometry) :: map
    real(dp) :: pole(2), lon, spacing

    pole = word_value(words(35:36), scale)
    spacing = positive(words(37), metres)
    lon = -longitude(words(38), scale)
    if (is_plane) then
      map = stereographic(pole, merge(1.0_dp, -1.0_dp, lats(1) >= 0.0_dp), lats(1), lon, spacing, &
        radius)
    else
      map = conformal_cone(pole, lats, lon, spacing, radius)
    end if
  end function about_pole
end module grid_headers
