tools_deps = [gst_base_dep, gst_video_dep, orc_dep, m_dep, lcms_dep, pipewire_dep]
foreach name : ['gstreamer-app-1.0', 'gstreamer-audio-1.0', 'gstreamer-pbutils-1.0',
    'gdk-pixbuf-2.0', 'gio-unix-2.0']
  tools_deps += dependency(name, required : tools_option)
  if not tools_deps[-1].found()
    subdir_done()
  endif
endforeach

install_data('../data/sample.webm', install_dir : data_dir)

tools_inc = [root_inc, include_directories('.')]
tools_args = glib_args + '-D_POSIX_C_SOURCE=200809L'

orcc_command = [orcc, '--include', 'glib.h', '-o', '@OUTPUT@', '@INPUT@']
output_orc = [
  custom_target(input : 'output/output.orc', output : 'output-orc.h',
    command : orcc_command + '--header'),
  custom_target(input : 'output/output.orc', output : 'output-orc.c',
    command : orcc_command + '--implementation'),
]
output_orc_lib = static_library('output-orc', output_orc,
  c_args : orc_args, dependencies : [orc_dep, glib_dep])

pipewire_sources = pipewire_dep.found() ? files('live/pipewire.c') : []
common_lib = static_library('common', output_orc[0],
  preset_syntax_sources, chain_syntax_sources,
  'chain/chain.c',
  'chain/element.c',
  'chain/error.c',
  'chain/launch.c',
  'chain/pipeline.c',
  'chain/property.c',
  'chain/traits.c',
  'chain/watch.c',
  'input/box.c',
  'input/chunks.c',
  'input/clip.c',
  'input/device.c',
  'input/input.c',
  'input/keyer.c',
  'input/mode.c',
  'input/movie.c',
  'input/part.c',
  'input/picture.c',
  'input/pixbuf.c',
  'input/profile.c',
  'input/relink.c',
  'input/repair.c',
  'input/timing.c',
  'input/tonemap.c',
  'input/transport.c',
  'input/v4l2.c',
  'job/job.c',
  'job/tally.c',
  'live/matroska.c',
  'live/obs.c',
  'live/options.c',
  'live/outlet.c',
  'live/remote.c',
  'live/stage.c',
  'output/backdrop.c',
  'output/draft.c',
  'output/fit.c',
  'output/fragment.c',
  'output/layout.c',
  'output/output.c',
  'output/range.c',
  'output/recorder.c',
  'output/remix.c',
  'output/sound.c',
  pipewire_sources,
  c_args : tools_args + '-DDATA_DIR="@0@"'.format(data_dir),
  link_with : output_orc_lib,
  include_directories : tools_inc,
  dependencies : tools_deps)
common_dep = declare_dependency(link_with : common_lib, compile_args : tools_args,
  include_directories : tools_inc, dependencies : tools_deps)

tools += executable('gst-stylize',
  'command/folder.c',
  'command/list.c',
  'command/main.c',
  'command/plan.c',
  'command/report.c',
  'command/run.c',
  'command/words.c',
  dependencies : common_dep,
  install : true)
install_man('command/gst-stylize.1')

gtk_dep = dependency('gtk+-3.0', version : '>= 3.24', required : get_option('tuner'))
if not gtk_dep.found()
  subdir_done()
endif

tuner = executable('gst-stylize-tuner',
  '../gst/effects/paint/stops.c',
  'tuner/bars.c',
  'tuner/branch.c',
  'tuner/card.c',
  'tuner/control.c',
  'tuner/dialog.c',
  'tuner/feed.c',
  'tuner/gallery.c',
  'tuner/gradient.c',
  'tuner/keys.c',
  'tuner/main.c',
  'tuner/notice.c',
  'tuner/panel.c',
  'tuner/preset.c',
  'tuner/recording.c',
  'tuner/screen.c',
  'tuner/section.c',
  'tuner/sending.c',
  'tuner/settings.c',
  'tuner/slider.c',
  'tuner/snapshot.c',
  'tuner/source.c',
  'tuner/studio.c',
  'tuner/thumbnails.c',
  'tuner/view.c',
  'tuner/widget.c',
  'tuner/window.c',
  dependencies : [common_dep, gtk_dep],
  install : true)
tools += tuner
install_man('tuner/gst-stylize-tuner.1')

# By its whole path, as a desktop's PATH may lack ~/.local/bin.
configure_file(input : 'tuner/gst-stylize-tuner.desktop.in', output : '@BASENAME@',
  configuration : {'bindir' : get_option('prefix') / get_option('bindir')},
  install_dir : get_option('datadir') / 'applications')
