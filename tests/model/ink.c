/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* operator=ink. Values run from 0 to 1, as luma does. */

#include "model/model.h"

/* A sharp step's response, as a share of its height. */
#define PEAK 0.085

typedef struct {
  const Plane *axial, *diagonal; /* shares, whose sizes add up to 1 at most */
  const Plane *coherence, *blueness;
} Flow;

typedef struct {
  const Plane *response, *support, *luma, *blueness, *hue[2];
  const Plane *response_doubt; /* see doubt_along() */
} Survey;

static const Plane *
darkness (const Plane *in, gdouble weight)
{
  const Plane *blurred = plane_blur (in, 1);

  PLANE (out, in, weight * (AT (blurred, x, y) - AT (in, x, y)));
  return out;
}

static const Plane *
sizes (const Plane *in)
{
  PLANE (out, in, fabs (AT (in, x, y)));
  return out;
}

static Flow
find_flow (const Model *model, const Plane *luma, gdouble luma_weight,
    const Plane *const chroma[2])
{
  PLANE (blueness, luma, AT (chroma[0], x, y) - AT (chroma[1], x, y));
  Plane *axial = plane_at_level (luma, luma->level),
        *diagonal = plane_at_level (luma, luma->level);

  for (gint i = 0; i < 2; i++) {
    const Plane *in = i ? blueness : luma;
    const gdouble weight = i ? 0.6 : luma_weight;

    FOR_EACH_PIXEL (in, x, y) {
      const gdouble gx = weight * (AT (in, x + 1, y) - AT (in, x - 1, y));
      const gdouble gy = weight * (AT (in, x, y + 1) - AT (in, x, y - 1));

      AT (axial, x, y) += fabs (gx) - fabs (gy);
      AT (diagonal, x, y) += (fabs (gx + gy) - fabs (gx - gy)) / G_SQRT2;
    }
  }

  const Plane *a = plane_blur (plane_resize (axial, luma->level + 1), 1);
  const Plane *d = plane_blur (plane_resize (diagonal, luma->level + 1), 1);
  const gdouble code = 1 / model_span (model, 0);

  PLANE (total, a, fabs (AT (a, x, y)) + fabs (AT (d, x, y)));
  PLANE (axial_share, a, AT (a, x, y) / fmax (AT (total, x, y), code));
  PLANE (diagonal_share, a, AT (d, x, y) / fmax (AT (total, x, y), code));
  return (Flow){ axial_share, diagonal_share, total, blueness };
}

/* What [1 2 1] / 4 along (dx, dy) changes, if `share` is above 0. */
static gdouble
along (const Plane *in, gint x, gint y, gint dx, gint dy, gdouble share)
{
  return fmax (share, 0) *
      (AT (in, x - dx, y - dy) + AT (in, x + dx, y + dy) - 2 * AT (in, x, y)) /
      4;
}

static const Plane *
smooth_along (const Flow *flow, const Plane *in)
{
  Plane *out = plane_at_level (in, in->level);

  FOR_EACH_PIXEL (in, x, y) {
    const gdouble a = plane_covering (flow->axial, in->level, x, y);
    const gdouble d = plane_covering (flow->diagonal, in->level, x, y);

    AT (out, x, y) = AT (in, x, y) + along (in, x, y, 0, 3, a) +
        along (in, x, y, 3, 0, -a) + along (in, x, y, 2, -2, d) +
        along (in, x, y, 2, 2, -d);
  }
  return out;
}

/* How far smooth_along() can be off. Gradients are summed to within a sixteenth
 * of a code, which moves the shares most where they all but cancel. */
static const Plane *
doubt_along (const Model *model, const Flow *flow, const Plane *in)
{
  const gdouble code = 1 / model_span (model, 0);

  PLANE (out, in,
      code / 16 /
          fmax (plane_covering (flow->coherence, in->level, x, y), code) *
          (fabs (along (in, x, y, 0, 3, 1)) + fabs (along (in, x, y, 3, 0, 1)) +
              fabs (along (in, x, y, 2, -2, 1)) +
              fabs (along (in, x, y, 2, 2, 1))));
  return out;
}

