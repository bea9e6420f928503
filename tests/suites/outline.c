/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* celoutline against shapes whose outlines are known. */

#include "support/suite.h"

static gdouble
alpha_at (const Picture *picture, gdouble x, gdouble y)
{
  const gint left = (gint) floor (x - 0.5), top = (gint) floor (y - 0.5);
  const gdouble u = x - 0.5 - left, v = y - 0.5 - top;

  return (picture_at (picture, left, top)[ALPHA] * (1 - u) +
             picture_at (picture, left + 1, top)[ALPHA] * u) *
      (1 - v) +
      (picture_at (picture, left, top + 1)[ALPHA] * (1 - u) +
          picture_at (picture, left + 1, top + 1)[ALPHA] * u) *
      v;
}

/* The integral of alpha along a ray, which is where an opaque shape ends. */
static gdouble
extent (const Picture *picture, gdouble x, gdouble y, gdouble angle)
{
  const gdouble step = 0.05;
  gdouble length = 0;

  for (gint i = 0; i * step < picture->width / 2.0 - 2; i++)
    length += step *
        alpha_at (picture, x + (i + 0.5) * step * cos (angle),
            y + (i + 0.5) * step * sin (angle));
  return length;
}

static Picture *
outline_disc (const gchar *format, gint side, gdouble center, gdouble radius,
    gdouble size)
{
  g_autoptr (Picture) disc = scene_flat (side, side, 0xff0000, 0);
  g_autoptr (Rig) rig = rig_new ("celoutline", format, side, side);

  scene_disc (disc, center, center, radius);
  g_object_set (rig->element, "size", size, NULL);
  return rig_render (rig, disc);
}

static void
test_disc (gconstpointer format)
{
  const gdouble sizes[] = { 0.5, 1, 2.3, 6, 17.5, 64, 128 },
                radii[] = { 4, 20.3, 61.7 };

  for (gsize i = 0; i < G_N_ELEMENTS (sizes) * G_N_ELEMENTS (radii); i++) {
    const gdouble size = sizes[i / G_N_ELEMENTS (radii)],
                  radius = radii[i % G_N_ELEMENTS (radii)];
    const gint side = 2 * (gint) (radius + size) + 14;
    const gdouble center = side / 2.0 + 0.13 * (gdouble) (i % 4);
    g_autoptr (Picture) out = outline_disc (format, side, center, radius, size);
    gint n_partial = 0;

    for (gint degrees = 0; degrees < 360; degrees += 3)
      g_assert_cmpfloat_with_epsilon (
          extent (out, center, center, degrees * G_PI / 180), radius + size,
          0.5);
    FOR_EACH_PIXEL (out, x, y)
      n_partial += picture_at (out, x, y)[ALPHA] > 0 &&
          picture_at (out, x, y)[ALPHA] < 1;
    g_assert_cmpfloat (n_partial, >, G_PI * (radius + size));
  }
}

static void
test_size_is_continuous (void)
{
  gdouble previous = 20;

  for (gint step = 1; step <= 100; step++) {
    g_autoptr (Picture) out = outline_disc ("RGBA", 72, 36, 20, step / 10.0);
    gdouble area = 0;

    FOR_EACH_PIXEL (out, x, y)
      area += picture_at (out, x, y)[ALPHA];
    g_assert_cmpfloat_with_epsilon (sqrt (area / G_PI) - previous, 0.1, 0.07);
    previous = sqrt (area / G_PI);
  }
}

static void
test_rectangle (gconstpointer alpha)
{
  g_autoptr (Picture) in = scene_flat (200, 60, 0x00ff00, 0);

  /* It runs off the top, and crosses from one tile into the next. */
  scene_rectangle (
      in, 40, 0, 88, 30, 0xff0000, g_ascii_strtod (alpha, NULL) / 255);

  g_autoptr (Picture) out = render ("celoutline color=0x0000ff", "BGRA", in);

  FOR_EACH_PIXEL (out, x, y) {
    const gint dx = MAX (MAX (40 - x, x - 127), 0), dy = MAX (y - 29, 0);
    const gdouble distance = hypot (fmax (dx - 0.5, 0), fmax (dy - 0.5, 0));

    if (x >= 42 && x < 126 && y < 28)
      assert_steps (
          picture_at (out, x, y)[ALPHA], picture_at (in, x, y)[ALPHA], 0);
    else if (dx == 0 || dy == 0)
      assert_steps (picture_at (out, x, y)[ALPHA], distance < 6, 3);
    else if (fabs (distance - 6) > 1)
      assert_steps (picture_at (out, x, y)[ALPHA], distance < 6, 3);
    if (distance > 0 && picture_at (out, x, y)[ALPHA] > 0)
      assert_color (out, x, y, 0x0000ff, 0);
  }
}

