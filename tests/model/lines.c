/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Painting: the colours and grounds of sobeledge, neonize and olkline. */

#include <string.h>

#include "model/model.h"

static gdouble
least_saturation (const Model *model)
{
  return fmax (
      model_number (model, "neutral-threshold") * model_dim_white (model),
      1 / 255.0);
}

static void
neon_color (const Model *model, const Picture *in, Picture *color)
{
  const gdouble angle = model_angle (model, "hue-shift", "hue-speed");
  const gdouble least = least_saturation (model);
  const gboolean uses_source = model_is (model, "color-mode", "source");
  gdouble neutral[3];

  model_color (model, "neutral-color", neutral);
  FOR_EACH_PIXEL (in, x, y) {
    const gdouble *p = picture_at (in, x, y);
    const gdouble grey = (p[RED] + p[GREEN] + p[BLUE]) / 3;
    gdouble c[3];

    /* Rodrigues' rotation about (1, 1, 1). */
    for (gint i = 0; i < 3; i++)
      c[i] = grey + (p[i] - grey) * cos (angle) +
          (p[(i + 2) % 3] - p[(i + 1) % 3]) * sin (angle) / sqrt (3);

    const gdouble low = fmin (fmin (c[0], c[1]), c[2]);
    const gdouble s = fmax (fmax (c[0], c[1]), c[2]) - low, f = fmax (s, least);

    for (gint i = 0; i < 3; i++)
      picture_at (color, x,
          y)[i] = uses_source ? c[i] : (c[i] - low + (f - s) * neutral[i]) / f;
  }
  if (uses_source)
    picture_clip_to_codes (color, model->info);
}

/* With ink and pencil, it is made from the hue along the lines, and enlarged.
 */
static void
neon_color_along_lines (const Model *model, Picture *color)
{
  const Plane *const *hue = model->sketch.hue;
  g_autoptr (Picture) colors = picture_new (hue[0]->width, hue[0]->height);
  g_autoptr (Picture) small = picture_new_like (colors);

  FOR_EACH_PIXEL (colors, x, y)
    ycbcr_to_rgb (model->info,
        (gdouble[]){ 0, AT (hue[0], x, y), AT (hue[1], x, y) },
        picture_at (colors, x, y));
  neon_color (model, colors, small);

  FOR_EACH_PIXEL (small, x, y) {
    const gdouble *rgb = picture_at (colors, x, y);
    const gdouble f = fmax (fmax (fmax (rgb[0], rgb[1]), rgb[2]) -
            fmin (fmin (rgb[0], rgb[1]), rgb[2]),
        least_saturation (model));
    /* Chroma, which its average also moves by up to a quarter of a code, counts
     * twice in a difference of two colours, and that twice in the colour. */
    const gdouble error = 4 *
        (AT (model->sketch.hue_doubt, x, y) +
            0.25 / 224 / white_signal (model->info)) /
        f;

    rgb_to_ycbcr (
        model->info, picture_at (small, x, y), picture_at (colors, x, y));
    picture_at (colors, x, y)[0] += model->paint_slack * error;
  }

  const Plane *large[3];

  for (gint c = 0; c < 3; c++) {
    PLANE (channel, hue[0], picture_at (colors, x, y)[c]);
    large[c] = plane_reshape (channel, 1, 0);
  }
  FOR_EACH_PIXEL (color, x, y) {
    gdouble ycbcr[3];

    for (gint c = 0; c < 3; c++)
      ycbcr[c] = plane_covering (large[c], 0, x, y);
    ycbcr_to_rgb (model->info, ycbcr, picture_at (color, x, y));
  }
}

/* At a point of the frame, in pixels from its corner. */
static void
gradient_at (const Model *model, gdouble stops[][3], gint last, gdouble x,
    gdouble y, gdouble ycbcr[3])
{
  const gdouble angle = model_angle (model, "gradient-angle", "gradient-speed");
  const gdouble u = 2 * x / model->info->width - 1;
  const gdouble v = 1 - 2 * y / model->info->height;
  const gdouble d = u * cos (angle) + v * sin (angle);
  const gdouble t = unit_clamp (model_number (model, "gradient-mirror") > 0
          ? fabs (d)
          : (d / (fabs (cos (angle)) + fabs (sin (angle))) + 1) / 2);
  const gint stop = (gint) (t * last);
  gdouble rgb[3];

  for (gint c = 0; c < 3; c++)
    rgb[c] = stops[stop][c] +
        (stops[stop + 1][c] - stops[stop][c]) * (t * last - stop);
  rgb_to_ycbcr (model->info, rgb, ycbcr);
}

