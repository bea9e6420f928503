/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the portrait looks promise beyond webcam.c: the pencil's lines, its
 * shading and the wash. */

#include "support/measures.h"
#include "support/suite.h"

#define WIDTH 1280
#define HEIGHT 720
/* The wall's luma, and the middle of what is drawn on it. */
#define WALL 0.7
#define PROBE_X 1000
#define PROBE_Y 360
#define DISC_RADIUS 120

#define IN_WHITE "gradient=#ffffff background-color=0 "
#define SHADING "olkline look=portrait gain=0 " IN_WHITE
#define WASH "sobeledge look=illustration gain=0"

static const gchar *const strengths[] = { "olkline look=portrait " IN_WHITE
                                          "shade=0",
  "sobeledge look=portrait edge-color=0xffffff background-color=0 shade=0",
  NULL };

/* From 0 to 1: how much of a probe lies this far from its middle. */
typedef gdouble (*Shape) (gdouble x, gdouble y);

/* 1.5 pixels wide, and 6 apart. */
static gdouble
strands (gdouble x, gdouble y)
{
  return fabs (x) < 63 ? unit_clamp (1.25 - fabs (remainder (x, 6))) : 0;
}

static gdouble
fold (gdouble x, gdouble y)
{
  return exp (-x * x / (2 * 4 * 4));
}

static gdouble
disc (gdouble x, gdouble y)
{
  return unit_clamp (DISC_RADIUS + 0.5 - hypot (x, y));
}

static gdouble
blurred_disc (gdouble x, gdouble y)
{
  return erfc ((hypot (x, y) - DISC_RADIUS) / (6 * G_SQRT2)) / 2;
}

/* Dots 2 pixels wide and about 7 apart, in a patch of skin. */
static gdouble
pores (gdouble x, gdouble y)
{
  const gdouble stray = sin (1.7 * round (x / 7) + 2.9 * round (y / 7));

  return hypot (x, y) < DISC_RADIUS
      ? unit_clamp (1.5 -
            hypot (remainder (x, 7) + 2 * stray, remainder (y, 7) - 2 * stray))
      : 0;
}

static void
set_grey (Picture *picture, gint x, gint y, gdouble luma)
{
  for (gint c = 0; c < 3; c++)
    picture_at (picture, x, y)[c] = luma;
}

/* m of a shape on the wall beside a portrait, with noise of 1 step. */
static Picture *
probe (const gchar *launch, Shape shape, gdouble depth)
{
  const Box wall = { HEIGHT, 0, WIDTH - HEIGHT, HEIGHT };
  g_autoptr (Picture) scene = scene_room (WIDTH, HEIGHT);

  FOR_EACH_IN_BOX (wall, x, y)
    set_grey (scene, x, y, WALL - depth * shape (x - PROBE_X, y - PROBE_Y));
  return film (launch, scene, 1, 1);
}

static gdouble
mean_of_column (const Picture *strength, gint x)
{
  return mean_in (strength, box_of (PROBE_X + x, PROBE_Y - 150, 1, 300));
}

static gdouble
mean_of_circle (
    const Picture *strength, gint x, gint y, gint radius, gint reach)
{
  gdouble sum = 0;

  for (gint degrees = 0; degrees < 360; degrees++)
    sum += strongest_on_ray (strength, GREEN, x, y, degrees, radius, reach);
  return sum / 360;
}

static gdouble
mean_of_rim (const Picture *strength)
{
  return mean_of_circle (strength, PROBE_X, PROBE_Y, DISC_RADIUS, 20);
}

static gdouble
edge_strength (const gchar *launch, Shape shape, gdouble depth)
{
  g_autoptr (Picture) out = probe (launch, shape, depth);

  return mean_of_rim (out);
}

static void
test_strands (gconstpointer launch)
{
  g_autoptr (Picture) out = probe (launch, strands, 0.3);
  gdouble contrast = 0;

  for (gint strand = -7; strand <= 7; strand++)
    contrast += (mean_of_column (out, 6 * strand) -
                    mean_of_column (out, 6 * strand + 3)) /
        15;
  assert_measure ("strands", contrast, >=, 0.7);
}

static void
test_skin (gconstpointer launch)
{
  g_autoptr (Picture) folded = probe (launch, fold, 0.06);
  g_autoptr (Picture) dotted = probe (launch, pores, 0.06);
  gdouble sum = 0;

  for (gint y = 0; y < HEIGHT; y++)
    sum += strongest_on_ray (folded, GREEN, PROBE_X, y, 0, 0, 20);
  assert_measure ("fold", sum / HEIGHT, <=, 0.35);
  assert_measure ("pores",
      firm_share (dotted, box_of (PROBE_X - 60, PROBE_Y - 60, 120, 120), NULL),
      ==, 0);
}

