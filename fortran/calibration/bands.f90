! Which bands of which sensors are infrared. A sensor is word 3 of an area's directory.
! These are compared through the kernels that use them.
module bands
  implicit none
  private
  public :: listed_as_infrared, sees_sunlight

contains

  ! McIDAS's ISIR, of 2005. It says no for any sensor that it does not know.
  pure logical function listed_as_infrared(sensor, instrument, band) result(infrared)
    integer, intent(in) :: sensor, band
    character(len=4), intent(in) :: instrument

    select case (sensor)
    case (5, 6, 13, 15, 17, 19, 87:94)
      infrared = .true.
    case (20:33, 54:58, 70:79, 82:85)
      infrared = .not. sees_sunlight(sensor, band)
    case (86)
      infrared = band /= 1
    case (41:45, 60:69)
      infrared = any(instrument == (/ "TIRO", "AVHR", "AVH3" /)) .and. band > 2 .and. band /= 6
    case default
      infrared = .false.
    end select
  end function listed_as_infrared

  ! Whether a band is known to be visible or near infrared, and so to have no temperature.
  pure logical function sees_sunlight(sensor, band) result(visible)
    integer, intent(in) :: sensor, band

    select case (sensor)
    case (4)
      visible = .true.
    case (12:33)
      visible = mod(sensor, 2) == 0 .or. (sensor > 20 .and. band == 14)
    case (70:79, 180:185)
      visible = band == merge(1, 19, mod(sensor, 2) == 0)
    case (34:40, 54:58, 82:85, 230, 250, 400, 401)
      visible = band == 1
    case (41:45, 60:69, 240:242)
      visible = any(band == (/ 1, 2, 6 /))
    case (51:53, 354)
      visible = any(band == (/ 1, 2, 3, 12 /))
    case (86, 186, 188, 190, 192, 287)
      visible = band >= 1 .and. band <= 6
    case (87:94, 195, 196)
      visible = band == 2
    case (96, 97)
      visible = any(band == (/ 1, 2, 6, 7, 8, 9, 10 /))
    case (101, 111)
      visible = (band >= 1 .and. band <= 19) .or. any(band == (/ 26, 37, 38 /))
    case default
      visible = .false.
    end select
  end function sees_sunlight
end module bands
