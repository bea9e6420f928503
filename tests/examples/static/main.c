/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* An application with the plugin linked in. */

#include <gst/gst.h>

GST_PLUGIN_STATIC_DECLARE (stylize);

int
main (int argc, char **argv)
{
  gst_init (&argc, &argv);
  GST_PLUGIN_STATIC_REGISTER (stylize);

  g_autoptr (GstElement) pipeline = gst_parse_launch (
      "videotestsrc num-buffers=10 ! stylize style=neon ! fakesink", NULL);

  gst_element_set_state (pipeline, GST_STATE_PLAYING);

  g_autoptr (GstMessage) end = gst_bus_timed_pop_filtered (
      GST_ELEMENT_BUS (pipeline), 60 * GST_SECOND,
      GST_MESSAGE_EOS | GST_MESSAGE_ERROR);

  gst_element_set_state (pipeline, GST_STATE_NULL);
  return end && GST_MESSAGE_TYPE (end) == GST_MESSAGE_EOS ? 0 : 1;
}
