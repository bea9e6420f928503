/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A source that fails sends EOS. So a muxer may begin and end its file just as
 * the tools stop the pipeline. A critical from GStreamer fails these tests. */

#include "output/output.h"

typedef struct {
  const gchar *path;
  gboolean is_live;
} Case;

static GstPadProbeReturn
hold_until_stopped (GstPad *pad, GstPadProbeInfo *info, gpointer arrivals)
{
  g_async_queue_push (arrivals, gst_event_ref (info->data));
  while (gst_pad_is_active (pad))
    g_usleep (1000);
  return GST_PAD_PROBE_OK;
}

static void
test_stop_as_the_muxer_begins (gconstpointer data)
{
  const Case *test = data;
  g_autoptr (GError) error = NULL;
  const OutputFormat *format = output_find_format (
      test->path, FALSE, FALSE, &error);

  if (!format) {
    g_test_skip (error->message);
    return;
  }

  g_autoptr (GAsyncQueue) arrivals = g_async_queue_new_full (
      (GDestroyNotify) gst_event_unref);
  g_autoptr (Launch) launch = launch_new ();
  g_auto (Clip) clip;

  clip_init (&clip);
  clip.is_live = test->is_live;
  launch_add (launch, "videotestsrc ! identity error-after=1");
  output_end_launch (format, test->path, &clip, launch);

  g_autoptr (Pipeline) pipeline = pipeline_new (launch->run->str, &error);

  g_assert_no_error (error);
  output_prepare (pipeline, format, &clip, "/dev/null");

  g_autoptr (GstPad) pad = gst_element_get_static_pad (
      pipeline_get (pipeline, "out"), "src");

  gst_pad_add_probe (pad, GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
      hold_until_stopped, arrivals, NULL);
  gst_element_set_state (pipeline, GST_STATE_PLAYING);

  g_autoptr (GstEvent) first = g_async_queue_pop (arrivals);

  g_assert_cmpint (GST_EVENT_TYPE (first), ==, GST_EVENT_STREAM_START);
  g_assert_cmpint (gst_element_set_state (pipeline, GST_STATE_NULL), ==,
      GST_STATE_CHANGE_SUCCESS);
}

int
main (int argc, char **argv)
{
  static const Case cases[] = { { "file.mp4", FALSE }, { "file.mov", FALSE },
    { "recording.mp4", TRUE }, { "recording.mov", TRUE } };

  gst_init (&argc, &argv);
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree gchar *name = g_strconcat ("/stopping/", cases[i].path, NULL);

    g_test_add_data_func (name, &cases[i], test_stop_as_the_muxer_begins);
  }
  return g_test_run ();
}
