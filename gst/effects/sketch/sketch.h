/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What ink and pencil share. They work at three sizes, each half the one
 * before: "fine", where a line is a few samples wide, "coarse" and "broad".
 *
 * In a survey, the operator finds the response r, which is above 0 where a line
 * could lie, and the support s, which is how much of an edge is there. Both are
 * in Q_CODE_FULL. This file averages them over time wherever the broad picture
 * is still, and measures the noise n in r. While the frame is drawn, the
 * operator judges them at the broad size, and makes its lines from r. */

#pragma once

#include "effects/histogram.h"
#include "effects/search.h"
#include "effects/sketch/flow.h"
#include "graph/plane.h"

/* The share of its height that a sharp step has in r, and in s. */
#define STYLIZE_SKETCH_PEAK 0.085
/* Lines are found on no fewer than a pixel in 128, across and down. */
#define STYLIZE_SKETCH_MAX_LEVEL 7

/* What an operator finds in a survey. */
typedef struct {
  StylizeSignal response; /* r, fine and biased */
  StylizeSignal support; /* s, broad */
  StylizeSignal luma, blueness; /* broad: a change in either is motion */
  StylizeSignal hue; /* Cb and Cr, smoothed along the flow as r is */
  gint noise_spacing; /* the noise is sampled in one of this many broad rows */
} StylizeResponse;

typedef StylizeResponse (*StylizeResponseFunc) (
    gconstpointer data, StylizeGraph *graph);

typedef struct {
  /* Set by stylize_sketch_begin(). */
  gboolean has_past; /* the planes and measures are the last frame's */
  gdouble weight; /* the larger of luma-weight and chroma-weight */
  gdouble luma_weight, chroma_weight; /* over that, so from 0 to 1 */
  gdouble step; /* r on a step from black to the picture's white */
  gdouble ground; /* see miniature.h */

  /* Set by stylize_sketch_survey(). */
  StylizePlane response; /* r, fine and signed */
  StylizePlane support; /* s, broad */
  StylizePlane luma; /* broad */
  StylizePlane noise_removed; /* broad: the share that averaging took */
  gdouble noise; /* n, before averaging has removed any */

  /* private */
  StylizePlane blueness; /* broad */
  StylizePlane sizes; /* broad: the mean |r|, after its average */
  StylizePlane hue[2]; /* signed Cb and Cr */
  gboolean follows_hue; /* there are such planes */
  /* The survey leaves out what has been transparent for two frames. There, the
   * planes hold the bare ground already. */
  guint64 was_visible[STYLIZE_MAX_SQUARE_ROWS];
  StylizeFootprint changing;
  gboolean is_confined;
  gdouble kept; /* the most that an average keeps of its past */
  gdouble motion; /* the change in r from which it keeps nothing */
  /* The mean |r| of short runs, in quarters and before its average. Parts that
   * are black, or as light as the ground, have no noise and do not count. */
  StylizeHistogram runs;
  StylizeResponseFunc respond;
  gconstpointer data; /* for that function */
} StylizeSketch;

/* The search's radius, in samples at that level. */
static inline gdouble
stylize_sketch_radius (
    const StylizeSearch *search, const StylizeImage *image, StylizeLevel level)
{
  return search->radius * stylize_image_finest_density (image) /
      (1 << MAX (level.x, level.y));
}

/* Takes the planes. The hue will lie `hue_shift` levels below the fine size. */
void stylize_sketch_begin (StylizeSketch *self, const StylizeSearch *search,
    const StylizeContext *context, StylizeLevel fine, gint hue_shift,
    gdouble ground);

void stylize_sketch_survey (StylizeSketch *self, const StylizeContext *context,
    StylizeResponseFunc respond, gconstpointer data);

/* For a survey: s, from the flow's coherence times `scale`, and a broad signal
 * of valleys. */
StylizeSignal stylize_sketch_support (
    const StylizeFlow *flow, gdouble scale, StylizeSignal valley);

/* The mean |r| close by, at the broad size. */
StylizeSignal stylize_sketch_near (
    const StylizeSketch *self, StylizeGraph *graph);

/* For StylizeFindings, if the effect needs it. */
void stylize_sketch_read_hue (
    const StylizeSketch *self, StylizeGraph *graph, StylizeSignal hue[2]);
