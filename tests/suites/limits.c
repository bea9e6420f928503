/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The largest frames, the longest streams, and running out of memory. */

#include <malloc.h>
#include <string.h>
#include <sys/resource.h>

#include "support/measures.h"
#include "support/styles.h"
#include "support/suite.h"

#define LARGEST 16384
#define MEGABYTE ((gsize) 1 << 20)

/* A number from /proc/self/status. */
static gsize
status_of (const gchar *field)
{
  g_autofree gchar *status = NULL;

  g_assert_true (
      g_file_get_contents ("/proc/self/status", &status, NULL, NULL));
  return g_ascii_strtoull (strstr (status, field) + strlen (field), NULL, 10);
}

static gsize
heap_in_use (void)
{
  const struct mallinfo2 heap = mallinfo2 ();

  return heap.uordblks + heap.hblkhd;
}

/* Leaves the process this much more address space; RLIM_INFINITY lifts the cap.
 */
static void
cap_memory (rlim_t room)
{
  struct rlimit limit;

  g_assert_no_errno (getrlimit (RLIMIT_AS, &limit));
  limit.rlim_cur = room == RLIM_INFINITY ? limit.rlim_max
                                         : status_of ("VmSize:") * 1024 + room;
  g_assert_no_errno (setrlimit (RLIMIT_AS, &limit));
}

static void
test_largest_frame (gconstpointer name)
{
  const gboolean outlines = g_str_equal (name, "celoutline");
  g_autoptr (Rig) rig = rig_new (
      name, outlines ? "BGRA" : "I420", LARGEST, LARGEST);
  GstBuffer *in = rig_new_frame (rig);
  const gsize row = rig->info.stride[0],
              corner = LARGEST * row - (outlines ? 12 : 3);
  guint8 far_away[4], near_corner[4];

  /* A bright block in the last rows, whose edge has to be found. */
  for (gsize y = 0; y < 64; y++)
    gst_buffer_memset (in, (LARGEST - y) * row - (outlines ? 256 : 64), 0xff,
        outlines ? 256 : 64);

  cap_memory (rig->info.size + (gsize) 4 * LARGEST * LARGEST);
  g_autoptr (GstBuffer) out = rig_process (rig, in);
  cap_memory (RLIM_INFINITY);

  gst_buffer_extract (out, corner - 64 * row, near_corner, 1);
  gst_buffer_extract (out, corner - 4096 * row, far_away, 1);
  g_assert_cmpint (ABS (near_corner[0] - far_away[0]), >, 16);
}

static void
test_one_pixel_more (gconstpointer name)
{
  g_autoptr (GstElement) element = parse ("%s", (const gchar *) name);

  for (gint i = 0; i < 3; i++) {
    const GstVideoInfo info = video_info (
        "RGBA", LARGEST + (i == 1), LARGEST + (i == 2));
    g_autoptr (GstCaps) caps = gst_video_info_to_caps (&info);

    g_assert_cmpint (
        gst_pad_query_accept_caps (element->sinkpads->data, caps), ==, i == 0);
  }
}

