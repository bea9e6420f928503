/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/sketch/pencil.h"

#include "effects/sketch/pencil-response.h"
#include "effects/sketch/softness.h"
#include "orc/sketch-orc.h"
#include "orc/sketch-pencil-orc.h"

/* The picture is halved until its lines are smaller than this many samples. At
 * 1080 lines they are 1.5. */
#define LARGEST_SIZE 1.7

/* Of white: what is added to luma to give `light`, and the sum that is 1. The
 * eye sees contrast in proportion, so dark things need less of it. */
#define DARK 0.4
#define USUAL_LIGHT 1.05

/* As heights of steps. */
#define LEAST_CUT 0.001
#define LEAST_LENGTH 0.04
#define MOST_FAR 0.025
#define LEAST_CLUTTER 0.012

#define NOISE_IN_NEAR 1
#define SIZE_PER_NOISE 25
#define FAR_PASSES 3
#define NEED_PER_NOISE 0.8
#define EXCUSE 0.3
#define NEED_PER_CLUTTER 5
#define MOST_CLUTTER 0.025
#define NEED_PER_FAR 2.3
#define CUT_PER_UNSUPPORTED 0.4
#define MOST_UNSUPPORTED 0.03
#define LENGTH_PER_NEAR 0.75
#define SUPPORT_IN_CLUTTER 0.7
/* The share of the need at which the pressure begins. */
#define PRESSURE_START 0.35

/* What stylize_orc_pencil_strength() gives where I is 1. */
#define UNIT Q_ONE (10)

#define FRACTION(value) ((gint) ((value) *Q_ONE (Q_FRACTION)))

void
stylize_pencil_prepare (
    gpointer state, const StylizeSearch *search, const StylizeContext *context)
{
  StylizePencil *self = state;
  StylizeSketch *sketch = &self->sketch;
  const StylizeImage *image = context->image;
  const gdouble white = search->exposure->dim_white;
  const StylizeLevel fine = stylize_level_for (image,
      search->radius * STYLIZE_LEVEL_LIMIT / LARGEST_SIZE,
      STYLIZE_SKETCH_MAX_LEVEL);
  const gdouble size = fmin (search->radius *
          stylize_image_finest_density (image) / (1 << MAX (fine.x, fine.y)),
      LARGEST_SIZE);

  stylize_sketch_begin (sketch, search, context, fine, 2);
  if (search->needs.luma)
    stylize_plane_take (&self->tone, context, stylize_level_add (fine, 1));
  /* The first field's stands for both. */
  if (image->field == 0)
    stylize_context_follow (context, sketch->has_past, &self->softness,
        stylize_softness_measure (context, fine, white));
  stylize_pencil_survey (sketch, context,
      (StylizePencilSurvey){ .asked_size = size,
          .size = fmax (size, self->softness) *
              (1 +
                  SIZE_PER_NOISE *
                      (sketch->has_past
                              ? fmax (sketch->noise / sketch->step - 0.005, 0)
                              : 0)),
          .passes = 1 + (gint) search->settings->denoise,
          .white = white,
          .tone = search->needs.luma ? &self->tone : NULL });

  STYLIZE_DEBUG (context->element,
      "TMP size %.2f soft %.2f white %.2f noise %.4f", size, self->softness,
      white, sketch->noise / sketch->step);
  const gdouble step = sketch->step / sketch->weight;
  const gdouble per_light = 2 * STYLIZE_SKETCH_PEAK / USUAL_LIGHT /
      sketch->weight;

  self->far_passes = (gint) lround (FAR_PASSES * size * size);
  self->clutter_passes = (gint) lround (2 * size * size);
  self->dark = stylize_signed_q (
      (DARK * white * image->format->span - image->format->zero[0]) / 2,
      Q_CODE_FULL);
  self->need_weight = stylize_unsigned_q (
      search->settings->threshold * per_light, Q_FRACTION);
  self->length_weight = stylize_unsigned_q (
      LEAST_LENGTH * per_light, Q_FRACTION);
  self->noise_need = stylize_unsigned_q (
      NEED_PER_NOISE * sketch->noise, Q_WHOLE);
  self->most_unsupported = stylize_unsigned_q (
      MOST_UNSUPPORTED * step, Q_WHOLE);

  self->least_cut = stylize_unsigned_q (LEAST_CUT * step, Q_WHOLE);
  self->most_far = stylize_unsigned_q (MOST_FAR * step, Q_WHOLE);
  self->most_clutter = stylize_unsigned_q (MOST_CLUTTER * step, Q_WHOLE);
  self->least_clutter = stylize_unsigned_q (LEAST_CLUTTER * step, Q_WHOLE);
}

enum { LUMA, NOISE_REMOVED };
enum { NEED, LENGTH };

/* Two parts: the least of each of those. */
static void
make_least (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizePencil *self = stage->data;

  stylize_orc_pencil_least (stylize_part (stage, out, NEED),
      stylize_part (stage, out, LENGTH), stage->in[LUMA].row,
      stage->in[NOISE_REMOVED].row, self->dark, self->need_weight,
      self->length_weight, self->noise_need, stage->width);
}

