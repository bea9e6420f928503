/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend-rgb.h"

#include "orc/bloom-blend-orc.h"

static gconstpointer
make_interleaved (gpointer data, gint y, gpointer space)
{
  StylizeRgbBlend *self = data;
  const guint16 *bytes[4];

  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
    bytes[self->band->format->offset[c]] = c == STYLIZE_ALPHA
        ? self->zeros
        : stylize_pyramid_stretched (self->pyramid, y, c);
  for (gint i = 0; i < 2; i++)
    stylize_orc_merge_words ((guint16 *) space + i * self->plane_stride,
        bytes[i], bytes[i + 2], self->band->width);
  return space;
}

void
stylize_rgb_blend_init (StylizeRgbBlend *self)
{
  StylizeBand *band = self->band;
  const StylizeRing *stretched = &self->pyramid->stretched;

  if (!stylize_format_is_plain_rgb_4 (band->format))
    return;

  self->plane_stride = GST_ROUND_UP_16 (2 * band->width);
  self->interleaved = (StylizeRing){ make_interleaved, self,
    stretched->first_row, stretched->last_row };
  stylize_ring_init (&self->interleaved, &band->scratch, 3,
      2 * sizeof (guint16) * self->plane_stride);
  self->zeros = (guint16 *) stylize_scratch_filled (
      &band->scratch, 2 * band->width, 0);

  for (gint c = 0; c < 3; c++)
    self->glow[c] = stylize_band_words (band);
  self->added_alpha = stylize_band_words (band);
  self->total_alpha = stylize_band_words (band);
  self->counts = stylize_band_bytes (band);
  self->alpha = stylize_band_bytes (band);
}

/* The bytes stay interleaved. */
static void
blend_opaque (StylizeRgbBlend *self)
{
  StylizeBand *band = self->band;
  const StylizeGlowRows around = stylize_pyramid_rows_around (
      self->pyramid, band->y);
  const gint *k = around.weights, odd = self->plane_stride;
  const gint alpha_bits = (gint) stylize_format_alpha_bits (band->format);
  const guint16 *rows[3];

  for (gint i = 0; i < 3; i++)
    rows[i] = stylize_ring_get (&self->interleaved, around.rows[i]);
  stylize_orc_blend_4 (stylize_band_target_pixels (band),
      stylize_band_source_pixels (band), rows[0], rows[1], rows[2],
      rows[0] + odd, rows[1] + odd, rows[2] + odd, k[0], k[1], k[2],
      self->replaces ? alpha_bits : -1, self->adds ? -1 : 0, band->width);
}

static void
screen_layer (StylizeRgbBlend *self, const guint8 *alpha)
{
  StylizeBand *band = self->band;
  const StylizeStrip *source = stylize_band_source (band);
  gint16 **glow = self->glow;

  stylize_pyramid_row (
      self->pyramid, band->y, stylize_band_span (band), Q_UNIT, glow);
  stylize_orc_screen_alpha (self->alpha, self->counts, self->added_alpha,
      self->total_alpha, alpha, glow[0], glow[1], glow[2], band->width);
  stylize_divider_set (&band->divider, self->total_alpha, band->width);
  STYLIZE_FOR_EACH_ROW (row, band)
    stylize_orc_screen_layer (stylize_band_target (band, row),
        STYLIZE_ROW (source, row), self->counts, alpha, glow[row->channel],
        self->added_alpha, band->divider.scale, band->divider.inverse,
        band->width);
  band->result.rows[STYLIZE_ALPHA][0] = self->alpha;
}

gboolean
stylize_rgb_blend_strip (StylizeRgbBlend *self)
{
  const guint8 *alpha[2];

  if (!stylize_format_is_plain_rgb_4 (self->band->format))
    return FALSE;

  /* A layer tends to go on, and unpacking it brings its alpha along. */
  if (self->was_layer)
    stylize_band_source (self->band);
  stylize_band_source_alpha (self->band, alpha);
  self->was_layer = alpha[0] != NULL;

  if (!alpha[0])
    blend_opaque (self);
  else if (!self->adds && !self->replaces)
    screen_layer (self, alpha[0]);
  else
    return FALSE;
  return TRUE;
}
