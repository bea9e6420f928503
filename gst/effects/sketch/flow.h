/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Which way the edges run, and smoothing along them and not across. That joins
 * dashes into strokes, and wears specks away. */

#pragma once

#include "graph/resample.h"

/* The coherence on a sharp step, as a share of its height in Q_CODE_FULL. */
#define STYLIZE_COHERENCE_PEAK 0.125

/* What a flow is found in. It has half the size of the luma. */
typedef struct {
  StylizeSignal luma;
  StylizeSignal blueness; /* of the luma's size, or of the flow's */
  gdouble luma_weight; /* from 0 to 1 */
  gdouble blueness_weight; /* the same, of Cb - Cr */
  /* If given, it has the flow's size, and smoothing fades as it rises. That is
   * halved where it is a quarter of the coherence. */
  StylizeSignal firmness;
  /* In samples, from the centre to the taps. */
  gint axial_reach, diagonal_reach;
} StylizeFlowGuide;

typedef struct {
  StylizeSignal coherence; /* the gradients' size, less how they differ */

  /* private */
  StylizeSignal shares; /* of the axes and of the diagonals, in Q_RATIO */
  gint axial_reach, diagonal_reach;
} StylizeFlow;

/* (Cb - Cr) / 2, biased, from two parts. Skin has less than most walls. */
StylizeSignal stylize_flow_blueness (StylizeSignal chroma);

StylizeFlow stylize_flow_find (StylizeFlowGuide guide);

/* `in` is no smaller than what the flow was found in. */
StylizeSignal stylize_flow_smooth (const StylizeFlow *self, StylizeSignal in);
