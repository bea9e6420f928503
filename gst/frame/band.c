/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/band.h"

#include <string.h>

#include "orc/frame-rows-orc.h"

StylizeSpan
stylize_band_range (const StylizeImage *image, gint index, gint n_bands)
{
  const gint n_pairs = (image->height + 1) / 2;

  return (StylizeSpan){ n_pairs * index / n_bands * 2,
    MIN (n_pairs * (index + 1) / n_bands * 2, image->height) };
}

StylizeFill
stylize_band_flat_fill (StylizeBand *band, guint color)
{
  StylizeFill fill = { .flat = { TRUE, TRUE, TRUE } };

  stylize_format_encode (band->format, color, fill.codes);
  for (gint c = 0; c < 3; c++)
    fill.strip.rows[c][0] = fill.strip.rows[c][1] = stylize_scratch_filled (
        &band->scratch, band->width, stylize_byte (fill.codes[c]));
  return fill;
}

void
stylize_band_begin (StylizeBand *band)
{
  const gint width = band->width = band->in->width;
  const gint shift = band->in->format->x_shift;
  const gint n_chroma = GST_VIDEO_SUB_SCALE (shift, width);
  const gint n_full_size = shift ? 1 : band->in->format->n_colors;

  band->format = band->in->format;
  band->y = band->range.start;
  band->n_lines = 0;
  band->mix = (StylizeMix){ 0 };
  /* channel, line, last_line, shift, grid_rows, x, width, n_samples */
  band->rows[0] = (StylizeRow){ 0, 0, 0, 0, n_full_size, 0, width, width };
  band->rows[1] = (StylizeRow){ 1, 0, 0, shift, 2 * shift, 0, width, n_chroma };
  band->rows[2] = (StylizeRow){ 2, 0, 0, shift, 0, 0, width, n_chroma };
  band->rows[3] = (StylizeRow){ 0, 1, 1, 0, 1, 0, width, width };

  stylize_scratch_rewind (&band->scratch);
  stylize_reader_init (&band->reader, band->in, &band->scratch);
  stylize_writer_init (&band->writer, band->out, &band->scratch);
  STYLIZE_TAKE_ROWS (band, &band->divider, scale);
  band->opaque = band->writer.opaque;
  band->neutral = band->reader.neutral;
  band->unmixed_pixels = stylize_scratch_words (&band->scratch, 2 * width);
  STYLIZE_TAKE_ROWS (band, band, unmixed);
}

gboolean
stylize_band_next_strip (StylizeBand *band)
{
  band->y += band->n_lines;
  band->strip = band->y >> band->format->y_shift;
  band->n_lines = stylize_image_strip_lines (band->in, 0, band->y);
  /* Only 4:2:0 has a second line, and its chroma covers both. */
  band->n_rows = band->format->n_colors + band->n_lines - 1;
  band->rows[1].last_line = band->rows[2].last_line = band->n_lines - 1;
  band->result = (StylizeStrip){ 0 };
  band->result_pixels = NULL;
  band->has_source = FALSE;
  return band->y < band->range.end && !band->scratch.exhausted;
}

const StylizeStrip *
stylize_band_source (StylizeBand *band)
{
  if (!band->has_source)
    stylize_reader_strip (&band->reader, band->y, &band->source);
  band->has_source = TRUE;
  return &band->source;
}

void
stylize_band_source_alpha (StylizeBand *band, const guint8 *alpha[2])
{
  if (band->has_source || (band->format->has_alpha && band->n_lines == 2))
    memcpy (alpha, stylize_band_source (band)->rows[STYLIZE_ALPHA],
        2 * sizeof *alpha);
  else
    alpha[0] = alpha[1] = stylize_reader_alpha (
        &band->reader, band->y, band->reader.rows[0][STYLIZE_ALPHA]);
}

gboolean
stylize_band_is_known_opaque (const StylizeBand *band, StylizeSpan rows)
{
  return !memchr (
      band->reader.known_opaque + rows.start, FALSE, rows.end - rows.start);
}

guint8 *
stylize_band_target (StylizeBand *band, const StylizeRow *row)
{
  guint8 *target = band->mix.lines[0]
      ? STYLIZE_ROW (&band->unmixed, row)
      : stylize_writer_target (&band->writer, row->channel, band->y, row->line);

  stylize_strip_set (&band->result, row, target);
  return target;
}

