kernels_test = executable('kernels', 'kernels/kernels.c', kernels_init_source,
  link_args : ['-Wl,--wrap=orc_program_compile,--wrap=orc_program_take_code,--wrap=orc_program_free'],
  dependencies : kernels_dep)
test('kernels', kernels_test, protocol : 'tap', timeout : 600)
