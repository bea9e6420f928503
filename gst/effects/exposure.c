/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/exposure.h"

#include "effects/histogram.h"

/* A cell is the sum of this many pixels of a row. */
#define CELL_PIXELS 4
/* Below one code: a letterbox's bars, or what a key has taken away. */
#define BLACK CELL_PIXELS

#define DIMMEST_WHITE 0.25
/* White is what only the highlights exceed, and stays clear of a wall: the
 * brightest level that fills 30% of the picture. */
#define HIGHLIGHTS 0.97
#define WALL 0.7
#define WALL_OF_WHITE 0.8

/* A cell that changes by a fifth of its level shows something passing, and is
 * held for up to a second. If most change by a sixteenth, that is the light. */
#define PASSING 5
#define PASSING_SECONDS 1
#define MOVED 16
/* Added to a level first, for the noise in the dark. */
#define DARK_LEVEL (32 * CELL_PIXELS)
/* Two frames of a scene correlate more; two people in one room, less. */
#define SAME_SCENE 0.92
/* The variance below which a picture is flat. */
#define FLAT (4.0 * CELL_PIXELS * CELL_PIXELS)

static void
read_cells (gpointer data, StylizeGraph *graph)
{
  StylizeExposure *self = data;
  StylizeBand *band = graph->band;
  guint8 *const *space = band->reader.rows[0];
  gint starts[STYLIZE_METER_COLUMNS];

  for (gint column = 0; column < STYLIZE_METER_COLUMNS; column++)
    starts[column] = stylize_nearest_sample (
        column, STYLIZE_METER_COLUMNS, band->width);

  for (gint row = 0; row < STYLIZE_METER_ROWS && !band->scratch.exhausted;
       row++) {
    const gint y = stylize_nearest_sample (
        row, STYLIZE_METER_ROWS, band->in->height);

    if (y < band->range.start || y >= band->range.end)
      continue;

    const guint8 *alpha = stylize_reader_alpha (
        &band->reader, y, stylize_band_span (band), space[STYLIZE_ALPHA]);
    const guint8 *luma = stylize_reader_luma (
        &band->reader, y, stylize_band_span (band), space[0]);

    alpha = alpha ? alpha : band->opaque;
    for (gint column = 0; column < STYLIZE_METER_COLUMNS; column++) {
      gint sum = 0;

      for (gint i = 0; i < CELL_PIXELS; i++) {
        const gint x = MIN (starts[column] + i, band->width - 1);

        sum += (luma[x] - band->format->zero[0]) * alpha[x];
      }
      self->cells[row * STYLIZE_METER_COLUMNS + column].now = CLAMP (
          (sum + 127) / 255, 0, CELL_PIXELS * band->format->span);
    }
  }
}

static gboolean
has_changed (gint now, gint before, gint parts)
{
  return parts * ABS (now - before) > before + DARK_LEVEL;
}

static gboolean
is_lit (const StylizeMeterCell *cell)
{
  return MAX (cell->now, cell->last) >= BLACK;
}

static gboolean
most_cells_moved (const StylizeExposure *self)
{
  gint lead = 0;

  for (gint i = 0; i < STYLIZE_METER_CELLS; i++) {
    const StylizeMeterCell *cell = &self->cells[i];

    if (is_lit (cell))
      lead += has_changed (cell->now, cell->last, MOVED) ? 1 : -1;
  }
  return lead > 0;
}

/* Other light keeps the cells in proportion, and another scene does not. */
static gboolean
is_another_scene (const StylizeExposure *self)
{
  gdouble n = 0, a = 0, b = 0, aa = 0, ab = 0, bb = 0;

  for (gint i = 0; i < STYLIZE_METER_CELLS; i++) {
    const StylizeMeterCell *cell = &self->cells[i];

    if (!is_lit (cell))
      continue;
    n++;
    a += cell->last;
    b += cell->now;
    aa += cell->last * cell->last;
    ab += cell->last * cell->now;
    bb += cell->now * cell->now;
  }

  const gdouble flat = FLAT * n * n, shared = MAX (n * ab - a * b + flat, 0);

  return shared * shared < SAME_SCENE * SAME_SCENE * (n * aa - a * a + flat) *
      (n * bb - b * b + flat);
}

void
stylize_exposure_prepare (
    StylizeExposure *self, const StylizeContext *context, gboolean automatic)
{
  StylizeHistogram levels = { 0 };

  /* The first field stands for both. */
  if (context->image->field > 0)
    return;

  self->is_cut = FALSE;
  if (!automatic) {
    self->white = self->dim_white = self->darkest_third = 1;
    return;
  }

  stylize_context_survey (context, read_cells, self);

  gboolean has_past = stylize_context_continues (context, &self->number);
  const gboolean all_count = !has_past || most_cells_moved (self);

  if (has_past && all_count && is_another_scene (self)) {
    STYLIZE_DEBUG (
        context->element, "a cut to another scene: the exposure starts afresh");
    self->is_cut = TRUE;
    has_past = FALSE;
  }

  for (gint i = 0; i < STYLIZE_METER_CELLS; i++) {
    StylizeMeterCell *cell = &self->cells[i];

    cell->held += (gfloat) context->interval;
    if (all_count || !has_changed (cell->now, cell->counted, PASSING) ||
        cell->held > PASSING_SECONDS)
      *cell = (StylizeMeterCell){ cell->now, .counted = cell->now };
    cell->last = cell->now;
    ++*stylize_histogram_bin (&levels, cell->counted);
  }

  const gdouble unit = CELL_PIXELS * context->image->format->span;
  const gdouble highlights =
      stylize_histogram_quantile (&levels, BLACK, HIGHLIGHTS) / unit;
  const gdouble wall = stylize_histogram_quantile (&levels, 0, WALL) / unit;
  const gdouble white = fmax (
      fmax (highlights, wall / WALL_OF_WHITE), DIMMEST_WHITE);
  const gdouble third = stylize_histogram_quantile (&levels, BLACK, 1 / 3.0) /
      unit;

  stylize_context_follow (context, has_past, &self->white, white);
  self->dim_white = MIN (self->white, 1);
  stylize_context_follow (context, has_past, &self->darkest_third, third);
  /* If this lagged behind failing light, all of the picture would lie below. */
  self->darkest_third = fmin (self->darkest_third, third);
}
