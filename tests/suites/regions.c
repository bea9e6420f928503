/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* `region`, with masks and boxes attached as applications do. */

#include "support/measures.h"
#include "support/suite.h"

#define WIDTH 192
#define HEIGHT 128
/* White, whatever the picture. */
#define PAINT "sobeledge gain=0 background-color=0xffffff"
#define BLUR "bloom look=blur sigma=12"

static const Box box = { 64, 32, 48, 64 };

/* The box, in a mask that is `shrink` times as small as the frame. */
static GstSample *
box_mask (gint shrink)
{
  g_autoptr (Picture) mask = picture_new (WIDTH / shrink, HEIGHT / shrink);

  FOR_EACH_IN_BOX (box, x, y)
    *picture_at (mask, x / shrink, y / shrink) = 255;
  return scene_map_sample (mask, "GRAY8");
}

static GstBuffer *
add_box (GstBuffer *frame, Box where)
{
  gst_buffer_add_video_region_of_interest_meta (
      frame, "face", where.x, where.y, where.width, where.height);
  return frame;
}

/* Takes the frame. */
static Picture *
draw (const gchar *elements, const GstVideoInfo *info, GstBuffer *frame)
{
  g_autoptr (GstSample) sample = send_through (elements, info, frame);

  return picture_from_sample (sample);
}

static Picture *
draw_masked (
    const gchar *elements, const gchar *format, const Picture *in, gint shrink)
{
  const GstVideoInfo info = video_info (format, WIDTH, HEIGHT);
  g_autoptr (GstSample) mask = box_mask (shrink);

  return draw (
      elements, &info, attach_mask (buffer_from_picture (&info, in), mask));
}

static gboolean
is_in (Box where, gint x, gint y)
{
  return x >= where.x && x < where.x + where.width && y >= where.y &&
      y < where.y + where.height;
}

static void
assert_painted (const Picture *picture, Box where)
{
  FOR_EACH_PIXEL (picture, x, y)
    assert_steps (m_at (picture, x, y), is_in (where, x, y), 0);
}

/* Inside it is the filter's own picture, and outside the input's. */
static void
test_byte_for_byte (gconstpointer format)
{
  const gchar *const filters[] = { "sobeledge", "neonize", "olkline",
    "celoutline" };
  const GstVideoInfo info = video_info (format, WIDTH, HEIGHT);
  g_autoptr (Picture) photo = scene_photo ("astronaut", WIDTH, HEIGHT);

  scene_disc (photo, 100, 64, 40);

  g_autoptr (Picture) in = draw_masked ("identity", format, photo, 1);

  for (gint i = 0; i < 2 * (3 + !!GST_VIDEO_INFO_HAS_ALPHA (&info)); i++) {
    g_autofree gchar *launch = g_strdup_printf (
        "%s region=%s", filters[i / 2], i % 2 ? "subject" : "background");
    g_autoptr (Picture) whole = draw_masked (filters[i / 2], format, photo, 1);
    g_autoptr (Picture) part = draw_masked (launch, format, photo, 1);

    g_assert_cmpfloat (picture_distance (part, whole), >, 0);
    g_assert_cmpfloat (picture_distance (part, in), >, 0);
    FOR_EACH_PIXEL (part, x, y) {
      const gboolean inside = is_in (box, x, y) == i % 2;

      if (!inside || picture_at (whole, x, y)[ALPHA] > 0)
        g_assert_cmpmem (picture_at (part, x, y), sizeof *in->pixels,
            picture_at (inside ? whole : in, x, y), sizeof *in->pixels);
    }
  }
}

static void
test_mask_then_boxes_then_nothing (void)
{
  const Box other = { 3, 5, 21, 30 };
  g_autoptr (Rig) rig = rig_new (PAINT " region=subject", "RGB", WIDTH, HEIGHT);
  g_autoptr (GstSample) mask = box_mask (1);

  for (gint i = 0; i < 3; i++) {
    GstBuffer *in = rig_new_frame (rig);

    if (i < 2)
      add_box (in, other);

    g_autoptr (GstBuffer) out = rig_process (
        rig, i ? in : attach_mask (in, mask));
    g_autoptr (Picture) picture = picture_from_buffer (&rig->info, out);

    assert_painted (picture, i == 0 ? box : i == 1 ? other : (Box){ 0 });
  }
}

/* A box moves with the crop. A mask does not fit any more, and goes no further.
 */
