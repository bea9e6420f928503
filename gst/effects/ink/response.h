/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The survey for operator=ink. With D (v) = blur (v) - v, which is above 0 on
 * the dark side of an edge:
 *
 *   sharp  = D (fine luma)
 *   soft   = D (coarse luma), with D (Cb) and D (Cr) where luma shows little
 *   valley = how far coarse luma lies below both its sides
 *   r      = sharp + (what soft has beyond sharp's envelope + valley) / 2
 *   s      = how much the gradients nearby agree + valley
 *
 * r is smoothed along the edge, and both are averaged over time wherever the
 * broad picture is still. They are in Q_CODE_FULL, and a sharp step shows in
 * both as about STYLIZE_INK_PEAK of its height. */

#pragma once

#include "effects/histogram.h"
#include "graph/plane.h"
#include "graph/resample.h"

#define STYLIZE_INK_PEAK 0.085

typedef struct {
  /* Set before each survey. */
  gint passes; /* of blur on the fine luma */
  gdouble luma_weight, chroma_weight; /* the larger is 1 */
  gdouble chroma_knee; /* chroma counts less beyond it; 0.5 is the most */
  gdouble kept; /* the most that an average keeps of its past */
  gdouble motion; /* the change in r from which it keeps nothing */

  /* What it finds. */
  StylizePlane fine; /* r, signed */
  StylizePlane support; /* s, broad */
  StylizePlane luma; /* broad, in Q_CODE_FULL */
  StylizePlane noise_removed; /* broad: the share that averaging took */
  StylizePlane hue[2]; /* coarse: signed Cb and Cr, smoothed as r is */

  /* The mean |r| of short runs, in quarters and before its average. Parts that
   * are clipped to black or white have no noise, and do not count. */
  StylizeHistogram runs;

  /* private */
  StylizePlane blueness; /* broad: with `luma`, it shows what has moved */
  gboolean follows_hue; /* there are such planes */
  gint knee, slope, extra_slope; /* see stylize_orc_compress_chroma() */
} StylizeResponse;

/* From the fine size down. TRUE if they hold what the last survey left. */
gboolean stylize_response_take_planes (StylizeResponse *self,
    const StylizeContext *context, StylizeLevel fine, gboolean follows_hue);

void stylize_response_survey (
    StylizeResponse *self, const StylizeContext *context);
