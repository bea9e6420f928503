/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* hatch (x, y): pencil strokes that lie along x + y, and whose pressure changes
 * with x - y. */

#pragma once

#include "frame/image.h"

/* The tracks have a byte for each diagonal of the frame. */
typedef struct {
  gdouble pitch; /* pixels from stroke to stroke; 0 until it is prepared */
  guint8 profile[2 * STYLIZE_MAX_SIZE]; /* signed: across the strokes */
  guint8 phase[2 * STYLIZE_MAX_SIZE]; /* of each stroke's pressure */
  guint8 travel[2 * STYLIZE_MAX_SIZE]; /* along them; 256 is one period */
} StylizeHatching;

void stylize_hatching_prepare (
    StylizeHatching *self, const StylizeImage *image);

/* From 0 to 255, and half of that on average. */
void stylize_hatching_row (const StylizeHatching *self,
    const StylizeImage *image, gint y, guint8 *out);