static void
test_box_in_a_cropped_buffer (void)
{
  const GstVideoInfo whole = video_info ("RGB", WIDTH + 40, HEIGHT + 10);
  g_autoptr (Rig) rig = rig_new (PAINT " region=subject", "RGB", WIDTH, HEIGHT);
  GstBuffer *in = gst_buffer_new_wrapped (g_malloc0 (whole.size), whole.size);
  g_autoptr (GstSample) mask = box_mask (1);
  GstVideoCropMeta *crop = gst_buffer_add_video_crop_meta (in);

  *crop = (GstVideoCropMeta){ crop->meta, 40, 10, WIDTH, HEIGHT };
  gst_buffer_add_video_meta (
      in, 0, GST_VIDEO_FORMAT_RGB, whole.width, whole.height);

  g_autoptr (GstBuffer) out = rig_process (
      rig, attach_mask (add_box (in, box), mask));
  g_autoptr (Picture) picture = picture_from_buffer (&rig->info, out);

  g_assert_null (attached_map (out, "mask"));
  assert_painted (
      picture, box_of (box.x - 40, box.y - 10, box.width, box.height));
}

/* The edge stays in its place. It rises over 8 pixels, so by 32 codes at most.
 */
static void
test_small_mask_is_smooth (void)
{
  g_autoptr (Picture) black = scene_flat (WIDTH, HEIGHT, 0, 1);
  g_autoptr (Picture) out = draw_masked (
      PAINT " region=subject", "RGB", black, 8);

  assert_steps (m_at (out, box.x - 1, 64) + m_at (out, box.x, 64), 1, 2);
  assert_steps (m_at (out, box.x - 12, 64), 0, 0);
  assert_steps (m_at (out, box.x + 12, 64), 1, 0);
  FOR_EACH_PIXEL (out, x, y)
    g_assert_cmpfloat (
        fabs (m_at (out, x + 1, y) - m_at (out, x, y)), <=, 32 / 255.0 + 1e-9);
}

/* With sigma 4, the centres of pixels 3.5 from the edge have 19% and 81%. */
static void
test_feather (gconstpointer settings)
{
  g_autofree gchar *launch = g_strconcat (
      PAINT " region=subject ", settings, NULL);
  g_autoptr (Picture) black = scene_flat (WIDTH, HEIGHT, 0, 1);
  g_autoptr (Picture) out = draw_masked (launch, "RGB", black, 1);

  assert_steps (m_at (out, box.x - 4, 64), 0.191, 2);
  assert_steps (m_at (out, box.x + 3, 64), 0.809, 2);
  assert_steps (m_at (out, box.x - 18, 64), 0, 0);
  assert_steps (m_at (out, box.x + 18, 64), 1, 0);
}

static void
test_follows_the_frame (void)
{
  g_autoptr (Picture) black = scene_flat (WIDTH, HEIGHT, 0, 1);
  g_autoptr (Picture) out = draw_masked (
      "bloom ! videoconvert ! video/x-raw,format=RGB ! videoscale "
      "! video/x-raw,width=96,height=64 ! " PAINT " region=subject",
      "I420", black, 1);

  assert_painted (
      out, box_of (box.x / 2, box.y / 2, box.width / 2, box.height / 2));
}

/* The mask is dropped, so the room stays hidden. */
static void
test_flipped_frame_is_background (void)
{
  g_autoptr (Picture) black = scene_flat (WIDTH, HEIGHT, 0, 1);
  g_autoptr (Picture) out = draw_masked (
      "videoflip video-direction=horiz ! " PAINT " region=background", "RGB",
      black, 1);

  assert_painted (out, box_of (0, 0, WIDTH, HEIGHT));
}

/* A white subject neither lights nor darkens an even room. */
static void
test_no_halo (gconstpointer format)
{
  const gchar *const launches[] = { BLUR " region=background",
    BLUR " region=background blend=replace levels=3",
    "bloom region=background sigma=12" };
  g_autoptr (Picture) scene = scene_flat (WIDTH, HEIGHT, 0x305080, 1);

  scene_rectangle (scene, box.x, box.y, box.width, box.height, 0xffffff, 1);

  g_autoptr (Picture) in = draw_masked ("identity", format, scene, 1);

  for (gsize i = 0; i < G_N_ELEMENTS (launches); i++) {
    g_autoptr (Picture) out = draw_masked (launches[i], format, scene, 1);

    /* One code of chroma is up to 2.1 steps of blue. */
    g_assert_cmpfloat (picture_distance (out, in), <=, 2.2);
  }
}

/* The graph with the most stages: four pyramids of full depth, and the
 * feather's. */
