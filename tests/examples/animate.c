/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Turns olkline's gradient once round the circle and fades the effect out, with
 * GstController. The argument, if any, is the sink to use. */

#include <gst/controller/controller.h>

#define SECONDS 4

static void
animate (GstElement *element, const gchar *property, GstClockTime start,
    gdouble from, gdouble to)
{
  g_autoptr (GstControlSource) source = gst_interpolation_control_source_new ();
  GstTimedValueControlSource *points = GST_TIMED_VALUE_CONTROL_SOURCE (source);

  g_object_set (source, "mode", GST_INTERPOLATION_MODE_LINEAR, NULL);
  gst_timed_value_control_source_set (points, start, from);
  gst_timed_value_control_source_set (points, SECONDS * GST_SECOND, to);
  gst_object_add_control_binding (GST_OBJECT (element),
      gst_direct_control_binding_new_absolute (
          GST_OBJECT (element), property, source));
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  gdouble angle, mix;

  gst_init (&argc, &argv);

  g_autofree gchar *description = g_strdup_printf (
      "videotestsrc pattern=pinwheel num-buffers=%d ! "
      "video/x-raw,framerate=30/1 ! "
      "olkline name=effect ! videoconvert ! %s",
      30 * SECONDS + 1, argc > 1 ? argv[1] : "autovideosink");
  g_autoptr (GstElement) pipeline = gst_parse_launch (description, &error);

  if (error) {
    g_printerr ("%s\n", error->message);
    return 1;
  }

  g_autoptr (GstElement) effect = gst_bin_get_by_name (
      GST_BIN (pipeline), "effect");

  animate (effect, "gradient-angle", 0, 0, 360);
  animate (effect, "mix", (SECONDS - 1) * GST_SECOND, 1, 0);
  gst_element_set_state (pipeline, GST_STATE_PLAYING);

  g_autoptr (GstMessage) end = gst_bus_timed_pop_filtered (
      GST_ELEMENT_BUS (pipeline), GST_CLOCK_TIME_NONE,
      GST_MESSAGE_EOS | GST_MESSAGE_ERROR);

  gst_element_set_state (pipeline, GST_STATE_NULL);
  if (GST_MESSAGE_TYPE (end) == GST_MESSAGE_ERROR) {
    gst_message_parse_error (end, &error, NULL);
    g_printerr ("%s\n", error->message);
    return 1;
  }

  g_object_get (effect, "gradient-angle", &angle, "mix", &mix, NULL);
  g_print ("Ended at gradient-angle=%g mix=%g\n", angle, mix);
  return 0;
}
