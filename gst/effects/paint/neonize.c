/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/neonize.h"

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  const StylizeNeonizeSettings *settings = data;

  stylize_painter_prepare (state, &settings->lines, context,
      (StylizeLineNeeds){
          .hue = settings->hue.color_mode == STYLIZE_COLOR_MODE_HUE,
          .core = settings->core });
}

static void
render (gpointer state, StylizeGraph *graph)
{
  const StylizePainterPlan *plan = state;
  const StylizeNeonizeSettings *settings = (gconstpointer) plan->settings;
  const StylizeLines lines = stylize_strength_find (&plan->strength, graph);
  StylizeFill color = { 0 };
  StylizePainter painter;
  StylizeHue hue;

  stylize_painter_init (&painter, plan, &lines);
  stylize_hue_init (
      &hue, &settings->hue, plan->exposure.dim_white, lines.found.hue, graph);

  STYLIZE_FOR_EACH_STRIP (graph) {
    stylize_hue_strip (&hue, &painter, &color.strip);
    stylize_painter_paint (&painter, &color, &painter.background);
  }
}

const StylizeEffect stylize_neonize = { sizeof (StylizePainterPlan), prepare,
  render };
