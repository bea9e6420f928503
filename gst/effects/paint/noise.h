/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Noise for hatching and paper. Each row of those textures is mixed from a few
 * short tracks, read at offsets that depend on the row, so they take no plane
 * of memory and never tile. A change here changes released pictures. */

#pragma once

#include <glib.h>

typedef enum {
  TRACK_SPACING,
  TRACK_PHASE,
  TRACK_TRAVEL,
  TRACK_FIBRE,
  TRACK_SPECKLE,
  TRACK_FIBRE_OFFSET,
  TRACK_SPECKLE_OFFSET,
  N_TRACKS,
  /* These are the first four again, read far beyond any picture. */
  TRACK_WEIGHT = N_TRACKS << 20,
  TRACK_GROUP,
  TRACK_TOOTH,
  TRACK_TOOTH_OFFSET,
} StylizeTrack;

/* White noise from 0 up to 1, which any thread can sample anywhere. */
static inline gdouble
stylize_noise (StylizeTrack track, gint index)
{
  guint32 bits = (guint32) index * N_TRACKS + track + 1;

  /* Multiply by 2^32 over the golden ratio, and fold the high bits down. */
  for (gint round = 0; round < 3; round++) {
    bits *= 0x9e3779b1;
    bits ^= bits >> 15;
  }
  return bits / (G_MAXUINT32 + 1.0);
}

static inline gdouble
stylize_smooth_noise (StylizeTrack track, gdouble position)
{
  const gint i = (gint) position;
  const gdouble t = position - i;

  return stylize_noise (track, i) * (1 - t) + stylize_noise (track, i + 1) * t;
}
