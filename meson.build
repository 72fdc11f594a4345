project(
  'pymcidas',
  version: '0.1.0',
  meson_version: '>=1.3',
  default_options: ['buildtype=release'],
)

py = import('python').find_installation(pure: false)

install_subdir(
  'pymcidas',
  install_dir: py.get_install_dir(),
  exclude_directories: [
    '__pycache__',
    '_against/__pycache__',
    '_catalog/__pycache__',
    '_commands/__pycache__',
    '_datasets/__pycache__',
    '_engine/__pycache__',
    '_files/__pycache__',
    '_grids/__pycache__',
    '_kernels/__pycache__',
    '_kernels/calibration/__pycache__',
    '_kernels/math/__pycache__',
    '_kernels/navigation/__pycache__',
    '_navigation/__pycache__',
    '_plot/__pycache__',
    '_programs/__pycache__',
    '_tables/__pycache__',
    '_verify/__pycache__',
    'legacy/__pycache__',
  ],
)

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
