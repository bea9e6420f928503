/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* From the bright pass to rows of RGB glow:
 *
 *   G = clamp (blur (P * w) * intensity * tint)
 *
 * The rows hold G as a share of the top that it is clamped to.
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
  gdouble sigma; /* pixels, before reference-height scales it */
  guint n_gaussians; /* averaged, each twice as wide as the last */
  guint kernel_size; /* pixels across which they are cut off; 0 for no cut */
  gdouble intensity; /* multiplies the glow */
  guint tint; /* multiplies it too; 0xRRGGBB */
  gdouble top; /* of G, where white is 1; set for each picture */
} StylizeGlowSettings;

typedef struct {
  const StylizeGlowSettings *settings;
  StylizeGaussian gaussians[STYLIZE_MAX_GAUSSIANS];
  gint finest, coarsest; /* of the levels that have a Gaussian */
  gint most_taps[STYLIZE_MAX_LEVELS]; /* down, of any Gaussian there */
  gint n_planes; /* of light: one for each colour channel */
  gint to_glow[3][3]; /* from those to RGB, with intensity and tint; Q_GAIN */
} StylizePyramidPlan;

typedef struct _StylizePyramid StylizePyramid;

/* A row of a level holds three planes, one after another. */
typedef struct {
  StylizePyramid *owner;
  gint index; /* a sample is 2^index pixels wide and high */
  gint width, height; /* in samples, without the margins */
  gsize plane_stride; /* in words */
  StylizeRing light; /* on the way down; Q_CODE */
  StylizeRing glow; /* this level's Gaussians and all coarser ones; Q_GLOW */
} StylizeLevel;

struct _StylizePyramid {
  const StylizePyramidPlan *plan;
  gint x_level, y_level; /* the size at which rows come out */

  /* private */
  StylizeBrightPass bright_pass;
  StylizeLevel levels[STYLIZE_MAX_LEVELS];
  StylizeRing stretched; /* the finest level's glow, at the output's width */
  /* One plane, between the pass down the columns and that along the row. */
  gint16 *reducing, *blurring;
  guint16 *expanding;
  const gint16 *before[STYLIZE_MAX_TAPS]; /* see convolve() */
  const gint16 *after[STYLIZE_MAX_TAPS];
  gint16 *blurred[3]; /* one Gaussian's light */
  guint16 *stretching[2]; /* each doubling reads one and writes the other */
};

void stylize_pyramid_prepare (StylizePyramidPlan *plan,
    const StylizeGlowSettings *settings, const StylizeImage *image,
    gdouble scale);

/* Rows come out with a sample for each pixel, or if `at_chroma_size` for each
 * chroma sample. Subsampled, that needs plan->finest > 0. */
void stylize_pyramid_init (StylizePyramid *self, const StylizePyramidPlan *plan,
    StylizeBand *band, gboolean at_chroma_size);

/* R, G and B for row y, in `q`: Q_RATIO or Q_UNIT. Up to two samples either
 * side of the picture can be had as a `margin`. */
void stylize_pyramid_row (
    StylizePyramid *self, gint y, gint q, gint margin, gint16 *const out[3]);
