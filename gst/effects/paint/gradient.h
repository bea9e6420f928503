/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* olkline's color. With u and v from -1 to 1 across the frame, v upwards:
 *
 *   d   = u * cos (angle) + v * sin (angle)
 *   t   = mirror ? min (|d|, 1) : (d / (|cos| + |sin|) + 1) / 2
 *   color = gradient (t)
 *
 * Along a row that is a few straight slopes, and the rows below are the same
 * but for a shift. So no plane is stored, and turning it costs nothing. */

#pragma once

#include "effects/paint/stops.h"
#include "frame/band.h"

/* Samples that a drawing may have beyond each side of the picture. */
#define STYLIZE_GRADIENT_SLACK 128

typedef struct {
  gdouble codes[2 * STYLIZE_MAX_STOPS - 1][3]; /* by knot and channel */
  gint n_knots, width;
  /* Frame pixel (x, y) is at origin + x * per_x + y * per_y, in knots. */
  gdouble origin, per_x, per_y;
  gint n_sharing; /* lines that one drawing serves: a power of two */
  gint slack; /* that it has, and can be slid by */
  /* 0, 1, 2 and so on: ORC cannot count. */
  guint16 indices[STYLIZE_MAX_SIZE + 2 * STYLIZE_GRADIENT_SLACK];
} StylizeGradient;

/* A band's latest drawing. */
typedef struct {
  gint first_line; /* that it serves; -1 before the first */
  StylizeStripSpace space; /* working rows, with room for the slack */
} StylizeGradientRows;

void stylize_gradient_prepare (StylizeGradient *gradient,
    const StylizeStops *stops, gdouble degrees, gboolean mirror,
    const StylizeImage *image);

/* Points `color` at the band's current strip. */
void stylize_gradient_strip (const StylizeGradient *gradient,
    const StylizeBand *band, StylizeGradientRows *rows, StylizeStrip *color);
