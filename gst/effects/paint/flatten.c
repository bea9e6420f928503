/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/flatten.h"

#include "graph/source.h"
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

/* Down the columns, and then along the row, at the input's reach. */
static void
make_area (const StylizeStage *stage, gint y, gpointer out)
{
  const gint reach = stage->in->reach, range = stage->value;
  guint16 *row = stage->spare[0];

  stylize_orc_level_out (row, stage->in->row, stage->in->ends[0],
      stage->in->ends[1], range, stage->width);
  stylize_row_pad_words (row, stage->width, reach);
  stylize_orc_level_out (
      out, row, row - reach, row + reach, range, stage->width);
}

enum { AREA, STEEPEST };

/* Of an area, or of those before it if theirs is steeper. */
static void
make_slope (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *area = &stage->in[AREA];
  const guint16 *center = area->row;

  stylize_orc_steepest (out, stage->in[STEEPEST].row, center - 1, center + 1,
      area->ends[0], area->ends[1], stage->width);
}

static void
find_areas (StylizeFlatten *self, StylizeGraph *graph, const gdouble ranges[2])
{
  const StylizeImage *image = graph->band->in;
  const StylizeLevel level = stylize_level_add (
      stylize_level_for (image, image->scale, MAX_SCALE_LEVEL), AREA_LEVEL);
  const StylizeMiniature in = stylize_miniature (graph, level, level);
  StylizeSignal slope = stylize_source_constant (graph, 0);

  STYLIZE_FOR_EACH_CHANNEL (row, graph->band) {
    const gint c = row->channel;
    StylizeSignal area = c == 0 ? in.luma
                                : stylize_signal_part (in.chroma, c - 1);

    for (gint reach = 1; reach <= 2; reach++)
      area = STYLIZE_STAGE (make_area,
          .value = stylize_unsigned_q (AREA_RANGE * ranges[c > 0], Q_CODE_FULL),
          .in = { { area, .reach = reach } });

    /* Rounded at a smaller size, a step of one code would show as a mosaic. */
    const StylizeSignal rounded = stylize_round (
        stylize_enlarge (stylize_square (area), c == 0 ? 2 : 3));

    self->areas[c] = STYLIZE_OUTPUT (stylize_spread (rounded, row->shift));
    slope = STYLIZE_STAGE (make_slope,
        .in = { [AREA] = { area, .reach = 1, .sideways = 1 },
            [STEEPEST] = { slope } });
  }
  self->slopes[1] = STYLIZE_OUTPUT (stylize_spread (stylize_round (slope), 1));
  self->slopes[0] = STYLIZE_OUTPUT (
      stylize_repeat (self->slopes[1]->signal, 0));
}

void
stylize_flatten_init (StylizeFlatten *self,
    const StylizeFlattenSettings *settings, StylizeGraph *graph, gdouble white)
{
  const StylizeFormat *format = graph->band->format;
  const gdouble amount = settings->flatten;
  const gdouble ranges[2] = { amount * white * (LUMA_RANGE * format->span),
    amount * white * (CHROMA_RANGE * format->chroma_span) };
  /* A dim picture goes halfway to white: it should still look like evening. */
  const gdouble lift = pow (white, -amount / 2);
  const gdouble tone = white * format->span /
      MAX ((gint) settings->tones - 1, 1),
                step = tone * lift;
  /* A single tone lies halfway. */
  const gboolean single = settings->tones == 1;

  *self = (StylizeFlatten){ graph->band,
    .in_use = amount > 0 || settings->tones > 0,
    .has_tones = settings->tones > 0,
    .per_code = single ? 0 : stylize_unsigned_q (1 / tone, Q_FRACTION),
    .step = stylize_unsigned_q (step, Q_CODE_FULL),
    .rounding = stylize_unsigned_q (0.5 / step, Q_CODE_FULL),
    .first = stylize_byte (format->zero[0] + (single ? step / 2 : 0)) };
  if (!self->in_use)
    return;

  for (gint i = 0; i < 2; i++) {
    self->ranges[i] = stylize_byte (ranges[i]);
    self->gains[i] = stylize_signed_q (lift * (1 + i * RICHER * amount), 13);
  }
  for (gint c = 0; c < 3; c++)
    self->to_rgb[c] = stylize_dot (format->ycbcr_to_rgb[c],
        (const gint[]){ 0, STYLIZE_NEUTRAL_CHROMA, STYLIZE_NEUTRAL_CHROMA }, 0);
  find_areas (self, graph, ranges);
  STYLIZE_TAKE_ROWS (graph->band, self, converted);
}

static void
flatten_row (StylizeFlatten *self, const StylizeRow *row, const guint8 *in)
{
  const gboolean is_chroma = row->channel > 0;
  const gint zero = is_chroma ? STYLIZE_NEUTRAL_CHROMA
                              : self->band->format->zero[0];
  guint8 *out = STYLIZE_ROW (&self->space, row);
  stylize_orc_flatten (self->flat, in, self->areas[row->channel]->row,
      self->slopes[row->shift]->row, self->ranges[is_chroma], row->n_samples);
  if (!is_chroma && self->has_tones)
    stylize_orc_tones (out, self->flat, zero << Q_CODE_FULL, self->per_code,
        self->step, self->rounding, self->first, row->n_samples);
  else
    stylize_orc_enrich (out, self->flat, zero, self->gains[is_chroma],
        stylize_rounding_bias (zero, 4), row->n_samples);
  stylize_strip_set (&self->strip, row, out);
}

/* An RGB strip is one line. */
static void
flatten_rgb (StylizeFlatten *self, const StylizeStrip *source)
{
  StylizeBand *band = self->band;
  const guint8 *rgb[3], *flat[3];

  for (gint c = 0; c < 3; c++) {
    rgb[c] = source->rows[c][0];
    flat[c] = self->space.rows[c][0];
  }
  STYLIZE_FOR_EACH_ROW (row, band)
    flatten_row (self, row,
        row->channel == 0
            ? stylize_reader_luma (&band->reader, band->y, self->converted)
            : stylize_reader_chroma (
                  &band->reader, rgb, row->channel, self->converted));
  STYLIZE_FOR_EACH_ROW (row, band) {
    stylize_dot_apply (
        &self->to_rgb[row->channel], self->unrounded, flat, band->width);
    stylize_orc_narrow (
        STYLIZE_ROW (&self->rgb, row), self->unrounded, band->width);
    stylize_strip_set (&self->strip, row, STYLIZE_ROW (&self->rgb, row));
  }
}

const StylizeStrip *
stylize_flatten_strip (StylizeFlatten *self)
{
  const StylizeStrip *source = stylize_band_source (self->band);

  if (!self->in_use)
    return source;

  if (self->band->format->is_rgb) {
    flatten_rgb (self, source);
  } else {
    STYLIZE_FOR_EACH_ROW (row, self->band)
      flatten_row (self, row, STYLIZE_ROW (source, row));
  }
  return &self->strip;
}
