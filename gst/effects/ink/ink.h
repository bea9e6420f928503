/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* operator=ink: strokes on the dark side of edges, and along thin dark things.
 *
 * It works at three sizes, each half the one before: "fine", where a line is
 * under three samples wide, "coarse" and "broad". A survey (response.c) finds
 * the response r, which is above 0 where a stroke could lie, and the support s,
 * which is how much of an edge is there. This file judges them, at the broad
 * size, against the picture's noise n and against the mean |r| close by
 * (`near`) and further around (`far`):
 *
 *   need = 2 * threshold + WEBER * luma + NEED_PER_NOISE * n + far / 2
 *   cut  = max (floor, THINNING * near) + far / 8 + 3/4 * max (0, need - s)
 *   I    = 1.5 * (r - cut) / (floor + (near + far + need) / 4)
 *
 * `near` grows with an edge, so all lines are about as wide. I is signed, and
 * is enlarged before it is clamped, so they stay crisp. */

#pragma once

#include "effects/exposure.h"
#include "effects/ink/response.h"

/* What stylize_ink_strength() gives, above STYLIZE_BIAS, where I is 1. */
#define STYLIZE_INK_UNIT (Q_ONE (12) / 1.5)

/* Each field but the last is the property of that name. */
typedef struct {
  gdouble radius; /* pixels, after reference-height has scaled it */
  guint denoise;
  gdouble stability, threshold, luma_weight, chroma_weight;
  gboolean follows_hue;
} StylizeInkSettings;

typedef struct {
  StylizeResponse response;

  /* private */
  gboolean in_use;
  gboolean has_past; /* its planes and measures are the last frame's */
  gdouble noise; /* n, before the average over time has calmed it */
  /* See stylize_orc_need() and stylize_orc_judge(). */
  gint weber, thinning, least_need, noise_need, least_floor, noise_floor;
} StylizeInk;

/* Takes planes from the picture's memory, and surveys it. NULL settings put the
 * operator out of use. */
void stylize_ink_prepare (StylizeInk *self, const StylizeInkSettings *settings,
    const StylizeContext *context, const StylizeExposure *exposure);

/* I, at the fine size. */
StylizeSignal stylize_ink_strength (
    const StylizeInk *self, StylizeGraph *graph);
