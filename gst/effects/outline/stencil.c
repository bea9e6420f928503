/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/stencil.h"

#include <string.h>

#include "orc/frame-rows-orc.h"
#include "orc/outline-orc.h"

#define RIM 2
#define REACH STYLIZE_FEATHER
#define WINDOW (2 * REACH + 1)

/* count_firm() takes 7 rows at a time, and stylize_stencil_hides() looks at
 * one tile either side. */
G_STATIC_ASSERT (WINDOW == 7 * 7 && REACH <= STYLIZE_TILE);

enum { SIDES, ALPHA };

static void
make_firm (const StylizeStage *stage, gint y, gpointer out)
{
  const guint8 *above = stage->in[ALPHA].ends[0],
               *below = stage->in[ALPHA].ends[1];
  const guint8 *center = stage->in[ALPHA].row;
  guint8 *least = stage->spare[0];

  stylize_orc_min_bytes (least, above - 1, center - 1, below - 1, below - 1,
      below - 1, stage->width + 2);
  stylize_orc_firm (
      out, stage->in[SIDES].row, least, least + 1, least + 2, stage->width);
}

void
stylize_stencil_init (
    StylizeStencil *self, const StylizeArea *frame, StylizeSignal contour)
{
  const StylizeInput sides = stylize_area_input (frame, frame->sides, 0);
  const StylizeSignal firm = STYLIZE_STAGE (make_firm,
      .in = { [SIDES] = sides,
          [ALPHA] = stylize_area_input (frame, frame->alpha, 1) },
      .bytes = TRUE);

  self->least_inside = frame->plan->least_inside;
  self->sides = stylize_graph_output (sides);
  self->alpha = stylize_graph_output (
      stylize_area_input (frame, frame->alpha, RIM));
  self->contour = STYLIZE_OUTPUT (contour, .reach = REACH);
  self->firm = STYLIZE_OUTPUT (
      firm, .reach = REACH, .sideways = REACH, .sparse = TRUE);
  STYLIZE_SCRATCH_ROWS (
      &contour.stage->band->scratch, self, least_of_3, frame->size.x + REACH);
}

gboolean
stylize_stencil_hides (const StylizeStencil *self, gint y, gint tile)
{
  const StylizeChanges *changes = self->contour->ends[1];
  const gint last = MIN (
      tile + 1, stylize_count_tiles (self->sides->signal.stage->width) - 1);

  for (gint i = MAX (tile - 1, 0); i <= last; i++) {
    if (changes->last[i] > MAX (y - REACH, 0))
      return FALSE;
  }
  return ((const guint8 *) self->sides->row)[tile * STYLIZE_TILE];
}

/* Of a 3x3 window, and of a 5x5 one without its corners. */
static void
find_least_alpha (StylizeStencil *self, gint y, gint x, gint n)
{
  guint8 *of_3 = self->least_of_3, *of_5 = self->least_of_5;
  const guint8 *rows[2 * RIM + 1];

  for (gint i = 0; i <= 2 * RIM; i++)
    rows[i] = (const guint8 *) stylize_input_row (self->alpha, y - RIM + i) +
        x - RIM;
  stylize_orc_min_bytes (
      of_3, rows[1], rows[2], rows[3], rows[3], rows[3], n + 2 * RIM);
  stylize_orc_min_bytes (
      of_5, rows[0], rows[1], rows[2], rows[3], rows[4], n + 2 * RIM);
  stylize_orc_min_bytes (
      self->least_near, of_3 + 1, of_3 + 2, of_3 + 3, of_3 + 3, of_3 + 3, n);
  stylize_orc_min_bytes (
      self->least_far, of_3, of_5 + 1, of_5 + 2, of_5 + 3, of_3 + 4, n);
}

/* Makes n_firm[1] WINDOW where the whole window is firm, and less elsewhere:
 * it is the least of the runs down its columns. */
static void
count_firm (StylizeStencil *self, gint y, gint x, gint n)
{
  guint8 *a = self->n_firm[0], *b = self->n_firm[1];

  memset (a, 0, n + 2 * REACH);
  for (gint top = y - REACH; top <= y + REACH; top += 7) {
    const guint8 *s[7];

    for (gint i = 0; i < 7; i++)
      s[i] = (const guint8 *) stylize_input_row (self->firm, top + i) + x -
          REACH;
    stylize_orc_count_run (
        a, s[0], s[1], s[2], s[3], s[4], s[5], s[6], 255, n + 2 * REACH);
  }

  /* Over 5 columns, 25, and then 49. */
  stylize_orc_min_bytes (b, a, a + 1, a + 2, a + 3, a + 4, n + WINDOW - 5);
  stylize_orc_min_bytes (a, b, b + 5, b + 10, b + 15, b + 20, n + WINDOW - 25);
  stylize_orc_min_bytes (b, a, a, a, a, a + 24, n);
}

const guint8 *
stylize_stencil_room (
    StylizeStencil *self, gint y, StylizeSpan span, const guint8 *alpha)
{
  const gint n = span.end - span.start;

  find_least_alpha (self, y, span.start, n);
  stylize_orc_feather (self->room, alpha, self->least_near, self->least_far,
      self->least_inside, STYLIZE_FEATHER, n);
  for (gint x = 0; x < n; x += STYLIZE_TILE) {
    const gint length = MIN (n - x, STYLIZE_TILE);
    guint8 *room = self->room + x;

    if (room[0] == 0 && stylize_row_is_flat (room, length))
      continue;
    count_firm (self, y, span.start + x, length);
    stylize_orc_keep_near_soft (room, self->n_firm[1], WINDOW, length);
  }
  stylize_orc_add_rim (self->room, self->least_far, self->least_inside, n);
  return self->room;
}
