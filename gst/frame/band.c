/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/band.h"

#include <string.h>

#include "orc/frame-rows-orc.h"

void
stylize_band_rows (const StylizeImage *image, gint index, gint n_bands,
    gint *first_row, gint *end_row)
{
  const gint n_pairs = (image->height + 1) / 2;

  *first_row = n_pairs * index / n_bands * 2;
  *end_row = MIN (n_pairs * (index + 1) / n_bands * 2, image->height);
}

void
stylize_band_begin (StylizeBand *band)
{
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->in->width;

  stylize_scratch_rewind (scratch);
  stylize_reader_init (&band->reader, band->in, scratch);
  stylize_writer_init (&band->writer, band->out, scratch);
  band->source_row = -1;

  for (gint line = 0; line < 2; line++) {
    for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
      band->unmixed[c][line] = stylize_scratch_bytes (scratch, width);
    band->part[line] = stylize_scratch_bytes (scratch, width);
    band->total[line] = stylize_scratch_bytes (scratch, width);
    band->halved[line] = stylize_scratch_bytes (scratch, width);
  }
  band->share = stylize_scratch_bytes (scratch, width);
  band->mix_row = stylize_scratch_filled (scratch, width, band->mix);
  band->opaque = band->writer.opaque;
  stylize_divider_init (&band->divider, scratch, width);
}

void
stylize_band_init_reader (StylizeBand *band, StylizeReader *reader)
{
  stylize_reader_init (reader, band->in, &band->scratch);
  reader->known_opaque = band->reader.known_opaque;
}

const StylizeStrip *
stylize_band_source (StylizeBand *band, gint y)
{
  if (band->source_row != y)
    stylize_reader_strip (&band->reader, y, &band->source);
  band->source_row = y;
  return &band->source;
}

void
stylize_band_source_alpha (StylizeBand *band, gint y, const guint8 *alpha[2])
{
  const StylizeFormat *format = band->in->format;

  if (band->source_row == y || (format->has_alpha && format->y_shift)) {
    const StylizeStrip *source = stylize_band_source (band, y);

    alpha[0] = source->rows[STYLIZE_ALPHA][0];
    alpha[1] = source->rows[STYLIZE_ALPHA][1];
  } else {
    alpha[0] = alpha[1] = stylize_reader_alpha (&band->reader, y);
  }
}

guint8 *
stylize_band_target (StylizeBand *band, gint channel, gint y, gint line)
{
  if (band->mix < 255)
    return band->unmixed[channel][line];
  return stylize_writer_target (&band->writer, channel, y, line);
}

void
stylize_band_targets (
    StylizeBand *band, gint y, guint8 *out[][2], StylizeStrip *result)
{
  for (gint c = 0; c < band->in->format->n_colors; c++) {
    for (gint line = 0; line < stylize_image_strip_lines (band->in, c, y);
         line++)
      result->rows[c][line] = out[c][line] = stylize_band_target (
          band, c, y, line);
  }
}

StylizeStrip
stylize_band_flat_strip (StylizeBand *band, guint color)
{
  StylizeStrip strip = { 0 };
  gdouble codes[3];

  stylize_format_encode (band->in->format, color, codes);
  for (gint c = 0; c < 3; c++)
    strip.rows[c][0] = strip.rows[c][1] = stylize_scratch_filled (
        &band->scratch, band->in->width, stylize_byte (codes[c]));
  return strip;
}

void
stylize_band_halve_share (StylizeBand *band, guint8 *out,
    const guint8 *const part[2], const guint8 *const total[2], gint x,
    gint width)
{
  stylize_row_halve (band->halved[0], part[0] + x, part[1] + x, width);
  stylize_row_halve (band->halved[1], total[0] + x, total[1] + x, width);
  stylize_divider_share (
      &band->divider, out, band->halved[0], band->halved[1], (width + 1) / 2);
}

void
stylize_band_composite (StylizeBand *band, gint y, const StylizeLayers *layers,
    guint8 *out[][2], gint x, gint width)
{
  const StylizeFormat *format = band->in->format;
  const gint last = stylize_image_strip_lines (band->in, 0, y) - 1;

  for (gint line = 0; line <= last; line++) {
    stylize_divider_share (&band->divider, band->share, layers->part[line] + x,
        layers->total[line] + x, width);
    for (gint c = 0; c < (format->x_shift ? 1 : 3); c++)
      stylize_orc_lerp (out[c][line] + x, layers->under->rows[c][line] + x,
          layers->over->rows[c][line] + x, band->share, width);
  }
  if (!format->x_shift)
    return;

  stylize_band_halve_share (band, band->share,
      (const guint8 *[]){ layers->part[0], layers->part[last] },
      (const guint8 *[]){ layers->total[0], layers->total[last] }, x, width);
  x /= 2;
  width = (width + 1) / 2;
  for (gint c = 1; c < 3; c++)
    stylize_orc_lerp (out[c][0] + x, layers->under->rows[c][0] + x,
        layers->over->rows[c][0] + x, band->share, width);
}

/* Where alpha changes, colours mix in proportion to the alpha each brings. */
static void
mix_translucent (StylizeBand *band, gint y, const StylizeStrip *result,
    guint8 *out[][2], StylizeStrip *mixed)
{
  const gint width = band->in->width;
  StylizeLayers layers = { .under = &band->source, .over = result };

  for (gint line = 0; line < stylize_image_strip_lines (band->in, 0, y);
       line++) {
    const guint8 *before = band->source.rows[STYLIZE_ALPHA][line];
    const guint8 *after = result->rows[STYLIZE_ALPHA][line];

    before = before ? before : band->opaque;
    after = after ? after : band->opaque;
    stylize_orc_mix_alpha (band->part[line], band->total[line], before, after,
        band->mix * 257, width);
    layers.part[line] = band->part[line];
    mixed->rows[STYLIZE_ALPHA][line] = layers.total[line] = band->total[line];
  }
  stylize_band_composite (band, y, &layers, out, 0, width);
}

void
stylize_band_put (StylizeBand *band, gint y, const StylizeStrip *result)
{
  const StylizeFormat *format = band->in->format;

  if (band->mix == 255) {
    stylize_writer_put (&band->writer, y, result);
    return;
  }

  const StylizeStrip *source = stylize_band_source (band, y);
  const gboolean translucent = format->has_alpha &&
      (source->rows[STYLIZE_ALPHA][0] || result->rows[STYLIZE_ALPHA][0]);
  StylizeStrip mixed = *source;
  guint8 *out[3][2] = { { NULL } };

  for (gint c = 0; c < format->n_colors; c++) {
    for (gint line = 0; line < stylize_image_strip_lines (band->in, c, y);
         line++) {
      mixed.rows[c][line] = out[c][line] = stylize_writer_target (
          &band->writer, c, y, line);
      if (!translucent)
        stylize_orc_lerp (out[c][line], source->rows[c][line],
            result->rows[c][line], band->mix_row,
            stylize_format_samples (format, c, band->in->width));
    }
  }
  if (translucent)
    mix_translucent (band, y, result, out, &mixed);
  stylize_writer_put (&band->writer, y, &mixed);
}

void
stylize_band_keep (StylizeBand *band, gint y)
{
  if (band->in->format->layout == STYLIZE_LAYOUT_PACKED_4)
    memcpy (stylize_image_row (band->out, 0, y),
        stylize_image_row (band->in, 0, y), (gsize) 4 * band->in->width);
  else
    stylize_writer_put (&band->writer, y, stylize_band_source (band, y));
}
