/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Distances are to whole pixels here; the analytic tests cover what is finer.
 */

#include "model/model.h"

#define FEATHER 24

/* A matte's channels beside ALPHA. Each is 0 or 1. */
enum {
  INSIDE,
  FIRM /* not on the outer half of a soft edge */
};

/* The pixels on the same side as (x, y) that follow it, up to `most`. */
static gint
run_from (const Picture *matte, gint x, gint y, gint dx, gint dy, gint most)
{
  const gdouble side = picture_at (matte, x, y)[INSIDE];
  gint n = 0;

  for (x += dx, y += dy; n < most && x >= 0 && x < matte->width && y >= 0 &&
       y < matte->height && picture_at (matte, x, y)[INSIDE] == side;
       x += dx, y += dy)
    n++;
  return n;
}

/* Takes the matte. Pixels on that side with no long run change sides. */
static Picture *
sieve (Picture *matte, gboolean side, gint across, gint down)
{
  const gint runs[][3] = { { 1, 0, across }, { 0, 1, down },
    { 1, 1, MIN (across, down) }, { 1, -1, MIN (across, down) } };
  Picture *out = picture_new_like (matte);

  FOR_EACH_PIXEL (matte, x, y) {
    const gdouble *pixel = picture_at (matte, x, y);
    gboolean is_small = pixel[INSIDE] == side;

    for (gsize i = 0; i < G_N_ELEMENTS (runs) && is_small; i++) {
      const gint dx = runs[i][0], dy = runs[i][1], most = runs[i][2];

      is_small = run_from (matte, x, y, dx, dy, most) + 1 +
              run_from (matte, x, y, -dx, -dy, most) <=
          most;
    }
    picture_at (out, x, y)[INSIDE] = is_small ? !side : pixel[INSIDE];
  }
  picture_free (matte);
  return out;
}

static Picture *
find_matte (const Model *model, const Picture *in)
{
  const Density density = model_density (model, in);
  const gdouble threshold = CLAMP (
      model_number (model, "threshold"), 0.5 / 255, 254.0 / 255);
  const gdouble speck = model_number (model, "despeckle") *
      fmax (model_scale (model), 1);
  const gint across = (gint) fmin (ceil (speck * density.x), 64);
  const gint down = (gint) fmin (ceil (speck * density.y), 64);
  Picture *matte = picture_new_like (in);

  FOR_EACH_PIXEL (in, x, y)
    picture_at (matte, x, y)[INSIDE] = picture_at (in, x, y)[ALPHA] >=
        threshold;
  matte = sieve (sieve (matte, TRUE, across, down), FALSE, across, down);
  FOR_EACH_PIXEL (in, x, y) {
    const gdouble alpha = picture_at (in, x, y)[ALPHA];
    gdouble *pixel = picture_at (matte, x, y);

    pixel[ALPHA] = pixel[INSIDE] == (alpha >= threshold) ? alpha
                                                         : pixel[INSIDE];
  }
  return matte;
}

/* To the nearest pixel outside in channel 0, and inside in channel 1. Steps
 * across and down are that long. */
static Picture *
find_distances (const Picture *matte, gdouble across, gdouble down)
{
  g_autoptr (Picture) columns = picture_new_like (matte);
  Picture *out = picture_new_like (matte);

  FOR_EACH_PIXEL (matte, x, y) {
    gdouble *least = picture_at (columns, x, y);

    least[0] = least[1] = INFINITY;
    for (gint j = 0; j < matte->height; j++) {
      const gint side = (gint) picture_at (matte, x, j)[INSIDE];

      least[side] = MIN (least[side], (j - y) * down * (j - y) * down);
    }
  }
  FOR_EACH_PIXEL (matte, x, y) {
    for (gint side = 0; side < 2; side++) {
      gdouble least = INFINITY;

      for (gint i = 0; i < matte->width; i++)
        least = MIN (least,
            picture_at (columns, i, y)[side] +
                (i - x) * across * (i - x) * across);
      picture_at (out, x, y)[side] = sqrt (least);
    }
  }
  return out;
}

/* The part of a picture whose corner is (left, top). Borders repeat. */
static Picture *
cut_out (const Picture *picture, gint left, gint top, gint width, gint height)
{
  Picture *out = picture_new (width, height);

  out->n_fields = picture->n_fields;
  FOR_EACH_PIXEL (out, x, y) {
    for (gint c = 0; c < 4; c++)
      picture_at (out, x, y)[c] = picture_at (picture, left + x, top + y)[c];
  }
  return out;
}

enum { UNDER, OVER };

