/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* gst-stylize-tuner: choose and tune a look on live video. */

#include <glib-unix.h>
#include <stdlib.h>

#include "tuner/window.h"

static struct {
  gchar *camera, **inputs;
} options;

static const GOptionEntry entries[] = {
  { "camera", 'c', 0, G_OPTION_ARG_FILENAME, &options.camera,
      "Choose a camera by number, device or name", "CAMERA" },
  { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options.inputs },
  { NULL },
};

static void
open_first_input (Source *source)
{
  const gchar *location = options.inputs ? options.inputs[0] : NULL;
  g_autoptr (GError) error = NULL;

  if (location && !device_is_path (location)) {
    source_open (source, location);
    return;
  }

  const gchar *choice = location ? location : options.camera;
  g_autoptr (Device) camera = device_choose_camera (choice, &error);

  if (camera)
    source_open_camera (source, camera);
  else
    source_open_sample (source);
  if (error)
    notice_warn (NOTICE_INPUT, "%s", error->message);
}

/* Even from within a dialog, whose own loop gtk_main_quit() would wait for. */
static gboolean
on_signal (gpointer window)
{
  window_clear (window);
  exit (EXIT_SUCCESS);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  Window window = { NULL };

  g_set_prgname ("gst-stylize-tuner");
  g_set_application_name ("Stylize Tuner");
  if (!gtk_init_with_args (
          &argc, &argv, "[FILE or URI]", entries, NULL, &error) ||
      !gst_init_check (NULL, NULL, &error) || !window_init (&window, &error)) {
    g_printerr ("gst-stylize-tuner: %s\n",
        error ? error->message : "cannot open a display");
    return EXIT_FAILURE;
  }

  open_first_input (&window.source);
  g_unix_signal_add (SIGINT, on_signal, &window);
  g_unix_signal_add (SIGTERM, on_signal, &window);
  g_unix_signal_add (SIGHUP, on_signal, &window);
  signal (SIGXFSZ, SIG_IGN); /* so that the write fails, with an error */
  gtk_main ();
  window_clear (&window);
  return EXIT_SUCCESS;
}