enum { ENVELOPE, ITS_SUPPORT, ITS_NOISE_REMOVED };

/* Two parts: `near`, and what it has beyond s. */
static void
make_detail (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = stage->in;

  stylize_orc_detail (out, stylize_part (stage, out, 1),
      stylize_part (stage, out, 2), in[ENVELOPE].row, in[ITS_SUPPORT].row,
      in[ITS_NOISE_REMOVED].row, stage->value, FRACTION (SUPPORT_IN_CLUTTER),
      ((const StylizePencil *) stage->data)->most_far, stage->width);
}

enum { NEAR, SUPPORT, FAR, CLUTTER, LEAST };

/* Two parts: the cut, and the gain. */
static void
make_judgement (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizePencil *self = stage->data;
  const StylizeInput *in = stage->in;
  StylizeDivider *divider = &stage->band->divider;
  guint16 *gain = stylize_part (stage, out, 1);
  gint16 *pressure = stage->spare[0], *divisor = stage->spare[1];
  const gint n = stage->width;

  stylize_orc_pencil_cut (out, stylize_input_part (&in[LEAST], NEED),
      in[SUPPORT].row, stylize_input_part (&in[NEAR], 1),
      self->most_unsupported, FRACTION (CUT_PER_UNSUPPORTED), self->least_cut,
      n);

  stylize_orc_pencil_pressure (pressure, divisor,
      stylize_input_part (&in[LEAST], NEED), in[SUPPORT].row, in[NEAR].row,
      in[FAR].row, in[CLUTTER].row, FRACTION (NEED_PER_FAR / 4.0),
      self->least_clutter, self->most_clutter, FRACTION (EXCUSE),
      NEED_PER_CLUTTER, FRACTION (PRESSURE_START), n);
  stylize_divider_set (divider, divisor, n);
  stylize_divider_apply (divider, pressure, n);

  stylize_orc_pencil_length (divisor, stylize_input_part (&in[LEAST], LENGTH),
      in[NEAR].row, in[CLUTTER].row, FRACTION (LENGTH_PER_NEAR),
      self->least_clutter, n);
  stylize_divider_set (divider, divisor, n);
  stylize_orc_inverse (gain, divider->scale, divider->inverse, n);
  stylize_orc_press (gain, pressure, n);
}

enum { RESPONSE, JUDGEMENT };

/* The cut is so low that four responses can share it unseen. */
static void
make_strength (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *judgement = &stage->in[JUDGEMENT];

  stylize_orc_pencil_strength (out, stage->in[RESPONSE].row, judgement->row,
      stylize_input_part (judgement, 1), (stage->width + 1) / 2);
}

/* A blur that is made `shift` levels further down. */
static StylizeSignal
wide_mean (StylizeSignal in, gint shift, gint passes)
{
  const StylizeLevel level = in.stage->level;

  return stylize_enlarge (
      stylize_blur (
          stylize_reduce (in, stylize_level_add (level, shift)), passes),
      level.y);
}

StylizeFindings
stylize_pencil_find (
    gconstpointer state, const StylizeSearch *search, StylizeGraph *graph)
{
  const StylizePencil *self = state;
  const StylizeSketch *sketch = &self->sketch;
  const StylizeSignal support = stylize_plane_read (&sketch->support, graph);
  const StylizeSignal noise_removed = stylize_plane_read (
      &sketch->noise_removed, graph);
  const StylizeSignal detail = STYLIZE_STAGE (make_detail, .data = state,
      .value = stylize_unsigned_q (NOISE_IN_NEAR * sketch->noise, Q_WHOLE),
      .in = { [ENVELOPE] = { stylize_sketch_near (sketch, graph) },
          [ITS_SUPPORT] = { support },
          [ITS_NOISE_REMOVED] = { noise_removed } },
      .n_parts = 3);
  const StylizeSignal least = STYLIZE_STAGE (make_least, .data = state,
      .in = {
        [LUMA] = { stylize_plane_read (&sketch->luma, graph) },
        [NOISE_REMOVED] = { noise_removed },
      }, .n_parts = 2);
  const StylizeSignal judgement = STYLIZE_STAGE (make_judgement, .data = state,
      .in = {
        [NEAR] = { detail },
        [SUPPORT] = { support },
        [FAR] = { wide_mean (stylize_signal_part (detail, 2), 2, self->far_passes) },
        [CLUTTER] = { wide_mean (stylize_signal_part (detail, 1), 3, self->clutter_passes) },
        [LEAST] = { least },
      }, .n_parts = 2);
  const StylizeSignal strength = STYLIZE_STAGE (make_strength,
      .in = {
          [RESPONSE] = { stylize_plane_read (&sketch->response, graph) },
          [JUDGEMENT] = { stylize_enlarge (judgement, sketch->response.level.y + 1) },
      }, .n_parts = 1);
  StylizeFindings found = { .main = { strength, .weight = 1, .unit = UNIT } };

  stylize_sketch_read_hue (sketch, graph, found.hue);
  if (search->needs.luma)
    found.luma = stylize_spread (
        stylize_plane_read_bytes (&self->tone, graph), 1);
  return found;
}
