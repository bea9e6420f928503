/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Hatching, and the letterbox that the pencil leaves out. */

#include "model/model.h"

#define N_LINES 48

/* The black pixels that a row or column begins with, from one side of
 * ModelLetterbox; -1 if it has no others. */
static gint
black_run (Model *model, const Picture *in, const gboolean *is_opaque,
    gint side, gint line)
{
  const gboolean is_row = side < 2;
  const gint length = is_row ? in->width : in->height;
  const gint place = (2 * line + 1) * (is_row ? in->height : in->width) /
      (2 * N_LINES);

  for (gint run = 0; run < length; run++) {
    const gint along = side % 2 ? length - 1 - run : run,
               y = is_row ? place : along;
    gdouble ycbcr[3];

    rgb_to_ycbcr (
        model->info, picture_at (in, is_row ? along : place, y), ycbcr);

    const gdouble beyond = ycbcr[0] * model_span (model, 0) - 3.5;

    /* Luma from RGB has weights of 7 or 8 bits. */
    model->letterbox.is_in_doubt |= is_opaque[y] && fabs (beyond) < 0.1;
    if (!is_opaque[y] || beyond > 0)
      return is_row ? run : run * in->n_fields;
  }
  return -1;
}

static void
find_letterbox (Model *model, const Picture *in)
{
  ModelLetterbox *self = &model->letterbox;
  g_autofree gboolean *is_opaque = g_new (gboolean, in->height);

  FOR_EACH_PIXEL (in, x, y)
    is_opaque[y] = (x == 0 || is_opaque[y]) &&
        picture_at (in, x, y)[ALPHA] == 1;

  self->is_black = TRUE;
  for (gint side = 0; side < 4; side++) {
    gint runs[N_LINES], shortest = G_MAXINT, n_lit = 0, n_straight = 0;

    for (gint line = 0; line < N_LINES; line++) {
      runs[line] = black_run (model, in, is_opaque, side, line);
      shortest = runs[line] < 0 ? shortest : MIN (shortest, runs[line]);
    }
    for (gint line = 0; line < N_LINES; line++) {
      n_lit += runs[line] >= 0;
      n_straight += runs[line] >= 0 && runs[line] - shortest <= 8;
    }
    self->is_black &= n_lit == 0;
    self->bars[side] = n_lit > 0 && 3 * n_straight >= n_lit
        ? shortest
        : MIN (shortest, self->bars[side]);
  }
}

static gboolean
is_in_a_bar (const Model *model, gint x, gint line)
{
  const ModelLetterbox *self = &model->letterbox;

  if (self->is_in_doubt && model->slack != 0)
    return model->slack < 0;
  return self->is_black || x < self->bars[0] ||
      x >= model->info->width - self->bars[1] || line < self->bars[2] ||
      line >= model->info->height - self->bars[3];
}

void
model_shade (Model *model, Picture *m, const Picture *in, const Plane *luma,
    gdouble error)
{
  const gboolean is_pencil = model_is (model, "shade-style", "pencil");
  const gdouble white = model_dim_white (model),
                shade = model_number (model, "shade");
  const gdouble threshold = fmin (
      model_number (model, "shade-threshold") * white,
      model->exposure.darkest_third + 0.15 * white * is_pencil);
  /* The pencil's depth is rounded to a code, as its threshold is. */
  const gdouble depth = is_pencil
      ? fmax (threshold - model->slack * model_code (model) / 2, 1e-9)
      : 0.2 * white;

  if (is_pencil && in->field == 0)
    find_letterbox (model, in);

  /* The pencil enlarges its tone, and ruled hatching the luma. */
  const gint level = MIN (luma->level, 1);
  const Plane *sampled = is_pencil ? luma : plane_reshape (luma, level, 0);

  PLANE (small, sampled,
      unit_clamp (
          (threshold + model->slack * error - AT (sampled, x, y)) / depth));
  const Plane *dark = plane_reshape (small, level, 0);

  FOR_EACH_PIXEL (m, x, y) {
    const gint line = m->field + y * m->n_fields;
    const gdouble hatch = *picture_at (model->hatch, x, line);
    const gdouble darkness = plane_covering (dark, 0, x, y);
    gdouble *value = picture_at (m, x, y);

    if (!is_pencil)
      *value = fmax (*value, shade * hatch * darkness);
    else if (!is_in_a_bar (model, x, line))
      *value = fmin (1,
          *value + CLAMP (fmin (shade + 0.3, 1) * darkness - hatch, 0, shade));
  }
}
