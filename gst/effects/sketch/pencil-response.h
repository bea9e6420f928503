/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The survey for operator=pencil. Luma is blurred four times, each more than
 * the last: `fine`, `coarse`, `blurred` and `broad`. The three differences are
 * bands of detail, and are above 0 on the dark side of an edge:
 *
 *   r = w0 * (coarse - fine) + w1 * (blurred - coarse) + w2 * (broad - blurred)
 *       + valley + warmth
 *   s = how much the gradients nearby agree + valley
 *
 * The weights are a tent, which slides to the wider bands as lines grow. The
 * valley fills pupils, lashes and thick strokes. It leaves out what is only a
 * little darker than its sides, as a fold of skin is. Warmth draws an edge of
 * colour, where luma shows none.
 *
 * r is smoothed along the flow, but less in a valley, so print keeps its
 * corners. */

#pragma once

#include "effects/sketch/sketch.h"

/* Lines of this size have little of the first band. So the flow, the colour,
 * L and the judgement can work at half their size, for a quarter of the cost.
 */
#define STYLIZE_PENCIL_LARGE 1.3

typedef struct {
  /* Sizes of lines in fine samples, where 1 is that at 720 lines. */
  gdouble asked_size; /* from radius and reference-height */
  gdouble size; /* that, or more in a soft or noisy picture */
  gint passes; /* of blur on the fine luma */
  gdouble white; /* the luma that levels count from */
  const StylizePlane *tone; /* coarse; gets `blurred`, unless it is NULL */
} StylizePencilSurvey;

/* Call after stylize_sketch_begin(). */
void stylize_pencil_survey (StylizeSketch *sketch,
    const StylizeContext *context, StylizePencilSurvey asked);
