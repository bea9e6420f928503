/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/reader.h"

#include <string.h>

#include "frame/rows.h"
#include "orc/frame-pack-orc.h"
#include "orc/frame-rows-orc.h"

void
stylize_reader_init (
    StylizeReader *reader, const StylizeImage *image, StylizeScratch *scratch)
{
  const StylizeFormat *format = image->format;
  const gint width = GST_ROUND_UP_2 (image->width);
  gdouble weights[3];

  reader->image = image;
  STYLIZE_SCRATCH_ROWS (scratch, reader, rows, width);
  reader->known_opaque = (StylizeSpan *) stylize_scratch_filled (
      scratch, image->height * (gint) sizeof (StylizeSpan), 0);
  reader->aligned = stylize_scratch_words (scratch, 2 * width);
  reader->neutral = stylize_scratch_filled (
      scratch, width, STYLIZE_NEUTRAL_CHROMA);

  for (gint i = 0; i < 3; i++)
    weights[i] = format->rgb_to_ycbcr[0][format->order[i]];
  weights[0] -= weights[1] / 256;
  for (gint i = 0; i < 3; i++)
    reader->luma_weights[i] = stylize_unsigned_q (weights[i], Q_FRACTION);
}

/* Kernels want whole elements, naturally aligned. A frame may have neither. */
static const guint8 *
plane_row (StylizeReader *reader, gint channel, gint y, StylizeSpan span,
    guint8 *space)
{
  const StylizeImage *image = reader->image;
  const StylizeFormat *format = image->format;
  const guint8 *row = stylize_image_at (image, channel, y, span.start);
  const gint n = stylize_format_samples (format, channel, image->width);

  if (((guintptr) row | n) % 2 == 0)
    return row;
  return memcpy (space, row,
      stylize_format_samples (format, channel, stylize_span_length (span)));
}

static const guint8 *
interleaved_row (StylizeReader *reader, gint channel, gint y, gint x, gint n)
{
  const gsize size = reader->image->format->step[channel];
  const guint8 *row = stylize_image_at (reader->image, channel, y, x);

  return (guintptr) row & (size - 1) ? memcpy (reader->aligned, row, n * size)
                                     : row;
}

const guint8 *
stylize_reader_pixels (StylizeReader *reader, gint y, StylizeSpan span)
{
  const gsize width = stylize_span_length (span);

  if (reader->image->format->layout == STYLIZE_LAYOUT_PACKED_4)
    return interleaved_row (reader, 0, y, span.start, (gint) width);

  const guint8 *pixels = stylize_image_at (reader->image, 0, y, span.start);
  guint8 *padded = reader->aligned;

  /* ORC has no three-byte element. */
  for (gsize x = 0; x + 1 < width; x++)
    memcpy (padded + 4 * x, pixels + 3 * x, 4);
  memcpy (padded + 4 * (width - 1), pixels + 3 * (width - 1), 3);
  return padded;
}

static void
split_chroma (StylizeReader *reader, const guint8 *pairs, gint n,
    guint8 *const space[], const guint8 *rows[])
{
  const gint *offset = reader->image->format->offset;
  const gint first = offset[1] < offset[2] ? 1 : 2;

  stylize_orc_split (space[first], space[3 - first], pairs, n);
  rows[1] = space[1];
  rows[2] = space[2];
}

static void
unpack_422 (StylizeReader *reader, const guint8 *pixels, gint n_pairs,
    guint8 *const space[], const guint8 *rows[])
{
  const gboolean luma_first = reader->image->format->offset[0] == 0;
  guint8 *luma = space[0], *chroma = (guint8 *) reader->halves[0];

  stylize_orc_split (luma_first ? luma : chroma, luma_first ? chroma : luma,
      pixels, 2 * n_pairs);
  split_chroma (reader, chroma, n_pairs, space, rows);
  rows[0] = luma;
}

/* ORC has no three-byte element. */
static void
unpack_3 (StylizeReader *reader, const guint8 *pixels, gsize width,
    guint8 *const space[], const guint8 *rows[])
{
  const gint *offset = reader->image->format->offset;
  guint8 *restrict first = space[offset[0]];
  guint8 *restrict green = space[1];
  guint8 *restrict last = space[offset[2]];

  for (gsize x = 0; x < width; x++) {
    first[x] = pixels[3 * x];
    green[x] = pixels[3 * x + 1];
    last[x] = pixels[3 * x + 2];
  }
  for (gint c = 0; c < 3; c++)
    rows[c] = space[c];
}

