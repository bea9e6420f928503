/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* S, the average of luma over time.
 *
 * A small change is noise, unless something large changes close by: then it is
 * that thing's blurred fringe, or a part of it that is like the background, and
 * an average would leave a ghost. Every eighth row is probed for that. */

#pragma once

#include "effects/search.h"
#include "graph/plane.h"

typedef struct {
  gboolean in_use; /* `stability` is above 0 */
  StylizePlane average; /* plus 0.5, in Q_CODE_FINE */
  gint motion, keep_step; /* see stylize_orc_stabilize() */
  gint nearby_motion, nearby_slope; /* see stylize_orc_motion_limit() */
  guint64 current[STYLIZE_MAX_SQUARE_ROWS]; /* the squares that the last frame
                                               updated */
} StylizeStability;

void stylize_stability_prepare (StylizeStability *self,
    const StylizeContext *context, gdouble stability,
    const StylizeSearch *search);

/* From bytes at full size to the same. */
StylizeSignal stylize_stability_average (
    const StylizeStability *self, StylizeSignal luma);
