/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "live/options.h"

gboolean
live_options_parse (
    LiveOptions *options, GOptionContext *context, char **argv, GError **error)
{
  const GOptionEntry entries[] = {
    { "camera", 'c', 0, G_OPTION_ARG_FILENAME, &options->camera,
        "Use this camera: its number, its device or a part of its name",
        "CAMERA" },
    { "mirror", 0, 0, G_OPTION_ARG_NONE, &options->mirror,
        "Flip the picture left to right" },
    { "virtual-camera", 0, 0, G_OPTION_ARG_FILENAME, &options->virtual_camera,
        "Appear as a camera in video calls; =DEVICE may be left out",
        "DEVICE" },
    { "obs", 0, 0, G_OPTION_ARG_NONE, &options->obs,
        "Send to OBS, with transparency" },
    { NULL },
  };
  g_auto (GStrv) words = g_strdupv (argv);

  /* GLib would take the next word for the device, even if that is a style. */
  for (GStrv word = words; *word && !g_str_equal (*word, "--"); word++) {
    if (g_str_equal (*word, "--virtual-camera")) {
      g_free (*word);
      *word = g_strdup ("--virtual-camera=");
    }
  }
  g_option_context_add_main_entries (context, entries, NULL);
  return g_option_context_parse_strv (context, &words, error);
}

/* An idle loopback device is where the video is about to go. */
gboolean
live_options_allow_default (const LiveOptions *options, const Device *camera)
{
  return !options->virtual_camera || camera->kind != DEVICE_VIRTUAL;
}
