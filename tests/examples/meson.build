examples = [executable('example-animate', 'animate.c', dependencies : [gst_dep, gst_controller_dep]),
  executable('example-music', 'music.c', dependencies : gst_dep)]

# The place and name that release 0.1.0 gave the tuner.
if is_variable('tuner')
  examples += executable('stylize-tuner', objects : tuner.extract_all_objects(recursive : false),
    dependencies : [common_dep, gtk_dep])
endif

# It has a build of its own, which the tests run; this one is for the linter.
executable('example-static', 'static/main.c', dependencies : gst_stylize_dep)
