/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* olkline: lines in a gradient of colours, on paper. */

#pragma once

#include "effects/paint/gradient.h"
#include "effects/paint/paper.h"

typedef struct {
  StylizeLineSettings lines;
  StylizeStops stops; /* the color's colours */
  gdouble gradient_angle; /* degrees; 0 runs left to right, 90 upwards */
  gdouble gradient_speed; /* degrees a second */
  gboolean gradient_mirror; /* it runs from the centre outwards */
  gdouble paper_grain; /* from 0, for none, to 1 */
  const StylizeSheet *sheet; /* NULL for generated paper */
} StylizeOlkLineSettings;

extern const StylizeEffect stylize_olkline;
