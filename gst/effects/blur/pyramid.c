/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/blur/pyramid.h"

#include <string.h>

#include "orc/blur-orc.h"
#include "orc/frame-rows-orc.h"

#define MARGIN STYLIZE_MARGIN

void
stylize_pyramid_prepare (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, const StylizeImage *image,
    gboolean is_silhouette)
{
  const gdouble sigma = MIN (shape->sigma * image->scale, STYLIZE_MAX_SIGMA);

  *plan = (StylizePyramidPlan){ .n_gaussians = (gint) shape->n_gaussians,
    .finest = STYLIZE_MAX_LEVELS,
    .widest = ldexp (sigma, (gint) shape->n_gaussians - 1) *
        stylize_image_finest_density (image) };
  for (gint i = 0; i < plan->n_gaussians; i++) {
    StylizeGaussian *gaussian = &plan->gaussians[i];

    /* A wide Gaussian that is cut needs a finer level than a narrow one. */
    stylize_gaussian_init (gaussian, sigma * (1 << i), shape->kernel_size,
        image->density, is_silhouette);
    plan->finest = MIN (plan->finest, gaussian->level);
    plan->coarsest = MAX (plan->coarsest, gaussian->level);
  }
}

void
stylize_pyramid_add_glow (
    StylizePyramidPlan *plan, gint part, const gdouble weights[3], gdouble gain)
{
  StylizeGlowMix *mix = &plan->mixes[plan->n_glows++];

  gain *= weights[part] * Q_ONE (Q_GLOW - Q_CODE) / plan->n_gaussians;
  mix->part = part;
  for (gint i = 1; i < 3; i++)
    mix->weights[i - 1] = i == part
        ? 0
        : stylize_signed_q (weights[i] / weights[part], Q_RATIO);
  mix->whole = (gint) gain + 1;
  mix->limit = MIN (G_MAXUINT16 / mix->whole, G_MAXINT16);
  mix->fraction = stylize_unsigned_q (gain / mix->whole, Q_FRACTION);
}

gint
stylize_pyramid_reach (const StylizePyramidPlan *plan)
{
  gint reach = 0;

  /* Beyond the taps, reducing and enlarging spread by 2 samples each. */
  for (gint i = 0; i < plan->n_gaussians; i++) {
    const StylizeGaussian *gaussian = &plan->gaussians[i];

    reach = MAX (reach,
        (MAX (gaussian->across.n, gaussian->down.n) + 3) << gaussian->level);
  }
  return reach;
}

/* Beyond z sigmas lies less than exp (-z^2 / 2) / 2 of a Gaussian. A sample of
 * the coarsest level more allows for the pyramid's own shape. */
gint
stylize_pyramid_visible_reach (const StylizePyramidPlan *plan, gdouble gain)
{
  const gdouble z = sqrt (2 * log (255 * gain / plan->n_gaussians));

  return MIN ((gint) (z * plan->widest) + (1 << plan->coarsest),
      stylize_pyramid_reach (plan));
}

/* at[i] is the row that lies i taps from the centre. */
static void
convolve (gint level, gint16 *out, const StylizeTaps *taps,
    const gint16 *const at[], gint n)
{
  const gint *k = taps->weights;

  if (level == 0 && taps->n == 4)
    stylize_orc_plain_taps (out, at[0], at[-1], at[1], at[-2], at[2], at[-3],
        at[3], k[1], k[2], k[3], n);
  else
    stylize_orc_fine_taps (out, at[0], at[-1], at[1], at[-2], at[2], at[-3],
        at[3], k[0], k[1], k[2], k[3], n);
  for (gint i = 4; i < taps->n; i += 3)
    stylize_orc_add_outer_taps (out, at[-i], at[i], at[-i - 1], at[i + 1],
        at[-i - 2], at[i + 2], 4 * k[i], 4 * k[i + 1], 4 * k[i + 2], n);
}

