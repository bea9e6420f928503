/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "model/model.h"

/* A smaller share of the region under a Gaussian counts as this. */
#define LEAST_WEIGHT (1 / 255.0)

static gdouble
largest (const gdouble rgb[3])
{
  return fmax (fmax (rgb[RED], rgb[GREEN]), rgb[BLUE]);
}

static Picture *
bright_pass (const Model *model, const Picture *in, const Picture *region)
{
  const gboolean by_luma = model_is (model, "key", "luma");
  const gboolean by_saturation = model_is (model, "key", "saturation");
  const gdouble white = by_saturation ? 1 : model->exposure.white;
  const gdouble threshold = white * model_number (model, "threshold");
  const gdouble knee = white * model_number (model, "knee");
  Picture *light = picture_new_like (in);

  FOR_EACH_PIXEL (in, x, y) {
    gdouble *p = picture_at (light, x, y), ycbcr[3];

    for (gint c = 0; c < 3; c++)
      p[c] = picture_at (in, x, y)[c] * picture_at (in, x, y)[ALPHA];
    rgb_to_ycbcr (model->info, p, ycbcr);

    const gdouble value = largest (p);
    const gdouble least = fmax (0, fmin (fmin (p[RED], p[GREEN]), p[BLUE]));
    const gdouble saturation = value > 0 ? 1 - least / value : 0;
    const gdouble key = by_luma ? ycbcr[0] : by_saturation ? saturation : value;

    for (gint c = 0; c < 3; c++) {
      /* Colours beyond the gamut give negative light. More weight makes that
       * darker, and it may be clipped at any stage of the blur. */
      const gdouble above = key + model->slack * copysign (0.004, p[c]) -
          threshold;

      p[c] *= knee > 0 ? unit_clamp (above / knee) : above > 0;
      if (model->slack > 0)
        p[c] = fmax (p[c], 0);
    }
    p[ALPHA] = picture_at (in, x, y)[ALPHA];
    for (gint c = 0; c < 4; c++)
      p[c] *= *picture_at (region, x, y);
  }
  return light;
}

/* A Gaussian of the product of two pictures, or of the first alone. */
static Picture *
gaussian_of (const Model *model, const Picture *first, const Picture *second,
    gdouble sigma, gdouble cut)
{
  g_autoptr (Picture) product = picture_new_like (first);
  Picture *mean = picture_new_like (first);

  FOR_EACH_PIXEL (first, x, y) {
    for (gint c = 0; c < 4; c++)
      picture_at (product, x, y)[c] = picture_at (first, x, y)[c] *
          (second ? picture_at (second, x, y)[c] : 1);
  }
  model_add_gaussian (model, mean, product, sigma, cut, 1);
  return mean;
}

/* The standard deviation of the light under a Gaussian. With weights, it is how
 * far the light lies from what its weighted mean would give. */
static Picture *
local_deviation (const Model *model, const Picture *light,
    const Picture *weights, gdouble sigma, gdouble cut)
{
  g_autoptr (Picture) mean = gaussian_of (model, light, NULL, sigma, cut);
  g_autoptr (Picture) total = weights
      ? gaussian_of (model, weights, NULL, sigma, cut)
      : NULL;
  g_autoptr (Picture) shared = weights
      ? gaussian_of (model, weights, light, sigma, cut)
      : NULL;
  g_autoptr (Picture) squares = weights
      ? gaussian_of (model, weights, weights, sigma, cut)
      : NULL;
  Picture *deviation = gaussian_of (model, light, light, sigma, cut);

  FOR_EACH_PIXEL (light, x, y) {
    gdouble *value = picture_at (deviation, x, y);

    for (gint c = 0; c < 4; c++) {
      const gdouble q = picture_at (mean, x, y)[c] /
          (weights ? fmax (*picture_at (total, x, y), LEAST_WEIGHT) : 1);

      value[c] += weights ? q * q * *picture_at (squares, x, y) -
              2 * q * picture_at (shared, x, y)[c]
                          : -q * q;
      value[c] = sqrt (fmax (value[c], 0));
    }
  }
  return deviation;
}

