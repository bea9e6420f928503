/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "model/model.h"

/* The mask at a place in the frame, which runs from 0 to 1 on each axis. */
static gdouble
interpolate (const Picture *mask, gdouble across, gdouble down)
{
  const gdouble u = across * mask->width - 0.5, v = down * mask->height - 0.5;
  gdouble sum = 0;

  for (gint y = (gint) floor (v); y <= floor (v) + 1; y++) {
    for (gint x = (gint) floor (u); x <= floor (u) + 1; x++)
      sum += *picture_at (mask, x, y) * (1 - fabs (u - x)) * (1 - fabs (v - y));
  }
  return sum / 255;
}

static gint
mask_level (gint n_pixels, gint n_samples)
{
  gint level = n_samples < n_pixels ? 3 : 0;

  while (level > 0 && ceil (ldexp (n_pixels, -level)) < n_samples)
    level--;
  return level;
}

static const Plane *
enlarge_mask (const Model *model, const Picture *in)
{
  const gint across = mask_level (in->width, model->mask->width);
  const gint down = mask_level (in->height, model->mask->height);
  const Plane *shape = plane_reshape (
      plane_new (model->pool, in), down, across - down);

  PLANE (samples, shape,
      interpolate (model->mask, ldexp (x + 0.5, across) / in->width,
          ((ldexp (y + 0.5, down) - 0.5) * in->n_fields + in->field + 0.5) /
              model->info->height));
  return plane_reshape (samples, 0, 0);
}

static gboolean
is_in_a_box (const Model *model, gint x, gint line)
{
  for (gint i = 0; i < model->n_boxes; i++) {
    const GstVideoRectangle *box = &model->boxes[i];

    if (x >= box->x && x < box->x + box->w && line >= box->y &&
        line < box->y + box->h)
      return TRUE;
  }
  return FALSE;
}

Picture *
model_region (const Model *model, const Picture *in)
{
  const gboolean is_subject = model_is (model, "region", "subject");
  const gboolean is_background = model_is (model, "region", "background");
  const Plane *mask = model->mask ? enlarge_mask (model, in) : NULL;
  g_autoptr (Picture) subject = picture_new_like (in);
  Picture *region = picture_new_like (in);

  FOR_EACH_PIXEL (in, x, y)
    *picture_at (subject, x, y) = mask
        ? AT (mask, x, y)
        : is_in_a_box (model, x, y * in->n_fields + in->field);
  if (is_subject || is_background)
    model_add_gaussian (model, region, subject,
        fmin (model_number (model, "region-feather") / 2 * model_scale (model),
            4096),
        INFINITY, 1);
  FOR_EACH_PIXEL (in, x, y) {
    gdouble *pixel = picture_at (region, x, y);
    const gdouble inside = is_subject ? *pixel : 1 - *pixel;

    for (gint c = 0; c < 4; c++)
      pixel[c] = unit_clamp (inside);
  }
  return region;
}
