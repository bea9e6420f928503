/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/contour.h"

#include <string.h>

void
stylize_contour_init (
    StylizeContour *self, const StylizeArea *area, StylizeScratch *scratch)
{
  const gint n_tiles = stylize_count_tiles (area->width);

  *self = (StylizeContour){ area, .first_row = G_MAXINT };
  self->last_change = stylize_scratch_take (scratch, n_tiles * sizeof (gint));
  self->side = stylize_scratch_bytes (scratch, n_tiles);
}

static void
note_change (StylizeContour *self, gint tile, gint y)
{
  self->last_change[tile] = self->newest_change = y;
}

static void
look_at_row (StylizeContour *self, gint y)
{
  const guint8 *sides = stylize_area_row (self->area, y).sides;
  const gint width = self->area->width;
  const guint8 *step = memchr (sides, 255 - sides[0], width);

  /* One flat row below another. */
  if (!step && y > self->first_row && self->newest_change < y - 1 &&
      sides[0] == self->side[0])
    return;

  for (gint x = 0, tile = 0; x < width; x += STYLIZE_TILE, tile++) {
    if (y == self->first_row)
      self->last_change[tile] = self->newest_change = G_MININT;
    else if (sides[x] != self->side[tile])
      note_change (self, tile, y);
    self->side[tile] = sides[x];
  }

  /* A step from one tile to the next shows in both. */
  while (step) {
    const gint after = (gint) (step - sides);
    const gint last = stylize_tile (after / STYLIZE_TILE, width).end - 1;

    note_change (self, (after - 1) / STYLIZE_TILE, y);
    note_change (self, after / STYLIZE_TILE, y);
    step = memchr (sides + last, 255 - sides[last], width - last);
  }
}

void
stylize_contour_cover (StylizeContour *self, gint first, gint last)
{
  first = MAX (first, 0);
  if (first < self->first_row || first > self->next_row)
    self->first_row = self->next_row = first;
  while (self->next_row <= MIN (last, self->area->height - 1))
    look_at_row (self, self->next_row++);
}

void
stylize_contour_find (StylizeContour *self, gint first, gint last, gint margin,
    StylizeSpans *spans)
{
  const gint width = self->area->width;

  stylize_contour_cover (self, first, last);
  spans->n = 0;
  if (self->newest_change < first)
    return;

  for (gint i = 0; i < stylize_count_tiles (width); i++) {
    const StylizeSpan tile = stylize_tile (i, width);

    if (self->last_change[i] >= first)
      stylize_spans_add (spans,
          (StylizeSpan){
              MAX (tile.start - margin, 0), MIN (tile.end + margin, width) });
  }
}
