/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* blend=blur on a picture that is not opaque: its alpha is blurred as its light
 * was, and the glow over that alpha is the straight colour. */

#pragma once

#include "effects/blur/alpha.h"
#include "frame/band.h"

typedef struct {
  StylizeBand *band;
  StylizePyramid *pyramid; /* at full size */
  const StylizePyramidPlan *alpha_plan;
  gdouble top; /* what a full glow is, where white is 1 */

  /* private */
  StylizeReader reader;
  StylizeRing source_alpha;
  StylizeAlphaBlur blur;
  gint from_rgb[3][3]; /* to codes from shares of the top; Q_CODE_FINE */

  /* R, G, B and alpha in Q_UNIT: by line, and as means for subsampled chroma.
   */
  gint16 *blurred[STYLIZE_N_CHANNELS][2], *blocks[STYLIZE_N_CHANNELS];
  gint16 *straight[3]; /* R, G and B for one grid; Q_UNIT */
  guint8 *alpha[2];
} StylizeBlurBlend;

/* Call once the public fields are set. */
void stylize_blur_blend_init (StylizeBlurBlend *self);

/* Makes the band's result. */
void stylize_blur_blend_strip (StylizeBlurBlend *self);
