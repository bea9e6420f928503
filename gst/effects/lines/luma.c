/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/luma.h"

#include <string.h>

#include "orc/frame-rows-orc.h"
#include "orc/lines-orc.h"

/* Room for the left border that keeps a row aligned for SIMD stores. */
#define LEAD 32

static gconstpointer
make_premultiplied (gpointer data, gint y, gpointer space)
{
  StylizeLuma *luma = ((StylizeLumaStage *) data)->luma;
  const gint width = luma->band->in->width;
  /* In this order, as luma may bring the news that the row is opaque. */
  const guint8 *straight = stylize_reader_luma (luma->reader, y, space);
  const guint8 *alpha = stylize_reader_alpha (luma->reader, y);

  if (!alpha)
    return straight;

  stylize_row_lerp (space, luma->black,
      memcpy (luma->straight, straight, width), alpha, width);
  return space;
}

static gconstpointer
make_smoothed (gpointer data, gint y, gpointer space)
{
  StylizeLumaStage *stage = data;
  const gint width = stage->luma->band->in->width;
  const guint8 *above = stylize_ring_get (stage->source, y - stage->dy);
  const guint8 *center = stylize_ring_get (stage->source, y);
  const guint8 *below = stylize_ring_get (stage->source, y + stage->dy);
  guint8 *row = stage->luma->columns + LEAD;

  stylize_orc_smooth_invert (row, above, center, below, width);
  stylize_row_pad_bytes (row, width, 1);
  stylize_orc_smooth_invert (
      space, row - stage->dx, row, row + stage->dx, width);
  return space;
}

/* A blur's width goes with the root of its passes. */
static gint
count_passes (const StylizeImage *image, gdouble density, gint denoise)
{
  const gdouble share = density / stylize_image_finest_density (image);

  return (gint) MAX (round (denoise * share * share), 1);
}

void
stylize_luma_init (StylizeLuma *luma, StylizeBand *band, StylizeReader *reader,
    const StylizeWindow *window, gint denoise,
    const StylizeStability *stability)
{
  StylizeScratch *scratch = &band->scratch;
  const gint width = window->width;
  const gint x_passes = count_passes (band->in, band->in->density.x, denoise);
  const gint y_passes = count_passes (band->in, band->in->density.y, denoise);
  const gint window_rows = stylize_window_rows (window);
  const gint last_rows = stability->in_use ? STYLIZE_AVERAGE_LEAD + 1
                                           : window_rows;

  luma->band = band;
  luma->rows = NULL;
  luma->reader = reader;
  luma->black = stylize_scratch_filled (
      scratch, width, band->in->format->zero[0]);
  luma->straight = stylize_scratch_bytes (scratch, width);
  luma->columns = stylize_scratch_bytes (scratch, LEAD + width + 1);

  /* Premultiplied, smoothed `denoise` times, and then made stable. */
  for (gint i = 0; i <= denoise; i++) {
    StylizeLumaStage *stage = &luma->stages[i];

    *stage = (StylizeLumaStage){ luma, luma->rows,
      { i == 0 ? make_premultiplied : make_smoothed, stage, 0,
          window->height - 1 },
      i <= x_passes, i <= y_passes };
    stylize_ring_init (
        &stage->ring, scratch, i < denoise ? 3 : last_rows, width);
    luma->rows = &stage->ring;
  }
  if (!stability->in_use)
    return;

  luma->average = (StylizeAverage){ stability, band, luma->rows };
  stylize_average_init (&luma->average, window_rows, scratch);
  luma->stable = (StylizeRing){ stylize_average_row, &luma->average, 0,
    window->height - 1 };
  stylize_ring_init (&luma->stable, scratch, window_rows, width);
  luma->rows = &luma->stable;
}
