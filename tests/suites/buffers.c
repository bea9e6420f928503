/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Buffers, metas, pools and caps, as cameras and sinks bring them. */

#include "support/layout.h"
#include "support/suite.h"

#define SOURCE \
  "videotestsrc pattern=pinwheel num-buffers=6 ! " \
  "video/x-raw,format=%s,width=96,height=64"

static void
test_metadata (gconstpointer name)
{
  const GstBufferFlags flags = GST_BUFFER_FLAG_DISCONT |
      GST_BUFFER_FLAG_MARKER | (GstBufferFlags) GST_VIDEO_BUFFER_FLAG_TFF;
  g_autoptr (Rig) rig = rig_new (name, "AYUV", 16, 16);
  g_autoptr (Picture) picture = scene_flat (16, 16, 0x808080, 1);
  GstBuffer *in = buffer_from_picture (&rig->info, picture);

  GST_BUFFER_PTS (in) = 11;
  GST_BUFFER_DTS (in) = 7;
  GST_BUFFER_DURATION (in) = 5;
  GST_BUFFER_OFFSET (in) = 3;
  GST_BUFFER_FLAG_SET (in, flags);
  gst_buffer_add_video_region_of_interest_meta (in, "face", 1, 2, 3, 4);
  gst_buffer_add_video_time_code_meta_full (in, 25, 1, NULL, 0, 1, 2, 3, 4, 0);
  gst_buffer_add_video_caption_meta (
      in, GST_VIDEO_CAPTION_TYPE_CEA608_RAW, (const guint8 *) "hi", 2);

  g_autoptr (GstBuffer) out = rig_process (rig, in);

  g_assert_true (GST_BUFFER_PTS (out) == 11 && GST_BUFFER_DTS (out) == 7);
  g_assert_true (
      GST_BUFFER_DURATION (out) == 5 && GST_BUFFER_OFFSET (out) == 3);
  g_assert_true (GST_BUFFER_FLAG_IS_SET (out, flags));
  g_assert_cmpuint (
      gst_buffer_get_video_region_of_interest_meta (out)->w, ==, 3);
  g_assert_cmpuint (
      gst_buffer_get_video_time_code_meta (out)->tc.frames, ==, 4);
  g_assert_cmpuint (gst_buffer_get_video_caption_meta (out)->size, ==, 2);
  g_assert_cmpuint (gst_harness_query_latency (rig->harness), ==, 0);
}

static void
test_read_only_input (gconstpointer name)
{
  g_autoptr (Picture) photo = scene_photo ("rocket", 48, 32);
  g_autoptr (Rig) rig = rig_new (name, "I420", 48, 32);
  g_autoptr (GstBuffer) in = buffer_from_picture (&rig->info, photo);
  g_autoptr (GstBuffer) original = gst_buffer_copy_deep (in);

  GST_MINI_OBJECT_FLAG_SET (
      gst_buffer_peek_memory (in, 0), GST_MEMORY_FLAG_READONLY);

  g_autoptr (GstBuffer) out = rig_process (rig, gst_buffer_ref (in));

  g_assert_true (buffers_match (&rig->info, in, original));
  g_assert_false (buffers_match (&rig->info, out, original));
}

static void
assert_same_frames (GstElement *first, GstElement *second, gint n_frames)
{
  gst_element_set_state (first, GST_STATE_PLAYING);
  gst_element_set_state (second, GST_STATE_PLAYING);
  for (gint i = 0; i < n_frames; i++) {
    g_autoptr (GstSample) a = pull_sample (first);
    g_autoptr (GstSample) b = pull_sample (second);
    g_autoptr (Picture) picture_a = picture_from_sample (a);
    g_autoptr (Picture) picture_b = picture_from_sample (b);

    g_assert_cmpfloat (picture_distance (picture_a, picture_b), ==, 0);
  }
  gst_element_set_state (first, GST_STATE_NULL);
  gst_element_set_state (second, GST_STATE_NULL);
}

