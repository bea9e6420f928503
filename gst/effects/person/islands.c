/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/person/islands.h"

#include <string.h>

/* An island is the samples that touch, and have at least this chance. */
#define SHORE 64
#define SURE 250
/* It stays if its sure samples are this share of the map, as a hand's are, and
 * this share of the island. */
#define LEAST_OF_MAP 0.004
#define LEAST_OF_ISLAND 0.55

/* A run of an island's samples in one row. */
typedef struct {
  gint start, end; /* indices into the map */
  gint parent; /* an earlier run of its island, or itself if it is the first */
  gint area, n_sure; /* the first run has the whole island's */
} Run;

gsize
stylize_islands_room (gint width, gint height)
{
  return sizeof (Run) * ((width + 1) / 2) * height;
}

static Run *
first_of (Run *runs, gint index)
{
  while (runs[index].parent != index)
    index = runs[index].parent = runs[runs[index].parent].parent;
  return &runs[index];
}

static void
join (Run *a, Run *b)
{
  Run *first = MIN (a, b), *later = MAX (a, b);

  if (first == later)
    return;
  later->parent = first->parent;
  first->area += later->area;
  first->n_sure += later->n_sure;
}

/* Returns how many runs there are. */
static gint
find_runs (const guint8 *chances, gint width, gint height, Run *runs)
{
  gint n = 0, above = 0;

  for (gint i = 0, row_end = width; i < width * height; row_end += width) {
    while (i < row_end) {
      Run run = { i, .parent = n };

      for (; i < row_end && chances[i] >= SHORE; i++)
        run.n_sure += chances[i] >= SURE;
      run.end = i;
      run.area = run.end - run.start;
      if (run.area == 0) {
        i++;
        continue;
      }

      runs[n] = run;
      while (above < n && runs[above].end + width <= run.start)
        above++;
      for (gint k = above; k < n && runs[k].start + width < run.end; k++)
        join (first_of (runs, k), first_of (runs, n));
      n++;
    }
  }
  return n;
}

gint
stylize_islands_drop (guint8 *chances, gint width, gint height, gpointer room)
{
  Run *runs = room;
  const gint n = find_runs (chances, width, height, runs);
  gint n_sure = 0;

  for (gint i = 0; i < n; i++) {
    const Run *island = first_of (runs, i);

    if (island->n_sure < LEAST_OF_MAP * width * height ||
        island->n_sure < LEAST_OF_ISLAND * island->area)
      memset (chances + runs[i].start, 0, runs[i].end - runs[i].start);
    else if (island == &runs[i])
      n_sure += island->n_sure;
  }
  return n_sure;
}
