/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/outline/matte.h"

#include <string.h>

#include "orc/outline-orc.h"

/* Keyers that divide by 256, as the alpha element does, never reach 255. */
#define OPAQUE_ENOUGH 254

static gint
speck_length (gdouble pixels)
{
  return (gint) MIN (ceil (pixels), STYLIZE_MAX_SPECK);
}

void
stylize_matte_prepare (StylizeMattePlan *plan, const StylizeImage *image,
    gdouble threshold, gdouble speck, gint pad)
{
  const gdouble code = CLAMP (threshold * 255, 0.5, OPAQUE_ENOUGH);

  *plan = (StylizeMattePlan){
    .threshold = (gint) (code * Q_ONE (Q_CODE_FINE)),
    .least_inside = (guint8) ceil (code),
    .speck = { speck_length (speck * image->density.x),
        speck_length (speck * image->density.y) },
    .pad = pad,
  };
}

/* Returns the row's sides. */
static guint8 *
read_row (StylizeMatte *self, gint y, gpointer space)
{
  const guint8 *alpha = stylize_reader_alpha (&self->reader, y);
  const gint width = self->band->width;
  const guint8 least_inside = self->plan->least_inside;
  guint8 *sides = (guint8 *) space + self->lead;

  self->saw_transparency |= alpha != NULL;
  alpha = memcpy (
      sides + self->stride, alpha ? alpha : self->band->opaque, width);
  if (stylize_row_is_flat (alpha, width))
    memset (sides, alpha[0] >= least_inside ? 255 : 0, width);
  else
    stylize_orc_sides (sides, alpha, least_inside, width);
  return sides;
}

static gconstpointer
make_raw (gpointer data, gint y, gpointer space)
{
  StylizeMatte *self = data;
  guint8 *sides = read_row (self, y, space);

  stylize_sieve_pad (sides, self->band->width, self->specks.side);
  return sides;
}

static guint8 *
mend_row (StylizeMatte *self, gint y, gpointer space)
{
  const gint width = self->band->width;
  guint8 *sides = memcpy ((guint8 *) space + self->lead,
      stylize_ring_get (&self->pinholes.out, y), width);
  const guint8 *raw = stylize_ring_get (&self->raw, y);

  if (memcmp (sides, raw, width) == 0)
    memcpy (sides + self->stride, raw + self->stride, width);
  else
    stylize_orc_mend (
        sides + self->stride, raw + self->stride, raw, sides, width);
  return sides;
}

static gconstpointer
make_row (gpointer data, gint y, gpointer space)
{
  StylizeMatte *self = data;
  const StylizeMattePlan *plan = self->plan;
  guint8 *sides = plan->speck.across ? mend_row (self, y, space)
                                     : read_row (self, y, space);

  stylize_row_pad_bytes (sides, self->band->width, plan->pad);
  stylize_row_pad_bytes (sides + self->stride, self->band->width, plan->pad);
  return sides;
}

void
stylize_matte_init (StylizeMatte *self, const StylizeMattePlan *plan,
    StylizeBand *band, gint n_rows)
{
  StylizeScratch *scratch = &band->scratch;
  const gint last_row = band->in->height - 1;
  const gint lead = GST_ROUND_UP_32 (MAX (plan->pad, STYLIZE_MAX_SPECK));

  *self = (StylizeMatte){
    .plan = plan,
    .band = band,
    .raw = { make_raw, self, 0, last_row },
    .rows = { make_row, self, 0, last_row },
    .specks = { plan->speck, band->width, 255, &self->raw },
    .pinholes = { plan->speck, band->width, 0, &self->specks.out },
    .lead = lead,
    .stride = GST_ROUND_UP_32 (band->width) + 2 * lead,
  };
  stylize_band_init_reader (band, &self->reader);
  stylize_ring_init (&self->rows, scratch, n_rows, (gsize) 2 * self->stride);
  if (!plan->speck.across)
    return;

  /* From a speck above the row, to one below the second sieve's lowest. */
  stylize_ring_init (
      &self->raw, scratch, 3 * plan->speck.down + 1, (gsize) 2 * self->stride);
  stylize_sieve_init (&self->specks, scratch);
  stylize_sieve_init (&self->pinholes, scratch);
}