static void
test_edges (gconstpointer launch)
{
  const gdouble strong = edge_strength (launch, disc, 0.3);
  const gdouble weak = edge_strength (launch, disc, 0.06);
  const gdouble blurred = edge_strength (launch, blurred_disc, 0.3);

  assert_measure ("strong edge", strong, >=, 0.9);
  assert_measure ("weak edge", weak, >=, 0.3);
  g_assert_cmpfloat (weak, <=, 0.75);
  assert_measure ("blurred edge", blurred, <=, 0.35);
}

static void
test_same_at_1080 (gconstpointer launch)
{
  g_autoptr (Picture) small_scene = scene_room (WIDTH, HEIGHT);
  g_autoptr (Picture) large_scene = scene_room (1920, 1080);
  g_autoptr (Picture) small = render (launch, "I420", small_scene);
  g_autoptr (Picture) large = render (launch, "I420", large_scene);

  assert_measure ("correlation", correlation (small, large), >=, 0.95);
}

/* The edge that fades beside a sharp portrait is drawn where nothing is
 * sharper. */
static void
test_soft_picture (void)
{
  g_autoptr (Picture) scene = scene_flat (WIDTH, HEIGHT, 0, 1);

  FOR_EACH_PIXEL (scene, x, y)
    set_grey (
        scene, x, y, WALL - 0.3 * blurred_disc (x - PROBE_X, y - PROBE_Y));

  g_autoptr (Picture) out = film (strengths[0], scene, 1, 1);

  assert_measure ("soft edge", mean_of_rim (out), >, 0.5);
}

/* In dim light, cutting a small head out leaves its face about as strong, and
 * gives it an outline. */
static void
test_dim_cut_out (gconstpointer format)
{
  const Box face = { 176, 80, 68, 72 };
  const gint middle_x = 208, middle_y = 112, radius = 64;
  g_autoptr (Picture) scene = scene_room (640, 480);
  g_autoptr (Picture) whole = film_in (format, strengths[0], scene, 0.25, 1);

  FOR_EACH_PIXEL (scene, x, y)
    picture_at (scene, x, y)[ALPHA] = unit_clamp (
        radius + 0.5 - hypot (x - middle_x, y - middle_y));

  g_autoptr (Picture) cut = film_in (format, strengths[0], scene, 0.25, 1);
  const gdouble rim = mean_of_circle (cut, middle_x, middle_y, radius - 3, 2);

  assert_measure (
      "cut-out's face", mean_in (cut, face) / mean_in (whole, face), >=, 0.85);
  assert_measure ("cut-out's outline", rim, >=, 0.9);
}

/* The ramp that also enlarges cannot start at 0. */
static void
test_no_threshold (void)
{
  g_autofree gchar *launch = g_strconcat (
      strengths[0], " threshold=0 radius=2", NULL);

  g_assert_cmpfloat (edge_strength (launch, disc, 0.3), >=, 0.9);
}

/* Darker bands get more of the pencil, and wider strokes. */
static void
test_strokes_thicken (void)
{
  g_autoptr (Picture) in = scene_flat (400, HEIGHT, 0xffffff, 1);
  gdouble last_mean = 0, last_cover = 0;

  for (gint band = 0; band < 4; band++)
    scene_rectangle (
        in, 0, 100 * band + 100, 400, 100, 0x010101 * (116 - 28 * band), 1);

  g_autoptr (Picture) out = render (SHADING "auto-exposure=false", "GRAY8", in);

  g_assert_cmpfloat (mean_in (out, box_of (0, 0, 400, 90)), ==, 0);
  for (gint band = 0; band < 4; band++) {
    const Box box = { 0, 100 * band + 110, 400, 80 };
    gdouble cover = 0;

    FOR_EACH_IN_BOX (box, x, y)
      cover += (m_at (out, x, y) > 0.1) / 32000.0;
    g_assert_cmpfloat (mean_in (out, box), >, last_mean);
    g_assert_cmpfloat (cover, >, last_cover);
    g_assert_true (band > 0 || cover < 0.3);
    last_mean = mean_in (out, box);
    last_cover = cover;
  }
  g_assert_cmpfloat (last_cover, >, 0.9);
}

/* Bars stay bare up to their edge. Black within the picture is shaded, and so
 * is black around a figure, which has no straight edge. */
