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
/* What the matte must hold: pixels either side, and rows for a whole strip. */
#define STYLIZE_STENCIL_PAD 2
#define STYLIZE_STENCIL_ROWS (2 * STYLIZE_FEATHER + 4)

typedef struct {
  StylizeArea area; /* the frame */
  StylizeContour contour;
  StylizeRing firm; /* 255 for those pixels; padded by STYLIZE_FEATHER */

  /* For one span, with margins. */
  guint8 *least_of_3, *least_of_5; /* alpha, down columns */
  guint8 *least_near, *least_far; /* within one pixel, and within two */
  guint8 *n_firm[2]; /* for one tile; see count_firm() */
  guint8 *room;
} StylizeStencil;

void stylize_stencil_init (
    StylizeStencil *self, StylizeMatte *matte, StylizeBand *band);

/* Moves on to the strip at y. */
void stylize_stencil_advance (StylizeStencil *self, gint y);

/* TRUE if the tile of that strip surely has no room. */
gboolean stylize_stencil_hides (const StylizeStencil *self, gint y, gint tile);

/* The most alpha that the outline may add to a span of a row. Both that and
 * the source's alpha start at the span's first pixel. */
const guint8 *stylize_stencil_room (
    StylizeStencil *self, gint y, StylizeSpan span, const guint8 *alpha);
