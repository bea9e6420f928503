/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* auto-exposure: the picture's own white and its darkest third, from a grid of
 * cells. The cells are few, so this is plain C. */

#pragma once

#include "effects/effect.h"

#define STYLIZE_METER_COLUMNS 64
#define STYLIZE_METER_ROWS 36
#define STYLIZE_METER_CELLS (STYLIZE_METER_COLUMNS * STYLIZE_METER_ROWS)

typedef struct {
  gint16 now, last, counted; /* luma * a, in quarter codes above black */
  gfloat held; /* seconds for which `counted` has stood against `now` */
} StylizeMeterCell;

typedef struct {
  /* As luma from 0 to 1. Without auto-exposure all three are 1. */
  gdouble white; /* from 1/4, up to 5/4 where a white wall fills the frame */
  gdouble dim_white; /* that up to 1, for what is lifted and never dimmed */
  gdouble darkest_third; /* the level that a third of the picture lies below */
  gboolean is_cut; /* it shows another scene than the frame before */

  /* private */
  guint64 number; /* of the last frame that was measured */
  StylizeMeterCell cells[STYLIZE_METER_CELLS];
} StylizeExposure;

void stylize_exposure_prepare (
    StylizeExposure *self, const StylizeContext *context, gboolean automatic);
