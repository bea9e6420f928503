gst_check_dep = dependency('gstreamer-check-1.0', version : gst_req)
gst_app_dep = dependency('gstreamer-app-1.0', version : gst_req)
gst_controller_dep = dependency('gstreamer-controller-1.0', version : gst_req)
sanitizer = get_option('b_sanitize')
is_sanitized = sanitizer not in ['none', '']
data_args = ['-DDATA_DIR="@0@"'.format(meson.project_source_root() / 'data'),
  '-DPINNED_JOBS="@0@"'.format(meson.current_source_dir() / 'data/pinned-jobs.txt'),
  '-DPINNED_PERSON="@0@"'.format(meson.current_source_dir() / 'data/person.A420')]

test_env = {
  'BUILD_DIR' : meson.project_build_root(),
  'GST_PLUGIN_PATH_1_0' : meson.project_build_root() / 'gst',
  'GST_REGISTRY_1_0' : meson.current_build_dir() / 'registry.bin',
  'GST_STYLIZE_DATA_DIR' : uninstalled_data_dir,
  'G_SLICE' : 'always-malloc',
  'UBSAN_OPTIONS' : 'halt_on_error=1:print_stacktrace=1',
}
test_options = {'protocol' : 'tap', 'depends' : plugins, 'timeout' : 1800}

# Tests that hook the linker, the heap or the kernel are left out where they cannot.
has_glibc = cc.has_function('mallinfo2', prefix : '#include <malloc.h>') and cc.has_function('__libc_malloc')
wrap_arg = '-Wl,--wrap=orc_program_compile,--wrap=orc_program_take_code,--wrap=orc_program_free'

if cc.has_link_argument(wrap_arg)
  kernels_test = executable('test-kernels', 'kernels/kernels.c', 'kernels/timing.c',
    kernels_init_sources,
    link_args : wrap_arg, dependencies : kernels_dep)
  test('kernels', kernels_test, kwargs : test_options)
else
  message('No kernel test: the linker has no --wrap')
endif

rig_deps = [gst_base_dep, gst_video_dep, gst_check_dep, gst_app_dep, gst_controller_dep, m_dep]
rig_lib = static_library('rig',
  'support/jobs.c', 'support/layout.c', 'support/matte.c',
  'support/measures.c', 'support/pinned.c', 'support/presets.c', 'support/seekable.c',
  'support/rig.c', 'support/scenes.c', 'support/styles.c',
  'model/bloom.c', 'model/blur.c', 'model/exposure.c', 'model/flatten.c', 'model/ink.c',
  'model/lines.c', 'model/model.c', 'model/outline.c', 'model/picture.c',
  'model/pencil.c', 'model/plane.c', 'model/region.c',
  'model/shade.c', 'model/sketch.c', 'model/strength.c',
  c_args : data_args,
  include_directories : root_inc,
  dependencies : rig_deps)
rig_dep = declare_dependency(link_with : rig_lib, include_directories : [root_inc, '.'],
  compile_args : data_args, dependencies : rig_deps)

suites = ['accuracy', 'aspect', 'bloom', 'buffers', 'discontinuities', 'exposure',
  'footprints', 'hdr', 'in-place', 'lifecycle', 'lines', 'live-changes', 'logging', 'maps', 'mattes', 'mux-buffers',
  'mux-pairing', 'mux-seeks', 'outline', 'paint', 'paper', 'premultiplied', 'random', 'regions',
  'rows', 'portrait', 'settings', 'style-churn', 'style-fades', 'style-names', 'style-rest',
  'transparency', 'webcam']
if has_glibc
  suites += 'limits'
else
  message('No tests of memory: they need glibc 2.33')
endif
if has_matte
  suites += ['person', 'person-buffers']
else
  message('No tests of personmatte: it is not built')
endif
suite_sources = []
foreach suite : suites
  suite_sources += 'suites' / suite + '.c'
endforeach

# Always built where it can be, so that it is linted.
glib_locks = []
if has_glibc
  glib_locks = static_library('glib-locks', 'sanitizers/glib-locks.c', dependencies : gst_dep)
endif

elements_test = executable('test-elements', 'support/main.c', suite_sources,
  link_whole : sanitizer.contains('thread') ? glib_locks : [],
  export_dynamic : true,
  dependencies : rig_dep)
foreach suite : suites
  test(suite, elements_test, args : ['--run-prefix', '/' + suite], kwargs : test_options,
    env : test_env + (is_sanitized ? {} : {'GST_TRACERS' : 'leaks'}))
endforeach
foreach mode : ['backup', 'emulate']
  test('same-bytes-' + mode, elements_test, args : ['-p', '/random/same-bytes'],
    kwargs : test_options, env : test_env + {'ORC_CODE' : mode})
endforeach

executable('pin-jobs', 'programs/pin-jobs.c', dependencies : rig_dep)

releases = ['0.1.0', '0.2.0', '0.3.0']
executable('record-release', 'released/record.c', 'released/snapshot.c', dependencies : rig_dep)
released_test = executable('test-released', 'support/main.c', 'released/compare.c',
  'released/snapshot.c', dependencies : rig_dep)
foreach release : releases
  test('released-' + release, released_test, args : '--keep-going', kwargs : test_options,
    env : test_env + {'RELEASE_DIR' : meson.current_source_dir() / 'released' / release})
endforeach

if has_glibc and not is_sanitized
  allocations_test = executable('test-allocations', 'support/main.c', 'programs/allocations.c',
    dependencies : rig_dep)
  test('allocations', allocations_test, kwargs : test_options, env : test_env)
  scratch_test = executable('test-scratch', 'programs/scratch.c', '../gst/frame/scratch.c',
    include_directories : root_inc, dependencies : gst_dep)
  test('scratch', scratch_test, kwargs : test_options, env : test_env)
endif

if cc.has_header('linux/seccomp.h') and not is_sanitized
  hardened_test = executable('test-hardened', 'programs/hardened.c', dependencies : rig_dep)
  test('hardened', hardened_test, kwargs : test_options, env : test_env)
endif

islands_test = executable('test-islands', 'programs/islands.c', '../gst/effects/person/islands.c',
  include_directories : root_inc, dependencies : glib_dep)
test('islands', islands_test, kwargs : test_options)

graph_test = executable('test-graph', 'programs/graph.c',
  objects : plugin.extract_all_objects(recursive : false), dependencies : [plugin_deps, pixbuf_dep])
test('graph', graph_test, kwargs : test_options, env : test_env)

foreach target : ['gradient', 'gbuffer']
  fuzzer = executable('fuzz-' + target, 'fuzz' / target + '.c',
    get_option('libfuzzer') ? [] : 'fuzz/replay.c',
    objects : plugin.extract_all_objects(recursive : false),
    link_args : get_option('libfuzzer') ? '-fsanitize=fuzzer' : [],
    dependencies : [plugin_deps, pixbuf_dep, gst_check_dep])
  test('fuzz-' + target, fuzzer, args : meson.current_source_dir() / 'fuzz/corpus' / target,
    kwargs : test_options, env : test_env)
endforeach

if get_option('benchmark')
  subdir('benchmarks')
endif

subdir('examples')

# Debian's own Python, which is the one that has its GStreamer bindings.
python = find_program('/usr/bin/python3', 'python3')
foreach script : ['architecture', 'demo', 'docs', 'editors', 'examples', 'install', 'model',
  'overlays', 'people', 'styles']
  test(script, python, args : files('scripts' / 'test_' + script + '.py'),
    protocol : 'tap', depends : [plugins, tools, examples], timeout : 1800, env : test_env)
endforeach

subdir('tools')
