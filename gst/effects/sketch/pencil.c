/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/sketch/pencil.h"

#include "effects/sketch/pencil-response.h"
#include "effects/sketch/softness.h"
#include "graph/miniature.h"
#include "orc/sketch-pencil-orc.h"

/* The picture is halved until its lines are smaller than this many samples. At
 * 1080 lines they are 1.5. */
#define LARGEST_SIZE 1.7

/* The ground, over the picture's white. On pure white, the edge of a dim
 * cut-out would count as detail so strong that it fades the face. At 1.5,
 * a brightly lit shoulder loses its outline. */
#define GROUND 1.75

/* Noise between the first two, as heights of steps, widens the lines by the
 * third for each unit of it. */
#define CLEAN_NOISE 0.005
#define WIDEST_NOISE 0.018
#define SIZE_PER_NOISE 28

/* n, over what the survey measures in the quietest parts of the picture. */
#define MEAN_NOISE 1.4

/* Where lines are widened, detail is faint. So `length` and `far` fall with
 * this power of the widening. The size that was asked for counts as no less
 * than the second. */
#define SOFT_POWER 1.5
#define SOFT_LEAST_SIZE 0.85

/* Of white: what is added to luma to give `light`, and the sum that is 1. The
 * eye sees contrast in proportion, so dark things need less of it. */
#define DARK 0.4
#define USUAL_LIGHT 1.05

/* Passes of blur at a size of 1. */
#define FAR_PASSES 3
#define CLUTTER_PASSES 2

/* The formula's limits, as heights of steps. */
#define LEAST_CUT 0.001
#define LEAST_LENGTH 0.04
#define MOST_FAR 0.035
#define MOST_TEXTURE 0.03
#define LEAST_CLUTTER 0.013
#define MOST_CLUTTER 0.03

/* Its weights. */
#define SUPPORT_IN_TEXTURE 0.7
#define SUPPORT_IN_CLUTTER 0.3
#define NEED_PER_NOISE 0.7
#define NEED_PER_FAR 2.4
#define NEED_PER_CLUTTER 5
#define CUT_PER_TEXTURE 0.4
#define LENGTH_PER_NEAR 0.75
/* The share of the need at which the pressure begins. */
#define PRESSURE_START 0.28

/* About what the stages that make `clutter` have rounded it up by. */
#define CLUTTER_ROUNDING 5
/* What stylize_orc_pencil_strength() gives where I is 1. */
#define UNIT Q_ONE (10)

/* The kernels make `light` in Q_CODE, where it has room for DARK. */
#define Q_LIGHT_WEIGHT (Q_FRACTION + Q_CODE_FULL - Q_CODE)

#define FRACTION(value) ((gint) (Q_ONE (Q_FRACTION) * (value)))

