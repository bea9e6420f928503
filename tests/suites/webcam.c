/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the webcam and portrait looks promise on any camera, measured on the
 * line strength m. */

#include <string.h>

#include "support/measures.h"
#include "support/suite.h"

/* The astronaut, as a 540-line camera would frame her before a bare wall. */
#define WIDTH 720
#define HEIGHT 540

static const Box whole = { 0, 0, WIDTH, HEIGHT };
/* Brows, eyes, nose and mouth. */
static const Box face = { 198, 90, 76, 80 };
static const Box wall = { 570, 20, 130, 500 };

/* Each draws m, in white on black. */
#define OLKLINE_INK \
  "olkline look=webcam gradient=#ffffff background-color=0 shade=0"
#define SOBELEDGE_INK \
  "sobeledge look=webcam edge-color=0xffffff background-color=0"
static const gchar *const strengths[] = { OLKLINE_INK, SOBELEDGE_INK,
  "olkline look=portrait gradient=#ffffff background-color=0 shade=0",
  "sobeledge look=portrait edge-color=0xffffff background-color=0 shade=0",
  NULL };

static Picture *
room (gint scale)
{
  return scene_room (WIDTH * scale, HEIGHT * scale);
}

static void
test_lit_and_dim (gconstpointer launch)
{
  g_autoptr (Picture) scene = room (1);
  g_autoptr (Picture) lit = film (launch, scene, 1, 1);
  g_autoptr (Picture) dim = film (launch, scene, 0.35, 2);
  const gboolean is_portrait = strstr (launch, "portrait") != NULL;

  assert_measure (
      "face", firm_share (lit, face, NULL), >=, is_portrait ? 0.05 : 0.07);
  g_assert_cmpfloat (firm_share (lit, face, NULL), <=, 0.22);
  assert_measure ("lit wall", mean_in (lit, wall), <, 0.003);
  assert_measure ("dim wall", mean_in (dim, wall), <, 0.003);
  assert_measure (
      "lines kept", firm_share (dim, whole, lit), >=, is_portrait ? 0.9 : 0.65);
}

/* Bars have no noise and no light, and must not be taken for the picture's. */
static void
test_letterbox (gconstpointer launch)
{
  g_autoptr (Picture) scene = room (1);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (Picture) dim = scene_through_camera (scene, 0.3, 4, rand);
  g_autoptr (Picture) open = render (launch, "I420", dim);

  scene_rectangle (dim, 0, 0, WIDTH, 64, 0x000000, 1);
  scene_rectangle (dim, 0, HEIGHT - 160, WIDTH, 160, 0x000000, 1);

  const Box between_bars = { wall.x, 100, wall.width, 250 };
  g_autoptr (Picture) boxed = render (launch, "I420", dim);

  assert_measure ("wall", mean_in (boxed, between_bars), <, 0.003);
  assert_measure ("face kept", firm_share (boxed, face, open), >, 0.9);
}

/* The share of directions from the frame's middle that meet a firm line. */
static gdouble
outline_share (const Picture *picture, gint channel, gint radius, gint reach)
{
  gint found = 0;

  for (gint degrees = 0; degrees < 360; degrees++)
    found += strongest_on_ray (picture, channel, WIDTH / 2.0, HEIGHT / 2.0,
                 degrees, radius, reach) > 0.5;
  return found / 360.0;
}

/* A disc of radius 100, whose edge is blurred over `softness` pixels. */
static Picture *
disc_on (guint ground, guint color, gdouble softness)
{
  Picture *picture = scene_flat (WIDTH, HEIGHT, ground, 1);
  gdouble rgb[3];

  color_to_rgb (color, rgb);
  FOR_EACH_PIXEL (picture, x, y) {
    const gdouble t = unit_clamp (
        (100 - hypot (x - WIDTH / 2.0, y - HEIGHT / 2.0)) / softness + 0.5);

    for (gint c = 0; c < 3; c++)
      picture_at (picture, x, y)[c] +=
          (rgb[c] - picture_at (picture, x, y)[c]) * t * t * (3 - 2 * t);
  }
  return picture;
}

static void
test_outlines (gconstpointer launch)
{
  /* Skin of three kinds on grey of its luma, a blurred hand, and dark skin on a
   * dark wall. */
  const struct {
    guint ground, color;
    gint softness;
  } discs[] = { { 0xb8b8b8, 0xe0ac8c, 1 }, { 0x909090, 0xb08868, 1 },
    { 0x444444, 0x5c3c2c, 1 }, { 0xc0c0c0, 0xa07860, 16 },
    { 0x303030, 0x4a3026, 1 } };

  for (gsize i = 0; i < G_N_ELEMENTS (discs); i++) {
    g_autoptr (Picture) in = disc_on (
        discs[i].ground, discs[i].color, discs[i].softness);
    g_autoptr (Picture) out = film (launch, in, 1, 2);

    assert_measure ("outline", outline_share (out, GREEN, 100, 8), >=, 0.95);
  }
}

