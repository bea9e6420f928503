/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/contour.h"

#include <string.h>

static void
note_change (StylizeChanges *changes, gint tile, gint y)
{
  changes->last[tile] = changes->newest = y + 1;
}

/* The data is the changes so far. */
static void
make_changes (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeChanges *changes = (StylizeChanges *) stage->data;
  const guint8 *above = stage->in->ends[0], *sides = stage->in->row;
  const gint width = stage->width;
  const guint8 *step = memchr (sides, 255 - sides[0], width);
  const gboolean both_are_flat = !step && changes->newest < y &&
      sides[0] == above[0];

  for (gint x = 0; !both_are_flat && x < width; x += STYLIZE_TILE) {
    if (sides[x] != above[x])
      note_change (changes, x / STYLIZE_TILE, y);
  }

  /* A step from one tile to the next shows in both. */
  while (step) {
    const gint after = (gint) (step - sides);
    const gint last = stylize_tile (after / STYLIZE_TILE, width).end - 1;

    note_change (changes, (after - 1) / STYLIZE_TILE, y);
    note_change (changes, after / STYLIZE_TILE, y);
    step = memchr (sides + last, 255 - sides[last], width - last);
  }
  memcpy (out, changes, stage->record_size);
}

StylizeSignal
stylize_contour (const StylizeArea *area)
{
  const gint size = (gint) sizeof (gint) *
      (1 + stylize_count_tiles (area->size.x));

  return STYLIZE_STAGE (make_changes,
      .data = stylize_scratch_filled (
          &area->sides.stage->band->scratch, size, 0),
      .in = { stylize_area_input (area, area->sides, 1) }, .extent = area->size,
      .record_size = size, .has_state = TRUE);
}

static void
make_spans (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeChanges *changes = stage->in->ends[1];
  const gint first = MAX (y - stage->in->reach, 0), width = stage->width;
  const gint n = changes->newest > first ? stylize_count_tiles (width) : 0;
  StylizeSpans *crossed = stylize_spans_place (out);
  StylizeSpans *widened = stylize_spans_place (
      stylize_part (stage, out, STYLIZE_WIDENED));

  for (gint i = 0; i < n; i++) {
    if (changes->last[i] > first)
      stylize_spans_add (crossed, stylize_tile (i, width));
  }
  STYLIZE_FOR_EACH_SPAN (span, crossed)
    stylize_spans_add (widened,
        (StylizeSpan){ MAX (span->start - stage->value, 0),
            MIN (span->end + stage->value, width) });
}

StylizeSignal
stylize_contour_spans (StylizeSignal contour, gint reach, gint margin)
{
  return STYLIZE_STAGE (make_spans, .value = margin,
      .in = { { contour, .reach = reach } }, .n_parts = 2,
      .record_size = stylize_spans_size (contour.stage->width));
}

void
stylize_contour_fill_gaps (const StylizeSpans *spans, const guint8 *sides,
    gint width, gpointer out, gsize size, const guint8 bytes[2])
{
  for (gint i = 0; i <= spans->n; i++) {
    const gint x = i > 0 ? spans->items[i - 1].end : 0;
    const gint end = i < spans->n ? spans->items[i].start : width;

    if (x < end)
      memset (
          (guint8 *) out + x * size, bytes[sides[x] != 0], (end - x) * size);
  }
}