static void
test_sinks (gconstpointer name)
{
  const gchar *sink = "appsink name=sink sync=false enable-last-sample=false";
  g_autoptr (GstElement) plain = parse (SOURCE
      " ! videocrop left=6 top=4 ! %s ! %s",
      "NV12", (const gchar *) name, sink);
  g_autoptr (GstElement) unanswered = parse (SOURCE
      " ! videocrop left=6 top=4 ! %s ! identity drop-allocation=true ! %s",
      "NV12", (const gchar *) name, sink);
  g_autoptr (GstElement) pooled = parse (SOURCE
      " ! videocrop left=6 top=4 ! %s ! %s",
      "NV12", (const gchar *) name, sink);
  g_autoptr (GstElement) pooled_sink = gst_bin_get_by_name (
      GST_BIN (pooled), "sink");

  layout_offer_pool (pooled_sink->sinkpads->data, (LayoutOffer){ 1, 3 });
  assert_same_frames (plain, unanswered, 6);
  assert_same_frames (plain, pooled, 6);
}

static void
test_pool_of_two (void)
{
  g_autoptr (GstElement) pipeline = parse (
      "videotestsrc num-buffers=40 ! neonize ! queue ! fakesink name=sink");
  g_autoptr (GstElement) sink = gst_bin_get_by_name (
      GST_BIN (pipeline), "sink");

  layout_offer_pool (sink->sinkpads->data, (LayoutOffer){ 1, 2 });
  run_to_end (pipeline);
}

static void
test_crop_meta (gconstpointer format)
{
  g_autoptr (Picture) whole = scene_photo ("astronaut", 64, 64);
  g_autoptr (Picture) part = picture_new (40, 30);
  g_autoptr (Rig) rig = rig_new ("sobeledge edges-only=0", format, 40, 30);
  const GstVideoInfo info = video_info (format, 64, 64);
  GstBuffer *in = buffer_from_picture (&info, whole);

  FOR_EACH_PIXEL (part, x, y) {
    for (gint c = 0; c < 4; c++)
      picture_at (part, x, y)[c] = picture_at (whole, x + 10, y + 6)[c];
  }
  gst_buffer_add_video_meta (in, 0, GST_VIDEO_INFO_FORMAT (&info), 64, 64);

  GstVideoCropMeta *crop = gst_buffer_add_video_crop_meta (in);

  *crop = (GstVideoCropMeta){ crop->meta, 10, 6, 40, 30 };

  g_autoptr (GstBuffer) out = rig_process (rig, in);
  g_autoptr (GstBuffer) expected = rig_draw (rig, part);

  g_assert_null (gst_buffer_get_video_crop_meta (out));
  g_assert_true (buffers_match (&rig->info, out, expected));
}

/* PipeWire marks a window in this way, within a frame of the whole screen. */
static void
test_crop_within_caps (gconstpointer format)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 64, 64);
  g_autoptr (Rig) rig = rig_new ("sobeledge", format, 64, 64);
  g_autoptr (GstBuffer) expected = rig_draw (rig, photo);

  for (guint i = 0; i < 4; i++) {
    const guint x = i % 2 * 10, y = i % 2 * 6;
    GstBuffer *in = buffer_from_picture (&rig->info, photo);
    GstVideoCropMeta *crop = gst_buffer_add_video_crop_meta (in);

    *crop = (GstVideoCropMeta){ crop->meta, x, y, 40, 30 };
    if (i / 2)
      gst_buffer_add_video_meta (
          in, 0, GST_VIDEO_INFO_FORMAT (&rig->info), 64, 64);

    g_autoptr (GstBuffer) out = rig_process (rig, in);

    crop = gst_buffer_get_video_crop_meta (out);
    g_assert_nonnull (crop);
    g_assert_true (crop->x == x && crop->y == y && crop->width == 40 &&
        crop->height == 30);
    g_assert_true (buffers_match (&rig->info, out, expected));
  }
}

static void
test_surfaces (gconstpointer name)
{
  g_autoptr (Picture) photo = scene_photo ("rocket", 64, 48);
  g_autoptr (Picture) expected = render (name, "NV12", photo);
  g_autoptr (Rig) rig = rig_new (name, "NV12", 64, 48);
  g_autoptr (GstBuffer) plain = buffer_from_picture (&rig->info, photo);
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  GstBuffer *in = layout_copy (&rig->info, plain, rand);

  layout_move_to_surface (in);
  layout_offer_pool (rig->harness->sinkpad, (LayoutOffer){ .surfaces = TRUE });
  gst_harness_push_upstream_event (rig->harness, gst_event_new_reconfigure ());

  g_autoptr (GstBuffer) out = rig_process (rig, in);
  g_autoptr (Picture) result = picture_from_buffer (&rig->info, out);

  g_assert_cmpstr (G_OBJECT_TYPE_NAME (out->pool), ==, "LayoutPool");
  g_assert_cmpfloat (picture_distance (result, expected), ==, 0);
}

