/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/hatching.h"

#include "effects/paint/noise.h"
#include "frame/fixed.h"

/* In pixels along a row, at a scale of 1. */
#define TOOTH_LENGTH 1.5

static const struct {
  gdouble pitch, least_pitch; /* in pixels along a row; the first is scaled */
  /* In pitches. */
  gdouble stray; /* how far a stroke lies from its even place */
  gdouble period; /* how far it runs from soft to hard and back */
} styles[] = {
  [STYLIZE_SHADE_STYLE_RULED] = { 5, 4, 0.7, 22 },
  [STYLIZE_SHADE_STYLE_PENCIL] = { 4.2, 3.4, 1.2, 16 },
};

/* From 0 to about a half. `aside` is 0 in a stroke's middle, and 1 at its
 * sides. Strokes differ in weight, and so do groups of them. */
static gdouble
pencil_gap (gdouble aside, gdouble across)
{
  return 0.3 * aside + 0.12 * stylize_noise (TRACK_WEIGHT, (gint) across) +
      0.12 * stylize_smooth_noise (TRACK_GROUP, across / 5);
}

void
stylize_hatching_prepare (
    StylizeHatching *self, StylizeShadeStyle style, const StylizeImage *image)
{
  const gdouble pitch = MAX (
      styles[style].pitch * image->scale, styles[style].least_pitch);

  if (self->scale == image->scale && self->style == style)
    return;

  self->scale = image->scale;
  self->style = style;
  for (gint i = 0; i < image->width + image->frame_height; i++) {
    const gdouble even = i / pitch, along = even / styles[style].period;
    const gdouble across = even +
        styles[style].stray * stylize_smooth_noise (TRACK_SPACING, even / 2);
    const gint stroke = (gint) across;
    const gdouble aside = 2 * fabs (across - stroke - 0.5);

    self->profile[i] = (guint8) lround (style == STYLIZE_SHADE_STYLE_RULED
            ? 127 - 2 * 127 * aside
            : 255 * pencil_gap (aside, across));
    self->phase[i] = (guint8) (256 * stylize_noise (TRACK_PHASE, stroke));
    self->travel[i] = (guint8) lround (
        256 * (along + stylize_smooth_noise (TRACK_TRAVEL, along)));
  }
  for (gint i = 0; i < image->width + STYLIZE_TOOTH_OFFSETS; i++)
    self->tooth[i] = stylize_byte (128 *
        stylize_smooth_noise (
            TRACK_TOOTH, i / (TOOTH_LENGTH * MAX (image->scale, 1))));
}

StylizeHatchingTracks
stylize_hatching_tracks (
    const StylizeHatching *self, const StylizeImage *image, gint x, gint y)
{
  const gint line = stylize_image_frame_line (image, y);
  const gdouble offset = stylize_noise (
      TRACK_TOOTH_OFFSET, (gint) (line / MAX (self->scale, 1)));

  return (StylizeHatchingTracks){ self->profile + x + line,
    self->phase + x + line, self->travel + x + image->frame_height - line,
    self->tooth + x + (gint) (offset * STYLIZE_TOOTH_OFFSETS) };
}
