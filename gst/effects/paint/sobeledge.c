/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/sobeledge.h"

typedef struct {
  const StylizeSobelEdgeSettings *settings;
  StylizePainterPlan painter;
} SobelEdge;

static void
prepare (gpointer state, gconstpointer data, const StylizeContext *context)
{
  SobelEdge *self = state;

  self->settings = data;
  stylize_painter_prepare (&self->painter, &self->settings->lines, context,
      (StylizeMaskExtras){ 0 });
}

/* Whether paint_grey() can draw this, and with what ramp. */
static gboolean
find_grey_response (const StylizePainter *painter, const StylizeFill *color,
    StylizeRamp *response)
{
  const StylizeMaskPlan *plan = painter->mask.plan;
  const StylizeFormat *format = painter->band->format;
  const gdouble *from = painter->background.codes, *to = color->codes;

  for (gint c = 1; c < format->n_colors; c++) {
    if (format->is_rgb ? fabs (from[c] - from[0]) + fabs (to[c] - to[0]) > 1e-6
                       : stylize_byte (from[c]) != stylize_byte (to[c]))
      return FALSE;
  }
  *response = plan->response;
  return painter->edges_only == 255 && !painter->transparent && !plan->fades &&
      plan->settings->power == 1 &&
      plan->settings->op != STYLIZE_OPERATOR_INK &&
      stylize_ramp_set_codes (response, from[0], to[0]);
}

/* Fast path for light grey on dark grey: edges map straight to luma, with no
 * mask in between, and R, G and B are one row. */
static void
paint_grey (StylizePainter *painter, const StylizeRamp *response)
{
  StylizeBand *band = painter->band;

  band->result = painter->background.strip;
  STYLIZE_FOR_EACH_ROW (row, band) {
    if (row->channel == 0)
      stylize_mask_row (&painter->mask, band->y + row->line, response,
          stylize_band_target (band, row));
    else if (band->format->is_rgb)
      stylize_strip_set (&band->result, row, band->result.rows[0][0]);
  }
  stylize_band_source_alpha (band, band->result.rows[STYLIZE_ALPHA]);
  stylize_band_put (band);
}

static void
render (gpointer state, StylizeBand *band)
{
  const SobelEdge *self = state;
  const StylizeFill color = stylize_band_flat_fill (
      band, self->settings->edge_color);
  StylizePainter painter;
  StylizeRamp response;

  stylize_painter_init (&painter, &self->painter, band);

  const gboolean is_grey = find_grey_response (&painter, &color, &response);

  STYLIZE_FOR_EACH_STRIP (band) {
    if (is_grey) {
      paint_grey (&painter, &response);
    } else {
      stylize_painter_find_lines (&painter);
      stylize_painter_paint (&painter, &color, &painter.background);
    }
  }
}

const StylizeEffect stylize_sobeledge = { sizeof (SobelEdge), prepare, render };
