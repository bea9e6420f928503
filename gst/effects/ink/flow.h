/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Which way the edges run, and smoothing along them and not across. That joins
 * dashes into strokes, and wears specks away. */

#pragma once

#include "graph/resample.h"

/* The coherence on a sharp step, as a share of its height in Q_CODE_FULL. */
#define STYLIZE_COHERENCE_PEAK 0.125

typedef struct {
  StylizeSignal blueness; /* (Cb - Cr) / 2, biased */
  StylizeSignal coherence; /* the gradients' size, less how they differ */

  /* private */
  StylizeSignal shares; /* of the axes and of the diagonals, in Q_RATIO */
} StylizeFlow;

/* The weight is from 0 to 1. Chroma has two parts, and comes weighted. */
StylizeFlow stylize_flow_find (
    StylizeSignal luma, gdouble luma_weight, StylizeSignal chroma);

/* `in` is no smaller than what the flow was found in. */
StylizeSignal stylize_flow_smooth (const StylizeFlow *self, StylizeSignal in);
