/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* PQ and HLG video, in which 1 is reference white. */

#include "support/suite.h"

#define SIDE 64

static gboolean
is_pq (const Rig *rig)
{
  return rig->info.colorimetry.transfer == GST_VIDEO_TRANSFER_SMPTE2084;
}

/* Black, with a square in the middle at that share of the whole signal. */
static GstBuffer *
draw_lamp (Rig *rig, gdouble signal)
{
  g_autoptr (Picture) lamp = scene_flat (SIDE, SIDE, 0, 1);

  FOR_EACH_PIXEL (lamp, x, y) {
    for (gint c = 0; c < 3 &&
         MAX (ABS (2 * x - SIDE + 1), ABS (2 * y - SIDE + 1)) < SIDE / 2;
         c++)
      picture_at (lamp, x, y)[c] = signal / white_signal (&rig->info);
  }
  return rig_draw (rig, lamp);
}

/* As a share of the whole signal, in the middle row. */
static gdouble
signal_at (const Rig *rig, GstBuffer *buffer, gint x, gint channel)
{
  g_autoptr (Picture) picture = picture_from_buffer (&rig->info, buffer);

  return picture_at (picture, x, SIDE / 2)[channel] * white_signal (&rig->info);
}

/* White is BT.2408's. Red is that much of each BT.2020 primary, by its
 * formulas. */
static void
test_colors (gconstpointer caps)
{
  const struct {
    const gchar *launch;
    gdouble pq[3], hlg[3];
  } cases[] = {
    { "olkline shade=0 paper-grain=0 background-color=0xffffff",
        { 0.58, 0.58, 0.58 }, { 0.75, 0.75, 0.75 } },
    { "sobeledge background-color=0xff0000", { 0.532, 0.327, 0.220 },
        { 0.708, 0.266, 0.129 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (Rig) rig = rig_new (cases[i].launch, caps, SIDE, SIDE);
    g_autoptr (GstBuffer) out = draw_lamp (rig, 0);

    for (gint c = 0; c < 3; c++)
      assert_steps (signal_at (rig, out, 0, c),
          (is_pq (rig) ? cases[i].pq : cases[i].hlg)[c], 2);
  }
}

static void
test_white_glows (gconstpointer caps)
{
  g_autoptr (Rig) rig = rig_new ("bloom intensity=1 sigma=4", caps, SIDE, SIDE);
  const gdouble white = white_signal (&rig->info);
  g_autoptr (GstBuffer) out = draw_lamp (rig, white);

  /* Half a pixel outside an edge, a Gaussian of 4 pixels has 45% of it. */
  assert_steps (signal_at (rig, out, SIDE / 4 - 1, GREEN), 0.45 * white, 3);
  assert_steps (signal_at (rig, out, SIDE / 2, GREEN), white, 1);
}

static void
test_highlights_stay (gconstpointer caps)
{
  const gchar *const launches[] = { "bloom", "bloom blend=add",
    "bloom look=webcam", "bloom look=blur sigma=3", "sobeledge edges-only=0",
    "neonize look=webcam edges-only=0" };

  for (gsize i = 0; i < G_N_ELEMENTS (launches); i++) {
    g_autoptr (Rig) rig = rig_new (launches[i], caps, SIDE, SIDE);
    g_autoptr (GstBuffer) out = draw_lamp (rig, 0.9);

    assert_steps (signal_at (rig, out, SIDE / 2, GREEN), 0.9, 1);
  }
}

/* With highlights up to a third above white. */
static void
test_accuracy (gconstpointer caps)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 192, 192);

  FOR_EACH_PIXEL (photo, x, y) {
    for (gint c = 0; c < 3; c++)
      picture_at (photo, x, y)[c] *= 4 / 3.0;
  }
  for (gint i = 0; i < 4 || camera_looks[i - 4]; i++) {
    const gchar *launch = i < 4 ? main_filters[i] : camera_looks[i - 4];
    g_autoptr (Rig) rig = rig_new (launch, caps, 192, 192);
    g_auto (Model) model = { 0 };
    const gdouble psnr = rig_compare (rig, &model, photo).psnr;

    g_test_message ("%s: %.1f dB", launch, psnr);
    g_assert_cmpfloat (psnr, >=, 38);
  }
}

TEST_SUITE (hdr)
{
  /* The last is PQ in RGB. */
  static const gchar *const kinds[] = { "I420,colorimetry=bt2100-pq",
    "NV12,colorimetry=bt2100-hlg", "BGRx,colorimetry=1:1:14:7", NULL };

  add_cases ("/hdr/colors", kinds, test_colors);
  add_cases ("/hdr/white-glows", kinds, test_white_glows);
  add_cases ("/hdr/highlights-stay", kinds, test_highlights_stay);
  add_cases ("/hdr/accuracy", kinds, test_accuracy);
}