/* u and v, before they are moved. */
static Picture *
find_strokes (const Model *model, const Picture *matte)
{
  const Density density = model_density (model, matte);
  const gdouble across = density.finest / density.x,
                down = density.finest / density.y;
  const gdouble size = fmin (model_number (model, "size") *
          (model_is (model, "position", "center") ? 0.5 : 1) *
          model_scale (model) * density.finest,
      1024);
  const gdouble softness = model_number (model, "softness");
  const gdouble opacity = model_number (model, "opacity");
  const gdouble width = fmax (size, 1),
                fade = fmin (softness * width + 1, width);
  const gdouble sigma = fmin (
      model_number (model, "blur") * model_scale (model), 4096);
  g_autoptr (Picture) distances = find_distances (matte, across, down);
  g_autoptr (Picture) sharp = picture_new_like (matte);
  Picture *blurred = picture_new_like (matte);

  FOR_EACH_PIXEL (matte, x, y) {
    const gdouble *to = picture_at (distances, x, y);

    for (gint part = UNDER; part <= OVER; part++) {
      const gdouble distance = (part == UNDER ? to[1] : fmax (to[0], to[1])) -
          model->slack * fmax (across, down);
      const gdouble ramp = unit_clamp ((width + 1 - distance) / fade);

      /* The shape of a soft fade is free. */
      picture_at (sharp, x, y)[part] = opacity * size / width *
          unit_clamp (ramp + (ramp > 0) * model->slack * softness * 0.3);
    }
  }
  model_add_gaussian (model, blurred, sharp, sigma, INFINITY, 1);
  return blurred;
}

static Picture *
find_moved_strokes (const Model *model, const Picture *matte)
{
  const Density density = model_density (model, matte);
  const gint width = matte->width, height = matte->height;
  const gdouble scale = model_scale (model);
  const gint dx = (gint) lround (CLAMP (
      model_number (model, "offset-x") * scale * density.x, -width, width));
  const gint dy = (gint) lround (CLAMP (
      model_number (model, "offset-y") * scale * density.y, -height, height));
  g_autoptr (Picture) extended = cut_out (
      matte, MIN (-dx, 0), MIN (-dy, 0), width + ABS (dx), height + ABS (dy));
  g_autoptr (Picture) strokes = find_strokes (model, extended);

  return cut_out (strokes, MAX (-dx, 0), MAX (-dy, 0), width, height);
}

/* Within a square of that reach, and also within that distance. */
static gdouble
least_around (
    const Picture *matte, gint c, gint x, gint y, gint reach, gdouble distance)
{
  gdouble least = 1;

  for (gint j = -reach; j <= reach; j++) {
    for (gint i = -reach; i <= reach; i++) {
      if (i * i + j * j <= distance * distance)
        least = MIN (least, picture_at (matte, x + i, y + j)[c]);
    }
  }
  return least;
}

static void
mark_firm_pixels (Picture *matte)
{
  FOR_EACH_PIXEL (matte, x, y)
    picture_at (matte, x, y)[FIRM] = picture_at (matte, x, y)[INSIDE] == 1 ||
        least_around (matte, ALPHA, x, y, 1, INFINITY) == 0;
}

static gdouble
find_room (const Picture *matte, gint x, gint y, gdouble alpha)
{
  const gdouble slope = least_around (matte, ALPHA, x, y, 1, INFINITY) -
      least_around (matte, ALPHA, x, y, 2, 2.5);

  if (least_around (matte, INSIDE, x, y, 2, 2.5) == 0)
    return 1 - alpha;
  if (slope == 0 || alpha >= 254.0 / 255 ||
      least_around (matte, FIRM, x, y, FEATHER, INFINITY) == 1)
    return 0;
  return CLAMP (4 * (FEATHER * slope - fmin (alpha, 1 - alpha)), 0, 1 - alpha);
}

Picture *
model_outline (const Model *model, const Picture *in)
{
  const gboolean fill = model_number (model, "fill") > 0;
  const gboolean outside = model_is (model, "position", "outside");
  const gboolean inside = model_is (model, "position", "inside");
  g_autoptr (Picture) matte = find_matte (model, in);
  g_autoptr (Picture) strokes = find_moved_strokes (model, matte);
  Picture *out = picture_new_like (in);
  gdouble color[4] = { [ALPHA] = 1 };

  mark_firm_pixels (matte);
  model_color (model, "color", color);
  FOR_EACH_PIXEL (in, x, y) {
    const gdouble *source = picture_at (in, x, y), a = source[ALPHA];
    const gdouble u = picture_at (strokes, x, y)[UNDER];
    const gdouble v = outside ? 0 : picture_at (strokes, x, y)[OVER];
    const gdouble room = fill ? 1 - a : find_room (matte, x, y, a);
    const gdouble part = inside ? v * a : fmax (v, v * a + u * room);

    for (gint c = 0; c < 4; c++)
      picture_at (out, x, y)[c] = (c == ALPHA ? 1 : source[c]) * a * (1 - v) +
          color[c] * part;
  }
  return out;
}