/* Without the spare chroma row that GStreamer gives interlaced video. */
static GstBuffer *
pack_tightly (const GstVideoInfo *tight, const Picture *picture)
{
  GstBuffer *buffer = buffer_from_picture (tight, picture);

  gst_buffer_add_video_meta_full (buffer, 0, GST_VIDEO_INFO_FORMAT (tight),
      tight->width, tight->height, GST_VIDEO_INFO_N_PLANES (tight),
      (gsize *) tight->offset, (gint *) tight->stride);
  return buffer;
}

static void
test_tight_fields (gconstpointer format)
{
  const gint heights[] = { 2, 6, 486 };
  g_autofree gchar *caps = g_strconcat (
      format, ",interlace-mode=interleaved", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (heights); i++) {
    const GstVideoInfo tight = video_info (format, 16, heights[i]);
    g_autoptr (Picture) red = scene_flat (16, heights[i], 0xc02020, 1);
    g_autoptr (Rig) rig = rig_new (
        "sobeledge edges-only=0 chroma-weight=1", caps, 16, heights[i]);
    g_autoptr (GstBuffer) out = rig_process (rig, pack_tightly (&tight, red));
    GstVideoFrame frame;

    /* The output has that row, and the second field ends in it. */
    g_assert_true (gst_video_frame_map (&frame, &rig->info, out, GST_MAP_READ));
    for (gint field = 0; field < 2; field++) {
      g_autoptr (Picture) result = picture_read (&frame, field, 2);

      FOR_EACH_PIXEL (result, x, y)
        assert_color (result, x, y, 0xc02020, 2);
    }
    gst_video_frame_unmap (&frame);
  }
}

static void
test_bottom_up_rows (void)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 32, 32);
  g_autoptr (Rig) rig = rig_new ("sobeledge", "GRAY8", 32, 32);
  g_autoptr (Picture) upright = rig_render (rig, photo);
  GstBuffer *in = buffer_from_picture (&rig->info, photo);

  gst_buffer_add_video_meta_full (in, 0, GST_VIDEO_FORMAT_GRAY8, 32, 32, 1,
      (gsize[4]){ (gsize) 31 * 32 }, (gint[4]){ -32 });

  g_autoptr (GstBuffer) out = rig_process (rig, in);
  g_autoptr (Picture) flipped = picture_from_buffer (&rig->info, out);

  FOR_EACH_PIXEL (flipped, x, y)
    assert_steps (
        *picture_at (flipped, x, y), *picture_at (upright, x, 31 - y), 0);
}

static void
test_new_caps (gconstpointer name)
{
  g_autoptr (Rig) rig = rig_new (name, "I420", 8, 8);

  for (gint i = 0; all_formats[i]; i++) {
    const gint width = 5 + i * 37 % 90, height = 3 + i * 53 % 70;
    g_autoptr (Picture) photo = scene_photo ("astronaut", width, height);

    rig_set_caps (rig, all_formats[i], width, height);

    g_autoptr (Picture) out = rig_render (rig, photo);
    g_autoptr (Picture) afresh = render (name, all_formats[i], photo);

    g_assert_cmpfloat (picture_distance (out, afresh), ==, 0);
  }
}

static void
test_mixed_interlacing (void)
{
  g_autoptr (Picture) combed = scene_flat (16, 16, 0, 1);
  g_autoptr (Rig) rig = rig_new (
      "sobeledge operator=extract", "GRAY8,interlace-mode=mixed", 16, 16);

  for (gint y = 0; y < 16; y += 2)
    scene_rectangle (combed, 0, y, 16, 1, 0xffffff, 1);
  for (gint frame = 0; frame < 4; frame++) {
    GstBuffer *in = buffer_from_picture (&rig->info, combed);

    if (frame % 2)
      GST_BUFFER_FLAG_SET (in, GST_VIDEO_BUFFER_FLAG_INTERLACED);

    g_autoptr (GstBuffer) out = rig_process (rig, in);
    g_autoptr (Picture) lines = picture_from_buffer (&rig->info, out);

    assert_steps (*picture_at (lines, 8, 7), frame % 2 == 0, 0);
  }
}

