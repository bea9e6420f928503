/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Glow that follows music. `level` measures the sound, and GstChildProxy sets
 * the intensity of the style's bloom. The arguments, if any, are the sound's
 * source, the video's source and the video's sink. */

#include <gst/gst.h>

/* In decibels. The glow runs from none at this level to its most at 0. */
#define QUIET (-40)
#define MOST_INTENSE 6

static void
follow_level (GstChildProxy *stylize, GstMessage *message)
{
  const GValueArray *channels = g_value_get_boxed (
      gst_structure_get_value (gst_message_get_structure (message), "rms"));
  const gdouble decibels = g_value_get_double (&channels->values[0]);
  const gdouble loudness = CLAMP (1 - decibels / QUIET, 0, 1);

  gst_child_proxy_set (
      stylize, "bloom0::intensity", MOST_INTENSE * loudness, NULL);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GstMessage) message = NULL;

  gst_init (&argc, &argv);

  g_autofree gchar *description = g_strdup_printf (
      "%s ! audioconvert ! level interval=30000000 ! fakesink sync=true "
      "%s ! stylize name=look style=neon ! videoconvert ! %s",
      argc > 1 ? argv[1] : "autoaudiosrc", argc > 2 ? argv[2] : "v4l2src",
      argc > 3 ? argv[3] : "autovideosink");
  g_autoptr (GstElement) pipeline = gst_parse_launch (description, &error);

  if (error) {
    g_printerr ("%s\n", error->message);
    return 1;
  }

  g_autoptr (GstElement) stylize = gst_bin_get_by_name (
      GST_BIN (pipeline), "look");

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  do {
    gst_clear_message (&message);
    message = gst_bus_timed_pop_filtered (GST_ELEMENT_BUS (pipeline),
        GST_CLOCK_TIME_NONE,
        GST_MESSAGE_ELEMENT | GST_MESSAGE_EOS | GST_MESSAGE_ERROR);
    if (gst_message_has_name (message, "level"))
      follow_level (GST_CHILD_PROXY (stylize), message);
  } while (GST_MESSAGE_TYPE (message) == GST_MESSAGE_ELEMENT);
  gst_element_set_state (pipeline, GST_STATE_NULL);

  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_EOS)
    return 0;
  gst_message_parse_error (message, &error, NULL);
  g_printerr ("%s\n", error->message);
  return 1;
}
