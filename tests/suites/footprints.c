/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Leaving out empty squares must not change what shows. Each picture has a twin
 * with a faint speck in every square, of which nothing can be left out. */

#include "support/scenes.h"
#include "support/suite.h"

/* Odd, and not whole squares. */
#define WIDTH 709
#define HEIGHT 454
#define SQUARE 32
#define N_FRAMES 3
/* A speck may move each plane by one code, and bloom's glow may then round to
 * one more of luma. In blue, that comes to 2 * 255 / 219 + 1.856 * 255 / 224
 * steps. */
#define TOLERANCE 4.5

/* Those that reach far, each in its own way. */
static const gchar *const launches[] = {
  "sobeledge",
  "sobeledge radius=7 reference-height=80 operator=sobel",
  "sobeledge radius=7 reference-height=80 operator=scharr",
  "sobeledge denoise=4 chroma-weight=1 power=2",
  "sobeledge radius=7 reference-height=80 operator=roberts edges-only=0.5",
  "sobeledge look=cartoon",
  "sobeledge look=illustration reference-height=120",
  "neonize radius=7 reference-height=80 operator=extract",
  "neonize color-mode=source hue-shift=90 mix=0.7",
  "neonize look=webcam reference-height=100",
  "neonize look=portrait reference-height=300",
  "olkline paper-grain=1 gradient-angle=80",
  "olkline look=portrait",
  "bloom threshold=0.2 sigma=1",
  "bloom threshold=0.2 sigma=1.6 blend=add",
  "bloom look=neon",
  "bloom threshold=0.1 sigma=20 key=luma",
  "bloom look=blur sigma=7",
  ("sobeledge radius=7 reference-height=80 operator=scharr denoise=4 "
   "chroma-weight=1 power=2"),
  /* These need alpha. */
  "neonize transparent=true",
  "celoutline look=sticker",
};
#define N_ALPHA_LAUNCHES 2

static gboolean
is_speck (gint x, gint y, gint spacing)
{
  return x % spacing == 3 && y % spacing == 3;
}

/* Two people side by side, one of whom touches the border. */
static gdouble
cover (gint x, gint y, gint frame)
{
  return unit_clamp (fmax (110 - hypot (x - 230 - 9 * frame, y - 250),
      70 - hypot (x - WIDTH + 30, y - HEIGHT + 40)));
}

/* A speck's grey lies near enough to the ground for it to round to that. */
static GstBuffer *
cut_out (
    const GstVideoInfo *info, gint frame, gboolean has_specks, gdouble grey)
{
  g_autoptr (Picture) picture = scene_photo ("astronaut", WIDTH, HEIGHT);

  FOR_EACH_PIXEL (picture, x, y) {
    gdouble *pixel = picture_at (picture, x, y);

    pixel[ALPHA] = cover (x, y, frame);
    if (pixel[ALPHA] == 0) {
      pixel[RED] = pixel[GREEN] = pixel[BLUE] = grey;
      pixel[ALPHA] = (has_specks && is_speck (x, y, SQUARE)) / 255.0;
    }
  }
  return buffer_from_picture (info, picture);
}

static GstBuffer *
masked (const GstVideoInfo *info, gint shift, gboolean has_specks)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", WIDTH, HEIGHT);
  g_autoptr (Picture) mask = picture_new (WIDTH >> shift, HEIGHT >> shift);

  FOR_EACH_PIXEL (mask, x, y) {
    const gdouble code = round (255 * cover (x << shift, y << shift, 0));

    *picture_at (mask, x, y) = has_specks && is_speck (x, y, SQUARE >> shift)
        ? CLAMP (code, 1, 254)
        : code;
  }

  g_autoptr (GstSample) sample = scene_map_sample (mask, "GRAY8");

  return attach_mask (buffer_from_picture (info, photo), sample);
}

/* The last frame's last field. */
static Picture *
draw (const gchar *launch, const gchar *caps, GstBuffer **frames,
    guint n_threads, GstBuffer *(*copy) (GstBuffer *) )
{
  g_autoptr (Rig) rig = rig_new (launch, caps, WIDTH, HEIGHT);
  const gint n_fields = 1 + GST_VIDEO_INFO_IS_INTERLACED (&rig->info);
  GstVideoFrame frame;

  g_object_set (rig->element, "n-threads", n_threads, NULL);
  for (gint i = 0; i < N_FRAMES - 1; i++)
    gst_buffer_unref (rig_process (rig, copy (frames[i])));

  g_autoptr (GstBuffer) out = rig_process (rig, copy (frames[N_FRAMES - 1]));

  g_assert_true (gst_video_frame_map (&frame, &rig->info, out, GST_MAP_READ));

  Picture *picture = picture_read (&frame, n_fields - 1, n_fields);

  gst_video_frame_unmap (&frame);
  return picture;
}

