/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* operator=pencil: fine lines on the dark side of edges, as dark as the edge is
 * strong and sharp.
 *
 * pencil-response.c finds r and s; see sketch.h. This file judges them against
 * the noise n and the mean |r| close by (`near`) and further around (`far`).
 * `clutter` is the mean, over a still wider area, of what `near` has beyond s.
 * It is high in foliage, and low in hair, whose edges run one way.
 *
 *   least    = threshold * light + n, in which `light` grows with luma
 *   need     = least + min (far, a limit) + clutter
 *   pressure = a ramp over (s + near / 2) / need
 *   cut      = n + near + far + max (0, least - s / 2)
 *   length   = light + near + clutter / 2
 *   I        = (r - cut) * pressure / length
 *
 * The terms have the weights that pencil.c names. A faint line gets less
 * pressure, and hardly a higher cut, so it fades and does not break. Through
 * `far`, an eye lightens the folds beside it, while a jaw as faint as those is
 * drawn. */

#pragma once

#include "effects/sketch/sketch.h"

typedef struct {
  StylizeSketch sketch;
  StylizePlane tone; /* coarse luma, if the effect needs L */
  gdouble softness; /* see softness.h */
  gint far_passes, clutter_passes; /* of blur */
  /* See stylize_orc_pencil_least() and stylize_orc_pencil_pressure(). */
  gint dark, need_weight, length_weight, noise_need, least_cut,
      most_unsupported;

  gint most_far, least_clutter, most_clutter;
} StylizePencil;

/* The operator's two functions, whose state is a StylizePencil. The main term
 * is I, at the fine size. */
void stylize_pencil_prepare (
    gpointer state, const StylizeSearch *search, const StylizeContext *context);
StylizeFindings stylize_pencil_find (
    gconstpointer state, const StylizeSearch *search, StylizeGraph *graph);
