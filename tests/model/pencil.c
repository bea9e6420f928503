/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* operator=pencil. */

#include "model/sketch.h"

/* The sizes of lines: what was asked for, and what the picture makes of it. */
typedef struct {
  gint level, skew;
  gdouble asked, drawn;
} Size;

/* Rises are counted in whole quarters of a code. */
static gdouble
measure_softness (const Model *model, const Plane *luma)
{
  const gdouble quarters = 4 * model_span (model, 0);
  const gdouble least = round (0.1 * model_dim_white (model) * quarters);
  const gint spacing = (luma->height + 35) / 36;
  gdouble shorter = 0, longer = 0;

  for (gint y = spacing / 2; y < luma->height; y += spacing) {
    for (gint x = 4; x < luma->width - 4; x += 2) {
      const gdouble near = floor (
          quarters * fabs (AT (luma, x + 1, y) - AT (luma, x - 1, y)) + 1e-6);
      const gdouble far = floor (
          quarters * fabs (AT (luma, x + 4, y) - AT (luma, x - 4, y)) + 1e-6);

      shorter += pow (fmax (far - least, 0) * near, 2);
      longer += pow (fmax (far - least, 0) * far, 2);
    }
  }
  return longer > 0 ? 0.115 / fmax (sqrt (shorter / longer) - 0.25, 0.05) : 0;
}

/* A whole code. */
static gdouble
find_ground (const Model *model)
{
  const gdouble span = model_span (model, 0);

  return round (span * fmin (1.75 * model_dim_white (model), 1)) / span;
}

static const Plane *
on_ground (const Model *model, const Picture *in, gint channel,
    const Size *size, gint shift)
{
  return plane_reshape (plane_on_ground (model->pool, model->info, in, channel,
                            find_ground (model)),
      size->level + shift, size->skew);
}

static Size
choose_size (Model *model, const Picture *in)
{
  ModelSketch *self = &model->sketch;
  const gdouble radius = model_number (model, "radius") * model_scale (model);
  const Density density = model_density (model, in);
  const gboolean has_past = sketch_has_past (model, in->field);
  const gdouble noise = has_past
      ? self->noise / (PEAK * model_dim_white (model))
      : 0;
  Size size;

  size.level = plane_level_for (radius * 1.3 / 1.7, density, 7, &size.skew);
  size.asked = fmin (
      radius * density.finest / (1 << (size.level + MAX (size.skew, 0))), 1.7);
  if (in->field == 0) {
    self->softness = model_follow (has_past, self->softness,
        measure_softness (model, on_ground (model, in, 0, &size, 0)));
    self->size = fmax (size.asked, self->softness) *
        (1 + 28 * CLAMP (noise - 0.005, 0, 0.013));
  }
  size.drawn = self->size;
  return size;
}

static gdouble
tent (gdouble away)
{
  return fmax (1 - 0.6 * fabs (away), 0);
}

