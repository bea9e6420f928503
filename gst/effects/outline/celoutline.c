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
  gint saw_transparency; /* atomic */
} CelOutline;

/* A band's strokes, and the rows that lay them on the source. */
typedef struct {
  StylizeBand *band;
  gboolean has_under, has_over, has_stencil;
  StylizeStroke under, over;
  StylizeStencil stencil;
  StylizeMatte matte; /* the strokes' */
  StylizeMatte still_matte; /* the stencil's, unless it shares that */
  StylizeStrip color;

  /* For the current strip. A stroke that is not there has rows of zeros. */
  const guint8 *u[2], *v[2], *alpha[2];
  StylizeSpans spans; /* that change */
  StylizeStripSpace result; /* the source, painted over span by span */
  guint8 *part[2]; /* the colour's part of the result's alpha */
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
      settings->despeckle * MAX (context->scale, 1),
      ABS (self->stroke.offset_x) + STYLIZE_STENCIL_PAD);
}

static void
painter_init (Painter *self, const CelOutline *outline, StylizeBand *band)
{
  const StylizeCelOutlineSettings *settings = outline->settings;
  const StylizeStrokePlan *plan = &outline->stroke;
  const guint8 *zeros = stylize_scratch_filled (&band->scratch, band->width, 0);

  *self = (Painter){ band,
    .has_under = settings->position != STYLIZE_POSITION_INSIDE,
    .has_over = settings->position != STYLIZE_POSITION_OUTSIDE,
    .u = { zeros, zeros }, .v = { zeros, zeros } };
  self->has_stencil = self->has_under && !settings->fill;

  /* Unless it is moved or blurred, the stroke reads the stencil's rows. */
  const gboolean shares = self->has_stencil && !plan->offset_y && !plan->blurs;

  stylize_matte_init (&self->matte, &outline->matte, band,
      MAX (
          stylize_stroke_matte_rows (plan), shares ? STYLIZE_STENCIL_ROWS : 0));
  if (self->has_under)
    stylize_stroke_init (&self->under, plan, &self->matte, FALSE, band);
  if (self->has_over)
    stylize_stroke_init (&self->over, plan, &self->matte, TRUE, band);
  if (self->has_stencil && !shares)
    stylize_matte_init (
        &self->still_matte, &outline->matte, band, STYLIZE_STENCIL_ROWS);
  if (self->has_stencil)
    stylize_stencil_init (
        &self->stencil, shares ? &self->matte : &self->still_matte, band);

  self->color = stylize_band_flat_fill (band, settings->color).strip;
  self->spans = stylize_spans_take (&band->scratch, band->width);
  self->result = stylize_band_strip_space (band);
  self->part[0] = stylize_band_bytes (band);
  self->part[1] = stylize_band_bytes (band);
}

static void
read_stroke (StylizeStroke *stroke, StylizeBand *band, const guint8 *lines[2])
{
  lines[0] = stylize_stroke_row (stroke, band->y);
  lines[1] = stylize_stroke_row (stroke, band->y + band->n_lines - 1);
}

/* The source is unpacked only once a stroke is seen to reach it. */
static gboolean
changes_tile (const Painter *self, gint index)
{
  StylizeBand *band = self->band;
  const StylizeSpan tile = stylize_tile (index, band->width);

  if (self->has_over && !stylize_lines_are (self->v, tile, 0))
    return TRUE;
  if ((self->has_stencil &&
          stylize_stencil_hides (&self->stencil, band->y, index)) ||
      stylize_lines_are (self->u, tile, 0))
    return FALSE;

  const guint8 *const *alpha = stylize_band_source (band)->rows[STYLIZE_ALPHA];

  return alpha[0] && !stylize_lines_are (alpha, tile, 255);
}

static void
find_spans (Painter *self)
{
  StylizeBand *band = self->band;
  const StylizeSpan whole = stylize_band_span (band);

  if (self->has_stencil)
    stylize_stencil_advance (&self->stencil, band->y);
  if (self->has_under)
    read_stroke (&self->under, band, self->u);
  if (self->has_over)
    read_stroke (&self->over, band, self->v);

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
  guint8 *part = self->part[line] + x;
  guint8 *total = self->result.rows[STYLIZE_ALPHA][line] + x;

  if (!self->has_under) {
    stylize_orc_multiply (part, alpha, self->v[line] + x, n);
    return;
  }

  if (self->has_stencil)
    room = stylize_stencil_room (
        &self->stencil, self->band->y + line, span, alpha);
  stylize_orc_under (part, total, self->u[line] + x, room, alpha, n);
  if (self->has_over)
    stylize_orc_over (part, total, self->v[line] + x, alpha, n);
}

static void
paint_spans (Painter *self)
{
  StylizeBand *band = self->band;
  StylizeLayers layers = { stylize_band_source (band), &self->color };

  stylize_band_copy_source (band, &self->result);
  STYLIZE_FOR_EACH_LINE (line, band) {
    const guint8 *alpha = layers.under->rows[STYLIZE_ALPHA][line];

    self->alpha[line] = alpha ? alpha : band->opaque;
    layers.part[line] = self->part[line];
    band->result.rows[STYLIZE_ALPHA][line] = layers.total[line] = memcpy (
        self->result.rows[STYLIZE_ALPHA][line], self->alpha[line], band->width);
  }

  STYLIZE_FOR_EACH_SPAN (span, &self->spans) {
    STYLIZE_FOR_EACH_LINE (line, band)
      lay_strokes (self, line, *span);
    STYLIZE_FOR_EACH_ROW (row, band) {
      const StylizeRow cut = stylize_row_cut (*row, *span);

      stylize_band_composite (
          band, &cut, &layers, STYLIZE_ROW (&self->result, row));
    }
  }
  stylize_band_put (band);
}

static void
render (gpointer state, StylizeBand *band)
{
  CelOutline *self = state;
  Painter painter;

  painter_init (&painter, self, band);
  STYLIZE_FOR_EACH_STRIP (band) {
    find_spans (&painter);
    if (painter.spans.n > 0)
      paint_spans (&painter);
    else
      stylize_band_keep (band);
  }

  if (painter.matte.saw_transparency)
    g_atomic_int_set (&self->saw_transparency, TRUE);
}

gboolean
stylize_celoutline_saw_transparency (gpointer state)
{
  return g_atomic_int_get (&((CelOutline *) state)->saw_transparency);
}

const StylizeEffect stylize_celoutline = { sizeof (CelOutline), prepare,
  render };
