kernels_init_sources = files('frame/executable.c', 'frame/kernels.c')

sources = kernels_init_sources + files(
  'plugin.c',
  'base/gststylizeallocator.c',
  'base/gststylizefilter.c',
  'base/gststylizelines.c',
  'base/gststylizepaper.c',
  'base/gststylizepaperloader.c',
  'base/gststylizepreset.c',
  'base/gststylizepresetfile.c',
  'base/gststylizeproperty.c',
  'base/gststylizesettings.c',
  'base/gststylizeviews.c',
  'effects/bloom/blend-any.c',
  'effects/bloom/blend-blur.c',
  'effects/bloom/blend-opaque.c',
  'effects/bloom/blend-rgb.c',
  'effects/bloom/bloom.c',
  'effects/bloom/bright-pass.c',
  'effects/blur/alpha.c',
  'effects/blur/gaussian.c',
  'effects/blur/light.c',
  'effects/blur/pyramid.c',
  'effects/exposure.c',
  'effects/ink/flow.c',
  'effects/ink/ink.c',
  'effects/ink/response.c',
  'effects/lines/depth.c',
  'effects/lines/luma.c',
  'effects/lines/mask.c',
  'effects/lines/operators.c',
  'effects/lines/stability.c',
  'effects/outline/celoutline.c',
  'effects/outline/contour.c',
  'effects/outline/despeckle.c',
  'effects/outline/distance.c',
  'effects/outline/matte.c',
  'effects/outline/stencil.c',
  'effects/outline/stroke.c',
  'effects/paint/flatten.c',
  'effects/paint/gradient.c',
  'effects/paint/hatching.c',
  'effects/paint/hue.c',
  'effects/paint/neonize.c',
  'effects/paint/olkline.c',
  'effects/paint/painter.c',
  'effects/paint/paper.c',
  'effects/paint/sobeledge.c',
  'effects/paint/stops.c',
  'elements/gstbloom.c',
  'elements/gstceloutline.c',
  'elements/gstneonize.c',
  'elements/gstolkline.c',
  'elements/gstsobeledge.c',
  'frame/band.c',
  'frame/buffer.c',
  'frame/format.c',
  'frame/hdr.c',
  'frame/miniature.c',
  'frame/plane.c',
  'frame/premultiplied.c',
  'frame/reader.c',
  'frame/resample.c',
  'frame/ring.c',
  'frame/rows.c',
  'frame/scratch.c',
  'frame/stage.c',
  'frame/workers.c',
  'frame/writer.c',
  'meta/gststylizegbuffer.c',
  'mux/gstgbuffermux.c',
  'mux/gstgbuffermuxpad.c',
  'mux/gstgbuffermuxsync.c',
  'mux/gstgbuffermuxvideo.c',
  'mux/gststylizemapqueue.c',
  'mux/gststylizestream.c',
)
plugin_deps = [kernels_dep, glib_dep, gst_base_dep, gst_video_dep, pixbuf_dep, m_dep]

plugin_dir = get_option('plugin-dir')
if plugin_dir == ''
  plugin_dir = get_option('libdir') / 'gstreamer-1.0'
endif

plugin = library('gststylize', sources,
  c_args : glib_args,
  dependencies : plugin_deps,
  gnu_symbol_visibility : 'hidden',
  install : not meson.is_subproject() or get_option('default_library') != 'static',
  install_dir : plugin_dir)

gst_stylize_dep = declare_dependency(link_with : plugin, dependencies : gst_dep)
meson.override_dependency('gst-stylize', gst_stylize_dep)

devenv = environment()
devenv.prepend('GST_PLUGIN_PATH', meson.current_build_dir())
meson.add_devenv(devenv)
