/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/flatten.h"

#include <string.h>

#include "orc/frame-rows-orc.h"
#include "orc/paint-flatten-orc.h"

/* An area is 4 by 4 pixels, times the picture's scale up to 16. */
#define AREA_LEVEL 2
#define MAX_SCALE_LEVEL 4

/* At flatten=1: the ranges, as shares of white, and what chroma gains. */
#define LUMA_RANGE 0.12
#define CHROMA_RANGE 0.05
#define RICHER 0.3
/* Between areas, a smaller share of those ranges is an edge. */
#define AREA_RANGE 0.5

/* `span` is the codes from black to white, before the gain. */
static StylizeTones
plan_tones (guint n_tones, gint black, gdouble span, gdouble gain)
{
  const gdouble tone = span / MAX ((gint) n_tones - 1, 1), step = tone * gain;
  /* A single tone lies halfway. */
  const gboolean single = n_tones == 1;

  return (StylizeTones){
    .per_code = single ? 0 : stylize_unsigned_q (1 / tone, Q_FRACTION),
    .step = stylize_unsigned_q (step, Q_CODE_FULL),
    .rounding = stylize_unsigned_q (0.5 / step, Q_CODE_FULL),
    .first = stylize_byte (black + (single ? step / 2 : 0)),
  };
}

void
stylize_flatten_prepare (StylizeFlattenPlan *plan,
    const StylizeFlattenSettings *settings, const StylizeContext *context,
    gdouble white)
{
  const StylizeFormat *format = context->image->format;
  const gdouble ranges[2] = { LUMA_RANGE * format->span,
    CHROMA_RANGE * format->chroma_span };

  plan->in_use = settings->flatten > 0 || settings->tones > 0;
  if (!plan->in_use)
    return;

  /* A dim picture goes halfway to white: it should still look like evening. */
  const gdouble lift = pow (white, -settings->flatten / 2);

  plan->reduction = stylize_reduction_add (
      stylize_reduction_for (context->image, context->scale, MAX_SCALE_LEVEL),
      AREA_LEVEL);
  for (gint i = 0; i < 2; i++) {
    const gdouble range = settings->flatten * white * ranges[i];

    plan->area_ranges[i] = stylize_unsigned_q (AREA_RANGE * range, Q_CODE_FULL);
    plan->ranges[i] = stylize_byte (range);
    plan->gains[i] = stylize_signed_q (
        lift * (1 + i * RICHER * settings->flatten), 13);
  }
  plan->has_tones = settings->tones > 0;
  plan->tones = plan_tones (
      settings->tones, format->zero[0], white * format->span, lift);

  for (gint c = 0; c < 3; c++)
    plan->to_rgb[c] = stylize_dot (format->ycbcr_to_rgb[c],
        (const gint[]){ 0, STYLIZE_NEUTRAL_CHROMA, STYLIZE_NEUTRAL_CHROMA }, 0);
}

/* Down the columns, and then along the row, at the input's reach. */
static void
make_area (const StylizeStage *stage, gint y, gpointer out)
{
  const gint reach = stage->in[0].reach, range = GPOINTER_TO_INT (stage->data);
  const guint16 *above = stylize_stage_input (stage, 0, y - reach);
  const guint16 *center = stylize_stage_input (stage, 0, y);
  const guint16 *below = stylize_stage_input (stage, 0, y + reach);
  guint16 *row = stage->graph->spare;

  stylize_orc_level_out (row, center, above, below, range, stage->width);
  stylize_row_pad_words (row, stage->width, reach);
  stylize_orc_level_out (
      out, row, row - reach, row + reach, range, stage->width);
}

/* Of an area, or of those before it if theirs is steeper. */
static void
make_slope (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *before = stage->in[1].signal.stage
      ? stylize_stage_input (stage, 1, y)
      : NULL;
  const guint16 *above = stylize_stage_input (stage, 0, y - 1);
  const guint16 *center = stylize_stage_input (stage, 0, y);
  const guint16 *below = stylize_stage_input (stage, 0, y + 1);

  stylize_orc_steepest (out,
      before ? before
             : memset (stage->graph->spare, 0, stage->width * sizeof *before),
      center - 1, center + 1, above, below, stage->width);
}

