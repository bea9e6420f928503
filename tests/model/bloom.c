/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "model/model.h"

static gdouble
largest (const gdouble rgb[3])
{
  return fmax (fmax (rgb[RED], rgb[GREEN]), rgb[BLUE]);
}

static Picture *
bright_pass (const Model *model, const Picture *in)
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
    const gdouble key = (by_luma                ? ycbcr[0]
                                : by_saturation ? saturation
                                                : value) +
        model->slack * 0.004;
    const gdouble w = knee > 0 ? unit_clamp ((key - threshold) / knee)
                               : key > threshold;

    for (gint c = 0; c < 3; c++)
      p[c] *= w;
    p[ALPHA] = picture_at (in, x, y)[ALPHA];
  }
  return light;
}

static Picture *
blur (const Model *model, const Picture *light)
{
  const gint levels = (gint) model_number (model, "levels");
  const gint kernel_size = (gint) model_number (model, "kernel-size");
  const gdouble cut = kernel_size > 0 ? floor (kernel_size / 2.0) : INFINITY;
  const gdouble first = fmin (
      model_number (model, "sigma") * model_scale (model), 4096);
  Picture *mean = picture_new_like (light);

  for (gint level = 0; level < levels; level++)
    model_add_gaussian (
        model, mean, light, first * (1 << level), cut, 1.0 / levels);
  return mean;
}

Picture *
model_bloom (const Model *model, const Picture *in)
{
  const gdouble intensity = model_number (model, "intensity");
  const gboolean adds = model_is (model, "blend", "add");
  const gboolean blurs = model_is (model, "blend", "blur");
  const gboolean replaces = blurs || model_is (model, "blend", "replace");
  const gboolean is_hdr = white_signal (model->info) < 1;
  const gdouble top = replaces ? 1 / white_signal (model->info) : 1;
  g_autoptr (Picture) light = bright_pass (model, in);
  Picture *out = blur (model, light);
  gdouble tint[3];

  model_color (model, "tint", tint);
  FOR_EACH_PIXEL (in, x, y) {
    const gdouble *source = picture_at (in, x, y);
    gdouble *g = picture_at (out, x, y);

    /* Negative light, from beyond the gamut, is clipped at reduced size. */
    for (gint c = 0; c < 3; c++)
      g[c] = top *
          unit_clamp ((fmax (g[c], 0) + model->slack * model->blur_error) *
              intensity * tint[c] / top);

    if (blurs) {
      g[ALPHA] = unit_clamp (g[ALPHA] + model->slack * model->blur_error);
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
