/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/drawing.h"

typedef struct {
  const StylizeDrawingSettings *settings;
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

static void
render (gpointer state, StylizeBand *band)
{
  const Drawing *drawing = state;
  StylizeCanvas canvas;
  StylizePaint ink = { 0 };

  stylize_canvas_init (
      &canvas, band, &drawing->settings->lines, &drawing->mask);
  stylize_paint_init_flat (&ink, band, drawing->settings->edge_color);
  if (band->scratch.exhausted)
    return;

  STYLIZE_FOR_EACH_STRIP (y, band) {
    stylize_canvas_find_lines (&canvas, y);
    stylize_canvas_paint (&canvas, y, &ink, &canvas.background);
  }
}

static void
clear (gpointer state)
{
  stylize_mask_clear (&((Drawing *) state)->mask);
}

const StylizeEffect stylize_drawing = { sizeof (Drawing), prepare, render,
  clear };
