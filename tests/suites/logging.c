/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What GST_DEBUG=stylize* tells, and on which element. */

#include <gst/gstpreset.h>

#include "support/presets.h"
#include "support/suite.h"

static GString *lines;
G_LOCK_DEFINE_STATIC (lines);

static void
record (GstDebugCategory *category, GstDebugLevel level, const gchar *file,
    const gchar *function, gint line, GObject *object, GstDebugMessage *message,
    gpointer data)
{
  G_LOCK (lines);
  g_string_append_printf (lines, "<%s> %s\n",
      GST_IS_OBJECT (object) ? GST_OBJECT_NAME (object) : "",
      gst_debug_message_get (message));
  G_UNLOCK (lines);
}

static void
start_recording (void)
{
  lines = g_string_new (NULL);
  gst_debug_add_log_function (record, NULL, NULL);
  gst_debug_set_threshold_for_name ("stylize*", GST_LEVEL_LOG);
}

/* Each pattern must match some line. */
static void
assert_recorded (const gchar *const patterns[])
{
  gst_debug_set_threshold_for_name ("stylize*", GST_LEVEL_WARNING);
  gst_debug_remove_log_function (record);

  g_autofree gchar *text = g_string_free (lines, FALSE);

  for (; *patterns; patterns++) {
    if (!g_regex_match_simple (*patterns, text, 0, 0))
      g_test_fail_printf ("nothing like \"%s\" in:\n%s", *patterns, text);
  }
}

static void
test_filter (void)
{
  g_autoptr (Picture) first = scene_photo ("astronaut", 1280, 720);
  g_autoptr (Picture) second = scene_photo ("rocket", 1280, 720);

  start_recording ();

  g_autoptr (Rig) rig = rig_new (
      "olkline name=it look=webcam paper-location=" DATA_DIR "/scene.png",
      "I420", 1280, 720);

  gst_buffer_unref (rig_draw (rig, first));
  gst_buffer_unref (rig_draw (rig, second));
  rig_flush (rig);
  g_assert_true (gst_preset_save_preset (GST_PRESET (rig->element), "mine"));
  g_assert_true (gst_preset_load_preset (GST_PRESET (rig->element), "mine"));
  assert_recorded ((const gchar *[]){ "<it> new caps.*I420",
      "<it> loaded the paper: .*scene.png", "<it> miniature .*from the planes",
      "<it> edges at level 1,1.*also enlarges",
      "<it> the averages of the lines start afresh",
      "<it> a cut to another scene",
      "<it> all averages start afresh, after a flush",
      "<it> preset \"mine\": loaded whole", NULL });
}

static void
test_bloom (void)
{
  g_autoptr (Rig) rig = rig_new ("bloom name=it", "RGBA", 64, 64);

  start_recording ();
  gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
  assert_recorded ((const gchar *[]){ "<it> bright pass .*on packed pixels",
      "<it> blur at levels .*interleaved RGB.*lit spans", NULL });
}

/* A list has no way to return an error. */
static void
test_damaged_presets (void)
{
  g_autoptr (GstElement) filter = parse ("neonize");
  g_autoptr (GstElement) stylize = parse ("stylize");
  const gchar *const named[] = { "GstNeonize.prs: it lacks", NULL };
  g_auto (GStrv) styles = NULL;

  presets_write_file ("GstNeonize", "[mine]\ngain=2\n", -1);
  start_recording ();
  g_strfreev (gst_preset_get_preset_names (GST_PRESET (filter)));
  assert_recorded (named);
  start_recording ();
  g_object_get (stylize, "styles", &styles, NULL);
  assert_recorded (named);
  presets_remove_all ();
}

/* The maps come late, and then faster than the video takes them. */
static void
test_muxer (void)
{
  g_autoptr (GstElement) pipeline = parse (
      "gbuffermux name=g ! appsink name=sink sync=false max-buffers=1 "
      "videotestsrc ! video/x-raw,framerate=25/1 ! g.video videotestsrc ! "
      "video/x-raw,format=GRAY8,framerate=50/1 ! identity sleep-time=5000 ! "
      "g.depth");

  start_recording ();
  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < 20; frame++)
    gst_sample_unref (pull_sample (pipeline));
  g_assert_true (gst_element_seek_simple (
      pipeline, GST_FORMAT_TIME, GST_SEEK_FLAG_FLUSH, 10 * GST_SECOND));
  gst_sample_unref (pull_sample (pipeline));
  gst_element_set_state (pipeline, GST_STATE_NULL);
  assert_recorded ((const gchar *[]){ "<depth> waiting for a map",
      "<depth> discarding the map at 0:00:00.02",
      "<depth> pairing the frame at 0:00:00.04.* with the map at 0:00:00.04",
      "<g> seeking the video", "<depth> seeking the map",
      "<depth> pairing the frame at 0:00:10.0", NULL });
}

TEST_SUITE (logging)
{
  g_test_add_func ("/logging/filter", test_filter);
  g_test_add_func ("/logging/bloom", test_bloom);
  g_test_add_func ("/logging/damaged-presets", test_damaged_presets);
  g_test_add_func ("/logging/muxer", test_muxer);
}
