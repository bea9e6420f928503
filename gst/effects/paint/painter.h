/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Painting an ink on a ground through the line mask. The three line effects
 * differ only in the ink and background that they bring here. */

#pragma once

#include "effects/lines/mask.h"

typedef struct {
  StylizeMaskSettings mask;
  guint background_color;
  gdouble edges_only;
  gboolean transparent;
} StylizeLineSettings;

/* A strip of colour. A flat channel is `codes` all over, and its rows hold that
 * rounded. */
typedef struct {
  StylizeStrip strip;
  gboolean flat[3];
  gdouble codes[3];
} StylizePaint;

typedef struct {
  StylizeBand *band;
  StylizeMask mask;
  guint8 *lines[2]; /* the mask of the current strip */
  StylizePaint background;
  guint8 edges_only;
  gboolean transparent;

  /* private */
  guint8 *halved, *ground, *edges_only_row, *part[2], *total[2];
} StylizeCanvas;

void stylize_paint_init_flat (
    StylizePaint *paint, StylizeBand *band, guint color);

void stylize_canvas_init (StylizeCanvas *canvas, StylizeBand *band,
    const StylizeLineSettings *settings, const StylizeMaskPlan *plan);

/* Call these two for each strip in turn; `lines` may be changed in between. */
void stylize_canvas_find_lines (StylizeCanvas *canvas, gint y);
void stylize_canvas_paint (StylizeCanvas *canvas, gint y,
    const StylizePaint *ink, const StylizePaint *background);
