/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A colour gradient across the frame, at any angle. Along a row it is a few
 * straight slopes, so nothing is stored and turning it costs nothing. */

#pragma once

#include "frame/image.h"

#define STYLIZE_MAX_STOPS 16

typedef struct {
  guint colors[STYLIZE_MAX_STOPS];
  gint n_colors;
} StylizeStops;

typedef struct {
  gdouble codes[2 * STYLIZE_MAX_STOPS - 1][3];
  gint n_knots;
  /* The position in knots is origin + x * per_x + y * per_y, in frame pixels.
   */
  gdouble origin, per_x, per_y;
  gdouble steepest_fall; /* the most that a code changes from row to row */
  guint16 indices[STYLIZE_MAX_SIZE];
} StylizeGradient;

/* Reads "#faaf2d, 0xFA7D37, f03264". Leaves `stops` alone on failure. */
gboolean stylize_stops_parse (
    StylizeStops *stops, const gchar *text, GError **error);

void stylize_gradient_prepare (StylizeGradient *gradient,
    const StylizeStops *stops, gdouble degrees, gboolean mirror,
    const StylizeImage *image);

/* n samples of a channel, `step` pixels apart, the first centred on (x, y). */
void stylize_gradient_row (const StylizeGradient *gradient, gint channel,
    gdouble x, gdouble y, gint step, guint8 *out, gint n);
