/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where a picture's rows lie in memory. */

#pragma once

#include "frame/footprint.h"

/* Along a row, and down a column. */
typedef struct {
  gdouble x, y;
} StylizeAxes;

/* A progressive frame, or one field of an interlaced one. */
typedef struct {
  const StylizeFormat *format;
  gint width, height;
  /* Its pixels to a displayed one, which is square and one frame line high.
   * Sizes are given in those. */
  StylizeAxes density;
  gdouble scale; /* of radius, sigma and size, from reference-height */
  gboolean known_opaque; /* a survey has seen every pixel's alpha at 255 */
  const StylizeFootprint *visible; /* of its alpha, if a survey has found one */

  /* The frame's planes. */
  guint8 *data[GST_VIDEO_MAX_PLANES];
  gssize stride[GST_VIDEO_MAX_PLANES]; /* bytes; may be negative */
  gint last_row[GST_VIDEO_MAX_PLANES]; /* two fields may have to share it */

  /* Row y is line `field + y * n_fields` of the frame. */
  gint field, n_fields;
  gint frame_height;
} StylizeImage;

/* On the axis that shows the finer detail. */
static inline gdouble
stylize_image_finest_density (const StylizeImage *image)
{
  return MAX (image->density.x, image->density.y);
}

static inline gint
stylize_image_frame_line (const StylizeImage *image, gint y)
{
  return image->field + y * image->n_fields;
}

/* The start of the row that holds a channel's samples for pixel row y. */
static inline guint8 *
stylize_image_row (const StylizeImage *image, gint channel, gint y)
{
  const StylizeFormat *format = image->format;
  gint plane = format->plane[channel];

  if (stylize_format_is_subsampled (format, channel))
    y >>= format->y_shift;
  y = MIN (stylize_image_frame_line (image, y), image->last_row[plane]);
  return image->data[plane] + y * image->stride[plane];
}

/* The same from an even pixel on. */
static inline guint8 *
stylize_image_at (const StylizeImage *image, gint channel, gint y, gint x)
{
  return stylize_image_row (image, channel, y) +
      (gsize) stylize_format_samples (image->format, channel, x) *
      image->format->step[channel];
}

static inline StylizeSpan
stylize_image_span (const StylizeImage *image)
{
  return (StylizeSpan){ 0, image->width };
}

/* The squares of its alpha that row y runs through. */
static inline StylizeSquares
stylize_image_squares (const StylizeImage *image, gint y)
{
  return stylize_footprint_at (
      image->visible, stylize_image_frame_line (image, y));
}

/* How many rows a channel has in the strip that starts at row y. */
static inline gint
stylize_image_strip_lines (const StylizeImage *image, gint channel, gint y)
{
  if (stylize_format_is_subsampled (image->format, channel))
    return 1;
  return MIN (1 << image->format->y_shift, image->height - y);
}
