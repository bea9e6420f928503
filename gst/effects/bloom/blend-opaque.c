/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend.h"
#include "orc/bloom-blend-orc.h"

/* In Q_CODE_FINE, as stylize_orc_screen() adds it to its codes. */
#define HALF_CODE (Q_ONE (Q_CODE_FINE) / 2)

enum { RED, GREEN, BLUE };

/* In Y'CbCr, a block is the pixels that share their chroma. */
typedef struct {
  StylizeBand *band;
  const StylizeGlow *glow;
  /* The glow's R, G and B for each block, in Q_UNIT or for RGB in Q_RATIO. Then
   * its luma in Q_RATIO, for each block and for each line. */
  const StylizeInput *rgb, *block_luma, *line_luma;
  gboolean has_chroma; /* the base has, unless it is RGB, grey or black */
  gint white; /* its code, in Q_CODE_FINE */
  gint to_luma[3]; /* from R, G and B; Q_UNIT */
  gint chroma_scales[2]; /* from B - Y to Cb, and R - Y to Cr; Q_UNIT */
  gint offset_lumas[2]; /* see stylize_orc_screen_overshoot() */

  /* Working rows. */
  gint16 *overshoot;
  guint8 *base_luma; /* the mean over each block */
} Blend;

static void
make_luma (const StylizeStage *stage, gint y, gpointer out)
{
  const gint x = -stage->margin.x, *k = ((const Blend *) stage->data)->to_luma;
  const gint16 *rgb[3];

  for (gint c = 0; c < 3; c++)
    rgb[c] = (const gint16 *) stylize_input_part (stage->in, c) + x;
  stylize_orc_dot_words ((gint16 *) out + x, rgb[RED], rgb[GREEN], rgb[BLUE],
      k[0], k[1], k[2], stage->length);
}

static void
screen_chroma (const Blend *self, const StylizeRow *row,
    const StylizeStrip *base, const gint16 *const rgb[3],
    const guint8 *base_luma)
{
  const gint c = row->channel;
  const gdouble *k = self->band->format->from_rgb[c];
  guint8 *out = stylize_band_target (self->band, row);

  if (self->has_chroma)
    stylize_orc_screen_chroma (out, STYLIZE_ROW (base, row), base_luma,
        rgb[c == 1 ? BLUE : RED], self->block_luma->row, self->overshoot,
        self->white, self->chroma_scales[c - 1], row->n_samples);
  else /* on black, any chroma is the glow's */
    stylize_orc_glow_to_code (out, rgb[RED], rgb[GREEN], rgb[BLUE],
        stylize_signed_q (k[RED], Q_CODE_FINE),
        stylize_signed_q (k[GREEN], Q_CODE_FINE),
        stylize_signed_q (k[BLUE], Q_CODE_FINE),
        stylize_rounding_bias (STYLIZE_NEUTRAL_CHROMA, Q_CODE), row->n_samples);
}

static void
blend (gconstpointer data)
{
  const Blend *self = data;
  StylizeBand *band = self->band;
  const StylizeStrip *base = stylize_glow_base (self->glow);
  const StylizeStage *blocks = self->rgb->signal.stage;
  const gint16 *const rgb[] = STYLIZE_PARTS (blocks, self->rgb->row);
  const gint16 *overshoot = self->has_chroma ? self->overshoot
                                             : blocks->graph->zeros;
  const gint n_blocks = band->rows[1].n_samples;
  const guint8 *base_luma = NULL;

  if (self->has_chroma)
    stylize_orc_screen_overshoot (self->overshoot, base->rows[1][0],
        base->rows[2][0], rgb[RED], rgb[GREEN], rgb[BLUE],
        self->offset_lumas[0], self->offset_lumas[1], n_blocks);

  STYLIZE_FOR_EACH_ROW (row, band) {
    const gint16 *glow = band->format->is_rgb
        ? rgb[row->channel]
        : self->line_luma->ends[row->line];

    if (row->grid_rows && self->has_chroma)
      base_luma = stylize_row_sample (row, base->rows[0], self->base_luma);
    if (row->channel > 0 && !band->format->is_rgb)
      screen_chroma (self, row, base, rgb, base_luma);
    else if (band->format->x_shift) /* the kernel doubles the glow's width */
      stylize_orc_screen_pairs (stylize_band_target (band, row),
          STYLIZE_ROW (base, row), glow - 1, glow, glow + 1, overshoot,
          self->white, n_blocks);
    else
      stylize_orc_screen (stylize_band_target (band, row),
          STYLIZE_ROW (base, row), glow, overshoot, self->white + HALF_CODE,
          row->n_samples);
  }
  stylize_band_put (band);
}

StylizeBlender
stylize_blend_opaque (const StylizeGlow *glow)
{
  StylizeGraph *graph = glow->signal.stage->graph;
  const StylizeFormat *format = graph->band->format;
  const StylizeSignal rgb = stylize_glow_finish (
      glow->signal, format->y_shift, format->is_rgb ? Q_RATIO : Q_UNIT);
  Blend *self = STYLIZE_KEEP (graph, Blend, graph->band, glow,
      STYLIZE_OUTPUT (rgb, .sparse = glow->is_shared),
      .has_chroma = !format->is_rgb && format->n_colors == 3 && !glow->replaces,
      .white = (format->zero[0] + format->span) << Q_CODE_FINE);
  const StylizeSignal luma = STYLIZE_STAGE (make_luma, .data = self,
      .in = { { rgb } }, .n_parts = 1, .margin = rgb.stage->margin);

  if (!format->is_rgb) {
    self->block_luma = STYLIZE_OUTPUT (
        luma, .sideways = format->x_shift, .sparse = glow->is_shared);
    self->line_luma = format->y_shift
        ? STYLIZE_OUTPUT (stylize_heighten (luma, 1), .sideways = 1)
        : self->block_luma;
  }
  for (gint c = 0; c < 3; c++)
    self->to_luma[c] = stylize_signed_q (format->rgb_to_ycbcr[0][c], Q_UNIT);
  for (gint c = 1; c < 3 && self->has_chroma; c++) {
    const gint primary = c == 1 ? BLUE : RED;
    const gdouble offset = format->to_rgb[primary][c] * format->span;

    self->chroma_scales[c - 1] = stylize_signed_q (1 / offset, Q_UNIT);
    self->offset_lumas[c - 1] = stylize_signed_q (
        offset * format->rgb_to_ycbcr[0][primary], Q_RATIO);
  }
  STYLIZE_TAKE_ROWS (graph->band, self, overshoot);
  return (StylizeBlender){ blend, self, { self->rgb, self->block_luma },
    "the screen in the format's own channels" };
}
