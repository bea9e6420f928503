/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* gbuffermux: what it copies, what it holds, and how long it waits. */

#include "support/layout.h"
#include "support/suite.h"

#define VIDEO "video/x-raw,format=I420,width=32,height=32,framerate=25/1"

/* The muxer alone, with a depth pad. Neither source is live. */
typedef struct {
  GstHarness *video, *depth;
  GstVideoInfo map_info;
} Bench;

/* The video would not wait for a stream from its own thread. */
static gpointer
start_depth (gpointer data)
{
  Bench *bench = data;

  gst_harness_set_src_caps (
      bench->depth, gst_video_info_to_caps (&bench->map_info));
  return NULL;
}

static Bench
bench_new (void)
{
  Bench bench = { gst_harness_new_with_padnames ("gbuffermux", "video", "src"),
    .map_info = video_info ("GRAY8", 4, 1) };

  bench.depth = gst_harness_new_with_element (
      bench.video->element, "depth", NULL);
  gst_harness_set_live (bench.video, FALSE);
  gst_harness_set_live (bench.depth, FALSE);
  gst_harness_set_src_caps_str (bench.video, VIDEO);
  g_thread_join (g_thread_new ("depth", start_depth, &bench));
  return bench;
}

static void
bench_clear (Bench *bench)
{
  gst_harness_teardown (bench->depth);
  gst_harness_teardown (bench->video);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Bench, bench_clear)

static GstBuffer *
stamp (GstBuffer *buffer, gint frame)
{
  GST_BUFFER_PTS (buffer) = frame * FRAME_TIME;
  GST_BUFFER_DURATION (buffer) = FRAME_TIME;
  return buffer;
}

static GstBuffer *
new_frame (gint frame)
{
  return stamp (gst_buffer_new_allocate (NULL, 32 * 32 * 3 / 2, NULL), frame);
}

static void
test_video_is_uncopied (void)
{
  g_auto (Bench) bench = bench_new ();
  g_autoptr (GstBuffer) in = gst_buffer_new_allocate (
      NULL, 32 * 32 * 3 / 2, NULL);
  GstBuffer *map = gst_buffer_new_allocate (NULL, 4, NULL);
  gboolean inverse;
  guint far;

  g_object_set (
      bench.video->element, "depth-inverse", TRUE, "depth-far", 77, NULL);
  g_assert_cmpint (gst_harness_push (bench.depth, map), ==, GST_FLOW_OK);

  g_autoptr (GstBuffer) out = gst_harness_push_and_pull (
      bench.video, gst_buffer_ref (in));
  GstCustomMeta *meta = gst_buffer_get_custom_meta (
      out, "GstStylizeGBufferMeta");

  g_assert_true (
      gst_buffer_peek_memory (out, 0) == gst_buffer_peek_memory (in, 0));
  g_assert_true (attached_map (out, "depth") == map);
  g_assert_true (
      gst_structure_get (gst_custom_meta_get_structure (meta), "depth-inverse",
          G_TYPE_BOOLEAN, &inverse, "depth-far", G_TYPE_UINT, &far, NULL));
  g_assert_true (inverse && far == 77);
}

static void
assert_next_map_holds (Bench *bench, guint8 value)
{
  g_autoptr (GstBuffer) out = gst_harness_pull (bench->video);
  guint8 last;

  gst_buffer_extract (attached_map (out, "depth"), 3, &last, 1);
  g_assert_cmpuint (last, ==, value);
}

/* The harness holds every frame, as an encoder does while it looks ahead. */
static void
test_fixed_pool (void)
{
  g_auto (Bench) bench = bench_new ();
  g_autoptr (GstBufferPool) pool = layout_new_plain_pool (&bench.map_info, 1);

  for (gint frame = 0; frame < 40; frame++) {
    gst_harness_push (
        bench.depth, stamp (layout_take_from_pool (pool, frame), frame));
    gst_harness_push (bench.video, new_frame (frame));
  }
  for (gint frame = 0; frame < 40; frame++)
    assert_next_map_holds (&bench, frame);
  gst_buffer_pool_set_active (pool, FALSE);
}

static void
test_drain (void)
{
  g_auto (Bench) bench = bench_new ();
  g_autoptr (GstQuery) query = gst_query_new_drain ();
  GstBuffer *maps[3];

  for (gint i = 0; i < 3; i++) {
    maps[i] = stamp (gst_buffer_new_memdup ((guint8[]){ i, i, i, i }, 4), i);
    gst_harness_push (bench.depth, gst_buffer_ref (maps[i]));
  }
  gst_buffer_unref (gst_harness_push_and_pull (bench.video, new_frame (0)));
  g_assert_true (gst_pad_peer_query (bench.depth->srcpad, query));
  g_assert_true (gst_pad_peer_query (bench.video->srcpad, query));

  for (gint i = 0; i < 3; i++) {
    g_assert_true (gst_buffer_is_writable (maps[i]));
    gst_buffer_unref (maps[i]);
    gst_harness_push (bench.video, new_frame (i));
    assert_next_map_holds (&bench, i);
  }
}

/* Far more maps than the muxer queues; a push that waited would never return.
 */
static void
test_gaps (void)
{
  g_auto (Bench) bench = bench_new ();

  gst_harness_push_event (bench.video, gst_event_new_gap (0, 99 * FRAME_TIME));
  for (guint8 i = 0; i < 100; i++)
    gst_harness_push (bench.depth,
        stamp (gst_buffer_new_memdup ((guint8[]){ i, i, i, i }, 4), i));
  gst_harness_push (bench.video, new_frame (99));
  assert_next_map_holds (&bench, 99);

  gst_harness_push_event (
      bench.depth, gst_event_new_gap (100 * FRAME_TIME, FRAME_TIME));
  gst_harness_push (bench.video, new_frame (100));
  assert_next_map_holds (&bench, 99);
}

/* In microseconds. A busy machine only makes it longer. */
static gint64
wait_for_missing_map (GstClockTime own, GstClockTime of_pipeline)
{
  g_auto (Bench) bench = bench_new ();

  g_object_set (bench.video->element, "latency", own, NULL);
  gst_harness_use_testclock (bench.video);
  gst_harness_set_live (bench.video, TRUE);
  gst_harness_set_upstream_latency (bench.video, 10 * GST_MSECOND);
  g_assert_cmpuint (
      gst_harness_query_latency (bench.video), ==, own + 10 * GST_MSECOND);
  gst_harness_push_upstream_event (
      bench.video, gst_event_new_latency (of_pipeline));

  const gint64 start = g_get_monotonic_time ();

  gst_buffer_unref (gst_harness_push_and_pull (bench.video, new_frame (0)));
  return g_get_monotonic_time () - start;
}

static void
test_latency (void)
{
  g_assert_cmpint (
      wait_for_missing_map (90 * GST_MSECOND, 100 * GST_MSECOND), >=, 100000);
  g_assert_cmpint (wait_for_missing_map (0, 50 * GST_MSECOND), >=, 30000);
  g_assert_cmpint (wait_for_missing_map (0, 0), >=, 40000);
}

TEST_SUITE (mux_buffers)
{
  g_test_add_func ("/mux-buffers/video-is-uncopied", test_video_is_uncopied);
  g_test_add_func ("/mux-buffers/fixed-pool", test_fixed_pool);
  g_test_add_func ("/mux-buffers/drain", test_drain);
  g_test_add_func ("/mux-buffers/gaps", test_gaps);
  g_test_add_func ("/mux-buffers/latency", test_latency);
}
