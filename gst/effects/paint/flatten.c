/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/flatten.h"

#include "graph/source.h"
#include "orc/paint-flatten-orc.h"

/* Areas grow with the picture's scale, up to 16 times. */
#define MAX_SCALE_LEVEL 4

/* Chroma from which a bend adds nothing, so that skin does not turn orange. */
#define VIVID 0.2

/* Arrays of two are for luma, and for chroma. Values hold at flatten=1. */
typedef struct {
  gint levels[2]; /* of the areas, at a scale of 1 */
  gint reaches[2]; /* in areas, of the last pass that levels them out */
  gdouble ranges[2]; /* as shares of white */
  gdouble area_range; /* between areas, this share of those is an edge */
  gdouble richer; /* what chroma gains */
  /* How much of the way to white a dim picture goes, in stops. It should still
   * look like evening. */
  gdouble lift;
  gdouble bends[2]; /* what dark luma and pale chroma gain besides */
} Style;

static const Style styles[] = {
  [STYLIZE_FLATTEN_STYLE_AREAS] = { .levels = { 2, 2 },
      .reaches = { 2, 2 },
      .ranges = { 0.12, 0.05 },
      .area_range = 0.5,
      .richer = 0.3,
      .lift = 0.5 },
  [STYLIZE_FLATTEN_STYLE_WASH] = { .levels = { 1, 2 },
      .reaches = { 4, 2 },
      .ranges = { 0.24, 0.1 },
      .area_range = 0.55,
      .lift = 0.55,
      .bends = { 0.35, 0.55 } },
};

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
make_enriched (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeCurve *curve = stage->data;

  stylize_orc_enrich_curved_words (out, stage->in->row,
      curve->zero << Q_CODE_FINE, curve->gain, curve->least_gain, curve->bend,
      curve->zero << 4, stage->width);
}

/* A wash is made richer before it is rounded. Afterwards, that would turn a
 * step of one code into a visible band on a wall. Tones have their own gain. */
static gboolean
enriches_first (const StylizeFlatten *self, gint channel)
{
  return self->is_wash && (channel > 0 || !self->has_tones);
}

static StylizeSignal
enlarge_wash (
    const StylizeFlatten *self, const StylizeRow *row, StylizeSignal area)
{
  const gint c = row->channel;

  if (enriches_first (self, c))
    area = STYLIZE_STAGE (
        make_enriched, .data = &self->curves[c > 0], .in = { { area } });
  area = stylize_round (stylize_enlarge (stylize_square (area), 2 - (c == 0)));
  return c == 0 ? stylize_enlarge (area, 0) : stylize_spread (area, row->shift);
}

static void
find_areas (StylizeFlatten *self, StylizeGraph *graph, const Style *style,
    const gdouble ranges[2])
{
  const StylizeImage *image = graph->band->in;
  const StylizeLevel scale = stylize_level_for (
      image, image->scale, MAX_SCALE_LEVEL);
  const StylizeMiniature in = stylize_miniature (graph,
      stylize_level_add (scale, style->levels[0]),
      stylize_level_add (scale, style->levels[1]), STYLIZE_WHITE_GROUND);
  StylizeSignal slope = stylize_source_constant (graph, 0);

  STYLIZE_FOR_EACH_CHANNEL (row, graph->band) {
    const gint c = row->channel;
    StylizeSignal area = c == 0 ? in.luma
                                : stylize_signal_part (in.chroma, c - 1);

    for (gint reach = 1; reach <= style->reaches[c > 0]; reach *= 2)
      area = STYLIZE_STAGE (make_area,
          .value = stylize_unsigned_q (
              style->area_range * ranges[c > 0], Q_CODE_FULL),
          .in = { { area, .reach = reach } }, .spread = reach);
    if (self->is_wash) {
      self->areas[c] = STYLIZE_OUTPUT (enlarge_wash (self, row, area));
      continue;
    }

    /* Rounded at a smaller size, a step of one code would show as a mosaic. */
    const StylizeSignal rounded = stylize_round (
        stylize_enlarge (stylize_square (area), c == 0 ? 2 : 3));

    self->areas[c] = STYLIZE_OUTPUT (stylize_spread (rounded, row->shift));
    slope = STYLIZE_STAGE (make_slope,
        .in = { [AREA] = { area, .reach = 1, .sideways = 1 },
            [STEEPEST] = { slope } });
  }
  self->slopes[1] = STYLIZE_OUTPUT (
      self->is_wash ? slope : stylize_spread (stylize_round (slope), 1));
  self->slopes[0] = STYLIZE_OUTPUT (
      stylize_repeat (self->slopes[1]->signal, 0));
}

/* The gain is `lift` times 1 + `bend` at zero. It falls to `lift` where the
 * lifted distance is `reach` codes. */
static StylizeCurve
curve_from (gint zero, gdouble lift, gdouble bend, gdouble reach)
{
  return (StylizeCurve){ zero, stylize_signed_q (lift * (1 + bend), 13),
    stylize_signed_q (lift, 13),
    stylize_unsigned_q (bend * lift * lift / reach, 22) };
}

