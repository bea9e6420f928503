/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* gst-stylize-tuner: choose and tune a style on live video. */

#include <glib-unix.h>
#include <stdlib.h>

#include "chain/error.h"
#include "tuner/settings.h"
#include "tuner/window.h"

static LiveOptions options;
static gchar **inputs;

static gboolean
parse_options (char **argv, GError **error)
{
  const GOptionEntry entries[] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &inputs },
    { NULL },
  };
  g_autoptr (GOptionContext) context = g_option_context_new ("[INPUT]");

  g_option_context_set_summary (context,
      "Shows every style on your camera, and lets you adjust it, record it "
      "and\n"
      "send it to a call or to OBS. INPUT is a video, a picture or a URI to "
      "use\n"
      "in place of the camera.");
  g_option_context_add_main_entries (context, entries, NULL);
  g_option_context_add_group (context, gtk_get_option_group (FALSE));
  return live_options_parse (&options, context, argv, error) &&
      (gtk_init_check (NULL, NULL) || fail (error, "cannot open a display"));
}

/* The one that was last chosen, or else the first. Device numbers can change,
 * so they only tell apart two cameras of one name. */
static Device *
choose_usual_camera (void)
{
  g_autoptr (GPtrArray) cameras = device_list_cameras ();
  g_autofree gchar *name = settings_get (SETTINGS_GENERAL, "camera");
  g_autofree gchar *path = settings_get (SETTINGS_GENERAL, "camera-device");
  gint best = -1, best_score = -1;

  for (guint i = 0; i < cameras->len; i++) {
    const Device *camera = cameras->pdata[i];
    const gint score = g_strcmp0 (camera->name, name)
        ? 0
        : 1 + !g_strcmp0 (camera->path, path);

    if (score > best_score &&
        (score || live_options_allow_default (&options, camera))) {
      best = (gint) i;
      best_score = score;
    }
  }
  return best < 0 ? NULL : g_ptr_array_steal_index (cameras, best);
}

static void
open_first_input (Source *source)
{
  const gchar *location = inputs ? inputs[0] : NULL;
  g_autoptr (GError) error = NULL;

  if (location && !device_is_path (location)) {
    source_open (source, location);
    return;
  }

  const gchar *choice = location ? location : options.camera;
  g_autoptr (Device) camera = choice ? device_choose_camera (choice, &error)
                                     : choose_usual_camera ();

  if (camera)
    source_open_camera (source, camera);
  else
    source_open_sample (source);
  if (error)
    notice_warn (NOTICE_INPUT, "%s", error->message);
}

static void
press_if (gboolean is_wanted, GtkWidget *button)
{
  if (is_wanted)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), TRUE);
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
  device_init (TRUE);
  if (!parse_options (argv, &error) || !gst_init_check (NULL, NULL, &error) ||
      !window_init (&window,
          options.virtual_camera ? options.virtual_camera : "", &error)) {
    g_printerr ("gst-stylize-tuner: %s\n", error->message);
    return EXIT_FAILURE;
  }

  press_if (options.mirror, window.mirror);
  open_first_input (&window.source);
  press_if (options.virtual_camera != NULL, window.camera.branch.button);
  press_if (options.obs, window.obs.branch.button);
  g_unix_signal_add (SIGINT, on_signal, &window);
  g_unix_signal_add (SIGTERM, on_signal, &window);
  g_unix_signal_add (SIGHUP, on_signal, &window);
  signal (SIGXFSZ, SIG_IGN); /* so that the write fails, with an error */
  gtk_main ();
  window_clear (&window);
  return EXIT_SUCCESS;
}
