/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* olkline: gradient ink and pencil hatching, on paper. */

#pragma once

#include "effects/paint/gradient.h"
#include "effects/paint/painter.h"

/* A picture of paper: planes of codes, each as large as the frame, with the
 * stride rounded up to even. */
typedef struct {
  guint8 *planes[STYLIZE_N_CHANNELS]; /* alpha is NULL if opaque */
} StylizeSheet;

typedef struct {
  StylizeLineSettings lines;
  StylizeStops stops;
  gdouble gradient_angle; /* degrees */
  gboolean gradient_mirror;
  gdouble shade, shade_threshold;
  gdouble paper_grain;
  const StylizeSheet *sheet; /* NULL for generated paper */
} StylizeOlkLineSettings;

extern const StylizeEffect stylize_olkline;
