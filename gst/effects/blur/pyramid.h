/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A Gaussian blur of up to three parts, and a matrix after it:
 *
 *   glow = clamp (matrix * blur (light))
 *
 * Light is halved down a pyramid, and each Gaussian runs on the smallest level
 * that still resolves it, so its cost does not grow with sigma. The results are
 * summed on the way back up. */

#pragma once

#include "effects/blur/gaussian.h"
#include "graph/resample.h"

#define STYLIZE_MAX_GAUSSIANS 5

/* Glow from 0 up to 16. */
#define Q_GLOW 12

typedef struct {
  gdouble sigma; /* pixels, before reference-height scales it */
  guint n_gaussians; /* averaged, each twice as wide as the last */
  guint kernel_size; /* pixels across which they are cut off; 0 for no cut */
} StylizeBlurShape;

/* A row of the matrix, for each Gaussian; see stylize_orc_add_glow(). */
typedef struct {
  gint part; /* of the light, to which the other two are added */
  gint weights[2]; /* of parts 1 and 2; Q_RATIO */
  gint limit, whole, fraction; /* the gain, as in a StylizeRamp */
} StylizeGlowMix;

typedef struct {
  StylizeGaussian gaussians[STYLIZE_MAX_GAUSSIANS];
  gint n_gaussians;
  gint finest, coarsest; /* of the levels that have a Gaussian */
  gdouble widest; /* the last one's sigma, in pixels of the finer axis */
  gint n_glows;
  StylizeGlowMix mixes[3];
} StylizePyramidPlan;

void stylize_pyramid_prepare (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, const StylizeImage *image,
    gboolean is_silhouette);

/* Adds a glow of `weights` times the parts of light, in codes. Its own part
 * must weigh at least half as much as any other. */
void stylize_pyramid_add_glow (StylizePyramidPlan *plan, gint part,
    const gdouble weights[3], gdouble gain);

/* Pixels from a light to the furthest glow that it gives. */
gint stylize_pyramid_reach (const StylizePyramidPlan *plan);

/* The same to where white light, by that gain, gives less than half a code. */
gint stylize_pyramid_visible_reach (
    const StylizePyramidPlan *plan, gdouble gain);

/* The light is signed codes in Q_CODE, with margins, and no smaller than the
 * finest level. The glow has a part for each mix, in Q_GLOW and not yet
 * clamped. Its width is at `x_level`, and its height still at the finest level.
 *
 * `weight` is STYLIZE_NO_SIGNAL, or bytes at full size that the light has been
 * multiplied by. Each Gaussian is then divided by the same Gaussian of those,
 * so it is a mean of the light that counts. */
StylizeSignal stylize_pyramid_blur (const StylizePyramidPlan *plan,
    StylizeSignal light, StylizeSignal weight, gint x_level);

/* The same two for a signal of alpha, as bytes, which this multiplies by any
 * weight. What is flat stays as it is. */
void stylize_pyramid_prepare_alpha (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, const StylizeImage *image);
StylizeSignal stylize_pyramid_blur_alpha (
    const StylizePyramidPlan *plan, StylizeSignal alpha, StylizeSignal weight);

/* The glow with its height at `level`, clamped and in `q`: Q_RATIO or Q_UNIT.
 */
StylizeSignal stylize_glow_finish (StylizeSignal glow, gint level, gint q);

/* A span of that, for a reader that needs no more. The input is from
 * stylize_input_around(), and fetched for row y. */
void stylize_glow_span (const StylizeInput *glow, gint y, StylizeSpan span,
    gint q, gint16 *const out[]);