static gdouble
valley_at (const Plane *luma, gint x, gint y)
{
  return fmax (0,
      fmax (fmin (AT (luma, x - 4, y), AT (luma, x + 4, y)),
          fmin (AT (luma, x, y - 4), AT (luma, x, y + 4))) -
          AT (luma, x, y));
}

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
          plane_on_white (model->pool, model->info, in, 0), level, skew),
      passes);
  const Plane *halved = plane_resize (fine, level + 1),
              *luma = plane_blur (halved, 1);
  const Plane *sharp = darkness (fine, weights[0]);
  const Plane *envelope = plane_blur (
      plane_resize (sizes (sharp), level + 1), 1);
  const Plane *raw[2], *chroma[2];

  for (gint i = 0; i < 2; i++) {
    const Plane *c = raw[i] = plane_reshape (
        plane_on_white (model->pool, model->info, in, i + 1), level + 1, skew);

    PLANE (compressed, c,
        weights[1] *
            (0.6 * AT (c, x, y) + 1.4 * CLAMP (AT (c, x, y), -knee, knee)));
    chroma[i] = plane_blur (compressed, 2);
  }

  const Plane *dy = darkness (luma, weights[0]), *db = darkness (chroma[0], 1),
              *dr = darkness (chroma[1], 1);
  const Flow flow = find_flow (model, halved, weights[0], chroma);

  PLANE (valley, luma, PEAK * weights[0] * valley_at (luma, x, y));
  PLANE (soft, luma,
      AT (valley, x, y) / 2 +
          soft_response (AT (dy, x, y), AT (db, x, y), AT (dr, x, y),
              AT (envelope, x, y)));

  const Plane *enlarged = plane_resize (soft, level),
              *broad_valley = plane_resize (valley, level + 2);

  PLANE (sum, fine, AT (sharp, x, y) + AT (enlarged, x, y));
  PLANE (support, broad_valley,
      2 * PEAK * AT (flow.coherence, x, y) + AT (broad_valley, x, y));
  const Plane *hue[2] = { plane_blur (raw[0], 2), plane_blur (raw[1], 2) };
  const Plane *doubts[2] = { doubt_along (model, &flow, hue[0]),
    doubt_along (model, &flow, hue[1]) };

  PLANE (hue_doubt, luma, AT (doubts[0], x, y) + AT (doubts[1], x, y));
  model->ink.hue_doubt = hue_doubt;
  return (Survey){ smooth_along (&flow, sum), support,
    plane_resize (luma, level + 2), plane_resize (flow.blueness, level + 2),
    { smooth_along (&flow, hue[0]), smooth_along (&flow, hue[1]) },
    doubt_along (model, &flow, sum) };
}

/* The mean |r| of the quietest runs that are not clipped. */
static gdouble
measure_noise (const Model *model, const Survey *found)
{
  const Plane *r = found->response;
  const gdouble code = 1 / model_span (model, 0);
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (gdouble));

  for (gint y = 0; y < r->height; y += 8) {
    for (gint start = 0; start < r->width; start += 32) {
      const gint n = (MIN (32, r->width - start) + 1) / 2;
      const gdouble luma = plane_covering (
          found->luma, r->level, start + n - 1, y);
      gdouble mean = 0;

      for (gint i = 0; i < n; i++)
        mean += fabs (AT (r, start + 2 * i, y)) / n;
      if (luma > code * 1.001 && luma < 1 - code * 1.001)
        g_array_append_val (runs, mean);
    }
  }
  return model_quantile (runs, 0.15);
}

/* Keeps a copy of a plane for the next frame. */
static void
remember (Plane **past, const Plane *now)
{
  g_free (*past);
  *past = g_memdup2 (
      now, sizeof *now + sizeof (gdouble) * now->width * now->height);
}

