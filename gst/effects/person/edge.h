/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Draws the matte. Only tiles near its edge need the picture; the rest is 0 or
 * 255. */

#pragma once

#include "effects/person/fit.h"

typedef struct {
  const StylizePlane
      *picture; /* Y', Cb and Cr as bytes, at the matte's level */
  const StylizePlane *average; /* of the matte, over time */
  StylizeRamp ramp; /* from the fitted chance to the matte */
  const StylizeImage *matte;
} StylizeEdge;

/* `feather` is the range of chances over which the matte rises. */
StylizeRamp stylize_edge_ramp (gdouble feather);

/* In a survey. `kept` is from stylize_stillness_read(). */
void stylize_edge_draw (
    const StylizeEdge *edge, StylizeFit fit, StylizeSignal kept);