static void
test_keyed_subject (gconstpointer look)
{
  g_autofree gchar *launch = g_strconcat (
      "neonize transparent=true ", look, NULL);
  g_autoptr (Picture) in = scene_flat (WIDTH, HEIGHT, 0xb08868, 1);

  scene_disc (in, WIDTH / 2.0, HEIGHT / 2.0, 100);

  g_autoptr (Picture) out = render (launch, "RGBA", in);

  g_assert_cmpfloat (outline_share (out, ALPHA, 98, 2), ==, 1);
  g_assert_cmpfloat (outline_share (out, ALPHA, 110, 8), ==, 0);
}

static void
test_solid_strokes (gconstpointer launch)
{
  for (gint width = 1; width <= 7; width++) {
    g_autoptr (Picture) in = scene_flat (WIDTH, HEIGHT, 0xe0d0b0, 1);

    /* Each place in the grid of the smallest samples. */
    for (gint i = 0; i < 4; i++)
      scene_rectangle (in, 100 + 101 * i, 0, width, HEIGHT, 0x202020, 1);

    g_autoptr (Picture) out = render (launch, "I420", in);

    for (gint i = 0; i < 4; i++) {
      const gint left = 100 + 101 * i;

      assert_measure ("middle",
          mean_in (out, box_of (left + width / 2, 0, 1, HEIGHT)), >=, 0.9);
      g_assert_cmpfloat (
          mean_in (out, box_of (left + width + 2, 0, 40, HEIGHT)), <, 0.003);
    }
  }
}

/* The pixels of ink across a step of this many codes: all on its dark side. */
static gdouble
line_width (const gchar *settings, gint step)
{
  g_autofree gchar *launch = g_strconcat (strengths[1], " ", settings, NULL);
  g_autoptr (Picture) in = scene_flat (WIDTH, HEIGHT, 0xf0f0f0, 1);

  scene_rectangle (in, 0, 0, WIDTH / 2, HEIGHT, 0x010101 * (0xf0 - step), 1);

  g_autoptr (Picture) out = render (launch, "GRAY8", in);

  g_assert_cmpfloat (
      mean_in (out, box_of (WIDTH / 2, 0, WIDTH / 2, HEIGHT)), ==, 0);
  return WIDTH * mean_in (out, whole);
}

static void
test_line_properties (void)
{
  const gdouble plain = line_width ("", 60);

  assert_measure ("width", plain, >, 1.5);
  assert_measure ("width on the strongest edge", line_width ("", 240), <=, 3);
  for (gint radius = 1; radius < 6; radius++) {
    g_autofree gchar *narrow = g_strdup_printf ("radius=%d", radius);
    g_autofree gchar *wide = g_strdup_printf ("radius=%d", radius + 1);

    assert_measure (narrow, line_width (narrow, 60), <, line_width (wide, 60));
  }
  g_assert_cmpfloat (line_width ("threshold=0.26", 60), ==, 0);
  g_assert_cmpfloat (line_width ("threshold=0.26", 240), >, 1);
  g_assert_cmpfloat (line_width ("gain=0.2", 60), <, plain / 2);
  g_assert_cmpfloat (
      line_width ("gain=0.2 power=2", 60), <, line_width ("gain=0.2", 60));
  g_assert_cmpfloat (line_width ("luma-weight=0", 240), ==, 0);
  g_assert_cmpfloat (line_width ("", 6), ==, 0);
  g_assert_cmpfloat (line_width ("luma-weight=8", 6), >, 1);
}

static void
test_chroma_weight (void)
{
  g_autofree gchar *launch = g_strconcat (
      strengths[1], " chroma-weight=0", NULL);
  g_autoptr (Picture) in = disc_on (0xb8b8b8, 0xe0ac8c, 1);
  g_autoptr (Picture) out = render (launch, "I420", in);

  g_assert_cmpfloat (mean_in (out, whole), ==, 0);
}

/* Of a still scene with noise of 4 steps: the mean change a frame. */
static gdouble
flicker (const gchar *launch, gdouble *mean)
{
  g_autoptr (Picture) scene = room (1);
  g_autoptr (Rig) rig = rig_new (launch, "I420", WIDTH, HEIGHT);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (Picture) before = NULL;
  const gint n_changes = 9;
  gdouble change = 0;

  for (gint frame = 0; frame <= n_changes; frame++) {
    g_autoptr (Picture) in = scene_through_camera (scene, 1, 4, rand);
    Picture *out = rig_render (rig, in);

    FOR_EACH_PIXEL (out, x, y) {
      for (gint c = 0; before && c < 3; c++)
        change +=
            fabs (picture_at (out, x, y)[c] - picture_at (before, x, y)[c]) / 3;
    }
    g_clear_pointer (&before, picture_free);
    before = out;
  }
  *mean = mean_in (before, whole);
  return change / n_changes / (WIDTH * HEIGHT);
}

