/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/ink/ink.h"

#include "orc/ink-orc.h"

/* Lines are found on no fewer than a pixel in 128, across and down. */
#define MAX_LEVEL 7
/* What stylize_orc_ink_strength() gives, above STYLIZE_BIAS, where I is 1. */
#define UNIT (Q_ONE (12) / 1.5)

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
stylize_ink_prepare (
    gpointer state, const StylizeSearch *search, const StylizeContext *context)
{
  StylizeInk *self = state;
  StylizeResponse *response = &self->response;
  const StylizeStrengthSettings *settings = search->settings;
  const StylizeImage *image = context->image;
  /* Halving brings the radius near to 1. Blurring and thinning do the rest. */
  const StylizeLevel fine = stylize_level_for (
      image, search->radius, MAX_LEVEL);
  const gdouble rest = CLAMP (search->radius *
          stylize_image_finest_density (image) / (1 << MAX (fine.x, fine.y)),
      STYLIZE_LEVEL_LIMIT / 2, STYLIZE_LEVEL_LIMIT);
  const gdouble weight = fmax (
      fmax (settings->luma_weight, settings->chroma_weight), 1e-3);
  const gdouble white = search->exposure->dim_white;
  const gboolean kept_planes = stylize_response_take_planes (
      response, context, fine, search->needs.hue);

  if (image->field == 0)
    self->has_past = kept_planes && !search->exposure->is_cut;
  if (!self->has_past)
    STYLIZE_DEBUG (context->element,
        "the averages of ink start afresh, at level %d,%d", fine.x, fine.y);

  const gdouble kept = self->has_past
      ? fmin (stylize_plane_kept (settings->stability), 15 / 16.0)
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
        fmin (stylize_histogram_quantile (&response->runs, 0, QUIET) / 4.0,
            MOST_NOISE * step));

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

enum { LUMA, NOISE_REMOVED, SUPPORT, NEAR, FAR };

/* Two parts: the cut, and the inverse of the length. */
static void
make_judgement (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInk *self = stage->data;
  StylizeBand *band = stage->band;
  guint16 *length = stylize_part (stage, out, 1);
  const StylizeInput *in = stage->in;

  stylize_orc_need (out, length, in[LUMA].row, in[NOISE_REMOVED].row,
      band->format->zero[0] << Q_CODE_FULL, self->weber, self->least_need,
      self->noise_need, self->least_floor, self->noise_floor, stage->width);
  stylize_orc_judge (out, length, in[SUPPORT].row, in[NEAR].row, in[FAR].row,
      self->thinning, stage->width);
  stylize_divider_set (&band->divider, (gint16 *) length, stage->width);
  stylize_orc_inverse (
      length, band->divider.scale, band->divider.inverse, stage->width);
}

enum { RESPONSE, CUT, INVERSE };

/* Four responses can share an inverse. A shared cut would show as a ladder. */
static void
make_strength (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = stage->in;

  stylize_orc_ink_strength (out, in[RESPONSE].row, in[CUT].row,
      stylize_input_far (&in[CUT], y), in[INVERSE].row, (stage->width + 1) / 2);
}

StylizeFindings
stylize_ink_find (
    gconstpointer state, const StylizeSearch *search, StylizeGraph *graph)
{
  const StylizeResponse *planes = &((const StylizeInk *) state)->response;
  const gint fine = planes->fine.level.y;
  const StylizeSignal response = stylize_plane_read (&planes->fine, graph);
  const StylizeSignal near = stylize_blur (
      stylize_halve (stylize_halve_sizes (response)), 1);
  const StylizeSignal far = stylize_enlarge (
      stylize_blur (stylize_halve (near), 1), fine + 2);
  const StylizeSignal judgement = STYLIZE_STAGE (make_judgement, .data = state,
      .in = {
        [LUMA] = { stylize_plane_read (&planes->luma, graph) },
        [NOISE_REMOVED] = { stylize_plane_read (&planes->noise_removed, graph) },
        [SUPPORT] = { stylize_plane_read (&planes->support, graph) },
        [NEAR] = { near },
        [FAR] = { far },
      }, .n_parts = 2);
  const StylizeSignal coarse = stylize_enlarge (judgement, fine + 1);
  const StylizeSignal strength = STYLIZE_STAGE (make_strength,
      .in = {
          [RESPONSE] = { response },
          [CUT] = { stylize_widen (stylize_signal_part (coarse, 0)),
              .reach = 1 },
          [INVERSE] = { stylize_signal_part (coarse, 1) },
      });
  StylizeFindings found = {
    .main = { strength, .weight = 1, .unit = UNIT, .zero = STYLIZE_BIAS },
    .luma = stylize_spread (
        stylize_round (stylize_plane_read (&planes->luma, graph)), 1),
  };

  for (gint i = 0; i < 2 && search->needs.hue; i++)
    found.hue[i] = stylize_plane_read (&planes->hue[i], graph);
  return found;
}
