/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* gbuffermux: which map goes with which frame, and that video always flows. */

#include <gst/app/gstappsrc.h>

#include "support/suite.h"

#define VIDEO "video/x-raw,format=I420,width=32,height=32,framerate=25/1"
#define DEPTH "video/x-raw,format=GRAY16_LE,width=16,height=8,framerate=%d/1"
#define MUX "gbuffermux name=g ! appsink name=sink sync=false max-buffers=2 "
#define NO_MAP GST_CLOCK_TIME_NONE

static GstClockTime
map_time (GstBuffer *buffer, const gchar *name)
{
  GstBuffer *map = attached_map (buffer, name);

  return map ? GST_BUFFER_PTS (map) : NO_MAP;
}

/* Pulls the frame that must come next, and returns its map's timestamp. */
static GstClockTime
pull_frame (GstElement *pipeline, gint frame, const gchar *map)
{
  g_autoptr (GstSample) sample = pull_sample (pipeline);

  g_assert_nonnull (sample);
  g_assert_cmpuint (
      GST_BUFFER_OFFSET (gst_sample_get_buffer (sample)), ==, frame);
  return map_time (gst_sample_get_buffer (sample), map);
}

static void
finish (GstElement *pipeline)
{
  g_assert_null (pull_sample (pipeline));
  assert_quiet (GST_ELEMENT_BUS (pipeline));
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

static void
test_frame_rates (gconstpointer text)
{
  const gint rate = (gint) g_ascii_strtoll (text, NULL, 10);
  g_autoptr (GstElement) pipeline = parse (MUX
      "videotestsrc num-buffers=30 ! " VIDEO " ! g.video "
      "videotestsrc ! " DEPTH " ! g.depth videotestsrc ! "
      "video/x-raw,format=RGB,framerate=25/1 ! g.normal",
      rate);

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < 30; frame++) {
    g_autoptr (GstSample) sample = pull_sample (pipeline);
    GstBuffer *buffer = gst_sample_get_buffer (sample);

    g_assert_cmpuint (GST_BUFFER_PTS (buffer), ==, frame * FRAME_TIME);
    g_assert_cmpuint (GST_BUFFER_DURATION (buffer), ==, FRAME_TIME);
    g_assert_cmpuint (map_time (buffer, "normal"), ==, frame * FRAME_TIME);
    g_assert_cmpuint (map_time (buffer, "depth"), ==,
        gst_util_uint64_scale_int (GST_SECOND, frame * rate / 25, rate));
  }
  finish (pipeline);
}

static void
test_late_and_short_map (void)
{
  g_autoptr (GstElement) pipeline = parse (MUX
      "videotestsrc num-buffers=30 ! " VIDEO " ! g.video "
      "videotestsrc timestamp-offset=400000000 num-buffers=5 ! " DEPTH
      " ! g.depth",
      25);

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < 30; frame++)
    g_assert_cmpuint (pull_frame (pipeline, frame, "depth"), ==,
        frame < 10 ? NO_MAP : MIN (frame, 14) * FRAME_TIME);
  finish (pipeline);
}

static void
test_live_map_comes_later (void)
{
  g_autoptr (GstElement) pipeline = parse (
      "gbuffermux name=g latency=30000000000 ! appsink name=sink sync=false "
      "videotestsrc is-live=true num-buffers=8 ! " DEPTH
      " ! clocksync ! tee name=t "
      "t. ! queue ! g.video t. ! queue ! identity sleep-time=50000 ! g.depth",
      25);

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < 8; frame++) {
    g_autoptr (GstSample) sample = pull_sample (pipeline);
    GstBuffer *buffer = gst_sample_get_buffer (sample);

    g_assert_cmpuint (map_time (buffer, "depth"), ==, GST_BUFFER_PTS (buffer));
  }
  finish (pipeline);
}

