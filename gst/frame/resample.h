/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The stages that every graph needs. Each rounds up, by about one unit, and
 * leaves a flat picture exactly as it is. */

#pragma once

#include "frame/stage.h"

/* From this scale up, the next level is taken: 720 lines against 540 are. */
#define STYLIZE_LEVEL_LIMIT 1.3

/* For samples that lie about `size` displayed pixels apart, and as far down as
 * across, unless one axis is at full size already. */
StylizeReduction stylize_reduction_for (
    const StylizeImage *image, gdouble size, gint max_level);

/* That many passes of [1 2 1] / 4, in both directions. */
StylizeSignal stylize_signal_blur (StylizeSignal in, gint passes);

/* Half a pass over a stage's first input, for a kernel that blurs along the row
 * itself. It lies in the graph's spare row. */
const guint16 *stylize_stage_blur_columns (const StylizeStage *stage, gint y);

/* The mean of each 2x2 block, and the same of a signed signal's sizes. */
StylizeSignal stylize_signal_halve (StylizeSignal in);
StylizeSignal stylize_signal_halve_sizes (StylizeSignal in);

/* Halves each axis until it is there. */
StylizeSignal stylize_signal_reduce (StylizeSignal in, StylizeReduction to);

/* Enlarges the more reduced axis, until both are at one level. */
StylizeSignal stylize_signal_square (StylizeSignal in);

/* From Q_CODE_FULL to bytes. */
StylizeSignal stylize_signal_round (StylizeSignal in);

/* To a larger size, doubling by [1 3] / 4 and [3 1] / 4 each time. Bytes take
 * half as long as words, and their rounding has no bias. */
StylizeSignal stylize_signal_enlarge (StylizeSignal in, gint level);

/* Smooth bytes, for the band's rows of that shift. They are enlarged to half
 * size, where four pixels can share a sample unseen. */
StylizeSignal stylize_signal_spread (StylizeSignal in, gint shift);

/* Such a signal's samples for a row of the current strip. */
static inline const guint8 *
stylize_signal_for (StylizeSignal spread, const StylizeRow *row)
{
  return stylize_signal_row (
      spread, (spread.stage->graph->band->y + row->line) / 2);
}

/* Half of a doubling of words, for a stage whose own kernel does the rest: it
 * takes this as an input, and weighs the rows that it lies between 3 to 1. */
StylizeInput stylize_signal_widen (StylizeSignal in);

/* The other half first, for a kernel that doubles the width. Its rows run from
 * the sample before their first to the one after their last. */
StylizeSignal stylize_signal_heighten (StylizeSignal in);

typedef struct {
  gconstpointer near, far;
} StylizeBetween;

static inline StylizeBetween
stylize_signal_between (StylizeSignal widened, gint y)
{
  gconstpointer far = stylize_signal_row (widened, y / 2 + (y % 2 ? 1 : -1));

  return (StylizeBetween){ stylize_signal_row (widened, y / 2), far };
}
