/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/rows.h"

#include <string.h>

#include "orc/frame-pack-orc.h"
#include "orc/frame-rows-orc.h"

gboolean
stylize_row_is_flat (const guint8 *row, gint n)
{
  return memcmp (row, row + 1, n - 1) == 0;
}

const guint8 *
stylize_row_fold (guint8 *const room[2], gboolean greatest, const guint8 *first,
    gssize stride, gint n_rows, gint n)
{
  const guint8 *in[5] = { first };

  for (gint row = 1, turn = 0; in[0] == first || row < n_rows; turn ^= 1) {
    for (gsize i = 1; i < G_N_ELEMENTS (in); i++, row++)
      in[i] = first + MIN (row, n_rows - 1) * stride;
    (greatest ? stylize_orc_max_bytes : stylize_orc_min_bytes) (
        room[turn], in[0], in[1], in[2], in[3], in[4], n);
    in[0] = room[turn];
  }
  return in[0];
}

gboolean
stylize_lines_are (const guint8 *const lines[2], StylizeSpan span, guint8 value)
{
  const guint8 *upper = lines[0] + span.start, *lower = lines[1] + span.start;
  const gint n = span.end - span.start;

  return upper[0] == value && stylize_row_is_flat (upper, n) &&
      (lower == upper || memcmp (lower, upper, n) == 0);
}

void
stylize_row_lerp (guint8 *out, const guint8 *from, const guint8 *to,
    const guint8 *share, gint n)
{
  stylize_orc_lerp (out, from, to, share, (n + 1) / 2);
}

void
stylize_row_between (
    guint8 *out, const guint8 *share, gdouble from, gdouble to, gint n)
{
  stylize_orc_lerp_flat (out, share, stylize_signed_q (from + 0.5, Q_CODE),
      stylize_signed_q (to - from, Q_CODE_FINE), n);
}

const guint8 *
stylize_row_sample (
    const StylizeRow *row, const guint8 *const lines[2], guint8 *spare)
{
  const guint8 *upper = lines[row->line];
  const guint8 *lower = lines[row->last_line];
  const gint last = row->width - 1;

  if (!row->shift)
    return upper;
  stylize_orc_halve (spare, upper, lower, row->width / 2);
  if (row->width % 2)
    spare[last / 2] = (upper[last] + lower[last] + 1) / 2;
  return spare;
}

gint16 *
stylize_row_sample_words (
    const StylizeRow *row, gint16 *const lines[2], gint16 *spare)
{
  if (!row->shift)
    return lines[row->line];
  for (gint line = 0; line <= row->last_line && row->width % 2; line++)
    lines[line][row->width] = lines[line][row->width - 1];
  stylize_orc_halve_words (
      spare, lines[0], lines[row->last_line], row->n_samples);
  return spare;
}

/* This runs for every span, so it does not work out a StylizeRamp each time. */
void
stylize_row_narrow_alpha (guint8 *out, const gint16 *alpha, gint n)
{
  const gint slope = 255 << (Q_FRACTION - Q_UNIT);
  const gint half_a_code = Q_ONE (Q_FRACTION - 1) / slope + 1;

  stylize_orc_gentle_ramp (
      out, (const guint16 *) alpha, 0, half_a_code, slope, 255, n);
}

const guint8 *
stylize_row_at_full_width (const StylizeFormat *format, gint channel,
    const guint8 *row, gint width, guint8 *spare)
{
  if (!stylize_format_is_subsampled (format, channel))
    return row;
  stylize_orc_merge (spare, row, row, (width + 1) / 2);
  return spare;
}

StylizeRamp
stylize_ramp (gdouble start, gdouble length, gdouble top)
{
  StylizeRamp ramp = { .start = stylize_unsigned_q (start, Q_WHOLE) };

  ramp.length = length = MAX (length, 1);
  ramp.limit = stylize_unsigned_q (ceil (length), Q_WHOLE);
  ramp.whole = G_MAXUINT16 / ramp.limit;
  ramp.fraction = stylize_unsigned_q (top / (length * ramp.whole), Q_FRACTION);
  stylize_ramp_set_codes (&ramp, 0, top / Q_ONE (Q_CODE_FINE));
  return ramp;
}

