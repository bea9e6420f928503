/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Paints an ink on a ground through the line mask m. The three line effects
 * differ only in the ink and background that they bring here.
 *
 *   ground = P * (1 - edges-only) + B * edges-only
 *   result = ground * (1 - m) + (ink * a, a) * m
 */

#pragma once

#include "effects/lines/mask.h"

typedef struct {
  StylizeMaskSettings mask;
  guint background_color; /* 0xRRGGBB */
  gdouble edges_only; /* the ground: 0 is the video, 1 the background */
  gboolean transparent; /* the background has no alpha */
} StylizeLineSettings;

typedef struct {
  StylizeBand *band;
  StylizeMask mask;
  guint8 *lines[2]; /* m, for each line of the current strip */
  StylizeFill background; /* background-color */
  guint8 edges_only; /* 255 is 1 */
  gboolean transparent; /* asked for, and the format can hold it */

  /* private */
  guint8 *edges_only_row; /* a row of that value */
  guint8 *ground; /* one row of it */
  guint8 *block_lines; /* m, for subsampled chroma */
  guint8 *ink_alpha[2], *total_alpha[2]; /* a * m, and the result's */
} StylizePainter;

void stylize_painter_init (StylizePainter *self, StylizeBand *band,
    const StylizeLineSettings *settings, const StylizeMaskPlan *plan);

/* Call these two for each strip in turn; `lines` may be changed in between. */
void stylize_painter_find_lines (StylizePainter *self);
void stylize_painter_paint (StylizePainter *self, const StylizeFill *ink,
    const StylizeFill *background);
