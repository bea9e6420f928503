/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The one set of stages that blur, reduce and enlarge. Each treats all parts of
 * its signal alike, and leaves a flat picture exactly as it is.
 *
 * They take unsigned words unless they say otherwise, and round those up by
 * about one unit. A signed value that goes through them has STYLIZE_BIAS added.
 */

#pragma once

#include "graph/stage.h"

#define STYLIZE_BIAS 32768

/* From this scale up, the next level is taken: 720 lines against 540 are. */
#define STYLIZE_LEVEL_LIMIT 1.3

/* For stylize_shrink(): the samples that a signal has beyond each side.
 * The outer ones hold the frame's very edge, which a blur then repeats. */
#define STYLIZE_MARGIN 2

/* Filters, in filter.c. */

/* That many passes of [1 2 1] / 4, in both directions. */
StylizeSignal stylize_blur (StylizeSignal in, gint passes);

/* The same for bytes, whose rounding has no bias, with a count for each axis.
 */
StylizeSignal stylize_blur_bytes (StylizeSignal in, StylizeSize passes);

/* Half a pass over a stage's first input, for a kernel that blurs along the row
 * itself. It lies in the graph's first spare row. */
const guint16 *stylize_stage_blur_columns (const StylizeStage *stage);

/* The maximum of bytes or words over a rectangle, with radii from 1 to 256. */
StylizeSignal stylize_peak (StylizeSignal in, StylizeSize radius);

/* The product of two signals of bytes, in which 255 is 1. */
StylizeSignal stylize_multiply (StylizeSignal a, StylizeSignal b);

/* From Q_CODE_FULL to bytes. */
StylizeSignal stylize_round (StylizeSignal in);

/* A row of STYLIZE_BIAS, which is neutral chroma too. */
const guint16 *stylize_graph_biased_zeros (StylizeGraph *graph);

/* Reducing, in reduce.c. */

/* For samples that lie about `size` displayed pixels apart, and as far down as
 * across, unless one axis is at full size already. */
StylizeLevel stylize_level_for (
    const StylizeImage *image, gdouble size, gint max_level);

static inline StylizeLevel
stylize_level_add (StylizeLevel level, gint shift)
{
  return (StylizeLevel){ level.x + shift, level.y + shift };
}

/* The mean of each 2x2 block, and the same of a signed signal's sizes. */
StylizeSignal stylize_halve (StylizeSignal in);
StylizeSignal stylize_halve_sizes (StylizeSignal in);

/* By such means, until each axis is there. */
StylizeSignal stylize_reduce (StylizeSignal in, StylizeLevel to);

/* The same by [1 3 3 1] / 8, for signed words with a margin. That keeps a point
 * of light in place, which a block's mean would not. The height goes first, and
 * treats all words alike. The result has a margin above and below too. */
StylizeSignal stylize_shrink (StylizeSignal in, StylizeLevel to);

static inline void
stylize_row_put_margins (gint16 *row, gint n, gint left, gint right)
{
  for (gint i = 0; i < STYLIZE_MARGIN; i++) {
    row[-1 - i] = (gint16) left;
    row[n + i] = (gint16) right;
  }
}

/* Enlarging, in enlarge.c. It takes bytes too, which need half the time. */

/* Each doubles one axis by [1 3] / 4 and [3 1] / 4, margins included. Bytes
 * come out inverted, so that a pair of these rounds in opposite directions. The
 * result has at least `margin` samples beyond each end. */
StylizeSignal stylize_widen (StylizeSignal in);
StylizeSignal stylize_heighten (StylizeSignal in, gint margin);

/* By both in turn, until the height is at that level. */
StylizeSignal stylize_enlarge (StylizeSignal in, gint level);

/* Enlarges the more reduced axis, until both are at one level. */
StylizeSignal stylize_square (StylizeSignal in);

/* Repeats each sample along its row, until the width is at that level. */
StylizeSignal stylize_repeat (StylizeSignal in, gint level);

/* Smooth bytes, for the band's rows of that shift. They are enlarged to half
 * size, where four pixels can share a sample unseen. */
StylizeSignal stylize_spread (StylizeSignal in, gint shift);

/* Lays a map of any size over the frame. Each pixel takes the nearest sample.
 */
StylizeSignal stylize_fit (StylizeSignal map);

/* For a kernel that doubles the height itself: the row that it weighs a third
 * as much as the input's own. The input needs a reach of 1. */
static inline gconstpointer
stylize_input_far (const StylizeInput *in, gint y)
{
  return in->ends[y & 1];
}

/* For a kernel that takes the height to `level` in one step. Its row y is a
 * mean of this input's three rows, by the weights in Q_FRACTION, from the top
 * down. */
StylizeInput stylize_input_around (
    StylizeSignal in, gint level, gboolean sparse);
void stylize_input_weigh (const StylizeInput *in, gint y, gint weights[3]);
