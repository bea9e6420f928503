/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A whole picture of words, which lasts from frame to frame: an average over
 * time, or what a survey has found. A stage with state updates it in place. */

#pragma once

#include "graph/context.h"

typedef struct {
  StylizeLevel level;
  gboolean has_past; /* it holds what the frame before left in it */

  /* private */
  guint16 *data;
  gint stride, n_fields; /* the stride is in words */
  guint64 number; /* of the last frame that used it */
  guint16 *copies; /* for each band, `reach` rows above it and as many below */
  gint reach;
} StylizePlane;

/* Call for every field, before any band uses the plane. */
void stylize_plane_take (
    StylizePlane *plane, const StylizeContext *context, StylizeLevel level);

/* For a plane at full size that bands update up to `reach` rows beyond their
 * own. Each then has a copy of those rows, and none sees another's changes. */
void stylize_plane_share (
    StylizePlane *plane, const StylizeContext *context, gint reach);

/* A row may be read one sample beyond either end, if its writer pads it. */
gpointer stylize_plane_row (
    const StylizePlane *plane, const StylizeBand *band, gint y);

/* For a stage of the plane's size: the row's words from its span on, and the
 * padding of that row once they are written. */
guint16 *stylize_plane_span (
    const StylizePlane *plane, const StylizeStage *stage, gint y);
void stylize_plane_pad (const StylizeStage *stage, guint16 *span);

/* A row, outside any band. */
guint16 *stylize_plane_own_row (
    const StylizePlane *plane, const StylizeImage *image, gint y);

/* The plane, as a source stage. */
StylizeSignal stylize_plane_read (
    const StylizePlane *plane, StylizeGraph *graph);

/* In a survey: fills it with a signal of its size. Bytes take half of each row,
 * and are read with stylize_plane_row(). */
void stylize_plane_write (const StylizePlane *plane, StylizeSignal in);

/* The most that an average keeps of its past: a little more than `stability`,
 * as rounding adds flicker of its own. */
static inline gdouble
stylize_plane_kept (gdouble stability)
{
  return stability * (5 - stability) / 4;
}
