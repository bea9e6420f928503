/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/gradient.h"

#include "orc/paint-orc.h"

/* More knots than any position lies below 0, for rounding down by a cast. */
#define FAR 128

void
stylize_gradient_prepare (StylizeGradient *gradient, const StylizeStops *stops,
    gdouble degrees, gboolean mirror, const StylizeImage *image)
{
  const gint last = stops->n_colors - 1;
  const gdouble c = cos (degrees * G_PI / 180), s = sin (degrees * G_PI / 180);
  gdouble largest_rise = 0;

  /* Mirrored, it is the same with the stops laid out both ways. */
  gradient->n_knots = mirror ? 2 * last + 1 : last + 1;
  for (gint i = 0; i < gradient->n_knots; i++) {
    gdouble *codes = gradient->codes[i];
    const gdouble *before = gradient->codes[MAX (i - 1, 0)];

    stylize_format_encode (
        image->format, stops->colors[mirror ? ABS (i - last) : i], codes);
    for (gint channel = 0; channel < 3; channel++) {
      codes[channel] = CLAMP (codes[channel], 0, 255);
      largest_rise = MAX (
          largest_rise, fabs (codes[channel] - before[channel]));
    }
  }

  const gdouble middle = (gradient->n_knots - 1) / 2.0;
  const gdouble scale = mirror ? middle : middle / (fabs (c) + fabs (s));

  gradient->origin = middle + (s - c) * scale;
  gradient->per_x = 2 * c * scale / image->width;
  gradient->per_y = -2 * s * scale / image->frame_height;
  gradient->steepest_fall = fabs (largest_rise * gradient->per_y);

  for (gint x = 0; x < image->width; x++)
    gradient->indices[x] = x;
}

/* Draws the rows of a grid, whose samples are centred on frame line y.
 * They share their runs from knot to knot. */
static void
draw_grid (const StylizeGradient *gradient, const StylizeRow *rows, gdouble y,
    const StylizeStripSpace *space, gint line)
{
  const gint step = 1 << rows->shift, n = rows->n_samples;
  const gdouble start = gradient->origin +
      MIN (step, rows->width) / 2.0 * gradient->per_x + y * gradient->per_y;
  const gdouble pace = gradient->per_x * step;
  const gint last = gradient->n_knots - 1;

  for (gint i = 0; i < n;) {
    const gdouble position = start + i * pace;
    const gint knot = (gint) (position + FAR) - FAR;
    const gdouble *from = gradient->codes[CLAMP (knot, 0, last)];
    const gdouble *to = gradient->codes[CLAMP (knot + 1, 0, last)];
    const gdouble room = pace > 0 ? knot + 1 - position : position - knot;
    const gint run = room >= fabs (pace) * (n - i - 1)
        ? n - i
        : (gint) (room / fabs (pace)) + 1;

    for (gint c = rows->channel; c < rows->channel + rows->grid_rows; c++) {
      const gdouble rise = to[c] - from[c];
      const gdouble code = from[c] + rise * (position - knot) + 0.5;
      /* Two words: Q_CODE_FULL, and a fraction of its last bit. */
      const guint32 slope =
          (gint64) (rise * pace * Q_ONE (Q_CODE_FULL + Q_FRACTION));

      /* Whole vectors are cheaper, and the next run overwrites the excess. */
      stylize_orc_slope (space->rows[c][line] + i, gradient->indices,
          (gint) (code * Q_ONE (Q_CODE_FULL)), (guint16) (slope >> Q_FRACTION),
          (guint16) slope, MIN (GST_ROUND_UP_32 (run), n - i));
    }
    i += run;
  }
}

void
stylize_gradient_strip (const StylizeGradient *gradient,
    const StylizeBand *band, const StylizeStripSpace *space, StylizeStrip *ink)
{
  const StylizeImage *image = band->in;
  /* Two rows can share an ink that is within a quarter of a step of each. */
  const gboolean shared = gradient->steepest_fall * image->n_fields <= 0.5;

  STYLIZE_FOR_EACH_ROW (row, band) {
    const gint line = shared ? 0 : row->line, top = band->y + row->line;
    const gint bottom = shared ? MIN (top + 1, image->height - 1)
                               : band->y + row->last_line;
    const gint sum = stylize_image_frame_line (image, top) +
        stylize_image_frame_line (image, bottom);

    if (row->grid_rows && (!shared || top % 2 == 0))
      draw_grid (gradient, row, (sum + 1) / 2.0, space, line);
    stylize_strip_set (ink, row, space->rows[row->channel][line]);
  }
}
