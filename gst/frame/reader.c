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
  guint32 weights[4] = { 0 };

  reader->image = image;
  STYLIZE_SCRATCH_ROWS (scratch, reader, rows, width);
  reader->known_opaque = stylize_scratch_filled (
      scratch, image->height, image->known_opaque);
  reader->aligned = stylize_scratch_words (scratch, 2 * width);
  reader->neutral = stylize_scratch_filled (
      scratch, width, STYLIZE_NEUTRAL_CHROMA);

  for (gint c = 0; c < 3 && format->is_rgb; c++)
    weights[format->offset[c]] = stylize_unsigned_q (
        format->rgb_to_ycbcr[0][c], Q_FRACTION);
  for (gint i = 0; i < 2; i++)
    reader->luma_weights[i] = (gint) (weights[i] | weights[i + 2] << 16);
}

/* Kernels want whole elements, naturally aligned. A frame may have neither. */
static const guint8 *
aligned (const guint8 *row, gsize size, guint alignment, guint8 *spare)
{
  return ((guintptr) row | size) % alignment ? memcpy (spare, row, size) : row;
}

static const guint8 *
plane_row (StylizeReader *reader, gint channel, gint y, guint8 *space)
{
  const StylizeImage *image = reader->image;

  return aligned (stylize_image_row (image, channel, y),
      stylize_format_samples (image->format, channel, image->width), 2, space);
}

static const guint8 *
interleaved_row (StylizeReader *reader, gint channel, gint y, gint n, gint size)
{
  return aligned (stylize_image_row (reader->image, channel, y),
      (gsize) n * size, size, reader->aligned);
}

const guint8 *
stylize_reader_pixels (StylizeReader *reader, gint y)
{
  return interleaved_row (reader, 0, y, reader->image->width, 4);
}

static void
split_chroma (StylizeReader *reader, const guint8 *pairs, guint8 *const space[],
    const guint8 *rows[])
{
  const gint *offset = reader->image->format->offset;
  const gint first = offset[1] < offset[2] ? 1 : 2;

  stylize_orc_split (
      space[first], space[3 - first], pairs, (reader->image->width + 1) / 2);
  rows[1] = space[1];
  rows[2] = space[2];
}

static void
unpack_422 (
    StylizeReader *reader, gint y, guint8 *const space[], const guint8 *rows[])
{
  const gint n = GST_ROUND_UP_2 (reader->image->width);
  const gboolean luma_first = reader->image->format->offset[0] == 0;
  guint8 *luma = space[0], *chroma = reader->pairs[0];

  stylize_orc_split (luma_first ? luma : chroma, luma_first ? chroma : luma,
      interleaved_row (reader, 0, y, n, 2), n);
  split_chroma (reader, chroma, space, rows);
  rows[0] = luma;
}

