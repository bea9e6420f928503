/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* How much of each pixel a stroke covers, before it meets the source:
 *
 *   o = opacity * moved (blur (d < size))
 *
 * It is anti-aliased, and fades over the last softness * size. */

#pragma once

#include "effects/blur/pyramid.h"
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
  StylizeSize offset; /* in the image's own pixels */
  gboolean blurs;
  StylizePyramidPlan blur;
  gint across, down; /* from an edge to the furthest pixel that it bears on */
} StylizeStrokePlan;

void stylize_stroke_prepare (StylizeStrokePlan *plan,
    const StylizeStrokeSettings *settings, const StylizeImage *image);

/* o over the frame, as an output. The area is the frame's, and what the offset
 * moves into it. d is from the silhouette, or if `along_edge` from its edge, on
 * both sides. */
const StylizeInput *stylize_stroke_find (const StylizeStrokePlan *plan,
    const StylizeArea *area, StylizeSignal contour, gboolean along_edge);
