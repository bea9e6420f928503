/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/hatching.h"

#include <math.h>

#include "effects/paint/noise.h"
#include "orc/paint-orc.h"

/* In pixels along a row, at a scale of 1. */
#define STROKE_PITCH 5.0
#define LEAST_PITCH 4.0
/* In pitches: how far a stroke strays from its even place. */
#define STRAY 0.7
/* In pitches: how far a stroke runs from soft to hard and back. */
#define PRESSURE_PERIOD 22.0

void
stylize_hatching_prepare (StylizeHatching *self, const StylizeImage *image)
{
  const gdouble pitch = MAX (STROKE_PITCH * image->scale, LEAST_PITCH);

  if (self->pitch == pitch)
    return;

  self->pitch = pitch;
  for (gint i = 0; i < image->width + image->frame_height; i++) {
    const gdouble even = i / pitch, along = even / PRESSURE_PERIOD;
    const gdouble across = even +
        STRAY * stylize_smooth_noise (TRACK_SPACING, even / 2);
    const gint stroke = (gint) across;

    /* A triangle, from 127 in the stroke's middle to -127 at its sides. */
    self->profile[i] = (guint8) lround (
        127 - 4 * 127 * fabs (across - stroke - 0.5));
    self->phase[i] = (guint8) (256 * stylize_noise (TRACK_PHASE, stroke));
    self->travel[i] = (guint8) lround (
        256 * (along + stylize_smooth_noise (TRACK_TRAVEL, along)));
  }
}

void
stylize_hatching_row (
    const StylizeHatching *self, const StylizeImage *image, gint y, guint8 *out)
{
  const gint line = stylize_image_frame_line (image, y);

  stylize_orc_hatch (out, self->profile + line, self->phase + line,
      self->travel + image->frame_height - line, image->width);
}
