/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Fitting a Gaussian to a level of the pyramid. */

#pragma once

#include "frame/image.h"

/* After reference-height has scaled it. */
#define STYLIZE_MAX_SIGMA 4096
#define STYLIZE_MAX_LEVELS 16
/* 8 on one axis, and 8 times that on the other in a field of narrow pixels. */
#define STYLIZE_MAX_TAPS 67

typedef struct {
  gint n; /* the centre, and a multiple of 3 on one side */
  gint weights[STYLIZE_MAX_TAPS]; /* Q_FRACTION, the centre's halved */
} StylizeTaps;

typedef struct {
  gint level; /* a sample there is 2^level pixels wide */
  StylizeTaps across, down;
} StylizeGaussian;

/* In displayed pixels. kernel_size cuts it off at half that many either side; 0
 * does not. A silhouette is all hard steps, and gets no short cuts. */
void stylize_gaussian_init (StylizeGaussian *gaussian, gdouble sigma,
    guint kernel_size, StylizeAxes density, gboolean is_silhouette);
