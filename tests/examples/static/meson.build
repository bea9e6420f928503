# A project of its own: put gst-stylize in subprojects/ beside this file.
project('static-example', 'c', default_options : ['buildtype=debugoptimized'])

stylize = subproject('gst-stylize', default_options : ['default_library=static'])
executable('static-example', 'main.c', dependencies : stylize.get_variable('gst_stylize_dep'))
