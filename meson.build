project('gst-stylize', 'c',
  version : '0.3.0',
  license : 'LGPL-2.1-or-later',
  meson_version : '>= 0.62',
  default_options : ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'])

if host_machine.endian() != 'little'
  error('The ORC kernels assume a little-endian CPU')
endif

cc = meson.get_compiler('c')
if cc.get_id() == 'msvc'
  error('The code needs GCC or Clang, for g_autoptr')
endif

glib_dep = dependency('glib-2.0', version : '>= 2.68')
# Any use of a newer GLib is a warning.
glib_args = ['-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_68',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_68']
gst_req = '>= 1.22'
gst_dep = dependency('gstreamer-1.0', version : gst_req)
gst_base_dep = dependency('gstreamer-base-1.0', version : gst_req)
gst_video_dep = dependency('gstreamer-video-1.0', version : gst_req)
orc_dep = dependency('orc-0.4', version : '>= 0.4.33')
pixbuf_dep = dependency('gdk-pixbuf-2.0', required : get_option('gdk-pixbuf'))
lcms_dep = dependency('lcms2', version : '>= 2.8', required : get_option('lcms'))
pipewire_dep = dependency('libpipewire-0.3', version : '>= 0.3.65', include_type : 'system',
  required : get_option('pipewire'))
m_dep = cc.find_library('m', required : false)
# It has no pkg-config file in Debian 12, nor a dependency on the other header.
xnnpack_dep = cc.find_library('XNNPACK', has_headers : ['xnnpack.h', 'pthreadpool.h'],
  required : get_option('personmatte'))
has_matte = xnnpack_dep.found()
data_dir = get_option('prefix') / get_option('datadir') / meson.project_name()

# Fused multiply-adds would round coefficients differently on each CPU.
add_project_arguments(
  cc.get_supported_arguments('-ffp-contract=off', '-Wno-unused-parameter',
    '-Wno-missing-field-initializers', '-Wmissing-prototypes', '-Wshadow', '-Wvla'),
  language : 'c')
# So would the x87's wider registers.
if host_machine.cpu_family() == 'x86'
  add_project_arguments('-msse2', '-mfpmath=sse', language : 'c')
endif

config = configuration_data()
config.set_quoted('PACKAGE', meson.project_name())
config.set_quoted('PACKAGE_AUTHOR', 'The gst-stylize authors')
config.set_quoted('VERSION', meson.project_version())
config.set_quoted('PACKAGE_ORIGIN', get_option('package-origin'))
config.set_quoted('SYSTEM_PRESET_DIR', gst_dep.get_variable(pkgconfig : 'datadir',
  default_value : get_option('prefix') / get_option('datadir')) / 'gstreamer-1.0/presets')
config.set_quoted('MODEL_DIR', data_dir)
config.set('HAVE_XNN_RESHAPE_RUNTIME',
  has_matte and cc.has_function('xnn_reshape_runtime', dependencies : xnnpack_dep))
config.set('HAVE_GDK_PIXBUF', pixbuf_dep.found())
config.set('HAVE_LCMS', lcms_dep.found())
config.set('HAVE_PIPEWIRE', pipewire_dep.found())
configure_file(output : 'config.h', configuration : config)
root_inc = include_directories('.', 'gst')

subdir('data')
subdir('orc')
subdir('gst')
tools = []
tools_option = get_option('tools').disable_auto_if(meson.is_subproject())
if get_option('tuner').enabled()
  tools_option = get_option('tuner')
endif
subdir('tools')
tests_option = get_option('tests').disable_auto_if(meson.is_subproject())
if tests_option.require(glib_dep.version().version_compare('>= 2.70'),
    error_message : 'The tests need GLib 2.70').allowed()
  subdir('tests')
endif
