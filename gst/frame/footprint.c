/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/footprint.h"

#include <string.h>

#include "frame/rows.h"

#define N_BITS 64

void
stylize_footprint_init (StylizeFootprint *self, gint width, gint height)
{
  self->shift = MAX (
      (gint) g_bit_storage ((width - 1) / N_BITS), STYLIZE_LEAST_SQUARE);
  self->width = width;
  self->height = height;
  self->n_rows = GST_VIDEO_SUB_SCALE (self->shift, height);
  self->columns = G_MAXUINT64 >>
      (N_BITS - GST_VIDEO_SUB_SCALE (self->shift, width));
  memset (self->rows, 0, self->n_rows * sizeof *self->rows);
}

/* The bits that lie in runs of three or more. */
static guint64
long_runs (guint64 bits)
{
  const guint64 middles = bits & bits << 1 & bits >> 1;

  return middles | middles << 1 | middles >> 1;
}

void
stylize_footprint_simplify (StylizeFootprint *self)
{
  for (StylizeSquares *row = self->rows; row < self->rows + self->n_rows; row++)
    *row = (StylizeSquares){ ~long_runs (~row->any & self->columns) &
          self->columns,
      long_runs (row->all) };
}

gboolean
stylize_footprint_is_full (const StylizeFootprint *self)
{
  for (gint row = 0; row < self->n_rows; row++) {
    if (self->rows[row].any != self->columns)
      return FALSE;
  }
  return TRUE;
}

StylizeSquares
stylize_footprint_judge (const StylizeFootprint *self, StylizeSpan span,
    const guint8 *row, gint width, gint margin)
{
  const gint side = 1 << self->shift;
  StylizeSquares squares = { 0 };

  for (gint x = span.start; x < span.end; x += side) {
    const guint64 bit = G_GUINT64_CONSTANT (1) << (x >> self->shift);
    const gint start = MAX (x * width / self->width - margin, 0);
    const gint end = MIN ((x + side) * width / self->width + margin, width);
    const gboolean is_flat = stylize_row_is_flat (row + start, end - start);

    squares.any |= is_flat && row[start] == 0 ? 0 : bit;
    squares.all |= is_flat && row[start] == 255 ? bit : 0;
  }
  return squares;
}

StylizeSquares
stylize_footprint_over (const StylizeFootprint *self, gint top, gint bottom)
{
  const gint last = CLAMP (bottom >> self->shift, 0, self->n_rows - 1);
  StylizeSquares squares = { 0, self->columns };

  for (gint row = CLAMP (top >> self->shift, 0, last); row <= last; row++) {
    squares.any |= self->rows[row].any;
    squares.all &= self->rows[row].all;
  }
  return squares;
}

StylizeSquares
stylize_footprint_blurred (const StylizeFootprint *self, gint row, gint reach)
{
  const gint n = MIN (GST_VIDEO_SUB_SCALE (self->shift, reach), N_BITS);
  const StylizeSquares squares = stylize_footprint_over (self,
      (row << self->shift) - reach, ((row + 1) << self->shift) - 1 + reach);
  guint64 any = squares.any, not_all = ~squares.all & self->columns;

  for (gint i = 0; i < n; i++) {
    any |= any << 1 | any >> 1;
    not_all |= not_all << 1 | not_all >> 1;
  }
  return (StylizeSquares){ any & self->columns, ~not_all & self->columns };
}

/* GLib's own takes a gulong, which may have only 32 bits. */
static gint
lowest_bit (guint64 bits)
{
  bits &= -bits;
  return (gint) (bits >> 32 ? 32 + g_bit_storage (bits >> 32)
                            : g_bit_storage (bits)) -
      1;
}

StylizePiece
stylize_footprint_piece (
    const StylizeFootprint *self, StylizeSquares squares, StylizeSpan span)
{
  if (!self || span.start >= span.end)
    return (StylizePiece){ span };

  const gint first = span.start >> self->shift;
  const guint64 any = squares.any >> first, all = squares.all >> first;
  const guint64 unlike = (any & 1 ? ~any : any) | (all & 1 ? ~all : all);

  if (unlike)
    span.end = MIN (span.end, (first + lowest_bit (unlike)) << self->shift);
  return (StylizePiece){ span, !(any & 1), (all & 1) != 0 };
}
