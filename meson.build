project(
  'pymcidas',
  version: '0.1.0',
  meson_version: '>=1.3',
  default_options: ['buildtype=release'],
)

py = import('python').find_installation(pure: false)

caches = run_command(py, 'extension/sources.py', check: true).stdout().split()
install_subdir('pymcidas', install_dir: py.get_install_dir(), exclude_directories: caches)

# The Fortran engine needs a compiler whose flags we know to keep the bits, a C compiler with
# Python's headers, and f90wrap. Without them the package still installs, with the Python engine.
wanted = get_option('fortran')
can_build = (
  add_languages('c', 'fortran', required: wanted, native: false)
  and meson.get_compiler('fortran').get_id() in ['gcc', 'llvm-flang']
  and meson.get_compiler('c').check_header('Python.h', dependencies: py.dependency(required: false))
  and run_command(py, '-c', 'import f90wrap', check: false).returncode() == 0
)
needs = 'gfortran or flang, a C compiler, Python.h and f90wrap'
if wanted.require(can_build, error_message: 'It needs ' + needs).allowed()
  subdir('extension')
else
  warning('No Fortran engine: that needs ' + needs + '.')
endif
