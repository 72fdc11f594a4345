! Finds a file by its name along MCPATH.
module search_path
  use system, only: can_write, is_file, longest_path
  use texts, only: up_to_nul
  implicit none
  private
  public :: located, where_sought

  integer, parameter :: longest_name = 255

contains

  ! The file, or else where a new one goes. A name that no file can have gives no text.
  function located(given) result(path)
    character(len=*), intent(in) :: given
    character(len=:), allocatable :: path, name, folders, folder, for_new

    name = trim(up_to_nul(given))
    path = ""
    if (len(name) == 0 .or. len(name) > longest_path) return
    if (len(name) - index(name, "/", back=.true.) > longest_name) return
    path = name
    if (index(name, "/") > 0) return
    folders = mcpath() // ":"
    for_new = ""
    do while (len(folders) > 0)
      folder = folders(:index(folders, ":") - 1)
      folders = folders(len(folder) + 2:)
      if (len(folder) > index(folder, "/", back=.true.)) folder = folder // "/"
      path = folder // name
      if (is_file(path)) return
      if (len(for_new) > 0) cycle
      if (can_write(folder // ".")) for_new = path
    end do
    if (len(for_new) > 0) path = for_new
  end function located

  ! For a message.
  function where_sought() result(text)
    character(len=:), allocatable :: text

    text = "along MCPATH, " // mcpath()
    if (mcpath() == "") text = "here, and MCPATH is not set"
  end function where_sought

  function mcpath() result(folders)
    character(len=:), allocatable :: folders
    integer :: length

    call get_environment_variable("MCPATH", length=length)
    folders = repeat(" ", length)
    if (length > 0) call get_environment_variable("MCPATH", folders)
  end function mcpath
end module search_path
