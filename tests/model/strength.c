/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The line strength m. */

#include "model/model.h"

#define MOTION (12 / 255.0)

enum { LUMA, CB, CR };
enum { LN_Z, IS_HOLE };

typedef struct {
  gdouble corner, side;
  gboolean roberts, extract;
  gint rx, ry;
} Operator;

static Operator
operator_of (const Model *model, const Picture *picture)
{
  const Density density = model_density (model, picture);
  const gdouble radius = model_number (model, "radius") * model_scale (model);
  Operator op = { 1, 2, model_is (model, "operator", "roberts"),
    model_is (model, "operator", "extract"),
    (gint) CLAMP (round (radius * density.x), 1, 256),
    (gint) CLAMP (round (radius * density.y), 1, 256) };

  if (model_is (model, "operator", "prewitt"))
    op.corner = 4 / 3.0;
  if (model_is (model, "operator", "scharr"))
    op.corner = 3 / 4.0;
  if (model_is (model, "operator", "diagonal"))
    op.corner = 2;
  op.side = 4 - 2 * op.corner;
  return op;
}

/* E (v), where samples below `least` count as it. */
static gdouble
edge (const Operator *op, const Picture *picture, gint c, gint x, gint y,
    gdouble least)
{
#define V(dx, dy) fmax (picture_at (picture, x + (dx), y + (dy))[c], least)
  const gint r = op->rx, s = op->ry;

  if (op->extract) {
    gdouble peak = V (0, 0);

    for (gint dy = -MIN (s, y); dy <= MIN (s, picture->height - 1 - y); dy++) {
      for (gint dx = -MIN (r, x); dx <= MIN (r, picture->width - 1 - x); dx++)
        peak = fmax (peak, V (dx, dy));
    }
    return peak - V (0, 0);
  }
  if (op->roberts)
    return sqrt (8) * hypot (V (r, s) - V (0, 0), V (r, 0) - V (0, s));

  return hypot (op->corner * (V (r, -s) + V (r, s) - V (-r, -s) - V (-r, s)) +
          op->side * (V (r, 0) - V (-r, 0)),
      op->corner * (V (-r, s) + V (r, s) - V (-r, -s) - V (r, -s)) +
          op->side * (V (0, s) - V (0, -s)));
#undef V
}

static void
denoise (Picture *signals, gboolean across, gboolean down)
{
  g_autoptr (Picture) before = picture_new_like (signals);

  FOR_EACH_PIXEL (signals, x, y) {
    picture_at (before, x, y)[LUMA] = picture_at (signals, x, y)[LUMA];
    picture_at (signals, x, y)[LUMA] = 0;
  }
  FOR_EACH_PIXEL (signals, x, y) {
    for (gint dy = -1; dy <= 1; dy++) {
      for (gint dx = -1; dx <= 1; dx++)
        picture_at (signals, x, y)[LUMA] += picture_at (before, x + across * dx,
                                                y + down * dy)[LUMA] *
            (2 - ABS (dx)) * (2 - ABS (dy)) / 16;
    }
  }
}

/* How much of the average a large change near (x, y) takes away. It is looked
 * for in every eighth row. */
static gdouble
nearby_motion (const Picture *changes, gint x, gint y)
{
  const gint last = (changes->height - 1) / 8,
             nearest = MIN ((y + 4) / 8, last);
  gdouble largest = 0;

  for (gint row = MAX (nearest - 1, 0); row <= MIN (nearest + 1, last); row++) {
    for (gint dx = -6; dx <= 6; dx += 3)
      largest = fmax (largest, fabs (*picture_at (changes, x + dx, 8 * row)));
  }
  return fmax (0, largest - 1);
}

static void
stabilize (Model *model, Picture *signals)
{
  const gboolean is_first = !model->averages[signals->field];
  const gdouble stability = is_first ? 0 : model_number (model, "stability");
  const gdouble k = stability * (5 - stability) / 4;

  if (is_first)
    model->averages[signals->field] = picture_new_like (signals);

  g_autoptr (Picture) changes = picture_new_like (signals);
  Picture *average = model->averages[signals->field];

  FOR_EACH_PIXEL (signals, x, y)
    *picture_at (changes, x, y) =
        (*picture_at (signals, x, y) - *picture_at (average, x, y)) / MOTION;
  FOR_EACH_PIXEL (signals, x, y) {
    const gdouble d = *picture_at (changes, x, y);
    const gdouble kept = CLAMP (
        k * (1 - d * d - nearby_motion (changes, x, y)), 0, 15 / 16.0);

    *picture_at (average, x, y) = *picture_at (signals, x, y) -= d * MOTION *
        kept;
  }
}