/* Adds `share` of one Gaussian's light, moved as far as slack allows. With
 * weights, it is divided by the same Gaussian of those.
 *
 * Blurring at reduced size moves light about, which cannot show where the light
 * is even. At one sigma from a step from black to white, the light deviates by
 * 0.365, or 93 steps, and docs/bloom.md allows 4 steps there, or 14 with a cut.
 * A softened cut reaches half as far again. Besides, w is rounded to a byte. */
static void
add_gaussian (const Model *model, Picture *sum, const Picture *light,
    const Picture *weights, gdouble sigma, gdouble cut, gdouble share)
{
  const gdouble steps = sigma < 1.8 ? 0 : cut < 4 * sigma ? 14 : 4;
  g_autoptr (Picture) blurred = gaussian_of (model, light, NULL, sigma, cut);
  g_autoptr (Picture) total = weights
      ? gaussian_of (model, weights, NULL, sigma, cut)
      : NULL;
  g_autoptr (Picture) deviation = steps > 0 && model->slack != 0
      ? local_deviation (model, light, weights, sigma, 1.5 * cut)
      : picture_new_like (light);

  FOR_EACH_PIXEL (light, x, y) {
    for (gint c = 0; c < 4; c++) {
      const gdouble error = picture_at (deviation, x, y)[c] * steps / 93 +
          model_code (model) / 2;

      picture_at (sum, x, y)[c] += share *
          (picture_at (blurred, x, y)[c] + model->slack * error) /
          (weights ? fmax (*picture_at (total, x, y), LEAST_WEIGHT) : 1);
    }
  }
}

static Picture *
blur (const Model *model, const Picture *light, const Picture *weights)
{
  const gint levels = (gint) model_number (model, "levels");
  const gint kernel_size = (gint) model_number (model, "kernel-size");
  const gdouble cut = kernel_size > 0 ? floor (kernel_size / 2.0) : INFINITY;
  const gdouble first = fmin (
      model_number (model, "sigma") * model_scale (model), 4096);
  Picture *mean = picture_new_like (light);

  for (gint level = 0; level < levels; level++)
    add_gaussian (
        model, mean, light, weights, first * (1 << level), cut, 1.0 / levels);
  return mean;
}

Picture *
model_bloom (const Model *model, const Picture *in, const Picture *region)
{
  const gdouble intensity = model_number (model, "intensity");
  const gboolean adds = model_is (model, "blend", "add");
  const gboolean blurs = model_is (model, "blend", "blur");
  const gboolean replaces = blurs || model_is (model, "blend", "replace");
  const gboolean is_hdr = white_signal (model->info) < 1;
  const gdouble top = replaces ? 1 / white_signal (model->info) : 1;
  g_autoptr (Picture) light = bright_pass (model, in, region);
  Picture *out = blur (model, light,
      replaces && !model_is (model, "region", "frame") ? region : NULL);
  gdouble tint[3];

  model_color (model, "tint", tint);
  FOR_EACH_PIXEL (in, x, y) {
    const gdouble *source = picture_at (in, x, y);
    gdouble *g = picture_at (out, x, y);

    for (gint c = 0; c < 3; c++)
      g[c] = top * unit_clamp (g[c] * intensity * tint[c] / top);

    if (blurs) {
      g[ALPHA] = unit_clamp (g[ALPHA]);
      for (gint c = 0; c < 3; c++)
        g[c] = fmin (g[c], top * g[ALPHA]);
      continue;
    }

    g[ALPHA] = fmin (largest (g), 1);
    for (gint c = 0; c < 4; c++) {
      const gdouble p = c == ALPHA ? source[ALPHA] : source[c] * source[ALPHA];

      if (adds)
        g[c] = fmax (p, fmin (1, p + g[c]));
      else if (!replaces || c == ALPHA)
        g[c] = p + g[c] * (is_hdr ? fmax (1 - p, 0) : 1 - p);
    }
  }
  return out;
}
