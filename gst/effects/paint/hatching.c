/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/hatching.h"

#include "frame/rows.h"
#include "orc/paint-orc.h"

/* In pixels along a row, at a scale of 1. */
#define STROKE_PITCH 5.0
#define LEAST_PITCH 4.0
/* In pitches: how far a stroke runs from soft to hard and back. */
#define PRESSURE_PERIOD 22.0
#define FIBRE_LENGTH 4.0
#define GRAIN_OFFSETS 8192

typedef enum {
  TRACK_SPACING,
  TRACK_PHASE,
  TRACK_TRAVEL,
  TRACK_FIBRE,
  TRACK_SPECKLE,
  TRACK_FIBRE_OFFSET,
  TRACK_SPECKLE_OFFSET,
  N_TRACKS,
} Track;

/* White noise from 0 up to 1, which any thread can sample anywhere. */
static gdouble
noise (Track track, gint index)
{
  guint32 bits = (guint32) index * N_TRACKS + track + 1;

  for (gint round = 0; round < 3; round++) {
    bits *= 0x9e3779b1;
    bits ^= bits >> 15;
  }
  return bits / 4294967296.0;
}

static gdouble
smooth_noise (Track track, gdouble position)
{
  const gint index = (gint) position;
  const gdouble t = position - index;

  return noise (track, index) * (1 - t) + noise (track, index + 1) * t;
}

/* Strokes lie along x + y, and pressure changes with x - y. */
static void
draw_strokes (StylizePencil *pencil, gint length)
{
  for (gint i = 0; i < length; i++) {
    const gdouble even = i / pencil->pitch;
    const gdouble across = even + 0.7 * smooth_noise (TRACK_SPACING, even / 2);
    const gint stroke = (gint) across;
    const gdouble along = even / PRESSURE_PERIOD;

    pencil->profile[i] = (guint8) lround (
        127 - 508 * fabs (across - stroke - 0.5));
    pencil->stroke_phase[i] = (guint8) (256 * noise (TRACK_PHASE, stroke));
    pencil->travel[i] = (guint8) lround (
        256 * (along + smooth_noise (TRACK_TRAVEL, along)));
  }
}

static void
draw_fibres (StylizePencil *pencil, gint length)
{
  for (gint i = 0; i < length; i++) {
    pencil->fibre[i] = stylize_byte (
        511 * smooth_noise (TRACK_FIBRE, i / FIBRE_LENGTH) - 128);
    pencil->speckle[i] = stylize_byte (
        255 * smooth_noise (TRACK_SPECKLE, i / 1.5));
  }
}

gboolean
stylize_pencil_prepare (
    StylizePencil *pencil, const StylizeImage *image, gdouble scale)
{
  const gdouble pitch = MAX (STROKE_PITCH * scale, LEAST_PITCH);
  const gint diagonals = image->width + image->frame_height;
  const gint grain_length = image->width + GRAIN_OFFSETS;

  if (pencil->pitch == 0) {
    pencil->width = image->width;
    pencil->height = image->frame_height;
    stylize_scratch_rewind (&pencil->memory);
    pencil->profile = stylize_scratch_bytes (&pencil->memory, diagonals);
    pencil->stroke_phase = stylize_scratch_bytes (&pencil->memory, diagonals);
    pencil->travel = stylize_scratch_bytes (&pencil->memory, diagonals);
    pencil->fibre = stylize_scratch_bytes (&pencil->memory, grain_length);
    pencil->speckle = stylize_scratch_bytes (&pencil->memory, grain_length);
    if (pencil->memory.exhausted)
      return FALSE;
    draw_fibres (pencil, grain_length);
  }
  if (pencil->pitch != pitch) {
    pencil->pitch = pitch;
    draw_strokes (pencil, diagonals);
  }
  return TRUE;
}

void
stylize_pencil_clear (StylizePencil *pencil)
{
  stylize_scratch_clear (&pencil->memory);
}

void
stylize_pencil_hatch (const StylizePencil *pencil, gint y, guint8 *out)
{
  stylize_orc_hatch (out, pencil->profile + y, pencil->stroke_phase + y,
      pencil->travel + pencil->height - y, pencil->width);
}

static gint
offset (Track track, gint y)
{
  return (gint) (noise (track, y) * GRAIN_OFFSETS);
}

void
stylize_grain_init (StylizeGrain *grain, const StylizePencil *pencil,
    gdouble clean, gdouble darkest, StylizeScratch *scratch)
{
  const gint length = pencil->width + GRAIN_OFFSETS;
  /* The two averages that mix a row round up; this leans the other way. */
  const gdouble bias = 0.49;

  grain->width = pencil->width;
  grain->fibre = stylize_scratch_bytes (scratch, length);
  grain->speckle = stylize_scratch_bytes (scratch, length);
  if (scratch->exhausted)
    return;

  stylize_row_between (
      grain->fibre, pencil->fibre, clean - bias, darkest, length);
  stylize_row_between (
      grain->speckle, pencil->speckle, clean - bias, darkest, length);
}

void
stylize_grain_row (const StylizeGrain *grain, gint y, guint8 *out)
{
  /* A fibre is shared with the next row, which makes it two rows thick. */
  stylize_orc_grain (out, grain->fibre + offset (TRACK_FIBRE_OFFSET, y),
      grain->fibre + offset (TRACK_FIBRE_OFFSET, y + 1),
      grain->speckle + offset (TRACK_SPECKLE_OFFSET, y), grain->width);
}
