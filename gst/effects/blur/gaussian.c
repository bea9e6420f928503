/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/blur/gaussian.h"

#include "frame/fixed.h"

/* In samples. At this width, aliasing stays under 1% of a halo's peak. */
#define LEAST_SIGMA 1.25
/* The same for the first halving, which saves the most. A step from black to
 * white is then 4 codes off at worst, and a growing sigma gets there without a
 * jump. */
#define LEAST_SIGMA_ON_LEVEL_1 0.9
/* In samples: the pyramid softens a cut by about one. Beyond level 1, a cut
 * must be further out by the share of the centre's height that it goes through.
 */
#define LEAST_CUT 2.25
#define LEAST_SHEER_CUT 4
/* In sigmas. Less than 0.1% of the light lies beyond, on either side. */
#define REACH 3.15
/* In sigmas. A cut further out than this changes no 8-bit value. */
#define VISIBLE_CUT 4.0
/* In samples. From here on, sampling a Gaussian leaves its variance as it is.
 */
#define WELL_SAMPLED 0.8
#define FITTING_STEPS 20

/* On one axis, in samples. The cut lies that far from the centre. */
typedef struct {
  gdouble sigma, cut;
} Bell;

static Bell
scale_bell (Bell bell, gdouble scale)
{
  return (Bell){ bell.sigma * scale, bell.cut * scale };
}

static gdouble
bell_at (Bell bell, gint i)
{
  if (bell.sigma <= 0)
    return 0;
  return exp (-0.5 * i * i / (bell.sigma * bell.sigma)) *
      CLAMP (bell.cut - i + 0.5, 0, 1);
}

/* Of the centre, which weighs 1, and n - 1 taps either side. */
static gdouble
bell_variance (Bell bell, gint n)
{
  gdouble total = 1, moment = 0;

  for (gint i = 1; i < n; i++) {
    const gdouble pair = 2 * bell_at (bell, i);

    total += pair;
    moment += pair * i * i;
  }
  return moment / total;
}

/* The same shape, as wide as it takes for n taps to have that variance. */
static Bell
fit_bell (Bell bell, gint n, gdouble variance)
{
  gdouble scale = 1;

  for (gint i = 1; i <= FITTING_STEPS; i++)
    scale += ldexp (
        bell_variance (scale_bell (bell, scale), n) < variance ? 1 : -1, -i);
  return scale_bell (bell, scale);
}

/* `bell` is in pixels. */
static void
init_taps (StylizeTaps *taps, Bell bell, gint level)
{
  const gdouble step = 1 << level;
  /* Going down the pyramid and up again is itself a blur, of this variance. */
  const gdouble resampling = (step * step - 1) / 2;
  const gdouble sigma = sqrt (bell.sigma * bell.sigma - resampling) / step;
  const gdouble reach = MIN (REACH * sigma, bell.cut / step);
  gdouble total = 1;

  taps->n = 1 + 3 * (gint) MAX (ceil ((reach - 0.5) / 3), 1);
  if (level > 0 && (isfinite (bell.cut) || sigma < WELL_SAMPLED)) {
    const gint n_pixels = (gint) MIN (bell.cut, VISIBLE_CUT * bell.sigma) + 2;

    bell = fit_bell (scale_bell (bell, 1 / step), taps->n,
        (bell_variance (bell, n_pixels) - resampling) / (step * step));
  } else {
    bell.sigma = sigma;
  }
  for (gint i = 1; i < taps->n; i++)
    total += 2 * bell_at (bell, i);

  /* The centre takes the rounding, so that flat light stays as bright. */
  taps->weights[0] = Q_ONE (Q_FRACTION) / 2;
  for (gint i = 1; i < taps->n; i++) {
    taps->weights[i] = stylize_signed_q (bell_at (bell, i) / total, Q_FRACTION);
    taps->weights[0] -= taps->weights[i];
  }
  taps->weights[0] = MIN (taps->weights[0], G_MAXINT16);
}

static gboolean
fits_level (Bell bell, gint level, gboolean is_silhouette)
{
  bell = scale_bell (bell, 1.0 / (1 << level));
  if (level >= STYLIZE_MAX_LEVELS || bell.cut < LEAST_CUT)
    return FALSE;
  if (level == 1)
    return bell.sigma >= (is_silhouette ? LEAST_SIGMA : LEAST_SIGMA_ON_LEVEL_1);
  return bell.sigma >= LEAST_SIGMA &&
      bell.cut >= LEAST_SHEER_CUT * exp (-0.5 * pow (bell.cut / bell.sigma, 2));
}

void
stylize_gaussian_init (StylizeGaussian *gaussian, gdouble sigma,
    guint kernel_size, StylizeAxes density, gboolean is_silhouette)
{
  const gdouble half = floor (kernel_size / 2.0);
  const gdouble reach = kernel_size > 0 && half < VISIBLE_CUT * sigma
      ? half
      : INFINITY;
  const Bell across = { sigma * density.x, round (reach * density.x) + 0.5 };
  const Bell down = { sigma * density.y, round (reach * density.y) + 0.5 };
  gint level = 0;

  while (fits_level (across, level + 1, is_silhouette) &&
      fits_level (down, level + 1, is_silhouette))
    level++;
  gaussian->level = level;
  init_taps (&gaussian->across, across, level);
  init_taps (&gaussian->down, down, level);
}
