/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Laying glow on any pixels, translucent ones too: the change to each pixel is
 * worked out in RGB, and added to the source's own codes. */

#pragma once

#include "effects/bloom/pyramid.h"

typedef struct {
  StylizeBand *band;
  StylizePyramid *glow; /* at full size */
  const StylizeStrip *black;
  gboolean adds; /* otherwise it screens */

  /* private */
  gint from_rgb[3][3]; /* Q16, halved: from Q6 RGB to Q5 codes */
  StylizeDot to_rgb[3];
  gint16 *glow_rows[3], *rgb_change[3], *change[3][2], *total[2], *words[2];
  guint8 *visible[3][2], *alpha[2], *bytes[3];
} StylizeAnyBlend;

/* Call once the public fields are set. */
void stylize_any_blend_init (StylizeAnyBlend *blender);

/* Blends onto `base`, which this may change. Colours go to `out`; if the alpha
 * changes, `result` gets the new rows. */
void stylize_any_blend_strip (StylizeAnyBlend *blender, gint y,
    StylizeStrip *base, guint8 *out[][2], StylizeStrip *result);
