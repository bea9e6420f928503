/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/plane.h"

gboolean
stylize_plane_take (StylizePlane *plane, StylizeScratch *memory,
    const StylizeImage *image, gint level)
{
  const StylizePlane before = *plane;
  const gint tallest = (image->frame_height + image->n_fields - 1) /
      image->n_fields;
  const gsize n_rows = (gsize) GST_VIDEO_SUB_SCALE (level, tallest) *
      image->n_fields;

  plane->level = level;
  plane->n_fields = image->n_fields;
  plane->stride = stylize_padded_length (
      GST_VIDEO_SUB_SCALE (level, image->width));
  plane->data = stylize_scratch_take (
      memory, n_rows * plane->stride * sizeof (guint16));
  return plane->data == before.data && plane->level == before.level &&
      plane->n_fields == before.n_fields;
}
