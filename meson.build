project(
  'pymcidas',
  version: '0.1.0',
  meson_version: '>=1.3',
  default_options: ['buildtype=release'],
)

py = import('python').find_installation(pure: false)

caches = run_command(py, 'extension/sources.py', check: true).stdout().split()
install_subdir('pymcidas', install_dir: py.get_install_dir(), exclude_directories: caches)

# The Fortran engine needs gfortran, whose flags keep the bits, and a C compiler with
# Python's headers. Without them the package still installs, with the Python engine alone.
wanted = get_option('fortran')
can_build = (
  add_languages('c', 'fortran', required: wanted, native: false)
  and meson.get_compiler('fortran').get_id() == 'gcc'
  and meson.get_compiler('c').check_header('Python.h', dependencies: py.dependency(required: false))
)
if wanted.require(can_build, error_message: 'gfortran and Python.h are needed').allowed()
  subdir('extension')
else
  warning('No Fortran engine: that needs gfortran, a C compiler and Python.h.')
endif
