/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* That bloom blurs at reduced size must not show. */

#include "support/suite.h"

typedef struct {
  gdouble total, x, y, spread_x, spread_y;
} Halo;

static Halo
measure (const Picture *glow)
{
  Halo halo = { 0 };

  FOR_EACH_PIXEL (glow, x, y) {
    const gdouble value = picture_at (glow, x, y)[GREEN];

    halo.total += value;
    halo.x += value * x;
    halo.y += value * y;
    halo.spread_x += value * x * x;
    halo.spread_y += value * y * y;
  }
  halo.x /= halo.total;
  halo.y /= halo.total;
  halo.spread_x = sqrt (halo.spread_x / halo.total - halo.x * halo.x);
  halo.spread_y = sqrt (halo.spread_y / halo.total - halo.y * halo.y);
  return halo;
}

static Picture *
glow_of (const gchar *settings, const gchar *format, gint side, gint x, gint y,
    gint light)
{
  g_autofree gchar *launch = g_strconcat (
      "bloom blend=replace ", settings, NULL);
  g_autoptr (Picture) in = scene_flat (side, side + 3, 0, 1);

  scene_rectangle (in, x, y, light, light, 0xffffff, 1);
  return render (launch, format, in);
}

static void
test_moving_pixel (gconstpointer format)
{
  const gchar *const settings[] = { "intensity=16 sigma=3",
    "intensity=16 sigma=6", "intensity=16 sigma=10" };

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++) {
    gdouble least = INFINITY, most = 0;

    for (gint step = 0; step < 16; step++) {
      g_autoptr (Picture) glow = glow_of (
          settings[i], format, 111, 48 + step, 50 + step / 2, 1);
      const Halo halo = measure (glow);

      least = fmin (least, halo.total);
      most = fmax (most, halo.total);
      g_assert_cmpfloat (
          hypot (halo.x - 48 - step, halo.y - 50 - floor (step / 2.0)), <=,
          0.5);
    }
    g_assert_cmpfloat (least, >=, 0.9 * 16);
    g_assert_cmpfloat (most, <=, 1.1 * least);
  }
}

static void
test_halo_is_gaussian (gconstpointer format)
{
  for (gint sigma = 4; sigma <= 40; sigma += 6) {
    const gint side = 8 * sigma + 1, light = sigma / 2,
               corner = side / 2 - light / 2 + sigma % 5;
    g_autofree gchar *settings = g_strdup_printf (
        "sigma=%d intensity=16", sigma);
    g_autoptr (Picture) glow = glow_of (
        settings, format, side, corner, corner, light);
    const gdouble center = corner + (light - 1) / 2.0;
    const gdouble variance = sigma * sigma + (light * light - 1) / 12.0;
    const Halo halo = measure (glow);

    g_assert_cmpfloat (hypot (halo.x - center, halo.y - center), <=, 0.5);
    g_assert_cmpfloat_with_epsilon (halo.spread_x / halo.spread_y, 1, 0.02);
    FOR_EACH_PIXEL (glow, x, y) {
      const gdouble squared = pow (x - center, 2) + pow (y - center, 2);

      assert_steps (picture_at (glow, x, y)[GREEN],
          16 * light * light * exp (-squared / (2 * variance)) /
              (2 * G_PI * variance),
          5);
    }
  }
}

static void
test_kernel_size_cuts (void)
{
  g_autoptr (Picture) glow = glow_of (
      "sigma=8 kernel-size=7 intensity=16", "RGB", 40, 20, 20, 1);

  FOR_EACH_PIXEL (glow, x, y)
    g_assert_cmpint (*picture_at (glow, x, y) > 0, ==,
        ABS (x - 20) <= 3 && ABS (y - 20) <= 3);
}

/* A step from black to white shows a blur's shape at its worst. */
static gdouble
error_on_a_step (const gchar *format, gdouble sigma, guint kernel_size)
{
  g_autoptr (Rig) rig = rig_new ("bloom look=blur", format, 128, 8);
  gdouble worst = 0;

  g_object_set (rig->element, "sigma", sigma, "kernel-size", kernel_size, NULL);
  for (gint edge = 60; edge < 68; edge++) {
    g_autoptr (Picture) step = scene_flat (128, 8, 0, 1);
    g_auto (Model) model = { 0 };

    scene_rectangle (step, edge, 0, 128, 8, 0xffffff, 1);
    worst = fmax (worst, rig_compare (rig, &model, step).worst);
  }
  return worst;
}

/* So nothing jumps where a growing sigma moves to the next level. */
static void
test_any_sigma_is_near_its_formula (gconstpointer format)
{
  for (gint tenths = 0; tenths <= 110; tenths++) {
    /* At sigma=1.8, halving and doubling have half of the variance, and skew a
     * step by 1.2% by where it falls in a pair. That halves every 0.3 on. */
    const gdouble skew = tenths < 18 ? 0 : 3.1 * exp2 ((18 - tenths) / 3.0);

    g_assert_cmpfloat (
        error_on_a_step (format, tenths / 10.0, 0), <=, 2 + skew);
  }
}

/* A flat kernel of 9 gives a ramp of 28 codes a pixel. Enlarging rounds its
 * corners over a pixel either side, which is off by under half of that. */
static void
test_any_cut_is_near_its_formula (gconstpointer format)
{
  for (guint size = 1; size < 80; size += 2) {
    g_assert_cmpfloat (
        error_on_a_step (format, 5, size), <=, size < 9 ? 1 : 14);
    g_assert_cmpfloat (
        error_on_a_step (format, 100, size), <=, size < 9 ? 1 : 14);
  }
}

