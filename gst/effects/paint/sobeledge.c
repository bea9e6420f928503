/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/sobeledge.h"

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  stylize_painter_prepare (state, data, context, (StylizeLineNeeds){ 0 });
}

/* Whether paint_grey() can draw this. If so, the lines' ramp gives the codes.
 */
static gboolean
is_grey_on_grey (const StylizePainterPlan *plan, const StylizeFormat *format,
    const StylizeFill *background, const StylizeFill *color,
    StylizeLines *lines)
{
  const gdouble *from = background->codes, *to = color->codes;

  for (gint c = 1; c < format->n_colors; c++) {
    if (format->is_rgb ? fabs (from[c] - from[0]) + fabs (to[c] - to[0]) > 1e-6
                       : stylize_byte (from[c]) != stylize_byte (to[c]))
      return FALSE;
  }
  return lines->edges.stage && plan->edges_only == 255 && !plan->transparent &&
      plan->settings->shade.shade == 0 &&
      stylize_ramp_set_codes (&lines->ramp, from[0], to[0]);
}

/* Fast path for light grey on dark grey: edges map straight to luma, with no m
 * in between, and R, G and B are one row. */
static void
paint_grey (StylizeGraph *graph, const StylizeLines *lines,
    const StylizeFill *background)
{
  const StylizeInput *edges = STYLIZE_OUTPUT (lines->edges);
  StylizeBand *band = graph->band;

  STYLIZE_FOR_EACH_STRIP (graph) {
    band->result = background->strip;
    STYLIZE_FOR_EACH_ROW (row, band) {
      if (row->channel == 0)
        stylize_ramp_to_bytes (&lines->ramp, stylize_band_target (band, row),
            edges->ends[row->line], band->width);
      else if (band->format->is_rgb)
        stylize_strip_set (&band->result, row, band->result.rows[0][0]);
    }
    stylize_band_source_alpha (band, band->result.rows[STYLIZE_ALPHA]);
    stylize_band_put (band);
  }
}

static void
render (gpointer state, StylizeGraph *graph)
{
  const StylizePainterPlan *plan = state;
  const StylizeLineSettings *settings = plan->settings;
  const StylizeFill color = stylize_band_flat_fill (
      graph->band, ((const StylizeSobelEdgeSettings *) settings)->edge_color);
  const StylizeFill background = stylize_band_flat_fill (
      graph->band, settings->background_color);
  StylizeLines lines = stylize_painter_find_lines (plan, graph);
  StylizePainter painter;

  if (is_grey_on_grey (
          plan, graph->band->format, &background, &color, &lines)) {
    STYLIZE_LOG (graph->band,
        "painting one row for all channels, as the lines are grey on grey");
    paint_grey (graph, &lines, &background);
    return;
  }

  stylize_painter_init (&painter, plan, &lines);
  STYLIZE_FOR_EACH_STRIP (graph)
    stylize_painter_paint (&painter, &color, &background);
}

const StylizeEffect stylize_sobeledge = { sizeof (StylizePainterPlan), prepare,
  render };