static const Plane *
steady (Plane **past, const Plane *now, const Plane *kept, gdouble motion)
{
  Plane *out = plane_at_level (now, now->level);

  FOR_EACH_PIXEL (now, x, y) {
    const gdouble change = *past ? AT (now, x, y) - AT (*past, x, y) : 0;

    AT (out, x, y) = AT (now, x, y) -
        change * plane_covering (kept, now->level, x, y) *
            fmax (0, 1 - pow (change / motion, 2));
  }
  remember (past, out);
  return out;
}

/* Averages the survey over time, and returns the noise that is left in it. */
static const Plane *
steady_survey (Model *model, Survey *found, gint field)
{
  ModelInk *self = &model->ink;
  Plane **past = self->planes[field];
  const gboolean has_past = past[0] && !model->exposure.is_cut;
  const gdouble stability = has_past ? model_number (model, "stability") : 0;
  const gdouble most = fmin (stability * (5 - stability) / 4, 15 / 16.0);
  const gdouble code = 1 / model_span (model, 0),
                motion = fmax (9 * self->noise, code / 256);
  const gdouble broad_motion = fmax (1.5 * motion, code / 2);
  const Plane *luma = found->luma;

  if (field == 0) {
    const gdouble noise = fmin (
        measure_noise (model, found), 0.03 * PEAK * model_dim_white (model));

    self->noise = model_follow (has_past, self->noise, noise);
  }

  PLANE (change, luma,
      !has_past
          ? 0
          : fmax (fabs (AT (luma, x, y) - AT (past[0], x, y)),
                fabs (AT (found->blueness, x, y) - AT (past[6], x, y)) / 2));
  PLANE (kept, luma, most * unit_clamp (2 - AT (change, x, y) / broad_motion));
  PLANE (noise_removed, luma,
      has_past ? AT (kept, x, y) * (7 * AT (past[5], x, y) + 0.65) / 8 : 0);
  PLANE (noise_left, luma, self->noise * (1 - AT (noise_removed, x, y)));
  remember (&past[0], luma);
  remember (&past[5], noise_removed);
  remember (&past[6], found->blueness);
  found->response = steady (&past[1], found->response, kept, motion);
  found->support = steady (&past[2], found->support, kept, 2 * motion);
  for (gint i = 0; i < 2; i++)
    found->hue[i] = steady (
        &past[3 + i], found->hue[i], kept, 8 / model_span (model, 1));
  return noise_left;
}

const Plane *
model_ink (Model *model, const Picture *in, const Plane **error)
{
  const gdouble radius = model_number (model, "radius") * model_scale (model);
  const Density density = model_density (model, in);
  gint skew;
  const gint level = plane_level_for (radius, density, 7, &skew);
  const gdouble rest = CLAMP (
      radius * density.finest / (1 << (level + MAX (skew, 0))), 0.65, 1.3);
  const gint passes = (gint) (fmax (round (2 * rest * rest) - 1, 1) +
      model_number (model, "denoise"));
  const gdouble luma_weight = model_number (model, "luma-weight"),
                chroma_weight = model_number (model, "chroma-weight");
  const gdouble weight = fmax (fmax (luma_weight, chroma_weight), 0.001);
  Survey found = survey (model, in, level, skew, passes,
      (gdouble[]){ luma_weight / weight, chroma_weight / weight });
  const Plane *noise = steady_survey (model, &found, in->field);

  const gdouble unit = 1 / model_span (model, 0) / 256,
                step = PEAK * model_dim_white (model) / weight;

  const gdouble least_need = 2 * model_number (model, "threshold") * step;
  const Plane *near = plane_blur (
      plane_resize (sizes (found.response), level + 2), 1);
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
  *error = plane_reshape (slack, 0, 0);
  model->ink.luma = plane_reshape (found.luma, 1, 0);
  for (gint i = 0; i < 2; i++)
    model->ink.hue[i] = found.hue[i];
  return plane_reshape (strength, 0, 0);
}