static Survey
survey (
    Model *model, const Picture *in, const Size *size, const gdouble weights[2])
{
  const gint level = size->level, is_large = size->asked >= 1.3;
  const gint reach = (gint) fmax (round (3 * size->asked), 3);
  const gdouble white = model_dim_white (model);
  const gdouble peak = CLAMP (log (size->drawn) / log (1.5), -0.6, 2);
  const gdouble bands[] = { weights[0] / 2 *
        (peak < 0 ? 1 - 0.6 * peak : tent (peak)),
    weights[0] / 2 * tent (peak - 1),
    weights[0] / 2 * (tent (peak - 2) + 2 * tent (peak - 3)) };

  const Plane *fine = plane_blur (on_ground (model, in, 0, size, 0),
      1 + (gint) model_number (model, "denoise"));
  const Plane *coarse = plane_resize (fine, level + 1),
              *blurred = plane_blur (coarse, 1);
  const Plane *broad = plane_resize (blurred, level + 2),
              *widest = plane_resize (broad, level + 1);
  const Plane *cb = on_ground (model, in, 1, size, 1 + is_large),
              *cr = on_ground (model, in, 2, size, 1 + is_large);

  PLANE (difference, cb, AT (cb, x, y) - AT (cr, x, y));
  const Plane *blueness = plane_blur (difference, 1);
  const Plane *broad_blueness = plane_resize (blueness, level + 2);
  const Plane *cooler = sketch_darkness (blueness, weights[1] / 2);
  PLANE (valley, coarse,
      0.15 * weights[0] *
          fmax (0,
              0.8 * sketch_sides (blurred, x, y, reach) - AT (coarse, x, y) -
                  0.02 * white));
  const Plane *broad_valley = plane_resize (valley, level + 2);
  Flow flow = sketch_find_flow (model,
      (const Plane *[]){ coarse, broad_blueness },
      (gdouble[]){ weights[0], 0.6 * weights[1] }, broad_valley);

  flow.axial_reach = 2;
  flow.diagonal_reach = is_large || size->asked < 0.8 ? 1 : 2;
  PLANE (
      small_warmth, cooler, 2 * fmax (0, AT (cooler, x, y) - 0.0015 * white));
  const Plane *warmth = plane_resize (small_warmth, level + 1);

  PLANE (second, coarse, AT (blurred, x, y) - AT (coarse, x, y));
  PLANE (third, coarse, bands[2] * (AT (widest, x, y) - AT (blurred, x, y)));
  PLANE (rest, coarse,
      bands[1] * AT (second, x, y) + AT (third, x, y) +
          0.65 * AT (valley, x, y) +
          fmax (0,
              AT (warmth, x, y) - weights[0] * fabs (AT (second, x, y)) / 2 -
                  4 * fabs (AT (third, x, y))));
  const Plane *enlarged = plane_resize (
      is_large ? sketch_smooth_along (&flow, rest) : rest, level);
  const Plane *around = plane_resize (coarse, level);

  PLANE (sum, fine,
      bands[0] * (AT (around, x, y) - AT (fine, x, y)) + AT (enlarged, x, y));
  PLANE (support, broad,
      PEAK / 2 * pow (1.5, 0.6 * peak) * AT (flow.coherence, x, y) +
          AT (broad_valley, x, y));
  /* Motion is judged in codes. */
  PLANE (in_luma_codes, broad,
      AT (broad_blueness, x, y) * model_span (model, 1) /
          model_span (model, 0));
  Survey found = { is_large ? sum : sketch_smooth_along (&flow, sum), support,
    broad, in_luma_codes, .noise_spacing = is_large ? 32 : 16,
    .ground = find_ground (model),
    .response_doubt = plane_resize (
        sketch_doubt_along (model, &flow, is_large ? rest : sum), level) };

  sketch_follow_hue (model, &found, &flow,
      (const Plane *[]){ plane_blur (plane_resize (cb, level + 2), 1),
          plane_blur (plane_resize (cr, level + 2), 1) });
  model->sketch.luma = is_large ? broad : blurred;
  return found;
}

static const Plane *
wide_mean (const Plane *in, gint level, gdouble passes)
{
  return plane_resize (
      plane_blur (plane_resize (in, level), (gint) round (passes)), in->level);
}

/* I, with every measure moved by `lean` times its rounding: towards stronger
 * lines if that is 1, and weaker ones if it is -1.
 *
 * Twenty stages round r by half a unit each. The kernels take off what means
 * usually round up by, which on a flat picture is too much. That leaves `near`
 * good to 3 units, with the noise that is taken off it, and a wide mean to 1
 * more for each of its stages, of which there are up to 12. The weights of the
 * bands follow the noise and the softness, and are good to a part in 25. The
 * gain is good to 6 in Q21, and I, with the threshold that is taken off it, to
 * 3 in Q10. */
