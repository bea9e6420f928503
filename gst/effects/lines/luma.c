/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/luma.h"

#include <string.h>

#include "orc/frame-rows-orc.h"
#include "orc/lines-orc.h"

/* A change of this much is motion, not sensor noise. */
#define MOTION (12 / 255.0)
/* Room for the left border that keeps a row aligned for SIMD stores. */
#define LEAD 32

static gint16 *
average_row (const StylizeHistory *history, const StylizeImage *image, gint y)
{
  return history->average +
      (gsize) stylize_image_frame_line (image, y) * image->width;
}

/* The rows above a band come first in its copy, then those below. */
static gint16 *
borrowed_row (const StylizeHistory *history, const StylizeImage *image,
    gint band, gint first_row, gint end_row, gint y)
{
  const gint index = y < first_row ? first_row - 1 - y
                                   : history->margin + y - end_row;

  return history->borrowed[band] + (gsize) index * image->width;
}

static void
borrow_rows (StylizeHistory *history, const StylizePicture *picture, gint band)
{
  const StylizeImage *image = picture->image;
  const gsize row_size = image->width * sizeof (gint16);
  gint first, end;

  stylize_band_rows (image, band, picture->n_bands, &first, &end);
  history->borrowed[band] = stylize_scratch_take (
      &history->memory, row_size * 2 * history->margin);
  if (history->memory.exhausted)
    return;

  for (gint y = MAX (first - history->margin, 0);
       y < MIN (end + history->margin, image->height); y++) {
    if (y < first || y >= end)
      memcpy (borrowed_row (history, image, band, first, end, y),
          average_row (history, image, y), row_size);
  }
}

gboolean
stylize_history_prepare (StylizeHistory *history, const StylizePicture *picture,
    gdouble stability, gint margin)
{
  const StylizeImage *image = picture->image;

  if (image->field == 0)
    history->has_past = history->in_use && picture->continues;
  history->in_use = stability > 0;
  if (!history->in_use)
    return TRUE;

  /* A little more than `stability`, as rounding L to bytes adds flicker. */
  const gdouble kept = stability * (5 - stability) / 4;

  history->motion =
      (gint) (pow (MOTION * image->format->span * 128, 2) / 65536);
  history->keep_step = history->has_past
      ? stylize_signed_q (kept, 15) / history->motion
      : 0;
  history->margin = MIN (margin, image->height);
  stylize_scratch_rewind (&history->memory);
  history->average = stylize_scratch_take (&history->memory,
      (gsize) image->width * image->frame_height * sizeof (gint16));
  for (gint band = 0; picture->n_bands > 1 && band < picture->n_bands; band++)
    borrow_rows (history, picture, band);
  return !history->memory.exhausted;
}

void
stylize_history_clear (StylizeHistory *history)
{
  stylize_scratch_clear (&history->memory);
}

static gconstpointer
make_premultiplied (gpointer data, gint y, gpointer space)
{
  StylizeLuma *luma = ((StylizeLumaStage *) data)->luma;
  const guint8 *alpha = stylize_reader_alpha (luma->reader, y);

  if (!alpha)
    return stylize_reader_luma (luma->reader, y, space);

  stylize_orc_lerp (space, luma->black,
      stylize_reader_luma (luma->reader, y, luma->premultiplied), alpha,
      luma->band->in->width);
  return space;
}

static gconstpointer
make_smoothed (gpointer data, gint y, gpointer space)
{
  StylizeLumaStage *stage = data;
  StylizeRing *source = &stage[-1].ring;
  const gint width = stage->luma->band->in->width;
  const guint8 *above = stylize_ring_get (source, y - 1);
  const guint8 *center = stylize_ring_get (source, y);
  const guint8 *below = stylize_ring_get (source, y + 1);
  guint8 *row = stage->luma->smoothed + LEAD;

  stylize_orc_smooth_invert (row, above, center, below, width);
  stylize_row_pad_bytes (row, width, 1);
  stylize_orc_smooth_invert (space, row - 1, row, row + 1, width);
  return space;
}

static gconstpointer
make_stable (gpointer data, gint y, gpointer space)
{
  StylizeLumaStage *stage = data;
  const StylizeBand *band = stage->luma->band;
  const StylizeHistory *history = stage->luma->history;
  gint16 *average = y >= band->first_row && y < band->end_row
      ? average_row (history, band->in, y)
      : borrowed_row (
            history, band->in, band->index, band->first_row, band->end_row, y);

  stylize_orc_stabilize (space, average, stylize_ring_get (&stage[-1].ring, y),
      history->motion, history->keep_step, band->in->width);
  return space;
}

void
stylize_luma_init (StylizeLuma *luma, StylizeBand *band, StylizeReader *reader,
    const StylizeWindow *window, gint denoise, const StylizeHistory *history)
{
  StylizeScratch *scratch = &band->scratch;
  const gint width = window->width;
  const gint last = denoise + history->in_use;

  luma->band = band;
  luma->history = history;
  luma->reader = reader;
  luma->black = stylize_scratch_filled (
      scratch, width, band->in->format->zero[0]);
  luma->premultiplied = stylize_scratch_bytes (scratch, width);
  luma->smoothed = stylize_scratch_bytes (scratch, LEAD + width + 1);

  for (gint i = 0; i <= last; i++) {
    StylizeLumaStage *stage = &luma->stages[i];
    StylizeRowFunc make = i <= denoise ? make_smoothed : make_stable;
    gint n_rows = i < denoise ? 3 : 1;

    stage->luma = luma;
    stage->ring = (StylizeRing){ i == 0 ? make_premultiplied : make, stage, 0,
      window->height - 1 };
    stylize_ring_init (&stage->ring, scratch,
        i == last ? stylize_window_rows (window) : n_rows, width);
  }
  luma->rows = &luma->stages[last].ring;
}
