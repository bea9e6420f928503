kernels_init_sources = files('frame/executable.c', 'frame/kernels.c')

# The tools have these too.
preset_syntax_sources = files('syntax/presets.c', 'syntax/value.c')
chain_syntax_sources = files('syntax/link.c', 'syntax/saved.c', 'syntax/styles.c')

# Both plugin files have these.
core_sources = kernels_init_sources + preset_syntax_sources + files(
  'base/gststylizeallocator.c',
  'base/gststylizeplugin.c',
  'base/gststylizepreset.c',
  'base/gststylizepresetedit.c',
  'base/gststylizeproperty.c',
  'base/gststylizesettings.c',
  'base/gststylizetransform.c',
  'base/gststylizetransparent.c',
  'base/gststylizeviews.c',
  'effects/exposure.c',
  'frame/band.c',
  'frame/buffer.c',
  'frame/footprint.c',
  'frame/format.c',
  'frame/hdr.c',
  'frame/log.c',
  'frame/premultiplied.c',
  'frame/reader.c',
  'frame/rows.c',
  'frame/scratch.c',
  'frame/workers.c',
  'frame/writer.c',
  'graph/confine.c',
  'graph/context.c',
  'graph/enlarge.c',
  'graph/fill.c',
  'graph/filter.c',
  'graph/mask.c',
  'graph/miniature.c',
  'graph/miniature-packed.c',
  'graph/plane.c',
  'graph/reduce.c',
  'graph/schedule.c',
  'graph/source.c',
  'graph/stage.c',
  'graph/walk.c',
  'meta/gststylizegbuffer.c',
)
sources = core_sources + chain_syntax_sources + files(
  'plugin.c',
  'base/gststylizefilter.c',
  'base/gststylizelines.c',
  'base/gststylizepaper.c',
  'base/gststylizepaperloader.c',
  'effects/bloom/blend-any.c',
  'effects/bloom/blend-blur.c',
  'effects/bloom/blend-opaque.c',
  'effects/bloom/blend-rgb.c',
  'effects/bloom/bloom.c',
  'effects/bloom/bright-pass.c',
  'effects/blur/gaussian.c',
  'effects/blur/pyramid.c',
  'effects/dissolve.c',
  'effects/letterbox.c',
  'effects/visible.c',
  'effects/lines/depth.c',
  'effects/lines/operators.c',
  'effects/lines/stability.c',
  'effects/lines/strength.c',
  'effects/lines/window.c',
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
  'effects/paint/shade.c',
  'effects/paint/sobeledge.c',
  'effects/paint/stops.c',
  'effects/region/extent.c',
  'effects/region/region.c',
  'effects/sketch/flow.c',
  'effects/sketch/ink-response.c',
  'effects/sketch/ink.c',
  'effects/sketch/pencil-response.c',
  'effects/sketch/pencil.c',
  'effects/sketch/sketch.c',
  'effects/sketch/softness.c',
  'elements/gstbloom.c',
  'elements/gstceloutline.c',
  'elements/gstneonize.c',
  'elements/gstolkline.c',
  'elements/gstsobeledge.c',
  'graph/lit.c',
  'mux/gstgbuffermux.c',
  'mux/gstgbuffermuxpad.c',
  'mux/gstgbuffermuxsync.c',
  'mux/gstgbuffermuxvideo.c',
  'mux/gststylizemapqueue.c',
  'mux/gststylizestream.c',
  'style/gststylize.c',
  'style/gststylizebuild.c',
  'style/gststylizecanvas.c',
  'style/gststylizechain.c',
  'style/gststylizechoice.c',
  'style/gststylizefade.c',
)
network_sources = files(
  'network/model.c',
  'network/network.c',
  'network/tflite.c',
)
matte_sources = network_sources + files(
  'effects/person/chance.c',
  'effects/person/cut-out.c',
  'effects/person/edge.c',
  'effects/person/fit.c',
  'effects/person/islands.c',
  'effects/person/person.c',
  'effects/person/stillness.c',
  'matte/gstpersonmatte.c',
  'matte/plugin.c',
)
plugin_deps = [kernels_dep, glib_dep, gst_base_dep, gst_video_dep, m_dep]

plugin_dir = get_option('plugin-dir')
if plugin_dir == ''
  plugin_dir = get_option('libdir') / 'gstreamer-1.0'
endif

plugin_options = {
  'c_args' : glib_args,
  'gnu_symbol_visibility' : 'hidden',
  'install' : not meson.is_subproject() or get_option('default_library') != 'static',
  'install_dir' : plugin_dir,
}
plugin = library('gststylize', sources, kwargs : plugin_options,
  dependencies : [plugin_deps, pixbuf_dep])
plugins = [plugin]

if has_matte
  matte_plugin = library('gststylizematte', matte_sources, kwargs : plugin_options,
    objects : plugin.extract_objects(core_sources),
    dependencies : [plugin_deps, xnnpack_dep])
  plugins += matte_plugin
  meson.override_dependency('gst-stylize-matte',
    declare_dependency(link_with : matte_plugin, dependencies : gst_dep))
endif

gst_stylize_dep = declare_dependency(link_with : plugin, dependencies : gst_dep)
meson.override_dependency('gst-stylize', gst_stylize_dep)

devenv = environment()
devenv.prepend('GST_PLUGIN_PATH', meson.current_build_dir())
meson.add_devenv(devenv)
