/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend.h"
#include "graph/lit.h"
#include "orc/bloom-blend-rgb-orc.h"

typedef struct {
  const StylizeGlow *glow;
  const StylizeInput *interleaved;
} Opaque;

typedef struct {
  StylizeBand *band;
  const StylizeInput *glow, *lit; /* and which runs of it are not 0 */

  /* Working rows. */
  gint16 *glow_rows[3], *total_alpha; /* Q_UNIT */
  guint16 *share; /* of that alpha, which the layer brings itself */
  guint8 *alpha; /* the result's */
} Layer;

/* Two parts: the glow of the pixels' even bytes, and of their odd ones. */
static void
make_interleaved (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeBand *band = stage->band;
  const guint16 *bytes[4];

  for (gint c = 0; c < STYLIZE_N_CHANNELS; c++)
    bytes[band->format->offset[c]] = c == STYLIZE_ALPHA
        ? stage->graph->zeros
        : stylize_input_part (stage->in, c);
  for (gint i = 0; i < 2; i++)
    stylize_orc_merge_words (
        stylize_part (stage, out, i), bytes[i], bytes[i + 2], stage->width);
}

static void
blend_opaque (gconstpointer data)
{
  const Opaque *self = data;
  const StylizeInput *in = self->interleaved;
  const StylizeStage *stage = in->signal.stage;
  StylizeBand *band = stage->band;
  const gint alpha_bits = (gint) stylize_format_alpha_bits (band->format);
  gint k[3];

  stylize_input_weigh (in, band->y, k);
  stylize_orc_blend_4 (stylize_band_target_pixels (band),
      stylize_band_source_pixels (band), in->ends[0], in->row, in->ends[1],
      stylize_part (stage, in->ends[0], 1), stylize_part (stage, in->row, 1),
      stylize_part (stage, in->ends[1], 1), k[0], k[1], k[2],
      self->glow->replaces ? alpha_bits : -1, self->glow->adds ? -1 : 0,
      band->width);
  stylize_band_put (band);
}

StylizeBlender
stylize_blend_rgb (const StylizeGlow *glow)
{
  const StylizeStage *in = glow->signal.stage;
  const StylizeSignal interleaved = STYLIZE_STAGE (make_interleaved,
      .in = { { glow->signal } }, .sample_size = 4, .n_parts = 2,
      .margin = { 0, in->margin.y });
  const Opaque *self = STYLIZE_KEEP (in->graph, Opaque, glow,
      stylize_graph_output (
          stylize_input_around (interleaved, 0, glow->is_shared)));

  return (StylizeBlender){ blend_opaque, self, { self->interleaved },
    "the blend of interleaved RGB" };
}

/* The strip is cut, and begins at pixel x of the glow. */
static void
screen_run (const Layer *self, gint x)
{
  StylizeBand *band = self->band;
  const StylizeStrip *source = stylize_band_source (band);
  const guint8 *alpha = source->rows[STYLIZE_ALPHA][0];
  StylizeDivider *divider = &band->divider;
  const gint n = band->width;
  gint16 *const *glow = self->glow_rows;

  stylize_glow_span (
      self->glow, band->y, (StylizeSpan){ x, x + n }, Q_UNIT, glow);
  stylize_orc_screen_alpha (self->alpha, (gint16 *) self->share,
      self->total_alpha, alpha ? alpha : band->opaque, glow[0] + x, glow[1] + x,
      glow[2] + x, n);
  stylize_divider_set (divider, self->total_alpha, n);
  stylize_orc_own_share (
      self->share, self->total_alpha, divider->scale, divider->inverse, n);
  STYLIZE_FOR_EACH_ROW (row, band)
    stylize_orc_screen_layer (stylize_band_target (band, row),
        STYLIZE_ROW (source, row), self->share, glow[row->channel] + x,
        divider->scale, divider->inverse, n);
  band->result.rows[STYLIZE_ALPHA][0] = self->alpha;
  stylize_band_put (band);
}

/* Much of a layer has no glow on it, and stays as it is. */
static void
screen_layer (gconstpointer data)
{
  const Layer *self = data;
  const StylizeSpan whole = stylize_band_span (self->band);

  STYLIZE_FOR_EACH_LIT (span, self->lit, stylize_span_length (whole)) {
    stylize_band_cut (self->band,
        (StylizeSpan){ whole.start + span.start, whole.start + span.end });
    screen_run (self, span.start);
  }
}

StylizeBlender
stylize_blend_rgb_layer (const StylizeGlow *glow)
{
  StylizeGraph *graph = glow->signal.stage->graph;
  const gint level = glow->signal.stage->level.y;
  const StylizeSignal lit = stylize_lit_find (
      (StylizeInput){ glow->signal, .reach = level > 0 }, level);
  Layer *self = STYLIZE_KEEP (graph, Layer, graph->band,
      stylize_graph_output (stylize_input_around (glow->signal, 0, TRUE)),
      STYLIZE_OUTPUT (lit, .sparse = glow->is_shared));

  STYLIZE_TAKE_ROWS (graph->band, self, glow_rows);
  return (StylizeBlender){ screen_layer, self, { self->glow, self->lit },
    "the screen of an RGB layer's lit spans" };
}
