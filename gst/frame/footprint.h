/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where something lies in a frame, such as a region or what alpha lets show.
 * The frame is cut into squares, no more than 64 across, so that one word has a
 * bit for each square of a row. Work is skipped where they are empty. */

#pragma once

#include "frame/strip.h"

/* log2 of the smallest square's side, in pixels and lines of the frame. */
#define STYLIZE_LEAST_SQUARE 5
#define STYLIZE_MAX_SQUARE_ROWS (STYLIZE_MAX_SIZE >> STYLIZE_LEAST_SQUARE)

/* A row of squares, from the lowest bit on. To call one neither empty nor solid
 * changes no pixel that shows. */
typedef struct {
  guint64 any; /* not every sample is 0 */
  guint64 all; /* every sample is 255 */
} StylizeSquares;

typedef struct {
  gint shift; /* log2 of a square's side */
  gint width, height, n_rows;
  guint64 columns; /* the bits that stand for a square */
  StylizeSquares rows[STYLIZE_MAX_SQUARE_ROWS];
} StylizeFootprint;

/* Neighbouring squares that are alike. */
typedef struct {
  StylizeSpan span;
  gboolean is_empty, is_solid;
} StylizePiece;

/* It starts empty. */
void stylize_footprint_init (StylizeFootprint *self, gint width, gint height);

/* Takes the empty and the solid squares that lie in short runs for neither. To
 * treat those apart would cost more calls than it saves. */
void stylize_footprint_simplify (StylizeFootprint *self);

/* Whether no square is empty. */
gboolean stylize_footprint_is_full (const StylizeFootprint *self);

/* Judges the squares of a span of the frame by a row of bytes that is `width`
 * long, and is laid over all of the frame. `margin` bytes beyond each square
 * count too. */
StylizeSquares stylize_footprint_judge (const StylizeFootprint *self,
    StylizeSpan span, const guint8 *row, gint width, gint margin);

/* Over some lines of the frame, which may lie beyond it. */
StylizeSquares stylize_footprint_over (
    const StylizeFootprint *self, gint top, gint bottom);

/* The squares of a row once the footprint's edge has been blurred as far as
 * `reach`, in pixels and lines. */
StylizeSquares stylize_footprint_blurred (
    const StylizeFootprint *self, gint row, gint reach);

/* The piece that a span begins with. Without a footprint, that is all of the
 * span, which is then neither empty nor solid. */
StylizePiece stylize_footprint_piece (
    const StylizeFootprint *self, StylizeSquares squares, StylizeSpan span);

#define STYLIZE_FOR_EACH_PIECE(piece, footprint, squares, whole) \
  for (StylizePiece piece = \
           stylize_footprint_piece ((footprint), (squares), (whole)); \
       (piece).span.start < (whole).end; \
       (piece) = stylize_footprint_piece ((footprint), (squares), \
           (StylizeSpan){ (piece).span.end, (whole).end }))

/* The frame's lines in a row of squares. */
static inline StylizeSpan
stylize_footprint_lines (const StylizeFootprint *self, gint row)
{
  return (StylizeSpan){ row << self->shift,
    MIN ((row + 1) << self->shift, self->height) };
}

/* The squares that a line of the frame runs through. */
static inline StylizeSquares
stylize_footprint_at (const StylizeFootprint *self, gint line)
{
  return self ? self->rows[line >> self->shift]
              : (StylizeSquares){ G_MAXUINT64 };
}
