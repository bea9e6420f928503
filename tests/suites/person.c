/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* How good personmatte's matte is. The truth is the presenter of data/, keyed
 * from her green cloth and laid on other rooms. */

#include <string.h>

#include "support/matte.h"
#include "support/measures.h"
#include "support/suite.h"

#define WIDTH 1280
#define HEIGHT 720
#define CUT_OUT "personmatte transparent=true"
/* Pixels either side of the true edge, where its error is measured. */
#define BAND 8

typedef struct {
  const gchar *name;
  /* What a plain guided filter makes of the same network: see
   * docs/personmatte.md. */
  gdouble edge_error, flicker;
} Room;

static const Room rooms[] = { { "night", 0.0592, 0.0105 },
  { "wall", 0.0330, 0.0103 }, { "shelves", 0.1489, 0.0161 },
  { "studio", 0.1002, 0.0121 } };

/* Alpha is the key. Lint on the cloth is narrower than she is anywhere. */
static const Picture *
presenter (void)
{
  static Picture *keyed;

  if (keyed)
    return keyed;

  keyed = scene_photo ("presenter", WIDTH, HEIGHT);
  for (gint y = 0; y < HEIGHT; y++) {
    for (gint x = 0, start = 0; x < WIDTH; x++) {
      gdouble *pixel = picture_at (keyed, x, y);
      const gdouble others = fmax (pixel[RED], pixel[BLUE]);

      pixel[ALPHA] = unit_clamp ((0.2 - pixel[GREEN] + others) / 0.14);
      pixel[GREEN] = fmin (pixel[GREEN], others);
      if (pixel[ALPHA] > 0)
        continue;
      for (gint i = start; x - start < 24 && i < x; i++)
        picture_at (keyed, i, y)[ALPHA] = 0;
      start = x + 1;
    }
  }
  return keyed;
}

static Picture *
room_new (const gchar *name)
{
  if (g_str_equal (name, "night"))
    return scene_photo ("rocket", WIDTH, HEIGHT);

  Picture *room = scene_flat (WIDTH, HEIGHT, 0xb8b0a0, 1);

  for (gint i = 0; g_str_equal (name, "shelves") && i < 240; i++) {
    const guint spine = (guint) i * 2654435761U >> 8 & 0x7f7f7f;

    scene_rectangle (room, i % 60 * 22, 60 + i / 60 * 170 + i % 7 * 5, 19,
        130 - i % 7 * 5, 0x303030 + spine, 1);
  }
  if (g_str_equal (name, "studio")) {
    /* The flag and the wall from beside the astronaut, mirrored to fill it. */
    g_autoptr (Picture) photo = scene_photo ("astronaut", 1500, 1500);

    FOR_EACH_PIXEL (room, x, y) {
      for (gint c = 0; c < 3; c++)
        picture_at (room, x, y)[c] = picture_at (
            photo, ABS (x % 720 - 360), y * 3 / 4)[c];
    }
  }
  return room;
}

/* With her moved that far to the right. */
static Picture *
scene_new (const gchar *room, gint shift)
{
  Picture *scene = room_new (room);

  FOR_EACH_PIXEL (scene, x, y) {
    const gdouble *her = picture_at (presenter (), x - shift, y);
    gdouble *pixel = picture_at (scene, x, y);

    for (gint c = 0; c < 3; c++)
      pixel[c] += (her[c] - pixel[c]) * her[ALPHA];
  }
  return scene;
}

static gboolean
is_subject (const Picture *picture, gint x, gint y)
{
  return picture_at (picture, x, y)[ALPHA] > 0.5;
}

static gboolean
is_near_edge (gint x, gint y)
{
  for (gint i = 0; i < 9; i++) {
    if (is_subject (presenter (), x + (i % 3 - 1) * BAND,
            y + (i / 3 - 1) * BAND) != is_subject (presenter (), x, y))
      return TRUE;
  }
  return FALSE;
}

/* The mean difference in alpha, near her true edge. */
static gdouble
edge_difference (const Picture *first, const Picture *second)
{
  gdouble sum = 0, n = 0;

  FOR_EACH_PIXEL (first, x, y) {
    if (is_near_edge (x, y)) {
      sum += fabs (
          picture_at (first, x, y)[ALPHA] - picture_at (second, x, y)[ALPHA]);
      n++;
    }
  }
  return sum / n;
}

