/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/sobeledge.h"

typedef struct {
  const StylizeSobelEdgeSettings *settings;
  StylizeMaskPlan mask;
} Drawing;

static gboolean
prepare (gpointer state, gconstpointer settings, const StylizePicture *picture)
{
  Drawing *drawing = state;

  drawing->settings = settings;
  return stylize_mask_prepare (
      &drawing->mask, &drawing->settings->lines.mask, picture, FALSE);
}

/* Light grey on dark grey needs no mask: the edges map straight to luma. */
static gboolean
find_grey_response (
    const StylizePainter *canvas, const StylizeFill *ink, StylizeRamp *response)
{
  const StylizeMaskPlan *plan = canvas->mask.plan;
  const gdouble *from = canvas->background.codes, *to = ink->codes;
  const gboolean is_rgb = canvas->band->in->format->is_rgb;

  for (gint c = 1; c < canvas->band->in->format->n_colors; c++) {
    if (is_rgb ? from[c] != from[0] || to[c] != to[0]
               : stylize_byte (from[c]) != stylize_byte (to[c]))
      return FALSE;
  }
  *response = plan->response;
  return canvas->edges_only == 255 && !canvas->transparent && !plan->fades &&
      plan->settings->power == 1 &&
      stylize_ramp_set_codes (response, from[0], to[0]);
}

static void
draw_grey (StylizePainter *canvas, gint y, const StylizeRamp *response)
{
  StylizeBand *band = canvas->band;
  StylizeStrip result = canvas->background.strip;

  for (gint line = 0; line < stylize_image_strip_lines (band->in, 0, y);
       line++) {
    guint8 *out = stylize_band_target (band, 0, y, line);

    stylize_mask_row_by (&canvas->mask, y + line, response, out);
    for (gint c = 0; c < (band->in->format->is_rgb ? 3 : 1); c++)
      result.rows[c][line] = out;
  }
  stylize_band_source_alpha (band, y, result.rows[STYLIZE_ALPHA]);
  stylize_band_put (band, y, &result);
}

static void
render (gpointer state, StylizeBand *band)
{
  const Drawing *drawing = state;
  StylizePainter canvas;
  StylizeFill ink;
  StylizeRamp response;

  stylize_painter_init (
      &canvas, band, &drawing->settings->lines, &drawing->mask);
  stylize_fill_init_flat (&ink, band, drawing->settings->edge_color);
  if (band->scratch.exhausted)
    return;

  const gboolean is_grey = find_grey_response (&canvas, &ink, &response);

  STYLIZE_FOR_EACH_STRIP (y, band) {
    if (is_grey) {
      draw_grey (&canvas, y, &response);
    } else {
      stylize_painter_find_lines (&canvas, y);
      stylize_painter_paint (&canvas, y, &ink, &canvas.background);
    }
  }
}

static void
clear (gpointer state)
{
  stylize_mask_clear (&((Drawing *) state)->mask);
}

const StylizeEffect stylize_sobeledge = { sizeof (Drawing), prepare, render,
  clear };
