fortran = meson.get_compiler('fortran')
is_gnu = fortran.get_id() == 'gcc'

# Each script finds its own sources, and names them in a depfile.
drivers = custom_target(
  'drivers',
  output: ['drivers.f90', 'unit.f90', 'long_unit.f90', 'plain_unit.f90'],
  depfile: 'drivers.d',
  command: [py, '-B', files('write_drivers.py'), '@OUTPUT@', '@DEPFILE@'],
)
wrappers = custom_target(
  'wrappers',
  input: drivers[0],
  output: ['wrappers.f90', '_fortranmodule.c', 'fortranobject.c', 'fortranobject.h'],
  command: [py, files('write_wrappers.py'), '@INPUT@', '@OUTDIR@'],
)

numpy_headers = run_command(py, '-c', 'import numpy; print(numpy.get_include())', check: true)
glue = static_library(
  'glue',
  [wrappers[1], wrappers[2], wrappers[3]],
  c_args: ['-I' + numpy_headers.stdout().strip(), '-w', '-fno-fast-math'],
  dependencies: py.dependency(),
  gnu_symbol_visibility: 'hidden',
  override_options: ['optimization=1'],
)

# These come after any flags of the user's, so that none of those can change a bit.
exact = ['-fno-fast-math', '-ffp-contract=off'] + (is_gnu ? ['-fprotect-parens', '-frecursive'] : [])
# A library that is linked with -Ofast or its kin makes the whole process flush subnormals to zero.
exact_link = ['-O2', '-fno-fast-math'] + (is_gnu ? ['-fno-unsafe-math-optimizations'] : [])
tuned = [
  '-O3',
  '-fschedule-insns',
  '-fno-trapping-math',
  '-fno-semantic-interposition',
  # These passes would turn a `merge` back into a branch, or undo the interleaving.
  '-fno-tree-dominator-opts',
  '-fno-tree-pre',
  '-fno-tree-ter',
  '-finline-limit=8000',
  '--param=large-function-growth=10000',
  '--param=inline-unit-growth=10000',
  '--param=large-stack-frame=100000',
  '--param=vect-epilogues-nomask=0',
]

# Newer compilers thread jumps through a `merge`, which leaves a branch in the loop. The cure for
# each version harms the others. tools/check_vectors.py tells whether it works.
if not is_gnu
  tuned = ['-O3']
elif fortran.version().version_compare('>=14')
  tuned += ['-fno-thread-jumps']
elif fortran.version().version_compare('>=13')
  tuned += ['--param=max-fsm-thread-path-insns=5']
endif

# The x87 unit would round twice.
rounds_once = host_machine.cpu_family() == 'x86' ? ['-msse2', '-mfpmath=sse'] : []

if get_option('checked')
  levels = {'baseline': ['-O0', '-g', '-fcheck=all']}
elif host_machine.cpu_family() == 'x86_64'
  levels = {'baseline': tuned + ['-march=x86-64']}
  foreach level : ['v2', 'v3', 'v4']
    flags = ['-march=x86-64-' + level] + (is_gnu ? ['-mprefer-vector-width=512'] : [])
    if fortran.has_multi_arguments(flags)
      levels += {level: tuned + flags}
    endif
  endforeach
else
  levels = {'baseline': tuned + rounds_once}
endif

plain = static_library(
  'plain',
  drivers[3],
  fortran_args: exact + (get_option('checked') ? levels['baseline'] : ['-O2'] + rounds_once),
)

foreach level, flags : levels
  long_loops = static_library(
    'long_loops_' + level,
    drivers[2],
    fortran_args: exact + flags + (is_gnu ? ['-fno-schedule-insns'] : []),
  )
  py.extension_module(
    '_fortran_' + level,
    # In one file with its wrapper, each kernel would be inlined and compiled once more.
    ['entry.c', drivers[1], wrappers[0]],
    c_args: ['-DENTRY=PyInit__fortran_' + level],
    fortran_args: exact + flags,
    link_with: [glue, long_loops, plain],
    # Meson knows gfortran's run-time library, but only flang knows its own.
    kwargs: is_gnu ? {} : {'link_language': 'fortran'},
    # Every level has the same symbols, and each must call its own.
    link_args: exact_link + meson.get_compiler('c').get_supported_link_arguments('-Wl,-Bsymbolic'),
    install: true,
    subdir: 'pymcidas/_engine',
  )
endforeach

py.extension_module(
  '_processor',
  'processor.c',
  link_args: exact_link,
  install: true,
  subdir: 'pymcidas/_engine',
)

# The drop-in library has gfortran's calling conventions, and calls POSIX.
if not (is_gnu and get_option('dropin')) or host_machine.system() == 'windows'
  subdir_done()
endif

# Old programs call for one point at a time, so the kernels are best inlined whole.
one_at_a_time = [
  '-O3',
  '-fno-trapping-math',
  '-fno-semantic-interposition',
  '-finline-limit=600',
]

custom_target(
  'dropin',
  output: [
    'libpymcidas.a',
    'libpymcidas_real4.a',
    'libpymcidas_real8.a',
    'libpymcidas_f2c.a',
    'libpymcidas_trace.a',
    'trace.specs',
    'dropin.so',
    'mcidas.h',
    'pymcidas.pc',
  ],
  depfile: 'dropin.d',
  command: [
    py,
    '-B',
    files('build_dropin.py'),
    '@OUTDIR@',
    '@DEPFILE@',
    meson.project_version(),
    find_program('ar'),
    meson.get_compiler('c').cmd_array(),
    '--',
    fortran.cmd_array(),
    (get_option('checked') ? levels['baseline'] : one_at_a_time + rounds_once) + exact,
  ],
  install: true,
  install_dir: py.get_install_dir() / 'pymcidas' / '_lib',
)
