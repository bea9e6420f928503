/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend-blur.h"

#include "orc/bloom-blend-orc.h"

static gconstpointer
read_alpha (gpointer data, gint y, gpointer space)
{
  StylizeBlurBlend *self = data;
  const guint8 *alpha = stylize_reader_alpha (&self->reader, y);

  return alpha ? alpha : self->band->opaque;
}

void
stylize_blur_blend_init (StylizeBlurBlend *self)
{
  StylizeBand *band = self->band;

  stylize_band_init_reader (band, &self->reader);
  self->source_alpha = (StylizeRing){ read_alpha, self, 0,
    band->in->height - 1 };
  stylize_ring_init (&self->source_alpha, &band->scratch, 1, 0);
  self->blur = (StylizeAlphaBlur){ &self->source_alpha, band->width };
  stylize_alpha_blur_init (&self->blur, self->alpha_plan, &band->scratch);

  for (gint c = 0; c < 3; c++) {
    for (gint i = 0; i < 3; i++)
      self->from_rgb[c][i] = stylize_signed_q (
          band->format->from_rgb[c][i] * self->top, Q_CODE_FINE);
    self->straight[c] = stylize_band_words (band);
  }
  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++) {
    self->blurred[c][0] = stylize_band_words (band);
    self->blurred[c][1] = stylize_band_words (band);
    self->blocks[c] = stylize_band_words (band);
  }
  self->alpha[0] = stylize_band_bytes (band);
  self->alpha[1] = stylize_band_bytes (band);
}

static void
blur_line (StylizeBlurBlend *self, gint line)
{
  StylizeBand *band = self->band;
  gint16 *alpha = self->blurred[STYLIZE_ALPHA][line];
  gint16 *const glow[] = { self->blurred[0][line], self->blurred[1][line],
    self->blurred[2][line] };

  stylize_pyramid_row (
      self->pyramid, band->y + line, stylize_band_span (band), Q_UNIT, glow);
  stylize_alpha_blur_row (
      &self->blur, band->y + line, stylize_band_span (band), alpha);
  stylize_row_narrow_alpha (self->alpha[line], alpha, band->width);
  band->result.rows[STYLIZE_ALPHA][line] = self->alpha[line];
}

static void
straighten_grid (StylizeBlurBlend *self, const StylizeRow *row)
{
  StylizeDivider *divider = &self->band->divider;
  const gint16 *alpha = stylize_row_sample_words (
      row, self->blurred[STYLIZE_ALPHA], self->blocks[STYLIZE_ALPHA]);

  stylize_divider_set (divider, alpha, row->n_samples);
  for (gint c = 0; c < 3; c++)
    stylize_orc_straighten_glow (self->straight[c],
        stylize_row_sample_words (row, self->blurred[c], self->blocks[c]),
        alpha, divider->scale, divider->inverse, row->n_samples);
}

void
stylize_blur_blend_strip (StylizeBlurBlend *self)
{
  StylizeBand *band = self->band;
  gint16 **rgb = self->straight;

  STYLIZE_FOR_EACH_LINE (line, band)
    blur_line (self, line);

  STYLIZE_FOR_EACH_ROW (row, band) {
    const gint *k = self->from_rgb[row->channel];

    if (row->grid_rows)
      straighten_grid (self, row);
    stylize_orc_glow_to_code (stylize_band_target (band, row), rgb[0], rgb[1],
        rgb[2], k[0], k[1], k[2],
        stylize_rounding_bias (band->format->zero[row->channel], Q_CODE),
        row->n_samples);
  }
}
