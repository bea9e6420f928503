/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* S, the average of luma over time, which all bands share. Each band updates
 * its own rows in place, and works on a copy of those that it needs from its
 * neighbours.
 *
 * A small change is noise, unless something large changes close by: then it is
 * that thing's blurred fringe, or a part of it that is like the background, and
 * an average would leave a ghost. Every eighth row is probed for that. */

#pragma once

#include "effects/effect.h"
#include "frame/ring.h"

/* How far a StylizeAverage reads from the row that it gives. */
#define STYLIZE_AVERAGE_LEAD 15

typedef struct {
  gboolean in_use; /* `stability` is above 0 */

  /* private */
  gint16 *average; /* the whole frame's, plus 0.5, in Q_CODE_FINE */
  gint16 *borrowed[STYLIZE_MAX_THREADS]; /* each band's copies */
  gint margin; /* rows copied on either side of a band */
  gint motion, keep_step; /* see stylize_orc_stabilize() */
  gint nearby_motion, nearby_slope; /* see stylize_orc_motion_limit() */
  gboolean has_past; /* `average` holds the frame before this one */
} StylizeStability;

/* The most that an average keeps of its past: a little more than `stability`,
 * as rounding adds flicker of its own. */
static inline gdouble
stylize_stability_kept (gdouble stability)
{
  return stability * (5 - stability) / 4;
}

/* `margin` is how far a band looks past its own rows. */
void stylize_stability_prepare (StylizeStability *self,
    const StylizeContext *context, gdouble stability, gint margin);

/* One band's part in it. */
typedef struct {
  const StylizeStability *stability;
  const StylizeBand *band;
  StylizeRing *source; /* L; it holds STYLIZE_AVERAGE_LEAD + 1 rows */

  /* private */
  StylizeRing probes; /* the largest change within 6 pixels of the row */
  StylizeRing limits; /* the `motion` for the eight rows about a probe */
  guint8 *change;
} StylizeAverage;

/* Call once the public fields are set. Rows may be asked for in any order
 * within a window of n_rows, which moves down. */
void stylize_average_init (
    StylizeAverage *self, gint n_rows, StylizeScratch *scratch);

/* A StylizeRowFunc: adds row y to the average, and gives that as bytes. Once a
 * row and frame. */
gconstpointer stylize_average_row (gpointer self, gint y, gpointer space);
