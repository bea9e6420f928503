/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* celoutline on the mattes that keyers give: speckled, feathered, not quite
 * opaque. And its two looks. */

#include "support/suite.h"

#define WIDTH 330
#define HEIGHT 200

#define ALPHA_AT(picture, x, y) (picture_at ((picture), (x), (y))[ALPHA])

static gdouble
from_center (gint x, gint y)
{
  return hypot (x + 0.5 - WIDTH / 2.0, y + 0.5 - HEIGHT / 2.0);
}

/* A red disc of radius 60 and that alpha, feathered by a Gaussian. */
static Picture *
keyed_disc (gdouble alpha, gdouble sigma)
{
  Picture *disc = scene_flat (WIDTH, HEIGHT, 0xff0000, 0);

  FOR_EACH_PIXEL (disc, x, y) {
    const gdouble z = (from_center (x, y) - 60) / (sigma * G_SQRT2);

    ALPHA_AT (disc, x, y) = round (255 * alpha * erfc (z) / 2) / 255;
  }
  return disc;
}

/* On the frame's border too, where a repeated speck would be a long line. */
static void
test_speck_sizes (gconstpointer position)
{
  for (gint n = 1; n <= 16; n++) {
    g_autofree gchar *launch = g_strdup_printf (
        "celoutline size=4 position=%s despeckle=%d", (const gchar *) position,
        n);

    for (gint i = 0; i < 4; i++) {
      const gint side = n + i % 2,
                 corners[][2] = { { 60, 20 }, { 0, 0 }, { 140 - side, 20 },
                   { 30, 60 - side } };
      const gboolean pinholes = i / 2;

      for (gsize k = 0; k < G_N_ELEMENTS (corners); k++) {
        g_autoptr (Picture) in = scene_flat (140, 60, 0xff0000, pinholes);

        scene_rectangle (
            in, corners[k][0], corners[k][1], side, side, 0xff0000, !pinholes);

        g_autoptr (Picture) out = render (launch, "RGBA", in);

        g_assert_cmpint (picture_distance (out, in) > 0, ==, side > n);
      }
    }
  }
}

static void
test_despeckle_spares_shapes (void)
{
  g_autoptr (Picture) in = keyed_disc (1, 0.4);

  /* Hairlines, and a stroke at the worst angle between two squares. */
  scene_rectangle (in, 10, 10, 1, 40, 0xff0000, 1);
  scene_rectangle (in, 30, 10, 40, 1, 0xff0000, 1);
  scene_rectangle (in, 14, 156, 10, 10, 0xff0000, 1);
  scene_rectangle (in, 58, 172, 10, 10, 0xff0000, 1);
  for (gint i = 0; i < 40; i++) {
    ALPHA_AT (in, 20 + i, 100 + i) = ALPHA_AT (in, 300 - i, 20 + i) = 1;
    scene_rectangle (in, 20 + i, 160 + i * 2 / 5, 4, 3, 0xff0000, 1);
  }

  g_autoptr (Picture) plain = render ("celoutline", "RGBA", in);
  g_autoptr (Picture) sieved = render ("celoutline despeckle=6", "RGBA", in);

  g_assert_cmpfloat (picture_distance (sieved, plain), ==, 0);
}

static void
test_no_seam (gconstpointer launch)
{
  /* A feather is backed for 24 pixels. From threshold=0.2, which lies 0.84
   * sigma out, sigma=6 gets to 3.2 sigmas and opaque; 8 would get to 2.2, or
   * 251. */
  const gdouble sigmas[] = { 1, 1.5, 2, 4, 6 };

  for (gsize i = 0; i < G_N_ELEMENTS (sigmas); i++) {
    g_autoptr (Picture) in = keyed_disc (1, sigmas[i]);
    g_autoptr (Picture) out = render (launch, "A420", in);

    /* Alpha of 254 is left as it is, and so is a step or two below it where
     * rounding has made the slope 0. */
    FOR_EACH_PIXEL (out, x, y) {
      if (from_center (x, y) < 61)
        assert_steps (ALPHA_AT (out, x, y), 1, 3);
    }
  }
}

static void
test_glass_stays_glass (void)
{
  g_autoptr (Picture) feathered = keyed_disc (0.8, 4);
  g_autoptr (Picture) caption = scene_flat (200, 60, 0, 0);

  /* A panel with a gradient, and near its edge a letter with a soft one. */
  for (gint x = 10; x < 190; x++)
    scene_rectangle (caption, x, 10, 1, 40, 0, fmin (0.6 + x / 200.0, 1));
  scene_rectangle (caption, 16, 16, 10, 20, 0x808080, 0.85);
  scene_rectangle (caption, 17, 17, 8, 18, 0xffffff, 1);

  g_autoptr (Picture) disc = render ("celoutline", "RGBA", feathered);
  g_autoptr (Picture) panel = render ("celoutline", "RGBA", caption);

  FOR_EACH_PIXEL (disc, x, y) {
    if (from_center (x, y) < 45)
      assert_steps (ALPHA_AT (disc, x, y), 0.8, 0);
    else if (from_center (x, y) < 60)
      g_assert_cmpfloat (ALPHA_AT (disc, x, y), >=, 0.8 - 3 / 255.0);
  }
  FOR_EACH_PIXEL (panel, x, y) {
    if (x >= 12 && x < 188 && y >= 12 && y < 48)
      assert_steps (ALPHA_AT (panel, x, y), ALPHA_AT (caption, x, y), 0.5);
  }
}

