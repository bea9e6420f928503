/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Which tiles the silhouette's edge has lately crossed. It only saves work: to
 * name too many tiles changes no pixel. */

#pragma once

#include "effects/outline/matte.h"

typedef struct {
  const StylizeArea *area;
  /* By tile. */
  gint *last_change; /* the last row that was not all on the side above it */
  guint8 *side; /* that it has been on since */

  /* private */
  gint first_row, next_row; /* those between have been looked at */
  gint newest_change; /* of any tile */
} StylizeContour;

void stylize_contour_init (
    StylizeContour *self, const StylizeArea *area, StylizeScratch *scratch);

/* Looks at these rows, and any others that it likes. Moving down is cheap. */
void stylize_contour_cover (StylizeContour *self, gint first, gint last);

/* The tiles that an edge may cross in these rows, widened by an even margin.
 * Each gap between the spans is all on one side. */
void stylize_contour_find (StylizeContour *self, gint first, gint last,
    gint margin, StylizeSpans *spans);
