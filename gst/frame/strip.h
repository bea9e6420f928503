/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A strip: the one or two lines of pixels that share a row of chroma, as planar
 * rows of bytes, whatever the format. Effects read and make these. */

#pragma once

#include "frame/format.h"

/* By channel and line. A subsampled channel has the same row in both lines.
 * Alpha is NULL if the whole strip is opaque. Rows start on even addresses, and
 * have room for whole pairs. */
typedef struct {
  const guint8 *rows[STYLIZE_N_CHANNELS][2];
  const guint8 *padding; /* the x of RGBx and its kin; NULL stands for 255 */
} StylizeStrip;

/* An opaque strip to paint with: the lines' colour, or a background. */
typedef struct {
  StylizeStrip strip;
  gboolean flat[3]; /* by channel: it is one code all over */
  gdouble codes[3]; /* that code, which the rows hold rounded */
} StylizeFill;

/* Room to make a strip in. */
typedef struct {
  guint8 *rows[STYLIZE_N_CHANNELS][2];
} StylizeStripSpace;

/* Pixels or rows from `start`, which is even, up to `end`. */
typedef struct {
  gint start, end;
} StylizeSpan;

static inline gint
stylize_span_length (StylizeSpan span)
{
  return span.end - span.start;
}

/* One of a strip's colour rows, as the walk in band.h meets it. */
typedef struct {
  gint channel;
  gint line, last_line; /* the lines of pixels that it covers */
  gint shift; /* log2 of the pixels from sample to sample: 1 if subsampled */
  /* Rows whose samples lie in the same places form a grid, and share whatever
   * depends on place alone, such as alpha. The first of them says how many
   * they are; the others have 0. */
  gint grid_rows;
  gint width; /* in pixels */
  gint n_samples;
} StylizeRow;

/* That row of a StylizeStrip or a StylizeStripSpace. */
#define STYLIZE_ROW(strip, row) ((strip)->rows[(row)->channel][(row)->line])

static inline void
stylize_strip_set (
    StylizeStrip *strip, const StylizeRow *row, const guint8 *samples)
{
  strip->rows[row->channel][row->line] = samples;
  strip->rows[row->channel][row->last_line] = samples;
}
