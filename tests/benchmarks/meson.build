assert(has_matte, 'The benchmark needs personmatte')
add_languages('cpp', native : false)
cxx = meson.get_compiler('cpp')

# libopencv-imgproc-dev comes without a pkg-config file.
opencv_dep = declare_dependency(
  compile_args : ['-isystem', '/usr/include/opencv4'],
  dependencies : [cxx.find_library('opencv_core'), cxx.find_library('opencv_imgproc')])

executable('bench', 'bench.c', 'clip.c', 'elements.c', 'lane.c', 'libraries.c', 'network.c',
  'opencv.cpp', 'races.c', 'sweep.c',
  objects : matte_plugin.extract_objects(network_sources),
  dependencies : [rig_dep, orc_dep, opencv_dep, xnnpack_dep, cc.find_library('yuv'),
    dependency('libavfilter'), dependency('libavutil')])
