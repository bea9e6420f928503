/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Operations on planar rows, in the units that the kernels want. */

#pragma once

#include "frame/fixed.h"
#include "frame/scratch.h"
#include "frame/strip.h"

/* Repeats the first and last of n samples outwards. */
static inline void
stylize_row_pad_bytes (guint8 *row, gint n, gint pad)
{
  const guint8 first = row[0], last = row[n - 1];

  for (gint i = 0; i < pad; i++) {
    row[-1 - i] = first;
    row[n + i] = last;
  }
}

static inline void
stylize_row_pad_words (guint16 *row, gint n, gint pad)
{
  const guint16 first = row[0], last = row[n - 1];

  for (gint i = 0; i < pad; i++) {
    row[-1 - i] = first;
    row[n + i] = last;
  }
}

gboolean stylize_row_is_flat (const guint8 *row, gint n);

/* The greatest or else the least byte in each column of some rows. It lies in
 * one of two rows of room. */
const guint8 *stylize_row_fold (guint8 *const room[2], gboolean greatest,
    const guint8 *first, gssize stride, gint n_rows, gint n);

/* Whether a strip's lines, which may be one and the same, hold only `value`. */
gboolean stylize_lines_are (
    const guint8 *const lines[2], StylizeSpan span, guint8 value);

/* from + (to - from) * share / 255. Like a strip's, the rows start on even
 * addresses and have room for whole pairs. */
void stylize_row_lerp (guint8 *out, const guint8 *from, const guint8 *to,
    const guint8 *share, gint n);

/* The same between two unrounded codes, for any rows. */
void stylize_row_between (
    guint8 *out, const guint8 *share, gdouble from, gdouble to, gint n);

/* Takes a value for each pixel of a strip's lines to one for each of the row's
 * samples: that is the line itself, or the means of blocks in `spare`. */
const guint8 *stylize_row_sample (
    const StylizeRow *row, const guint8 *const lines[2], guint8 *spare);

/* The same for words. An odd line needs room for one more. */
gint16 *stylize_row_sample_words (
    const StylizeRow *row, gint16 *const lines[2], gint16 *spare);

/* From Q_UNIT to bytes. */
void stylize_row_narrow_alpha (guint8 *out, const gint16 *alpha, gint n);

/* A channel's row at one sample a pixel: in `spare`, if it is subsampled. */
const guint8 *stylize_row_at_full_width (const StylizeFormat *format,
    gint channel, const guint8 *row, gint width, guint8 *spare);

/* Of `map_size` samples laid over `size` pixels, the one under pixel x. */
static inline gint
stylize_nearest_sample (gint x, gint size, gint map_size)
{
  return (2 * x + 1) * map_size / (2 * size);
}

/* A line over unsigned words that is 0 up to `start`, and rises to its top over
 * `length`. */
typedef struct {
  gdouble length;
  gint start, limit; /* the limit is the length, rounded up */
  /* The slope, as Q_WHOLE times Q_FRACTION, so that no product overflows. */
  gint whole, fraction;
  /* A cheaper way to bytes, unless slope is 0: the input's offset, the slope in
   * Q_FRACTION, and the highest code. */
  gint offset, slope, top;
} StylizeRamp;

/* The highest top for stylize_ramp_to_bytes(). */
#define STYLIZE_RAMP_TOP (255 << Q_CODE_FINE)

StylizeRamp stylize_ramp (gdouble start, gdouble length, gdouble top);

/* Makes stylize_ramp_to_bytes() rise between two codes. FALSE, and no change,
 * if it cannot: the line must rise, and gently. */
gboolean stylize_ramp_set_codes (StylizeRamp *ramp, gdouble from, gdouble to);

void stylize_ramp_to_bytes (
    const StylizeRamp *ramp, guint8 *out, const guint16 *in, gint n);
void stylize_ramp_add (
    const StylizeRamp *ramp, guint16 *sum, const guint16 *in, gint n);

/* bias + weights * (three rows of bytes - zero), in Q_CODE. */
typedef struct {
  gint weights[3]; /* Q_RATIO */
  gint bias; /* Q_CODE, for bytes that count from 128 */
} StylizeDot;

StylizeDot stylize_dot (
    const gdouble weights[3], const gint zero[3], gdouble bias);
/* R, G or B above black, in the scale of the format's luma. */
StylizeDot stylize_dot_to_rgb (const StylizeFormat *format, gint component);
void stylize_dot_apply (
    const StylizeDot *dot, gint16 *out, const guint8 *const in[3], gint n);

/* The Q_RATIO weights by which R, G and B differ from luma, in its scale: R's
 * of Cr, G's of Cb and of Cr, and B's of Cb. */
void stylize_chroma_offsets (const StylizeFormat *format, gint weights[4]);

/* Divides rows by a row; divisors below 64 count as 64. Each band has one. It
 * is all working rows. */
typedef struct {
  gint16 *scale, *inverse; /* see stylize_orc_reciprocal() */
  gint16 *widened; /* a row of bytes, in Q_CODE_FINE */
} StylizeDivider;

void stylize_divider_set (
    StylizeDivider *divider, const gint16 *divisor, gint n);
/* The bytes count as Q_CODE_FINE. */
void stylize_divider_set_bytes (
    StylizeDivider *divider, const guint8 *divisor, gint n);
/* In place, to Q_RATIO. No dividend may be larger than its divisor. */
void stylize_divider_apply (const StylizeDivider *divider, gint16 *row, gint n);
/* 255 * part / total: exactly 0 for no part, and 255 for all of it. */
void stylize_divider_share (StylizeDivider *divider, guint8 *out,
    const guint8 *part, const guint8 *total, gint n);
