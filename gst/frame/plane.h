/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A picture of words at a reduced size, which lasts from frame to frame. */

#pragma once

#include "frame/image.h"
#include "frame/scratch.h"

/* The samples that a row of words repeats beyond either end. */
#define STYLIZE_PAD 4
/* Room for them on the left that keeps the row aligned for SIMD stores. */
#define STYLIZE_LEAD 16

/* The levels of two axes: log2 of the pixels from sample to sample. */
typedef struct {
  gint x, y;
} StylizeReduction;

static inline gint
stylize_reduction_least (StylizeReduction reduction)
{
  return MIN (reduction.x, reduction.y);
}

static inline StylizeReduction
stylize_reduction_add (StylizeReduction reduction, gint shift)
{
  return (StylizeReduction){ reduction.x + shift, reduction.y + shift };
}

typedef struct {
  StylizeReduction reduction;

  /* private */
  guint16 *data;
  gint stride, n_fields; /* the stride is in words */
} StylizePlane;

/* The words from one padded row of n samples to the next. */
static inline gint
stylize_padded_length (gint n)
{
  return STYLIZE_LEAD + GST_ROUND_UP_16 (n + STYLIZE_PAD);
}

/* Takes room for every field. TRUE if that is where the plane lay before. */
gboolean stylize_plane_take (StylizePlane *plane, StylizeScratch *memory,
    const StylizeImage *image, StylizeReduction reduction);

static inline gpointer
stylize_plane_row (const StylizePlane *plane, const StylizeImage *image, gint y)
{
  return plane->data + STYLIZE_LEAD +
      (gsize) stylize_image_frame_line (image, y) * plane->stride;
}
