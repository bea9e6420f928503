/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend.h"
#include "graph/source.h"
#include "orc/bloom-blend-orc.h"

typedef struct {
  StylizeBand *band;
  const StylizeInput *blurred[STYLIZE_N_CHANNELS]; /* RGBA; Q_UNIT */
  gint from_rgb[3][3]; /* to codes from shares of the top; Q_CODE_FINE */

  /* Working rows. */
  gint16 *blocks[STYLIZE_N_CHANNELS]; /* their means for subsampled chroma */
  gint16 *straight[3]; /* R, G and B for one grid; Q_UNIT */
  guint8 *alpha[2];
} Blend;

static const gint16 *
sample (const Blend *self, const StylizeRow *row, gint c)
{
  gint16 *const lines[] = { (gint16 *) self->blurred[c]->ends[0],
    (gint16 *) self->blurred[c]->ends[1] };

  return stylize_row_sample_words (row, lines, self->blocks[c]);
}

static void
straighten_grid (const Blend *self, const StylizeRow *row)
{
  StylizeDivider *divider = &self->band->divider;
  const gint16 *alpha = sample (self, row, STYLIZE_ALPHA);

  stylize_divider_set (divider, alpha, row->n_samples);
  for (gint c = 0; c < 3; c++)
    stylize_orc_straighten_glow (self->straight[c], sample (self, row, c),
        alpha, divider->scale, divider->inverse, row->n_samples);
}

static void
blend (gconstpointer data)
{
  const Blend *self = data;
  StylizeBand *band = self->band;
  gint16 *const *rgb = self->straight;

  STYLIZE_FOR_EACH_LINE (line, band) {
    stylize_row_narrow_alpha (self->alpha[line],
        self->blurred[STYLIZE_ALPHA]->ends[line], band->width);
    band->result.rows[STYLIZE_ALPHA][line] = self->alpha[line];
  }

  STYLIZE_FOR_EACH_ROW (row, band) {
    const gint *k = self->from_rgb[row->channel];

    if (row->grid_rows)
      straighten_grid (self, row);
    stylize_orc_glow_to_code (stylize_band_target (band, row), rgb[0], rgb[1],
        rgb[2], k[0], k[1], k[2],
        stylize_rounding_bias (band->format->zero[row->channel], Q_CODE),
        row->n_samples);
  }
  stylize_band_put (band);
}

StylizeBlender
stylize_blend_blur (const StylizeGlow *glow, const StylizePyramidPlan *alpha)
{
  StylizeGraph *graph = glow->signal.stage->graph;
  const StylizeSignal rgb = stylize_glow_finish (glow->signal, 0, Q_UNIT);
  Blend *self = STYLIZE_KEEP (graph, Blend, graph->band);

  self->blurred[STYLIZE_ALPHA] = STYLIZE_OUTPUT (
      stylize_glow_finish (stylize_pyramid_blur_alpha (alpha,
                               stylize_source_alpha (graph), graph->region),
          0, Q_UNIT));
  for (gint c = 0; c < 3; c++) {
    self->blurred[c] = STYLIZE_OUTPUT (stylize_signal_part (rgb, c));
    for (gint i = 0; i < 3; i++)
      self->from_rgb[c][i] = stylize_signed_q (
          graph->band->format->from_rgb[c][i] * glow->top, Q_CODE_FINE);
  }
  STYLIZE_TAKE_ROWS (graph->band, self, blocks);
  return (StylizeBlender){ blend, self, .name = "the blur with alpha" };
}
