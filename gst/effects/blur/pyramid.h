/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A Gaussian blur of up to three planes, and a matrix after it:
 *
 *   glow = clamp (matrix * blur (light))
 *
 * Light is halved down a pyramid, and each Gaussian runs on the smallest level
 * that still resolves it, so its cost does not grow with sigma. The results are
 * summed on the way back up. Every level is a ring of rows, made on demand. */

#pragma once

#include "effects/blur/light.h"
#include "frame/fixed.h"
#include "frame/strip.h"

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
  gint plane; /* of the light, to which the other two are added */
  gint weights[2]; /* of planes 1 and 2; Q_RATIO */
  gint limit, whole, fraction; /* the gain, as in a StylizeRamp */
} StylizeGlowMix;

typedef struct {
  StylizeGaussian gaussians[STYLIZE_MAX_GAUSSIANS];
  gint n_gaussians;
  gint finest, coarsest; /* of the levels that have a Gaussian */
  gint most_taps[STYLIZE_MAX_LEVELS]; /* down, of any Gaussian there */
  gint n_glows;
  StylizeGlowMix mixes[3];
} StylizePyramidPlan;

typedef struct _StylizePyramid StylizePyramid;

/* A row of a level holds its planes one after another. */
typedef struct {
  StylizePyramid *owner;
  gint index; /* a sample is 2^index pixels wide and high */
  gint width; /* in samples, without the margins */
  gsize plane_stride; /* in words */
  StylizeRing light; /* on the way down; Q_CODE */
  StylizeRing glow; /* this level's Gaussians and all coarser ones; Q_GLOW */
} StylizeLevel;

struct _StylizePyramid {
  const StylizePyramidPlan *plan;
  StylizeLight *light; /* with its public fields set */
  gint x_level, y_level; /* at which rows come out; at most plan->finest */

  /* private */
  StylizeLevel levels[STYLIZE_MAX_LEVELS];
  StylizeRing stretched; /* the finest level's glow, at the output's width */
  /* One plane, between the pass down the columns and that along the row. */
  gint16 *reducing, *blurring;
  guint16 *expanding;
  const gint16 *taps[2 * STYLIZE_MAX_TAPS]; /* see convolve() */
  gint16 *blurred[3]; /* one Gaussian's light */
  guint16 *stretching[2]; /* each doubling reads one and writes the other */
};

void stylize_pyramid_prepare (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, StylizeAxes density, gdouble scale,
    gboolean is_silhouette);

/* Adds a glow of `weights` times the planes of light, in codes. Its own plane
 * must weigh at least half as much as any other. */
void stylize_pyramid_add_glow (StylizePyramidPlan *plan, gint plane,
    const gdouble weights[3], gdouble gain);

/* Call once the public fields are set. */
void stylize_pyramid_init (StylizePyramid *self, StylizeScratch *scratch);

/* Pixels from a light to the furthest glow that it gives. */
gint stylize_pyramid_reach (const StylizePyramidPlan *plan);

/* Row y is a mean of three rows that are as wide, but fewer. */
typedef struct {
  gint rows[3];
  gint weights[3]; /* Q_FRACTION */
} StylizeGlowRows;

StylizeGlowRows stylize_pyramid_rows_around (
    const StylizePyramid *self, gint y);

/* A plane of one of those, in Q_GLOW and not yet clamped. */
const guint16 *stylize_pyramid_stretched (
    StylizePyramid *self, gint row, gint plane);

/* Fills a span of row y of each glow, in `q`: Q_RATIO or Q_UNIT. The span may
 * take in two samples either side of the picture. */
void stylize_pyramid_row (StylizePyramid *self, gint y, StylizeSpan span,
    gint q, gint16 *const out[]);
