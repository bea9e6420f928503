/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The alpha that the outline follows: the input's, with its specks cleared and
 * its pinholes filled. Beyond the frame, its border repeats. */

#pragma once

#include "effects/outline/despeckle.h"
#include "frame/band.h"

typedef struct {
  gint threshold; /* the alpha on the silhouette's edge, in Q_CODE_FINE */
  guint8 least_inside; /* that, rounded up to a code */
  StylizeSpeck speck; /* 0 to leave specks be */
  gint pad; /* pixels that can be read either side of a row */
} StylizeMattePlan;

typedef struct {
  const guint8 *alpha;
  const guint8 *sides; /* 255 inside the silhouette, and 0 outside */
} StylizeMatteRow;

typedef struct {
  const StylizeMattePlan *plan;
  gboolean saw_transparency; /* in any row so far */

  /* private */
  StylizeBand *band;
  StylizeReader reader;
  StylizeRing raw, rows; /* before the sieves, if there are any, and after */
  StylizeSieve specks, pinholes;
  gint lead, stride; /* bytes before a row's sides, and from there to alpha */
} StylizeMatte;

/* A rectangle of a matte that holds the whole frame, and may be larger. Its
 * rows and pixels count from its own corner. */
typedef struct {
  StylizeMatte *matte;
  gint x, y, width, height;
} StylizeArea;

/* The threshold is from 0 to 1, and the speck in displayed pixels. */
void stylize_matte_prepare (StylizeMattePlan *plan, const StylizeImage *image,
    gdouble threshold, gdouble speck, gint pad);

/* Any n_rows consecutive rows can be held at the same time. */
void stylize_matte_init (StylizeMatte *self, const StylizeMattePlan *plan,
    StylizeBand *band, gint n_rows);

static inline StylizeMatteRow
stylize_area_row (const StylizeArea *area, gint y)
{
  const guint8 *sides = stylize_ring_get (&area->matte->rows, area->y + y);

  return (StylizeMatteRow){ sides + area->x + area->matte->stride,
    sides + area->x };
}
