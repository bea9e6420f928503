/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "model/sketch.h"

gdouble
sketch_weights (const Model *model, gdouble weights[2])
{
  const gdouble luma = model_number (model, "luma-weight"),
                chroma = model_number (model, "chroma-weight");
  const gdouble larger = fmax (fmax (luma, chroma), 0.001);

  weights[0] = luma / larger;
  weights[1] = chroma / larger;
  return larger;
}

const Plane *
sketch_darkness (const Plane *in, gdouble weight)
{
  const Plane *blurred = plane_blur (in, 1);

  PLANE (out, in, weight * (AT (blurred, x, y) - AT (in, x, y)));
  return out;
}

const Plane *
sketch_sizes (const Plane *in)
{
  PLANE (out, in, fabs (AT (in, x, y)));
  return out;
}

gdouble
sketch_sides (const Plane *luma, gint x, gint y, gint reach)
{
  return fmax (fmin (AT (luma, x - reach, y), AT (luma, x + reach, y)),
      fmin (AT (luma, x, y - reach), AT (luma, x, y + reach)));
}

Flow
sketch_find_flow (const Model *model, const Plane *const pictures[2],
    const gdouble weights[2], const Plane *firmness)
{
  const gint level = pictures[0]->level + 1;
  const Plane *axials[2], *diagonals[2];

  for (gint i = 0; i < 2; i++) {
    const Plane *in = pictures[i];

    PLANE (gx, in, weights[i] * (AT (in, x + 1, y) - AT (in, x - 1, y)));
    PLANE (gy, in, weights[i] * (AT (in, x, y + 1) - AT (in, x, y - 1)));
    PLANE (axial, in, fabs (AT (gx, x, y)) - fabs (AT (gy, x, y)));
    PLANE (diagonal, in,
        (fabs (AT (gx, x, y) + AT (gy, x, y)) -
            fabs (AT (gx, x, y) - AT (gy, x, y))) /
            G_SQRT2);
    axials[i] = plane_blur (plane_resize (axial, level), 1);
    diagonals[i] = plane_blur (plane_resize (diagonal, level), 1);
  }

  const gdouble code = 1 / model_span (model, 0);

  PLANE (a, axials[0], AT (axials[0], x, y) + AT (axials[1], x, y));
  PLANE (d, a, AT (diagonals[0], x, y) + AT (diagonals[1], x, y));
  PLANE (total, a, fabs (AT (a, x, y)) + fabs (AT (d, x, y)));
  PLANE (divisor, a,
      fmax (
          AT (total, x, y) + (firmness ? 16 * AT (firmness, x, y) : 0), code));
  PLANE (axial_share, a, AT (a, x, y) / AT (divisor, x, y));
  PLANE (diagonal_share, a, AT (d, x, y) / AT (divisor, x, y));
  return (Flow){ axial_share, diagonal_share, total };
}

/* What [1 2 1] / 4 along (dx, dy) changes, if `share` is above 0. */
static gdouble
along (const Plane *in, gint x, gint y, gint dx, gint dy, gdouble share)
{
  return fmax (share, 0) *
      (AT (in, x - dx, y - dy) + AT (in, x + dx, y + dy) - 2 * AT (in, x, y)) /
      4;
}

const Plane *
sketch_smooth_along (const Flow *flow, const Plane *in)
{
  const gint across = flow->axial_reach, aslant = flow->diagonal_reach;
  Plane *out = plane_at_level (in, in->level);

  FOR_EACH_PIXEL (in, x, y) {
    const gdouble a = plane_covering (flow->axial, in->level, x, y);
    const gdouble d = plane_covering (flow->diagonal, in->level, x, y);

    AT (out, x, y) = AT (in, x, y) + along (in, x, y, 0, across, a) +
        along (in, x, y, across, 0, -a) + along (in, x, y, aslant, -aslant, d) +
        along (in, x, y, aslant, aslant, -d);
  }
  return out;
}

/* Gradients are summed to within a sixteenth
 * of a code, which moves the shares most where they all but cancel. */
const Plane *
sketch_doubt_along (const Model *model, const Flow *flow, const Plane *in)
{
  const gint across = flow->axial_reach, aslant = flow->diagonal_reach;
  const gdouble code = 1 / model_span (model, 0);

  PLANE (out, in,
      code / 16 /
          fmax (plane_covering (flow->coherence, in->level, x, y), code) *
          (fabs (along (in, x, y, 0, across, 1)) +
              fabs (along (in, x, y, across, 0, 1)) +
              fabs (along (in, x, y, aslant, -aslant, 1)) +
              fabs (along (in, x, y, aslant, aslant, 1))));
  return out;
}

void
sketch_follow_hue (
    Model *model, Survey *found, const Flow *flow, const Plane *const hue[2])
{
  const Plane *doubts[2];

  for (gint i = 0; i < 2; i++) {
    found->hue[i] = sketch_smooth_along (flow, hue[i]);
    doubts[i] = sketch_doubt_along (model, flow, hue[i]);
  }
  PLANE (doubt, hue[0], AT (doubts[0], x, y) + AT (doubts[1], x, y));
  model->sketch.hue_doubt = doubt;
}

gboolean
sketch_has_past (const Model *model, gint field)
{
  return model->sketch.planes[field][0] && !model->exposure.is_cut;
}

/* The mean |r| of the quietest runs that are not clipped. */
static gdouble
measure_noise (const Model *model, const Survey *found)
{
  const Plane *r = found->response;
  const gdouble code = 1 / model_span (model, 0);
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (gdouble));

  for (gint y = 0; y < r->height; y += found->noise_spacing) {
    for (gint start = 0; start < r->width; start += 32) {
      const gint n = (MIN (32, r->width - start) + 1) / 2;
      const gdouble luma = plane_covering (
          found->luma, r->level, start + n - 1, y);
      gdouble mean = 0;

      for (gint i = 0; i < n; i++)
        mean += fabs (AT (r, start + 2 * i, y)) / n;
      if (luma > code * 1.001 && luma < found->ground - code * 1.001)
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

const Plane *
sketch_steady (Model *model, Survey *found, gint field)
{
  ModelSketch *self = &model->sketch;
  Plane **past = self->planes[field];
  const gboolean has_past = sketch_has_past (model, field);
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
    self->hue[i] = steady (
        &past[3 + i], found->hue[i], kept, 8 / model_span (model, 1));
  return noise_left;
}
