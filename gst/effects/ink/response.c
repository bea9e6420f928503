/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/ink/response.h"

#include "effects/ink/flow.h"
#include "frame/miniature.h"
#include "orc/frame-rows-orc.h"
#include "orc/ink-orc.h"

/* Chroma's slope beyond its knee, and what is added to that within. */
#define CHROMA_SLOPE 0.6
#define CHROMA_EXTRA_SLOPE 1.4
/* In coarse samples, from a valley's middle to its sides. */
#define VALLEY_REACH 4

/* The noise is sampled in runs of fine samples, in every other broad row. */
#define RUN_LENGTH 32
#define RUN_SPACING 2

/* The changes that are motion in s and in the broad picture, over that in r. */
#define SUPPORT_MOTION 2
#define BROAD_MOTION 1.5
/* In codes: without any noise, that picture may still change this much. */
#define LEAST_BROAD_MOTION 0.5
/* In codes: a larger change of chroma is motion. */
#define HUE_MOTION 8
/* Four times a change that is kept must fit a word. */
#define MOST_MOTION 8191

/* The inputs of the stage that fills the planes. */
enum {
  IN_LUMA,
  IN_BLUENESS,
  IN_SUPPORT,
  IN_RESPONSE,
  IN_HUE,
};

typedef struct {
  StylizeResponse *response;
  gint knee, slope, extra_slope; /* see stylize_orc_compress_chroma() */
  gint valley_weight; /* Q_FRACTION */
} Survey;

gboolean
stylize_response_take_planes (StylizeResponse *self,
    const StylizeContext *context, StylizeReduction fine, gboolean follows_hue)
{
  StylizePlane *planes[] = { &self->fine, &self->support, &self->luma,
    &self->blueness, &self->noise_removed, &self->hue[0], &self->hue[1] };
  const gint shifts[] = { 0, 2, 2, 2, 2, 1, 1 };
  gboolean kept = self->follows_hue == follows_hue;

  self->follows_hue = follows_hue;
  for (gint i = 0; i < (follows_hue ? 7 : 5); i++)
    kept &= stylize_plane_take (planes[i], context->memory, context->image,
        stylize_reduction_add (fine, shifts[i]));
  return kept;
}

static void
make_darkness (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *row = stylize_stage_blur_columns (stage, y);

  stylize_orc_darkness (out, row - 1, row, row + 1,
      stylize_stage_input (stage, 0, y), GPOINTER_TO_INT (stage->data),
      stage->width);
}

/* weight * D (in) */
static StylizeSignal
darkness (StylizeSignal in, gdouble weight)
{
  return STYLIZE_STAGE (in.stage->graph, make_darkness,
      GINT_TO_POINTER (stylize_signed_q (weight, Q_UNIT)), { { in, 1 } });
}

/* Shading on a vivid shirt changes its chroma more than skin differs from a
 * wall. So chroma counts most near grey. */
static void
make_compressed (const StylizeStage *stage, gint y, gpointer out)
{
  const Survey *survey = stage->data;

  stylize_orc_compress_chroma (out, stylize_stage_input (stage, 0, y),
      survey->knee, -survey->knee, survey->slope, survey->extra_slope,
      stage->width);
}

static void
make_valley (const StylizeStage *stage, gint y, gpointer out)
{
  const Survey *survey = stage->data;
  const guint16 *above = stylize_stage_input (stage, 0, y - VALLEY_REACH);
  const guint16 *center = stylize_stage_input (stage, 0, y);
  const guint16 *below = stylize_stage_input (stage, 0, y + VALLEY_REACH);

  stylize_orc_valley (out, center, center - VALLEY_REACH, center + VALLEY_REACH,
      above, below, survey->valley_weight, stage->width);
}

static void
make_soft (const StylizeStage *stage, gint y, gpointer out)
{
  gconstpointer in[5];

  for (gint i = 0; i < 5; i++)
    in[i] = stylize_stage_input (stage, i, y);
  stylize_orc_soft_response (
      out, in[0], in[1], in[2], in[3], in[4], stage->width);
}

