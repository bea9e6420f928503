/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* olkline's ink. With u and v from -1 to 1 across the frame, v upwards:
 *
 *   d   = u * cos (angle) + v * sin (angle)
 *   t   = mirror ? min (|d|, 1) : (d / (|cos| + |sin|) + 1) / 2
 *   ink = gradient (t)
 *
 * Along a row that is a few straight slopes, so nothing is stored and turning
 * it costs nothing. */

#pragma once

#include "effects/paint/stops.h"
#include "frame/band.h"

typedef struct {
  gdouble codes[2 * STYLIZE_MAX_STOPS - 1][3]; /* by knot and channel */
  gint n_knots;
  /* Frame pixel (x, y) is at origin + x * per_x + y * per_y, in knots. */
  gdouble origin, per_x, per_y;
  gdouble steepest_fall; /* the most that a code changes from row to row */
  guint16 indices[STYLIZE_MAX_SIZE]; /* 0, 1, 2 and so on: ORC cannot count */
} StylizeGradient;

void stylize_gradient_prepare (StylizeGradient *gradient,
    const StylizeStops *stops, gdouble degrees, gboolean mirror,
    const StylizeImage *image);

/* Draws the band's current strip in `space`, and points `ink` at it. Rows are
 * reused, so call it for every strip, with the same space. */
void stylize_gradient_strip (const StylizeGradient *gradient,
    const StylizeBand *band, const StylizeStripSpace *space, StylizeStrip *ink);