static void
unpack_4 (StylizeReader *reader, gint y, StylizeSpan span,
    guint8 *const space[], const guint8 *rows[])
{
  const gint *order = reader->image->format->order,
             width = stylize_span_length (span);

  stylize_reader_halves (reader, y, span, reader->halves);
  stylize_orc_split (
      space[order[0]], space[order[1]], (guint8 *) reader->halves[0], width);
  stylize_orc_split (space[order[2]], space[STYLIZE_ALPHA],
      (guint8 *) reader->halves[1], width);
  memcpy (rows, space, STYLIZE_N_CHANNELS * sizeof *rows);
}

static void
unpack (StylizeReader *reader, gint y, StylizeSpan span, guint8 *const space[],
    const guint8 *rows[])
{
  const StylizeFormat *format = reader->image->format;
  const gint x = span.start, width = span.end - x, n_pairs = (width + 1) / 2;

  rows[1] = rows[2] = reader->neutral;
  rows[STYLIZE_ALPHA] = NULL;

  switch (format->layout) {
    case STYLIZE_LAYOUT_PLANAR:
      for (gint c = 0; c < format->n_colors + format->has_alpha; c++)
        rows[c] = plane_row (reader, c, y, span, space[c]);
      break;
    case STYLIZE_LAYOUT_SEMI_PLANAR:
      rows[0] = plane_row (reader, 0, y, span, space[0]);
      split_chroma (reader, interleaved_row (reader, 1, y, x, n_pairs), n_pairs,
          space, rows);
      break;
    case STYLIZE_LAYOUT_PACKED_422:
      unpack_422 (reader, interleaved_row (reader, 0, y, x, 2 * n_pairs),
          n_pairs, space, rows);
      break;
    case STYLIZE_LAYOUT_PACKED_3:
      unpack_3 (reader, stylize_image_at (reader->image, 0, y, x), width, space,
          rows);
      break;
    case STYLIZE_LAYOUT_PACKED_4:
      unpack_4 (reader, y, span, space, rows);
      break;
  }
}

static gboolean
is_opaque (const guint8 *alpha, gint n)
{
  return !alpha || (alpha[0] == 255 && stylize_row_is_flat (alpha, n));
}

void
stylize_reader_line (StylizeReader *reader, gint y, StylizeSpan span,
    guint8 *const space[STYLIZE_N_CHANNELS],
    const guint8 *rows[STYLIZE_N_CHANNELS])
{
  unpack (reader, y, span, space, rows);
  if (!reader->image->format->has_alpha ||
      is_opaque (rows[STYLIZE_ALPHA], stylize_span_length (span))) {
    rows[STYLIZE_ALPHA] = NULL;
    reader->known_opaque[y] = span;
  }
}

void
stylize_reader_strip (
    StylizeReader *reader, gint y, StylizeSpan span, StylizeStrip *strip)
{
  const guint8 **alpha = strip->rows[STYLIZE_ALPHA];
  const guint8 *rows[STYLIZE_N_CHANNELS] = { NULL };
  const gint width = stylize_span_length (span);

  unpack (reader, y, span, reader->rows[0], rows);
  strip->padding = reader->image->format->has_alpha
      ? NULL
      : g_steal_pointer (&rows[STYLIZE_ALPHA]);
  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
    strip->rows[c][0] = strip->rows[c][1] = rows[c];

  if (stylize_image_strip_lines (reader->image, 0, y) == 2) {
    strip->rows[0][1] = plane_row (reader, 0, y + 1, span, reader->rows[1][0]);
    if (alpha[0])
      alpha[1] = plane_row (
          reader, STYLIZE_ALPHA, y + 1, span, reader->rows[1][STYLIZE_ALPHA]);
  }
  if (is_opaque (alpha[0], width) &&
      (alpha[1] == alpha[0] || is_opaque (alpha[1], width)))
    alpha[0] = alpha[1] = NULL;
}

const guint8 *
stylize_reader_luma (
    StylizeReader *reader, gint y, StylizeSpan span, guint8 *space)
{
  const StylizeFormat *format = reader->image->format;
  const gint width = stylize_span_length (span), *k = reader->luma_weights;
  guint16 *const *halves = reader->halves;

  if (format->step[0] == 1)
    return plane_row (reader, 0, y, span, space);

  if (format->layout == STYLIZE_LAYOUT_PACKED_422) {
    (format->offset[0] == 0 ? stylize_orc_first_of_2 : stylize_orc_last_of_2) (
        space, interleaved_row (reader, 0, y, span.start, width), width);
    return space;
  }

  stylize_reader_halves (reader, y, span, halves);
  if (format->is_rgb)
    stylize_orc_luma (space, halves[0], halves[1], k[0], k[1], k[2], width);
  else /* AYUV */
    stylize_orc_first_of_2 (space, (guint8 *) halves[1], width);
  return space;
}

