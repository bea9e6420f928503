/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* operator=ink. */

#include "model/sketch.h"

static gdouble
soft_response (gdouble y, gdouble cb, gdouble cr, gdouble envelope)
{
  const gdouble size = fmax (0, fabs (cb) + fabs (cr) - 1.5 * envelope);
  const gdouble least = -fmax (0, size - 16 * fmax (y, 0));
  const gdouble sum = y + CLAMP (2 * (y + cb - cr), least, size);

  return (sum - CLAMP (sum, -envelope, envelope)) / 2;
}

static Survey
survey (Model *model, const Picture *in, gint level, gint skew, gint passes,
    const gdouble weights[2])
{
  const gdouble knee = 0.07 * model_dim_white (model);
  const Plane *fine = plane_blur (
      plane_reshape (
          plane_on_ground (model->pool, model->info, in, 0, 1), level, skew),
      passes);
  const Plane *halved = plane_resize (fine, level + 1),
              *luma = plane_blur (halved, 1);
  const Plane *sharp = sketch_darkness (fine, weights[0]);
  const Plane *envelope = plane_blur (
      plane_resize (sketch_sizes (sharp), level + 1), 1);
  const Plane *raw[2], *chroma[2];

  for (gint i = 0; i < 2; i++) {
    const Plane *c = raw[i] = plane_reshape (
        plane_on_ground (model->pool, model->info, in, i + 1, 1), level + 1,
        skew);

    PLANE (compressed, c,
        weights[1] *
            (0.6 * AT (c, x, y) + 1.4 * CLAMP (AT (c, x, y), -knee, knee)));
    chroma[i] = plane_blur (compressed, 2);
  }

  const Plane *dy = sketch_darkness (luma, weights[0]),
              *db = sketch_darkness (chroma[0], 1),
              *dr = sketch_darkness (chroma[1], 1);

  PLANE (blueness, luma, AT (chroma[0], x, y) - AT (chroma[1], x, y));
  Flow flow = sketch_find_flow (model, (const Plane *[]){ halved, blueness },
      (gdouble[]){ weights[0], 0.6 }, NULL);

  flow.axial_reach = 3;
  flow.diagonal_reach = 2;
  PLANE (valley, luma,
      PEAK * weights[0] *
          fmax (0, sketch_sides (luma, x, y, 4) - AT (luma, x, y)));
  PLANE (soft, luma,
      AT (valley, x, y) / 2 +
          soft_response (AT (dy, x, y), AT (db, x, y), AT (dr, x, y),
              AT (envelope, x, y)));

  const Plane *enlarged = plane_resize (soft, level),
              *broad_valley = plane_resize (valley, level + 2);

  PLANE (sum, fine, AT (sharp, x, y) + AT (enlarged, x, y));
  PLANE (support, broad_valley,
      2 * PEAK * AT (flow.coherence, x, y) + AT (broad_valley, x, y));
  Survey found = { sketch_smooth_along (&flow, sum), support,
    plane_resize (luma, level + 2), plane_resize (blueness, level + 2),
    .noise_spacing = 8, .ground = 1,
    .response_doubt = sketch_doubt_along (model, &flow, sum) };

  sketch_follow_hue (model, &found, &flow,
      (const Plane *[]){ plane_blur (raw[0], 2), plane_blur (raw[1], 2) });
  return found;
}

void
model_ink (Model *model, const Picture *in, const Plane *strengths[2])
{
  const gdouble radius = model_number (model, "radius") * model_scale (model);
  const Density density = model_density (model, in);
  gint skew;
  const gint level = plane_level_for (radius, density, 7, &skew);
  const gdouble rest = CLAMP (
      radius * density.finest / (1 << (level + MAX (skew, 0))), 0.65, 1.3);
  const gint passes = (gint) (fmax (round (2 * rest * rest) - 1, 1) +
      model_number (model, "denoise"));
  gdouble weights[2];
  const gdouble weight = sketch_weights (model, weights);
  Survey found = survey (model, in, level, skew, passes, weights);
  const Plane *noise = sketch_steady (model, &found, in->field);

  const gdouble unit = 1 / model_span (model, 0) / 256,
                step = PEAK * model_dim_white (model) / weight;

  const gdouble least_need = 2 * model_number (model, "threshold") * step;
  const Plane *near = plane_blur (
      plane_resize (sketch_sizes (found.response), level + 2), 1);
  const Plane *far = plane_resize (
      plane_blur (plane_resize (near, level + 3), 1), level + 2);

  PLANE (least_cut, near, fmax (3 * AT (noise, x, y), 0.006 * step));
  PLANE (need, near,
      least_need + 4 * AT (noise, x, y) +
          0.045 * PEAK / weight * fmax (AT (found.luma, x, y), 0) +
          AT (far, x, y) / 2);
  PLANE (broad_cut, near,
      fmax (AT (least_cut, x, y), 0.75 / sqrt (rest) * AT (near, x, y)) +
          AT (far, x, y) / 8 +
          0.75 * fmax (0, AT (need, x, y) - AT (found.support, x, y)));
  PLANE (broad_inverse, near,
      1 /
          (fmax (AT (least_cut, x, y), 16.5 * unit) +
              (AT (near, x, y) + AT (far, x, y) + AT (need, x, y)) / 4));

  const Plane *r = found.response, *cut = plane_resize (broad_cut, level);
  const Plane *coarse_inverse = plane_resize (broad_inverse, level + 1);

  PLANE (inverse, r, plane_covering (coarse_inverse, level, x, y));
  PLANE (strength, r,
      1.5 *
          CLAMP ((AT (r, x, y) - AT (cut, x, y)) * AT (inverse, x, y), -8, 8));
  /* Twenty stages round r and the cut by half a unit each, and the noise is
   * good to a unit, which counts ten times in the floor, the need and the
   * average. Weights are good to a part in fifty, on values of up to four
   * lengths. */
  PLANE (slack, cut,
      1.5 *
          ((20 * unit + AT (found.response_doubt, x, y)) * AT (inverse, x, y) +
              4 / 50.0));
  for (gint i = 0; i < 2; i++) {
    PLANE (bound, r,
        AT (strength, x, y) +
            (i ? model->paint_slack : model->slack) * AT (slack, x, y));
    strengths[i] = plane_reshape (bound, 0, 0);
  }
  model->sketch.luma = found.luma;
}