static Picture *
signals_of (Model *model, const Picture *in)
{
  const Density density = model_density (model, in);
  const gint n_passes = (gint) model_number (model, "denoise");
  Picture *signals = picture_new_like (in);

  FOR_EACH_PIXEL (in, x, y) {
    rgb_to_ycbcr (
        model->info, picture_at (in, x, y), picture_at (signals, x, y));
    for (gint c = 0; c < 3; c++)
      picture_at (signals, x, y)[c] *= picture_at (in, x, y)[ALPHA];
  }
  for (gint pass = 0; pass < n_passes; pass++)
    denoise (signals,
        pass == 0 ||
            pass < round (n_passes * pow (density.x / density.finest, 2)),
        pass == 0 ||
            pass < round (n_passes * pow (density.y / density.finest, 2)));
  stabilize (model, signals);
  return signals;
}

static Picture *
resample (const Picture *map, const Picture *like)
{
  Picture *out = picture_new_like (like);

  FOR_EACH_PIXEL (out, x, y) {
    const gint line = like->field + y * like->n_fields;
    const gdouble *sample = picture_at (map,
        (2 * x + 1) * map->width / (2 * like->width),
        (2 * line + 1) * map->height / (2 * like->frame_height));

    for (gint c = 0; c < 3; c++)
      picture_at (out, x, y)[c] = sample[c];
  }
  return out;
}

/* Adds the holes on the way to `n_holes`. */
static gdouble
nearest_reading (const Model *model, gint x, gint y, gint step, gint *n_holes)
{
  for (; x >= 0 && x < model->depth->width; x += step, ++*n_holes) {
    const gdouble raw = picture_at (model->depth, x, y)[RED];

    if (raw > 0)
      return model->depth_inverse ? model->depth_far / raw
                                  : raw / model->depth_far;
  }
  return 0;
}

static gint
count_readings (const Picture *depth, gint y)
{
  gint n = 0;

  for (gint x = 0; x < depth->width; x++)
    n += picture_at (depth, x, y)[RED] > 0;
  return n;
}

/* The row that stands for y, which may lie in a blind band at the top or
 * bottom. */
static gint
seen_row (const Picture *depth, gint y)
{
  gint top = 0, bottom = depth->height - 1;

  while (top < bottom && count_readings (depth, top) == 0)
    top++;
  while (bottom > 0 && count_readings (depth, bottom) == 0)
    bottom--;

  const gint seen = y < top ? top : MIN (y, bottom);
  const gint band = y < top ? top : depth->height - 1 - bottom;

  return band <= depth->height / 8 &&
          count_readings (depth, seen) > depth->width / 2
      ? seen
      : y;
}

static Picture *
depth_of (const Model *model, const Picture *like)
{
  g_autoptr (Picture) filled = picture_new_like (model->depth);

  for (gint y = 0; y < filled->height; y++) {
    const gint seen = seen_row (model->depth, y);

    for (gint x = 0; x < filled->width; x++) {
      gint run = -1;
      const gdouble left = nearest_reading (model, x, seen, -1, &run);
      const gdouble right = nearest_reading (model, x, seen, 1, &run);

      picture_at (filled, x, y)[LN_Z] = log (fmax (fmax (left, right),
          run > MAX (filled->width / 8, 8) || run == filled->width));
      picture_at (filled, x, y)[IS_HOLE] = picture_at (
                                               model->depth, x, y)[RED] == 0;
    }
  }
  return resample (filled, like);
}

/* How far rounding to bytes can move L. */
static gdouble
luma_rounding (const Model *model)
{
  const gdouble spatial = 0.5 * GST_VIDEO_INFO_IS_RGB (model->info) +
      0.5 * GST_VIDEO_INFO_HAS_ALPHA (model->info) +
      0.75 * model_number (model, "denoise");

  return (model_number (model, "stability") > 0 ? 2 * spatial + 0.75
                                                : spatial) *
      model_code (model);
}

/* Adds weight * max (0, E - threshold) to e, which is summed for m and for the
 * core. Slack moves E as far as an error of `rounding` in its samples can. */
