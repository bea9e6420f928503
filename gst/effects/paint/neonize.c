/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/neonize.h"

typedef struct {
  const StylizeNeonizeSettings *settings;
  StylizePainterPlan painter;
} Neonize;

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  Neonize *self = state;
  const StylizeNeonizeSettings *settings = self->settings = data;

  stylize_painter_prepare (&self->painter, &settings->lines, context,
      (StylizeLineNeeds){
          .hue = settings->hue.color_mode == STYLIZE_COLOR_MODE_HUE,
          .core = settings->core });
}

static void
render (gpointer state, StylizeGraph *graph)
{
  const Neonize *self = state;
  const StylizeLines lines = stylize_strength_find (
      &self->painter.strength, graph);
  StylizeFill color = { 0 };
  StylizePainter painter;
  StylizeHue hue;

  stylize_painter_init (&painter, &self->painter, &lines);
  stylize_hue_init (&hue, &self->settings->hue,
      self->painter.exposure.dim_white, lines.found.hue, graph);

  STYLIZE_FOR_EACH_STRIP (graph) {
    stylize_hue_strip (&hue, &painter, &color.strip);
    stylize_painter_paint (&painter, &color, &painter.background);
  }
}

const StylizeEffect stylize_neonize = { sizeof (Neonize), prepare, render };
