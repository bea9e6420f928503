/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/gradient.h"

#include "orc/paint-orc.h"

#define SLACK STYLIZE_GRADIENT_SLACK
/* The most lines that share a drawing. */
#define MOST_SHARING 64
/* In codes: how far from its own a shared color may be. */
#define TOLERANCE (1 / 3.0)

/* Lines can share a color that hardly changes between them. They can also share
 * one that hardly changes from a sample to the next, if it is slid along. */
static void
plan_sharing (
    StylizeGradient *gradient, const StylizeImage *image, gdouble largest_rise)
{
  const gdouble across = fabs (gradient->per_x);
  const gdouble down = fabs (gradient->per_y) * image->n_fields;
  const gboolean slides = across > 0 &&
      largest_rise * across * (1 << image->format->x_shift) <= TOLERANCE;
  gint n = MOST_SHARING;

  while (n > 1 && largest_rise * down * (n - 1) / 2 > TOLERANCE &&
      !(slides && down * (n - 1) / 2 <= across * SLACK))
    n /= 2;
  gradient->n_sharing = n;
  gradient->slack = slides ? SLACK : 0;
}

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

  const gdouble half = (gradient->n_knots - 1) / 2.0;
  const gdouble scale = mirror ? half : half / (fabs (c) + fabs (s));

  gradient->width = image->width;
  gradient->origin = half + (s - c) * scale;
  gradient->per_x = 2 * c * scale / image->width;
  gradient->per_y = -2 * s * scale / image->frame_height;
  plan_sharing (gradient, image, largest_rise);

  for (gint x = 0; x < image->width + 2 * SLACK; x++)
    gradient->indices[x] = x;
}

/* Draws the rows of a grid, whose samples are centred on frame line y.
 * They share their runs from knot to knot. */
static void
draw_grid (const StylizeGradient *gradient, const StylizeRow *rows, gdouble y,
    const StylizeStripSpace *space, gint line)
{
  const gint step = 1 << rows->shift;
  const gint n = GST_VIDEO_SUB_SCALE (rows->shift, gradient->width) +
      2 * gradient->slack;
  const gdouble pace = gradient->per_x * step;
  const gdouble start = gradient->origin - gradient->slack * pace +
      MIN (step, gradient->width) / 2.0 * gradient->per_x + y * gradient->per_y;
  const gint last = gradient->n_knots - 1;

  for (gint i = 0; i < n;) {
    const gdouble position = start + i * pace;
    const gint knot = (gint) floor (position);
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

/* The frame line midway between two of the image's. */
static gdouble
middle (const StylizeImage *image, gint top, gint bottom)
{
  return (stylize_image_frame_line (image, top) +
             stylize_image_frame_line (image, bottom) + 1) /
      2.0;
}

void
stylize_gradient_strip (const StylizeGradient *gradient,
    const StylizeBand *band, StylizeGradientRows *rows, StylizeStrip *color)
{
  const gint n = gradient->n_sharing, first_line = band->y - band->y % n;
  const gint most_pairs = gradient->slack / 2;

  STYLIZE_FOR_EACH_ROW (row, band) {
    const gint line = n > 1 ? 0 : row->line;
    const gdouble own = middle (
        band->in, band->y + row->line, band->y + row->last_line);
    const gdouble drawn = n > 1
        ? middle (band->in, first_line, first_line + n - 1)
        : own;
    /* By whole pairs, as a strip's rows start on even addresses. */
    const gdouble pairs = most_pairs
        ? (own - drawn) * gradient->per_y / gradient->per_x / (2 << row->shift)
        : 0;

    if (row->grid_rows && line == row->line && first_line != rows->first_line)
      draw_grid (gradient, row, drawn, &rows->space, line);
    stylize_strip_set (color, row,
        rows->space.rows[row->channel][line] + gradient->slack +
            (band->x >> row->shift) +
            2 * lround (CLAMP (pairs, -most_pairs, most_pairs)));
  }
  rows->first_line = first_line;
}