static void
test_out_of_memory (gconstpointer what)
{
  const struct {
    const gchar *what, *launch, *pattern;
    gint megabytes;
  } cases[] = {
    { "frame", "sobeledge", "Out of memory for an output frame*", 100 },
    { "state", "neonize", "*out of memory for the effect's state", 400 },
    { "rows",
        "bloom sigma=256 levels=5 kernel-size=31 reference-height=1 "
        "n-threads=1",
        "*out of memory for working rows", 258 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    if (!g_str_equal (what, cases[i].what))
      continue;

    /* A new process, whose heap has no room left over from other tests. */
    if (!g_test_subprocess ()) {
      g_test_trap_subprocess (NULL, 0, 0);
      g_test_trap_assert_passed ();
      return;
    }

    g_autoptr (Rig) rig = rig_new (cases[i].launch, "GRAY8", LARGEST, LARGEST);
    GstBuffer *in = rig_new_frame (rig);

    cap_memory (cases[i].megabytes * MEGABYTE);
    g_assert_cmpint (gst_harness_push (rig->harness, in), ==, GST_FLOW_ERROR);
    cap_memory (RLIM_INFINITY);
    assert_posted (rig->bus, GST_MESSAGE_ERROR, cases[i].pattern);
    g_assert_null (gst_harness_try_pull (rig->harness));
  }
}

static void
test_thread_cap (void)
{
  g_autoptr (Rig) rig = rig_new (
      "neonize n-threads=4294967295", "I420", 64, 1000);
  const gsize before = status_of ("Threads:");

  gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
  g_assert_cmpuint (status_of ("Threads:"), >, 32);
  g_assert_cmpuint (status_of ("Threads:"), <, before + 64);
}

static void
test_memory_per_pixel (gconstpointer name)
{
  g_autoptr (Rig) rig = rig_new (name, "BGRA", 1920, 1080);
  g_autoptr (GstBuffer) in = rig_new_frame (rig);
  const gsize before = heap_in_use ();

  for (gint frame = 0; frame < 3; frame++)
    gst_buffer_unref (rig_process (rig, gst_buffer_ref (in)));

  const gdouble per_pixel =
      (gdouble) (heap_in_use () - before - rig->info.size) / (1920 * 1080);

  g_test_message ("%.2f bytes a pixel", per_pixel);
  g_assert_cmpfloat (per_pixel, >, 0);
  g_assert_cmpfloat (per_pixel, <=, strstr (name, "look=") ? 8 : 4);
}

static void
test_endless_stream (void)
{
  g_autoptr (GstElement) pipeline = parse (
      "gbuffermux name=g ! sobeledge ! neonize n-threads=2 ! olkline ! bloom ! "
      "celoutline ! appsink name=sink sync=false max-buffers=2 "
      "videotestsrc pattern=pinwheel background-color=0 ! "
      "video/x-raw,format=AYUV,width=8,height=8 ! g.video "
      "videotestsrc ! video/x-raw,format=GRAY8,width=4,height=4 ! g.depth");
  const gint n_frames = 10000 * effort (), warm = 2000;
  gsize heap = 0, threads = 0;

  gst_element_set_state (pipeline, GST_STATE_PLAYING);
  for (gint frame = 0; frame < n_frames; frame++) {
    gst_sample_unref (pull_sample (pipeline));
    if (frame == warm) {
      heap = heap_in_use ();
      threads = status_of ("Threads:");
    }
  }
  g_test_message ("%d frames, heap %+" G_GSSIZE_FORMAT " bytes", n_frames,
      (gssize) (heap_in_use () - heap));
  g_assert_cmpuint (heap_in_use (), <, heap + 100000);
  g_assert_cmpuint (status_of ("Threads:"), <=, threads);
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

/* Besides the frame that goes in. The square model is the larger. */
static void
test_matte_memory (void)
{
  const gint sizes[][2] = { { 1280, 720 }, { 1920, 1080 }, { 1080, 1920 },
    { 3840, 2160 } };

  for (gsize i = 0; i < G_N_ELEMENTS (sizes) && has_element ("personmatte");
       i++) {
    const gsize before = heap_in_use ();
    g_autoptr (Rig) rig = rig_new (
        "personmatte", "I420", sizes[i][0], sizes[i][1]);

    for (gint frame = 0; frame < 3; frame++)
      gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
    assert_measure (
        "megabytes", (gdouble) (heap_in_use () - before) / MEGABYTE, <, 32);
  }
}

/* The flush waits for a style to load, and ends any fade. */
static void
cut_to (Rig *rig, const gchar *style)
{
  style_set (rig, style);
  rig_flush (rig);
  gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
}

static void
fade_to (Rig *rig, const gchar *style)
{
  style_set (rig, style);
  for (GstClockTime time = 0; time < GST_SECOND / 2; time += FRAME_TIME)
    gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
}

static void
test_only_the_shown_style_has_memory (void)
{
  if (!has_element ("personmatte"))
    return;

  gst_object_unref (gst_plugin_load_by_name ("stylizematte"));

  g_autoptr (Rig) rig = style_rig ("glow", "", "RGBA", 1280, 720);
  const gsize empty = heap_in_use ();
  /* The fade's own working rows stay, and take less than a plane of bytes. */
  const gsize slack = (gsize) rig->info.width * rig->info.height;

  fade_to (rig, "glow");

  const gsize with_glow = heap_in_use ();

  for (const gchar *const *style = built_in_styles; *style; style++)
    cut_to (rig, *style);
  g_assert_cmpuint (heap_in_use (), >, with_glow + 2 * rig->info.size);
  fade_to (rig, "glow");
  g_assert_cmpuint (heap_in_use (), <, with_glow + slack);
  fade_to (rig, "none");
  g_assert_cmpuint (heap_in_use (), <, empty + slack);
  fade_to (rig, "glow");
  g_assert_cmpuint (heap_in_use (), <, with_glow + slack);
}

TEST_SUITE (limits)
{
  g_test_add_func ("/limits/only-the-shown-style-has-memory",
      test_only_the_shown_style_has_memory);
  g_test_add_func ("/limits/matte-memory", test_matte_memory);
  static const gchar *const needs[] = { "frame", "state", "rows", NULL };

  add_cases ("/limits/largest-frame", all_filters, test_largest_frame);
  add_cases ("/limits/one-pixel-more", all_filters, test_one_pixel_more);
  add_cases ("/limits/out-of-memory", needs, test_out_of_memory);
  g_test_add_func ("/limits/thread-cap", test_thread_cap);
  add_cases ("/limits/memory-per-pixel", all_filters, test_memory_per_pixel);
  add_cases ("/limits/memory-per-pixel", camera_looks, test_memory_per_pixel);
  g_test_add_data_func ("/limits/memory-per-pixel/full-size-ink",
      "neonize look=webcam reference-height=0 edges-only=0 flatten=1",
      test_memory_per_pixel);
  g_test_add_func ("/limits/endless-stream", test_endless_stream);
}
