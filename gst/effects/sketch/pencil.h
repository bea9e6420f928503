/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* operator=pencil: fine lines on the dark side of edges, as dark as the edge is
 * strong and sharp.
 *
 * pencil-response.c finds r and s; see sketch.h. This file judges them against
 * the noise n and against these means:
 *
 *   near     = the mean |r| close by, less n
 *   texture  = max (0, near - s): detail that runs no one way, as pores do
 *   far      = the mean of `near` further around
 *   clutter  = the mean of `texture` over a still wider area
 *
 *   least    = threshold * light + n, in which `light` grows with luma
 *   need     = least + far + max (0, clutter - s)
 *   pressure = a ramp over (near + min (near, s) / 2) / need
 *   cut      = texture + max (0, least - s / 2)
 *   length   = light + near + clutter / 2
 *   I        = max (0, r - cut) * pressure / length
 *
 * The terms have the weights and limits that pencil.c names. A faint line gets
 * less pressure, and hardly a higher cut, so it fades and does not break.
 * Through `far`, an eye lightens the folds beside it, while a jaw as faint as
 * those is drawn. Through `clutter`, foliage gives way to a face before it. The
 * limits on both spare what is strong, such as print. */

#pragma once

#include "effects/sketch/sketch.h"

typedef struct {
  StylizeSketch sketch;
  StylizePlane
      tone; /* coarse luma, if the effect needs L and the lines are not large */
  gboolean is_large; /* see STYLIZE_PENCIL_LARGE */
  gdouble softness; /* see softness.h */
  gdouble size; /* see StylizePencilSurvey */
  StylizeLevel judged; /* broad, or below that for large lines */
  gint far_passes, clutter_passes; /* of blur */
  /* For the kernels that judge r. */
  gint dark, need_weight, length_weight, noise;
  gint least_cut, most_far, most_texture, least_clutter, most_clutter;
} StylizePencil;

/* The operator's two functions, whose state is a StylizePencil. The main term
 * is I, at the fine size. */
void stylize_pencil_prepare (
    gpointer state, const StylizeSearch *search, const StylizeContext *context);
StylizeFindings stylize_pencil_find (
    gconstpointer state, const StylizeSearch *search, StylizeGraph *graph);
