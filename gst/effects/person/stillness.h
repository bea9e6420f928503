/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where the picture stands still, a matte is averaged over time. Where it
 * moves, the matte follows at once, and so leaves no trail. */

#pragma once

#include "graph/plane.h"

typedef struct {
  gdouble kept; /* the share of the past that a still part keeps */
  gdouble white; /* the picture's, from 1/4 to 1 */

  /* private */
  StylizePlane before[3], change;
} StylizeStillness;

/* The picture is compared at that level. */
void stylize_stillness_take (
    StylizeStillness *self, const StylizeContext *context, StylizeLevel level);

/* In a survey: compares Y', Cb and Cr with the last frame's. */
void stylize_stillness_measure (
    StylizeStillness *self, const StylizeSignal picture[3]);

/* In a later one: how much of its past each sample keeps, in Q_FRACTION. Its
 * width is at `level`, and its height no finer. */
StylizeSignal stylize_stillness_read (
    const StylizeStillness *self, StylizeGraph *graph, gint level);