void
stylize_flatten_init (
    StylizeFlatten *self, const StylizeFlattenPlan *plan, StylizeBand *band)
{
  StylizeSignal slope = { NULL };

  self->plan = plan;
  self->band = band;
  if (!plan->in_use)
    return;

  stylize_graph_init (&self->graph, band);
  stylize_miniature_init (
      &self->miniature, &self->graph, plan->reduction, plan->reduction);
  STYLIZE_FOR_EACH_CHANNEL (row, band) {
    StylizeSignal area = self->miniature.channels[row->channel];

    for (gint reach = 1; reach <= 2; reach++)
      area = STYLIZE_STAGE (&self->graph, make_area,
          GINT_TO_POINTER (plan->area_ranges[row->channel > 0]),
          { { area, reach } });

    /* Rounded at a smaller size, a step of one code would show as a mosaic. */
    const StylizeSignal rounded = stylize_signal_round (stylize_signal_enlarge (
        stylize_signal_square (area), row->channel == 0 ? 2 : 3));

    self->areas[row->channel] = stylize_signal_spread (rounded, row->shift);
    slope = STYLIZE_STAGE (
        &self->graph, make_slope, .in = { { area, 1, TRUE }, { slope } });
  }
  self->slopes[1] = stylize_signal_spread (stylize_signal_round (slope), 1);
  self->slopes[0] = stylize_signal_spread (self->slopes[1], 0);
  stylize_graph_start (&self->graph);

  stylize_band_init_reader (band, &self->reader);
  self->flat = stylize_band_bytes (band);
  self->unrounded = stylize_band_words (band);
  self->space = stylize_band_strip_space (band);
  self->rgb = stylize_band_strip_space (band);
}

static void
flatten_row (StylizeFlatten *self, const StylizeRow *row, const guint8 *in)
{
  const StylizeFlattenPlan *plan = self->plan;
  const gboolean is_chroma = row->channel > 0;
  const gint zero = is_chroma ? STYLIZE_NEUTRAL_CHROMA
                              : self->band->format->zero[0];
  guint8 *out = STYLIZE_ROW (&self->space, row);
  stylize_orc_flatten (self->flat, in,
      stylize_signal_for (self->areas[row->channel], row),
      stylize_signal_for (self->slopes[row->shift], row),
      plan->ranges[is_chroma], row->n_samples);
  if (!is_chroma && plan->has_tones)
    stylize_orc_tones (out, self->flat, zero << Q_CODE_FULL,
        plan->tones.per_code, plan->tones.step, plan->tones.rounding,
        plan->tones.first, row->n_samples);
  else
    stylize_orc_enrich (out, self->flat, zero, plan->gains[is_chroma],
        stylize_rounding_bias (zero, 4), row->n_samples);
  stylize_strip_set (&self->strip, row, out);
}

/* An RGB strip is one line. */
static void
flatten_rgb (StylizeFlatten *self, const StylizeStrip *source)
{
  const StylizeBand *band = self->band;
  const guint8 *rgb[3], *flat[3];

  for (gint c = 0; c < 3; c++) {
    rgb[c] = source->rows[c][0];
    flat[c] = self->space.rows[c][0];
  }
  STYLIZE_FOR_EACH_ROW (row, band)
    flatten_row (self, row,
        row->channel == 0
            ? stylize_reader_luma (&self->reader, band->y, self->rgb.rows[0][0])
            : stylize_reader_chroma (&self->reader, rgb, row->channel));
  STYLIZE_FOR_EACH_ROW (row, band) {
    stylize_dot_apply (
        &self->plan->to_rgb[row->channel], self->unrounded, flat, band->width);
    stylize_orc_narrow (
        STYLIZE_ROW (&self->rgb, row), self->unrounded, band->width);
    stylize_strip_set (&self->strip, row, STYLIZE_ROW (&self->rgb, row));
  }
}

const StylizeStrip *
stylize_flatten_strip (StylizeFlatten *self)
{
  const StylizeStrip *source = stylize_band_source (self->band);

  if (!self->plan->in_use)
    return source;

  if (self->band->format->is_rgb) {
    flatten_rgb (self, source);
  } else {
    STYLIZE_FOR_EACH_ROW (row, self->band)
      flatten_row (self, row, STYLIZE_ROW (source, row));
  }
  return &self->strip;
}