const guint8 *
stylize_band_source_pixels (StylizeBand *band)
{
  return stylize_reader_pixels (&band->reader, band->y);
}

guint8 *
stylize_band_target_pixels (StylizeBand *band)
{
  band->result_pixels = band->mix.lines[0]
      ? band->unmixed_pixels
      : stylize_writer_pixels_target (&band->writer, band->y);
  return band->result_pixels;
}

void
stylize_band_copy_source (StylizeBand *band, const StylizeStripSpace *space)
{
  band->result = *stylize_band_source (band);
  STYLIZE_FOR_EACH_ROW (row, band)
    stylize_strip_set (&band->result, row,
        memcpy (STYLIZE_ROW (space, row), STYLIZE_ROW (&band->source, row),
            row->n_samples));
}

const guint8 *
stylize_band_share (
    StylizeBand *band, const StylizeRow *row, const StylizeLayers *layers)
{
  stylize_divider_share (&band->divider, band->share,
      stylize_row_sample (row, layers->part, band->block_part),
      stylize_row_sample (row, layers->total, band->block_total),
      row->n_samples);
  return band->share;
}

void
stylize_band_composite (StylizeBand *band, const StylizeRow *row,
    const StylizeLayers *layers, guint8 *out)
{
  const gint x = row->x >> row->shift;

  if (row->grid_rows)
    stylize_band_share (band, row, layers);
  stylize_row_lerp (out + x, STYLIZE_ROW (layers->under, row) + x,
      STYLIZE_ROW (layers->over, row) + x, band->share, row->n_samples);
}

/* Where alpha changes, colours mix in proportion to the alpha each brings. */
static void
put_mixed (StylizeBand *band)
{
  StylizeLayers layers = { stylize_band_source (band), &band->result };
  const guint8 *const *before = layers.under->rows[STYLIZE_ALPHA];
  const guint8 *const *after = layers.over->rows[STYLIZE_ALPHA];
  const gboolean translucent = before[0] || after[0];
  StylizeStrip mixed = *layers.under;

  for (gint line = 0; translucent && line < band->n_lines; line++) {
    stylize_orc_mix_alpha (band->result_alpha[line], band->mixed_alpha[line],
        before[0] ? before[line] : band->opaque,
        after[0] ? after[line] : band->opaque, band->mix.lines[line],
        band->width);
    layers.part[line] = band->result_alpha[line];
    mixed.rows[STYLIZE_ALPHA][line] = layers.total[line] =
        band->mixed_alpha[line];
  }
  STYLIZE_FOR_EACH_ROW (row, band) {
    guint8 *out = stylize_writer_target (
        &band->writer, row->channel, band->y, row->line);

    if (translucent)
      stylize_band_composite (band, row, &layers, out);
    else
      stylize_row_lerp (out, STYLIZE_ROW (layers.under, row),
          STYLIZE_ROW (layers.over, row),
          row->shift ? band->mix.blocks : band->mix.lines[row->line],
          row->n_samples);
    stylize_strip_set (&mixed, row, out);
  }
  stylize_writer_put (&band->writer, band->y, &mixed);
}

static void
put_pixels (StylizeBand *band)
{
  guint8 *out = band->result_pixels;

  if (band->mix.lines[0]) {
    out = stylize_writer_pixels_target (&band->writer, band->y);
    stylize_row_lerp (out, stylize_band_source_pixels (band),
        band->result_pixels, band->mix.bytes, 4 * band->width);
  }
  stylize_writer_put_pixels (&band->writer, band->y, out);
}

void
stylize_band_put (StylizeBand *band)
{
  /* Padding is kept where it has been unpacked anyway. */
  band->result.padding = band->has_source ? band->source.padding : NULL;
  if (band->result_pixels)
    put_pixels (band);
  else if (band->mix.lines[0])
    put_mixed (band);
  else
    stylize_writer_put (&band->writer, band->y, &band->result);
}

void
stylize_band_keep (StylizeBand *band)
{
  if (band->format->layout == STYLIZE_LAYOUT_PACKED_4)
    stylize_writer_put_pixels (
        &band->writer, band->y, stylize_image_row (band->in, 0, band->y));
  else
    stylize_writer_put (&band->writer, band->y, stylize_band_source (band));
}
