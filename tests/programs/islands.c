/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Which patches of the network's map count as stray. */

#include "effects/person/islands.h"

#include <string.h>

/* So an island needs 40 sure samples. */
#define SIDE 100

typedef struct {
  gint x, y, width, height;
  guint8 chance;
  gboolean stays;
} Patch;

static void
paint (guint8 map[SIDE][SIDE], const Patch *patch)
{
  for (gint y = patch->y; y < patch->y + patch->height; y++)
    memset (&map[y][patch->x], patch->chance, patch->width);
}

/* The list ends with an empty patch. */
static void
check (const Patch patches[], gint n_sure)
{
  guint8 map[SIDE][SIDE] = { 0 }, wanted[SIDE][SIDE] = { 0 };
  g_autofree gpointer room = g_malloc (stylize_islands_room (SIDE, SIDE));

  for (const Patch *patch = patches; patch->width; patch++) {
    paint (map, patch);
    if (patch->stays)
      paint (wanted, patch);
  }
  g_assert_cmpint (
      stylize_islands_drop ((guint8 *) map, SIDE, SIDE, room), ==, n_sure);
  g_assert_cmpmem (map, sizeof map, wanted, sizeof wanted);
}

static void
test_hand_stays_and_speck_goes (void)
{
  check ((const Patch[]){ { 30, 40, 40, 60, 255, TRUE },
             { 5, 5, 7, 6, 255, TRUE }, { 80, 5, 6, 6, 255, FALSE }, { 0 } },
      40 * 60 + 7 * 6);
}

/* The same doubtful rim is a tenth of one island, and most of the other. */
static void
test_doubted_island_goes (void)
{
  check ((const Patch[]){ { 0, 0, 30, 30, 255, TRUE },
             { 30, 0, 10, 10, 150, TRUE }, { 60, 60, 7, 7, 255, FALSE },
             { 67, 60, 10, 10, 150, FALSE }, { 0 } },
      30 * 30);
}

/* Each finger is too small alone, and they meet only further down. */
static void
test_fingers_are_one_island (void)
{
  check ((const Patch[]){ { 10, 12, 1, 18, 255, TRUE },
             { 12, 10, 1, 20, 255, TRUE }, { 14, 15, 1, 15, 255, TRUE },
             { 10, 30, 5, 1, 255, TRUE }, { 0 } },
      18 + 20 + 15 + 5);
}

/* In memory, one row's end lies beside the next one's start. */
static void
test_borders_do_not_touch (void)
{
  check ((const Patch[]){ { SIDE - 5, 10, 5, 5, 255, FALSE },
             { 0, 11, 5, 5, 255, FALSE }, { 0 } },
      0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func (
      "/islands/hand-stays-and-speck-goes", test_hand_stays_and_speck_goes);
  g_test_add_func ("/islands/doubted-island-goes", test_doubted_island_goes);
  g_test_add_func (
      "/islands/fingers-are-one-island", test_fingers_are_one_island);
  g_test_add_func ("/islands/borders-do-not-touch", test_borders_do_not_touch);
  return g_test_run ();
}
