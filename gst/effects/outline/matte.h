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

typedef struct {
  const guint8 *alpha;
  const guint8 *sides; /* 255 inside the silhouette, and 0 outside */
} StylizeMatteRow;

/* A rectangle of a matte that holds the whole frame, and may be larger. Its
 * rows and pixels count from its own corner. */
typedef struct {
  const StylizeMattePlan *plan;
  StylizeSignal matte;
  gint x, y;
  StylizeSize size;
} StylizeArea;

/* The threshold is from 0 to 1, and the speck in displayed pixels. */
void stylize_matte_prepare (StylizeMattePlan *plan, const StylizeImage *image,
    gdouble threshold, gdouble speck);

/* The frame's matte, as an area of its own size. */
StylizeArea stylize_matte_find (StylizeMattePlan *plan, StylizeGraph *graph);

/* Declares the area's rows, and as many rows and pixels beyond them. */
static inline StylizeInput
stylize_area_input (const StylizeArea *area, gint reach)
{
  return (StylizeInput){ area->matte, .reach = reach, .above = -area->y,
    .below = area->y,
    .sideways = area->size.x - area->matte.stage->width + reach };
}

static inline StylizeMatteRow
stylize_area_row (const StylizeArea *area, gint y)
{
  const guint8 *sides =
      (const guint8 *) stylize_signal_row (area->matte, area->y + y) + area->x;

  return (StylizeMatteRow){ stylize_stage_part (area->matte.stage, sides, 1),
    sides };
}
