/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Which tiles the silhouette's edge has lately crossed. It only saves work: to
 * name too many tiles changes no pixel. */

#pragma once

#include "effects/outline/matte.h"
#include "frame/tiles.h"

/* Up to a row: the last one in which each tile was not all on the side above
 * it. Rows count from 1 here, and 0 is never. */
typedef struct {
  gint newest; /* of any tile */
  gint last[];
} StylizeChanges;

/* Its rows are StylizeChanges. */
StylizeSignal stylize_contour (const StylizeArea *area);

/* Two parts of StylizeSpans: the tiles that an edge may cross within `reach`
 * rows, and those widened by an even margin. Each gap between spans is all on
 * one side. */
enum { STYLIZE_CROSSED, STYLIZE_WIDENED };

StylizeSignal stylize_contour_spans (
    StylizeSignal contour, gint reach, gint margin);

/* Fills those gaps, in a row of samples of `size` bytes, with the byte for
 * their side: the first for outside, and the second for inside. */
void stylize_contour_fill_gaps (const StylizeSpans *spans, const guint8 *sides,
    gint width, gpointer out, gsize size, const guint8 bytes[2]);
