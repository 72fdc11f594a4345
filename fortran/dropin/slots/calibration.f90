! McIDAS's calibration slots, and the conversions that they and REDARA make.
module calibration
  use area_layout, only: at_date, at_original, at_sensor
  use bands, only: sees_sunlight
  use block_words, only: spells
  use bytes, only: i8, is_size, resize_values
  use kinds, only: i64
  use visr, only: visr_temperature
  implicit none
  private
  public :: calibration_fault, calibrate, kb_ini, kb_cal, kb_opt

  ! The order of `options`.
  integer, parameter :: prec = 1, spac = 2, unit = 3, calb = 5
  ! YYYDDD. Before this day SMS-1 had other scales.
  integer, parameter :: first_day = 74304

  type :: conversion
    logical :: is_set = .false.
    integer :: from = 0, options(5) = 0
  end type conversion

  type(conversion), save :: slots(4)

contains

  ! Why an image's values cannot be turned from the unit `from` as the options ask, or blank.
  function calibration_fault(from, options, directory, band) result(fault)
    integer, intent(in) :: from, options(5), directory(64), band
    character(len=100) :: fault

    fault = ""
    if (.not. can_convert(from, options)) then
      fault = "there is no calibration of " // transfer(options(calb), "word") // " from " &
        // transfer(from, "word") // " to " // transfer(options(unit), "word")
    else if (.not. gives_temperature(options, directory, band)) then
      return
    else if (options(spac) == 1) then
      fault = "TEMP, in tenths of a kelvin, needs SPAC of 2 or 4"
    else if (directory(at_date) < first_day .and. any(directory(at_sensor) == (/ 16, 17 /))) then
      fault = "before 1974 day 304, SMS-1's brightness had other scales"
    else if (index(transfer(directory(at_original), "word"), "PRD") == 1) then
      fault = "a product has no temperature"
    end if
  end function calibration_fault

  pure logical function can_convert(from, options)
    integer, intent(in) :: from, options(5)

    can_convert = spells(options(calb), "VISR") .and. all(is_size(options(prec:spac))) &
      .and. is_brightness(from) .and. (is_brightness(options(unit)) &
      .or. spells(options(unit), "TEMP"))
  end function can_convert

  pure logical function is_brightness(word)
    integer, intent(in) :: word

    is_brightness = spells(word, "BRIT") .or. spells(word, "RAW")
  end function is_brightness

  pure logical function gives_temperature(options, directory, band)
    integer, intent(in) :: options(5), directory(64), band

    gives_temperature = spells(options(unit), "TEMP") &
      .and. .not. sees_sunlight(directory(at_sensor), band)
  end function gives_temperature

  ! In place, for options that have no fault.
  pure subroutine calibrate(options, directory, band, count, buffer)
    integer, intent(in) :: options(5), directory(64), band
    integer(i64), intent(in) :: count
    integer(i8), intent(inout) :: buffer(*)
    integer :: b

    if (gives_temperature(options, directory, band)) then
      call resize_values(count, options(prec), options(spac), buffer, &
        visr_temperature((/ (b, b = 0, 255) /)), 1, 256)
    else
      call resize_values(count, options(prec), options(spac), buffer)
    end if
  end subroutine calibrate

  ! The slot's module is VISR's, whatever CALB says.
  integer function kb_ini(slot, from, to, options) result(status)
    integer, intent(in) :: slot, from, to, options(5)

    slots(slot) = conversion(.true., from, (/ options(:spac), to, 1, transfer("VISR", 0) /))
    slots(slot)%is_set = can_convert(from, slots(slot)%options)
    status = merge(0, -1, slots(slot)%is_set)
  end function kb_ini

  ! `fault` is blank on success.
  subroutine kb_cal(slot, directory, count, band, buffer, fault)
    integer, intent(in) :: slot, directory(64), count, band
    integer(i8), intent(inout) :: buffer(*)
    character(len=*), intent(out) :: fault

    fault = "no conversion has been set"
    if (.not. slots(slot)%is_set) return
    fault = calibration_fault(slots(slot)%from, slots(slot)%options, directory, band)
    if (fault == "") call calibrate(slots(slot)%options, directory, band, int(count, i64), buffer)
  end subroutine kb_cal

  ! For INFO, `known` starts with a band and a sensor. For KEYS they are its items 4 and 1.
  integer function kb_opt(service, known, answer) result(status)
    integer, intent(in) :: service, known(*)
    integer, intent(inout) :: answer(*)
    integer, parameter :: raw = transfer("RAW ", 0), temp = transfer("TEMP", 0), &
      brit = transfer("BRIT", 0), kelvin = transfer("K   ", 0), none = transfer("    ", 0)
    integer :: items(10), count
    logical :: visible

    status = merge(0, -1, spells(service, "INFO") .or. spells(service, "KEYS"))
    if (status /= 0) return
    items = (/ 3, raw, temp, brit, none, kelvin, none, 1, 10, 1 /)
    if (spells(service, "INFO")) then
      visible = sees_sunlight(known(2), known(1))
    else
      visible = sees_sunlight(known(1), known(4))
    end if
    if (visible) items(:7) = (/ 2, raw, brit, none, none, 1, 1 /)
    count = 1 + items(1) * merge(3, 1, spells(service, "INFO"))
    answer(:count) = items(:count)
  end function kb_opt
end module calibration
