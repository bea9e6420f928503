orcc = find_program('orcc')

orc_sources = []
orc_headers = []
orc_inits = []
foreach job : ['frame-pack', 'frame-rows', 'lines', 'paint',
  'bloom-bright-pass', 'blur', 'bloom-blend', 'outline',
  'graph', 'sketch', 'sketch-ink', 'sketch-pencil',
  'paint-flatten', 'bloom-blend-rgb', 'person']
  orc_inits += 'stylize_orc_init_' + job.underscorify()
  orcc_command = [orcc, '--include', 'glib.h', '--init-function', orc_inits[-1],
    '-o', '@OUTPUT@', '@INPUT@']
  orc_headers += custom_target(input : job + '.orc', output : job + '-orc.h',
    command : orcc_command + ['--header'])
  orc_sources += custom_target(input : job + '.orc', output : job + '-orc.c',
    command : orcc_command + ['--implementation'])
endforeach

orc_args = cc.get_supported_arguments('-Wno-shadow', '-Wno-missing-prototypes')
# GCC 12 vectorises wrongly elsewhere. On arm64 an unsigned average of averages
# gets a signed instruction. Without SIMD, two 16-bit products become one of 32.
if cc.get_id() == 'gcc' and host_machine.cpu_family() != 'x86_64'
  orc_args += '-fno-tree-vectorize'
endif

# -O3 speeds up the C fallback, which runs where executable memory is forbidden.
orc_lib = static_library('stylize-orc', orc_sources,
  c_args : orc_args + '-Dorc_program_compile=stylize_kernel_compile',
  override_options : ['optimization=3'],
  gnu_symbol_visibility : 'hidden',
  pic : true,
  dependencies : [orc_dep, gst_dep])

kernels_dep = declare_dependency(link_with : orc_lib, sources : orc_headers,
  compile_args : '-DSTYLIZE_ORC_INITS=' + ','.join(orc_inits),
  include_directories : root_inc, dependencies : [orc_dep, gst_dep])
