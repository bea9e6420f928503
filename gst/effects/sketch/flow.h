/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Which way the edges run, and smoothing along them and not across. That joins
 * dashes into strokes, and wears specks away. */

#pragma once

#include "graph/resample.h"

/* The coherence on a sharp step, as a share of its height in Q_CODE_FULL. */
#define STYLIZE_COHERENCE_PEAK 0.125

/* In samples, from the centre to the taps that smooth it. */
typedef struct {
  gint axial, diagonal;
} StylizeFlowReach;

typedef struct {
  StylizeSignal coherence; /* the gradients' size, less how they differ */

  /* private */
  StylizeSignal shares; /* of the axes and of the diagonals, in Q_RATIO */
  StylizeFlowReach reach;
} StylizeFlow;

/* (Cb - Cr) / 2, biased, from two parts. Skin has less than most walls. */
StylizeSignal stylize_flow_blueness (StylizeSignal chroma);

/* The flow has half the size of the luma. Blueness has the size of either, and
 * its weight is that of Cb - Cr. Both weights are from 0 to 1. */
StylizeFlow stylize_flow_find (StylizeSignal luma, gdouble luma_weight,
    StylizeSignal blueness, gdouble blueness_weight, StylizeFlowReach reach);

/* `in` is no smaller than what the flow was found in. */
StylizeSignal stylize_flow_smooth (const StylizeFlow *self, StylizeSignal in);
