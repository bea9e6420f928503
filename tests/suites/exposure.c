/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* auto-exposure, and bloom's webcam look, which rests on it. */

#include "support/suite.h"

#define WIDTH 320
#define HEIGHT 240
#define FRAMES_A_SECOND 25

/* A meter: this weighs each pixel by its share of the picture's white. */
#define METER \
  "bloom auto-exposure=true key=luma threshold=0 knee=1 sigma=0 intensity=1 " \
  "blend=replace"
/* The grey that it is read on, in the top left corner. */
#define CARD 0x383838

/* The white that the element counts from: it gives card * card / white. */
static gdouble
white_of (Rig *rig, const Picture *scene, gdouble light)
{
  g_autoptr (Picture) in = scene_through_camera (scene, light, 0, NULL);

  scene_rectangle (in, 0, 0, 2, 2, CARD, 1);

  g_autoptr (Picture) out = rig_render (rig, in);

  return pow (*picture_at (in, 0, 0), 2) / *picture_at (out, 0, 0);
}

static gdouble
first_white (const Picture *scene, gdouble light)
{
  g_autoptr (Rig) rig = rig_new (METER, "GRAY8", WIDTH, HEIGHT);

  return white_of (rig, scene, light);
}

/* The reading is 12 / white codes, and good to 0.7 of one. */
#define assert_white(value, expected) \
  g_assert_cmpfloat_with_epsilon ( \
      (value), (expected), 0.06 * (expected) * (expected) + 0.005)

static void
test_first_frame (void)
{
  g_autoptr (Picture) wall = scene_flat (WIDTH, HEIGHT, 0x404040, 1);

  /* A wall lies at four fifths of white, unless there are highlights. */
  assert_white (first_white (wall, 1), 0x40 / 255.0 / 0.8);
  assert_white (first_white (wall, 0.2), 0.25);
  scene_rectangle (wall, 100, 100, 80, 60, 0x808080, 1);
  assert_white (first_white (wall, 1), 0x80 / 255.0);
}

static void
test_follows_the_light (void)
{
  g_autoptr (Picture) scene = scene_room (WIDTH, HEIGHT);
  g_autoptr (Rig) rig = rig_new (METER, "GRAY8", WIDTH, HEIGHT);
  const gdouble before = white_of (rig, scene, 0.7),
                after = first_white (scene, 0.35);

  for (gint frame = 1; frame <= FRAMES_A_SECOND; frame++) {
    const gdouble white = white_of (rig, scene, 0.35);

    assert_white (
        white, after + (before - after) * exp (-4.0 * frame / FRAMES_A_SECOND));
  }
}

static void
test_starts_afresh (gconstpointer cause)
{
  const gboolean is_cut = g_str_equal (cause, "cut");
  g_autoptr (Picture) scene = scene_room (WIDTH, HEIGHT);
  g_autoptr (Picture) other = scene_room (WIDTH, HEIGHT);
  g_autoptr (Rig) rig = rig_new (METER, "GRAY8", WIDTH, HEIGHT);
  const Picture *next = is_cut ? other : scene;

  /* The room stays the same, and someone else stands in it. */
  scene_rectangle (other, 70, 30, 90, 210, 0x303040, 1);
  g_assert_cmpfloat (white_of (rig, scene, 1), >, 2 * first_white (next, 0.4));
  if (!is_cut)
    rig_flush (rig);
  g_assert_cmpfloat (white_of (rig, next, 0.4), ==, first_white (next, 0.4));
}

/* A hand that is brighter than all else, and a sixth of the frame, passes in a
 * second. Then it comes back, and stays. */
static void
test_passing_hand (void)
{
  g_autoptr (Picture) scene = scene_room (WIDTH, HEIGHT);
  g_autoptr (Rig) rig = rig_new (METER, "GRAY8", WIDTH, HEIGHT);
  const gdouble room = white_of (rig, scene, 0.35);

  for (gint frame = 0; frame < 3 * FRAMES_A_SECOND; frame++) {
    g_autoptr (Picture) in = scene_through_camera (scene, 0.35, 0, NULL);

    scene_rectangle (in, frame < FRAMES_A_SECOND ? 17 * frame - 80 : 0, 80, 80,
        160, 0xb0b0b0, 1);

    const gdouble white = white_of (rig, in, 1);

    if (frame < 2 * FRAMES_A_SECOND - 1)
      assert_white (white, room);
    if (frame == 3 * FRAMES_A_SECOND - 1)
      assert_white (white, 0xb0 / 255.0);
  }
}

