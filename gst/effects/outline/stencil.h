/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Keeps the outline from under translucent content, yet lets it back the
 * silhouette's own soft edge, where the background would show as a seam.
 *
 * It may add any alpha outside the silhouette, and under a rim of two pixels.
 * An edge is soft where an outside pixel has some alpha all around it; others
 * are firm. Within STYLIZE_FEATHER pixels of a soft one, it may add
 *
 *   4 * (STYLIZE_FEATHER * slope - min (a, 1 - a))
 *
 * The slope is how far alpha falls from one pixel away to two. So a feather is
 * backed whole, and flat content behind it is not. */

#pragma once

#include "effects/outline/contour.h"

#define STYLIZE_FEATHER 24

typedef struct {
  guint8 least_inside;
  const StylizeInput *sides, *alpha, *contour;
  const StylizeInput *firm; /* 255 for those pixels */

  /* Working rows, for one span with margins. */
  guint8 *least_of_3, *least_of_5; /* alpha, down columns */
  guint8 *least_near, *least_far; /* within one pixel, and within two */
  guint8 *n_firm[2]; /* for one tile; see count_firm() */
  guint8 *room;
} StylizeStencil;

void stylize_stencil_init (
    StylizeStencil *self, const StylizeArea *frame, StylizeSignal contour);

/* TRUE if the tile of the strip at y surely has no room. */
gboolean stylize_stencil_hides (const StylizeStencil *self, gint y, gint tile);

/* The most alpha that the outline may add to a span of a row. Both that and
 * the source's alpha start at the span's first pixel. */
const guint8 *stylize_stencil_room (
    StylizeStencil *self, gint y, StylizeSpan span, const guint8 *alpha);
