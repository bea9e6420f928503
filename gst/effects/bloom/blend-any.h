/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Lays glow on any pixels, translucent ones too. For each, the change is worked
 * out in RGB and times the result's alpha; it is then divided by that alpha,
 * and added to the source's own codes. */

#pragma once

#include "effects/blur/pyramid.h"
#include "frame/band.h"

typedef struct {
  StylizeBand *band;
  StylizePyramid *pyramid; /* at full size */
  const StylizeStrip *black;
  gboolean adds; /* otherwise it screens */
  gdouble top; /* what a full glow is, where white is 1 */

  /* private */
  StylizeDot to_rgb[3];
  gint from_rgb[3][3]; /* Q_UNIT, which takes Q_CODE to Q_CODE_SUM */
  StylizeStripSpace visible; /* the base, black where it has no alpha */
  guint8 *block_alpha; /* the base's, for subsampled chroma */

  /* For one line. Alphas and the glow are in Q_UNIT. */
  guint8 *wide[3]; /* subsampled channels at one sample a pixel */
  gint16 *glow[3], *added_alpha;
  gint16 *color; /* one of R, G and B; Q_CODE */

  /* For each pixel of the strip, and as means for subsampled chroma. */
  gint16 *rgb_change[3][2], *block_change[3]; /* Q_CODE */
  gint16 *total[2], *block_total; /* the result's alpha */
  guint8 *alpha[2]; /* that, as bytes */

  gint16 *change; /* to one row's codes; Q_CODE_SUM */
} StylizeAnyBlend;

/* Call once the public fields are set. */
void stylize_any_blend_init (StylizeAnyBlend *self);

/* Blends the glow onto `base`, which this may change, as the band's result. */
void stylize_any_blend_strip (StylizeAnyBlend *self, StylizeStrip *base);