static void
test_letterbox (gconstpointer caps)
{
  const Box bars[] = { { 0, 0, 320, 30 }, { 0, 200, 320, 40 },
    { 0, 0, 22, 240 }, { 300, 0, 20, 240 } };
  g_autoptr (Picture) boxed = scene_flat (320, 240, 0x303030, 1);
  g_autoptr (Picture) figure = scene_flat (320, 240, 0, 1);

  scene_rectangle (boxed, 100, 30, 120, 100, 0xffffff, 1);
  scene_rectangle (boxed, 22, 150, 60, 50, 0, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (bars); i++)
    scene_rectangle (
        boxed, bars[i].x, bars[i].y, bars[i].width, bars[i].height, 0, 1);
  FOR_EACH_PIXEL (figure, x, y)
    set_grey (figure, x, y, abs (x - 160) + abs (y - 120) < 100);

  g_autoptr (Picture) out = render (SHADING "n-threads=3", caps, boxed);
  g_autoptr (Picture) around = render (SHADING, caps, figure);

  for (gsize i = 0; i < G_N_ELEMENTS (bars); i++)
    g_assert_cmpfloat (mean_in (out, bars[i]), ==, 0);
  g_assert_cmpfloat (mean_in (out, box_of (22, 160, 40, 40)), >, 0.4);
  g_assert_cmpfloat (mean_in (around, box_of (0, 0, 40, 240)), >, 0.4);
}

/* A dim, noisy wall that brightens evenly is lifted without a step of more than
 * one code, which would be a ring. */
static void
test_wash_on_a_wall (void)
{
  const Box inside = { 8, 8, WIDTH - 16, HEIGHT - 16 };
  g_autoptr (Picture) wall = scene_flat (WIDTH, HEIGHT, 0, 1);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  FOR_EACH_PIXEL (wall, x, y)
    set_grey (wall, x, y, 0.1 + 0.15 * x / WIDTH);

  g_autoptr (Picture) noisy = scene_with_noise (wall, 0.5, rand);
  g_autoptr (Picture) out = render (WASH, "GRAY8", noisy);

  FOR_EACH_IN_BOX (inside, x, y)
    assert_steps (m_at (out, x + 1, y), m_at (out, x, y), 1);
  g_assert_cmpfloat (m_at (out, WIDTH - 8, 8), >, 0.5);
}

/* Pores go, and the light in an eye stays. Skin gains less colour than a pale
 * wall. */
static void
test_wash_on_skin (gconstpointer format)
{
  const Box cheek = { 150, 150, 100, 100 };
  g_autoptr (Picture) in = scene_flat (400, HEIGHT, 0xb07850, 1);

  FOR_EACH_PIXEL (in, x, y) {
    for (gint c = 0; c < 3; c++)
      picture_at (in, x, y)[c] -= 0.06 * pores (x - 200, y - 200);
  }
  scene_rectangle (in, 0, 400, 400, 200, 0x788498, 1);
  scene_rectangle (in, 0, 600, 400, 120, 0xffffff, 1);
  scene_rectangle (in, 20, 20, 20, 20, 0x101010, 1);
  scene_rectangle (in, 29, 29, 2, 2, 0xffffff, 1);

  g_autoptr (Picture) out = render (WASH, format, in);
  const gdouble *skin = picture_at (out, 200, 200),
                *wall = picture_at (out, 200, 500);
  const gdouble skin_gain = 255 * (skin[RED] - skin[BLUE]) / (0xb0 - 0x50);
  const gdouble wall_gain = 255 * (wall[BLUE] - wall[RED]) / (0x98 - 0x78);

  /* The pores are 15 steps deep. */
  FOR_EACH_IN_BOX (cheek, x, y)
    assert_steps (m_at (out, x, y), skin[GREEN], 3);
  g_assert_cmpfloat (m_at (out, 29, 29), >, 0.95);
  g_assert_cmpfloat (m_at (out, 23, 23), <, 0.15);
  g_assert_cmpfloat (wall_gain, >, 1.35);
  g_assert_cmpfloat (skin_gain, >, 1);
  g_assert_cmpfloat (skin_gain, <, 1.25);
}

TEST_SUITE (portrait)
{
  static const gchar *const formats[] = { "I420", "BGRx", NULL };
  static const gchar *const with_alpha[] = { "A420", "RGBA", NULL };
  static const gchar *const caps[] = { "I420", "BGRx",
    "YUY2,interlace-mode=interleaved", NULL };

  add_cases ("/portrait/strands", strengths, test_strands);
  add_cases ("/portrait/skin", strengths, test_skin);
  add_cases ("/portrait/edges", strengths, test_edges);
  add_cases ("/portrait/same-at-1080", strengths, test_same_at_1080);
  g_test_add_func ("/portrait/soft-picture", test_soft_picture);
  add_cases ("/portrait/dim-cut-out", with_alpha, test_dim_cut_out);
  g_test_add_func ("/portrait/no-threshold", test_no_threshold);
  g_test_add_func ("/portrait/strokes-thicken", test_strokes_thicken);
  add_cases ("/portrait/letterbox", caps, test_letterbox);
  g_test_add_func ("/portrait/wash-on-a-wall", test_wash_on_a_wall);
  add_cases ("/portrait/wash-on-skin", formats, test_wash_on_skin);
}
