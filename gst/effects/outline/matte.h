/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The alpha that the outline follows: the input's, with its specks cleared and
 * its pinholes filled. Beyond the frame, its border repeats. */

#pragma once

#include "effects/outline/despeckle.h"

typedef struct {
  gint threshold; /* the alpha on the silhouette's edge, in Q_CODE_FINE */
  guint8 least_inside; /* that, rounded up to a code */
  StylizeSize speck; /* 0 to leave specks be */
  gint saw_transparency; /* atomic: in any row so far */
} StylizeMattePlan;

/* A rectangle of a matte that holds the whole frame, and may be larger. Its
 * rows and pixels count from its own corner. */
typedef struct {
  const StylizeMattePlan *plan;
  StylizeSignal sides; /* 255 inside the silhouette, and 0 outside */
  StylizeSignal alpha, source_alpha;
  StylizeSize corner, size;
} StylizeArea;

/* The threshold is from 0 to 1, and the speck in displayed pixels. */
void stylize_matte_prepare (StylizeMattePlan *plan, const StylizeImage *image,
    gdouble threshold, gdouble speck);

/* The frame's matte, as an area of its own size. */
StylizeArea stylize_matte_find (StylizeMattePlan *plan, StylizeGraph *graph);

/* One of the area's signals, and as many rows and pixels beyond it. */
static inline StylizeInput
stylize_area_input (const StylizeArea *area, StylizeSignal signal, gint reach)
{
  return (StylizeInput){ signal, .reach = reach, .offset = area->corner,
    .sideways = area->size.x - signal.stage->width + reach };
}
