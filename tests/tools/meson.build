mock_devices = shared_module('gstmockdevices', 'mock-camera.c', 'mock-decoder.c', 'mock-devices.c',
  include_directories : root_inc, dependencies : [gst_base_dep, gst_video_dep])

tools_env = test_env + {
  'GST_PLUGIN_PATH_1_0' : test_env['GST_PLUGIN_PATH_1_0'] + ':' + meson.current_build_dir(),
  'GST_REGISTRY_1_0' : meson.current_build_dir() / 'registry.bin',
  'PYTHONPATH' : meson.project_source_root() / 'tests/scripts',
  'G_DEBUG' : 'fatal-criticals',
}
foreach script : ['files', 'picture', 'frames', 'sound', 'keeping', 'command', 'cameras',
    'words', 'live', 'tuner', 'on_air']
  test(script, python, args : files('test_' + script + '.py'),
    protocol : 'tap', depends : [plugins, tools, examples, mock_devices], timeout : 1800, env : tools_env)
endforeach

if tools.length() > 0
  stopping_test = executable('test-stopping', 'stopping.c', dependencies : common_dep)
  test('stopping', stopping_test, kwargs : test_options, env : test_env)
endif
