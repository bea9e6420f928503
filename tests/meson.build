gst_check_dep = dependency('gstreamer-check-1.0', version : gst_req)
gst_app_dep = dependency('gstreamer-app-1.0', version : gst_req)
gst_controller_dep = dependency('gstreamer-controller-1.0', version : gst_req)
data_dir_arg = '-DDATA_DIR="@0@"'.format(meson.project_source_root() / 'data')

test_env = {
  'GST_PLUGIN_PATH_1_0' : meson.project_build_root() / 'gst',
  'GST_REGISTRY_1_0' : meson.current_build_dir() / 'registry.bin',
  'BUILD_DIR' : meson.project_build_root(),
}

kernels_test = executable('test-kernels', 'kernels/kernels.c', kernels_init_source,
  link_args : ['-Wl,--wrap=orc_program_compile,--wrap=orc_program_take_code,--wrap=orc_program_free'],
  dependencies : kernels_dep)
test('kernels', kernels_test, protocol : 'tap', timeout : 600)

rig_lib = static_library('rig', 'check/cases.c', 'check/layout.c', 'check/rig.c', 'check/scenes.c', 'model/bloom.c',
  'model/lines.c', 'model/model.c', 'model/outline.c', 'model/picture.c', 'model/strength.c',
  c_args : data_dir_arg,
  dependencies : [gst_video_dep, gst_check_dep, gst_app_dep, m_dep])
rig_dep = declare_dependency(link_with : rig_lib, include_directories : [root_inc, '.'],
  compile_args : data_dir_arg,
  dependencies : [gst_video_dep, gst_check_dep, gst_app_dep, gst_controller_dep, m_dep])

suites = ['accuracy', 'bloom', 'control', 'geometry', 'lifecycle', 'limits',
  'lines', 'mux', 'outline', 'overlay', 'paper', 'random', 'stream']
suite_sources = []
foreach suite : suites
  suite_sources += 'check' / suite + '.c'
endforeach
elements_test = executable('test-elements', 'check/main.c', suite_sources,
  dependencies : [rig_dep])
foreach suite : suites
  test(suite, elements_test, args : ['-p', '/' + suite], suite : 'elements',
    protocol : 'tap', env : test_env, depends : plugin, timeout : 1800)
endforeach

if get_option('benchmark')
  subdir('benchmarks')
endif
