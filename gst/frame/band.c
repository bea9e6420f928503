/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/band.h"

#include <string.h>

#include "orc/frame-pack-orc.h"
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
  const gint width = band->in->width, shift = band->in->format->x_shift;
  const gint n_full_size = shift ? 1 : band->in->format->n_colors;

  band->format = band->in->format;
  /* A survey has no output of its own. */
  band->is_in_place = band->out != band->in &&
      band->out->data[0] == band->in->data[0];
  band->y = band->range.start;
  band->n_lines = 0;
  band->mix = (StylizeMix){ 0 };
  band->kept = *band->in;
  band->done = width;
  /* channel, line, last_line, shift, grid_rows */
  band->rows[0] = (StylizeRow){ 0, 0, 0, 0, n_full_size };
  band->rows[1] = (StylizeRow){ 1, 0, 0, shift, 2 * shift };
  band->rows[2] = (StylizeRow){ 2, 0, 0, shift, 0 };
  band->rows[3] = (StylizeRow){ 0, 1, 1, 0, 1 };

  stylize_scratch_rewind (&band->scratch);
  stylize_reader_init (&band->reader, band->in, &band->scratch);
  stylize_writer_init (&band->writer, band->out, &band->scratch);
  band->writer.spares_frame = band->is_in_place;
  stylize_band_cut (band, stylize_image_span (band->in));
  STYLIZE_TAKE_ROWS (band, &band->divider, scale);
  band->opaque = band->writer.opaque;
  band->neutral = band->reader.neutral;
  band->unmixed_pixels = stylize_scratch_words (&band->scratch, 2 * width);
  band->byte_mix = stylize_scratch_words (&band->scratch, 2 * width);
  STYLIZE_TAKE_ROWS (band, band, unmixed);
}

/* With strides of 0, one strip stands for the whole picture. */
void
stylize_band_hide_rest (StylizeBand *band, guint color)
{
  StylizeStrip strip = stylize_band_flat_fill (band, color).strip;

  strip.rows[STYLIZE_ALPHA][0] = strip.rows[STYLIZE_ALPHA][1] =
      stylize_scratch_filled (&band->scratch, band->width, 0);
  for (gint plane = 0; plane < GST_VIDEO_MAX_PLANES; plane++) {
    band->kept.data[plane] = stylize_scratch_words (
        &band->scratch, 2 * band->width);
    band->kept.stride[plane] = 0;
  }

  StylizeWriter writer = band->writer;

  writer.image = &band->kept;
  if (!band->scratch.exhausted)
    stylize_writer_put (&writer, &strip);
}

void
stylize_band_cut (StylizeBand *band, StylizeSpan span)
{
  band->x = band->writer.x = span.start;
  band->width = band->writer.width = stylize_span_length (span);
  for (gsize i = 0; i < G_N_ELEMENTS (band->rows); i++) {
    band->rows[i].width = band->width;
    band->rows[i].n_samples = GST_VIDEO_SUB_SCALE (
        band->rows[i].shift, band->width);
  }
  band->result = (StylizeStrip){ 0 };
  band->result_pixels = NULL;
  band->has_source = FALSE;
}

static void
keep_until (StylizeBand *band, gint x)
{
  if (band->done < x && band->out->data[0] != band->kept.data[0])
    stylize_writer_copy (
        &band->writer, &band->kept, (StylizeSpan){ band->done, x });
}

gboolean
stylize_band_next_strip (StylizeBand *band)
{
  keep_until (band, band->in->width);
  band->done = 0;
  band->writer.y = band->y += band->n_lines;
  band->strip = band->y >> band->format->y_shift;
  band->n_lines = stylize_image_strip_lines (band->in, 0, band->y);
  /* Only 4:2:0 has a second line, and its chroma covers both. */
  band->n_rows = band->format->n_colors + band->n_lines - 1;
  band->rows[1].last_line = band->rows[2].last_line = band->n_lines - 1;
  stylize_band_cut (band, stylize_image_span (band->in));
  return band->y < band->range.end && !band->scratch.exhausted;
}

const StylizeStrip *
stylize_band_source (StylizeBand *band)
{
  if (!band->has_source)
    stylize_reader_strip (
        &band->reader, band->y, stylize_band_span (band), &band->source);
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
    alpha[0] = alpha[1] = stylize_reader_alpha (&band->reader, band->y,
        stylize_band_span (band), band->reader.rows[0][STYLIZE_ALPHA]);
}