void
stylize_flatten_init (StylizeFlatten *self,
    const StylizeFlattenSettings *settings, StylizeGraph *graph, gdouble white)
{
  const StylizeFormat *format = graph->band->format;
  const Style *style = &styles[settings->style];
  const gdouble amount = settings->flatten;
  const gdouble ranges[2] = { amount * white *
        (style->ranges[0] * format->span),
    amount * white * (style->ranges[1] * format->chroma_span) };
  const gdouble lift = pow (white, -amount * style->lift);
  const gdouble tone = white * format->span /
      MAX ((gint) settings->tones - 1, 1),
                step = tone * lift;
  /* A single tone lies halfway. */
  const gboolean single = settings->tones == 1;

  *self = (StylizeFlatten){ graph->band,
    .in_use = amount > 0 || settings->tones > 0,
    .is_wash = settings->style == STYLIZE_FLATTEN_STYLE_WASH,
    .has_tones = settings->tones > 0,
    .per_code = single ? 0 : stylize_unsigned_q (1 / tone, Q_FRACTION),
    .step = stylize_unsigned_q (step, Q_CODE_FULL),
    .rounding = stylize_unsigned_q (0.5 / step, Q_CODE_FULL),
    .first = stylize_byte (format->zero[0] + (single ? step / 2 : 0)) };
  if (!self->in_use)
    return;

  for (gint i = 0; i < 2; i++) {
    const gdouble gain = lift * (1 + i * style->richer * amount);

    self->ranges[i] = stylize_byte (
        ranges[i] * (enriches_first (self, i) ? gain : 1));
    self->curves[i] = curve_from (i ? STYLIZE_NEUTRAL_CHROMA : format->zero[0],
        gain, style->bends[i] * amount,
        i ? VIVID * format->chroma_span : format->span);
  }
  for (gint c = 0; c < 3; c++) {
    for (gint i = 0; i < 2; i++)
      self->from_rgb[c][i] = stylize_signed_q (
          format->rgb_to_ycbcr[c][format->order[2 * i]], Q_UNIT);
  }
  stylize_chroma_offsets (format, self->to_rgb);
  find_areas (self, graph, style, ranges);
  STYLIZE_TAKE_ROWS (graph->band, self, converted);
}

static void
enrich (const StylizeFlatten *self, const StylizeRow *row, guint8 *out,
    const guint8 *in)
{
  const StylizeCurve *curve = &self->curves[row->channel > 0];
  const gint zero = curve->zero;

  if (row->channel == 0 && self->has_tones)
    stylize_orc_tones (out, in, zero << Q_CODE_FULL, self->per_code, self->step,
        self->rounding, self->first, row->n_samples);
  else if (curve->bend)
    stylize_orc_enrich_curved (out, in, zero << Q_CODE_FINE, curve->gain,
        curve->least_gain, curve->bend, stylize_rounding_bias (zero, 4),
        row->n_samples);
  else
    stylize_orc_enrich (out, in, zero, curve->gain,
        stylize_rounding_bias (zero, 4), row->n_samples);
}

static void
pull (const StylizeFlatten *self, const StylizeRow *row, guint8 *out,
    const guint8 *in)
{
  stylize_orc_flatten (out, in, self->areas[row->channel]->ends[row->line],
      self->slopes[row->shift]->row, self->ranges[row->channel > 0],
      row->n_samples);
}

static void
flatten_row (StylizeFlatten *self, const StylizeRow *row, const guint8 *in)
{
  guint8 *out = STYLIZE_ROW (&self->space, row);

  if (enriches_first (self, row->channel)) {
    enrich (self, row, self->halfway, in);
    pull (self, row, out, self->halfway);
  } else {
    pull (self, row, self->halfway, in);
    enrich (self, row, out, self->halfway);
  }
  stylize_strip_set (&self->strip, row, out);
}

/* An RGB strip is one line. */
static void
flatten_rgb (StylizeFlatten *self)
{
  StylizeBand *band = self->band;
  guint8 *const *in = self->converted, *const *rgb = self->rgb;
  guint8 *(*flat)[2] = self->space.rows;
  const gint *k = self->from_rgb[0], *back = self->to_rgb;

  stylize_reader_halves (
      &band->reader, band->y, stylize_band_span (band), self->halves);
  stylize_orc_to_ycbcr (in[0], in[1], in[2], self->halves[0], self->halves[1],
      k[0], k[1], self->from_rgb[1][0], self->from_rgb[1][1],
      self->from_rgb[2][0], self->from_rgb[2][1], band->width);
  STYLIZE_FOR_EACH_ROW (row, band)
    flatten_row (self, row, in[row->channel]);
  stylize_orc_to_rgb (rgb[0], rgb[1], rgb[2], flat[0][0], flat[1][0],
      flat[2][0], back[0], back[1], back[2], back[3], band->width);
  STYLIZE_FOR_EACH_ROW (row, band)
    stylize_strip_set (&self->strip, row, rgb[row->channel]);
}

const StylizeStrip *
stylize_flatten_strip (StylizeFlatten *self)
{
  StylizeBand *band = self->band;

  if (!self->in_use)
    return stylize_band_source (band);

  if (band->format->is_rgb) {
    flatten_rgb (self);
  } else {
    STYLIZE_FOR_EACH_ROW (row, band)
      flatten_row (self, row, STYLIZE_ROW (stylize_band_source (band), row));
  }
  return &self->strip;
}
