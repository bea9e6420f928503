/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/writer.h"

#include <string.h>

#include "orc/frame-pack-orc.h"

void
stylize_writer_init (
    StylizeWriter *writer, const StylizeImage *image, StylizeScratch *scratch)
{
  const gint width = GST_ROUND_UP_2 (image->width);

  *writer = (StylizeWriter){ image, .width = image->width };
  STYLIZE_SCRATCH_ROWS (scratch, writer, rows, width);
  writer->aligned = stylize_scratch_words (scratch, 2 * width);
  writer->opaque = stylize_scratch_filled (scratch, width, 255);
}

static gboolean
has_own_plane (const StylizeFormat *format, gint channel)
{
  if (format->layout == STYLIZE_LAYOUT_PLANAR)
    return channel < format->n_colors + format->has_alpha;
  return format->layout == STYLIZE_LAYOUT_SEMI_PLANAR && channel == 0;
}

static guint8 *
frame_row (const StylizeWriter *writer, gint channel, gint line)
{
  return stylize_image_at (writer->image, channel, writer->y + line, writer->x);
}

guint8 *
stylize_writer_target (StylizeWriter *writer, gint channel, gint line)
{
  const StylizeImage *image = writer->image;

  if (has_own_plane (image->format, channel) && !writer->spares_frame) {
    guint8 *row = frame_row (writer, channel, line);
    const gint n = stylize_format_samples (
        image->format, channel, writer->width);

    if (((guintptr) row | n) % 2 == 0)
      return row;
  }
  return writer->rows[channel][line];
}

/* Kernels want their elements naturally aligned; strides need not be. */
static guint8 *
aligned_row (const StylizeWriter *writer)
{
  guint8 *row = frame_row (writer, 0, 0);

  return (guintptr) row % 4 ? writer->aligned : row;
}

guint8 *
stylize_writer_pixels_target (StylizeWriter *writer)
{
  return writer->spares_frame ? writer->aligned : aligned_row (writer);
}

void
stylize_writer_put_pixels (StylizeWriter *writer, const guint8 *pixels)
{
  guint8 *row = frame_row (writer, 0, 0);

  if (pixels != row)
    memcpy (row, pixels, (gsize) 4 * writer->width);
}

static void
merge_into_frame (StylizeWriter *writer, guint8 *out, const guint8 *even,
    const guint8 *odd, gint n_pairs)
{
  if ((guintptr) out % 2 == 0) {
    stylize_orc_merge (out, even, odd, n_pairs);
  } else {
    stylize_orc_merge (writer->aligned, even, odd, n_pairs);
    memcpy (out, writer->aligned, (gsize) 2 * n_pairs);
  }
}

static void
merge_chroma (StylizeWriter *writer, guint8 *out, const guint8 *const rows[])
{
  const gint *offset = writer->image->format->offset;
  const gint first = offset[1] < offset[2] ? 1 : 2;

  merge_into_frame (
      writer, out, rows[first], rows[3 - first], (writer->width + 1) / 2);
}

static void
pack_422 (StylizeWriter *writer, guint8 *out, const guint8 *const rows[])
{
  const gint width = writer->width;
  const gboolean luma_first = writer->image->format->offset[0] == 0;
  const guint8 *luma = rows[0];
  guint8 *chroma = writer->pairs[0];

  /* An odd row ends in a whole macropixel. */
  if (width % 2) {
    luma = memcpy (writer->pairs[1], luma, width);
    writer->pairs[1][width] = luma[width - 1];
  }
  merge_chroma (writer, chroma, rows);
  merge_into_frame (writer, out, luma_first ? luma : chroma,
      luma_first ? chroma : luma, GST_ROUND_UP_2 (width));
}

/* ORC has no three-byte element. */
static void
pack_3 (StylizeWriter *writer, guint8 *restrict out, const guint8 *const rows[])
{
  const gint *offset = writer->image->format->offset;
  const gsize width = writer->width;
  const guint8 *first = rows[offset[0]], *green = rows[1];
  const guint8 *last = rows[offset[2]];

  for (gsize x = 0; x < width; x++) {
    out[3 * x] = first[x];
    out[3 * x + 1] = green[x];
    out[3 * x + 2] = last[x];
  }
}

static void
pack_4 (StylizeWriter *writer, const guint8 *const rows[])
{
  const StylizeFormat *format = writer->image->format;
  guint8 *out = aligned_row (writer);
  const guint8 *bytes[4];

  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
    bytes[format->offset[c]] = rows[c];
  if (rows[0] == rows[1] && rows[0] == rows[2] &&
      rows[STYLIZE_ALPHA] == writer->opaque)
    stylize_orc_grey_to_4 (
        out, rows[0], (gint) stylize_format_alpha_bits (format), writer->width);
  else
    stylize_orc_merge_4 (
        out, bytes[0], bytes[1], bytes[2], bytes[3], writer->width);
  stylize_writer_put_pixels (writer, out);
}

static const guint8 *
row_of (const StylizeWriter *writer, const StylizeStrip *strip, gint channel,
    gint line)
{
  const guint8 *row = strip->rows[channel][line];

  if (row)
    return row;
  return strip->padding ? strip->padding : writer->opaque;
}

static void
put_plane (StylizeWriter *writer, gint channel, const StylizeStrip *strip)
{
  const StylizeImage *image = writer->image;

  for (gint line = 0;
       line < stylize_image_strip_lines (image, channel, writer->y); line++) {
    const guint8 *row = row_of (writer, strip, channel, line);
    guint8 *out = frame_row (writer, channel, line);

    if (row != out)
      memcpy (out, row,
          stylize_format_samples (image->format, channel, writer->width));
  }
}

void
stylize_writer_put (StylizeWriter *writer, const StylizeStrip *strip)
{
  const StylizeImage *image = writer->image;
  const guint8 *rows[STYLIZE_N_CHANNELS];

  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++) {
    rows[c] = row_of (writer, strip, c, 0);
    if (has_own_plane (image->format, c))
      put_plane (writer, c, strip);
  }

  switch (image->format->layout) {
    case STYLIZE_LAYOUT_PLANAR:
      break;
    case STYLIZE_LAYOUT_SEMI_PLANAR:
      merge_chroma (writer, frame_row (writer, 1, 0), rows);
      break;
    case STYLIZE_LAYOUT_PACKED_422:
      pack_422 (writer, frame_row (writer, 0, 0), rows);
      break;
    case STYLIZE_LAYOUT_PACKED_3:
      pack_3 (writer, frame_row (writer, 0, 0), rows);
      break;
    case STYLIZE_LAYOUT_PACKED_4:
      pack_4 (writer, rows);
      break;
  }
}

void
stylize_writer_copy (
    StylizeWriter *writer, const StylizeImage *from, StylizeSpan span)
{
  const StylizeFormat *format = from->format;
  const gint y = writer->y;

  for (gint c = 0; c < format->n_colors + format->has_alpha; c++) {
    /* Channel 1 stands for all that are interleaved. In packed 4:2:2, it also
     * fills an odd row up. */
    if (c != 1 && !has_own_plane (format, c))
      continue;

    const gsize size = (gsize) format->step[c] *
        stylize_format_samples (format, c, stylize_span_length (span));

    for (gint line = 0; line < stylize_image_strip_lines (from, c, y); line++)
      memcpy (stylize_image_at (writer->image, c, y + line, span.start),
          stylize_image_at (from, c, y + line, span.start), size);
  }
}
