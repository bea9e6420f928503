/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include <string.h>

#include "effects/bloom/blend.h"
#include "frame/tiles.h"
#include "orc/bloom-blend-rgb-orc.h"
#include "orc/frame-rows-orc.h"

typedef struct {
  const StylizeGlow *glow;
  const StylizeInput *interleaved;
} Opaque;

typedef struct {
  StylizeBand *band;
  const StylizeInput *glow, *lit; /* and the spans where it is not 0 */

  /* Working rows. */
  gint16 *glow_rows[3], *total_alpha; /* Q_UNIT */
  guint16 *share; /* of that alpha, which the layer brings itself */
  StylizeStripSpace space; /* for the result */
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
        stylize_part (stage, out, i), bytes[i], bytes[i + 2], band->width);
}

static void
blend_opaque (gconstpointer data, const guint8 *const alpha[2])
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
}

StylizeBlender
stylize_blend_rgb (const StylizeGlow *glow)
{
  const StylizeStage *in = glow->signal.stage;
  const StylizeSignal interleaved = STYLIZE_STAGE (make_interleaved,
      .in = { { glow->signal } }, .extent = { 2 * in->extent.x, in->extent.y },
      .n_parts = 2, .margin = { 0, in->margin.y });
  const Opaque *self = STYLIZE_KEEP (in->graph, Opaque, glow,
      stylize_graph_output (
          stylize_input_around (interleaved, 0, glow->is_shared)));

  return (StylizeBlender){ blend_opaque, self, { self->interleaved },
    "the blend of interleaved RGB" };
}

/* For the lines that lie around one row of the glow. */
static void
make_lit_spans (const StylizeStage *stage, gint y, gpointer out)
{
  guint16 *most = stage->spare[0], *some = stage->spare[1];
  StylizeSpans *lit = stylize_spans_place (out);
  const guint16 *in[9];

  for (gint i = 0; i < 9; i++)
    in[i] = stylize_part (stage->in->signal.stage,
        i < 3 ? stage->in->row : stage->in->ends[i / 3 - 1], i % 3);
  stylize_orc_max_words (some, in[0], in[1], in[2], in[3], in[4], stage->width);
  stylize_orc_max_words (most, in[5], in[6], in[7], in[8], some, stage->width);

  STYLIZE_FOR_EACH_TILE (tile, stage->width) {
    if (memcmp (most + tile.start, stage->graph->zeros,
            (tile.end - tile.start) * sizeof *most) != 0)
      stylize_spans_add (lit, tile);
  }
}

static void
screen_span (const Layer *self, StylizeSpan span)
{
  StylizeBand *band = self->band;
  const StylizeStrip *source = stylize_band_source (band);
  StylizeDivider *divider = &band->divider;
  const gint x = span.start, n = span.end - x;
  gint16 *const *glow = self->glow_rows;

  stylize_glow_span (self->glow, band->y, span, Q_UNIT, glow);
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
screen_layer (gconstpointer data, const guint8 *const alpha[2])
{
  const Layer *self = data;
  StylizeBand *band = self->band;
  const StylizeSpans *lit = self->lit->row;

  stylize_band_copy_source (band, &self->space);
  band->result.rows[STYLIZE_ALPHA][0] = memcpy (
      self->space.rows[STYLIZE_ALPHA][0], alpha[0], band->width);
  STYLIZE_FOR_EACH_SPAN (span, lit)
    screen_span (self, *span);
}

StylizeBlender
stylize_blend_rgb_layer (const StylizeGlow *glow)
{
  StylizeGraph *graph = glow->signal.stage->graph;
  const StylizeSignal lit = STYLIZE_STAGE (make_lit_spans,
      .in = { { glow->signal, .reach = glow->signal.stage->level.y > 0 } },
      .n_parts = 1, .record_size = stylize_spans_size (graph->band->width));
  Layer *self = STYLIZE_KEEP (graph, Layer, graph->band,
      stylize_graph_output (stylize_input_around (glow->signal, 0, TRUE)),
      STYLIZE_OUTPUT (lit, .sparse = glow->is_shared));

  STYLIZE_TAKE_ROWS (graph->band, self, glow_rows);
  return (StylizeBlender){ screen_layer, self, { self->glow, self->lit },
    "the screen of an RGB layer's lit spans" };
}
