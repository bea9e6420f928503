/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* `flatten`, `tones`, `core`, the gradient and the speeds. */

#include "support/suite.h"

#define NO_LINES "sobeledge edges-only=0 gain=0 "

static gdouble
saturation (const gdouble rgb[3])
{
  return fmax (fmax (rgb[0], rgb[1]), rgb[2]) -
      fmin (fmin (rgb[0], rgb[1]), rgb[2]);
}

/* White teeth between red lips, in noisy skin. */
static void
test_flatten (gconstpointer format)
{
  g_autoptr (Picture) mouth = scene_flat (160, 120, 0xb08868, 1);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  gdouble squares = 0;

  scene_rectangle (mouth, 50, 50, 60, 22, 0xa04848, 1);
  scene_rectangle (mouth, 58, 58, 44, 6, 0xe8e8e8, 1);

  g_autoptr (Picture) noisy = scene_through_camera (mouth, 1, 3, rand);
  g_autoptr (Picture) even = render (NO_LINES "flatten=1", format, noisy);
  g_autoptr (Picture) out = render (NO_LINES "flatten=1", format, mouth);
  const gdouble *skin = picture_at (out, 0, 0);

  for (gint x = 0; x < 160; x++)
    squares += pow (255 * (picture_at (even, x, 20)[GREEN] - skin[GREEN]), 2);
  g_assert_cmpfloat (sqrt (squares / 160), <, 1);
  g_assert_cmpfloat (
      saturation (skin), >, 1.25 * saturation (picture_at (mouth, 0, 0)));

  /* Edges stay sharp, with no stain within, and no halo beyond the two codes
   * that an enlarged area is rounded by. */
  for (gint y = 0; y < 50; y++)
    assert_steps (picture_at (out, 80, y)[GREEN], skin[GREEN], 2 * 255.0 / 219);
  for (gint y = 58; y < 64; y++)
    assert_color (out, 80, y, 0xe8e8e8, 2);
}

static void
test_tones (gconstpointer format)
{
  const gint counts[] = { 1, 2, 5, 10, 32 };
  g_autoptr (Picture) ramp = scene_flat (1024, 2, 0, 1);

  FOR_EACH_PIXEL (ramp, x, y) {
    for (gint c = 0; c < 3; c++)
      picture_at (ramp, x, y)[c] = x / 1023.0;
  }
  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++) {
    g_autofree gchar *launch = g_strdup_printf (NO_LINES "tones=%d", counts[i]);
    g_autoptr (Picture) out = render (launch, format, ramp);
    gint n_flats = 0, run = 0;

    /* A code lasts for 5 pixels at most, so a run of 8 is a tone. */
    for (gint x = 0; x < 1024; x++) {
      const gdouble rise = 255 *
          (*picture_at (out, x, 0) - *picture_at (out, x - 1, 0));

      run = rise == 0 ? run + 1 : 1;
      n_flats += run == 8;
      g_assert_cmpfloat (rise, >=, 0);
      /* A code is up to 2/256 of a tone, the rise is three times as steep, and
       * rounding adds a code. */
      g_assert_cmpfloat (rise, <=, 6 + 255.0 / 219);
    }
    g_assert_cmpint (n_flats, ==, counts[i]);
    assert_color (out, 0, 0, counts[i] > 1 ? 0x000000 : 0x808080, 1);
    assert_color (out, 1023, 0, counts[i] > 1 ? 0xffffff : 0x808080, 1);
  }
}

/* A strong edge gets a white middle and keeps coloured sides. A faint line does
 * not change. */
