/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Distances are to whole pixels here; the analytic tests cover what is finer.
 */

#include "model/model.h"

/* To the nearest pixel that is inside, or that is outside. Steps across and
 * down are that long. */
static gdouble
distance_to (const Picture *in, gint x, gint y, gdouble threshold,
    gboolean inside, gint reach, gdouble across, gdouble down)
{
  gdouble least = INFINITY;

  for (gint j = MAX (y - reach, 0); j <= MIN (y + reach, in->height - 1); j++) {
    for (gint i = MAX (x - reach, 0); i <= MIN (x + reach, in->width - 1);
         i++) {
      if ((picture_at (in, i, j)[ALPHA] >= threshold) == inside)
        least = MIN (least,
            (i - x) * (i - x) * across * across +
                (j - y) * (j - y) * down * down);
    }
  }
  return sqrt (least);
}

Picture *
model_outline (const Model *model, const Picture *in)
{
  const Density density = model_density (model, in);
  const gdouble across = density.finest / density.x,
                down = density.finest / density.y;
  const gdouble size = fmin (
      model_number (model, "size") * model_scale (model) * density.finest,
      1024);
  const gdouble threshold = fmax (model_number (model, "threshold"), 0.5 / 255);
  const gdouble softness = model_number (model, "softness");
  const gboolean fill = model_number (model, "fill") > 0;
  const gdouble width = fmax (size, 1),
                fade = fmin (softness * width + 1, width);
  Picture *out = picture_new_like (in);
  gdouble color[4] = { [ALPHA] = 1 };

  model_color (model, "color", color);
  FOR_EACH_PIXEL (in, x, y) {
    const gdouble *source = picture_at (in, x, y);
    const gdouble distance = distance_to (in, x, y, threshold, TRUE,
                                 (gint) width + 3, across, down) -
        model->slack * fmax (across, down);
    const gdouble ramp = unit_clamp ((width + 1 - distance) / fade);
    /* The shape of a soft fade is free. */
    gdouble coverage = size / width *
        unit_clamp (ramp + (ramp > 0) * model->slack * softness * 0.3);

    if (!fill && distance_to (in, x, y, threshold, FALSE, 2, 1, 1) > 2.5)
      coverage = 0;
    for (gint c = 0; c < 4; c++)
      picture_at (out, x, y)[c] = (c == ALPHA ? 1 : source[c]) * source[ALPHA] +
          color[c] * coverage * (1 - source[ALPHA]);
  }
  return out;
}
