examples = [executable('example-animate', 'animate.c', dependencies : [gst_dep, gst_controller_dep])]

gtk_dep = dependency('gtk+-3.0', required : get_option('tuner'))
if gtk_dep.found()
  examples += executable('stylize-tuner', 'tuner/main.c', 'tuner/controls.c',
    dependencies : [gtk_dep, gst_dep, m_dep])
endif

# It has a build of its own, which the tests run; this one is for the linter.
executable('example-static', 'static/main.c', dependencies : gst_stylize_dep)