static void
test_other_operators (gconstpointer name)
{
  g_autofree gchar *launch = g_strconcat (name, " auto-exposure=true", NULL);
  g_autoptr (Picture) scene = scene_room (WIDTH, HEIGHT);
  g_autoptr (Picture) lit = scene_through_camera (scene, 0.9, 0, NULL);
  g_autoptr (Picture) dim = scene_through_camera (scene, 0.45, 0, NULL);
  const gchar *const launches[] = { launch, name };
  gdouble errors[2] = { 0 };

  for (gint i = 0; i < 2; i++) {
    g_autoptr (Picture) of_lit = render (launches[i], "RGBx", lit);
    g_autoptr (Picture) of_dim = render (launches[i], "RGBx", dim);

    FOR_EACH_PIXEL (scene, x, y)
      errors[i] += fabs (
          picture_at (of_lit, x, y)[GREEN] - picture_at (of_dim, x, y)[GREEN]);
  }
  g_assert_cmpfloat (errors[0], <, errors[1] / 4);
}

static void
test_hatches_a_third (gconstpointer settings)
{
  g_autofree gchar *launch = g_strconcat ("olkline ", settings,
      " gain=0 shade=1 shade-threshold=1 gradient=#ffffff background-color=0",
      NULL);
  g_autoptr (Picture) ramp = scene_flat (WIDTH, HEIGHT, 0, 1);
  gint last_hatched = 0;

  FOR_EACH_PIXEL (ramp, x, y) {
    for (gint c = 0; c < 3; c++)
      picture_at (ramp, x, y)[c] = 0.05 + 0.3 * x / WIDTH;
  }

  /* Even in the frame after the light has halved. */
  g_autoptr (Picture) brighter = scene_through_camera (ramp, 2, 0, NULL);
  g_autoptr (Rig) rig = rig_new (launch, "GRAY8", WIDTH, HEIGHT);

  gst_buffer_unref (rig_draw (rig, brighter));

  g_autoptr (Picture) out = rig_render (rig, ramp);

  FOR_EACH_PIXEL (out, x, y)
    last_hatched = *picture_at (out, x, y) > 0 ? MAX (last_hatched, x)
                                               : last_hatched;
  /* A cell is 5 pixels wide, and a code lasts for 4. */
  g_assert_cmpfloat_with_epsilon (last_hatched, WIDTH / 3.0, 9);
}

static void
test_lamps_glow (void)
{
  const gint heights[] = { 240, 1080 };
  const gdouble lights[] = { 1, 0.35 };

  for (gint i = 0; i < 4; i++) {
    const gint height = heights[i / 2], unit = height / 60;
    g_autoptr (Picture) room = scene_flat (height, height, 0xb0b0b0, 1);

    scene_rectangle (
        room, 10 * unit, 10 * unit, 6 * unit, 6 * unit, 0xfff8e8, 1);

    g_autoptr (Picture) in = scene_through_camera (
        room, lights[i % 2], 0, NULL);
    g_autoptr (Picture) out = render ("bloom look=webcam", "I420", in);

    /* By a tenth of the wall's level beside the lamp, and not far from it. */
    g_assert_cmpfloat (*picture_at (out, 17 * unit, 13 * unit), >,
        1.1 * *picture_at (in, 0, 0));
    assert_steps (
        *picture_at (out, 50 * unit, 50 * unit), *picture_at (in, 0, 0), 1);
  }
}

static void
test_white_wall (void)
{
  const guint walls[] = { 0xffffff, 0xe0e0e0, 0x606060 };
  g_autoptr (Picture) photo = scene_photo ("astronaut", WIDTH, WIDTH);

  for (gsize i = 0; i < G_N_ELEMENTS (walls); i++) {
    g_autoptr (Picture) in = scene_flat (WIDTH, HEIGHT, walls[i], 1);
    const gdouble light = 0.85 * *picture_at (in, 0, 0);

    FOR_EACH_PIXEL (in, x, y) {
      for (gint c = 0; c < 3 && hypot (x - 140, y - 75) < 40; c++)
        picture_at (in, x, y)[c] = light * picture_at (photo, x, y)[c];
    }

    g_autoptr (Picture) out = render ("bloom look=webcam", "RGBx", in);

    g_assert_cmpfloat (picture_distance (in, out), <=, 1);
  }
}

TEST_SUITE (exposure)
{
  static const gchar *const causes[] = { "cut", "flush", NULL };
  static const gchar *const lines[] = { "sobeledge", "neonize", "olkline",
    NULL };
  static const gchar *const hatched[] = { "auto-exposure=true", "look=webcam",
    NULL };

  g_test_add_func ("/exposure/first-frame", test_first_frame);
  g_test_add_func ("/exposure/follows-the-light", test_follows_the_light);
  add_cases ("/exposure/starts-afresh", causes, test_starts_afresh);
  g_test_add_func ("/exposure/passing-hand", test_passing_hand);
  add_cases ("/exposure/other-operators", lines, test_other_operators);
  add_cases ("/exposure/hatches-a-third", hatched, test_hatches_a_third);
  g_test_add_func ("/exposure/lamps-glow", test_lamps_glow);
  g_test_add_func ("/exposure/white-wall", test_white_wall);
}
