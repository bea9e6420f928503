/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/neonize.h"

typedef struct {
  StylizePainterPlan painter;
  StylizeHueSettings hue; /* turned by hue-speed */
} Neonize;

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  Neonize *self = state;
  const StylizeNeonizeSettings *settings = data;

  self->hue = settings->hue;
  self->hue.hue_shift = stylize_context_turn (
      context, settings->hue.hue_shift, settings->hue_speed);
  stylize_painter_prepare (&self->painter, &settings->lines, context,
      (StylizeLineNeeds){
          .hue = settings->hue.color_mode == STYLIZE_COLOR_MODE_HUE,
          .core = settings->core,
          .rows = STYLIZE_HUE_ROWS });
}

static void
render (gpointer state, StylizeGraph *graph)
{
  const Neonize *self = state;
  const StylizePainterPlan *plan = &self->painter;
  const StylizeLines lines = stylize_painter_find_lines (plan, graph);
  StylizeFill color = { 0 };
  StylizePainter painter;
  StylizeHue hue;

  stylize_painter_init (&painter, plan, &lines);
  stylize_hue_init (&hue, &self->hue, &painter, lines.found.hue);

  STYLIZE_FOR_EACH_STRIP (graph) {
    stylize_hue_strip (&hue, &color.strip);
    stylize_painter_paint (&painter, &color, &painter.background);
  }
}

const StylizeEffect stylize_neonize = { sizeof (Neonize), prepare, render };