gboolean
stylize_band_is_known_opaque (const StylizeBand *band, StylizeSpan rows)
{
  for (gint y = rows.start; y < rows.end; y++) {
    if (!stylize_reader_knows_opaque (
            &band->reader, y, stylize_image_span (band->in)))
      return FALSE;
  }
  return TRUE;
}

gboolean
stylize_band_is_opaque (StylizeBand *band)
{
  STYLIZE_FOR_EACH_LINE (line, band) {
    if (!stylize_reader_is_opaque (
            &band->reader, band->y + line, stylize_band_span (band)))
      return FALSE;
  }
  return TRUE;
}

guint8 *
stylize_band_target (StylizeBand *band, const StylizeRow *row)
{
  guint8 *target = band->mix.lines[0]
      ? STYLIZE_ROW (&band->unmixed, row)
      : stylize_writer_target (&band->writer, row->channel, row->line);

  stylize_strip_set (&band->result, row, target);
  return target;
}

const guint8 *
stylize_band_source_pixels (StylizeBand *band)
{
  return stylize_reader_pixels (
      &band->reader, band->y, stylize_band_span (band));
}

guint8 *
stylize_band_target_pixels (StylizeBand *band)
{
  band->result_pixels = band->mix.lines[0]
      ? band->unmixed_pixels
      : stylize_writer_pixels_target (&band->writer);
  return band->result_pixels;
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
  if (row->grid_rows)
    stylize_band_share (band, row, layers);
  stylize_row_lerp (out, STYLIZE_ROW (layers->under, row),
      STYLIZE_ROW (layers->over, row), band->share, row->n_samples);
}

/* Where alpha changes, colours mix in proportion to the alpha each brings. */
static void
put_mixed (StylizeBand *band)
{
  StylizeLayers layers = { stylize_band_source (band), &band->result };
  const guint8 *const *before = layers.under->rows[STYLIZE_ALPHA];
  const guint8 *const *after = layers.over->rows[STYLIZE_ALPHA];
  const gboolean translucent = before[0] || after[0];
  const guint8 *const mix[] = { band->mix.lines[0] + band->x,
    band->mix.lines[1] + band->x };
  const guint8 *share = mix[0];
  StylizeStrip mixed = *layers.under;

  for (gint line = 0; translucent && line < band->n_lines; line++) {
    stylize_orc_mix_alpha (band->result_alpha[line], band->mixed_alpha[line],
        before[0] ? before[line] : band->opaque,
        after[0] ? after[line] : band->opaque, band->mix.lines[line] + band->x,
        band->width);
    layers.part[line] = band->result_alpha[line];
    mixed.rows[STYLIZE_ALPHA][line] = layers.total[line] =
        band->mixed_alpha[line];
  }
  STYLIZE_FOR_EACH_ROW (row, band) {
    guint8 *out = stylize_writer_target (
        &band->writer, row->channel, row->line);

    if (row->grid_rows && !translucent && !band->mix.is_flat)
      share = stylize_row_sample (row, mix, band->share);
    if (translucent)
      stylize_band_composite (band, row, &layers, out);
    else
      stylize_row_lerp (out, STYLIZE_ROW (layers.under, row),
          STYLIZE_ROW (layers.over, row), share, row->n_samples);
    stylize_strip_set (&mixed, row, out);
  }
  stylize_writer_put (&band->writer, &mixed);
}

static void
put_pixels (StylizeBand *band)
{
  const guint8 *mix = band->mix.lines[0];
  guint8 *out = band->result_pixels;

  if (mix && !band->mix.is_flat) {
    stylize_orc_grey_to_4 (band->byte_mix, mix + band->x, 0, band->width);
    mix = band->byte_mix;
  }
  if (mix) {
    out = stylize_writer_pixels_target (&band->writer);
    stylize_row_lerp (out, stylize_band_source_pixels (band),
        band->result_pixels, mix, 4 * band->width);
  }
  stylize_writer_put_pixels (&band->writer, out);
}

void
stylize_band_put (StylizeBand *band)
{
  keep_until (band, band->x);
  band->done = band->x + band->width;
  /* Padding is kept where it has been unpacked anyway. */
  band->result.padding = band->has_source ? band->source.padding : NULL;
  if (band->result_pixels)
    put_pixels (band);
  else if (band->mix.lines[0])
    put_mixed (band);
  else
    stylize_writer_put (&band->writer, &band->result);
}
