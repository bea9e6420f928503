/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/stability.h"

#include <string.h>

#include "orc/frame-rows-orc.h"
#include "orc/lines-orc.h"

/* A change of this much is motion, not sensor noise. From as much close by to
 * twice that, the average fades out. */
#define MOTION (12 / 255.0)
#define PROBE_SPACING 8
/* Room for the left border that keeps a row aligned for SIMD stores. */
#define LEAD 32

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
borrow_rows (StylizeStability *self, const StylizeContext *context, gint band)
{
  const StylizeImage *image = context->image;
  const StylizeSpan range = stylize_band_range (image, band, context->n_bands);
  const gint end = MIN (range.end + self->margin, image->height);
  const gsize row_size = image->width * sizeof (gint16);

  self->borrowed[band] = stylize_scratch_take (
      context->memory, row_size * 2 * self->margin);
  if (context->memory->exhausted)
    return;

  for (gint y = MAX (range.start - self->margin, 0); y < end; y++) {
    if (y < range.start || y >= range.end)
      memcpy (row_for_band (self, image, band, range, y),
          average_row (self, image, y), row_size);
  }
}

void
stylize_stability_prepare (StylizeStability *self,
    const StylizeContext *context, gdouble stability, gint margin)
{
  const StylizeImage *image = context->image;

  if (image->field == 0)
    self->has_past = self->in_use && context->continues;
  self->in_use = stability > 0;
  if (!self->in_use)
    return;

  const gdouble kept = stylize_stability_kept (stability);
  const gdouble motion = MOTION * image->format->span * Q_ONE (Q_CODE_FINE);

  self->motion = (gint) (motion * motion / Q_ONE (Q_FRACTION));
  self->nearby_motion = stylize_byte (MOTION * image->format->span);
  self->nearby_slope = (self->motion + self->nearby_motion - 1) /
      self->nearby_motion;
  self->keep_step = self->has_past
      ? stylize_signed_q (kept, Q_UNIT) / self->motion
      : 0;
  self->margin = MIN (margin + STYLIZE_AVERAGE_LEAD, image->height);
  self->average = stylize_scratch_take (context->memory,
      (gsize) image->width * image->frame_height * sizeof (gint16));
  for (gint band = 0; context->n_bands > 1 && band < context->n_bands; band++)
    borrow_rows (self, context, band);
}

static gint16 *
band_row (const StylizeAverage *self, gint y)
{
  const StylizeBand *band = self->band;

  return row_for_band (self->stability, band->in, band->index, band->range, y);
}

static gconstpointer
make_probe (gpointer data, gint probe, gpointer space)
{
  const StylizeAverage *self = data;
  const gint y = probe * PROBE_SPACING, width = self->band->width;
  guint8 *row = self->change + LEAD;

  /* In order, or the stages before would make their rows twice. */
  for (gint before = y - PROBE_SPACING + 1; before < y; before++)
    stylize_ring_get (self->source, before);
  stylize_orc_change (
      row, stylize_ring_get (self->source, y), band_row (self, y), width);
  stylize_row_pad_bytes (row, width, 6);
  stylize_orc_max_bytes (space, row - 6, row - 3, row, row + 3, row + 6, width);
  return space;
}

static gconstpointer
make_limit (gpointer data, gint probe, gpointer space)
{
  StylizeAverage *self = data;
  const StylizeStability *stability = self->stability;
  const guint8 *above = stylize_ring_get (&self->probes, probe - 1);
  const guint8 *center = stylize_ring_get (&self->probes, probe);

  stylize_orc_motion_limit (space, above, center,
      stylize_ring_get (&self->probes, probe + 1), stability->nearby_motion,
      stability->nearby_slope, stability->motion, self->band->width);
  return space;
}

void
stylize_average_init (
    StylizeAverage *self, gint n_rows, StylizeScratch *scratch)
{
  const gint width = self->band->width,
             last = (self->band->in->height - 1) / PROBE_SPACING;

  self->probes = (StylizeRing){ make_probe, self, 0, last };
  self->limits = (StylizeRing){ make_limit, self, 0, last };
  /* A probe cannot be made again once its row has joined the average. */
  stylize_ring_init (&self->probes, scratch, n_rows / PROBE_SPACING + 4, width);
  stylize_ring_init (&self->limits, scratch, 1, width * sizeof (guint16));
  self->change = stylize_scratch_bytes (scratch, LEAD + width + 6);
}

gconstpointer
stylize_average_row (gpointer data, gint y, gpointer space)
{
  StylizeAverage *self = data;
  const guint16 *limit = stylize_ring_get (
      &self->limits, (y + PROBE_SPACING / 2) / PROBE_SPACING);

  stylize_orc_stabilize (space, band_row (self, y),
      stylize_ring_get (self->source, y), limit, self->stability->keep_step,
      self->band->width);
  return space;
}
