kernels_init_source = files('frame/kernels.c')

sources = kernels_init_source + files(
  'plugin.c',
  'elements/gstbloom.c',
  'elements/gstceloutline.c',
  'elements/gstgbuffermux.c',
  'elements/gstgbuffermuxpad.c',
  'elements/gstneonize.c',
  'elements/gstolkline.c',
  'elements/gstsobeledge.c',
  'elements/gststylizeallocator.c',
  'elements/gststylizefilter.c',
  'elements/gststylizegbuffer.c',
  'elements/gststylizelines.c',
  'elements/gststylizemapqueue.c',
  'elements/gststylizepaper.c',
  'elements/gststylizepreset.c',
  'elements/gststylizeproperty.c',
  'elements/gststylizesettings.c',
  'effects/blender.c',
  'effects/bloom.c',
  'effects/canvas.c',
  'effects/depth.c',
  'effects/drawing.c',
  'effects/edges.c',
  'effects/gaussian.c',
  'effects/glow.c',
  'effects/gradient.c',
  'effects/light.c',
  'effects/luma.c',
  'effects/mask.c',
  'effects/neon.c',
  'effects/outline.c',
  'effects/pencil.c',
  'effects/screen.c',
  'effects/silhouette.c',
  'effects/sketch.c',
  'frame/band.c',
  'frame/format.c',
  'frame/image.c',
  'frame/reader.c',
  'frame/ring.c',
  'frame/rows.c',
  'frame/scratch.c',
  'frame/workers.c',
  'frame/writer.c',
)
plugin_deps = [kernels_dep, gst_base_dep, gst_video_dep, pixbuf_dep, m_dep]

plugin_dir = get_option('plugin-dir')
if plugin_dir == ''
  plugin_dir = get_option('libdir') / 'gstreamer-1.0'
endif

plugin = library('gststylize', sources,
  dependencies : plugin_deps,
  gnu_symbol_visibility : 'hidden',
  install : not meson.is_subproject() or get_option('default_library') != 'static',
  install_dir : plugin_dir)

gst_stylize_dep = declare_dependency(link_with : plugin, dependencies : gst_dep)
meson.override_dependency('gst-stylize', gst_stylize_dep)

devenv = environment()
devenv.prepend('GST_PLUGIN_PATH', meson.current_build_dir())
meson.add_devenv(devenv)
