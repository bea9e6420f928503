/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/celoutline.h"

#include "effects/outline/stencil.h"
#include "graph/confine.h"
#include "graph/source.h"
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
  gboolean has_under, has_over, has_stencil;
  const StylizeInput *u, *v; /* a stroke that is not there is all zeros */
  StylizeStencil stencil;
  StylizeStrip color;

  /* Working rows. */
  guint8 *part[2], *total[2]; /* the colour's part of the result's alpha */
  gpointer spans;
} Painter;

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  CelOutline *self = state;
  const StylizeCelOutlineSettings *settings = self->settings = data;
  StylizeStrokeSettings stroke = settings->stroke;

  if (settings->position == STYLIZE_POSITION_CENTER)
    stroke.size /= 2;
  stylize_stroke_prepare (&self->stroke, &stroke, context->image);
  /* A key's noise does not shrink with the frame. */
  stylize_matte_prepare (&self->matte, context->image, settings->threshold,
      settings->despeckle * MAX (context->image->scale, 1));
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
  const StylizeSize by = plan->offset;
  const StylizeArea area = { frame.plan, frame.matte,
    { MIN (-by.x, 0), MIN (-by.y, 0) },
    { frame.size.x + ABS (by.x), frame.size.y + ABS (by.y) } };
  const StylizeSignal contour = stylize_contour (&area);

  *self = (Painter){ band,
    .has_under = settings->position != STYLIZE_POSITION_INSIDE,
    .has_over = settings->position != STYLIZE_POSITION_OUTSIDE,
    .color = stylize_band_flat_fill (band, settings->color).strip };
  STYLIZE_TAKE_ROWS (band, self, part);
  self->u = self->has_under
      ? stylize_stroke_find (plan, &area, contour, FALSE)
      : STYLIZE_OUTPUT (stylize_source_constant (graph, 0));
  self->v = self->has_over
      ? stylize_stroke_find (plan, &area, contour, TRUE)
      : STYLIZE_OUTPUT (stylize_source_constant (graph, 0));
  self->has_stencil = self->has_under && !settings->fill;
  STYLIZE_LOG (band, "outline that reaches %d rows, %s, %s a stencil",
      plan->down, plan->blurs ? "blurred" : "sharp",
      self->has_stencil ? "with" : "without");
  if (!self->has_stencil)
    return;

  if (ABS (by.y) > MOST_SHARED_OFFSET)
    frame = stylize_matte_find (&outline->matte, graph);
  stylize_stencil_init (&self->stencil, &frame,
      by.x || by.y ? stylize_contour (&frame) : contour);
}

static gboolean
is_clear (const StylizeInput *stroke, StylizeSpan span)
{
  return stylize_lines_are (stylize_input_lines (stroke), span, 0);
}

/* The source's alpha is read only once a stroke is seen to reach it. */
static gboolean
changes_tile (Painter *self, StylizeSpan tile)
{
  StylizeBand *band = self->band;

  if (self->has_over && !is_clear (self->v, tile))
    return TRUE;
  if ((self->has_stencil &&
          stylize_stencil_hides (
              &self->stencil, band->y, tile.start / STYLIZE_TILE)) ||
      is_clear (self->u, tile))
    return FALSE;
  return !stylize_reader_is_opaque (&band->reader, band->y, tile) ||
      !stylize_reader_is_opaque (
          &band->reader, band->y + band->n_lines - 1, tile);
}

static void
find_spans (Painter *self, StylizeSpans *spans)
{
  StylizeBand *band = self->band;
  const StylizeSpan whole = stylize_band_span (band);

  if (is_clear (self->v, whole) &&
      (stylize_band_is_known_opaque (
           band, (StylizeSpan){ band->y, band->y + band->n_lines }) ||
          is_clear (self->u, whole)))
    return;

  STYLIZE_FOR_EACH_TILE (tile, band->width) {
    if (changes_tile (self, tile))
      stylize_spans_add (spans, tile);
  }
}

/* Fills a line of `part`, and gives the result's alpha. */
static const guint8 *
lay_strokes (Painter *self, gint line, const guint8 *alpha)
{
  const StylizeBand *band = self->band;
  const guint8 *room = band->opaque;
  const guint8 *u = (const guint8 *) self->u->ends[line] + band->x;
  const guint8 *v = (const guint8 *) self->v->ends[line] + band->x;
  guint8 *part = self->part[line], *total = self->total[line];

  if (!self->has_under) {
    stylize_orc_multiply (part, alpha, v, band->width);
    return alpha;
  }

  if (self->has_stencil)
    room = stylize_stencil_room (
        &self->stencil, band->y + line, stylize_band_span (band), alpha);
  stylize_orc_under (part, total, u, room, alpha, band->width);
  if (self->has_over)
    stylize_orc_over (part, total, v, alpha, band->width);
  return total;
}

static void
paint (Painter *self)
{
  StylizeBand *band = self->band;
  StylizeLayers layers = { stylize_band_source (band), &self->color };

  STYLIZE_FOR_EACH_LINE (line, band) {
    const guint8 *alpha = layers.under->rows[STYLIZE_ALPHA][line];

    layers.part[line] = self->part[line];
    band->result.rows[STYLIZE_ALPHA][line] = layers.total[line] = lay_strokes (
        self, line, alpha ? alpha : band->opaque);
  }
  STYLIZE_FOR_EACH_ROW (row, band)
    stylize_band_composite (
        band, row, &layers, stylize_band_target (band, row));
  stylize_band_put (band);
}

static void
render (gpointer state, StylizeGraph *graph)
{
  Painter painter;

  /* It follows the contour by itself. */
  stylize_graph_confine (graph, NULL, 0);
  painter_init (&painter, state, graph);
  STYLIZE_FOR_EACH_STRIP (graph) {
    StylizeSpans *spans = stylize_spans_place (painter.spans);

    find_spans (&painter, spans);
    STYLIZE_FOR_EACH_SPAN (span, spans) {
      stylize_band_cut (graph->band, *span);
      paint (&painter);
    }
  }
}

gboolean
stylize_celoutline_saw_transparency (gpointer state)
{
  return g_atomic_int_get (&((CelOutline *) state)->matte.saw_transparency);
}

const StylizeEffect stylize_celoutline = { sizeof (CelOutline), prepare,
  render };