static void
test_core (gconstpointer settings)
{
  g_autofree gchar *plain = g_strconcat ("neonize ", settings, " core=0", NULL);
  g_autofree gchar *lit = g_strconcat ("neonize ", settings, " core=1", NULL);
  g_autoptr (Picture) in = scene_flat (400, 64, 0x401010, 1);
  gdouble whitest = 0, reddest = 0, faint = 0;

  scene_rectangle (in, 100, 0, 300, 64, 0xf09090, 1);
  scene_rectangle (in, 300, 0, 100, 64, 0xe38383, 1);

  g_autoptr (Picture) without = render (plain, "RGBx", in);
  g_autoptr (Picture) with = render (lit, "RGBx", in);

  for (gint x = 0; x < 200; x++) {
    whitest = fmax (whitest, picture_at (with, x, 32)[BLUE]);
    reddest = fmax (reddest, saturation (picture_at (with, x, 32)));
    faint = fmax (faint, picture_at (with, x + 200, 32)[RED]);
    assert_steps (picture_at (without, x, 32)[BLUE], 0, 2);
    assert_steps (picture_at (with, x + 200, 32)[BLUE], 0, 2);
  }
  g_assert_cmpfloat (whitest, >, 0.6);
  g_assert_cmpfloat (reddest, >, 0.4);
  g_assert_cmpfloat (faint, >, 0.1);
}

/* In a wide frame, rows share one drawing of the gradient and slide it along.
 */
static void
test_wide_gradient (gconstpointer caps)
{
  const gint angles[] = { 0, 7, 45, 76, 88, 90, 137, 200, 265, 315 };
  g_autoptr (Picture) stripes = scene_flat (1921, 200, 0, 1);

  /* Every pixel is on a line. */
  for (gint x = 1; x < stripes->width; x += 2)
    scene_rectangle (stripes, x, 0, 1, stripes->height, 0xffffff, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (angles); i++) {
    g_autoptr (Rig) rig = rig_new (
        "olkline operator=roberts denoise=0 shade=0 paper-grain=0 n-threads=3",
        caps, stripes->width, stripes->height);
    g_auto (Model) model = { 0 };

    g_object_set (rig->element, "gradient-angle", (gdouble) angles[i], NULL);
    /* A third of a step for sharing, which can round to a whole one. */
    g_assert_cmpfloat (rig_compare (rig, &model, stripes).worst, <=, 1);
  }
}

/* A speed's picture is that of the angle which the stream time gives, wherever
 * the stream began. Frames without a time go on at the frame rate. */
static void
test_speed (gconstpointer words)
{
  g_auto (GStrv) names = g_strsplit (words, " ", 3);
  g_autofree gchar *turning = g_strdup_printf (
      "%s %s=10 %s=-250", names[0], names[1], names[2]);
  g_autoptr (Picture) photo = scene_photo ("astronaut", 64, 64);
  g_autoptr (Rig) rig = rig_new (turning, "I420", 64, 64);
  g_autoptr (Rig) still = rig_new (names[0], "I420", 64, 64);
  const GstClockTime times[] = { 2 * GST_SECOND, 3 * GST_SECOND,
    GST_CLOCK_TIME_NONE };
  const gdouble seconds[] = { 1002, 1003, 1003 + MODEL_INTERVAL };
  GstSegment segment;

  gst_segment_init (&segment, GST_FORMAT_TIME);
  segment.time = 1000 * GST_SECOND;
  gst_harness_push_event (rig->harness, gst_event_new_segment (&segment));
  for (gsize i = 0; i < G_N_ELEMENTS (times); i++) {
    GstBuffer *in = buffer_from_picture (&rig->info, photo);

    GST_BUFFER_PTS (in) = times[i];
    g_object_set (
        still->element, names[1], 10 - fmod (250 * seconds[i], 360), NULL);

    g_autoptr (GstBuffer) turned = gst_harness_push_and_pull (rig->harness, in);
    g_autoptr (GstBuffer) expected = rig_draw (still, photo);

    g_assert_true (buffers_match (&rig->info, turned, expected));
  }
}

TEST_SUITE (paint)
{
  static const gchar *const formats[] = { "I420", "YUY2", "BGRx", NULL };
  static const gchar *const speeds[] = {
    "olkline gradient-angle gradient-speed", "neonize hue-shift hue-speed", NULL
  };
  static const gchar *const operators[] = { "operator=sobel gain=2",
    "look=webcam reference-height=32", NULL };

  add_cases ("/paint/flatten", formats, test_flatten);
  add_cases ("/paint/tones", formats, test_tones);
  add_cases ("/paint/wide-gradient", formats, test_wide_gradient);
  add_cases ("/paint/speed", speeds, test_speed);
  add_cases ("/paint/core", operators, test_core);
}
