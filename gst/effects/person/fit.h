/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Near the edge, a person's colours differ from the room's. In each small
 * window this fits the network's chance to the picture's colour, as a guided
 * filter does:
 *
 *   chance = slopes . (Y', Cb, Cr) + offset
 *
 * The picture's finer samples then say where the edge lies. */

#pragma once

#include "graph/plane.h"

/* Within -16 and 16. */
#define Q_FIT 11

/* The parts of a fit: a slope for each channel, and then the offset. */
enum { STYLIZE_FIT_OFFSET = 3, STYLIZE_FIT_N_TERMS };

typedef struct {
  /* In Q_FIT with STYLIZE_BIAS, for channels that run from -1/2 to 1/2. */
  StylizeSignal terms;
  StylizeSignal mean; /* of the chance in each window; Q_FRACTION */
} StylizeFit;

/* The planes are at one level, and the fit is at the next. */
StylizeFit stylize_fit_colors (StylizeGraph *graph,
    const StylizePlane picture[3], const StylizePlane *chance);

/* Whether a window of that mean has an edge. If not, its fit is just 0 or 1. */
static inline gboolean
stylize_fit_has_edge (guint16 mean)
{
  return ABS (mean - Q_ONE (Q_FRACTION) / 2) < Q_ONE (Q_FRACTION) * 48 / 100;
}