static void
make_sum (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeBetween soft = stylize_signal_between (stage->in[1].signal, y);

  stylize_orc_add_between (out, soft.near, soft.far,
      stylize_stage_input (stage, 0, y), stage->width);
}

static void
make_support (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *coherence = stylize_stage_input (stage, 0, y);

  stylize_orc_support (out, coherence, stylize_stage_input (stage, 1, y),
      (gint) (STYLIZE_INK_PEAK / STYLIZE_COHERENCE_PEAK * Q_ONE (Q_FRACTION)),
      stage->width);
}

/* A sixteenth of the fine samples, in plain C. */
static void
count_noise (StylizeResponse *self, const StylizeFormat *format,
    const guint16 *row, const guint16 *luma, gint width)
{
  const gint black = (format->zero[0] + 1) << Q_CODE_FULL;
  const gint white = (format->zero[0] + format->span - 1) << Q_CODE_FULL;

  for (gint start = 0; start < width; start += RUN_LENGTH) {
    const gint n = (MIN (RUN_LENGTH, width - start) + 1) / 2;
    const gint middle = luma[(start + n - 1) / 4];
    guint sum = 0;

    for (gint i = 0; i < n; i++)
      sum += ABS (row[start + 2 * i] - STYLIZE_BIAS);
    if (middle > black && middle < white)
      g_atomic_int_inc (stylize_histogram_bin (&self->runs, 4 * sum / n));
  }
}

/* Near `motion`, and so that a whole multiple of it all but fills a word. */
static gint
limit_for (gdouble motion)
{
  return G_MAXUINT16 /
      (G_MAXUINT16 / (gint) lround (CLAMP (motion, 1, MOST_MOTION)));
}

/* Adds an input to its plane's average, in all its rows within the stage's. */
static void
steady (const StylizeStage *stage, gint input, gint y,
    const StylizePlane *plane, gint zero, gdouble motion,
    const guint16 *stillness)
{
  const StylizeStage *in = stage->in[input].signal.stage;
  const gint shift = stage->level - in->level;
  const guint limit = limit_for (motion), whole = G_MAXUINT16 / limit;

  for (gint row = y << shift; row < MIN ((y + 1) << shift, in->height); row++) {
    gint16 *average = stylize_plane_row (plane, stage->graph->band->in, row);

    stylize_orc_steady (average, stylize_stage_input (stage, input, row),
        stillness, zero, limit, whole,
        limit * whole * limit * whole >> Q_FRACTION, in->width);
    stylize_row_pad_words ((guint16 *) average, in->width, STYLIZE_PAD);
  }
}

/* Fills the planes. Its own parts are the stillness, at their three widths. */
static void
store_rows (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeResponse *self = ((Survey *) stage->data)->response;
  const StylizeImage *image = stage->graph->band->in;
  const gint n = stage->in[IN_LUMA].signal.stage->width;
  const gint limit = limit_for (fmax (
      BROAD_MOTION * self->motion, LEAST_BROAD_MOTION * Q_ONE (Q_CODE_FULL)));
  const guint16 *now = stylize_stage_input (stage, IN_LUMA, y);
  guint16 *luma = stylize_plane_row (&self->luma, image, y);
  guint16 *coarse = stylize_stage_part (stage, out, 1),
          *fine = stylize_stage_part (stage, out, 2);

  stylize_orc_stillness (out, luma,
      stylize_plane_row (&self->blueness, image, y),
      stylize_plane_row (&self->noise_removed, image, y), now,
      stylize_stage_input (stage, IN_BLUENESS, y), limit, G_MAXUINT16 / limit,
      stylize_signed_q (self->kept, Q_UNIT), n);
  stylize_orc_repeat_words ((gint16 *) coarse, out, n);
  stylize_orc_repeat_words ((gint16 *) fine, (gint16 *) coarse, 2 * n);

  if (y % RUN_SPACING == 0)
    count_noise (self, image->format,
        stylize_stage_input (stage, IN_RESPONSE, 4 * y), luma, stage->width);
  steady (stage, IN_RESPONSE, y, &self->fine, STYLIZE_BIAS, self->motion, fine);
  steady (stage, IN_SUPPORT, y, &self->support, 0,
      SUPPORT_MOTION * self->motion, out);
  for (gint i = 0; i < 2 && self->follows_hue; i++)
    steady (stage, IN_HUE + i, y, &self->hue[i], STYLIZE_BIAS,
        HUE_MOTION << Q_CODE_FULL, coarse);
}

