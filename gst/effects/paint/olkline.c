/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/olkline.h"

typedef struct {
  const StylizeOlkLineSettings *settings;
  StylizePainterPlan painter;
  StylizeGradient gradient;
  StylizeGrain grain;
} OlkLine;

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  OlkLine *self = state;
  const StylizeOlkLineSettings *settings = self->settings = data;

  stylize_gradient_prepare (&self->gradient, &settings->stops,
      stylize_context_turn (
          context, settings->gradient_angle, settings->gradient_speed),
      settings->gradient_mirror, context->image);
  stylize_grain_prepare (&self->grain, context->image, settings->paper_grain);
  stylize_painter_prepare (
      &self->painter, &settings->lines, context, (StylizeLineNeeds){ 0 });
}

static void
render (gpointer state, StylizeGraph *graph)
{
  const OlkLine *self = state;
  StylizeBand *band = graph->band;
  StylizeGradientRows gradient = { .first_line = -1 };
  const StylizeLines lines = stylize_painter_find_lines (&self->painter, graph);
  StylizeFill color = { 0 };
  StylizePainter painter;
  StylizePaper paper = { band, &painter.background, self->settings->sheet };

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