/* Intersection over union. */
static gdouble
overlap (const Picture *cut_out)
{
  gdouble both = 0, either = 0;

  FOR_EACH_PIXEL (cut_out, x, y) {
    both += is_subject (cut_out, x, y) && is_subject (presenter (), x, y);
    either += is_subject (cut_out, x, y) || is_subject (presenter (), x, y);
  }
  return both / either;
}

static void
test_room (gconstpointer data)
{
  const Room *room = data;
  g_autoptr (Picture) scene = scene_new (room->name, 0);
  g_autoptr (Picture) first = render (CUT_OUT, "RGBA", scene);
  g_autoptr (Rig) rig = rig_new (CUT_OUT, "A420", WIDTH, HEIGHT);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (Picture) before = NULL;
  gdouble flicker = 0;

  assert_measure ("overlap", overlap (first), >=, 0.96);
  assert_measure ("edge error", edge_difference (first, presenter ()), <=,
      room->edge_error);

  for (gint frame = 0; frame < 8; frame++) {
    g_autoptr (Picture) noisy = scene_through_camera (scene, 1, 4, rand);
    Picture *now = rig_render (rig, noisy);

    if (frame >= 4)
      flicker += edge_difference (now, before) / 4;
    g_clear_pointer (&before, picture_free);
    before = now;
  }
  assert_measure ("flicker", flicker, <=, room->flicker / 2);
}

static void
test_dim (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (Picture) scene = scene_new ("wall", 0);
  g_autoptr (Picture) dim = scene_through_camera (scene, 0.25, 3, rand);
  g_autoptr (Picture) out = render (CUT_OUT, "A420", dim);

  assert_measure ("overlap", overlap (out), >=, 0.96);
}

static void
test_upright (void)
{
  const gint left = 470, width = 404;
  g_autoptr (Picture) scene = scene_new ("shelves", 0);
  g_autoptr (Picture) upright = picture_new (width, HEIGHT);
  gdouble wrong = 0, area = 0;

  FOR_EACH_PIXEL (upright, x, y)
    memcpy (picture_at (upright, x, y), picture_at (scene, left + x, y),
        sizeof *scene->pixels);

  g_autoptr (Picture) out = render (CUT_OUT, "RGBA", upright);

  FOR_EACH_PIXEL (out, x, y) {
    area += is_subject (presenter (), left + x, y);
    wrong += is_subject (presenter (), left + x, y) != is_subject (out, x, y);
  }
  assert_measure ("wrong, of her area", wrong / area, <=, 0.04);
}

static void
test_two_people (void)
{
  g_autoptr (Picture) left = scene_new ("wall", -340);
  g_autoptr (Picture) pair = scene_new ("wall", 300);
  g_autoptr (Rig) rig = rig_new ("personmatte", "I420", WIDTH, HEIGHT);

  FOR_EACH_IN_BOX (box_of (0, 0, WIDTH / 2, HEIGHT), x, y)
    memcpy (
        picture_at (pair, x, y), picture_at (left, x, y), sizeof *pair->pixels);

  g_autoptr (Picture) matte = matte_find (rig, pair);

  /* Her face, twice, and the wall between. */
  assert_steps (m_at (matte, 690 - 340, 320), 1, 0);
  assert_steps (m_at (matte, 690 + 300, 320), 1, 0);
  assert_steps (m_at (matte, 670, 320), 0, 0);
}

/* Where she was a frame ago and is no more, the matte has to be gone. */
static void
test_no_trail (gconstpointer light)
{
  const gint step = 40;
  g_autoptr (Rig) rig = rig_new (CUT_OUT " stability=1", "A420", WIDTH, HEIGHT);
  g_autoptr (Picture) out = NULL;
  gdouble trail = 0, n = 0;

  for (gint frame = -4; frame <= 0; frame++) {
    g_autoptr (Picture) scene = scene_new ("wall", step * MAX (frame, -2));
    g_autoptr (Picture) lit = scene_through_camera (
        scene, g_ascii_strtod (light, NULL), 0, NULL);

    g_clear_pointer (&out, picture_free);
    out = rig_render (rig, lit);
  }
  FOR_EACH_PIXEL (out, x, y) {
    if (is_subject (presenter (), x + step, y) &&
        !is_subject (presenter (), x, y) && !is_near_edge (x, y)) {
      trail += picture_at (out, x, y)[ALPHA];
      n++;
    }
  }
  assert_measure ("trail", trail / n, <=, 0.02);
  assert_measure ("overlap", overlap (out), >=, 0.96);
}