static void
test_flat_stays_flat (gconstpointer format)
{
  g_autoptr (Picture) in = scene_flat (37, 29, 0xc87832, 1);
  g_autoptr (Picture) same = render ("identity", format, in);
  g_autoptr (Rig) rig = rig_new ("bloom look=blur", format, 37, 29);

  for (gint step = 0; step <= 32; step++) {
    g_object_set (rig->element, "sigma", step * step / 4.0, NULL);

    g_autoptr (Picture) out = rig_render (rig, in);

    g_assert_cmpfloat (picture_distance (out, same), ==, 0);
  }
}

/* A bar's blur is the difference of two error functions. */
static void
test_blur_of_a_layer (gconstpointer format)
{
  const gdouble sigmas[] = { 1.5, 4, 11 };
  g_autoptr (Picture) in = scene_flat (141, 9, 0x00ff00, 0);

  scene_rectangle (in, 50, 0, 40, 9, 0xffc040, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (sigmas); i++) {
    g_autoptr (Rig) rig = rig_new ("bloom look=blur", format, 141, 9);

    g_object_set (rig->element, "sigma", sigmas[i], NULL);

    g_autoptr (Picture) out = rig_render (rig, in);
    const gdouble unit = sigmas[i] * G_SQRT2;

    FOR_EACH_PIXEL (out, x, y) {
      const gdouble alpha = picture_at (out, x, y)[ALPHA];

      assert_steps (
          alpha, (erf ((x - 49.5) / unit) - erf ((x - 89.5) / unit)) / 2, 2);
      /* No dark rim. Y'CbCr's rounding is worth 2 steps. A420's chroma is
       * halved by a narrower filter than its alpha, which pales the far tail by
       * less than a step of what shows. */
      if (alpha > 0)
        assert_color (out, x, y, 0xffc040, 2 + 1 / alpha);
    }
  }
}

static void
test_blur_keeps_what_is_opaque (gconstpointer format)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 300, 64);
  g_autoptr (Rig) rig = rig_new ("bloom blend=blur sigma=2", format, 300, 64);
  g_autoptr (Picture) blurred = rig_render (rig, photo);
  g_autoptr (Picture) replaced = render (
      "bloom blend=replace sigma=2", format, photo);

  g_assert_cmpfloat (picture_distance (blurred, replaced), ==, 0);

  scene_rectangle (photo, 0, 0, 20, 64, 0, 0);
  for (guint levels = 1; levels <= 5; levels++) {
    g_object_set (rig->element, "levels", levels, NULL);

    g_autoptr (Picture) out = rig_render (rig, photo);

    assert_steps (picture_at (out, 290, 30)[ALPHA], 1, 0);
  }
}

/* Tiles without glow are passed over, which must not cut a halo short. */
static void
test_halo_on_a_wide_layer (gconstpointer format)
{
  const gdouble sigmas[] = { 1, 6, 13 };

  for (gsize i = 0; i < G_N_ELEMENTS (sigmas); i++) {
    for (gint x = 128; x < 192; x += 9) {
      g_autoptr (Picture) in = scene_flat (421, 130, 0x204060, 0.2);
      g_autoptr (Rig) rig = rig_new ("bloom", format, 421, 130);
      g_auto (Model) model = { 0 };

      scene_rectangle (in, x, 60, 9, 9, 0xffc040, 1);
      scene_rectangle (in, 415, 0, 6, 9, 0x40c0ff, 1);
      g_object_set (rig->element, "sigma", sigmas[i], NULL);
      g_assert_cmpfloat (rig_compare (rig, &model, in).worst, <=, 2);
    }
  }
}

static void
test_keys (void)
{
  g_autoptr (Picture) blue = scene_flat (8, 8, 0x0000ff, 1);
  g_autoptr (Picture) white = scene_flat (8, 8, 0xffffff, 1);
  const struct {
    const gchar *key;
    guint from_blue, from_white;
  } cases[] = { { "value", 0x0000ff, 0xffffff }, { "luma", 0, 0xffffff },
    { "saturation", 0x0000ff, 0 } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree gchar *launch = g_strconcat (
        "bloom blend=replace key=", cases[i].key, NULL);
    g_autoptr (Picture) from_blue = render (launch, "I420", blue);
    g_autoptr (Picture) from_white = render (launch, "I420", white);

    assert_color (from_blue, 4, 4, cases[i].from_blue, 2);
    assert_color (from_white, 4, 4, cases[i].from_white, 2);
  }
}

TEST_SUITE (bloom)
{
  static const gchar *const formats[] = { "I420", "YUY2", "AYUV", "BGRx",
    "GRAY8", NULL };

  add_cases ("/bloom/moving-pixel", formats, test_moving_pixel);
  add_cases ("/bloom/halo-is-gaussian", formats, test_halo_is_gaussian);
  add_cases ("/bloom/any-sigma-is-near-its-formula", formats,
      test_any_sigma_is_near_its_formula);
  add_cases ("/bloom/any-cut-is-near-its-formula", formats,
      test_any_cut_is_near_its_formula);
  add_cases ("/bloom/flat-stays-flat", formats, test_flat_stays_flat);
  add_cases ("/bloom/blur-of-a-layer", alpha_formats, test_blur_of_a_layer);
  add_cases ("/bloom/blur-keeps-what-is-opaque", alpha_formats,
      test_blur_keeps_what_is_opaque);
  add_cases (
      "/bloom/halo-on-a-wide-layer", alpha_formats, test_halo_on_a_wide_layer);
  g_test_add_func ("/bloom/kernel-size-cuts", test_kernel_size_cuts);
  g_test_add_func ("/bloom/keys", test_keys);
}
