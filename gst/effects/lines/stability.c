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

/* The rows above a band's range come first in its copy, then those below. */
static gint16 *
row_for_band (const StylizeStability *self, const StylizeImage *image,
    gint band, StylizeSpan range, gint y)
{
  const gint index = y < range.start ? range.start - 1 - y
                                     : self->margin + y - range.end;

  if (y >= range.start && y < range.end)
    return average_row (self, image, y);
  return self->borrowed[band] + (gsize) index * image->width;
}

static void
borrow_rows (StylizeStability *self, const StylizePicture *picture, gint band)
{
  const StylizeImage *image = picture->image;
  const StylizeSpan range = stylize_band_range (image, band, picture->n_bands);
  const gint end = MIN (range.end + self->margin, image->height);
  const gsize row_size = image->width * sizeof (gint16);

  self->borrowed[band] = stylize_scratch_take (
      picture->memory, row_size * 2 * self->margin);
  if (picture->memory->exhausted)
    return;

  for (gint y = MAX (range.start - self->margin, 0); y < end; y++) {
    if (y < range.start || y >= range.end)
      memcpy (row_for_band (self, image, band, range, y),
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
  gint16 *average = row_for_band (self, band->in, band->index, band->range, y);

  stylize_orc_stabilize (
      out, average, luma, self->motion, self->keep_step, band->in->width);
}