/* `size` is the one that was asked for. */
static void
set_limits (StylizePencil *self, const StylizeSearch *search,
    const StylizeFormat *format, gdouble size)
{
  const StylizeSketch *sketch = &self->sketch;
  const gdouble usual = fmax (size, SOFT_LEAST_SIZE);
  const gdouble scale = pow (usual / fmax (self->size, usual), SOFT_POWER);
  const gdouble step = sketch->step / sketch->weight;
  const gdouble per_light = STYLIZE_SKETCH_PEAK / USUAL_LIGHT / sketch->weight;
  const gdouble dark = DARK * search->exposure->dim_white * format->span;

  self->judged = stylize_level_add (sketch->luma.level, self->is_large);
  self->far_passes = (gint) lround (FAR_PASSES * size * size);
  self->clutter_passes = (gint) lround (CLUTTER_PASSES * size * size);
  self->dark = stylize_signed_q (dark - format->zero[0], Q_CODE);
  self->need_weight = stylize_unsigned_q (
      search->settings->threshold * per_light, Q_LIGHT_WEIGHT);
  self->length_weight = stylize_unsigned_q (
      LEAST_LENGTH * scale * per_light, Q_LIGHT_WEIGHT);
  self->noise = stylize_unsigned_q (MEAN_NOISE * sketch->noise, Q_WHOLE);
  self->least_cut = stylize_unsigned_q (LEAST_CUT * step, Q_WHOLE);
  self->most_far = stylize_unsigned_q (MOST_FAR * scale * step, Q_WHOLE);
  self->most_texture = stylize_unsigned_q (MOST_TEXTURE * step, Q_WHOLE);
  self->least_clutter = stylize_unsigned_q (
      LEAST_CLUTTER * step + CLUTTER_ROUNDING, Q_WHOLE);
  self->most_clutter = stylize_unsigned_q (MOST_CLUTTER * step, Q_WHOLE);
}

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
  const gdouble size = fmin (
      stylize_sketch_radius (search, image, fine), LARGEST_SIZE);
  const gboolean keeps_tone = search->needs.luma && size < STYLIZE_PENCIL_LARGE;

  self->is_large = size >= STYLIZE_PENCIL_LARGE;
  stylize_sketch_begin (sketch, search, context, fine, 2,
      fmin (GROUND * white, STYLIZE_WHITE_GROUND));
  if (keeps_tone)
    stylize_plane_take (&self->tone, context, stylize_level_add (fine, 1));

  /* The first field stands for both. */
  if (image->field == 0) {
    const gdouble noise = sketch->has_past ? sketch->noise / sketch->step : 0;
    const gdouble excess = CLAMP (noise, CLEAN_NOISE, WIDEST_NOISE) -
        CLEAN_NOISE;

    stylize_context_follow (context, sketch->has_past, &self->softness,
        stylize_softness_measure (context, fine, white, sketch->ground));
    self->size = fmax (size, self->softness) * (1 + SIZE_PER_NOISE * excess);
  }
  GST_CAT_LOG_OBJECT (gst_stylize_debug, context->element,
      "pencil lines of size %.2f, where %.2f was asked for; the softness is "
      "%.2f",
      self->size, size, self->softness);
  stylize_pencil_survey (sketch, context,
      (StylizePencilSurvey){ .asked_size = size,
          .size = self->size,
          .passes = 1 + (gint) search->settings->denoise,
          .white = white,
          .tone = keeps_tone ? &self->tone : NULL });
  set_limits (self, search, image->format, size);
}

enum { ENVELOPE, SUPPORT, NOISE_REMOVED };
enum { NEAR, TEXTURE, LIMITED, NOISE, N_DETAILS };

/* LIMITED is what `far` is the mean of, and NOISE is what is left of n. */
static void
make_details (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizePencil *self = stage->data;
  const StylizeInput *in = stage->in;

  stylize_orc_pencil_details (stylize_part (stage, out, NEAR),
      stylize_part (stage, out, TEXTURE), stylize_part (stage, out, LIMITED),
      stylize_part (stage, out, NOISE), in[ENVELOPE].row, in[SUPPORT].row,
      in[NOISE_REMOVED].row, self->noise, FRACTION (SUPPORT_IN_TEXTURE),
      self->most_far, stage->width);
}

/* SUPPORT has the second place here too. */
enum { DETAILS, LUMA = SUPPORT + 1, FAR, CLUTTER };

/* Two parts: the cut, and the gain. */
static void
make_judgement (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizePencil *self = stage->data;
  const StylizeInput *in = stage->in;
  const guint16 *near = stylize_input_part (&in[DETAILS], NEAR);
  StylizeDivider *divider = &stage->band->divider;
  guint16 *gain = stylize_part (stage, out, 1);
  gint16 *pressure = stage->spare[0], *divisor = stage->spare[1];
  const gint n = stage->width;

  /* The gain's row holds `least` until the gain is made. */
  stylize_orc_pencil_cut (out, gain, in[LUMA].row,
      stylize_input_part (&in[DETAILS], NOISE),
      stylize_input_part (&in[DETAILS], TEXTURE), in[SUPPORT].row, self->dark,
      self->need_weight, FRACTION (NEED_PER_NOISE), self->most_texture,
      FRACTION (CUT_PER_TEXTURE), self->least_cut, n);

  stylize_orc_pencil_pressure (pressure, divisor, gain, in[SUPPORT].row, near,
      in[FAR].row, in[CLUTTER].row, FRACTION (NEED_PER_FAR / 4),
      self->least_clutter, self->most_clutter, FRACTION (SUPPORT_IN_CLUTTER),
      NEED_PER_CLUTTER, FRACTION (PRESSURE_START), n);
  stylize_divider_set (divider, divisor, n);
  stylize_divider_apply (divider, pressure, n);

  stylize_orc_pencil_length (divisor, in[LUMA].row, near, in[CLUTTER].row,
      self->dark, self->length_weight, FRACTION (LENGTH_PER_NEAR),
      self->least_clutter, n);
  stylize_divider_set (divider, divisor, n);
  stylize_orc_pencil_gain (gain, divider->scale, divider->inverse, pressure, n);
}

