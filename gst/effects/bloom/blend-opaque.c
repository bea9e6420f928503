/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend-opaque.h"

#include "orc/bloom-blend-orc.h"
#include "orc/frame-resample-orc.h"

/* Words before a plane's first sample: its margin, rounded for SIMD stores. */
#define LEAD 16
/* In Q_CODE_FINE, as stylize_orc_screen() adds it to its codes. */
#define HALF_CODE (Q_ONE (Q_CODE_FINE) / 2)

/* The planes of a row of blocks. */
enum {
  RED,
  GREEN,
  BLUE,
  LUMA,
  N_PLANES
};

static gpointer
plane_of (const StylizeOpaqueBlend *self, gconstpointer blocks, gint plane)
{
  return (gint16 *) blocks + plane * self->plane_stride + LEAD;
}

static gconstpointer
make_blocks (gpointer data, gint y, gpointer space)
{
  StylizeOpaqueBlend *self = data;
  /* Enlarging takes a neighbour on either side. */
  const gint margin = self->pyramid->x_level, *k = self->to_luma;
  gint16 *const planes[] = { plane_of (self, space, RED),
    plane_of (self, space, GREEN), plane_of (self, space, BLUE),
    plane_of (self, space, LUMA) };

  stylize_pyramid_row (self->pyramid, y,
      (StylizeSpan){ -margin, self->n_blocks + margin }, Q_UNIT, planes);
  stylize_orc_dot_words (planes[LUMA] - margin, planes[RED] - margin,
      planes[GREEN] - margin, planes[BLUE] - margin, k[0], k[1], k[2],
      self->n_blocks + 2 * margin);
  return space;
}

/* The current strip's blocks, or those `down` strips from it. */
static gconstpointer
blocks_at (StylizeOpaqueBlend *self, gint down)
{
  return stylize_ring_get (
      &self->blocks, (self->band->y >> self->pyramid->y_level) + down);
}

static void
screen_row (StylizeOpaqueBlend *self, const StylizeRow *row,
    const StylizeStrip *base, const gint16 *glow, const gint16 *overshoot)
{
  stylize_orc_screen (stylize_band_target (self->band, row),
      STYLIZE_ROW (base, row), glow, overshoot, self->white + HALF_CODE,
      row->n_samples);
}

/* The glow's luma is enlarged from the blocks on the way. */
static void
screen_luma (StylizeOpaqueBlend *self, const StylizeRow *row,
    const StylizeStrip *base, const gint16 *overshoot)
{
  const gint16 *glow = plane_of (self, blocks_at (self, 0), LUMA);

  if (self->pyramid->y_level) {
    const guint16 *far = plane_of (
        self, blocks_at (self, row->line ? 1 : -1), LUMA);

    stylize_orc_expand_rows ((guint16 *) self->line_glow,
        (const guint16 *) glow - 1, far - 1, self->n_blocks + 2);
    glow = self->line_glow + 1;
  }
  if (self->pyramid->x_level)
    stylize_orc_screen_pairs (stylize_band_target (self->band, row),
        STYLIZE_ROW (base, row), glow - 1, glow, glow + 1, overshoot,
        self->white, self->n_blocks);
  else
    screen_row (self, row, base, glow, overshoot);
}

static void
screen_rgb (StylizeOpaqueBlend *self, const StylizeStrip *base)
{
  stylize_pyramid_row (self->pyramid, self->band->y,
      stylize_band_span (self->band), Q_RATIO, self->rgb_glow);
  STYLIZE_FOR_EACH_ROW (row, self->band)
    screen_row (self, row, base, self->rgb_glow[row->channel], self->zeros);
}