static void
add_term (const Model *model, const Operator *op, gdouble e[2],
    gdouble strength, gdouble threshold, gdouble weight, gdouble rounding)
{
  const gdouble error = (op->extract ? 2 : 8) * rounding + 0.005 * strength +
      0.0005;

  e[RED] += weight * fmax (0, strength + model->slack * error - threshold);
  e[GREEN] += weight *
      fmax (0, strength + model->paint_slack * error - threshold);
}

static void
add_edges (const Model *model, Picture *sum, const Picture *signals, gint first,
    gint last, gdouble weight, gdouble rounding)
{
  const Operator op = operator_of (model, sum);

  if (weight == 0)
    return;
  FOR_EACH_PIXEL (sum, x, y) {
    gdouble strongest = 0;

    for (gint c = first; c <= last; c++)
      strongest = fmax (strongest, edge (&op, signals, c, x, y, -INFINITY));
    add_term (
        model, &op, picture_at (sum, x, y), strongest, 0, weight, rounding);
  }
}

static void
add_depth_edges (const Model *model, Picture *sum, const Picture *depth)
{
  const Operator op = operator_of (model, sum);
  const gdouble weight = model_number (model, "depth-weight");
  const gdouble threshold = model_number (model, "depth-threshold");
  const gboolean thin = model_number (model, "depth-thin") > 0;

  FOR_EACH_PIXEL (sum, x, y) {
    const gdouble *center = picture_at (depth, x, y);
    const gdouble strength = edge (
        &op, depth, LN_Z, x, y, thin ? center[LN_Z] : -INFINITY);

    if (center[IS_HOLE] == 0)
      add_term (model, &op, picture_at (sum, x, y), strength, threshold, weight,
          0.001);
  }
}

static const Plane *
luma_to_shade (const Model *model, const Picture *signals)
{
  if (model_sketches (model))
    return model->sketch.luma;

  const Plane *like = plane_new (model->pool, signals);

  PLANE (luma, like, picture_at (signals, x, y)[LUMA]);
  return luma;
}

Picture *
model_line_strength (Model *model, const Picture *in)
{
  const gdouble threshold = model_number (model, "threshold") -
      model->slack * 0.0001;
  const gdouble gain = model_number (model, "gain");
  const gdouble power = model_number (model, "power");
  const gdouble core = model_has (model, "core") ? model_number (model, "core")
                                                 : 0;
  const gdouble fade = model_number (model, "depth-fade");
  g_autoptr (Picture) signals = signals_of (model, in);
  g_autoptr (Picture) depth = model->depth ? depth_of (model, in) : NULL;
  g_autoptr (Picture) normals = model->normals ? resample (model->normals, in)
                                               : NULL;
  Picture *m = picture_new_like (in);

  if (model_sketches (model)) {
    const Plane *strengths[2];

    (model_is (model, "operator", "ink") ? model_ink : model_pencil) (
        model, in, strengths);
    FOR_EACH_PIXEL (m, x, y) {
      for (gint c = RED; c <= GREEN; c++)
        picture_at (m, x, y)[c] = fmax (0, AT (strengths[c], x, y));
    }
  } else {
    add_edges (model, m, signals, LUMA, LUMA,
        model_number (model, "luma-weight") / model_dim_white (model),
        luma_rounding (model));
    add_edges (model, m, signals, CB, CR,
        model_number (model, "chroma-weight") / model_dim_white (model),
        model_code (model));
  }
  if (normals)
    add_edges (
        model, m, normals, RED, BLUE, model_number (model, "normal-weight"), 0);
  if (depth)
    add_depth_edges (model, m, depth);

  FOR_EACH_PIXEL (m, x, y) {
    gdouble *value = picture_at (m, x, y);

    value[RED] = pow (
        unit_clamp ((value[RED] - threshold) * gain + model->slack / 1024),
        power);
    value[GREEN] = fmin (value[RED],
        core * unit_clamp (((value[GREEN] - threshold) * gain - 1) / 2));
  }
  if (model_number (model, "shade") > 0)
    model_shade (model, m, in, luma_to_shade (model, signals),
        luma_rounding (model) + model_code (model));

  if (depth && fade > 0) {
    FOR_EACH_PIXEL (m, x, y) {
      const gdouble z = exp (
          picture_at (depth, x, y)[LN_Z] - model->slack * 0.005);

      for (gint c = RED; c <= GREEN; c++)
        picture_at (m, x, y)[c] *= 1 - pow (fmin (z, 1), fade);
    }
  }
  return m;
}