enum { RESPONSE, CUT, GAIN };

/* Four responses share a gain. The cut is so low that, in large lines, sixteen
 * can share it unseen. */
static void
make_strength (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeInput *in = stage->in;

  stylize_orc_pencil_strength (
      out, in[RESPONSE].row, in[CUT].row, in[GAIN].row, (stage->width + 1) / 2);
}

static StylizeSignal
to_judge (
    const StylizePencil *self, const StylizePlane *plane, StylizeGraph *graph)
{
  return stylize_reduce (stylize_plane_read (plane, graph), self->judged);
}

/* A blur that is made `shift` levels below the broad size. */
static StylizeSignal
wide_mean (const StylizePencil *self, StylizeSignal in, gint shift, gint passes)
{
  const StylizeLevel level = stylize_level_add (self->sketch.luma.level, shift);

  return stylize_enlarge (
      stylize_blur (stylize_reduce (in, level), passes), self->judged.y);
}

StylizeFindings
stylize_pencil_find (
    gconstpointer state, const StylizeSearch *search, StylizeGraph *graph)
{
  const StylizePencil *self = state;
  const StylizeSketch *sketch = &self->sketch;
  const StylizeSignal support = to_judge (self, &sketch->support, graph);
  const StylizeSignal envelope = stylize_reduce (
      stylize_sketch_near (sketch, graph), self->judged);
  const StylizeSignal details = STYLIZE_STAGE (make_details, .data = state,
      .in = {
        [ENVELOPE] = { envelope },
        [SUPPORT] = { support },
        [NOISE_REMOVED] = { to_judge (self, &sketch->noise_removed, graph) },
      }, .n_parts = N_DETAILS);
  const StylizeSignal far = wide_mean (
      self, stylize_signal_part (details, LIMITED), 2, self->far_passes);
  const StylizeSignal clutter = wide_mean (
      self, stylize_signal_part (details, TEXTURE), 3, self->clutter_passes);
  const StylizeSignal judgement = STYLIZE_STAGE (make_judgement, .data = state,
      .in = {
        [DETAILS] = { details },
        [SUPPORT] = { support },
        [LUMA] = { to_judge (self, &sketch->luma, graph) },
        [FAR] = { far },
        [CLUTTER] = { clutter },
      }, .n_parts = 2);
  const StylizeLevel coarse = stylize_level_add (sketch->response.level, 1);
  const StylizeSignal gain = stylize_enlarge (
      stylize_signal_part (judgement, 1), coarse.y);
  const StylizeSignal cut = stylize_enlarge (
      stylize_signal_part (judgement, 0), self->judged.y - 1);
  const StylizeSignal strength = STYLIZE_STAGE (make_strength,
      .in = {
          [RESPONSE] = { stylize_plane_read (&sketch->response, graph) },
          [CUT] = { stylize_repeat (cut, coarse.x) },
          [GAIN] = { gain },
      });
  StylizeFindings found = { .main = { strength, .weight = 1, .unit = UNIT } };

  stylize_sketch_read_hue (sketch, graph, found.hue);
  if (search->needs.luma)
    found.luma = stylize_round (stylize_plane_read (
        self->is_large ? &sketch->luma : &self->tone, graph));
  return found;
}
