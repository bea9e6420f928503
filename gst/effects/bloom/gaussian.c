/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/gaussian.h"

#include "frame/fixed.h"

/* In samples. At this width, aliasing stays under 1% of a halo's peak. */
#define LEAST_SIGMA 1.25
/* In sigmas. Less than 0.1% of the light lies beyond, on either side. */
#define REACH 3.15
/* In sigmas. A cut further out than this changes no 8-bit value. */
#define VISIBLE_CUT 4.0
/* In samples. The pyramid softens a cut by about one. */
#define LEAST_CUT 16

void
stylize_gaussian_init (
    StylizeGaussian *gaussian, gdouble sigma, guint kernel_size)
{
  const gboolean is_cut = kernel_size > 0 &&
      floor (kernel_size / 2.0) < VISIBLE_CUT * sigma;
  const gdouble cut = is_cut ? floor (kernel_size / 2.0) + 0.5 : INFINITY;
  gdouble weights[STYLIZE_MAX_TAPS] = { 1 }, total = 1, step = 1;

  gaussian->level = 0;
  while (gaussian->level < STYLIZE_MAX_LEVELS - 1 &&
      sigma >= 2 * step * LEAST_SIGMA && cut >= 2 * step * LEAST_CUT) {
    gaussian->level++;
    step *= 2;
  }

  /* Going down the pyramid and up again is itself a blur, of this variance. */
  const gdouble resampling = (step * step - 1) / 2;
  const gdouble variance = (sigma * sigma - resampling) / (step * step);
  const gdouble reach = MIN (REACH * sqrt (variance), cut / step);

  gaussian->n_taps = 1 + 3 * (gint) MAX (ceil ((reach - 0.5) / 3), 1);
  for (gint i = 1; i < gaussian->n_taps && variance > 0; i++) {
    weights[i] = exp (-i * i / (2 * variance)) *
        CLAMP (cut / step - i + 0.5, 0, 1);
    total += 2 * weights[i];
  }

  /* The centre takes the rounding, so that flat light stays as bright. */
  gaussian->taps[0] = Q_ONE (Q_FRACTION) / 2;
  for (gint i = 1; i < gaussian->n_taps; i++) {
    gaussian->taps[i] = stylize_signed_q (weights[i] / total, Q_FRACTION);
    gaussian->taps[0] -= gaussian->taps[i];
  }
  gaussian->taps[0] = MIN (gaussian->taps[0], G_MAXINT16);
}