static void
test_fill (void)
{
  g_autoptr (Picture) in = scene_flat (300, 60, 0, 0);

  scene_rectangle (in, 10, 10, 280, 40, 0xff0000, 0.6);

  g_autoptr (Picture) hollow = render ("celoutline", "RGBA", in);
  g_autoptr (Picture) filled = render ("celoutline fill=true", "RGBA", in);
  g_autoptr (Picture) ignored = render ("celoutline threshold=0.7", "RGBA", in);

  assert_steps (picture_at (hollow, 150, 11)[ALPHA], 1, 0);
  assert_steps (picture_at (hollow, 150, 12)[ALPHA], 0.6, 0);
  assert_steps (picture_at (filled, 150, 30)[ALPHA], 1, 0);
  assert_color (filled, 150, 30, 0xff6666, 1);
  g_assert_cmpfloat (picture_distance (ignored, in), <, 0.01);
}

static void
test_softness (void)
{
  g_autoptr (Picture) in = scene_flat (80, 4, 0, 0);

  scene_rectangle (in, 0, 0, 20, 4, 0, 1);

  g_autoptr (Picture) out = render (
      "celoutline size=40 softness=0.5", "AYUV", in);

  for (gint x = 20; x < 80; x++)
    assert_steps (
        picture_at (out, x, 2)[ALPHA], unit_clamp ((59.5 - x) / 20), 20);
}

static void
test_two_rings (void)
{
  g_autoptr (Picture) disc = scene_flat (80, 80, 0xff0000, 0);

  scene_disc (disc, 40, 40, 15);

  g_autoptr (Picture) once = render ("celoutline size=8", "RGBA", disc);
  g_autoptr (Picture) twice = render (
      "celoutline size=8 color=0x0000ff", "RGBA", once);

  assert_color (twice, 50, 40, 0xff0000, 0);
  assert_color (twice, 59, 40, 0xffffff, 0);
  assert_color (twice, 67, 40, 0x0000ff, 0);
  g_assert_cmpfloat_with_epsilon (extent (twice, 40, 40, 0.4), 31, 0.5);
}

static void
test_uniform_frames (gconstpointer alpha)
{
  const gboolean opaque = g_str_equal (alpha, "opaque");
  g_autoptr (Picture) in = scene_flat (70, 20, 0x336699, opaque);
  g_autoptr (Rig) rig = rig_new ("celoutline", "ARGB", 70, 20);

  for (gint frame = 1; frame <= 60; frame++) {
    g_autoptr (Picture) out = rig_render (rig, in);

    assert_color (out, 0, 0, 0x336699, 0);
    g_assert_cmpfloat (picture_distance (out, in), <, 0.01);
    if (opaque && frame == 25)
      assert_posted (
          rig->bus, GST_MESSAGE_WARNING, "*opaque*Key it first*alpha*");
    assert_quiet (rig->bus);
  }
}

/* Makes each pixel's alpha how blue it shows. */
static void
keep_blue (Picture *picture)
{
  FOR_EACH_PIXEL (picture, x, y)
    picture_at (picture, x, y)[ALPHA] *= picture_at (picture, x, y)[BLUE];
}

static void
test_position (gconstpointer position)
{
  const gboolean inside = g_str_equal (position, "inside");
  const gdouble sizes[] = { 1, 2.3, 6, 17.5 };
  g_autoptr (Picture) disc = scene_flat (140, 140, 0xff0000, 0);

  scene_disc (disc, 70.2, 70.2, 50);
  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++) {
    g_autofree gchar *launch = g_strdup_printf (
        "celoutline color=0x0000ff position=%s size=%g",
        (const gchar *) position, sizes[i]);
    g_autoptr (Picture) out = render (launch, "RGBA", disc);
    g_autoptr (Picture) stroke = render (launch, "RGBA", disc);

    keep_blue (stroke);
    for (gint degrees = 0; degrees < 360; degrees += 3) {
      const gdouble angle = degrees * G_PI / 180;
      const gdouble end = extent (out, 70.2, 70.2, angle);

      g_assert_cmpfloat_with_epsilon (
          end, 50 + (inside ? 0 : sizes[i] / 2), 0.5);
      g_assert_cmpfloat_with_epsilon (end - extent (stroke, 70.2, 70.2, angle),
          50 - (inside ? sizes[i] : sizes[i] / 2), 0.5);
    }
    FOR_EACH_PIXEL (out, x, y) {
      if (inside)
        assert_steps (
            picture_at (out, x, y)[ALPHA], picture_at (disc, x, y)[ALPHA], 0.5);
    }
  }
}