static void
test_largest_graph (void)
{
  g_autoptr (Rig) rig = rig_new (
      "bloom look=blur sigma=256 levels=5 reference-height=1 "
      "region=background region-feather=128 mix=0.5",
      "A420", WIDTH, HEIGHT);
  g_autoptr (Picture) in = scene_flat (WIDTH, HEIGHT, 0x808080, 0.5);
  g_autoptr (GstSample) mask = box_mask (8);
  g_autoptr (GstBuffer) out = rig_process (
      rig, attach_mask (buffer_from_picture (&rig->info, in), mask));
  g_autoptr (Picture) picture = picture_from_buffer (&rig->info, out);

  /* A mean of one colour is that colour. A code is 1.2 steps, and alpha has its
   * own. */
  g_assert_cmpfloat (picture_distance (picture, in), <=, 2);
}

static void
test_warns_once (void)
{
  g_autoptr (Rig) rig = rig_new ("bloom region=background", "GRAY8", 8, 8);

  for (gint frame = 0; frame < 200; frame++) {
    GstBuffer *in = rig_new_frame (rig);
    const gboolean has_box = frame == 20 || frame == 40 || frame == 100;

    gst_buffer_unref (rig_process (rig, has_box ? add_box (in, box) : in));
    /* At 25 frames a second. */
    if (frame == 40 + 25)
      assert_posted (rig->bus, GST_MESSAGE_WARNING, "*mask*personmatte*");
    assert_quiet (rig->bus);
  }
}

static void
test_bad_mask (void)
{
  g_autoptr (Rig) rig = rig_new (PAINT " region=background", "RGB", 8, 8);
  g_autoptr (Picture) white = scene_flat (8, 8, 0xffffff, 1);
  g_autoptr (GstSample) colors = scene_map_sample (white, "RGB");
  g_autoptr (GstBuffer) out = rig_process (
      rig, attach_mask (rig_new_frame (rig), colors));
  g_autoptr (Picture) picture = picture_from_buffer (&rig->info, out);

  assert_posted (rig->bus, GST_MESSAGE_WARNING, "*mask: its caps*GRAY8*");
  assert_painted (picture, box_of (0, 0, 8, 8));
}

static void
test_outside_looks (void)
{
  g_autoptr (GstElement) bloom = parse (
      "bloom region=subject region-feather=9 look=blur");
  gdouble feather;
  gint region, look;

  g_object_get (bloom, "region", &region, "region-feather", &feather, "look",
      &look, NULL);
  g_assert_cmpint (region, ==, 1);
  g_assert_cmpfloat (feather, ==, 9);
  g_assert_cmpint (look, ==, 3);
}

static void
test_mask_pad (void)
{
  g_autoptr (GstElement) pipeline = parse (
      "gbuffermux name=g ! " PAINT " region=subject ! appsink name=sink "
      "videotestsrc pattern=black ! video/x-raw,format=RGB,width=64,height=48 "
      "! g.video "
      "videotestsrc pattern=white num-buffers=1 ! "
      "video/x-raw,format=RGB,width=16,height=48 "
      "! videobox right=-48 ! videoconvert ! video/x-raw,format=GRAY8 ! "
      "g.mask");

  gst_element_set_state (pipeline, GST_STATE_PLAYING);

  g_autoptr (GstSample) sample = pull_sample (pipeline);
  g_autoptr (Picture) picture = picture_from_sample (sample);

  gst_element_set_state (pipeline, GST_STATE_NULL);
  assert_painted (picture, box_of (0, 0, 16, 48));
}

TEST_SUITE (regions)
{
  static const gchar *const feathers[] = { "region-feather=8",
    "region-feather=16 reference-height=256", NULL };

  add_cases ("/regions/byte-for-byte", all_formats, test_byte_for_byte);
  g_test_add_func ("/regions/mask-then-boxes-then-nothing",
      test_mask_then_boxes_then_nothing);
  g_test_add_func (
      "/regions/box-in-a-cropped-buffer", test_box_in_a_cropped_buffer);
  g_test_add_func ("/regions/small-mask-is-smooth", test_small_mask_is_smooth);
  add_cases ("/regions/feather", feathers, test_feather);
  g_test_add_func ("/regions/follows-the-frame", test_follows_the_frame);
  g_test_add_func (
      "/regions/flipped-frame-is-background", test_flipped_frame_is_background);
  add_cases ("/regions/no-halo", all_formats, test_no_halo);
  g_test_add_func ("/regions/largest-graph", test_largest_graph);
  g_test_add_func ("/regions/warns-once", test_warns_once);
  g_test_add_func ("/regions/bad-mask", test_bad_mask);
  g_test_add_func ("/regions/outside-looks", test_outside_looks);
  g_test_add_func ("/regions/mask-pad", test_mask_pad);
}
