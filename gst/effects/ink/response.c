/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/ink/response.h"

#include "effects/ink/flow.h"
#include "graph/miniature.h"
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

gboolean
stylize_response_take_planes (StylizeResponse *self,
    const StylizeContext *context, StylizeLevel fine, gboolean follows_hue)
{
  StylizePlane *planes[] = { &self->fine, &self->support, &self->luma,
    &self->blueness, &self->noise_removed, &self->hue[0], &self->hue[1] };
  const gint shifts[] = { 0, 2, 2, 2, 2, 1, 1 };
  gboolean kept = self->follows_hue == follows_hue;

  self->follows_hue = follows_hue;
  for (gint i = 0; i < (follows_hue ? 7 : 5); i++) {
    stylize_plane_take (
        planes[i], context, stylize_level_add (fine, shifts[i]));
    kept &= planes[i]->has_past;
  }
  return kept;
}

static void
make_darkness (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *row = stylize_stage_blur_columns (stage);

  stylize_orc_darkness (
      out, row - 1, row, row + 1, stage->in->row, stage->value, stage->width);
}

/* weight * D (in) */
static StylizeSignal
darkness (StylizeSignal in, gdouble weight)
{
  return STYLIZE_STAGE (make_darkness,
      .value = stylize_signed_q (weight, Q_UNIT), .in = { { in, .reach = 1 } });
}

/* Shading on a vivid shirt changes its chroma more than skin differs from a
 * wall. So chroma counts most near grey. */
static void
make_compressed (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeResponse *self = stage->data;

  stylize_orc_compress_chroma (out, stage->in->row, self->knee, -self->knee,
      self->slope, self->extra_slope, stage->width);
}

static void
make_valley (const StylizeStage *stage, gint y, gpointer out)
{
  const guint16 *center = stage->in->row;

  stylize_orc_valley (out, center, center - VALLEY_REACH, center + VALLEY_REACH,
      stage->in->ends[0], stage->in->ends[1], stage->value, stage->width);
}

enum { SOFT_LUMA, SOFT_CHROMA, SOFT_ENVELOPE, SOFT_VALLEY };

static void
make_soft (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = stage->in;

  stylize_orc_soft_response (out, in[SOFT_LUMA].row, in[SOFT_CHROMA].row,
      stylize_input_part (&in[SOFT_CHROMA], 1), in[SOFT_ENVELOPE].row,
      in[SOFT_VALLEY].row, stage->width);
}

enum { SUM_SHARP, SUM_SOFT };

static void
make_sum (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *soft = &stage->in[SUM_SOFT];

  stylize_orc_add_between (out, soft->row, stylize_input_far (soft, y),
      stage->in[SUM_SHARP].row, stage->width);
}

enum { COHERENCE, VALLEY };

static void
make_support (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_support (out, stage->in[COHERENCE].row, stage->in[VALLEY].row,
      (gint) (STYLIZE_INK_PEAK / STYLIZE_COHERENCE_PEAK * Q_ONE (Q_FRACTION)),
      stage->width);
}

enum { BROAD_LUMA, BROAD_OTHER };

/* Makes no row, but counts a sixteenth of r's samples, in plain C. */
static void
count_noise (const StylizeStage *stage, gint y, gpointer out)
{
  if (y % RUN_SPACING)
    return;

  StylizeHistogram *runs = &((StylizeResponse *) stage->data)->runs;
  const StylizeFormat *format = stage->band->format;
  const guint16 *luma = stage->in[BROAD_LUMA].row;
  const guint16 *row = stage->in[BROAD_OTHER].row;
  const gint width = stage->in[BROAD_OTHER].signal.stage->width;
  const gint black = (format->zero[0] + 1) << Q_CODE_FULL;
  const gint white = (format->zero[0] + format->span - 1) << Q_CODE_FULL;

  for (gint start = 0; start < width; start += RUN_LENGTH) {
    const gint n = (MIN (RUN_LENGTH, width - start) + 1) / 2;
    const gint middle = luma[(start + n - 1) / 4];
    guint sum = 0;

#pragma GCC unroll 16
    for (gint i = 0; i < n; i++)
      sum += ABS (row[start + 2 * i] - STYLIZE_BIAS);
    if (middle > black && middle < white)
      g_atomic_int_inc (stylize_histogram_bin (runs, 4 * sum / n));
  }
}

/* Near `motion`, and so that a whole multiple of it all but fills a word. */
static gint
limit_for (gdouble motion)
{
  return G_MAXUINT16 /
      (G_MAXUINT16 / (gint) lround (CLAMP (motion, 1, MOST_MOTION)));
}

/* How much of their past the averages may keep, from how luma and blueness have
 * changed. */
static void
make_stillness (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeResponse *self = stage->data;
  const StylizeBand *band = stage->band;
  const gint limit = limit_for (fmax (
      BROAD_MOTION * self->motion, LEAST_BROAD_MOTION * Q_ONE (Q_CODE_FULL)));
  stylize_orc_stillness (out, stylize_plane_row (&self->luma, band, y),
      stylize_plane_row (&self->blueness, band, y),
      stylize_plane_row (&self->noise_removed, band, y),
      stage->in[BROAD_LUMA].row, stage->in[BROAD_OTHER].row, limit,
      G_MAXUINT16 / limit, stylize_signed_q (self->kept, Q_UNIT), stage->width);
}

