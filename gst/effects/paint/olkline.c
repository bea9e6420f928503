/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/olkline.h"

#include <string.h>

#include "effects/paint/hatching.h"
#include "orc/paint-orc.h"

/* How far below shade-threshold the hatching reaches its full strength. */
#define SHADE_DEPTH 0.2

typedef struct {
  const StylizeOlkLineSettings *settings;
  StylizePainterPlan painter;
  StylizeGradient gradient;
  StylizeHatching hatching;
  StylizeGrain grain;
} OlkLine;

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  OlkLine *self = state;
  const StylizeOlkLineSettings *settings = self->settings = data;

  stylize_gradient_prepare (&self->gradient, &settings->stops,
      settings->gradient_angle, settings->gradient_mirror, context->image);
  stylize_hatching_prepare (&self->hatching, context->image);
  stylize_grain_prepare (&self->grain, context->image, settings->paper_grain);
  stylize_painter_prepare (&self->painter, &settings->lines, context,
      (StylizeLineNeeds){ .luma = settings->shade > 0 });
}

typedef struct {
  const StylizeHatching *hatching;
  gint start, depth, scale; /* see stylize_orc_shade() */
} Shade;

enum { STRENGTH, LUMA };

static void
make_shaded (const StylizeStage *stage, gint y, gpointer out)
{
  const Shade *shade = stage->data;
  const StylizeInput *luma = &stage->in[LUMA];
  guint8 *hatch = stage->spare[0];

  memcpy (out, stage->in[STRENGTH].row, stage->width);
  stylize_hatching_row (shade->hatching, stage->band->in, y, hatch);
  (luma->signal.stage->level.x ? stylize_orc_shade_pairs : stylize_orc_shade) (
      out, luma->row, hatch, shade->start, shade->depth, shade->scale,
      (stage->width + 1) / 2);
}

/* max (m, shade * hatch (x, y) * clamp ((shade-threshold - L) / 0.2)), in which
 * levels count from the exposure's white. */
static StylizeSignal
add_shade (const OlkLine *self, StylizeGraph *graph, const StylizeLines *lines)
{
  const StylizeFormat *format = graph->band->format;
  const StylizeExposure *exposure = &self->painter.exposure;
  const gdouble white = exposure->dim_white;
  const gdouble threshold = fmin (
      self->settings->shade_threshold * white, exposure->darkest_third);
  const gint start = stylize_byte (format->zero[0] + threshold * format->span);
  const gint depth = stylize_byte (SHADE_DEPTH * white * format->span);
  const gint scale = (gint) (self->settings->shade * G_MAXUINT16 / depth);

  return STYLIZE_STAGE (make_shaded,
      .data = STYLIZE_KEEP (graph, Shade, &self->hatching, start, depth, scale),
      .in = { [STRENGTH] = { lines->strength },
          [LUMA] = { lines->found.luma } },
      .bytes = TRUE);
}

static void
render (gpointer state, StylizeGraph *graph)
{
  const OlkLine *self = state;
  StylizeBand *band = graph->band;
  StylizeGradientRows gradient = { .first_line = -1 };
  StylizeLines lines = stylize_strength_find (&self->painter.strength, graph);
  StylizeFill color = { 0 };
  StylizePainter painter;
  StylizePaper paper = { band, &painter.background, self->settings->sheet };

  if (self->settings->shade > 0)
    lines.strength = add_shade (self, graph, &lines);
  stylize_painter_init (&painter, &self->painter, &lines);
  STYLIZE_SCRATCH_ROWS (
      &band->scratch, &gradient, space, band->width + STYLIZE_GRADIENT_SLACK);
  stylize_paper_init (&paper, &self->grain);

  STYLIZE_FOR_EACH_STRIP (graph) {
    stylize_gradient_strip (&self->gradient, band, &gradient, &color.strip);
    stylize_painter_paint (&painter, &color, stylize_paper_strip (&paper));
  }
}

const StylizeEffect stylize_olkline = { sizeof (OlkLine), prepare, render };
