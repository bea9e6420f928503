/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The line strength m:
 *
 *   e = the operator's terms, such as luma-weight * E (L)
 *       + normal-weight * max (E (normal's channels))
 *       + depth-weight * max (0, E (ln z) - depth-threshold)
 *   m = clamp ((e - threshold) * gain) ^ power
 *
 * The operators are in operators.c, E in window.c, and ln z in depth.c. */

#pragma once

#include "effects/lines/depth.h"
#include "effects/lines/operators.h"

#define STYLIZE_POWER_STEPS 4096

/* What all bands of a picture share. */
typedef struct {
  StylizeSearch search;
  const StylizeMaps *maps;
  StylizeWindow window;
  const StylizeMethod *method;
  StylizeOperatorState state;
  /* m, unless `power` is 1. A steep ramp's limit, being rounded up, can take it
   * to nearly twice its top. */
  guint8 powers[2 * STYLIZE_POWER_STEPS];
  gdouble tabulated_power; /* what that table was made for */
  gboolean fades; /* there is a depth map, and a depth-fade */
  StylizeFade fade;
} StylizeStrengthPlan;

typedef struct {
  /* Bytes at full size, before depth-fade. The core is how far a line is
   * stronger than m can show, which is most in its middle. */
  StylizeSignal strength, core;
  StylizeFindings found;
  StylizeSignal depth; /* ln z, if there is a map */
  /* e at full size, if the operator may skip m and m is just this ramp of it.
   */
  StylizeSignal edges;
  StylizeRamp ramp;
} StylizeLines;

void stylize_strength_prepare (StylizeStrengthPlan *plan,
    const StylizeStrengthSettings *settings, const StylizeContext *context,
    const StylizeExposure *exposure, StylizeLineNeeds needs);

StylizeLines stylize_strength_find (
    const StylizeStrengthPlan *plan, StylizeGraph *graph);