static void
survey_band (gpointer data, StylizeBand *band)
{
  const StylizeResponse *self = ((Survey *) data)->response;
  StylizeSignal chroma[2], hue[2] = { 0 };
  StylizeMiniature in;
  StylizeGraph graph;
  StylizeFlow flow;

  stylize_graph_init (&graph, band);
  stylize_miniature_init (&in, &graph, self->fine.reduction,
      stylize_reduction_add (self->fine.reduction, 1));
  for (gint i = 0; i < 2; i++)
    chroma[i] = stylize_signal_blur (STYLIZE_STAGE (&graph, make_compressed,
                                         data, { { in.channels[i + 1] } }),
        2);

  const StylizeSignal fine = stylize_signal_blur (in.channels[0], self->passes);
  const StylizeSignal halved = stylize_signal_halve (fine);
  const StylizeSignal luma = stylize_signal_blur (halved, 1);
  const StylizeSignal sharp = darkness (fine, self->luma_weight);
  const StylizeSignal envelope = stylize_signal_blur (
      stylize_signal_halve_sizes (sharp), 1);
  const StylizeSignal valley = STYLIZE_STAGE (
      &graph, make_valley, data, { { luma, VALLEY_REACH, TRUE } });
  const StylizeSignal soft = STYLIZE_STAGE (&graph, make_soft,
      .in = { { darkness (luma, self->luma_weight) },
          { darkness (chroma[0], 1) }, { darkness (chroma[1], 1) },
          { envelope }, { valley } });
  const StylizeSignal sum = STYLIZE_STAGE (
      &graph, make_sum, .in = { { sharp }, stylize_signal_widen (soft) });

  stylize_flow_init (&flow, self->luma_weight, halved, chroma);
  for (gint i = 0; i < 2 && self->follows_hue; i++)
    hue[i] = stylize_flow_smooth (
        &flow, stylize_signal_blur (in.channels[i + 1], 2));

  const StylizeSignal support = STYLIZE_STAGE (&graph, make_support,
      .in = { { flow.coherence }, { stylize_signal_halve (valley) } });
  const StylizeSignal store = STYLIZE_STAGE (&graph, store_rows, data,
      { { stylize_signal_halve (luma) },
          { stylize_signal_halve (flow.blueness) }, { support },
          { stylize_flow_smooth (&flow, sum) }, { hue[0] }, { hue[1] } },
      .x_shift = -2, .n_parts = 3);
  const gint end = GST_VIDEO_SUB_SCALE (store.stage->level, band->range.end);

  stylize_graph_start (&graph);
  for (gint y = GST_VIDEO_SUB_SCALE (store.stage->level, band->range.start);
       y < end && !band->scratch.exhausted; y++)
    stylize_signal_row (store, y);
}

void
stylize_response_survey (StylizeResponse *self, const StylizeContext *context)
{
  const StylizeFormat *format = context->image->format;
  const gdouble chroma = self->chroma_weight * format->span /
      format->chroma_span;
  Survey survey = {
    .response = self,
    .knee = stylize_signed_q (
        self->chroma_knee * format->chroma_span, Q_CODE_FULL),
    .slope = stylize_signed_q (CHROMA_SLOPE * chroma, Q_RATIO),
    .extra_slope = stylize_signed_q (CHROMA_EXTRA_SLOPE * chroma, Q_RATIO),
    .valley_weight = stylize_unsigned_q (
        STYLIZE_INK_PEAK * self->luma_weight, Q_FRACTION),
  };

  self->runs = (StylizeHistogram){ 0 };
  stylize_context_survey (context, survey_band, &survey);
}

gdouble
stylize_response_noise (const StylizeResponse *self, gdouble share)
{
  return stylize_histogram_quantile (&self->runs, 0, share) / 4.0;
}
