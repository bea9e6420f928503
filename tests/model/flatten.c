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

typedef struct {
  gboolean is_wash, has_tones;
  gdouble flatten, lift;
} Settings;

/* A luma or chroma from 0 to 1, with its gain. */
static gdouble
enriched (const Settings *settings, gint channel, gdouble value)
{
  const gdouble lifted = settings->lift * value;
  const gdouble pale = fmax (0, 1 - fabs (lifted) / (channel ? 0.2 : 1));

  if (settings->is_wash)
    return lifted * (1 + settings->flatten * (channel ? 0.55 : 0.35) * pale);
  return lifted * (1 + settings->flatten * (channel ? 0.3 : 0));
}

static gboolean
enriches_first (const Settings *settings, gint channel)
{
  return settings->is_wash && (channel > 0 || !settings->has_tones);
}

/* In codes, as a wash's is clipped to them. */
static gdouble
before_pull (
    const Model *model, const Settings *settings, gint channel, gdouble value)
{
  const gdouble span = model_span (model, channel);
  const gdouble zero = channel                                        ? 128
      : model->info->colorimetry.range == GST_VIDEO_COLOR_RANGE_0_255 ? 0
                                                                      : 16;

  return enriches_first (settings, channel)
      ? CLAMP (enriched (settings, channel, value) * span, -zero, 255 - zero)
      : value * span;
}

/* Gives the areas in codes, and returns their steepest slope. */
static const Plane *
find_areas (const Model *model, const Settings *settings, const Picture *in,
    const gdouble ranges[3], const Plane *areas[3])
{
  gint skew;
  const gint level = 2 +
      plane_level_for (
          model_scale (model), model_density (model, in), 4, &skew);
  Plane *steepest = plane_at_level (
      plane_reshape (plane_new (model->pool, in), level, skew), level);

  for (gint c = 0; c < 3; c++) {
    const gboolean is_fine = settings->is_wash && c == 0;
    const gdouble range = ranges[c] * (settings->is_wash ? 0.55 : 0.5) /
        model_span (model, c);
    const Plane *area = plane_reshape (
        plane_on_ground (model->pool, model->info, in, c, 1), level - is_fine,
        skew);

    for (gint reach = 1; reach <= (is_fine ? 4 : 2); reach *= 2)
      area = level_out (level_out (area, 0, reach, range), reach, 0, range);

    PLANE (codes, area, before_pull (model, settings, c, AT (area, x, y)));
    areas[c] = plane_reshape (codes, !is_fine, 0);
    if (settings->is_wash)
      continue;

    FOR_EACH_PIXEL (codes, x, y)
      AT (steepest, x, y) = fmax (AT (steepest, x, y),
          fabs (AT (codes, x + 1, y) - AT (codes, x - 1, y)) +
              fabs (AT (codes, x, y + 1) - AT (codes, x, y - 1)));
  }
  return plane_reshape (steepest, 1, 0);
}

Picture *
model_flatten (const Model *model, const Picture *in)
{
  const gdouble flatten = model_number (model, "flatten"),
                n_tones = model_number (model, "tones");
  const gdouble white = model_dim_white (model);
  const gboolean is_wash = model_is (model, "flatten-style", "wash");
  const Settings settings = { is_wash, n_tones > 0, flatten,
    pow (white, -flatten * (is_wash ? 0.55 : 0.5)) };
  Picture *out = picture_new_like (in);
  const Plane *areas[3];
  gdouble ranges[3];

  memcpy (out->pixels, in->pixels, sizeof *in->pixels * in->width * in->height);
  if (flatten == 0 && n_tones == 0)
    return out;

  for (gint c = 0; c < 3; c++)
    ranges[c] = flatten * white * (c ? 0.05 : 0.12) * (1 + is_wash) *
        model_span (model, c);

  const Plane *slope = find_areas (model, &settings, in, ranges, areas);

  FOR_EACH_PIXEL (out, x, y) {
    gdouble v[3];

    rgb_to_ycbcr (model->info, picture_at (in, x, y), v);
    for (gint c = 0; c < 3; c++) {
      const gboolean is_enriched = enriches_first (&settings, c);
      const gdouble code = before_pull (model, &settings, c, v[c]);
      const gdouble range = round (
                                ranges[c] * (is_enriched ? settings.lift : 1)) -
          plane_covering (slope, 0, x, y);

      v[c] = (code + pull (plane_covering (areas[c], 0, x, y) - code, range) +
                 (c == 0) * model->paint_slack * LUMA_ERROR) /
          model_span (model, c);
      if (c == 0 && n_tones > 0)
        v[c] = settings.lift * white * cut_into_tones (v[c] / white, n_tones);
      else if (!is_enriched)
        v[c] = enriched (&settings, c, v[c]);
    }
    for (gint c = 0; c < 3 && GST_VIDEO_INFO_IS_RGB (model->info); c++)
      v[c] = CLAMP (v[c] * model_span (model, c), c ? -128 : 0, c ? 127 : 255) /
          model_span (model, c);
    ycbcr_to_rgb (model->info, v, picture_at (out, x, y));
  }
  picture_clip_to_codes (out, model->info);
  return out;
}
