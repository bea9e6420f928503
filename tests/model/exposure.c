/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* auto-exposure: the picture's white, and its darkest third. */

#include "model/model.h"

#define COLUMNS 64
#define ROWS 36
#define N_CELLS (COLUMNS * ROWS)

static gint
compare_values (gconstpointer a, gconstpointer b)
{
  return (*(const gdouble *) a > *(const gdouble *) b) -
      (*(const gdouble *) a < *(const gdouble *) b);
}

gdouble
model_quantile (GArray *values, gdouble share)
{
  g_array_sort (values, compare_values);
  return values->len
      ? g_array_index (values, gdouble, (gint) ceil (share * values->len) - 1)
      : 0;
}

gdouble
model_follow (gboolean has_past, gdouble before, gdouble now)
{
  return has_past ? now + (before - now) * exp (-MODEL_INTERVAL / 0.25) : now;
}

/* The mean code of four pixels above black, to a quarter. */
static gdouble
cell_level (const Model *model, const Picture *in, gint cell)
{
  const gint left = (2 * (cell % COLUMNS) + 1) * in->width / (2 * COLUMNS);
  const gint y = (2 * (cell / COLUMNS) + 1) * in->height / (2 * ROWS);
  const gdouble span = model_span (model, 0);
  gdouble sum = 0, ycbcr[3];

  for (gint x = left; x < left + 4; x++) {
    rgb_to_ycbcr (model->info, picture_at (in, x, y), ycbcr);
    sum += round (ycbcr[0] * span) * picture_at (in, x, y)[ALPHA];
  }
  return CLAMP (round (sum) / 4, 0, span);
}

/* By a share of its level, with 32 codes added for the noise in the dark. */
static gboolean
has_changed (gdouble now, gdouble before, gint parts)
{
  return parts * fabs (now - before) > before + 32;
}

/* Of the cells that are not black: whether most moved, and whether they are
 * then another scene. */
static void
compare_cells (const gdouble now[], const gdouble before[], gboolean *moved,
    gboolean *is_cut)
{
  gdouble n = 0, n_moved = 0, mean_now = 0, mean_before = 0;
  gdouble covariance = 4, variance_now = 4, variance_before = 4;

  for (gint i = 0; i < N_CELLS; i++) {
    const gboolean lit = fmax (now[i], before[i]) >= 1;

    n += lit;
    n_moved += lit && has_changed (now[i], before[i], 16);
    mean_now += lit * now[i];
    mean_before += lit * before[i];
  }
  for (gint i = 0; i < N_CELLS; i++) {
    if (fmax (now[i], before[i]) < 1)
      continue;
    covariance += (now[i] - mean_now / n) * (before[i] - mean_before / n) / n;
    variance_now += pow (now[i] - mean_now / n, 2) / n;
    variance_before += pow (before[i] - mean_before / n, 2) / n;
  }
  *moved = n_moved > n / 2;
  *is_cut = *moved && covariance / sqrt (variance_now * variance_before) < 0.92;
}

void
model_meter (Model *model, const Picture *in)
{
  ModelExposure *self = &model->exposure;
  gboolean has_past = self->cells != NULL, moved = TRUE;
  gdouble now[N_CELLS];

  if (in->field > 0)
    return;
  if (model_number (model, "auto-exposure") == 0) {
    self->white = self->darkest_third = 1;
    return;
  }

  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (gdouble));
  g_autoptr (GArray) lit = g_array_new (FALSE, FALSE, sizeof (gdouble));

  for (gint i = 0; i < N_CELLS; i++)
    now[i] = cell_level (model, in, i);
  if (has_past)
    compare_cells (now, self->cells + 2 * N_CELLS, &moved, &self->is_cut);
  else
    self->cells = g_new0 (gdouble, 3 * N_CELLS);

  for (gint i = 0; i < N_CELLS; i++) {
    gdouble *held = &self->cells[N_CELLS + i];

    self->cells[2 * N_CELLS + i] = now[i];
    *held += MODEL_INTERVAL;
    if (moved || !has_changed (now[i], self->cells[i], 5) || *held > 1) {
      self->cells[i] = now[i];
      *held = 0;
    }
    g_array_append_val (all, self->cells[i]);
    if (self->cells[i] >= 1)
      g_array_append_val (lit, self->cells[i]);
  }

  const gdouble span = model_span (model, 0);
  const gdouble white =
      fmax (model_quantile (lit, 0.97), model_quantile (all, 0.7) / 0.8) / span;
  const gdouble third = model_quantile (lit, 1 / 3.0) / span;

  has_past &= !self->is_cut;
  self->white = model_follow (has_past, self->white, fmax (white, 0.25));
  self->darkest_third = fmin (
      third, model_follow (has_past, self->darkest_third, third));
}
