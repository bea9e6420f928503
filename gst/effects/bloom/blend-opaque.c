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
  const StylizeInput
      *rgb; /* the glow's, for each block: Q_UNIT, or Q_RATIO for RGB */
  const StylizeInput *block_luma,
      *line_luma; /* its luma, and that enlarged down; Q_RATIO */
  gint white; /* its code, in Q_CODE_FINE */
  gint to_luma[3]; /* from R, G and B; Q_UNIT */
  gint chroma_scales[2]; /* from B - Y to Cb, and R - Y to Cr; Q_UNIT */
  gint offset_lumas[2]; /* see stylize_orc_screen_overshoot() */
  struct {
    gint16 *overshoot;
    guint8 *base_luma; /* the mean over each block */
  } rows;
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
read_rgb (const Blend *self, const gint16 *rgb[3])
{
  gconstpointer row = stylize_input_row (
      self->rgb, self->band->y >> self->band->format->y_shift);

  for (gint c = 0; c < 3; c++)
    rgb[c] = stylize_part (self->rgb->signal.stage, row, c);
}

static void
screen_row (const Blend *self, const StylizeRow *row, const StylizeStrip *base,
    const gint16 *glow, const gint16 *overshoot)
{
  stylize_orc_screen (stylize_band_target (self->band, row),
      STYLIZE_ROW (base, row), glow, overshoot, self->white + HALF_CODE,
      row->n_samples);
}

/* For subsampled chroma, the kernel also doubles the width of the glow's luma.
 */
static void
screen_luma (const Blend *self, const StylizeRow *row, const StylizeStrip *base,
    const gint16 *overshoot)
{
  const gint16 *glow = stylize_input_row (
      self->line_luma, self->band->y + row->line);

  if (self->band->format->x_shift)
    stylize_orc_screen_pairs (stylize_band_target (self->band, row),
        STYLIZE_ROW (base, row), glow - 1, glow, glow + 1, overshoot,
        self->white, self->rgb->signal.stage->width);
  else
    screen_row (self, row, base, glow, overshoot);
}

static void
screen_rgb (gconstpointer data, const guint8 *const alpha[2])
{
  const Blend *self = data;
  const StylizeStrip *base = stylize_glow_base (self->glow);
  const gint16 *rgb[3];

  read_rgb (self, rgb);
  STYLIZE_FOR_EACH_ROW (row, self->band)
    screen_row (self, row, base, rgb[row->channel],
        self->glow->signal.stage->graph->zeros);
}

/* For a base without chroma, GRAY8 or black: any chroma is the glow's. */
static void
screen_neutral (gconstpointer data, const guint8 *const alpha[2])
{
  const Blend *self = data;
  const StylizeStrip *base = stylize_glow_base (self->glow);
  const gint16 *rgb[3];

  read_rgb (self, rgb);
  STYLIZE_FOR_EACH_ROW (row, self->band) {
    const gdouble *k = self->band->format->from_rgb[row->channel];

    if (row->channel == 0)
      screen_luma (self, row, base, self->glow->signal.stage->graph->zeros);
    else
      stylize_orc_glow_to_code (stylize_band_target (self->band, row), rgb[RED],
          rgb[GREEN], rgb[BLUE], stylize_signed_q (k[RED], Q_CODE_FINE),
          stylize_signed_q (k[GREEN], Q_CODE_FINE),
          stylize_signed_q (k[BLUE], Q_CODE_FINE),
          stylize_rounding_bias (STYLIZE_NEUTRAL_CHROMA, Q_CODE),
          row->n_samples);
  }
}

static void
screen_ycbcr (gconstpointer data, const guint8 *const alpha[2])
{
  const Blend *self = data;
  const StylizeStrip *base = stylize_glow_base (self->glow);
  const gint16 *luma = stylize_input_row (self->block_luma,
                   self->band->y >> self->band->format->y_shift),
               *rgb[3];
  const guint8 *base_luma = NULL;
  gint16 *overshoot = self->rows.overshoot;

  read_rgb (self, rgb);
  stylize_orc_screen_overshoot (overshoot, base->rows[1][0], base->rows[2][0],
      rgb[RED], rgb[GREEN], rgb[BLUE], self->offset_lumas[0],
      self->offset_lumas[1], self->rgb->signal.stage->width);

  STYLIZE_FOR_EACH_ROW (row, self->band) {
    const gint c = row->channel;

    if (row->grid_rows)
      base_luma = stylize_row_sample (row, base->rows[0], self->rows.base_luma);
    if (c == 0)
      screen_luma (self, row, base, overshoot);
    else
      stylize_orc_screen_chroma (stylize_band_target (self->band, row),
          STYLIZE_ROW (base, row), base_luma, rgb[c == 1 ? BLUE : RED], luma,
          overshoot, self->white, self->chroma_scales[c - 1], row->n_samples);
  }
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
      .white = (format->zero[0] + format->span) << Q_CODE_FINE);

  if (format->is_rgb)
    return (StylizeBlender){ screen_rgb, self, "the screen of planar RGB" };

  const StylizeSignal luma = STYLIZE_STAGE (make_luma, .data = self,
      .in = { { rgb } }, .n_parts = 1, .margin = rgb.stage->margin);

  for (gint c = 0; c < 3; c++)
    self->to_luma[c] = stylize_signed_q (format->rgb_to_ycbcr[0][c], Q_UNIT);
  self->line_luma = STYLIZE_OUTPUT (
      format->y_shift ? stylize_heighten (luma, 1) : luma,
      .sparse = glow->is_shared);
  if (format->n_colors == 1 || glow->replaces)
    return (StylizeBlender){ screen_neutral, self, "the screen of luma alone" };

  for (gint c = 1; c < 3; c++) {
    const gint primary = c == 1 ? BLUE : RED;
    const gdouble offset = format->to_rgb[primary][c] * format->span;

    self->chroma_scales[c - 1] = stylize_signed_q (1 / offset, Q_UNIT);
    self->offset_lumas[c - 1] = stylize_signed_q (
        offset * format->rgb_to_ycbcr[0][primary], Q_RATIO);
  }
  self->block_luma = STYLIZE_OUTPUT (luma, .sparse = glow->is_shared);
  STYLIZE_TAKE_ROWS (graph->band, self->rows);
  return (
      StylizeBlender){ screen_ycbcr, self, "the screen at the chroma's size" };
}
