/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend-rgb.h"

#include <string.h>

#include "orc/bloom-blend-rgb-orc.h"
#include "orc/frame-rows-orc.h"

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
  self->share = stylize_band_words (band);
  self->total_alpha = stylize_band_words (band);
  self->lit = stylize_spans_take (&band->scratch, band->width);
  self->lit_row = -1;
  self->space = stylize_band_strip_space (band);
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

/* Rows that lie between the same rows of the pyramid share them. */
static void
find_lit_spans (StylizeRgbBlend *self)
{
  const gint width = self->band->width;
  const StylizeGlowRows around = stylize_pyramid_rows_around (
      self->pyramid, self->band->y);
  guint16 *most = (guint16 *) self->glow[0], *part = (guint16 *) self->glow[1];
  const guint16 *in[9];

  if (self->lit_row == around.rows[1])
    return;

  for (gint i = 0; i < 9; i++)
    in[i] = stylize_pyramid_stretched (
        self->pyramid, around.rows[i / 3], i % 3);
  stylize_orc_max_words (part, in[0], in[1], in[2], in[3], in[4], width);
  stylize_orc_max_words (most, in[5], in[6], in[7], in[8], part, width);

  self->lit_row = around.rows[1];
  self->lit.n = 0;
  for (gint i = 0; i < stylize_count_tiles (width); i++) {
    const StylizeSpan tile = stylize_tile (i, width);

    if (memcmp (most + tile.start, self->zeros,
            (tile.end - tile.start) * sizeof *most) != 0)
      stylize_spans_add (&self->lit, tile);
  }
}

static void
screen_span (StylizeRgbBlend *self, StylizeSpan span)
{
  StylizeBand *band = self->band;
  const StylizeStrip *source = stylize_band_source (band);
  StylizeDivider *divider = &band->divider;
  const gint x = span.start, n = span.end - x;
  gint16 **glow = self->glow;

  stylize_pyramid_row (self->pyramid, band->y, span, Q_UNIT, glow);
  stylize_orc_screen_alpha (self->space.rows[STYLIZE_ALPHA][0] + x,
      (gint16 *) self->share, self->total_alpha,
      source->rows[STYLIZE_ALPHA][0] + x, glow[0] + x, glow[1] + x, glow[2] + x,
      n);
  stylize_divider_set (divider, self->total_alpha, n);
  stylize_orc_own_share (
      self->share, self->total_alpha, divider->scale, divider->inverse, n);
  STYLIZE_FOR_EACH_ROW (row, band)
    stylize_orc_screen_layer (STYLIZE_ROW (&self->space, row) + x,
        STYLIZE_ROW (source, row) + x, self->share, glow[row->channel] + x,
        divider->scale, divider->inverse, n);
}

/* Much of a layer has no glow on it, and stays as it is. */
static void
screen_layer (StylizeRgbBlend *self)
{
  StylizeBand *band = self->band;
  const guint8 **alpha = band->result.rows[STYLIZE_ALPHA];

  stylize_band_copy_source (band, &self->space);
  alpha[0] = memcpy (self->space.rows[STYLIZE_ALPHA][0], alpha[0], band->width);
  find_lit_spans (self);
  STYLIZE_FOR_EACH_SPAN (span, &self->lit)
    screen_span (self, *span);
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
    screen_layer (self);
  else
    return FALSE;
  return TRUE;
}
