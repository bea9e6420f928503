/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Bloom's blur: from the bright pass to rows of clamped RGB glow.
 *
 * Light is halved down a pyramid, and each Gaussian runs on the smallest level
 * that still resolves it, so its cost does not grow with sigma. The results are
 * summed on the way back up. Every level is a ring of rows, made on demand. */

#pragma once

#include "effects/bloom/bright-pass.h"
#include "effects/bloom/gaussian.h"
#include "frame/ring.h"

#define STYLIZE_MAX_GAUSSIANS 5

typedef struct {
  StylizeBrightPassSettings light;
  gdouble sigma;
  guint n_gaussians, kernel_size;
  gdouble intensity;
  guint tint;
} StylizeGlowSettings;

typedef struct {
  const StylizeGlowSettings *settings;
  StylizeGaussian gaussians[STYLIZE_MAX_GAUSSIANS];
  gint finest, coarsest;
  gint to_glow[3][3]; /* Q11 */
} StylizePyramidPlan;

typedef struct _StylizePyramid StylizePyramid;

typedef struct {
  StylizePyramid *owner;
  gint index;
  gint width, height;
  gsize plane_stride; /* in words */
  StylizeRing light, glow;
} StylizeLevel;

struct _StylizePyramid {
  const StylizePyramidPlan *plan;
  const StylizeFormat *format;
  StylizeBrightPass light;
  StylizeLevel levels[STYLIZE_MAX_LEVELS];
  gint output_level, y_shift;
  StylizeRing stretched;
  gint16 *reducing, *blurring, *blurred[3];
  guint16 *expanding[2];
};

void stylize_pyramid_prepare (StylizePyramidPlan *plan,
    const StylizeGlowSettings *settings, const StylizeFormat *format,
    gdouble scale);

/* Rows come at half the width, or height, for a shift of 1. That needs
 * plan->finest > 0. */
void stylize_pyramid_init (StylizePyramid *glow, const StylizePyramidPlan *plan,
    StylizeBand *band, gint x_shift, gint y_shift);

/* R, G and B for row y, with 14 or 15 fraction `bits`. Up to two samples either
 * side of the picture can be had as a `margin`. */
void stylize_pyramid_row (
    StylizePyramid *glow, gint y, gint bits, gint margin, gint16 *const out[3]);