/* For a base without chroma, GRAY8 or black: any chroma is the glow's. */
static void
screen_neutral (StylizeOpaqueBlend *self, const StylizeStrip *base)
{
  gconstpointer blocks = blocks_at (self, 0);

  STYLIZE_FOR_EACH_ROW (row, self->band) {
    const gdouble *k = self->band->format->from_rgb[row->channel];

    if (row->channel == 0)
      screen_luma (self, row, base, self->zeros);
    else
      stylize_orc_glow_to_code (stylize_band_target (self->band, row),
          plane_of (self, blocks, RED), plane_of (self, blocks, GREEN),
          plane_of (self, blocks, BLUE), stylize_signed_q (k[RED], Q_CODE_FINE),
          stylize_signed_q (k[GREEN], Q_CODE_FINE),
          stylize_signed_q (k[BLUE], Q_CODE_FINE),
          stylize_rounding_bias (STYLIZE_NEUTRAL_CHROMA, Q_CODE),
          row->n_samples);
  }
}

static void
screen_ycbcr (StylizeOpaqueBlend *self, const StylizeStrip *base)
{
  StylizeBand *band = self->band;
  gconstpointer blocks = blocks_at (self, 0);
  const guint8 *block_luma = NULL;

  stylize_orc_screen_overshoot (self->overshoot, base->rows[1][0],
      base->rows[2][0], plane_of (self, blocks, RED),
      plane_of (self, blocks, GREEN), plane_of (self, blocks, BLUE),
      self->offset_lumas[0], self->offset_lumas[1], self->n_blocks);

  STYLIZE_FOR_EACH_ROW (row, band) {
    const gint c = row->channel;

    if (row->grid_rows)
      block_luma = stylize_row_sample (row, base->rows[0], self->block_luma);
    if (c == 0)
      screen_luma (self, row, base, self->overshoot);
    else
      stylize_orc_screen_chroma (stylize_band_target (band, row),
          STYLIZE_ROW (base, row), block_luma,
          plane_of (self, blocks, c == 1 ? BLUE : RED),
          plane_of (self, blocks, LUMA), self->overshoot, self->white,
          self->chroma_scales[c - 1], row->n_samples);
  }
}

void
stylize_opaque_blend_init (StylizeOpaqueBlend *self)
{
  StylizeBand *band = self->band;
  const StylizeFormat *format = band->format;
  const gint y_level = self->pyramid->y_level;

  if (format->is_rgb) {
    self->blend = screen_rgb;
  } else if (format->n_colors == 1 || self->on_black) {
    self->blend = screen_neutral;
  } else {
    self->blend = screen_ycbcr;
    for (gint c = 1; c < 3; c++) {
      const gint primary = c == 1 ? BLUE : RED;
      const gdouble offset = format->to_rgb[primary][c] * format->span;

      self->chroma_scales[c - 1] = stylize_signed_q (1 / offset, Q_UNIT);
      self->offset_lumas[c - 1] = stylize_signed_q (
          offset * format->rgb_to_ycbcr[0][primary], Q_RATIO);
    }
  }

  self->white = (format->zero[0] + format->span) << Q_CODE_FINE;
  for (gint c = 0; c < 3; c++) {
    self->to_luma[c] = stylize_signed_q (format->rgb_to_ycbcr[0][c], Q_UNIT);
    self->rgb_glow[c] = stylize_band_words (band);
  }
  self->zeros = (gint16 *) stylize_scratch_filled (
      &band->scratch, 2 * band->width, 0);
  self->overshoot = stylize_band_words (band);
  self->block_luma = stylize_band_bytes (band);
  self->line_glow = stylize_scratch_words (&band->scratch, band->width + 2);

  self->n_blocks = stylize_format_samples (format, 1, band->width);
  self->plane_stride = GST_ROUND_UP_16 (LEAD + self->n_blocks + 1);
  self->blocks = (StylizeRing){ make_blocks, self, 0,
    (band->in->height - 1) >> y_level };
  stylize_ring_init (&self->blocks, &band->scratch, y_level ? 3 : 1,
      N_PLANES * self->plane_stride * sizeof (gint16));
}
