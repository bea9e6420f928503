/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/paper.h"

#include "effects/paint/noise.h"
#include "orc/frame-rows-orc.h"
#include "orc/paint-orc.h"

/* In pixels. */
#define FIBRE_LENGTH 4.0
#define SPECKLE_LENGTH 1.5
/* How much the darkest fibre takes from the paper at paper-grain=1. */
#define GRAIN_DEPTH 0.15
/* In codes. The two averages that mix a row round up; this leans back. */
#define GRAIN_BIAS 0.49

void
stylize_grain_prepare (
    StylizeGrain *grain, const StylizeImage *image, gdouble strength)
{
  const gint length = image->width + STYLIZE_GRAIN_OFFSETS;

  /* Fibres get twice the contrast, and are clipped. */
  for (gint i = grain->length; i < length; i++) {
    grain->fibre[i] = stylize_byte (
        511 * stylize_smooth_noise (TRACK_FIBRE, i / FIBRE_LENGTH) - 128);
    grain->speckle[i] = stylize_byte (
        255 * stylize_smooth_noise (TRACK_SPECKLE, i / SPECKLE_LENGTH));
  }
  grain->length = length;
  grain->strength = strength;
}

static guint8 *
color_track (StylizeBand *band, const guint8 *track, gint length, gdouble clean,
    gdouble darkest)
{
  guint8 *codes = stylize_scratch_words (&band->scratch, length);

  if (codes)
    stylize_row_between (codes, track, clean - GRAIN_BIAS, darkest, length);
  return codes;
}

void
stylize_paper_init (StylizePaper *self, const StylizeGrain *grain)
{
  StylizeBand *band = self->band;

  self->fill = *self->color;
  STYLIZE_TAKE_ROWS (band, self, space);

  for (gint c = 0; c < 3; c++) {
    const gdouble clean = self->color->codes[c];
    const gdouble darkest = clean -
        (clean - band->format->zero[c]) * GRAIN_DEPTH * grain->strength;

    self->fill.flat[c] = !self->sheet && fabs (clean - darkest) < 0.5;
    if (self->sheet || self->fill.flat[c])
      continue;
    self->fibre[c] = color_track (
        band, grain->fibre, grain->length, clean, darkest);
    self->speckle[c] = color_track (
        band, grain->speckle, grain->length, clean, darkest);
  }
}

static gint
offset (StylizeTrack track, gint x, gint y)
{
  return x + (gint) (stylize_noise (track, y) * STYLIZE_GRAIN_OFFSETS);
}

static const guint8 *
grain_row (StylizePaper *self, const StylizeRow *row, guint8 *spare)
{
  const StylizeBand *band = self->band;
  const gint c = row->channel;

  for (gint line = row->line; line <= row->last_line; line++) {
    const gint y = stylize_image_frame_line (band->in, band->y + line);

    /* A fibre is shared with the next row, which makes it two rows thick. */
    stylize_orc_grain (self->grain.rows[c][line],
        self->fibre[c] + offset (TRACK_FIBRE_OFFSET, band->x, y),
        self->fibre[c] + offset (TRACK_FIBRE_OFFSET, band->x, y + 1),
        self->speckle[c] + offset (TRACK_SPECKLE_OFFSET, band->x, y),
        band->width);
  }
  return stylize_row_sample (row, (const guint8 **) self->grain.rows[c], spare);
}

static const guint8 *
plane_row (const StylizeBand *band, const StylizeRow *row, const guint8 *plane,
    guint8 *spare)
{
  const gsize stride = GST_ROUND_UP_2 (band->in->width);
  const guint8 *lines[2];

  STYLIZE_FOR_EACH_LINE (line, band)
    lines[line] = plane + band->x +
        stylize_image_frame_line (band->in, band->y + line) * stride;
  return stylize_row_sample (row, lines, spare);
}

static const guint8 *
sheet_row (StylizePaper *self, const StylizeRow *row, guint8 *spare)
{
  const guint8 *color = self->sheet->planes[row->channel];
  const guint8 *alpha = self->sheet->planes[STYLIZE_ALPHA];

  if (!alpha)
    return plane_row (self->band, row, color, spare);
  stylize_row_lerp (spare, STYLIZE_ROW (&self->color->strip, row),
      plane_row (self->band, row, color, self->sheet_color),
      plane_row (self->band, row, alpha, self->sheet_alpha), row->n_samples);
  return spare;
}

const StylizeFill *
stylize_paper_strip (StylizePaper *self)
{
  STYLIZE_FOR_EACH_ROW (row, self->band) {
    guint8 *spare = STYLIZE_ROW (&self->space, row);

    if (self->sheet)
      stylize_strip_set (&self->fill.strip, row, sheet_row (self, row, spare));
    else if (!self->fill.flat[row->channel])
      stylize_strip_set (&self->fill.strip, row, grain_row (self, row, spare));
  }
  return &self->fill;
}