static void
test_opacity (void)
{
  const struct {
    const gchar *position;
    gdouble outer_alpha;
    guint inner_color;
  } cases[] = { { "outside", 0.4, 0xff0000 }, { "inside", 0, 0x990066 },
    { "center", 0.4, 0x990066 } };
  g_autoptr (Picture) in = scene_flat (80, 4, 0, 0);

  scene_rectangle (in, 0, 0, 40, 4, 0xff0000, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree gchar *launch = g_strconcat (
        "celoutline color=0x0000ff opacity=0.4 position=", cases[i].position,
        NULL);
    g_autoptr (Picture) out = render (launch, "ARGB", in);

    assert_steps (picture_at (out, 41, 2)[ALPHA], cases[i].outer_alpha, 0);
    assert_steps (picture_at (out, 38, 2)[ALPHA], 1, 0);
    assert_color (out, 38, 2, cases[i].inner_color, 1);
  }
}

/* The outline is that of a disc drawn there, even one beyond the frame. */
static void
test_offset (gconstpointer format)
{
  const gint offsets[][2] = { { 7, 0 }, { -33, 21 }, { 0, -60 }, { 91, 45 } };
  g_autoptr (Picture) in = scene_flat (140, 70, 0xff0000, 0);

  scene_disc (in, 70, 23, 20);
  for (gsize i = 0; i < G_N_ELEMENTS (offsets); i++) {
    const gint dx = offsets[i][0], dy = offsets[i][1];
    g_autofree gchar *launch = g_strdup_printf (
        "celoutline size=3 reference-height=35 offset-x=%g offset-y=%g",
        dx / 2.0, dy / 2.0);
    g_autoptr (Picture) out = render (launch, format, in);

    FOR_EACH_PIXEL (out, x, y) {
      const gdouble beyond = hypot (x + 0.5 - 70 - dx, y + 0.5 - 23 - dy) - 26;

      if (fabs (beyond) > 1)
        assert_steps (picture_at (out, x, y)[ALPHA],
            beyond < 0 ? 1 : picture_at (in, x, y)[ALPHA], 0.5);
    }
    assert_color (out, 70, 23, 0xff0000, 1);
  }
}

/* Tiles far from the edge are not blurred, and that must leave no step. */
static void
test_blur (void)
{
  g_autoptr (Picture) in = scene_flat (900, 2, 0, 0);
  g_autoptr (Rig) rig = rig_new ("celoutline offset-x=256", "RGBA", 900, 2);

  scene_rectangle (in, 0, 0, 250, 2, 0, 1);
  for (gint code = 0; code <= 255; code++) {
    const gdouble sigma = 2 + code % 23;

    g_object_set (rig->element, "opacity", code / 255.0, "blur", sigma, NULL);

    g_autoptr (Picture) out = rig_render (rig, in);

    for (gint x = 250; x < 900; x++) {
      const gdouble sigmas = (x + 0.5 - (250 + 256 + 6)) / sigma;

      assert_steps (picture_at (out, x, 0)[ALPHA],
          code / 255.0 * erfc (sigmas / G_SQRT2) / 2,
          fabs (sigmas) > 5 ? 0 : 2);
    }
  }
}

TEST_SUITE (outline)
{
  static const gchar *const alphas[] = { "255", "254", NULL };
  static const gchar *const uniform[] = { "empty", "opaque", NULL };
  static const gchar *const positions[] = { "inside", "center", NULL };

  add_cases ("/outline/disc", alpha_formats, test_disc);
  g_test_add_func ("/outline/size-is-continuous", test_size_is_continuous);
  add_cases ("/outline/rectangle", alphas, test_rectangle);
  g_test_add_func ("/outline/fill", test_fill);
  g_test_add_func ("/outline/softness", test_softness);
  g_test_add_func ("/outline/two-rings", test_two_rings);
  add_cases ("/outline/uniform", uniform, test_uniform_frames);
  add_cases ("/outline/position", positions, test_position);
  g_test_add_func ("/outline/opacity", test_opacity);
  add_cases ("/outline/offset", alpha_formats, test_offset);
  g_test_add_func ("/outline/blur", test_blur);
}