static void
make_gaussian (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeGaussian *gaussian = stage->data;
  const gint16 *taps[2 * STYLIZE_MAX_TAPS], **at = taps + STYLIZE_MAX_TAPS;
  gint16 *row = stage->spare[0];

  g_assert (gaussian->down.n >= 4); /* the taps of the first kernel */
  for (gint i = 0; i < gaussian->down.n; i++) {
    at[-i] = (const gint16 *) stylize_input_row (stage->in, y - i) - MARGIN;
    at[i] = (const gint16 *) stylize_input_row (stage->in, y + i) - MARGIN;
  }
  convolve (gaussian->level, row, &gaussian->down, at, stage->length);

  stylize_row_pad_words (
      (guint16 *) row, stage->width + 2 * MARGIN, gaussian->across.n);
  for (gint i = 1 - gaussian->across.n; i < gaussian->across.n; i++)
    at[i] = row + i;
  convolve (gaussian->level, (gint16 *) out - MARGIN, &gaussian->across, at,
      stage->length);
}

enum { BLURRED, GLOW_SO_FAR };

static void
make_glow (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizePyramidPlan *plan = stage->data;
  const StylizeInput *so_far = &stage->in[GLOW_SO_FAR];
  const gint last = stage->in[BLURRED].signal.n_parts - 1, n = stage->length;
  const gint16 *light[3];

  for (gint i = 0; i < 3; i++)
    light[i] = (const gint16 *) stylize_input_part (
                   &stage->in[BLURRED], MIN (i, last)) -
        MARGIN;
  for (gint c = 0; c < plan->n_glows; c++) {
    const StylizeGlowMix *mix = &plan->mixes[c];
    guint16 *sum = (guint16 *) stylize_part (stage, out, c) - MARGIN;

    if (so_far->signal.stage)
      memcpy (sum, (const guint16 *) stylize_input_part (so_far, c) - MARGIN,
          n * sizeof *sum);
    else
      memset (sum, 0, n * sizeof *sum);
    stylize_orc_add_glow (sum, light[mix->part], light[1], light[2],
        mix->weights[0], mix->weights[1], mix->limit, mix->whole, mix->fraction,
        n);
  }
}

enum { LIGHT, WEIGHT };

static void
make_divided (const StylizeStage *stage, gint y, gpointer out)
{
  StylizeDivider *divider = (StylizeDivider *) stage->data;
  const gint16 *weight = (const gint16 *) stage->in[WEIGHT].row - MARGIN;
  const gint n = stage->width + 2 * MARGIN;

  stylize_divider_set (divider, weight, n);
  for (gint c = 0; c < stage->n_parts; c++)
    stylize_orc_divide_light ((gint16 *) stylize_part (stage, out, c) - MARGIN,
        (const gint16 *) stylize_input_part (&stage->in[LIGHT], c) - MARGIN,
        weight, divider->scale, divider->inverse, n);
}

/* The band's own divider has no room for margins. */
static StylizeSignal
divide (StylizeSignal light, StylizeSignal weight)
{
  StylizeStage *in = light.stage;
  StylizeDivider *divider = STYLIZE_KEEP (in->graph, StylizeDivider, NULL);

  STYLIZE_SCRATCH_ROWS (&in->band->scratch, divider, scale, in->length);
  return STYLIZE_STAGE (make_divided, .data = divider,
      .in = { [LIGHT] = { light }, [WEIGHT] = { weight } },
      .n_parts = light.n_parts, .margin = in->margin);
}

static StylizeSignal
apply_gaussian (const StylizeGaussian *gaussian, StylizeSignal in)
{
  return STYLIZE_STAGE (make_gaussian, .data = gaussian,
      .in = { { in, .reach = gaussian->down.n - 1 } },
      .margin = in.stage->margin, .spread = gaussian->across.n - 1,
      .zeros = STYLIZE_ZEROS_OF_INPUTS);
}

static StylizeSignal
add_gaussian (const StylizePyramidPlan *plan, const StylizeGaussian *gaussian,
    const StylizeSignal in[2], StylizeSignal glow)
{
  const StylizeSize margin = in[LIGHT].stage->margin;
  StylizeSignal blurred = apply_gaussian (gaussian, in[LIGHT]);

  if (in[WEIGHT].stage)
    blurred = divide (blurred, apply_gaussian (gaussian, in[WEIGHT]));

  return STYLIZE_STAGE (make_glow, .data = plan,
      .in = { [BLURRED] = { blurred }, [GLOW_SO_FAR] = { glow } },
      .n_parts = plan->n_glows, .margin = margin,
      .zeros = STYLIZE_ZEROS_OF_INPUTS);
}

