/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend.h"
#include "orc/bloom-blend-orc.h"
#include "orc/frame-rows-orc.h"

typedef struct {
  StylizeBand *band;
  const StylizeGlow *glow;
  const StylizeInput *finished; /* that at full size, in Q_UNIT as alphas are */
  StylizeDot to_rgb[3];
  gint from_rgb[3][3]; /* Q_UNIT, which takes Q_CODE to Q_CODE_SUM */

  /* Working rows. */
  StylizeStripSpace visible; /* the base, black where it has no alpha */
  guint8 *block_alpha; /* the base's, for subsampled chroma */

  /* For one line. */
  guint8 *wide[3]; /* subsampled channels at one sample a pixel */
  gint16 *added_alpha;
  gint16 *color; /* one of R, G and B; Q_CODE */

  /* For each pixel of the strip, and as means for subsampled chroma. */
  gint16 *rgb_change[3][2], *block_change[3]; /* Q_CODE */
  gint16 *total[2], *block_total; /* the result's alpha */
  guint8 *alpha[2]; /* that, as bytes */

  gint16 *change; /* to one row's codes; Q_CODE_SUM */
} Blend;

/* Blacks out what lies under no alpha, so that rounding cannot bring it up. */
static void
hide_invisible (const Blend *self, StylizeStrip *base)
{
  const guint8 *alpha = NULL;

  STYLIZE_FOR_EACH_ROW (row, self->band) {
    guint8 *out = STYLIZE_ROW (&self->visible, row);

    if (row->grid_rows)
      alpha = stylize_row_sample (
          row, base->rows[STYLIZE_ALPHA], self->block_alpha);
    stylize_orc_select (out, alpha, STYLIZE_ROW (base, row),
        STYLIZE_ROW (&self->glow->black, row), row->n_samples);
    stylize_strip_set (base, row, out);
  }
}

/* Fills a line of `rgb_change`, and of `total` unless the base is opaque. */
static void
find_changes (const Blend *self, gint line, const StylizeStrip *base)
{
  const StylizeBand *band = self->band;
  const gint screen = self->glow->adds ? 0 : G_MAXUINT16, width = band->width;
  const gint white = stylize_signed_q (
      self->glow->top * band->format->span, Q_CODE);
  const gint least_room = screen & G_MAXINT16;
  const gboolean is_hdr = stylize_hdr_is_on (&band->format->hdr);
  const gint least_change = is_hdr ? 0 : G_MININT16;
  const guint8 *alpha = base->rows[STYLIZE_ALPHA][line], *wide[3];
  const gint16 *glow[] = STYLIZE_PARTS (
      self->finished->signal.stage, self->finished->ends[line]);

  for (gint c = 0; c < 3; c++)
    wide[c] = stylize_row_at_full_width (
        band->format, c, base->rows[c][line], width, self->wide[c]);
  if (alpha)
    stylize_orc_blend_alpha (self->added_alpha, self->total[line], alpha,
        glow[0], glow[1], glow[2],
        stylize_unsigned_q (self->glow->top - 1, Q_FRACTION), screen, width);

  for (gint i = 0; i < 3; i++) {
    const StylizeDot *dot = &self->to_rgb[i];
    gint16 *out = self->rgb_change[i][line];

    if (alpha) {
      stylize_dot_apply (dot, self->color, wide, width);
      stylize_orc_blend_color (out, self->color, alpha, glow[i],
          self->added_alpha, white, screen, least_room, least_change, width);
    } else {
      stylize_orc_blend_opaque_color (out, wide[0], wide[1], wide[2], glow[i],
          dot->weights[0], dot->weights[1], dot->weights[2], white - dot->bias,
          white & ~screen, screen, least_room, least_change, width);
    }
  }
}

/* Divides a change by the total alpha, and keeps the source where that is 0. */
static void
add_translucent_change (const Blend *self, const StylizeRow *row,
    const StylizeStrip *base, const gint16 *total)
{
  StylizeBand *band = self->band;
  /* Under half a code rounds to 0. In a block, each pixel's alpha has to. */
  const gint hidden = G_MAXINT16 / 255 / 2 / (row->shift ? 4 : 1) - 1;

  if (row->grid_rows)
    stylize_divider_set (&band->divider, total, row->n_samples);
  stylize_orc_add_divided_change (stylize_band_target (band, row),
      STYLIZE_ROW (base, row), STYLIZE_ROW (stylize_band_source (band), row),
      self->change, total, band->divider.scale, band->divider.inverse, hidden,
      row->n_samples);
}

static void
blend (gconstpointer data)
{
  const Blend *self = data;
  StylizeBand *band = self->band;
  StylizeStrip strip = *stylize_glow_base (self->glow), *base = &strip;
  const guint8 **alpha = base->rows[STYLIZE_ALPHA];
  const gint16 *rgb[3] = { NULL }, *total = NULL;

  stylize_band_source_alpha (band, alpha);

  const gboolean translucent = alpha[0] != NULL;

  if (translucent)
    hide_invisible (self, base);
  STYLIZE_FOR_EACH_LINE (line, band) {
    find_changes (self, line, base);
    if (translucent) {
      stylize_row_narrow_alpha (
          self->alpha[line], self->total[line], band->width);
      band->result.rows[STYLIZE_ALPHA][line] = self->alpha[line];
    }
  }

  STYLIZE_FOR_EACH_ROW (row, band) {
    const gint *k = self->from_rgb[row->channel];

    for (gint i = 0; i < 3 && row->grid_rows; i++)
      rgb[i] = stylize_row_sample_words (
          row, self->rgb_change[i], self->block_change[i]);
    if (!translucent) {
      stylize_orc_add_changes (stylize_band_target (band, row),
          STYLIZE_ROW (base, row), rgb[0], rgb[1], rgb[2], k[0], k[1], k[2],
          row->n_samples);
      continue;
    }

    if (row->grid_rows)
      total = stylize_row_sample_words (row, self->total, self->block_total);
    stylize_orc_dot_words (
        self->change, rgb[0], rgb[1], rgb[2], k[0], k[1], k[2], row->n_samples);
    add_translucent_change (self, row, base, total);
  }
  stylize_band_put (band);
}

StylizeBlender
stylize_blend_any (const StylizeGlow *glow)
{
  StylizeGraph *graph = glow->signal.stage->graph;
  const StylizeFormat *format = graph->band->format;
  Blend *self = STYLIZE_KEEP (graph, Blend, graph->band, glow,
      STYLIZE_OUTPUT (stylize_glow_finish (glow->signal, 0, Q_UNIT),
          .sparse = glow->is_shared));

  for (gint c = 0; c < 3; c++) {
    self->to_rgb[c] = stylize_dot_to_rgb (format, c);
    for (gint i = 0; i < 3; i++)
      self->from_rgb[c][i] = stylize_signed_q (
          format->from_rgb[c][i] / format->span, Q_UNIT);
  }
  STYLIZE_TAKE_ROWS (graph->band, self, visible);
  return (StylizeBlender){ blend, self, { self->finished }, "the full blend" };
}
