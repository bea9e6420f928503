/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/celoutline.h"

#include <string.h>

#include "effects/outline/stencil.h"
#include "orc/frame-rows-orc.h"
#include "orc/outline-orc.h"

typedef struct {
  const StylizeCelOutlineSettings *settings;
  StylizeMattePlan matte;
  StylizeStrokePlan stroke;
} CelOutline;

/* A band's strokes, and the rows that lay them on the source. */
typedef struct {
  StylizeBand *band;
  const StylizeInput *under, *over; /* either may be missing */
  gboolean has_stencil;
  StylizeStencil stencil;
  StylizeStrip color;

  /* For the current strip. A stroke that is not there has rows of zeros. */
  const guint8 *u[2], *v[2], *alpha[2];
  StylizeSpans spans; /* that change */
  struct {
    StylizeStripSpace result; /* the source, painted over span by span */
    guint8 *part[2]; /* the colour's part of the result's alpha */
  } rows;
} Painter;

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  CelOutline *self = state;
  const StylizeCelOutlineSettings *settings = self->settings = data;
  StylizeStrokeSettings stroke = settings->stroke;

  if (settings->position == STYLIZE_POSITION_CENTER)
    stroke.size /= 2;
  stylize_stroke_prepare (
      &self->stroke, &stroke, context->image, context->scale);
  /* A key's noise does not shrink with the frame. */
  stylize_matte_prepare (&self->matte, context->image, settings->threshold,
      settings->despeckle * MAX (context->scale, 1));
}

/* A matte that serves both the stencil and a moved stroke has to hold the rows
 * between them. Beyond this many, each gets its own. */
#define MOST_SHARED_OFFSET 64

static void
painter_init (Painter *self, CelOutline *outline, StylizeGraph *graph)
{
  const StylizeCelOutlineSettings *settings = outline->settings;
  const StylizeStrokePlan *plan = &outline->stroke;
  StylizeBand *band = graph->band;
  StylizeArea frame = stylize_matte_find (&outline->matte, graph);
  const StylizeArea area = stylize_stroke_area (plan, frame);
  const StylizeSignal contour = stylize_contour (&area);

  *self = (Painter){ band,
    .has_stencil = settings->position != STYLIZE_POSITION_INSIDE &&
        !settings->fill,
    .color = stylize_band_flat_fill (band, settings->color).strip,
    .spans = stylize_spans_take (&band->scratch, band->width) };
  STYLIZE_TAKE_ROWS (band, self->rows);
  if (settings->position != STYLIZE_POSITION_INSIDE)
    self->under = stylize_stroke_find (plan, &area, contour, FALSE);
  if (settings->position != STYLIZE_POSITION_OUTSIDE)
    self->over = stylize_stroke_find (plan, &area, contour, TRUE);
  if (!self->has_stencil)
    return;

  if (ABS (plan->offset_y) > MOST_SHARED_OFFSET)
    frame = stylize_matte_find (&outline->matte, graph);
  stylize_stencil_init (&self->stencil, &frame,
      plan->offset_x || plan->offset_y ? stylize_contour (&frame) : contour);
}

/* The source is unpacked only once a stroke is seen to reach it. */
static gboolean
changes_tile (const Painter *self, gint index)
{
  StylizeBand *band = self->band;
  const StylizeSpan tile = stylize_tile (index, band->width);

  if (self->over && !stylize_lines_are (self->v, tile, 0))
    return TRUE;
  if ((self->has_stencil &&
          stylize_stencil_hides (&self->stencil, band->y, index)) ||
      stylize_lines_are (self->u, tile, 0))
    return FALSE;

  const guint8 *const *alpha = stylize_band_source (band)->rows[STYLIZE_ALPHA];

  return alpha[0] && !stylize_lines_are (alpha, tile, 255);
}

static void
find_spans (Painter *self, const guint8 *zeros)
{
  StylizeBand *band = self->band;
  const StylizeSpan whole = stylize_band_span (band);

  for (gint line = 0; line < 2; line++) {
    self->u[line] = self->under ? self->under->ends[line] : zeros;
    self->v[line] = self->over ? self->over->ends[line] : zeros;
  }

  self->spans.n = 0;
  if (stylize_lines_are (self->v, whole, 0) &&
      (stylize_band_is_known_opaque (
           band, (StylizeSpan){ band->y, band->y + band->n_lines }) ||
          stylize_lines_are (self->u, whole, 0)))
    return;

  for (gint i = 0; i < stylize_count_tiles (band->width); i++) {
    if (changes_tile (self, i))
      stylize_spans_add (&self->spans, stylize_tile (i, band->width));
  }
}

/* Fills a span of `part` and of the result's alpha. */
static void
lay_strokes (Painter *self, gint line, StylizeSpan span)
{
  const gint x = span.start, n = span.end - x;
  const guint8 *alpha = self->alpha[line] + x, *room = self->band->opaque;
  guint8 *part = self->rows.part[line] + x;
  guint8 *total = self->rows.result.rows[STYLIZE_ALPHA][line] + x;

  if (!self->under) {
    stylize_orc_multiply (part, alpha, self->v[line] + x, n);
    return;
  }

  if (self->has_stencil)
    room = stylize_stencil_room (
        &self->stencil, self->band->y + line, span, alpha);
  stylize_orc_under (part, total, self->u[line] + x, room, alpha, n);
  if (self->over)
    stylize_orc_over (part, total, self->v[line] + x, alpha, n);
}

static void
paint_spans (Painter *self)
{
  StylizeBand *band = self->band;
  StylizeLayers layers = { stylize_band_source (band), &self->color };

  stylize_band_copy_source (band, &self->rows.result);
  STYLIZE_FOR_EACH_LINE (line, band) {
    const guint8 *alpha = layers.under->rows[STYLIZE_ALPHA][line];

    self->alpha[line] = alpha ? alpha : band->opaque;
    layers.part[line] = self->rows.part[line];
    band->result.rows[STYLIZE_ALPHA][line] = layers.total[line] = memcpy (
        self->rows.result.rows[STYLIZE_ALPHA][line], self->alpha[line],
        band->width);
  }

  STYLIZE_FOR_EACH_SPAN (span, &self->spans) {
    STYLIZE_FOR_EACH_LINE (line, band)
      lay_strokes (self, line, *span);
    STYLIZE_FOR_EACH_ROW (row, band) {
      const StylizeRow cut = stylize_row_cut (*row, *span);

      stylize_band_composite (
          band, &cut, &layers, STYLIZE_ROW (&self->rows.result, row));
    }
  }
  stylize_band_put (band);
}

static void
render (gpointer state, StylizeGraph *graph)
{
  Painter painter;

  painter_init (&painter, state, graph);
  STYLIZE_FOR_EACH_STRIP (graph) {
    find_spans (&painter, graph->zeros);
    if (painter.spans.n > 0)
      paint_spans (&painter);
    else
      stylize_band_keep (graph->band);
  }
}

gboolean
stylize_celoutline_saw_transparency (gpointer state)
{
  return g_atomic_int_get (&((CelOutline *) state)->matte.saw_transparency);
}

const StylizeEffect stylize_celoutline = { sizeof (CelOutline), prepare,
  render };
