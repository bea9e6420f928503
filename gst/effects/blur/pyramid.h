/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A Gaussian blur of up to three planes, and a matrix after it:
 *
 *   glow = clamp (matrix * blur (light))
 *
 * Light is halved down a pyramid, and each Gaussian runs on the smallest level
 * that still resolves it, so its cost does not grow with sigma. The results are
 * summed on the way back up. Every level is a ring of rows, made on demand. */

#pragma once

#include "effects/blur/gaussian.h"
#include "frame/fixed.h"
#include "frame/ring.h"
#include "frame/strip.h"

#define STYLIZE_MAX_GAUSSIANS 5

/* Glow from 0 up to 16, and the weights that take light there. */
#define Q_GLOW 12
#define Q_GAIN 11

typedef struct {
  gdouble sigma; /* pixels, before reference-height scales it */
  guint n_gaussians; /* averaged, each twice as wide as the last */
  guint kernel_size; /* pixels across which they are cut off; 0 for no cut */
} StylizeBlurShape;

typedef struct {
  StylizeGaussian gaussians[STYLIZE_MAX_GAUSSIANS];
  gint n_gaussians;
  gint finest, coarsest; /* of the levels that have a Gaussian */
  gint most_taps[STYLIZE_MAX_LEVELS]; /* down, of any Gaussian there */

  /* Set these once it is prepared. */
  gint n_lights, n_glows; /* planes */
  gint to_glow[3][3]; /* each Gaussian's part of the matrix; Q_GAIN */
} StylizePyramidPlan;

/* Fills row y of each plane with signed codes in Q_CODE, and two samples either
 * side with the edge pixel's. A `halved` row is reduced by [1 3 3 1] / 8. */
typedef void (*StylizeLightFunc) (
    gpointer data, gint y, gboolean halved, gint16 *const out[]);

typedef struct _StylizePyramid StylizePyramid;

/* A row of a level holds its planes one after another. */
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
  StylizeLightFunc make_light;
  gpointer data; /* for `make_light` */
  gint width, height;
  gint x_level, y_level; /* at which rows come out; at most plan->finest */

  /* private */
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
    const StylizeBlurShape *shape, StylizeAxes density, gdouble scale);

/* Call once the public fields are set. */
void stylize_pyramid_init (StylizePyramid *self, StylizeScratch *scratch);

/* Pixels from a light to the furthest glow that it gives. */
gint stylize_pyramid_reach (const StylizePyramidPlan *plan);

/* Fills a span of row y of each glow, in `q`: Q_RATIO or Q_UNIT. The span may
 * take in two samples either side of the picture. */
void stylize_pyramid_row (StylizePyramid *self, gint y, StylizeSpan span,
    gint q, gint16 *const out[]);