static const Plane *
judge (const Model *model, const Survey *found, const Plane *broad_noise,
    const Size *size, gdouble lean)
{
  gdouble weights[2];
  const gdouble weight = sketch_weights (model, weights),
                white = model_dim_white (model);
  const gdouble unit = 1 / model_span (model, 0) / 256, off = lean * unit,
                more = 1 + lean / 25;
  const gdouble usual = fmax (size->asked, 0.85);
  const gdouble scale = pow (usual / fmax (size->drawn, usual), 1.5);
  const gdouble step = PEAK * white / weight, area = size->asked * size->asked;
  const gdouble threshold = model_number (model, "threshold");
  const gint level = size->level + 2 + (size->asked >= 1.3);
  const Plane *r = found->response, *s = plane_resize (found->support, level);
  const Plane *luma = plane_resize (found->luma, level),
              *noise = plane_resize (broad_noise, level);
  const Plane *envelope = plane_resize (
      plane_blur (plane_resize (sketch_sizes (r), size->level + 2), 1), level);

  PLANE (near, s, fmax (0, AT (envelope, x, y) - 1.4 * AT (noise, x, y)));
  PLANE (texture, s, fmax (0, AT (near, x, y) - 0.7 * AT (s, x, y)));
  PLANE (limited, s, fmin (AT (near, x, y), 0.035 * scale * step));
  const Plane *far = wide_mean (limited, size->level + 4, 3 * area),
              *busy = wide_mean (texture, size->level + 5, 2 * area);

  PLANE (
      clutter, s, fmax (0, AT (busy, x, y) / more - 15 * off - 0.013 * step));
  PLANE (
      light, s, PEAK / weight * fmax (0, AT (luma, x, y) + 0.4 * white) / 1.05);
  PLANE (least, s,
      fmax (0,
          threshold * AT (light, x, y) + 1.4 * 0.7 * AT (noise, x, y) -
              3 * off));
  PLANE (need, s,
      CLAMP (AT (least, x, y) +
              2.4 * fmax (0, AT (far, x, y) / more - 15 * off) +
              5 *
                  CLAMP (
                      AT (clutter, x, y) - 0.3 * AT (s, x, y), 0, 0.03 * step),
          12 * unit, 4095 * unit));
  PLANE (evidence, s,
      fmin (AT (need, x, y),
          more * (AT (near, x, y) + fmin (AT (near, x, y), AT (s, x, y)) / 2) +
              5 * off));
  PLANE (pressure, s,
      fmax (0, AT (evidence, x, y) - 0.28 * AT (need, x, y)) /
          (0.72 * AT (need, x, y)));
  PLANE (length, s,
      CLAMP (0.04 * scale * AT (light, x, y) + 0.75 * AT (near, x, y) / more +
              AT (clutter, x, y) / 2 - 4 * off,
          33 * unit, 16383 * unit));
  PLANE (broad_gain, s,
      AT (pressure, x, y) / AT (length, x, y) + lean * 6 / unit / (1 << 21));
  PLANE (broad_cut, s,
      0.001 * step + fmax (0, AT (least, x, y) - AT (s, x, y) / 2) +
          0.4 * fmin (AT (texture, x, y), 0.03 * step));
  const Plane *cut = plane_resize (broad_cut, level - 1),
              *gain = plane_resize (broad_gain, size->level + 1);

  PLANE (strength, r,
      lean * 3 / 1024 +
          fmax (0, plane_covering (gain, size->level, x, y)) *
              CLAMP (AT (r, x, y) - plane_covering (cut, size->level, x, y) +
                      15 * off +
                      lean *
                          (AT (found->response_doubt, x, y) +
                              plane_covering (envelope, size->level, x, y) /
                                  12),
                  0, 4095 * unit));
  return plane_reshape (strength, 0, 0);
}

void
model_pencil (Model *model, const Picture *in, const Plane *strengths[2])
{
  gdouble weights[2];

  sketch_weights (model, weights);

  const Size size = choose_size (model, in);
  Survey found = survey (model, in, &size, weights);
  const Plane *noise = sketch_steady (model, &found, in->field);

  strengths[0] = judge (model, &found, noise, &size, model->slack);
  strengths[1] = model->paint_slack == model->slack
      ? strengths[0]
      : judge (model, &found, noise, &size, model->paint_slack);
}
