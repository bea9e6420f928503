/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* operator=ink: strokes on the dark side of edges, and along thin dark things.
 *
 * ink-response.c finds r and s; see sketch.h. This file judges them against the
 * noise n, and against the mean |r| close by (`near`) and further around
 * (`far`):
 *
 *   need = 2 * threshold + WEBER * luma + NEED_PER_NOISE * n + far / 2
 *   cut  = max (floor, THINNING * near) + far / 8 + 3/4 * max (0, need - s)
 *   I    = 1.5 * (r - cut) / (floor + (near + far + need) / 4)
 *
 * `near` grows with an edge, so all lines are about as wide. I is signed, and
 * is enlarged before it is clamped, so they stay crisp. */

#pragma once

#include "effects/sketch/sketch.h"

typedef struct {
  StylizeSketch sketch;
  /* See stylize_orc_need() and stylize_orc_judge(). */
  gint weber, thinning, least_need, noise_need, least_floor, noise_floor;
} StylizeInk;

/* The operator's two functions, whose state is a StylizeInk. The main term is
 * I, at the fine size. */
void stylize_ink_prepare (
    gpointer state, const StylizeSearch *search, const StylizeContext *context);
StylizeFindings stylize_ink_find (
    gconstpointer state, const StylizeSearch *search, StylizeGraph *graph);