static void
assert_dropped (Rig *rig, GstBuffer *buffer, const gchar *pattern)
{
  g_assert_cmpint (gst_harness_push (rig->harness, buffer), ==, GST_FLOW_OK);
  g_assert_null (gst_harness_try_pull (rig->harness));
  assert_posted (rig->bus, GST_MESSAGE_WARNING, pattern);
  gst_buffer_unref (rig_process (rig, rig_new_frame (rig)));
}

static void
test_bad_buffers (gconstpointer name)
{
  g_autoptr (Rig) rig = rig_new (name, "A420", 32, 32);
  GstBuffer *buffer = rig_new_frame (rig);

  gst_buffer_set_size (buffer, (gssize) rig->info.size - 1);
  assert_dropped (rig, buffer, "*holds 2559 bytes, but the caps need 2560");
  assert_dropped (rig, gst_buffer_new (), "*holds 0 bytes*");

  for (gint lie = 0; lie < 8; lie++) {
    const gchar *const patterns[] = { "*plane 3*", "*plane 0*", "*plane 1*",
      "*plane 0*", "*cannot be mapped", "*video meta*", "*video meta*",
      "*video meta*" };
    GstVideoMeta *meta = gst_buffer_add_video_meta (
        buffer = rig_new_frame (rig), 0, GST_VIDEO_FORMAT_A420, 32, 32);

    meta->offset[3] += lie == 0;
    meta->stride[0] = lie == 1 ? G_MAXINT : lie == 3 ? -32 : 32;
    meta->stride[1] -= lie == 2;
    meta->offset[2] += lie == 4 ? 1 << 20 : 0;
    meta->height -= lie == 5;
    meta->format = lie == 6 ? GST_VIDEO_FORMAT_I420 : meta->format;
    if (lie == 7)
      gst_buffer_add_video_crop_meta (buffer)->x = G_MAXUINT;
    assert_dropped (rig, buffer, patterns[lie]);
  }
}

TEST_SUITE (buffers)
{
  static const gchar *const formats[] = { "I420", "NV12", "YUY2", "RGB", "BGRA",
    NULL };
  static const gchar *const formats_420[] = { "I420", "YV12", "NV12", "A420",
    NULL };

  /* The second ends in a pass of the element's own. */
  static const gchar *const styles[] = { "stylize style=neon",
    "stylize style=neon mix=0.5", NULL };

  add_cases ("/buffers/metadata", styles, test_metadata);
  add_cases ("/buffers/read-only-input", styles, test_read_only_input);
  add_cases ("/buffers/sinks", styles, test_sinks);
  add_cases ("/buffers/bad-buffers", styles, test_bad_buffers);
  add_cases ("/buffers/surfaces", styles, test_surfaces);
  add_cases ("/buffers/new-caps", styles, test_new_caps);
  add_cases ("/buffers/metadata", all_filters, test_metadata);
  add_cases ("/buffers/read-only-input", main_filters, test_read_only_input);
  add_cases ("/buffers/sinks", main_filters, test_sinks);
  add_cases ("/buffers/bad-buffers", all_filters, test_bad_buffers);
  g_test_add_func ("/buffers/pool-of-two", test_pool_of_two);
  add_cases ("/buffers/crop-meta", formats, test_crop_meta);
  add_cases ("/buffers/crop-within-caps", formats, test_crop_within_caps);
  add_cases ("/buffers/surfaces", main_filters, test_surfaces);
  add_cases ("/buffers/tight-fields", formats_420, test_tight_fields);
  g_test_add_func ("/buffers/bottom-up-rows", test_bottom_up_rows);
  add_cases ("/buffers/new-caps", main_filters, test_new_caps);
  g_test_add_func ("/buffers/mixed-interlacing", test_mixed_interlacing);
}