/* The first frames are the picture's, and the others its twin's. */
static void
assert_alike (
    const gchar *launch, const gchar *caps, GstBuffer *frames[2][N_FRAMES])
{
  g_autoptr (Picture) confined = draw (
      launch, caps, frames[0], 1 + strlen (launch) % 5, gst_buffer_ref);
  g_autoptr (Picture) whole = draw (launch, caps, frames[1], 1, gst_buffer_ref);
  g_autoptr (Picture) in_place = draw (
      launch, caps, frames[0], 1, buffer_copy_to_pool);
  const gdouble steps = picture_distance (confined, whole);

  g_assert_cmpfloat (picture_distance (confined, in_place), ==, 0);
  if (steps > TOLERANCE) {
    g_test_fail ();
    g_test_message ("%s is %.1f steps off", launch, steps);
  }
}

static void
free_frames (GstBuffer *frames[2][N_FRAMES])
{
  for (gint i = 0; i < 2 * N_FRAMES; i++)
    gst_buffer_unref (frames[i % 2][i / 2]);
}

static void
test_cut_out (gconstpointer caps)
{
  const GstVideoInfo info = video_info (caps, WIDTH, HEIGHT);
  GstBuffer *frames[2][N_FRAMES];

  /* A window's average starts afresh where a cut-out moves, unlike its twin's.
   */
  for (gint is_light = 0; is_light < 2; is_light++) {
    for (gint i = 0; i < 2 * N_FRAMES; i++)
      frames[i % 2][i / 2] = cut_out (
          &info, is_light ? i / 2 : 0, i % 2, is_light ? 0.65 : 0.05);
    for (gsize i = 0; i < G_N_ELEMENTS (launches); i++) {
      /* The line filters' looks here all find lines on a light ground. */
      if (is_light ==
          (strstr (launches[i], "look=") && !strstr (launches[i], "bloom")))
        assert_alike (launches[i], caps, frames);
    }
    free_frames (frames);
  }
}

static void
test_region (gconstpointer caps)
{
  const gchar *const regions[] = { "subject", "background",
    "subject region-feather=20" };
  const GstVideoInfo info = video_info (caps, WIDTH, HEIGHT);
  GstBuffer *frames[2][N_FRAMES];

  /* A mask of the frame's size, and one of a quarter of that. */
  for (gsize small = 0; small < 2; small++) {
    for (gint i = 0; i < 2 * N_FRAMES; i++)
      frames[i % 2][i / 2] = masked (&info, small ? 2 : 0, i % 2);
    for (gsize i = small; i + N_ALPHA_LAUNCHES < G_N_ELEMENTS (launches);
         i += 2) {
      g_autofree gchar *launch = g_strdup_printf (
          "%s region=%s", launches[i], regions[(i + strlen (caps)) % 3]);

      assert_alike (launch, caps, frames);
    }
    free_frames (frames);
  }
}

static Picture *
draw_in_box (Rig *rig, const Picture *picture, gint x)
{
  GstBuffer *frame = buffer_from_picture (&rig->info, picture);

  gst_buffer_add_video_region_of_interest_meta (
      frame, "face", x, 100, 100, 100);

  g_autoptr (GstBuffer) out = rig_process (rig, frame);

  return picture_from_buffer (&rig->info, out);
}

/* The stripe is faint enough to pass for noise, so an average would keep it. */
static void
test_region_comes_back (void)
{
  g_autoptr (Rig) rig = rig_new (
      "sobeledge stability=1 gain=20 region=subject", "I420", WIDTH, HEIGHT);
  g_autoptr (Picture) wall = scene_flat (WIDTH, HEIGHT, 0x808080, 1);
  g_autoptr (Picture) striped = scene_flat (WIDTH, HEIGHT, 0x808080, 1);

  scene_rectangle (striped, 150, 0, 10, HEIGHT, 0x858585, 1);

  g_autoptr (Picture) before = draw_in_box (rig, striped, 100);
  g_autoptr (Picture) away = draw_in_box (rig, wall, 500);
  g_autoptr (Picture) back = draw_in_box (rig, wall, 100);

  g_assert_cmpfloat (*picture_at (before, 150, 150), >, 0.3);
  assert_color (away, 150, 150, 0x808080, 1);
  assert_color (back, 150, 150, 0x000000, 1);
}

/* Dropping the alpha afterwards must not bring the room back. */
static void
test_hidden_room (gconstpointer format)
{
  g_autoptr (Picture) picture = scene_photo ("astronaut", WIDTH, HEIGHT);

  scene_disc (picture, 200, 200, 80);

  g_autoptr (Picture) out = render (
      "neonize background-color=0x204060", format, picture);

  g_assert_cmpfloat (picture_at (out, 500, 300)[ALPHA], ==, 0);
  assert_color (out, 500, 300, 0x204060, 2);
}

TEST_SUITE (footprints)
{
  add_cases ("/footprints/cut-out",
      (const gchar *[]){ "RGBA", "ABGR", "AYUV", "A420",
          "A420,interlace-mode=interleaved", "BGRA,pixel-aspect-ratio=2/1",
          NULL },
      test_cut_out);
  add_cases ("/footprints/region",
      (const gchar *[]){ "I420", "NV12", "UYVY", "BGRx", "RGB", "GRAY8",
          "I420,interlace-mode=interleaved", "YUY2,pixel-aspect-ratio=1/2",
          NULL },
      test_region);
  g_test_add_func ("/footprints/region-comes-back", test_region_comes_back);
  add_cases ("/footprints/hidden-room",
      (const gchar *[]){ "RGBA", "A420", NULL }, test_hidden_room);
}
