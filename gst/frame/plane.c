/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/plane.h"

gboolean
stylize_plane_take (StylizePlane *plane, StylizeScratch *memory,
    const StylizeImage *image, StylizeReduction reduction)
{
  const StylizePlane before = *plane;
  const gint tallest = (image->frame_height + image->n_fields - 1) /
      image->n_fields;
  const gsize n_rows = (gsize) GST_VIDEO_SUB_SCALE (reduction.y, tallest) *
      image->n_fields;

  plane->reduction = reduction;
  plane->n_fields = image->n_fields;
  plane->stride = stylize_padded_length (
      GST_VIDEO_SUB_SCALE (reduction.x, image->width));
  plane->data = stylize_scratch_take (
      memory, n_rows * plane->stride * sizeof (guint16));
  return plane->data == before.data && reduction.x == before.reduction.x &&
      reduction.y == before.reduction.y && plane->n_fields == before.n_fields;
}