/* ORC has no three-byte element. */
static void
unpack_3 (
    StylizeReader *reader, gint y, guint8 *const space[], const guint8 *rows[])
{
  const gint *offset = reader->image->format->offset;
  const gsize width = reader->image->width;
  const guint8 *pixels = stylize_image_row (reader->image, 0, y);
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
unpack_4 (
    StylizeReader *reader, gint y, guint8 *const space[], const guint8 *rows[])
{
  const gint width = reader->image->width;
  guint8 *bytes[4];

  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
    rows[c] = bytes[reader->image->format->offset[c]] = space[c];
  stylize_orc_split (reader->pairs[0], reader->pairs[1],
      stylize_reader_pixels (reader, y), 2 * width);
  stylize_orc_split (bytes[0], bytes[2], reader->pairs[0], width);
  stylize_orc_split (bytes[1], bytes[3], reader->pairs[1], width);
}

static void
unpack (
    StylizeReader *reader, gint y, guint8 *const space[], const guint8 *rows[])
{
  const StylizeFormat *format = reader->image->format;
  const gint n_pairs = (reader->image->width + 1) / 2;

  rows[1] = rows[2] = reader->neutral;
  rows[STYLIZE_ALPHA] = NULL;

  switch (format->layout) {
    case STYLIZE_LAYOUT_PLANAR:
      for (gint c = 0; c < format->n_colors + format->has_alpha; c++)
        rows[c] = plane_row (reader, c, y, space[c]);
      break;
    case STYLIZE_LAYOUT_SEMI_PLANAR:
      rows[0] = plane_row (reader, 0, y, space[0]);
      split_chroma (
          reader, interleaved_row (reader, 1, y, n_pairs, 2), space, rows);
      break;
    case STYLIZE_LAYOUT_PACKED_422:
      unpack_422 (reader, y, space, rows);
      break;
    case STYLIZE_LAYOUT_PACKED_3:
      unpack_3 (reader, y, space, rows);
      break;
    case STYLIZE_LAYOUT_PACKED_4:
      unpack_4 (reader, y, space, rows);
      break;
  }
}

static gboolean
is_opaque (const guint8 *alpha, gint n)
{
  return !alpha || (alpha[0] == 255 && stylize_row_is_flat (alpha, n));
}

void
stylize_reader_line (StylizeReader *reader, gint y,
    guint8 *const space[STYLIZE_N_CHANNELS],
    const guint8 *rows[STYLIZE_N_CHANNELS])
{
  unpack (reader, y, space, rows);
  if (!reader->image->format->has_alpha ||
      is_opaque (rows[STYLIZE_ALPHA], reader->image->width))
    rows[STYLIZE_ALPHA] = NULL;
  reader->known_opaque[y] = !rows[STYLIZE_ALPHA];
}

void
stylize_reader_strip (StylizeReader *reader, gint y, StylizeStrip *strip)
{
  const guint8 **alpha = strip->rows[STYLIZE_ALPHA];
  const guint8 *rows[STYLIZE_N_CHANNELS] = { NULL };

  unpack (reader, y, reader->rows[0], rows);
  strip->padding = reader->image->format->has_alpha
      ? NULL
      : g_steal_pointer (&rows[STYLIZE_ALPHA]);
  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
    strip->rows[c][0] = strip->rows[c][1] = rows[c];

  if (stylize_image_strip_lines (reader->image, 0, y) == 2) {
    strip->rows[0][1] = plane_row (reader, 0, y + 1, reader->rows[1][0]);
    if (alpha[0])
      alpha[1] = plane_row (
          reader, STYLIZE_ALPHA, y + 1, reader->rows[1][STYLIZE_ALPHA]);
  }
  if (is_opaque (alpha[0], reader->image->width) &&
      (alpha[1] == alpha[0] || is_opaque (alpha[1], reader->image->width)))
    alpha[0] = alpha[1] = NULL;
}

/* TRUE if the pixels turn out to be opaque. */
static gboolean
luma_of_4 (const StylizeReader *reader, const guint8 *pixels, guint8 *luma)
{
  const StylizeImage *image = reader->image;
  /* 254 for alpha, and 255 for the colours. */
  const gint most = ~(1 << 8 * image->format->offset[STYLIZE_ALPHA]);
  gint32 tally;

  stylize_orc_luma_of_4 (luma, &tally, pixels, reader->luma_weights[0],
      reader->luma_weights[1], most, image->width);
  return tally == -image->width;
}

static void
luma_of_3 (StylizeReader *reader, gint y, guint8 *luma)
{
  const gsize width = reader->image->width;
  const guint8 *pixels = stylize_image_row (reader->image, 0, y);
  guint8 *padded = reader->aligned;

  /* The fourth byte has no weight, so it may be the next pixel's first. */
  for (gsize x = 0; x + 1 < width; x++)
    memcpy (padded + 4 * x, pixels + 3 * x, 4);
  memcpy (padded + 4 * (width - 1), pixels + 3 * (width - 1), 3);
  luma_of_4 (reader, padded, luma);
}

const guint8 *
stylize_reader_luma (StylizeReader *reader, gint y, guint8 *space)
{
  const StylizeFormat *format = reader->image->format;
  const gint width = reader->image->width;
  const guint8 *pixels;

  switch (format->layout) {
    case STYLIZE_LAYOUT_PLANAR:
    case STYLIZE_LAYOUT_SEMI_PLANAR:
      return aligned (stylize_image_row (reader->image, 0, y), width, 2, space);
    case STYLIZE_LAYOUT_PACKED_422:
      pixels = interleaved_row (reader, 0, y, width, 2);
      if (format->offset[0] == 0)
        stylize_orc_first_of_2 (space, pixels, width);
      else
        stylize_orc_last_of_2 (space, pixels, width);
      break;
    case STYLIZE_LAYOUT_PACKED_3:
      luma_of_3 (reader, y, space);
      break;
    case STYLIZE_LAYOUT_PACKED_4:
      pixels = stylize_reader_pixels (reader, y);
      if (format->is_rgb) {
        reader->known_opaque[y] |= luma_of_4 (reader, pixels, space);
      } else {
        stylize_orc_last_of_2 (reader->pairs[0], pixels, 2 * width);
        stylize_orc_first_of_2 (space, reader->pairs[0], width);
      }
      break;
  }
  return space;
}

const guint8 *
stylize_reader_chroma (StylizeReader *reader, const guint8 *const rows[],
    gint channel, guint8 *space)
{
  const StylizeFormat *format = reader->image->format;
  const gint width = reader->image->width;

  if (!format->is_rgb)
    return stylize_row_at_full_width (
        format, channel, rows[channel], width, space);

  const StylizeDot dot = stylize_dot (
      format->rgb_to_ycbcr[channel], format->zero, STYLIZE_NEUTRAL_CHROMA);

  stylize_dot_apply (&dot, reader->unrounded, rows, width);
  stylize_orc_narrow (space, reader->unrounded, width);
  return space;
}

static const guint8 *
alpha_of_4 (StylizeReader *reader, const guint8 *pixels, gint n, guint8 *alpha)
{
  if (reader->image->format->offset[STYLIZE_ALPHA] == 0)
    stylize_orc_first_of_4 (alpha, pixels, n);
  else
    stylize_orc_last_of_4 (alpha, pixels, n);
  return alpha;
}

const guint8 *
stylize_reader_alpha (StylizeReader *reader, gint y, guint8 *space)
{
  const gint width = reader->image->width, fifth = (width + 4) / 5;
  const guint8 *parts[5];

  if (!reader->image->format->has_alpha || reader->known_opaque[y])
    return NULL;

  if (reader->image->format->layout == STYLIZE_LAYOUT_PLANAR) {
    const guint8 *alpha = plane_row (reader, STYLIZE_ALPHA, y, space);

    return is_opaque (alpha, width) ? NULL : alpha;
  }

  const guint8 *pixels = stylize_reader_pixels (reader, y);

  if (pixels[reader->image->format->offset[STYLIZE_ALPHA]] < 255)
    return alpha_of_4 (reader, pixels, width, space);

  /* Folding the row first, at full SIMD width, leaves less to pick out. */
  for (gint i = 0; i < 5; i++)
    parts[i] = pixels + (gsize) 4 * MIN (i * fifth, width - fifth);
  stylize_orc_min_bytes (reader->pairs[1], parts[0], parts[1], parts[2],
      parts[3], parts[4], 4 * fifth);
  reader->known_opaque[y] = is_opaque (
      alpha_of_4 (reader, reader->pairs[1], fifth, space), fifth);
  return reader->known_opaque[y] ? NULL
                                 : alpha_of_4 (reader, pixels, width, space);
}
