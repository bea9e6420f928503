/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/celoutline.h"

#include <string.h>

#include "effects/outline/stencil.h"
#include "graph/confine.h"
#include "graph/source.h"
#include "orc/frame-rows-orc.h"
#include "orc/outline-orc.h"

/* Pixels that are painted together. */
#define GRAIN 16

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
  StylizeFill color;
  gint pixel; /* that as four bytes, if the format has them */
  const StylizeInput *alpha; /* the source's */

  /* Working rows. */
  guint8 *total[2], *part[2]; /* the result's alpha, and the colour's part */
  guint8 *untouched; /* 255 for such pixels of the strip */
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

static void
painter_init (Painter *self, CelOutline *outline, StylizeGraph *graph)
{
  const StylizeCelOutlineSettings *settings = outline->settings;
  const StylizeStrokePlan *plan = &outline->stroke;
  StylizeBand *band = graph->band;
  const StylizeArea frame = stylize_matte_find (&outline->matte, graph);
  const StylizeSize by = plan->offset;
  const StylizeArea area = { frame.plan, frame.sides, frame.alpha,
    frame.source_alpha, { MIN (-by.x, 0), MIN (-by.y, 0) },
    { frame.size.x + ABS (by.x), frame.size.y + ABS (by.y) } };
  const StylizeSignal contour = stylize_contour (&area);

  *self = (Painter){ band,
    .has_under = settings->position != STYLIZE_POSITION_INSIDE,
    .has_over = settings->position != STYLIZE_POSITION_OUTSIDE,
    .color = stylize_band_flat_fill (band, settings->color) };
  STYLIZE_TAKE_ROWS (band, self, total);
  self->alpha = STYLIZE_OUTPUT (frame.source_alpha);
  for (gint c = 0; c < 3; c++)
    self->pixel |= (gint) ((guint) stylize_byte (self->color.codes[c])
        << 8 * band->format->offset[c]);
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
  if (self->has_stencil)
    stylize_stencil_init (&self->stencil, &frame,
        by.x || by.y ? stylize_contour (&frame) : contour);
}

/* Marks the pixels of the strip that no stroke changes. */
static const guint8 *
find_untouched (Painter *self)
{
  const StylizeBand *band = self->band;
  const gconstpointer *u = self->u->ends, *v = self->v->ends,
                      *alpha = self->alpha->ends;

  if (band->n_lines == 1 && !self->has_over)
    stylize_orc_untouched (self->untouched, u[0], alpha[0], band->width);
  else
    stylize_orc_untouched_strip (self->untouched, u[0], u[1], alpha[0],
        alpha[1], v[0], v[1], band->width);
  for (gint tile = 0; self->has_stencil && !self->has_over &&
       tile < stylize_count_tiles (band->width);
       tile++) {
    const StylizeSpan span = stylize_tile (tile, band->width);

    if (stylize_stencil_hides (&self->stencil, band->y, tile))
      memset (self->untouched + span.start, 255, stylize_span_length (span));
  }
  return self->untouched;
}

/* The next pixels to paint, from x on. A short gap is painted over. */
static StylizeSpan
find_span (const guint8 *untouched, gint x, gint width)
{
  const guint8 *touched = memchr (untouched + x, 0, width - x);
  const gint start = touched
      ? GST_ROUND_DOWN_N ((gint) (touched - untouched), GRAIN)
      : width;
  gint end = start;

  do
    end = MIN (end + GRAIN, width);
  while (memchr (untouched + end, 0, MIN (GRAIN, width - end)));
  return (StylizeSpan){ start, end };
}

/* Fills a line of `part`, and gives the result's alpha. */
static const guint8 *
lay_strokes (Painter *self, gint line)
{
  const StylizeBand *band = self->band;
  const guint8 *room = band->opaque;
  const guint8 *alpha = (const guint8 *) self->alpha->ends[line] + band->x;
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

/* Fast path for four bytes a pixel, which need no unpacking. */
static void
paint_pixels (Painter *self)
{
  StylizeBand *band = self->band;
  const guint8 *total = lay_strokes (self, 0);

  stylize_orc_lay_color_4 (stylize_band_target_pixels (band),
      stylize_band_source_pixels (band),
      stylize_band_share (band, band->rows,
          &(StylizeLayers){ .part = { self->part[0] }, .total = { total } }),
      total, self->pixel, (gint) stylize_format_alpha_bits (band->format),
      band->width);
}

static void
paint_planes (Painter *self)
{
  StylizeBand *band = self->band;
  StylizeLayers layers = { stylize_band_source (band), &self->color.strip };

  STYLIZE_FOR_EACH_LINE (line, band) {
    layers.part[line] = self->part[line];
    band->result.rows[STYLIZE_ALPHA][line] = layers.total[line] = lay_strokes (
        self, line);
  }
  STYLIZE_FOR_EACH_ROW (row, band)
    stylize_band_composite (
        band, row, &layers, stylize_band_target (band, row));
}

static void
render (gpointer state, StylizeGraph *graph)
{
  StylizeBand *band = graph->band;
  const gint width = band->width;
  Painter painter;

  /* It follows the contour by itself. */
  stylize_graph_confine (graph, NULL, 0);
  painter_init (&painter, state, graph);
  STYLIZE_FOR_EACH_STRIP (graph) {
    const guint8 *untouched = find_untouched (&painter);

    for (StylizeSpan span = find_span (untouched, 0, width); span.start < width;
         span = find_span (untouched, span.end, width)) {
      stylize_band_cut (band, span);
      /* Pixels can be mixed as they lie only if their alpha stays. */
      if (band->format->layout == STYLIZE_LAYOUT_PACKED_4 &&
          !band->mix.lines[0])
        paint_pixels (&painter);
      else
        paint_planes (&painter);
      stylize_band_put (band);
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
