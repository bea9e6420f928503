/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/blur/gaussian.h"

#include "frame/fixed.h"

/* In samples. At this width, aliasing stays under 1% of a halo's peak. */
#define LEAST_SIGMA 1.25
/* In sigmas. Less than 0.1% of the light lies beyond, on either side. */
#define REACH 3.15
/* In sigmas. A cut further out than this changes no 8-bit value. */
#define VISIBLE_CUT 4.0
/* In samples. The pyramid softens a cut by about one. */
#define LEAST_CUT 16

/* Sigma and the cut are in pixels. */
static void
init_taps (StylizeTaps *taps, gdouble sigma, gdouble cut, gdouble step)
{
  /* Going down the pyramid and up again is itself a blur, of this variance. */
  const gdouble resampling = (step * step - 1) / 2;
  const gdouble variance = (sigma * sigma - resampling) / (step * step);
  const gdouble reach = MIN (REACH * sqrt (variance), cut / step);
  gdouble weights[STYLIZE_MAX_TAPS] = { 1 }, total = 1;

  taps->n = 1 + 3 * (gint) MAX (ceil ((reach - 0.5) / 3), 1);
  for (gint i = 1; i < taps->n && variance > 0; i++) {
    weights[i] = exp (-i * i / (2 * variance)) *
        CLAMP (cut / step - i + 0.5, 0, 1);
    total += 2 * weights[i];
  }

  /* The centre takes the rounding, so that flat light stays as bright. */
  taps->weights[0] = Q_ONE (Q_FRACTION) / 2;
  for (gint i = 1; i < taps->n; i++) {
    taps->weights[i] = stylize_signed_q (weights[i] / total, Q_FRACTION);
    taps->weights[0] -= taps->weights[i];
  }
  taps->weights[0] = MIN (taps->weights[0], G_MAXINT16);
}

void
stylize_gaussian_init (StylizeGaussian *gaussian, gdouble sigma,
    guint kernel_size, StylizeAxes density)
{
  const gdouble half = floor (kernel_size / 2.0);
  const gdouble reach = kernel_size > 0 && half < VISIBLE_CUT * sigma
      ? half
      : INFINITY;
  const StylizeAxes cut = { round (reach * density.x) + 0.5,
    round (reach * density.y) + 0.5 };
  gdouble step = 1;

  gaussian->level = 0;
  while (gaussian->level < STYLIZE_MAX_LEVELS - 1 &&
      sigma * MIN (density.x, density.y) >= 2 * step * LEAST_SIGMA &&
      MIN (cut.x, cut.y) >= 2 * step * LEAST_CUT) {
    gaussian->level++;
    step *= 2;
  }
  init_taps (&gaussian->across, sigma * density.x, cut.x, step);
  init_taps (&gaussian->down, sigma * density.y, cut.y, step);
}
