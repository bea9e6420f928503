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
#define LEAST_CUT 0.002
#define LEAST_LENGTH 0.024
#define MOST_FAR 0.08
#define LEAST_CLUTTER 0.018

#define NEED_PER_NOISE 1
#define NEED_PER_FAR 1.9
#define CUT_PER_NOISE 2
#define CUT_PER_NEAR 0.1
#define CUT_PER_FAR 0.05
#define LENGTH_PER_NEAR 0.6
#define SUPPORT_IN_CLUTTER 0.7
/* The share of the need at which the pressure begins. */
#define PRESSURE_START 0.4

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
          .size = fmax (size, self->softness),
          .passes = 1 + (gint) search->settings->denoise,
          .white = white,
          .tone = search->needs.luma ? &self->tone : NULL });

  const gdouble step = sketch->step / sketch->weight;
  const gdouble per_light = 2 * STYLIZE_SKETCH_PEAK / USUAL_LIGHT /
      sketch->weight;

  self->far_passes = MAX ((gint) lround (1.7 * size * size - 0.7), 0);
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
  self->noise_cut = stylize_unsigned_q (CUT_PER_NOISE * sketch->noise, Q_WHOLE);
  self->least_cut = stylize_unsigned_q (LEAST_CUT * step, Q_WHOLE);
  self->most_far = stylize_unsigned_q (MOST_FAR * step, Q_WHOLE);
  self->least_clutter = stylize_unsigned_q (LEAST_CLUTTER * step, Q_WHOLE);
}

enum { LUMA, NOISE_REMOVED };
enum { NEED, CUT, LENGTH };

/* Three parts: the least of each of those. */
static void
make_least (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizePencil *self = stage->data;

  stylize_orc_pencil_least (stylize_part (stage, out, NEED),
      stylize_part (stage, out, CUT), stylize_part (stage, out, LENGTH),
      stage->in[LUMA].row, stage->in[NOISE_REMOVED].row, self->dark,
      self->need_weight, self->length_weight, self->noise_need, self->noise_cut,
      self->least_cut, stage->width);
}

enum { NEAR, SUPPORT, FAR, CLUTTER, LEAST };

static void
make_unsupported (const StylizeStage *stage, gint y, gpointer out)
{
  stylize_orc_unsupported (out, stage->in[NEAR].row, stage->in[SUPPORT].row,
      FRACTION (SUPPORT_IN_CLUTTER), stage->width);
}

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

  stylize_orc_pencil_cut (out, stylize_input_part (&in[LEAST], CUT),
      stylize_input_part (&in[LEAST], NEED), in[SUPPORT].row, in[NEAR].row,
      in[FAR].row, FRACTION (CUT_PER_NEAR), FRACTION (CUT_PER_FAR), n);

  stylize_orc_pencil_pressure (pressure, divisor,
      stylize_input_part (&in[LEAST], NEED), in[SUPPORT].row, in[NEAR].row,
      in[FAR].row, in[CLUTTER].row, FRACTION (NEED_PER_FAR / 2), self->most_far,
      self->least_clutter, FRACTION (PRESSURE_START), n);
  stylize_divider_set (divider, divisor, n);
  stylize_divider_apply (divider, pressure, n);

  stylize_orc_pencil_length (divisor, stylize_input_part (&in[LEAST], LENGTH),
      in[NEAR].row, in[CLUTTER].row, FRACTION (LENGTH_PER_NEAR),
      self->least_clutter, n);
  stylize_divider_set (divider, divisor, n);
  stylize_orc_inverse (gain, divider->scale, divider->inverse, n);
  stylize_orc_press (gain, pressure, n);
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
  const StylizeSignal near = stylize_sketch_near (sketch, graph);
  const StylizeSignal support = stylize_plane_read (&sketch->support, graph);
  const StylizeSignal unsupported = STYLIZE_STAGE (
      make_unsupported, .in = { [NEAR] = { near }, [SUPPORT] = { support } });
  const StylizeSignal least = STYLIZE_STAGE (make_least, .data = state,
      .in = {
        [LUMA] = { stylize_plane_read (&sketch->luma, graph) },
        [NOISE_REMOVED] = { stylize_plane_read (&sketch->noise_removed, graph) },
      }, .n_parts = 3);
  const StylizeSignal judgement = STYLIZE_STAGE (make_judgement, .data = state,
      .in = {
        [NEAR] = { near },
        [SUPPORT] = { support },
        [FAR] = { wide_mean (near, 2, self->far_passes) },
        [CLUTTER] = { wide_mean (unsupported, 3, self->clutter_passes) },
        [LEAST] = { least },
      }, .n_parts = 2);
  StylizeFindings found = stylize_sketch_find (sketch, judgement, 1);

  if (search->needs.luma)
    found.luma = stylize_spread (
        stylize_round (stylize_plane_read (&self->tone, graph)), 1);
  return found;
}
