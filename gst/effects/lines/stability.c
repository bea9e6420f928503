/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/stability.h"

#include <string.h>

#include "orc/lines-orc.h"

/* A change of this much is motion, not sensor noise. */
#define MOTION (12 / 255.0)

static gint16 *
average_row (const StylizeStability *self, const StylizeImage *image, gint y)
{
  return self->average +
      (gsize) stylize_image_frame_line (image, y) * image->width;
}

/* The rows above a band come first in its copy, then those below. */
static gint16 *
borrowed_row (const StylizeStability *self, const StylizeImage *image,
    gint band, gint first_row, gint end_row, gint y)
{
  const gint index = y < first_row ? first_row - 1 - y
                                   : self->margin + y - end_row;

  return self->borrowed[band] + (gsize) index * image->width;
}

static void
borrow_rows (StylizeStability *self, const StylizePicture *picture, gint band)
{
  const StylizeImage *image = picture->image;
  const gsize row_size = image->width * sizeof (gint16);
  gint first, end;

  stylize_band_rows (image, band, picture->n_bands, &first, &end);
  self->borrowed[band] = stylize_scratch_take (
      picture->memory, row_size * 2 * self->margin);
  if (picture->memory->exhausted)
    return;

  for (gint y = MAX (first - self->margin, 0);
       y < MIN (end + self->margin, image->height); y++) {
    if (y < first || y >= end)
      memcpy (borrowed_row (self, image, band, first, end, y),
          average_row (self, image, y), row_size);
  }
}

void
stylize_stability_prepare (StylizeStability *self,
    const StylizePicture *picture, gdouble stability, gint margin)
{
  const StylizeImage *image = picture->image;

  if (image->field == 0)
    self->has_past = self->in_use && picture->continues;
  self->in_use = stability > 0;
  if (!self->in_use)
    return;

  /* A little more than `stability`, as rounding L to bytes adds flicker. */
  const gdouble kept = stability * (5 - stability) / 4;
  const gdouble motion = MOTION * image->format->span * Q_ONE (Q_CODE_FINE);

  self->motion = (gint) (motion * motion / Q_ONE (Q_FRACTION));
  self->keep_step = self->has_past
      ? stylize_signed_q (kept, Q_UNIT) / self->motion
      : 0;
  self->margin = MIN (margin, image->height);
  self->average = stylize_scratch_take (picture->memory,
      (gsize) image->width * image->frame_height * sizeof (gint16));
  for (gint band = 0; picture->n_bands > 1 && band < picture->n_bands; band++)
    borrow_rows (self, picture, band);
}

void
stylize_stability_row (const StylizeStability *self, const StylizeBand *band,
    gint y, const guint8 *luma, guint8 *out)
{
  gint16 *average = y >= band->first_row && y < band->end_row
      ? average_row (self, band->in, y)
      : borrowed_row (
            self, band->in, band->index, band->first_row, band->end_row, y);

  stylize_orc_stabilize (
      out, average, luma, self->motion, self->keep_step, band->in->width);
}