static void
test_encoder_drops_maps (void)
{
  g_autoptr (GstElement) pipeline = parse (
      "gbuffermux name=g ! sobeledge ! jpegenc ! appsink name=sink sync=false "
      "videotestsrc num-buffers=3 ! " VIDEO " ! g.video videotestsrc ! " DEPTH
      " ! g.depth",
      25);

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < 3; frame++) {
    g_autoptr (GstSample) sample = pull_sample (pipeline);

    g_assert_null (attached_map (gst_sample_get_buffer (sample), "depth"));
  }
  finish (pipeline);
}

static void
test_no_map (gconstpointer how)
{
  g_autoptr (GstElement) pipeline = parse (
      MUX "videotestsrc num-buffers=10 ! " VIDEO " ! g.video");
  g_autoptr (GstElement) mux = gst_bin_get_by_name (GST_BIN (pipeline), "g");
  GstPad *unlinked = g_str_equal (how, "unlinked")
      ? gst_element_request_pad_simple (mux, "depth")
      : NULL;

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < 10; frame++)
    g_assert_cmpuint (pull_frame (pipeline, frame, "depth"), ==, NO_MAP);
  gst_clear_object (&unlinked);
  finish (pipeline);
}

static void
test_tee_without_queues (void)
{
  g_autoptr (GstElement) pipeline = parse (
      MUX "videotestsrc num-buffers=10 ! video/x-raw,format=GRAY8 ! tee name=t "
          "t.src_0 ! g.video t.src_1 ! g.depth");

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < 10; frame++)
    pull_frame (pipeline, frame, "depth");
  assert_posted (GST_ELEMENT_BUS (pipeline), GST_MESSAGE_WARNING,
      "*depth*same thread*queue*");
  finish (pipeline);
}

static void
push_map (GstElement *pipeline, GstClockTime time)
{
  g_autoptr (GstElement) source = gst_bin_get_by_name (
      GST_BIN (pipeline), "map");
  GstBuffer *buffer = gst_buffer_new_allocate (NULL, 256, NULL);

  GST_BUFFER_PTS (buffer) = time;
  gst_app_src_push_buffer (GST_APP_SRC (source), buffer);
}

