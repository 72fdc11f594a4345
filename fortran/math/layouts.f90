! Written by tools/write_layouts.py. The named tuples that it reads describe the slots.

module geometry_layout
  implicit none
  private
  integer, parameter, public :: &
    stereo_family = 1, conic_family = 2, mercator_family = 3, latlon_family = 4, &
    sinusoidal_family = 5, mollweide_family = 6, geostationary_family = 7, gvar_family = 8, &
    spin_scan_family = 9, gmsx_family = 10, lalo_family = 11, most_params = 439
end module geometry_layout

module cone_layout
  implicit none
  private
  integer, parameter, public :: &
    at_line = 1, at_element = 2, at_pixel = 3, at_meridian = 4, at_sine = 5, at_cone = 6, &
    at_tangent = 7, at_half_tangent = 8
end module cone_layout

module conic_layout
  implicit none
  private
  integer, parameter, public :: &
    at_line = 1, at_element = 2, at_meridian = 3, at_hemisphere = 4, at_equator = 5, at_cone = 6
end module conic_layout

module cylinder_layout
  implicit none
  private
  integer, parameter, public :: &
    at_line = 1, at_element = 2, at_lat = 3, at_meridian = 4, at_line_step = 5, &
    at_element_step = 6, at_reach = 7
end module cylinder_layout

module frame_layout
  implicit none
  private
  integer, parameter, public :: &
    at_line = 1, at_element = 2, at_line_step = 3, at_element_step = 4, at_rows = 5, &
    at_columns = 6, at_period = 7
end module frame_layout

module geostationary_layout
  implicit none
  private
  integer, parameter, public :: &
    at_equator = 1, at_pole = 2, at_orbit = 3, at_meridian = 4, at_line = 5, at_element = 6, &
    at_line_step = 7, at_element_step = 8, at_sweep_x = 9
end module geostationary_layout

module gmsx_layout
  implicit none
  private
  integer, parameter, public :: &
    at_line = 1, at_element = 2, at_line_step = 3, at_element_step = 4, at_sensors = 5, &
    at_spin = 6, at_ahead = 7, at_north = 10, at_first = 13, at_last = 14, at_pieces = 15
end module gmsx_layout

module gvar_layout
  implicit none
  private
  integer, parameter, public :: &
    at_equator = 1, at_pole = 2, at_meridian = 3, at_eye = 4, at_east = 7, at_south = 10, &
    at_nadir = 13, at_line = 16, at_element = 17, at_line_step = 18, at_element_step = 19, &
    at_offset = 20, at_upright = 21, at_roll = 22, at_pitch = 23
end module gvar_layout

module lalo_layout
  implicit none
  private
  integer, parameter, public :: &
    at_rows = 1, at_columns = 2, at_line = 3, at_element = 4, at_line_step = 5, &
    at_element_step = 6, at_latitudes = 7, at_longitudes = 8
end module lalo_layout

module mollweide_layout
  implicit none
  private
  integer, parameter, public :: &
    at_line = 1, at_element = 2, at_meridian = 3, at_pole = 4
end module mollweide_layout

module planet_layout
  implicit none
  private
  integer, parameter, public :: &
    at_major = 1, at_minor = 2, at_east = 3, at_detic = 4
end module planet_layout

module polar_layout
  implicit none
  private
  integer, parameter, public :: &
    at_side = 1, at_e = 2, at_meridian = 3, at_radius = 4
end module polar_layout

module question_layout
  implicit none
  private
  integer, parameter, public :: &
    at_length = 1, at_quantity = 2, at_band = 3, at_channel = 4, at_directory = 5
end module question_layout

module sense_layout
  implicit none
  private
  integer, parameter, public :: &
    at_east = 1, at_middle = 2
end module sense_layout

module sight_layout
  implicit none
  private
  integer, parameter, public :: &
    at_equator = 1, at_pole = 2, at_eye = 3
end module sight_layout

module sinusoidal_layout
  implicit none
  private
  integer, parameter, public :: &
    at_line = 1, at_element = 2, at_meridian = 3, at_lat = 4, at_line_step = 5, &
    at_element_step = 6, at_sine = 7, at_cosine = 8
end module sinusoidal_layout

module spin_scan_layout
  implicit none
  private
  integer, parameter, public :: &
    at_equator = 1, at_pole = 2, at_greenwich = 3, at_eccentricity = 4, at_anomaly = 5, &
    at_motion = 6, at_major = 7, at_minor = 10, at_spin_x = 13, at_spin_y = 16, at_spin_z = 19, &
    at_ahead = 22, at_north = 25, at_line = 28, at_element = 29, at_drift = 30, at_line_step = 31, &
    at_element_step = 32, at_sensors = 33, at_start = 34, at_period = 35, at_early_scan = 36, &
    at_early = 37, at_late_scan = 38, at_late = 39
end module spin_scan_layout