/* Subsampled chroma is taken at the centre of its block. */
static void
gradient_color (const Model *model, Picture *color)
{
  const gint across = model->info->finfo->w_sub[1],
             down = model->info->finfo->h_sub[1];
  g_autofree gchar *text = NULL;
  gdouble stops[17][3] = { { 0 } };

  g_object_get (model->element, "gradient", &text, NULL);

  g_auto (GStrv) names = g_strsplit (text, ",", 16);
  const gint last = (gint) g_strv_length (names) - 1;

  for (gint i = 0; i <= last; i++)
    color_in_video (model->info,
        g_ascii_strtoull (names[i] + strspn (names[i], " #"), NULL, 16),
        stops[i]);

  FOR_EACH_PIXEL (color, x, y) {
    const gdouble middle = ((y & ~down) + MIN (y | down, color->height - 1)) /
        2.0;
    gdouble own[3], block[3];

    gradient_at (model, stops, last, x + 0.5,
        color->field + y * color->n_fields + 0.5, own);
    gradient_at (model, stops, last,
        (x & ~across) + MIN (1 + across, color->width) / 2.0,
        color->field + middle * color->n_fields + 0.5, block);
    block[0] = own[0];
    ycbcr_to_rgb (model->info, block, picture_at (color, x, y));
  }
}

static Picture *
flat (const Model *model, const Picture *like, const gchar *property)
{
  Picture *picture = picture_new_like (like);
  gdouble rgb[3];

  model_color (model, property, rgb);
  FOR_EACH_PIXEL (picture, x, y)
    memcpy (picture_at (picture, x, y), rgb, sizeof rgb);
  return picture;
}

static void
lay_paper (const Model *model, Picture *background)
{
  const gdouble grain = model_number (model, "paper-grain");

  FOR_EACH_PIXEL (background, x, y) {
    const gint line = background->field + y * background->n_fields;
    gdouble *pixel = picture_at (background, x, y);

    for (gint c = 0; c < 3; c++)
      pixel[c] = model->paper
          ? picture_at (model->paper, x, line)[c]
          : pixel[c] * (1 - 0.15 * grain * *picture_at (model->grain, x, line));
  }
}

Picture *
model_lines (Model *model, const Picture *in)
{
  const gdouble edges_only = model_number (model, "edges-only");
  const gboolean transparent = model_number (model, "transparent") > 0;
  g_autoptr (Picture) strength = model_line_strength (model, in);
  g_autoptr (Picture) video = model_flatten (model, in);
  g_autoptr (Picture) background = flat (model, in, "background-color");
  g_autoptr (Picture) color = model_has (model, "edge-color")
      ? flat (model, in, "edge-color")
      : picture_new_like (in);
  Picture *out = picture_new_like (in);

  if (model_has (model, "hue-shift") && model_sketches (model) &&
      model_is (model, "color-mode", "hue"))
    neon_color_along_lines (model, color);
  else if (model_has (model, "hue-shift"))
    neon_color (model, in, color);
  if (model_has (model, "gradient")) {
    gradient_color (model, color);
    lay_paper (model, background);
  }

  FOR_EACH_PIXEL (in, x, y) {
    const gdouble a = picture_at (in, x, y)[ALPHA];
    const gdouble m = picture_at (strength, x, y)[RED];
    const gdouble core = picture_at (strength, x, y)[GREEN];

    for (gint c = 0; c < 4; c++) {
      const gdouble source = c == ALPHA ? a : a * picture_at (video, x, y)[c];
      const gdouble behind = c == ALPHA ? a
                                        : a * picture_at (background, x, y)[c];
      const gdouble line = c == ALPHA ? a : a * picture_at (color, x, y)[c];
      const gdouble ground = source * (1 - edges_only) +
          (transparent ? 0 : behind) * edges_only;

      picture_at (out, x, y)[c] = ground * (1 - m) + line * (m - core) +
          a * core;
    }
  }
  return out;
}