static void
make_alpha_light (const StylizeStage *stage, gint y, gpointer out)
{
  gint16 *light = out;

  stylize_orc_widen (
      out, stage->in->row, Q_ONE (Q_CODE) << Q_CODE_FULL, stage->width);
  stylize_row_put_margins (
      light, stage->width, light[0], light[stage->width - 1]);
}

static StylizeSignal
alpha_as_light (StylizeSignal alpha)
{
  return STYLIZE_STAGE (
      make_alpha_light, .in = { { alpha } }, .margin = { MARGIN, 0 });
}

StylizeSignal
stylize_pyramid_blur (const StylizePyramidPlan *plan, StylizeSignal light,
    StylizeSignal weight, gint x_level)
{
  StylizeSignal levels[STYLIZE_MAX_LEVELS][2] = { 0 }, glow = { NULL };

  if (weight.stage)
    weight = alpha_as_light (weight);
  for (gint level = plan->finest; level <= plan->coarsest; level++) {
    const StylizeLevel to = { level, level };

    levels[level][LIGHT] = light = stylize_shrink (light, to);
    if (weight.stage)
      levels[level][WEIGHT] = weight = stylize_shrink (weight, to);
  }

  for (gint level = plan->coarsest; level >= plan->finest; level--) {
    if (glow.stage)
      glow = stylize_widen (stylize_heighten (glow, 0));
    for (gint i = 0; i < plan->n_gaussians; i++) {
      if (plan->gaussians[i].level == level)
        glow = add_gaussian (plan, &plan->gaussians[i], levels[level], glow);
    }
  }
  for (gint level = plan->finest; level > x_level; level--)
    glow = stylize_widen (glow);
  return glow;
}

void
stylize_pyramid_prepare_alpha (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, const StylizeImage *image)
{
  stylize_pyramid_prepare (plan, shape, image, TRUE);
  stylize_pyramid_add_glow (plan, 0, (const gdouble[3]){ 1 / 255.0 }, 1);
}

StylizeSignal
stylize_pyramid_blur_alpha (
    const StylizePyramidPlan *plan, StylizeSignal alpha, StylizeSignal weight)
{
  if (weight.stage)
    alpha = stylize_multiply (alpha, weight);
  return stylize_pyramid_blur (plan, alpha_as_light (alpha), weight, 0);
}

void
stylize_glow_span (const StylizeInput *glow, gint y, StylizeSpan span, gint q,
    gint16 *const out[])
{
  const StylizeStage *stage = glow->signal.stage;
  const gint x = span.start;
  const guint16 *top = glow->ends[0], *center = glow->row,
                *bottom = glow->ends[1];
  gint k[3];

  stylize_input_weigh (glow, y, k);
  for (gint c = 0; c < 3 && c < stage->n_parts; c++)
    stylize_orc_glow_row (out[c] + x, stylize_part (stage, top + x, c),
        stylize_part (stage, center + x, c),
        stylize_part (stage, bottom + x, c), k[0], k[1], k[2],
        Q_ONE (q - Q_GLOW), span.end - x);
}

static void
make_finished (const StylizeStage *stage, gint y, gpointer out)
{
  const gint x = -stage->margin.x;
  gint16 *const parts[] = STYLIZE_PARTS (stage, out);

  stylize_glow_span (
      stage->in, y, (StylizeSpan){ x, x + stage->length }, stage->value, parts);
}

/* A reduced width keeps a sample either side, for whatever enlarges it. */
StylizeSignal
stylize_glow_finish (StylizeSignal glow, gint level, gint q)
{
  return STYLIZE_STAGE (make_finished, .value = q,
      .in = { stylize_input_around (glow, level, FALSE) },
      .n_parts = glow.n_parts, .shift = { 0, level - glow.stage->level.y },
      .margin = { glow.stage->level.x > 0, 0 });
}
