/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* How much of each pixel a stroke covers, before it meets the source:
 *
 *   o = opacity * moved (blur (d < size))
 *
 * It is anti-aliased, and fades over the last softness * size. */

#pragma once

#include "effects/blur/alpha.h"
#include "effects/outline/distance.h"

/* Lengths are in pixels, before reference-height scales them. */
typedef struct {
  gdouble size;
  gdouble softness; /* the share of `size` that fades out */
  gdouble blur; /* the standard deviation of a Gaussian */
  gdouble opacity; /* from 0 to 1 */
  gdouble offset_x, offset_y; /* right and down */
} StylizeStrokeSettings;

typedef struct {
  StylizeDistancePlan distance;
  StylizeRamp falloff; /* from a cost to how far o has faded */
  gdouble softness;
  guint8 opacity; /* the most that o reaches */
  gint offset_x, offset_y; /* in the image's own pixels */
  gboolean blurs;
  StylizePyramidPlan blur;
  gint across, down; /* from an edge to the furthest pixel that it bears on */
} StylizeStrokePlan;

typedef struct {
  const StylizeStrokePlan *plan;

  /* private */
  StylizeArea area; /* the frame, and what moves into it */
  StylizeDistance distance;
  StylizeRing sharp, blurred; /* o over that area */
  StylizeAlphaBlur blur;
  StylizeContour contour; /* for `blurred` */
  StylizeSpans spans; /* of that, which are not flat */
  gint16 *unrounded; /* a blurred row, in Q_UNIT */
  /* For one span. If it is soft, o is `linear` times `easing`. */
  guint8 *faded, *linear, *easing;
} StylizeStroke;

void stylize_stroke_prepare (StylizeStrokePlan *plan,
    const StylizeStrokeSettings *settings, const StylizeImage *image,
    gdouble scale);

/* That the matte must hold, for both lines of a strip. */
static inline gint
stylize_stroke_matte_rows (const StylizeStrokePlan *plan)
{
  return 2 * plan->down + 2;
}

/* d is from the silhouette, or if `along_edge` from its edge, on both sides. */
void stylize_stroke_init (StylizeStroke *self, const StylizeStrokePlan *plan,
    StylizeMatte *matte, gboolean along_edge, StylizeBand *band);

/* o for a row of the frame. Two consecutive rows can be held. */
const guint8 *stylize_stroke_row (StylizeStroke *self, gint y);