typedef struct {
  const StylizePlane *plane;
  gint zero; /* taken off the input */
  guint limit; /* the change that is motion */
} Average;

enum { NOW, STILLNESS };

/* Makes no row, but adds one to its plane. */
static void
add_to_average (const StylizeStage *stage, gint y, gpointer out)
{
  const Average *self = stage->data;
  const guint limit = self->limit, whole = G_MAXUINT16 / limit;
  gint16 *row = stylize_plane_row (self->plane, stage->band, y);

  stylize_orc_steady (row, stage->in[NOW].row, stage->in[STILLNESS].row,
      self->zero, limit, whole, limit * whole * limit * whole >> Q_FRACTION,
      stage->width);
  row[stage->width] = row[stage->width - 1];
}

static void
average (const StylizePlane *plane, StylizeSignal now, StylizeSignal stillness,
    gint zero, gdouble motion)
{
  STYLIZE_STAGE (add_to_average,
      .data = STYLIZE_KEEP (
          now.stage->graph, Average, plane, zero, limit_for (motion)),
      .in = { [NOW] = { now },
          [STILLNESS] = { stylize_repeat (stillness, now.stage->level.x) } },
      .has_state = TRUE);
}

static void
survey_band (gpointer data, StylizeGraph *graph)
{
  const StylizeResponse *self = data;
  const StylizeMiniature in = stylize_miniature (
      graph, self->fine.level, stylize_level_add (self->fine.level, 1));
  const StylizeSignal chroma = stylize_blur (
      STYLIZE_STAGE (make_compressed, .data = data, .in = { { in.chroma } }),
      2);
  const StylizeSignal fine = stylize_blur (in.luma, self->passes);
  const StylizeSignal halved = stylize_halve (fine);
  const StylizeSignal luma = stylize_blur (halved, 1);
  const StylizeFlow flow = stylize_flow_find (
      halved, self->luma_weight, chroma);

  const StylizeSignal sharp = darkness (fine, self->luma_weight);
  const StylizeSignal valley = STYLIZE_STAGE (make_valley,
      .value = stylize_unsigned_q (
          STYLIZE_INK_PEAK * self->luma_weight, Q_FRACTION),
      .in = { { luma, .reach = VALLEY_REACH, .sideways = VALLEY_REACH } });
  const StylizeSignal soft = STYLIZE_STAGE (make_soft,
      .in = {
          [SOFT_LUMA] = { darkness (luma, self->luma_weight) },
          [SOFT_CHROMA] = { darkness (chroma, 1) },
          [SOFT_ENVELOPE] = { stylize_blur (stylize_halve_sizes (sharp), 1) },
          [SOFT_VALLEY] = { valley },
      });
  const StylizeSignal response = stylize_flow_smooth (&flow,
      STYLIZE_STAGE (make_sum,
          .in = { [SUM_SHARP] = { sharp },
              [SUM_SOFT] = { stylize_widen (soft), .reach = 1 } }));
  const StylizeSignal support = STYLIZE_STAGE (make_support,
      .in = { [COHERENCE] = { flow.coherence },
          [VALLEY] = { stylize_halve (valley) } });

  const StylizeSignal broad = stylize_halve (luma);
  const StylizeSignal stillness = STYLIZE_STAGE (make_stillness, .data = data,
      .in = { [BROAD_LUMA] = { broad },
          [BROAD_OTHER] = { stylize_halve (flow.blueness) } },
      .has_state = TRUE);
  const StylizeSignal coarse_stillness = stylize_repeat (
      stillness, luma.stage->level.x);
  const StylizeSignal hue = stylize_flow_smooth (
      &flow, stylize_blur (in.chroma, 2));

  STYLIZE_STAGE (count_noise, .data = data,
      .in = { [BROAD_LUMA] = { broad }, [BROAD_OTHER] = { response } },
      .has_state = TRUE);
  average (&self->fine, response, coarse_stillness, STYLIZE_BIAS, self->motion);
  average (
      &self->support, support, stillness, 0, SUPPORT_MOTION * self->motion);
  for (gint i = 0; i < 2 && self->follows_hue; i++)
    average (&self->hue[i], stylize_signal_part (hue, i), coarse_stillness,
        STYLIZE_BIAS, HUE_MOTION << Q_CODE_FULL);
  stylize_walk_states (graph, broad.stage->level.y);
}

void
stylize_response_survey (StylizeResponse *self, const StylizeContext *context)
{
  const StylizeFormat *format = context->image->format;
  const gdouble chroma = self->chroma_weight * format->span /
      format->chroma_span;

  self->knee = stylize_signed_q (
      self->chroma_knee * format->chroma_span, Q_CODE_FULL);
  self->slope = stylize_signed_q (CHROMA_SLOPE * chroma, Q_RATIO);
  self->extra_slope = stylize_signed_q (CHROMA_EXTRA_SLOPE * chroma, Q_RATIO);
  self->runs = (StylizeHistogram){ 0 };
  stylize_context_survey (context, survey_band, self);
}
