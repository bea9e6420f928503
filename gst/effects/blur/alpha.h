/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The pyramid, for one plane of alpha. What is flat stays as it is. */

#pragma once

#include "effects/blur/pyramid.h"

typedef struct {
  StylizeRing *alpha; /* rows of bytes, from row 0 */
  gint width;
  StylizePyramid pyramid; /* its one glow is the result */

  /* private */
  StylizeLight light;
} StylizeAlphaBlur;

void stylize_alpha_blur_prepare (StylizePyramidPlan *plan,
    const StylizeBlurShape *shape, StylizeAxes density, gdouble scale);

/* Call once the first two fields are set. */
void stylize_alpha_blur_init (StylizeAlphaBlur *self,
    const StylizePyramidPlan *plan, StylizeScratch *scratch);

/* A span of row y, in Q_UNIT. */
static inline void
stylize_alpha_blur_row (
    StylizeAlphaBlur *self, gint y, StylizeSpan span, gint16 *out)
{
  stylize_pyramid_row (&self->pyramid, y, span, Q_UNIT, &out);
}