static void
test_live_map_stalls (gconstpointer video)
{
  g_autoptr (GstElement) pipeline = parse (MUX
      "videotestsrc %s ! " VIDEO " ! g.video "
      "appsrc name=map is-live=true format=time caps=\"" DEPTH "\" ! g.depth",
      (const gchar *) video, 25);
  gint frame = 0;

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  while (frame < 5)
    g_assert_cmpuint (pull_frame (pipeline, frame++, "depth"), ==, NO_MAP);

  for (GstClockTime time = 1; time <= 2; time++) {
    push_map (pipeline, time);
    while (pull_frame (pipeline, frame++, "depth") != time)
      g_assert_cmpint (frame, <, 100000);
    for (gint i = 0; i < 5; i++)
      g_assert_cmpuint (pull_frame (pipeline, frame++, "depth"), ==, time);
  }
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

static void
seek_to (GstElement *pipeline, gint frame)
{
  g_assert_true (gst_element_seek_simple (
      pipeline, GST_FORMAT_TIME, GST_SEEK_FLAG_FLUSH, frame * FRAME_TIME));
}

/* A pad offset of that many frames shifts the map, after seeks too. */
static void
test_seeks (gconstpointer text)
{
  const gint offset = (gint) g_ascii_strtoll (text, NULL, 10);
  g_autoptr (GstElement) pipeline = parse (MUX
      "videotestsrc ! " VIDEO " ! queue ! g.video "
      "videotestsrc name=map ! " DEPTH " ! queue ! g.depth",
      25);
  g_autoptr (GstElement) map = gst_bin_get_by_name (GST_BIN (pipeline), "map");
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);

  gst_pad_set_offset (map->srcpads->data, offset * (gint64) FRAME_TIME);
  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  g_assert_cmpuint (pull_frame (pipeline, 0, "depth"), ==,
      offset > 0 ? NO_MAP : -offset * FRAME_TIME);
  for (gint round = 0; round < 50 * effort (); round++) {
    const gint start = g_rand_int_range (rand, 10, 1000);

    seek_to (pipeline, start);
    for (gint frame = start; frame < start + 3; frame++)
      g_assert_cmpuint (pull_frame (pipeline, frame, "depth"), ==,
          (frame - offset) * FRAME_TIME);
  }
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

/* Its source flushes for the seek, and then has nothing more to give. */
static void
test_seek_keeps_a_still (void)
{
  g_autoptr (GstElement) pipeline = parse (MUX
      "videotestsrc ! " VIDEO " ! g.video videotestsrc num-buffers=1 ! " DEPTH
      " ! g.depth",
      25);

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < 3; frame++)
    g_assert_cmpuint (pull_frame (pipeline, frame, "depth"), ==, 0);
  for (gint start = 50; start >= 0; start -= 25) {
    seek_to (pipeline, start);
    g_assert_cmpuint (pull_frame (pipeline, start, "depth"), ==, 0);
  }
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

/* As tsdemux does when it reckons a place beyond the end of its file. */
static GstPadProbeReturn
end_on_seek (GstPad *pad, GstPadProbeInfo *info, gpointer unused)
{
  if (GST_EVENT_TYPE (info->data) != GST_EVENT_SEEK)
    return GST_PAD_PROBE_OK;
  gst_pad_push_event (pad, gst_event_new_flush_start ());
  gst_pad_pause_task (pad);
  gst_pad_push_event (pad, gst_event_new_flush_stop (TRUE));
  gst_pad_send_event (GST_PAD_PEER (pad), gst_event_new_eos ());
  gst_event_unref (info->data);
  return GST_PAD_PROBE_HANDLED;
}

/* A still is right anywhere. Any other such map gets a warning. */
static void
test_seek_with_unseekable_map (gconstpointer kind)
{
  g_autoptr (GstElement) pipeline = parse (MUX
      "videotestsrc ! " VIDEO " ! g.video "
      "appsrc name=map format=time caps=\"" DEPTH "\" ! g.depth",
      0);
  g_autoptr (GstElement) source = gst_bin_get_by_name (
      GST_BIN (pipeline), "map");
  const gboolean is_still = g_str_equal (kind, "still");
  const gboolean ends = g_str_equal (kind, "ending");

  if (ends)
    gst_pad_add_probe (source->srcpads->data, GST_PAD_PROBE_TYPE_EVENT_UPSTREAM,
        end_on_seek, NULL, NULL);
  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  push_map (pipeline, 0);
  if (!is_still)
    push_map (pipeline, 1000 * GST_SECOND);
  gst_app_src_end_of_stream (GST_APP_SRC (source));
  for (gint frame = 0; frame < 2; frame++)
    g_assert_cmpuint (pull_frame (pipeline, frame, "depth"), ==, 0);
  seek_to (pipeline, 50);
  g_assert_cmpuint (
      pull_frame (pipeline, 50, "depth"), ==, ends ? 1000 * GST_SECOND : 0);
  if (!is_still)
    assert_posted (GST_ELEMENT_BUS (pipeline), GST_MESSAGE_WARNING,
        "*depth map cannot seek*");
  assert_quiet (GST_ELEMENT_BUS (pipeline));
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

static void
test_pads_come_and_go (void)
{
  g_autoptr (GstElement) pipeline = parse (
      MUX "videotestsrc ! " VIDEO " ! g.video");
  g_autoptr (GstElement) mux = gst_bin_get_by_name (GST_BIN (pipeline), "g");
  gint frame = 0;

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  gst_element_get_state (pipeline, NULL, NULL, GST_CLOCK_TIME_NONE);
  for (gint round = 0; round < 20 * effort (); round++) {
    const gchar *name = round % 2 ? "normal" : "depth";
    g_autoptr (GstElement) source = parse (
        "videotestsrc pattern=black timestamp-offset=%" G_GUINT64_FORMAT,
        frame * FRAME_TIME);
    g_autoptr (GstPad) pad = gst_element_request_pad_simple (mux, name);

    gst_bin_add (GST_BIN (pipeline), source);
    g_assert_cmpint (
        gst_pad_link (source->srcpads->data, pad), ==, GST_PAD_LINK_OK);
    gst_element_sync_state_with_parent (source);
    while (pull_frame (pipeline, frame++, name) == NO_MAP)
      continue;

    gst_element_release_request_pad (mux, pad);
    gst_element_set_state (source, GST_STATE_NULL);
    gst_bin_remove (GST_BIN (pipeline), source);
    while (pull_frame (pipeline, frame++, name) != NO_MAP)
      continue;
  }
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

/* Random starts, rates and lengths, against the plain rule: the last map frame
 * that starts no later than the video frame. */
static void
test_random_timing (void)
{
  for (gint seed = 1; seed <= 40 * effort (); seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    const gint rate = g_rand_int_range (rand, 1, 200),
               n_maps = g_rand_int_range (rand, 1, 100);
    const GstClockTime start = g_rand_int_range (rand, 0, 500) * GST_MSECOND;
    g_autoptr (GstElement) pipeline = parse (MUX
        "videotestsrc num-buffers=25 ! " VIDEO " ! g.video "
        "videotestsrc timestamp-offset=%" G_GUINT64_FORMAT
        " num-buffers=%d ! " DEPTH " ! g.depth",
        start, n_maps, rate);

    gst_element_set_state (pipeline, GST_STATE_PLAYING);
    for (gint frame = 0; frame < 25; frame++) {
      GstClockTime expected = NO_MAP;

      for (gint i = 0; i < n_maps; i++) {
        const GstClockTime time = start +
            gst_util_uint64_scale_int (GST_SECOND, i, rate);

        if (time <= frame * FRAME_TIME + GST_MSECOND)
          expected = time;
      }
      if (pull_frame (pipeline, frame, "depth") != expected)
        g_test_fail_printf ("seed %d: wrong map on frame %d", seed, frame);
    }
    finish (pipeline);
  }
}

TEST_SUITE (mux_pairing)
{
  static const gchar *const rates[] = { "25", "10", "30", "500", NULL };
  static const gchar *const offsets[] = { "0", "3", "-3", NULL };
  static const gchar *const kinds[] = { "still", "moving", "ending", NULL };
  static const gchar *const absent[] = { "unrequested", "unlinked", NULL };
  static const gchar *const videos[] = { "is-live=true", "is-live=false",
    NULL };

  add_cases ("/mux-pairing/map-rate", rates, test_frame_rates);
  g_test_add_func ("/mux-pairing/late-and-short-map", test_late_and_short_map);
  add_cases ("/mux-pairing/no-map", absent, test_no_map);
  add_cases ("/mux-pairing/live-map-stalls", videos, test_live_map_stalls);
  g_test_add_func ("/mux-pairing/tee-without-queues", test_tee_without_queues);
  g_test_add_func (
      "/mux-pairing/live-map-comes-later", test_live_map_comes_later);
  g_test_add_func ("/mux-pairing/encoder-drops-maps", test_encoder_drops_maps);
  add_cases ("/mux-pairing/seeks/offset", offsets, test_seeks);
  g_test_add_func ("/mux-pairing/seek-keeps-a-still", test_seek_keeps_a_still);
  add_cases ("/mux-pairing/seek-with-unseekable-map", kinds,
      test_seek_with_unseekable_map);
  g_test_add_func ("/mux-pairing/pads-come-and-go", test_pads_come_and_go);
  g_test_add_func ("/mux-pairing/random-timing", test_random_timing);
}
