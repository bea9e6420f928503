/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The fast paths for R, G and B in four bytes, from 0 for black to 255. */

#pragma once

#include "effects/blur/pyramid.h"
#include "frame/band.h"
#include "frame/tiles.h"

typedef struct {
  StylizeBand *band;
  StylizePyramid *pyramid; /* at full size */
  gboolean adds, replaces; /* otherwise it screens */

  /* private */
  /* The pyramid's stretched rows, as a plane for the pixels' even bytes and one
   * for their odd bytes. */
  StylizeRing interleaved;
  gint plane_stride; /* in words */
  guint16 *zeros; /* the glow of the fourth byte */

  /* For a layer. Words are in Q_UNIT. */
  gboolean was_layer; /* the last strip was not opaque */
  StylizeSpans lit; /* where there is any glow */
  gint lit_row; /* the pyramid's, around which those were found */
  gint16 *glow[3], *total_alpha;
  guint16 *share; /* of that, which the layer brings itself */
  StylizeStripSpace space; /* for the result */
} StylizeRgbBlend;

/* Call once the public fields are set. */
void stylize_rgb_blend_init (StylizeRgbBlend *self);

/* Makes the band's result, and returns TRUE, if the format is such and the
 * strip is opaque or screened. */
gboolean stylize_rgb_blend_strip (StylizeRgbBlend *self);