static void
test_highest_threshold (void)
{
  for (gint peak = 254; peak <= 255; peak++) {
    g_autoptr (Picture) in = scene_flat (80, 4, 0, 0);

    scene_rectangle (in, 0, 0, 40, 4, 0xff0000, peak / 255.0);

    g_autoptr (Picture) out = render ("celoutline threshold=1", "BGRA", in);

    assert_steps (ALPHA_AT (out, 44, 2), 1, 0);
    assert_color (out, 44, 2, 0xffffff, 0);
    assert_steps (ALPHA_AT (out, 47, 2), 0, 0);
  }
}

/* Strays on 1% of the frame, some in clumps, around a feathered matte. */
static void
test_sticker (gconstpointer format)
{
  g_autoptr (Picture) in = keyed_disc (254 / 255.0, 4);
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  FOR_EACH_PIXEL (in, x, y) {
    const gboolean is_inside = from_center (x, y) < 60;
    const gint side = g_rand_int_range (rand, 0, 30) ? 1 : 3;

    if (fabs (from_center (x, y) - 60) > 6 && g_rand_double (rand) < 0.008)
      scene_rectangle (in, x, y, side, side, 0xff0000, !is_inside);
  }

  g_autoptr (Picture) out = render ("celoutline look=sticker", format, in);

  FOR_EACH_PIXEL (out, x, y) {
    const gdouble radius = from_center (x, y);

    if (radius < 71)
      assert_steps (ALPHA_AT (out, x, y), 1, 0);
    else if (radius > 73)
      assert_steps (ALPHA_AT (out, x, y), ALPHA_AT (in, x, y), 0);
  }
}

/* A head on shoulders, where a fade by distance would crease at the neck. */
static void
test_shadow (gconstpointer format)
{
  g_autoptr (Picture) in = keyed_disc (1, 0.01);

  scene_rectangle (in, 40, 140, 220, 60, 0xff0000, 1);

  g_autoptr (Picture) same = render ("identity", format, in);
  g_autoptr (Picture) out = render ("celoutline look=shadow", format, in);
  /* A Gaussian edge of height 153 and sigma 8 has a slope of up to 7.7, and
   * bends by up to 0.6; twice that in a crevice. Rounding adds 1 and 2. */
  const gdouble steepest = 8.7, most_bent = 3.2;

  FOR_EACH_PIXEL (out, x, y) {
    /* In A420, the outermost pixels share their chroma with the shadow. */
    if (from_center (x, y) < 58)
      g_assert_cmpmem (picture_at (out, x, y), 4 * sizeof (gdouble),
          picture_at (same, x, y), 4 * sizeof (gdouble));
    if (ALPHA_AT (in, x, y) == 1)
      continue;

    for (gint dx = 0, dy = 1; dx <= 1; dx++, dy--) {
      const gdouble before = ALPHA_AT (out, x - dx, y - dy),
                    after = ALPHA_AT (out, x + dx, y + dy);

      if (before < 1 && after < 1 && y < HEIGHT - 1) {
        assert_steps (ALPHA_AT (out, x, y), before, steepest);
        assert_steps (2 * ALPHA_AT (out, x, y), before + after, most_bent);
      }
    }
  }
  /* Half strength lies 10 + 2 pixels to the right of the shoulder. */
  assert_steps (ALPHA_AT (out, 271, 190) + ALPHA_AT (out, 272, 190), 0.6, 2);
  assert_color (out, 272, 190, 0, 0);
  assert_steps (ALPHA_AT (out, 10, 190), 0, 0);
}

/* Blurred, as the model does not place a sharp edge between pixels. */
static void
test_against_model (gconstpointer launch)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", WIDTH, HEIGHT);
  g_autoptr (Picture) matte = keyed_disc (1, 3);

  FOR_EACH_PIXEL (photo, x, y)
    ALPHA_AT (photo, x, y) = x % 37 + y % 29 ? ALPHA_AT (matte, x, y)
                                             : 1 - ALPHA_AT (matte, x, y);
  for (const gchar *const *format = alpha_formats; *format; format++) {
    g_autoptr (Rig) rig = rig_new (launch, *format, WIDTH, HEIGHT);
    g_auto (Model) model = { 0 };

    g_assert_cmpfloat (rig_compare (rig, &model, photo).psnr, >=, 38);
  }
}

TEST_SUITE (mattes)
{
  static const gchar *const positions[] = { "outside", "inside", "center",
    NULL };
  static const gchar *const strokes[] = { "celoutline",
    "celoutline position=center", "celoutline threshold=0.2",
    "celoutline look=sticker", NULL };
  static const gchar *const blurred[] = { "celoutline look=shadow",
    "celoutline look=shadow position=center size=10 fill=false",
    "celoutline position=inside blur=3 despeckle=2", NULL };

  add_cases ("/mattes/speck-sizes", positions, test_speck_sizes);
  g_test_add_func (
      "/mattes/despeckle-spares-shapes", test_despeckle_spares_shapes);
  add_cases ("/mattes/no-seam", strokes, test_no_seam);
  g_test_add_func ("/mattes/glass-stays-glass", test_glass_stays_glass);
  g_test_add_func ("/mattes/highest-threshold", test_highest_threshold);
  add_cases ("/mattes/sticker", alpha_formats, test_sticker);
  add_cases ("/mattes/shadow", alpha_formats, test_shadow);
  add_cases ("/mattes/model", blurred, test_against_model);
}