static void
test_flicker (gconstpointer launch)
{
  gdouble mean;
  const gdouble change = flicker (launch, &mean);

  assert_measure ("change over mean", change / mean, <=, 0.08);
}

static void
test_shimmer (gconstpointer look)
{
  g_autofree gchar *launch = g_strconcat ("neonize ", look, NULL);
  gdouble mean;
  const gdouble ratio = flicker (launch, &mean) / flicker ("neonize", &mean);

  assert_measure ("change over the default's", ratio, <=, 0.5);
}

static void
test_same_at_any_size (gconstpointer launch)
{
  g_autoptr (Picture) small_scene = room (1), large_scene = room (2);
  g_autoptr (Picture) small = render (launch, "I420", small_scene);
  g_autoptr (Picture) large = render (launch, "I420", large_scene);

  assert_measure ("correlation", correlation (small, large), >=, 0.95);
}

/* A hand crosses the wall of a noisy room, and leaves it as bare as it was. On
 * the way, the two have the same luma. */
static void
test_no_ghost (gconstpointer launch)
{
  g_autoptr (Picture) scene = room (1);
  g_autoptr (Rig) rig = rig_new (launch, "I420", WIDTH, HEIGHT);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (gint frame = 0; frame < 10; frame++) {
    g_autoptr (Picture) in = scene_through_camera (scene, 0.35, 2, rand);
    const Box behind = { wall.x, wall.y, wall.width, 30 * frame };

    scene_rectangle (
        in, wall.x + 20, wall.y + 30 * frame + 12, 80, 60, 0x483830, 1);

    g_autoptr (Picture) out = rig_render (rig, in);

    FOR_EACH_IN_BOX (behind, x, y)
      assert_steps (m_at (out, x, y), 0, 1);
    g_assert_cmpfloat (firm_share (out, wall, NULL), >, 0);
  }
}

/* A change that moves or resizes the planes must not read what lay there. */
static void
test_switch_while_playing (void)
{
  const gchar *const changes[][2] = { { "operator", "ink" }, { "radius", "4" },
    { "color-mode", "hue" }, { "operator", "sobel" }, { "operator", "ink" },
    { "operator", "pencil" }, { "radius", "1" }, { "operator", "ink" } };
  g_autoptr (GString) launch = g_string_new (
      "neonize look=webcam operator=sobel "
      "color-mode=source auto-exposure=false");
  g_autoptr (Picture) scene = scene_room (320, 240);
  g_autoptr (Rig) rig = rig_new (launch->str, "NV12", 320, 240);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  gst_buffer_unref (rig_draw (rig, scene));
  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++) {
    g_autoptr (Picture) in = scene_through_camera (scene, 1, 3, rand);

    gst_util_set_object_arg (
        G_OBJECT (rig->element), changes[i][0], changes[i][1]);
    g_string_append_printf (launch, " %s=%s", changes[i][0], changes[i][1]);

    g_autoptr (Picture) out = rig_render (rig, in);
    g_autoptr (Picture) afresh = render (launch->str, "NV12", in);

    g_assert_cmpfloat (picture_distance (out, afresh), ==, 0);
  }
}

/* Black, white and a single pixel: nothing to draw, and nothing to measure. */
static void
test_blank (gconstpointer launch)
{
  for (gint i = 0; i < 4; i++) {
    g_autoptr (Picture) in = scene_flat (
        i < 2 ? 1 : 200, i < 2 ? 1 : 100, i % 2 ? 0xffffff : 0, 1);
    g_autoptr (Picture) out = film (launch, in, 1, 0);

    g_assert_cmpfloat (
        mean_in (out, box_of (0, 0, in->width, in->height)), <, 0.001);
  }
}

TEST_SUITE (webcam)
{
  static const gchar *const inks[] = { OLKLINE_INK, SOBELEDGE_INK, NULL };
  static const gchar *const looks[] = { "look=webcam", "look=portrait", NULL };

  add_cases ("/webcam/lit-and-dim", strengths, test_lit_and_dim);
  add_cases ("/webcam/outlines", strengths, test_outlines);
  add_cases ("/webcam/solid-strokes", strengths, test_solid_strokes);
  add_cases ("/webcam/flicker", strengths, test_flicker);
  /* portrait.c has the pencil's, which is finer than 540 lines can show. */
  add_cases ("/webcam/same-at-any-size", inks, test_same_at_any_size);
  add_cases ("/webcam/no-ghost", strengths, test_no_ghost);
  add_cases ("/webcam/blank", strengths, test_blank);
  g_test_add_func ("/webcam/switch-while-playing", test_switch_while_playing);
  add_cases ("/webcam/shimmer", looks, test_shimmer);
  add_cases ("/webcam/letterbox", strengths, test_letterbox);
  add_cases ("/webcam/keyed-subject", looks, test_keyed_subject);
  g_test_add_func ("/webcam/line-properties", test_line_properties);
  g_test_add_func ("/webcam/chroma-weight", test_chroma_weight);
}
