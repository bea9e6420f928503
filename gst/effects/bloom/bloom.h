/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* bloom: the glow, laid on the picture.
 *
 *   w = clamp ((key (P) - threshold) / knee) * R   bright-pass.c
 *   G = clamp (blur (P * w) * intensity * tint)    blur/pyramid.c
 *   result = blend (P, G)                          blend-*.c
 */

#pragma once

#include "effects/bloom/bright-pass.h"
#include "effects/blur/pyramid.h"
#include "effects/effect.h"

typedef enum {
  STYLIZE_BLEND_SCREEN, /* P + G - P * G */
  STYLIZE_BLEND_ADD, /* max (P, min (1, P + G)) */
  STYLIZE_BLEND_REPLACE, /* G: that is screening a black picture */
  STYLIZE_BLEND_BLUR, /* G, within an alpha of blur (a) */
} StylizeBlend;

typedef struct {
  StylizeBrightPassSettings light;
  StylizeBlurShape blur;
  gdouble intensity; /* multiplies the glow */
  guint tint; /* multiplies it too; 0xRRGGBB */
  StylizeBlend blend;
  gboolean auto_exposure;
} StylizeBloomSettings;

extern const StylizeEffect stylize_bloom;
