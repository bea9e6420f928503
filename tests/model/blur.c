/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "model/model.h"

/* Adds `share` of the blur along (dx, dy) to `out`. */
static void
add_blur (Picture *out, const Picture *in, gdouble sigma, gdouble cut, gint dx,
    gint dy, gdouble share)
{
  const gint reach = (gint) fmin (round (cut), ceil (4.5 * sigma));
  /* Taps further out than the picture is long all fall on its border. */
  const gint last = MIN (reach, MAX (in->width, in->height));
  g_autofree gdouble *taps = g_new0 (gdouble, last + 1);
  gdouble total = 0;

  for (gint i = -reach; i <= reach; i++) {
    const gdouble weight = i == 0 ? 1 : exp (-0.5 * pow (i / sigma, 2));

    total += weight;
    if (i >= 0)
      taps[MIN (i, last)] += weight;
  }

  FOR_EACH_PIXEL (in, x, y) {
    gdouble *sum = picture_at (out, x, y);

    for (gint i = -last; i <= last; i++) {
      const gdouble *sample = picture_at (in, x + i * dx, y + i * dy);

      for (gint c = 0; c < 4; c++)
        sum[c] += sample[c] * taps[ABS (i)] * share / total;
    }
  }
}

void
model_add_gaussian (const Model *model, Picture *out, const Picture *in,
    gdouble sigma, gdouble cut, gdouble share)
{
  const Density density = model_density (model, in);
  g_autoptr (Picture) across = picture_new_like (in);

  add_blur (across, in, sigma * density.x, cut * density.x, 1, 0, 1);
  add_blur (out, across, sigma * density.y, cut * density.y, 0, 1, share);
}