gboolean
stylize_ramp_set_codes (StylizeRamp *ramp, gdouble from, gdouble to)
{
  const gdouble slope = round ((to - from) / ramp->length * Q_ONE (Q_FRACTION));

  /* The top must be in reach of 16 bits, with the offset added. */
  if (!(slope <= G_MAXINT16 && slope >= to + 1))
    return FALSE;

  ramp->slope = (gint) slope;
  ramp->offset = (gint) ceil ((from + 0.5) * Q_ONE (Q_FRACTION) / slope);
  ramp->top = stylize_byte (to);
  return TRUE;
}

void
stylize_ramp_to_bytes (
    const StylizeRamp *ramp, guint8 *out, const guint16 *in, gint n)
{
  if (ramp->slope)
    stylize_orc_gentle_ramp (
        out, in, ramp->start, ramp->offset, ramp->slope, ramp->top, n);
  else
    stylize_orc_ramp (
        out, in, ramp->start, ramp->limit, ramp->whole, ramp->fraction, n);
}

void
stylize_ramp_add (
    const StylizeRamp *ramp, guint16 *sum, const guint16 *in, gint n)
{
  stylize_orc_add_ramp (
      sum, in, ramp->start, ramp->limit, ramp->whole, ramp->fraction, n);
}

StylizeDot
stylize_dot (const gdouble weights[3], const gint zero[3], gdouble bias)
{
  StylizeDot dot;

  for (gint i = 0; i < 3; i++) {
    dot.weights[i] = stylize_signed_q (weights[i], Q_RATIO);
    bias += weights[i] * (128 - zero[i]);
  }
  dot.bias = stylize_signed_q (bias, Q_CODE);
  return dot;
}

StylizeDot
stylize_dot_to_rgb (const StylizeFormat *format, gint component)
{
  gdouble weights[3];

  for (gint i = 0; i < 3; i++)
    weights[i] = format->to_rgb[component][i] * format->span;
  return stylize_dot (weights, format->zero, 0);
}

void
stylize_dot_apply (
    const StylizeDot *dot, gint16 *out, const guint8 *const in[3], gint n)
{
  stylize_orc_dot_bytes (out, in[0], in[1], in[2], dot->weights[0],
      dot->weights[1], dot->weights[2], dot->bias, n);
}

void
stylize_chroma_offsets (const StylizeFormat *format, gint weights[4])
{
  const gdouble (*k)[3] = format->ycbcr_to_rgb;
  const gdouble terms[4] = { k[0][2], k[1][1], k[1][2], k[2][1] };

  for (gint i = 0; i < 4; i++)
    weights[i] = stylize_signed_q (
        terms[i] * format->span / format->chroma_span, Q_RATIO);
}

void
stylize_divider_set (StylizeDivider *divider, const gint16 *divisor, gint n)
{
  stylize_orc_scale_divisor (divider->scale, divider->inverse, divisor, n);
  /* The best lines for 4096 to 11585 and on to 32767: where each is 0, and how
   * it falls, in Q_RATIO and in Q_FRACTION. */
  stylize_orc_reciprocal (divider->inverse, 15681, 40377, 44354, 20188, n);
}

static gint16 *
widen (StylizeDivider *divider, const guint8 *row, gint n)
{
  stylize_orc_widen (
      (guint16 *) divider->widened, row, Q_ONE (Q_CODE_FINE) << Q_CODE_FULL, n);
  return divider->widened;
}

void
stylize_divider_set_bytes (
    StylizeDivider *divider, const guint8 *divisor, gint n)
{
  stylize_divider_set (divider, widen (divider, divisor, n), n);
}

void
stylize_divider_apply (const StylizeDivider *divider, gint16 *row, gint n)
{
  stylize_orc_divide (row, divider->scale, divider->inverse, n);
}

void
stylize_divider_share (StylizeDivider *divider, guint8 *out, const guint8 *part,
    const guint8 *total, gint n)
{
  stylize_divider_set_bytes (divider, total, n);
  stylize_divider_apply (divider, widen (divider, part, n), n);
  stylize_orc_narrow (out, divider->widened, n);
}
