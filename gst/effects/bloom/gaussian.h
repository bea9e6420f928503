/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Fitting a Gaussian to a level of bloom's pyramid. */

#pragma once

#include <glib.h>

/* After reference-height has scaled it. */
#define STYLIZE_MAX_SIGMA 4096
#define STYLIZE_MAX_LEVELS 16
#define STYLIZE_MAX_TAPS 34

typedef struct {
  gint level; /* a sample there is 2^level pixels wide */
  gint n_taps; /* the centre, and a multiple of 3 on one side */
  gint taps[STYLIZE_MAX_TAPS]; /* Q_FRACTION, the centre's halved */
} StylizeGaussian;

/* kernel_size cuts it off at half that many pixels either side; 0 does not. */
void stylize_gaussian_init (
    StylizeGaussian *gaussian, gdouble sigma, guint kernel_size);
