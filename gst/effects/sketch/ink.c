/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/sketch/ink.h"

#include "effects/sketch/ink-response.h"
#include "graph/miniature.h"
#include "orc/sketch-ink-orc.h"

/* What stylize_orc_ink_strength() gives, above STYLIZE_BIAS, where I is 1. */
#define UNIT (Q_ONE (12) / 1.5)

/* As heights of steps: the share of its luma that an edge needs, and the share
 * of white that no response is heeded below. */
#define WEBER 0.045
#define LEAST_FLOOR 0.006
/* The share of `near` that is cut off a stroke's sides, at a radius of 1. */
#define THINNING 0.75

#define FLOOR_PER_NOISE 3
#define NEED_PER_NOISE 4

void
stylize_ink_prepare (
    gpointer state, const StylizeSearch *search, const StylizeContext *context)
{
  StylizeInk *self = state;
  StylizeSketch *sketch = &self->sketch;
  const StylizeStrengthSettings *settings = search->settings;
  const StylizeImage *image = context->image;
  /* Halving brings the radius near to 1. Blurring and thinning do the rest. */
  const StylizeLevel fine = stylize_level_for (
      image, search->radius, STYLIZE_SKETCH_MAX_LEVEL);
  const gdouble rest = CLAMP (stylize_sketch_radius (search, image, fine),
      STYLIZE_LEVEL_LIMIT / 2, STYLIZE_LEVEL_LIMIT);

  stylize_sketch_begin (sketch, search, context, fine, 1, STYLIZE_WHITE_GROUND);
  stylize_ink_survey (sketch, context,
      MAX ((gint) lround (2 * rest * rest) - 1, 1) + (gint) settings->denoise,
      search->exposure->dim_white);

  const gdouble step = sketch->step, weight = sketch->weight;

  self->thinning = stylize_unsigned_q (THINNING / sqrt (rest), Q_FRACTION);
  self->weber = stylize_unsigned_q (
      WEBER * STYLIZE_SKETCH_PEAK / weight, Q_FRACTION);
  self->least_need = stylize_unsigned_q (
      2 * settings->threshold * step / weight, Q_WHOLE);
  self->least_floor = stylize_signed_q (LEAST_FLOOR * step / weight, Q_WHOLE);
  self->noise_need = stylize_unsigned_q (
      NEED_PER_NOISE * sketch->noise + 0.5, Q_WHOLE);
  self->noise_floor = stylize_unsigned_q (
      FLOOR_PER_NOISE * sketch->noise + 0.5, Q_WHOLE);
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
  const StylizeSketch *sketch = &((const StylizeInk *) state)->sketch;
  const StylizeSignal luma = stylize_plane_read (&sketch->luma, graph);
  const StylizeSignal near = stylize_sketch_near (sketch, graph);
  const StylizeSignal far = stylize_enlarge (
      stylize_blur (stylize_halve (near), 1), near.stage->level.y);
  const StylizeSignal judgement = STYLIZE_STAGE (make_judgement, .data = state,
      .in = {
        [LUMA] = { luma },
        [NOISE_REMOVED] = { stylize_plane_read (&sketch->noise_removed, graph) },
        [SUPPORT] = { stylize_plane_read (&sketch->support, graph) },
        [NEAR] = { near },
        [FAR] = { far },
      }, .n_parts = 2);
  const StylizeSignal coarse = stylize_enlarge (
      judgement, sketch->response.level.y + 1);
  const StylizeSignal strength = STYLIZE_STAGE (make_strength,
      .in = {
          [RESPONSE] = { stylize_plane_read (&sketch->response, graph) },
          [CUT] = { stylize_widen (stylize_signal_part (coarse, 0)),
              .reach = 1 },
          [INVERSE] = { stylize_signal_part (coarse, 1) },
      });
  StylizeFindings found = {
    .main = { strength, .weight = 1, .unit = UNIT, .zero = STYLIZE_BIAS },
    .luma = stylize_round (luma),
  };

  stylize_sketch_read_hue (sketch, graph, found.hue);
  return found;
}