/* She leaves between two frames, and the room stays as it is. */
static void
test_nobody (gconstpointer name)
{
  g_autoptr (Rig) rig = rig_new (
      "personmatte stability=1", "I420", WIDTH, HEIGHT);
  g_autoptr (Picture) room = room_new (name);
  g_autoptr (Picture) scene = scene_new (name, 0);

  for (gint frame = 0; frame < 4; frame++) {
    const gboolean is_there = frame == 1 || frame == 2;
    g_autoptr (Picture) matte = matte_find (rig, is_there ? scene : room);

    if (is_there)
      g_assert_cmpfloat (matte_mean (matte), >, 0.2);
    else
      g_assert_cmpfloat (matte_mean (matte), ==, 0);
  }
}

/* After either, the matte is what a new element would make. */
static void
test_seek_and_cut (void)
{
  g_autoptr (Picture) wall = scene_new ("wall", 0);
  g_autoptr (Picture) nudged = scene_new ("wall", 1);
  g_autoptr (Picture) night = scene_new ("night", 30);
  g_autoptr (Rig) rig = rig_new (CUT_OUT, "RGBA", WIDTH, HEIGHT);
  const Picture *const scenes[] = { nudged, wall, nudged, night };

  for (gint i = 0; i < 4; i++) {
    if (i == 2)
      rig_flush (rig);

    g_autoptr (Picture) fresh = render (CUT_OUT, "RGBA", scenes[i]);
    g_autoptr (Picture) out = rig_render (rig, scenes[i]);

    /* Only the second frame follows another, and is steadied. */
    g_assert_cmpint (picture_distance (out, fresh) > 0, ==, i == 1);
  }
}

static void
test_threshold_and_feather (void)
{
  const gchar *const settings[] = { "threshold=0.1 feather=0", "",
    "threshold=0.9 feather=1" };
  g_autoptr (Picture) scene = scene_new ("shelves", 0);
  gdouble last_area = 1;
  gint last_soft = -1;

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++) {
    g_autofree gchar *launch = g_strconcat ("personmatte ", settings[i], NULL);
    g_autoptr (Rig) rig = rig_new (launch, "I420", WIDTH, HEIGHT);
    g_autoptr (Picture) matte = matte_find (rig, scene);
    gint n_soft = 0;

    FOR_EACH_PIXEL (matte, x, y)
      n_soft += fabs (m_at (matte, x, y) - 0.5) < 0.499;
    g_assert_cmpint (n_soft > 0, ==, i > 0);
    g_assert_cmpint (n_soft, >, last_soft);
    g_assert_cmpfloat (matte_mean (matte), <, last_area);
    assert_steps (m_at (matte, 690, 320), 1, 0);
    assert_steps (m_at (matte, 40, 40), 0, 0);
    last_area = matte_mean (matte);
    last_soft = n_soft;
  }
}

TEST_SUITE (person)
{
  static const gchar *const lights[] = { "1", "0.3", NULL };
  /* Not the studio: with nobody there, the model takes its mirrored flag for
   * one. */
  static const gchar *const empty[] = { "night", "wall", "shelves", NULL };

  for (gsize i = 0; i < G_N_ELEMENTS (rooms); i++) {
    g_autofree gchar *path = g_strconcat ("/person/room/", rooms[i].name, NULL);

    g_test_add_data_func (path, &rooms[i], test_room);
  }
  g_test_add_func ("/person/dim", test_dim);
  g_test_add_func ("/person/upright", test_upright);
  g_test_add_func ("/person/two-people", test_two_people);
  add_cases ("/person/no-trail", lights, test_no_trail);
  add_cases ("/person/nobody", empty, test_nobody);
  g_test_add_func ("/person/seek-and-cut", test_seek_and_cut);
  g_test_add_func ("/person/threshold-and-feather", test_threshold_and_feather);
}
