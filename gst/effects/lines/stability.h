/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* S, the average of luma over time, which all bands share. Each band updates
 * its own rows in place, and works on a copy of those that it needs from its
 * neighbours. */

#pragma once

#include "effects/effect.h"

typedef struct {
  gboolean in_use; /* `stability` is above 0 */

  /* private */
  gint16 *average; /* the whole frame's, plus 0.5, in Q_CODE_FINE */
  gint16 *borrowed[STYLIZE_MAX_THREADS]; /* each band's copies */
  gint margin; /* rows copied on either side of a band */
  gint motion, keep_step; /* see stylize_orc_stabilize() */
  gboolean has_past; /* `average` holds the frame before this one */
} StylizeStability;

/* `margin` is how far a band looks past its own rows. */
void stylize_stability_prepare (StylizeStability *self,
    const StylizePicture *picture, gdouble stability, gint margin);

/* Adds row y to the average, and gives that as bytes. Once a row and frame. */
void stylize_stability_row (const StylizeStability *self,
    const StylizeBand *band, gint y, const guint8 *luma, guint8 *out);
