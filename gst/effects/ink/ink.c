/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/ink/ink.h"

#include "effects/lines/stability.h"
#include "orc/ink-orc.h"

/* Lines are found on no fewer than a pixel in 128, across and down. */
#define MAX_LEVEL 7

/* As heights of steps: the share of its luma that an edge needs, the share of
 * white that no response is heeded below, and the most that noise can be. */
#define WEBER 0.045
#define LEAST_FLOOR 0.006
#define MOST_NOISE 0.03
/* The share of `near` that is cut off a stroke's sides, at a radius of 1. */
#define THINNING 0.75
/* Of white. Colours this close to grey, such as skin and a wall, count most. */
#define CHROMA_KNEE 0.07

/* The noise is the mean |r| that this share of the picture stays below. */
#define QUIET 0.15
#define FLOOR_PER_NOISE 3
#define NEED_PER_NOISE 4
#define MOTION_PER_NOISE 9

void
stylize_ink_prepare (StylizeInk *self, const StylizeInkSettings *settings,
    const StylizeContext *context, const StylizeExposure *exposure)
{
  StylizeResponse *response = &self->response;
  const StylizeImage *image = context->image;

  if (!settings) {
    self->in_use = FALSE;
    return;
  }

  /* Halving brings the radius near to 1. Blurring and thinning do the rest. */
  const StylizeReduction fine = stylize_reduction_for (
      image, settings->radius, MAX_LEVEL);
  const gdouble rest = CLAMP (settings->radius *
          stylize_image_finest_density (image) / (1 << MAX (fine.x, fine.y)),
      STYLIZE_LEVEL_LIMIT / 2, STYLIZE_LEVEL_LIMIT);
  const gdouble weight = fmax (
      fmax (settings->luma_weight, settings->chroma_weight), 1e-3);
  const gdouble white = stylize_exposure_dim_white (exposure);
  const gboolean kept_planes = stylize_response_take_planes (
      response, context, fine, settings->follows_hue);

  if (image->field == 0)
    self->has_past = self->in_use && kept_planes && exposure->continues;
  self->in_use = TRUE;

  const gdouble kept = self->has_past
      ? fmin (stylize_stability_kept (settings->stability), 15 / 16.0)
      : 0;

  response->passes = MAX (lround (2 * rest * rest) - 1, 1) +
      (gint) settings->denoise;
  response->luma_weight = settings->luma_weight / weight;
  response->chroma_weight = settings->chroma_weight / weight;
  response->chroma_knee = CHROMA_KNEE * white;
  response->kept = kept;
  response->motion = MOTION_PER_NOISE * self->noise;
  stylize_response_survey (response, context);

  /* The response to a step from black to the picture's white. */
  const gdouble step = STYLIZE_INK_PEAK * white *
      (image->format->span << Q_CODE_FULL);

  /* The first field's stands for both. */
  if (image->field == 0)
    stylize_context_follow (context, self->has_past, &self->noise,
        fmin (stylize_response_noise (response, QUIET), MOST_NOISE * step));

  self->thinning = stylize_unsigned_q (THINNING / sqrt (rest), Q_FRACTION);
  self->weber = stylize_unsigned_q (
      WEBER * STYLIZE_INK_PEAK / weight, Q_FRACTION);
  self->least_need = stylize_unsigned_q (
      2 * settings->threshold * step / weight, Q_WHOLE);
  self->least_floor = stylize_signed_q (LEAST_FLOOR * step / weight, Q_WHOLE);
  self->noise_need = stylize_unsigned_q (
      NEED_PER_NOISE * self->noise + 0.5, Q_WHOLE);
  self->noise_floor = stylize_unsigned_q (
      FLOOR_PER_NOISE * self->noise + 0.5, Q_WHOLE);
}

/* Two parts: the cut, and the inverse of the length. */
static void
make_judgement (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInk *self = stage->data;
  StylizeBand *band = stage->graph->band;
  guint16 *length = stylize_stage_part (stage, out, 1);
  const guint16 *in[5];

  for (gint i = 0; i < 5; i++)
    in[i] = stylize_stage_input (stage, i, y);
  stylize_orc_need (out, length, in[0], in[1],
      band->format->zero[0] << Q_CODE_FULL, self->weber, self->least_need,
      self->noise_need, self->least_floor, self->noise_floor, stage->width);
  stylize_orc_judge (
      out, length, in[2], in[3], in[4], self->thinning, stage->width);
  stylize_divider_set (&band->divider, (gint16 *) length, stage->width);
  stylize_orc_inverse (
      length, band->divider.scale, band->divider.inverse, stage->width);
}

/* Four responses can share an inverse. A shared cut would show as a ladder. */
static void
make_strength (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeBetween cut = stylize_signal_between (stage->in[1].signal, y);
  const guint16 *inverse = stylize_stage_input (stage, 2, y / 2);

  stylize_orc_ink_strength (out, stylize_stage_input (stage, 0, y), cut.near,
      cut.far, inverse, (stage->width + 1) / 2);
}

StylizeSignal
stylize_ink_strength (const StylizeInk *self, StylizeGraph *graph)
{
  const gint fine = self->response.fine.reduction.y;
  const StylizeSignal response = stylize_graph_read (
      graph, &self->response.fine);
  const StylizeSignal luma = stylize_graph_read (graph, &self->response.luma);
  const StylizeSignal noise_removed = stylize_graph_read (
      graph, &self->response.noise_removed);
  const StylizeSignal support = stylize_graph_read (
      graph, &self->response.support);
  const StylizeSignal near = stylize_signal_blur (
      stylize_signal_halve (stylize_signal_halve_sizes (response)), 1);
  const StylizeSignal far = stylize_signal_enlarge (
      stylize_signal_blur (stylize_signal_halve (near), 1), fine + 2);
  const StylizeSignal judgement = STYLIZE_STAGE (graph, make_judgement,
      (gpointer) self,
      { { luma }, { noise_removed }, { support }, { near }, { far } },
      .n_parts = 2);
  const StylizeSignal cut = stylize_signal_enlarge (judgement, fine + 1);
  const StylizeSignal inverse = stylize_signal_enlarge (
      stylize_signal_part (judgement, 1), fine + 1);

  return STYLIZE_STAGE (graph, make_strength,
      .in = { { response }, stylize_signal_widen (cut), { inverse } });
}
