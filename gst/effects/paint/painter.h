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
} StylizeFill;

typedef struct {
  StylizeBand *band;
  StylizeMask mask;
  guint8 *lines[2]; /* the mask of the current strip */
  StylizeFill background;
  guint8 edges_only;
  gboolean transparent;

  /* private */
  guint8 *halved, *ground, *edges_only_row, *part[2], *total[2];
} StylizePainter;

void stylize_fill_init_flat (
    StylizeFill *paint, StylizeBand *band, guint color);

void stylize_painter_init (StylizePainter *canvas, StylizeBand *band,
    const StylizeLineSettings *settings, const StylizeMaskPlan *plan);

/* Call these two for each strip in turn; `lines` may be changed in between. */
void stylize_painter_find_lines (StylizePainter *canvas, gint y);
void stylize_painter_paint (StylizePainter *canvas, gint y,
    const StylizeFill *ink, const StylizeFill *background);
