/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/writer.h"

#include <string.h>

#include "orc/frame-pack-orc.h"

void
stylize_writer_init (
    StylizeWriter *writer, const StylizeImage *image, StylizeScratch *scratch)
{
  const gint width = GST_ROUND_UP_2 (image->width);

  writer->image = image;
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

guint8 *
stylize_writer_target (StylizeWriter *writer, gint channel, gint y, gint line)
{
  const StylizeImage *image = writer->image;

  if (has_own_plane (image->format, channel)) {
    guint8 *row = stylize_image_row (image, channel, y + line);
    const gint n = stylize_format_samples (
        image->format, channel, image->width);

    if (((guintptr) row | n) % 2 == 0)
      return row;
  }
  return writer->rows[channel][line];
}

/* Kernels want their elements naturally aligned; strides need not be. */
guint8 *
stylize_writer_pixels_target (StylizeWriter *writer, gint y)
{
  guint8 *row = stylize_image_row (writer->image, 0, y);

  return (guintptr) row % 4 ? writer->aligned : row;
}

void
stylize_writer_put_pixels (StylizeWriter *writer, gint y, const guint8 *pixels)
{
  guint8 *row = stylize_image_row (writer->image, 0, y);

  if (pixels != row)
    memcpy (row, pixels, (gsize) 4 * writer->image->width);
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

  merge_into_frame (writer, out, rows[first], rows[3 - first],
      (writer->image->width + 1) / 2);
}

static void
pack_422 (StylizeWriter *writer, guint8 *out, const guint8 *const rows[])
{
  const gint width = writer->image->width;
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
  const gsize width = writer->image->width;
  const guint8 *first = rows[offset[0]], *green = rows[1];
  const guint8 *last = rows[offset[2]];

  for (gsize x = 0; x < width; x++) {
    out[3 * x] = first[x];
    out[3 * x + 1] = green[x];
    out[3 * x + 2] = last[x];
  }
}

static void
pack_4 (StylizeWriter *writer, guint8 *out, const guint8 *const rows[])
{
  const gint width = writer->image->width;
  const guint32 opaque = stylize_format_alpha_bits (writer->image->format);
  const guint8 *bytes[4];

  if (rows[0] == rows[1] && rows[0] == rows[2] &&
      rows[STYLIZE_ALPHA] == writer->opaque && (guintptr) out % 4 == 0) {
    stylize_orc_grey_to_4 (out, rows[0], (gint) opaque, width);
    return;
  }

  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
    bytes[writer->image->format->offset[c]] = rows[c];
  stylize_orc_merge (writer->pairs[0], bytes[0], bytes[2], width);
  stylize_orc_merge (writer->pairs[1], bytes[1], bytes[3], width);
  merge_into_frame (writer, out, writer->pairs[0], writer->pairs[1], 2 * width);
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
put_plane (
    StylizeWriter *writer, gint channel, gint y, const StylizeStrip *strip)
{
  const StylizeImage *image = writer->image;

  for (gint line = 0; line < stylize_image_strip_lines (image, channel, y);
       line++) {
    const guint8 *row = row_of (writer, strip, channel, line);
    guint8 *out = stylize_image_row (image, channel, y + line);

    if (row != out)
      memcpy (out, row,
          stylize_format_samples (image->format, channel, image->width));
  }
}

void
stylize_writer_put (StylizeWriter *writer, gint y, const StylizeStrip *strip)
{
  const StylizeImage *image = writer->image;
  const guint8 *rows[STYLIZE_N_CHANNELS];

  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++) {
    rows[c] = row_of (writer, strip, c, 0);
    if (has_own_plane (image->format, c))
      put_plane (writer, c, y, strip);
  }

  switch (image->format->layout) {
    case STYLIZE_LAYOUT_PLANAR:
      break;
    case STYLIZE_LAYOUT_SEMI_PLANAR:
      merge_chroma (writer, stylize_image_row (image, 1, y), rows);
      break;
    case STYLIZE_LAYOUT_PACKED_422:
      pack_422 (writer, stylize_image_row (image, 0, y), rows);
      break;
    case STYLIZE_LAYOUT_PACKED_3:
      pack_3 (writer, stylize_image_row (image, 0, y), rows);
      break;
    case STYLIZE_LAYOUT_PACKED_4:
      pack_4 (writer, stylize_image_row (image, 0, y), rows);
      break;
  }
}
