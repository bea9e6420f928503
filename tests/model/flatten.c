/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* `flatten` and `tones`, in codes. */

#include <string.h>

#include "model/model.h"

/* In codes. The area and the slope are bytes, each good to 1.5 once enlarged,
 * and a pull follows both. */
#define LUMA_ERROR 3

/* How far a value is pulled towards one that differs from it by d. */
static gdouble
pull (gdouble d, gdouble range)
{
  return copysign (fmin (fabs (d), fmax (0, range - fabs (d))), d);
}

static const Plane *
level_out (const Plane *in, gint dx, gint dy, gdouble range)
{
  PLANE (out, in,
      AT (in, x, y) +
          (pull (AT (in, x - dx, y - dy) - AT (in, x, y), range) +
              pull (AT (in, x + dx, y + dy) - AT (in, x, y), range)) /
              3);
  return out;
}

static gdouble
cut_into_tones (gdouble luma, gdouble n_tones)
{
  const gdouble tones = fmax (luma, 0) * (n_tones - 1), whole = floor (tones);

  return n_tones == 1
      ? 0.5
      : (whole + unit_clamp (3 * (tones - whole) - 1)) / (n_tones - 1);
}

Picture *
model_flatten (const Model *model, const Picture *in)
{
  const gdouble flatten = model_number (model, "flatten"),
                n_tones = model_number (model, "tones");
  const gdouble white = model_dim_white (model),
                lift = pow (white, -flatten / 2);
  Picture *out = picture_new_like (in);
  const Plane *areas[3];
  gdouble ranges[3];

  memcpy (out->pixels, in->pixels, sizeof *in->pixels * in->width * in->height);
  if (flatten == 0 && n_tones == 0)
    return out;

  gint skew;
  const gint level = 2 +
      plane_level_for (
          model_scale (model), model_density (model, in), 4, &skew);
  Plane *steepest = plane_at_level (
      plane_reshape (plane_new (model->pool, in), level, skew), level);

  for (gint c = 0; c < 3; c++) {
    const Plane *mean = plane_reshape (
        plane_on_white (model->pool, model->info, in, c), level, skew);

    PLANE (codes, mean, AT (mean, x, y) * model_span (model, c));
    const Plane *area = codes;

    ranges[c] = flatten * white * (c ? 0.05 : 0.12) * model_span (model, c);
    for (gint reach = 1; reach <= 2; reach++)
      area = level_out (
          level_out (area, 0, reach, ranges[c] / 2), reach, 0, ranges[c] / 2);
    FOR_EACH_PIXEL (area, x, y)
      AT (steepest, x, y) = fmax (AT (steepest, x, y),
          fabs (AT (area, x + 1, y) - AT (area, x - 1, y)) +
              fabs (AT (area, x, y + 1) - AT (area, x, y - 1)));
    areas[c] = plane_reshape (area, 1, 0);
  }

  const Plane *slope = plane_reshape (steepest, 1, 0);

  FOR_EACH_PIXEL (out, x, y) {
    gdouble v[3];

    rgb_to_ycbcr (model->info, picture_at (in, x, y), v);
    for (gint c = 0; c < 3; c++) {
      const gdouble code = v[c] * model_span (model, c);
      const gdouble range = round (ranges[c]) - plane_covering (slope, 0, x, y);

      v[c] = (code + pull (plane_covering (areas[c], 0, x, y) - code, range) +
                 (c == 0) * model->paint_slack * LUMA_ERROR) /
          model_span (model, c);
      v[c] *= c ? lift * (1 + 0.3 * flatten) : 1;
    }
    v[0] = lift *
        (n_tones > 0 ? white * cut_into_tones (v[0] / white, n_tones) : v[0]);
    for (gint c = 0; c < 3 && GST_VIDEO_INFO_IS_RGB (model->info); c++)
      v[c] = CLAMP (v[c] * model_span (model, c), c ? -128 : 0, c ? 127 : 255) /
          model_span (model, c);
    ycbcr_to_rgb (model->info, v, picture_at (out, x, y));
  }
  picture_clip_to_codes (out, model->info);
  return out;
}