const guint8 *
stylize_reader_chroma (StylizeReader *reader, const guint8 *const rows[],
    gint channel, gint width, guint8 *space)
{
  const StylizeFormat *format = reader->image->format;

  if (!format->is_rgb)
    return stylize_row_at_full_width (
        format, channel, rows[channel], width, space);

  const StylizeDot dot = stylize_dot (
      format->rgb_to_ycbcr[channel], format->zero, STYLIZE_NEUTRAL_CHROMA);

  stylize_dot_apply (&dot, reader->unrounded, rows, width);
  stylize_orc_narrow (space, reader->unrounded, width);
  return space;
}

const guint8 *
stylize_reader_pick_alpha (
    const StylizeReader *reader, const guint8 *pixels, gint n, guint8 *space)
{
  if (stylize_format_has_alpha_first (reader->image->format))
    stylize_orc_first_of_4 (space, pixels, n);
  else
    stylize_orc_last_of_4 (space, pixels, n);
  return space;
}

gboolean
stylize_reader_knows_opaque (
    const StylizeReader *reader, gint y, StylizeSpan span)
{
  const StylizeImage *image = reader->image;
  const StylizeSpan known = reader->known_opaque[y];

  if (!image->format->has_alpha || image->known_opaque ||
      (known.start <= span.start && known.end >= span.end))
    return TRUE;

  const StylizePiece piece = stylize_footprint_piece (
      image->visible, stylize_image_squares (image, y), span);

  return piece.is_solid && piece.span.end == span.end;
}

/* Folding the row first, at full SIMD width, leaves less to pick out. A sample
 * is a pixel, or its second half. */
static gboolean
look_at_alpha (StylizeReader *reader, gint y, StylizeSpan span,
    const guint8 *samples, gint size)
{
  const gint width = stylize_span_length (span), fifth = (width + 4) / 5;
  const guint8 *parts[5];

  for (gint i = 0; i < 5; i++)
    parts[i] = samples + (gsize) size * MIN (i * fifth, width - fifth);
  stylize_orc_min_bytes (reader->least, parts[0], parts[1], parts[2], parts[3],
      parts[4], size * fifth);
  if (size == 2)
    stylize_orc_last_of_2 (reader->least_alpha, reader->least, fifth);
  else
    stylize_reader_pick_alpha (
        reader, reader->least, fifth, reader->least_alpha);
  if (!is_opaque (reader->least_alpha, fifth))
    return FALSE;
  reader->known_opaque[y] = span;
  return TRUE;
}

gboolean
stylize_reader_halves (
    StylizeReader *reader, gint y, StylizeSpan span, guint16 *const halves[2])
{
  const guint8 *pixels = stylize_reader_pixels (reader, y, span);
  const gint n = stylize_span_length (span);

  if (stylize_format_has_alpha_first (reader->image->format))
    stylize_orc_split_pixels_backwards (halves[0], halves[1], pixels, n);
  else
    stylize_orc_split_pixels (halves[0], halves[1], pixels, n);
  return stylize_reader_knows_opaque (reader, y, span) ||
      (halves[1][0] >> 8 == 255 &&
          look_at_alpha (reader, y, span, (guint8 *) halves[1], 2));
}

gboolean
stylize_reader_is_opaque (StylizeReader *reader, gint y, StylizeSpan span)
{
  const StylizeImage *image = reader->image;

  if (stylize_reader_knows_opaque (reader, y, span))
    return TRUE;
  if (stylize_footprint_piece (
          image->visible, stylize_image_squares (image, y), span)
          .is_empty)
    return FALSE;

  const guint8 *row = stylize_image_at (image, STYLIZE_ALPHA, y, span.start);

  if (image->format->layout == STYLIZE_LAYOUT_PLANAR)
    return is_opaque (row, stylize_span_length (span));
  return row[image->format->offset[STYLIZE_ALPHA]] == 255 &&
      look_at_alpha (reader, y, span, row, 4);
}

const guint8 *
stylize_reader_alpha (
    StylizeReader *reader, gint y, StylizeSpan span, guint8 *space)
{
  const StylizeImage *image = reader->image;

  if (stylize_reader_is_opaque (reader, y, span))
    return NULL;
  if (image->format->layout == STYLIZE_LAYOUT_PLANAR)
    return plane_row (reader, STYLIZE_ALPHA, y, span, space);

  STYLIZE_FOR_EACH_PIECE (
      piece, image->visible, stylize_image_squares (image, y), span) {
    guint8 *alpha = space + (piece.span.start - span.start);
    const gint n = stylize_span_length (piece.span);

    if (piece.is_empty || piece.is_solid)
      memset (alpha, piece.is_solid ? 255 : 0, n);
    else
      stylize_reader_pick_alpha (
          reader, stylize_reader_pixels (reader, y, piece.span), n, alpha);
  }
  return space;
}
